//! Whether a row keeps its limits.

use crate::catalogue::Case;
use crate::results::{Outcome, Row};

/// A few words of Markdown, in bold for a miss. Empty if the row has no limit to be judged by.
pub(super) fn verdict(case: &Case, row: &Row) -> String {
    match row.ours {
        Outcome::Timed(_) => {}
        Outcome::Over(_) => return "**unfinished**".into(),
        Outcome::Failed(_) => return "**failed**".into(),
        Outcome::Missing | Outcome::NotRun => return String::new(),
    }
    let limits = case.limits;
    let bytes = |bytes: Option<u64>| bytes.map(|bytes| bytes as f64);
    let checks = [
        ("time", limits.ratio, row.ratio()),
        ("time", limits.seconds, row.ours.seconds()),
        ("memory", limits.memory_ratio, row.memory_ratio()),
        ("memory", bytes(limits.bytes), bytes(row.ours.peak_bytes())),
    ];
    let checks = checks.into_iter().filter_map(|(what, limit, found)| Some((what, limit?, found)));
    let checks: Vec<_> = checks.collect();
    let missed = checks.iter().filter(|&&(_, limit, found)| found > Some(limit));
    let mut missed: Vec<_> = missed.map(|&(what, ..)| what).collect();
    missed.dedup();
    if !missed.is_empty() {
        format!("**misses: {}**", missed.join(", "))
    } else if checks.is_empty() || checks.iter().any(|(.., found)| found.is_none()) {
        String::new()
    } else if limits.goal >= row.ratio() && limits.goal.is_some() {
        "goal met".into()
    } else {
        "within limit".into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::Timing;

    fn timed(seconds: f64, megabytes: u64) -> Outcome {
        let peak_bytes = Some(megabytes * 1_000_000);
        Outcome::Timed(Timing { seconds, runs: 3, peak_bytes, answer: 0, version: String::new() })
    }

    #[test]
    fn a_row_passes_only_when_each_of_its_limits_is_measured_and_kept() {
        let cases = crate::catalogue::cases(1000);
        for (name, ours, baseline, expected) in [
            ("peers/matching", timed(0.2, 1), timed(1.0, 1), "goal met"),
            ("peers/matching", timed(0.9, 1), timed(1.0, 1), "within limit"),
            ("peers/matching", timed(1.1, 1), timed(1.0, 1), "**misses: time**"),
            ("peers/matching", timed(0.2, 1), Outcome::Missing, ""),
            ("peers/matching", Outcome::Over(30), timed(1.0, 1), "**unfinished**"),
            ("growth/matching/1m", timed(9.0, 210), timed(1.0, 21), "**misses: memory**"),
            ("growth/matching/1m", timed(31.0, 120), timed(1.0, 10), "**misses: time, memory**"),
            ("threads/rank-prime", timed(1.0, 1), timed(1.5, 1), "**misses: time**"),
            ("command/parse", timed(0.4, 1), Outcome::NotRun, "within limit"),
        ] {
            let case = cases.iter().find(|case| case.name == name).unwrap();
            assert_eq!(verdict(case, &Row { instance: String::new(), ours, baseline }), expected);
        }
    }
}
