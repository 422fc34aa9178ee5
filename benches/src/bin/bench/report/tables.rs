//! Markdown tables, padded so that they also read well in a terminal.

use matint_benches::plot::{ratio_text, significant, thousands};

use super::Measured;
use super::verdict::verdict;
use crate::catalogue::{Case, Section};
use crate::results::{Outcome, Row};

/// A heading, and how to fill the cell of a row. `None` leaves it empty.
type Column = (&'static str, fn(&Case, &Row) -> Option<String>);

const CASE: Column = ("case", |case, _| Some(format!("`{}`", short_name(case))));
const INSTANCE: Column = ("instance", |_, row| Some(row.instance.clone()));
const RATIO: Column = ("ratio", |_, row| row.ratio().map(ratio_text));
const SPEED_UP: Column = ("speed-up", |_, row| row.ratio().map(|ratio| ratio_text(1.0 / ratio)));
const AT_LEAST: Column = ("at least", |case, _| case.limits.ratio.map(|most| bound(1.0 / most)));
const LIMIT: Column = ("limit", |case, _| {
    let seconds = case.limits.seconds.map(|seconds| format!("{seconds} s"));
    let bytes = case.limits.bytes.map(megabytes);
    case.limits.ratio.map(bound).or(seconds).or(bytes)
});
const MEMORY: Column = ("memory", |_, row| row.ours.peak_bytes().map(megabytes));
const VERDICT: Column = ("verdict", |case, row| Some(verdict(case, row)));

fn ours(heading: &'static str) -> Column {
    (heading, |_, row| Some(time(&row.ours)))
}

fn baseline(heading: &'static str) -> Column {
    (heading, |_, row| Some(time(&row.baseline)))
}

fn columns(section: Section) -> Vec<Column> {
    let peer: Column = ("peer", |case, _| Some(case.baseline.as_ref()?.label.clone()));
    let goal: Column = ("goal", |case, _| case.limits.goal.map(bound));
    let memory_growth: Column =
        ("memory growth", |_, row| row.memory_ratio().map(|ratio| significant(ratio, 3) + "×"));
    let per_element: Column = ("bytes an element", |case, row| {
        Some(thousands(row.ours.peak_bytes()? / case.workload()?.1 as u64))
    });
    let rest = match section {
        Section::Peers => {
            vec![ours("matint"), MEMORY, peer, baseline("its time"), RATIO, LIMIT, goal, VERDICT]
        }
        Section::Growth => {
            vec![ours("time"), ("time growth", RATIO.1), per_element, memory_growth, VERDICT]
        }
        Section::Shapes => vec![ours("time"), baseline("random"), RATIO, VERDICT],
        Section::Threads => {
            vec![baseline("one thread"), ours("two threads"), SPEED_UP, AT_LEAST, VERDICT]
        }
        Section::WarmStart => vec![baseline("cold"), ours("warm"), SPEED_UP, AT_LEAST, VERDICT],
        Section::Models => vec![ours("time"), MEMORY],
        Section::Command => vec![ours("time"), MEMORY, LIMIT, VERDICT],
    };
    [vec![CASE, INSTANCE], rest].concat()
}

pub(super) fn table(section: Section, rows: &[Measured]) -> String {
    let mut lines = vec![String::from("|"); rows.len() + 2];
    for (heading, fill) in columns(section) {
        let mut cells = vec![heading.to_string(), String::new()];
        cells.extend(rows.iter().map(|(case, row)| fill(case, row).unwrap_or_default()));
        let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        cells[1] = "-".repeat(width);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &format!(" {cell:width$} |");
        }
    }
    lines.join("\n") + "\n"
}

/// A case's name without its section.
pub(super) fn short_name(case: &Case) -> &str {
    case.name.split_once('/').map_or(&case.name, |(_, rest)| rest)
}

pub(super) fn time(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Timed(timing) => match timing.seconds {
            seconds @ ..1e-3 => significant(seconds * 1e6, 3) + " µs",
            seconds @ ..1.0 => significant(seconds * 1e3, 3) + " ms",
            seconds => significant(seconds, 3) + " s",
        },
        Outcome::Over(seconds) => format!("over {seconds} s"),
        Outcome::Failed(_) => "failed".into(),
        Outcome::Missing => "missing".into(),
        Outcome::NotRun => "not run".into(),
    }
}

fn megabytes(bytes: u64) -> String {
    significant(bytes as f64 / 1e6, if bytes < 10_000_000 { 2 } else { 3 }) + " MB"
}

/// A limit or goal, with no digits added or lost.
fn bound(ratio: f64) -> String {
    if ratio < 0.01 { ratio_text(ratio) } else { format!("{}×", (ratio * 100.0).round() / 100.0) }
}
