//! Results for people to read.

use std::fmt::Display;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{Answer, Packing, chance, listing};
use crate::args::Goal;
use crate::failure::{counted, shortened};

const CELL_CHARS: usize = 60;

fn fact(out: &mut dyn Write, name: &str, value: impl Display) -> io::Result<()> {
    writeln!(out, "  {name:<9}{value}")
}

fn write_chance(out: &mut dyn Write, failure_chance: f64) -> io::Result<()> {
    if failure_chance == 0.0 {
        return Ok(());
    }
    let chance = chance(failure_chance);
    fact(out, "chance", format!("at most {chance} that the random prime hid a better answer"))
}

fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

/// The facts, the weights by size, and the first `most_rows` chosen rows.
pub(super) fn write_summary(
    out: &mut dyn Write,
    answer: &Answer,
    most_rows: usize,
) -> io::Result<()> {
    let Answer { instance, solution, .. } = answer;
    let stats = solution.stats;
    writeln!(out, "{}", answer.question())?;
    fact(out, "size", solution.elements.len())?;
    if answer.goal != Goal::MaxSize {
        let rounded =
            instance.rounded_to(answer.goal).map(|places| counted(places as usize, "place"));
        let rounded =
            rounded.map(|places| format!(" (each rounded to {places})")).unwrap_or_default();
        fact(out, "weight", answer.show(solution.weight) + &rounded)?;
    }
    if solution.optimal {
        fact(out, "optimal", "yes, proved")?;
    } else if solution.weight == solution.bound && stats.passes.is_some() {
        fact(out, "optimal", "it reaches its bound, but streaming gives no certificate")?;
    } else {
        let why = if solution.stopped { " within the time limit" } else { "" };
        let side = if answer.goal == Goal::MinWeight { "least" } else { "most" };
        let bound = answer.show(solution.bound);
        fact(out, "optimal", format!("not proved{why}; the optimum is at {side} {bound}"))?;
    }
    write_chance(out, solution.failure_chance)?;

    let mut costs = vec![solution.algorithm.clone(), duration(stats.solve_seconds)];
    let counts = [
        (stats.independence_queries, "independence queries"),
        (stats.rank_queries, "rank queries"),
        (stats.passes.unwrap_or(0) as u64, "passes"),
        (stats.peak_stored.unwrap_or(0) as u64, "rows held"),
    ];
    costs.extend(counts.iter().filter(|c| c.0 > 0).map(|(count, what)| format!("{what}: {count}")));
    fact(out, "solver", costs.join(", "))?;

    if let Some(curve) = &solution.weights_by_size {
        let rows =
            curve.iter().enumerate().map(|(size, &w)| vec![size.to_string(), answer.show(w)]);
        write_grid(out, Some(vec!["size".into(), "weight".into()]), rows, most_rows, "--json")?;
    }
    let rows = solution.elements.iter().map(|&element| listing::cells(instance, element));
    write_grid(out, listing::titles(instance), rows, most_rows, "-o FILE.csv")
}

pub(crate) fn write_packing_summary(out: &mut dyn Write, packing: &Packing) -> io::Result<()> {
    let instance = packing.instance;
    writeln!(out, "Disjoint independent sets")?;
    fact(out, "parts", packing.parts.len())?;
    fact(out, "size", format!("{} of {}", packing.size(), instance.numbering.elements()))?;
    packing.weight().map_or(Ok(()), |weight| fact(out, "weight", weight))?;
    fact(out, "optimal", if packing.optimal { "yes, proved" } else { "not proved" })?;
    write_chance(out, packing.failure_chance)?;

    let mut rows = Vec::new();
    for (index, part) in packing.parts.iter().enumerate() {
        let cells =
            |&element| [vec![(index + 1).to_string()], listing::cells(instance, element)].concat();
        rows.extend(part.iter().map(cells));
    }
    let titles = listing::titles(instance).map(|titles| [vec!["part".into()], titles].concat());
    write_grid(out, titles, rows.into_iter(), usize::MAX, "--json")
}

/// Aligned columns, numbers to the right. `flag` gives the rows that are left out.
fn write_grid(
    out: &mut dyn Write,
    titles: Option<Vec<String>>,
    rows: impl ExactSizeIterator<Item = Vec<String>>,
    most_rows: usize,
    flag: &str,
) -> io::Result<()> {
    if rows.len() == 0 {
        return Ok(());
    }
    let (hidden, first_data) =
        (rows.len().saturating_sub(most_rows), usize::from(titles.is_some()));
    let mut grid: Vec<_> = titles.into_iter().chain(rows.take(most_rows)).collect();
    let mut columns: Vec<(usize, bool)> = Vec::new();
    for (index, row) in grid.iter_mut().enumerate() {
        columns.resize(columns.len().max(row.len()), (0, true));
        for (cell, (width, numeric)) in row.iter_mut().zip(&mut columns) {
            *cell = shortened(cell, CELL_CHARS);
            *width = cell.width().max(*width);
            *numeric =
                *numeric && (index < first_data || cell.is_empty() || listing::is_number(cell));
        }
    }
    writeln!(out)?;
    for row in &grid {
        let mut line = String::new();
        for (cell, &(width, numeric)) in row.iter().zip(&columns) {
            let padding = " ".repeat(width - cell.width());
            line.extend(if numeric { ["  ", &padding, cell] } else { ["  ", cell, &padding] });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    if hidden > 0 {
        writeln!(out, "  … and {hidden} more; {flag} gives them all")?;
    }
    Ok(())
}
