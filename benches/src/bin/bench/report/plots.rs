//! The picture above a section's table.

use matint_benches::plot::{Bar, Series, log_log, ratio_bars};
use matint_benches::workloads::Family;

use super::Measured;
use super::tables::short_name;
use crate::catalogue::Section;
use crate::results::Outcome;

/// The title and SVG of the section's plot, if it has one and there is something to draw.
pub(super) fn draw(section: Section, rows: &[Measured]) -> Option<(&'static str, String)> {
    rows.iter().find_map(|(_, row)| row.ratio())?;
    let bars = |title, axis| Some((title, ratio_bars(title, axis, &bars(rows))));
    match section {
        Section::Peers => {
            bars("Time beside the peers", "matint's time ÷ the peer's; the tick is the limit")
        }
        Section::Shapes => {
            bars("Other shapes", "time ÷ the random instance's; the tick is the limit")
        }
        Section::Growth => {
            let title = "Time as the random instances grow";
            let lines = Family::ALL.map(|family| growth(family, rows));
            Some((title, log_log(title, "elements", "seconds", &lines)))
        }
        _ => None,
    }
}

fn bars(rows: &[Measured]) -> Vec<Bar> {
    let bar = |(case, row): &Measured| {
        // A run that was given up stays in the picture, with the least ratio that it could have.
        let (seconds, note) = match row.ours {
            Outcome::Over(seconds) => (seconds.into(), " (at least)"),
            _ => (row.ours.seconds()?, ""),
        };
        let (label, ratio) =
            (short_name(case).to_owned() + note, seconds / row.baseline.seconds()?);
        Some(Bar { label, ratio, limit: case.limits.ratio })
    };
    rows.iter().filter_map(bar).collect()
}

fn growth(family: Family, rows: &[Measured]) -> Series {
    let mut points = Vec::new();
    for (case, row) in rows {
        if let Some((_, size)) = case.workload().filter(|(workload, _)| workload.family == family) {
            if points.is_empty() {
                points.extend(row.baseline.seconds().map(|seconds| (size as f64 / 10.0, seconds)));
            }
            points.extend(row.ours.seconds().map(|seconds| (size as f64, seconds)));
        }
    }
    Series { label: family.name().into(), points }
}
