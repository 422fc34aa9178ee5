//! Results as JSON.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::value::RawValue;

use super::{Answer, Packing};
use crate::args::Goal;
use crate::read::json::FORMAT;

/// A decimal that is written digit for digit.
type Exact = Box<RawValue>;

#[derive(Serialize)]
struct Report<'a> {
    format: usize,
    algorithm: &'a str,
    objective: &'static str,
    optimal: bool,
    size: usize,
    weight: Exact,
    bound: Exact,
    elements: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights_by_size: Option<Vec<Exact>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    requested_size: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    stopped: bool,
    #[serde(flatten)]
    caveats: Caveats,
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<Certificate>,
    stats: Stats,
}

/// Fields that appear only where they apply.
#[derive(Serialize)]
struct Caveats {
    #[serde(skip_serializing_if = "is_default")]
    failure_chance: f64,
    #[serde(skip_serializing_if = "is_default")]
    skipped_rows: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounded_to: Option<u32>,
}

#[derive(Serialize)]
struct Certificate {
    #[serde(skip_serializing_if = "Option::is_none")]
    cover: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<Split>,
}

#[derive(Serialize)]
struct Split {
    scale: i128,
    w1: Vec<i128>,
    w2: Vec<i128>,
}

#[derive(Serialize)]
struct Stats {
    solve_seconds: f64,
    independence_queries: u64,
    rank_queries: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    passes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    peak_stored: Option<usize>,
}

#[derive(Serialize)]
struct PackingReport {
    format: usize,
    optimal: bool,
    size: usize,
    weight: Exact,
    parts: Vec<Vec<usize>>,
    #[serde(flatten)]
    caveats: Caveats,
    stats: PackingStats,
}

#[derive(Serialize)]
struct PackingStats {
    solve_seconds: f64,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn write_line(out: &mut dyn Write, report: &impl Serialize) -> io::Result<()> {
    // A buffer of known type saves a dynamic call for every number and comma.
    let mut out = BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer(&mut out, report)?;
    writeln!(out)?;
    out.flush()
}

pub(super) fn write_json(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    let Answer { instance, solution, .. } = answer;
    let exact = |units: &i128| RawValue::from_string(answer.show(*units));
    let curve = solution.weights_by_size.as_ref().map(|curve| curve.iter().map(exact).collect());
    let cover = solution.certificate.cover.as_ref().map(|cover| instance.numbering.rows_of(cover));
    let split = solution.certificate.split.as_ref().map(|own| split(answer, own)).transpose()?;
    let stats = solution.stats;
    let report = Report {
        format: FORMAT,
        algorithm: &solution.algorithm,
        objective: answer.goal.name(),
        optimal: solution.optimal,
        size: solution.elements.len(),
        weight: exact(&solution.weight)?,
        bound: exact(&solution.bound)?,
        elements: instance.numbering.rows_of(&solution.elements),
        weights_by_size: Option::<Result<_, _>>::transpose(curve)?,
        requested_size: answer.unmet,
        stopped: solution.stopped,
        caveats: Caveats {
            failure_chance: solution.failure_chance,
            skipped_rows: instance.skipped_rows,
            rounded_to: instance.rounded_to(answer.goal),
        },
        certificate: (cover.is_some() || split.is_some()).then_some(Certificate { cover, split }),
        stats: Stats {
            solve_seconds: stats.solve_seconds,
            independence_queries: stats.independence_queries,
            rank_queries: stats.rank_queries,
            passes: stats.passes,
            peak_stored: stats.peak_stored,
        },
    };
    write_line(out, &report)
}

/// The split for the weights as written, with a share of 0 for each skipped row.
fn split(answer: &Answer, split: &matint::Split) -> io::Result<Split> {
    let numbering = &answer.instance.numbering;
    let by_row = |shares: &[i128]| {
        let mut by_row = vec![0; numbering.rows()];
        shares
            .iter()
            .enumerate()
            .for_each(|(element, &share)| by_row[numbering.row(element)] = share);
        by_row
    };
    let scale = split.scale.checked_mul(10i128.pow(answer.instance.places(answer.goal)));
    let overflow = || io::Error::other("the certificate's scale passes 128 bits; pass --round");
    Ok(Split { scale: scale.ok_or_else(overflow)?, w1: by_row(&split.w1), w2: by_row(&split.w2) })
}

pub(crate) fn write_packing_json(out: &mut dyn Write, packing: &Packing) -> io::Result<()> {
    let instance = packing.instance;
    let weight = packing.weight().unwrap_or_else(|| packing.size().to_string());
    let report = PackingReport {
        format: FORMAT,
        optimal: packing.optimal,
        size: packing.size(),
        weight: RawValue::from_string(weight)?,
        parts: packing.parts.iter().map(|part| instance.numbering.rows_of(part)).collect(),
        caveats: Caveats {
            failure_chance: packing.failure_chance,
            skipped_rows: instance.skipped_rows,
            rounded_to: instance.rounded_to(Goal::MaxWeight),
        },
        stats: PackingStats { solve_seconds: packing.seconds },
    };
    write_line(out, &report)
}
