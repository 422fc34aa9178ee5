//! Timing the `matint` command on a table, from its start to its exit.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use matint_benches::memory;
use matint_benches::workloads::{MAX_WEIGHT, SEED};
use serde::Deserialize;
use tempfile::TempDir;

use super::process::Guard;
use super::{Runner, Sample, Step, failed};
use crate::results::Outcome;

/// A run of `matint solve`.
#[derive(Clone, Debug)]
pub(crate) struct Invocation {
    pub(crate) table: Table,
    /// The flags that `matint verify` takes too.
    pub(crate) problem: Vec<String>,
    pub(crate) solver: Vec<String>,
    pub(crate) expected: Expected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Table {
    /// A file in the data folder.
    Real(&'static str),
    /// A million random coloured edges. The solver's own time is not counted.
    Parsed,
    /// Twenty million of them.
    Streamed,
}

impl Table {
    /// The rows of a generated table, and the number of its vertices and of its colours.
    fn dimensions(self) -> (usize, u32) {
        if self == Self::Streamed { (20_000_000, 100_000) } else { (1_000_000, 200_000) }
    }
}

/// What the result must show, beyond passing `matint verify`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected {
    /// The known optimum.
    Optimum { size: i64, weight: Option<i64> },
    /// A forest with at least this share of a spanning tree's edges.
    Share(f64),
}

#[derive(Deserialize)]
struct Answer {
    size: i64,
    weight: Option<i64>,
    stats: Stats,
}

#[derive(Deserialize)]
struct Stats {
    solve_seconds: f64,
}

pub(super) struct CommandRunner {
    program: PathBuf,
    invocation: Invocation,
    input: PathBuf,
    scratch: TempDir,
    time_limit: u32,
}

impl CommandRunner {
    pub(super) fn new(
        program: PathBuf,
        invocation: &Invocation,
        data: Option<&Path>,
        folder: &Path,
        time_limit: u32,
    ) -> Step<Self> {
        let scratch = TempDir::new_in(folder).map_err(failed)?;
        let input = if let Table::Real(file) = invocation.table {
            let path = data.ok_or(Outcome::NotRun)?.join(file);
            path.exists().then_some(path).ok_or(Outcome::Missing)?
        } else {
            let path = scratch.path().join("edges.csv");
            write_edges(&path, invocation.table).map_err(failed)?;
            path
        };
        Ok(Self { program, invocation: invocation.clone(), input, scratch, time_limit })
    }

    fn command(&self, action: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(action).arg(&self.input).args(&self.invocation.problem);
        command
    }

    /// Runs a command to its end, and returns its seconds and its peak memory.
    fn watch(&self, command: &mut Command) -> Step<(f64, Option<u64>)> {
        let messages = self.scratch.path().join("messages");
        command.stderr(File::create(&messages).map_err(failed)?);
        let start = Instant::now();
        let mut child = Guard(command.spawn().map_err(failed)?);
        let mut peak = None;
        let status = loop {
            peak = peak.max(memory::peak_bytes(child.0.id()));
            if let Some(status) = child.0.try_wait().map_err(failed)? {
                break status;
            }
            if start.elapsed().as_secs() >= self.time_limit.into() {
                return Err(Outcome::Over(self.time_limit));
            }
            std::thread::sleep(Duration::from_micros(500));
        };
        let seconds = start.elapsed().as_secs_f64();
        if !status.success() {
            let said = std::fs::read_to_string(messages).unwrap_or_default();
            return Err(failed(format!("ended with {status}: {}", said.trim())));
        }
        Ok((seconds, peak))
    }
}

impl Runner for CommandRunner {
    fn run(&mut self) -> Step<Sample> {
        let Invocation { table, solver, expected, .. } = &self.invocation;
        let result = self.scratch.path().join("result.json");
        let mut solve = self.command("solve");
        solve.args(solver).args(["--threads", "1", "--json"]);
        let (whole, peak_bytes) =
            self.watch(solve.stdout(File::create(&result).map_err(failed)?))?;
        self.watch(self.command("verify").arg("--solution").arg(&result).stdout(Stdio::null()))?;

        let json = std::fs::read(result).map_err(failed)?;
        let Answer { size, weight, stats } = serde_json::from_slice(&json).map_err(failed)?;
        let is_right = match *expected {
            Expected::Optimum { size: s, weight: w } => size == s && (w.is_none() || w == weight),
            Expected::Share(share) => size as f64 >= share * f64::from(table.dimensions().1 - 1),
        };
        if !is_right {
            return Err(failed(format!("size {size} and weight {weight:?}, not {expected:?}")));
        }
        let seconds = if *table == Table::Parsed { whole - stats.solve_seconds } else { whole };
        Ok(Sample { seconds, answer: weight.unwrap_or(size), peak_bytes })
    }

    fn version(&self) -> String {
        format!("matint {}", env!("CARGO_PKG_VERSION"))
    }
}

/// Writes random edges with text labels, without holding them in memory.
fn write_edges(path: &Path, table: Table) -> std::io::Result<()> {
    let (rows, labels) = table.dimensions();
    let mut rng = fastrand::Rng::with_seed(SEED);
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "from,to,colour,weight")?;
    for _ in 0..rows {
        let [from, to, colour] = [(); 3].map(|()| rng.u32(..labels));
        writeln!(file, "v{from},v{to},c{colour},{}", rng.i64(1..=MAX_WEIGHT))?;
    }
    file.flush()
}
