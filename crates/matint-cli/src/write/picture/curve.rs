//! The best weight at each size.

use std::ops::RangeInclusive;

use super::canvas::{COLOURS, Canvas, FAINT, Font, INK, MARGIN, WIDTH};
use crate::args::Goal;
use crate::write::Answer;

const HEIGHT: f64 = 340.0;
const MOST_DOTS: usize = 60;
const MOST_POINTS: usize = 800;

/// An axis in whole units, which ends on ticks.
struct Axis {
    step: i128,
    ticks: RangeInclusive<i128>,
}

impl Axis {
    /// Steps of 1, 2 or 5 times a power of ten, at most about `most` of them.
    fn new(least: i128, greatest: i128, most: i128) -> Self {
        let mut steps = (0..37).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
        let step = steps.find(|step| (greatest - least) / step < most).unwrap_or(1);
        let (first, last) = (least.div_euclid(step), (greatest + step - 1).div_euclid(step));
        Self { step, ticks: first..=last.max(first + 1) }
    }

    fn values(&self) -> impl Iterator<Item = i128> {
        self.ticks.clone().map(|tick| tick * self.step)
    }

    /// From 0 at the first tick to 1 at the last.
    fn share(&self, value: i128) -> f64 {
        let (first, last) = (self.ticks.start() * self.step, self.ticks.end() * self.step);
        (value - first) as f64 / (last - first) as f64
    }
}

pub(super) fn draw(canvas: &mut Canvas, answer: &Answer) {
    let curve = answer.solution.weights_by_size.as_deref().unwrap_or(&[0]);
    let (least, greatest) = curve.iter().fold((0, 0), |(low, high), &w| (w.min(low), w.max(high)));
    let (sizes, weights) =
        (Axis::new(0, curve.len() as i128 - 1, 11), Axis::new(least, greatest, 7));

    let widest = weights.values().map(|w| Font::SMALL.width(&answer.show(w))).fold(0.0, f64::max);
    let (left, right) = (MARGIN + widest + 10.0, WIDTH - 1.5 * MARGIN);
    let bottom = canvas.grow(HEIGHT + 90.0) + HEIGHT + 40.0;
    let x = |size: i128| left + sizes.share(size) * (right - left);
    let y = |weight: i128| bottom - weights.share(weight) * HEIGHT;

    for weight in weights.values() {
        canvas.line(&[[left, y(weight)], [right, y(weight)]], FAINT, 1.0);
        let font = Font { anchor: "end", ..Font::SMALL };
        canvas.text([left - 10.0, y(weight)], &answer.show(weight), font);
    }
    for size in sizes.values() {
        canvas.text([x(size), bottom + 18.0], &size.to_string(), Font::SMALL);
    }
    canvas.text([(left + right) / 2.0, bottom + 40.0], "size", Font { colour: INK, ..Font::SMALL });

    let point = |size: usize| [x(size as i128), y(curve[size])];
    let shown =
        (0..curve.len()).step_by(curve.len().div_ceil(MOST_POINTS)).chain([curve.len() - 1]);
    canvas.line(&shown.map(point).collect::<Vec<_>>(), COLOURS[0], 2.5);
    if curve.len() <= MOST_DOTS {
        (0..curve.len()).for_each(|size| canvas.dot(point(size), 3.5, "#fff", COLOURS[0]));
    }

    // The empty set is the best only trivially; the largest set then says more.
    let best = if answer.goal == Goal::MinWeight { least } else { greatest };
    let size =
        curve.iter().position(|&w| w == best).filter(|&size| size > 0).unwrap_or(curve.len() - 1);
    let label = format!("{} at size {size}", answer.show(curve[size]));
    let font = Font { bold: true, anchor: "middle", ..Font::BODY };
    let ([dot_x, dot_y], half) = (point(size), font.width(&label) / 2.0);
    canvas.dot([dot_x, dot_y], 5.5, COLOURS[1], "#fff");
    canvas.text([dot_x.min(WIDTH - half - 8.0).max(half + 8.0), dot_y - 18.0], &label, font);
}
