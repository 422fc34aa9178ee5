//! Two kinds of SVG chart on logarithmic axes: lines, and bars of ratios.

use std::fmt::Write;

const WIDTH: f64 = 820.0;
const INK: &str = "#222222";
const FAINT: &str = "#dddddd";
/// Okabe and Ito's palette, which colour-blind readers can tell apart, less its yellow.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/// One line of a [`log_log`] chart.
#[derive(Clone, Debug)]
pub struct Series {
    /// Its name in the legend.
    pub label: String,
    /// Its (x, y) points, ascending in x. Those that are not positive are left out.
    pub points: Vec<(f64, f64)>,
}

/// One bar of a [`ratio_bars`] chart.
#[derive(Clone, Debug)]
pub struct Bar {
    /// Its name, written to the left.
    pub label: String,
    /// Where it ends. Every bar starts at 1.
    pub ratio: f64,
    /// A ratio to mark with a tick. A bar beyond it gets a warning colour.
    pub limit: Option<f64>,
}

/// Draws lines on two logarithmic axes, with a legend to the right.
///
/// ```
/// use matint_benches::plot::{Series, log_log};
///
/// let squares = Series { label: "n²".into(), points: vec![(10.0, 100.0), (100.0, 10000.0)] };
/// assert!(log_log("Growth", "n", "steps", &[squares]).starts_with("<svg"));
/// ```
pub fn log_log(title: &str, x_label: &str, y_label: &str, series: &[Series]) -> String {
    let (left, right, top, bottom) = (80.0, WIDTH - 250.0, 45.0, 400.0);
    let drawable = |series: &Series| -> Vec<(f64, f64)> {
        series.points.iter().copied().filter(|&(x, y)| has_log(x) && has_log(y)).collect()
    };
    let all: Vec<_> = series.iter().flat_map(drawable).collect();
    let x = Axis::new(all.iter().map(|point| point.0), left, right);
    let y = Axis::new(all.iter().map(|point| point.1), bottom, top);

    let mut svg = Svg::new(title, bottom + 55.0);
    svg.x_grid(&x, top, bottom, x_label);
    for (at, label) in y.ticks() {
        svg.line((left, at), (right, at), FAINT, 1.0);
        svg.text((left - 8.0, at + 4.0), "end", &label);
    }
    svg.add(format_args!(r#"<g transform="translate(20 {}) rotate(-90)">"#, (top + bottom) / 2.0));
    svg.text((0.0, 0.0), "middle", y_label);
    svg.add(format_args!("</g>"));

    for (index, series) in series.iter().enumerate() {
        let points: Vec<_> = drawable(series).iter().map(|p| (x.at(p.0), y.at(p.1))).collect();
        let legend = top + 10.0 + 20.0 * index as f64;
        svg.curve(&points, index);
        svg.curve(&[(right + 20.0, legend), (right + 48.0, legend)], index);
        svg.text((right + 58.0, legend + 4.0), "start", &series.label);
    }
    svg.finish()
}

/// Draws one horizontal bar for each positive ratio, from 1 to its value on a logarithmic axis.
pub fn ratio_bars(title: &str, axis_label: &str, bars: &[Bar]) -> String {
    const ROW: f64 = 22.0;
    let bars: Vec<_> = bars.iter().filter(|bar| has_log(bar.ratio)).collect();
    let (left, right, top) = (300.0, WIDTH - 100.0, 45.0);
    let bottom = top + ROW * bars.len() as f64;
    let values = bars.iter().flat_map(|bar| [bar.ratio, bar.limit.unwrap_or(1.0), 1.0]);
    let x = Axis::new(values, left, right);

    let mut svg = Svg::new(title, bottom + 55.0);
    svg.x_grid(&x, top, bottom, axis_label);
    for (index, bar) in bars.iter().enumerate() {
        let y = top + ROW * (index as f64 + 0.5);
        let misses = bar.limit.is_some_and(|limit| bar.ratio > limit);
        svg.line((x.at(1.0), y), (x.at(bar.ratio), y), COLOURS[usize::from(misses)], 12.0);
        if let Some(limit) = bar.limit {
            svg.line((x.at(limit), y - 9.0), (x.at(limit), y + 9.0), INK, 2.5);
        }
        svg.text((left - 10.0, y + 4.0), "end", &bar.label);
        svg.text((right + 12.0, y + 4.0), "start", &ratio_text(bar.ratio));
    }
    svg.line((x.at(1.0), top), (x.at(1.0), bottom), "#777777", 1.0);
    svg.finish()
}

/// A ratio to two significant digits, as a fraction if it is under a hundredth.
pub fn ratio_text(ratio: f64) -> String {
    if ratio < 0.01 {
        format!("1/{}", significant(1.0 / ratio, 2))
    } else {
        format!("{}×", significant(ratio, 2))
    }
}

/// A positive number rounded to `digits` significant digits, with commas between thousands.
pub fn significant(value: f64, digits: i32) -> String {
    if !has_log(value) {
        return value.to_string();
    }
    let decimals = digits - 1 - value.log10().floor() as i32;
    if decimals > 0 {
        return format!("{value:.*}", decimals as usize);
    }
    let unit = 10f64.powi(-decimals);
    thousands(((value / unit).round() * unit) as u64)
}

/// A whole number with commas between thousands.
pub fn thousands(value: u64) -> String {
    match value {
        ..1000 => value.to_string(),
        _ => format!("{},{:03}", thousands(value / 1000), value % 1000),
    }
}

fn has_log(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}

/// Whole decades, laid between two coordinates.
struct Axis {
    decades: (i32, i32),
    from: f64,
    to: f64,
}

impl Axis {
    fn new(values: impl Iterator<Item = f64> + Clone, from: f64, to: f64) -> Self {
        let low = values.clone().map(|value| value.log10().floor() as i32).min().unwrap_or(0);
        let high = values.map(|value| value.log10().ceil() as i32).max().unwrap_or(0);
        Self { decades: (low, high.max(low + 1)), from, to }
    }

    fn at(&self, value: f64) -> f64 {
        let (low, high) = self.decades;
        self.from + (self.to - self.from) * (value.log10() - f64::from(low)) / f64::from(high - low)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        (self.decades.0..=self.decades.1).map(|decade| {
            let value = 10f64.powi(decade);
            let label = match decade {
                -4..0 => format!("{value:.*}", -decade as usize),
                0..3 => value.to_string(),
                3..12 => format!(
                    "{}{}",
                    10f64.powi(decade % 3),
                    ["k", "M", "G"][decade as usize / 3 - 1]
                ),
                _ => format!("1e{decade}"),
            };
            (self.at(value), label)
        })
    }
}

struct Svg(String);

impl Svg {
    fn new(title: &str, height: f64) -> Self {
        let mut svg = Self(String::new());
        let size = format!(r#"width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}""#);
        let font = format!(r#"font-family="sans-serif" font-size="13" fill="{INK}""#);
        svg.add(format_args!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#));
        svg.add(format_args!(r#"<rect width="100%" height="100%" fill="white"/>"#));
        svg.add(format_args!(r#"<g font-size="15" font-weight="bold">"#));
        svg.text((WIDTH / 2.0, 25.0), "middle", title);
        svg.add(format_args!("</g>"));
        svg
    }

    fn add(&mut self, markup: std::fmt::Arguments) {
        writeln!(self.0, "{markup}").expect("a string takes any text");
    }

    fn text(&mut self, (x, y): (f64, f64), anchor: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    fn line(&mut self, (x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str, width: f64) {
        let path = format!("M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}");
        self.add(format_args!(r#"<path d="{path}" stroke="{colour}" stroke-width="{width}"/>"#));
    }

    /// A line through dots. Once the colours run out, they come again with dashes.
    fn curve(&mut self, points: &[(f64, f64)], style: usize) {
        let colour = COLOURS[style % COLOURS.len()];
        let dashes = ["none", "6 4", "2 3"][style / COLOURS.len() % 3];
        let stroke = format!(r#"stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#);
        let list: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.add(format_args!(r#"<polyline points="{}" fill="none" {stroke}/>"#, list.join(" ")));
        for (x, y) in points {
            self.add(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#));
        }
    }

    fn x_grid(&mut self, axis: &Axis, top: f64, bottom: f64, label: &str) {
        for (at, tick) in axis.ticks() {
            self.line((at, top), (at, bottom), FAINT, 1.0);
            self.text((at, bottom + 18.0), "middle", &tick);
        }
        self.text(((axis.from + axis.to) / 2.0, bottom + 42.0), "middle", label);
    }

    fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_leading_digits() {
        assert_eq!(significant(0.012345, 3), "0.0123");
        assert_eq!(significant(1_234_567.0, 2), "1,200,000");
        assert_eq!([0.256, 0.000078].map(ratio_text), ["0.26×", "1/13,000"].map(String::from));
    }

    #[test]
    fn labels_stay_text_and_points_without_a_logarithm_are_left_out() {
        let series = Series { label: "a<b".into(), points: vec![(0.0, 1.0), (5.0, 5.0)] };
        let svg = log_log("t", "x", "y", &[series]);
        assert!(svg.contains("a&lt;b") && !svg.contains("inf") && !svg.contains("NaN"));
    }
}
