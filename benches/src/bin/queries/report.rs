//! The measurements as Markdown tables and a plot.

use matint_benches::plot::{Series, log_log, significant, thousands};
use matroid_core::Access;

use crate::measure::{Contest, Entrant, Measurement};

pub(crate) struct Report<'a> {
    pub(crate) contest: &'a Contest,
    pub(crate) sizes: &'a [usize],
    pub(crate) rows: Vec<Vec<Measurement>>,
}

fn oracle(entrant: &Entrant) -> &'static str {
    if entrant.access == Access::Rank { "rank" } else { "independence" }
}

/// Rounded down, so that only the optimum shows as 1.
fn share(part: i128, whole: i128) -> String {
    format!("{:.3}", (1000 * part / whole.max(1)) as f64 / 1000.0)
}

impl Report<'_> {
    fn entries(&self) -> impl Iterator<Item = (&Entrant, &Vec<Measurement>)> {
        self.contest.entrants.iter().zip(&self.rows)
    }

    pub(crate) fn plot(&self) -> String {
        let line = |(entrant, row): (&Entrant, &Vec<Measurement>)| {
            let suffix = if entrant.access == Access::Rank { " (rank)" } else { "" };
            let points = self.sizes.iter().zip(row).map(|(&n, run)| (n as f64, run.queries as f64));
            Series { label: format!("{}{suffix}", entrant.name), points: points.collect() }
        };
        let series: Vec<Series> = self.entries().map(line).collect();
        log_log(self.contest.title, "elements, n", "oracle queries", &series)
    }

    /// The queries of every entrant, then the ratios of those that fall short of a tight bound.
    pub(crate) fn tables(&self) -> String {
        let mut queries = self.header("queries | oracle", 2);
        let mut ratios = self.header("share of the optimum (of the bound)", 1);
        let mut listed = "";
        for (entrant, row) in self.entries() {
            let counts = row.iter().map(|run| significant(run.queries as f64, 3));
            queries += &line(&format!("{} | {}", entrant.name, oracle(entrant)), counts);
            let is_short = row.iter().any(|run| run.weight < run.bound);
            if is_short && std::mem::replace(&mut listed, entrant.name) != entrant.name {
                let shares = row.iter().map(|run| {
                    format!("{} ({})", share(run.weight, run.optimum), share(run.weight, run.bound))
                });
                ratios += &line(entrant.name, shares);
            }
        }
        format!("{queries}\n{ratios}")
    }

    fn header(&self, start: &str, text_columns: usize) -> String {
        let sizes = self.sizes.iter().map(|&n| format!("n = {}", thousands(n as u64)));
        let rule = "|---".repeat(text_columns) + &"|--:".repeat(self.sizes.len());
        format!("{}{rule}|\n", line(start, sizes))
    }
}

fn line(start: &str, cells: impl Iterator<Item = String>) -> String {
    format!("| {start} | {} |\n", cells.collect::<Vec<_>>().join(" | "))
}
