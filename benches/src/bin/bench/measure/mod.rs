//! Running a case: its entrants take turns, each in a process of its own.

mod command;
mod export;
mod peers;
mod process;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

pub(crate) use command::{Expected, Invocation, Table};
pub(crate) use peers::Peer;

use crate::Result;
use crate::catalogue::{Case, Entrant};
use crate::results::{Outcome, Row, Timing};
use command::CommandRunner;
use peers::Installer;
use process::Process;

const PEER_TIME_LIMIT: u32 = 180;
/// A turn repeats its run for this long, so that tiny cases are not timed on cold caches alone.
const TURN: Duration = Duration::from_millis(50);

/// Whether a case has had enough rounds: three, more if they are quick, and two if very slow.
fn is_enough(rounds: usize, spent: Duration) -> bool {
    match rounds {
        ..2 => false,
        2 => spent.as_secs() >= 45,
        3..9 => spent.as_secs() >= 1,
        _ => true,
    }
}

/// One checked run.
struct Sample {
    seconds: f64,
    answer: i64,
    peak_bytes: Option<u64>,
}

/// A step's value, or the outcome that ends its entrant's part in the case.
type Step<T> = std::result::Result<T, Outcome>;

fn failed(error: impl std::fmt::Display) -> Outcome {
    Outcome::Failed(error.to_string())
}

trait Runner {
    fn run(&mut self) -> Step<Sample>;
    fn version(&self) -> String;
}

/// An entrant that is still in its case.
struct Lane {
    runner: Box<dyn Runner>,
    samples: Vec<Sample>,
}

impl Lane {
    fn take_turn(mut self) -> Step<Self> {
        let start = Instant::now();
        loop {
            self.samples.push(self.runner.run()?);
            if start.elapsed() >= TURN {
                return Ok(self);
            }
        }
    }

    fn finish(self) -> Outcome {
        // Later runs would count the memory of the first run's check.
        let Sample { answer, peak_bytes, .. } = self.samples[0];
        if self.samples.iter().any(|sample| sample.answer != answer) {
            return failed("the answer changed between runs");
        }
        let mut times: Vec<_> = self.samples.iter().map(|sample| sample.seconds).collect();
        times.sort_by(f64::total_cmp);
        let runs = times.len();
        let seconds = times[runs / 2].midpoint(times[(runs - 1) / 2]);
        Outcome::Timed(Timing { seconds, runs, peak_bytes, answer, version: self.runner.version() })
    }
}

/// The settings and working folder of one benchmark run.
pub(crate) struct Bench {
    program: PathBuf,
    folder: PathBuf,
    data: Option<PathBuf>,
    installer: Option<Installer>,
    time_limit: Option<u32>,
}

impl Bench {
    pub(crate) fn new(
        root: &Path,
        data: Option<PathBuf>,
        peers: bool,
        time_limit: Option<u32>,
    ) -> Result<Self> {
        let program = std::env::current_exe()?;
        let target = program.ancestors().nth(2).ok_or("the benchmark is not in a build folder")?;
        let folder = target.join("bench");
        std::fs::create_dir_all(&folder)?;
        let installer =
            peers.then(|| Installer::new(root.join("benches/peers"), target.join("peers")));
        Ok(Self { program, folder, data, installer, time_limit })
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(crate) fn measure(&mut self, case: &Case) -> Row {
        let limit = self.time_limit.unwrap_or(case.time_limit());
        let entrants = [Some(&case.ours), case.baseline.as_ref().map(|b| &b.entrant)];
        let mut lanes = entrants.map(|entrant| {
            let runner = self.start(entrant.ok_or(Outcome::NotRun)?, limit)?;
            Ok(Lane { runner, samples: Vec::new() })
        });
        let start = Instant::now();
        for round in 1.. {
            lanes = lanes.map(|lane| lane?.take_turn());
            if lanes[0].is_err() || is_enough(round, start.elapsed()) {
                break;
            }
        }
        let [mut ours, baseline] = lanes.map(|lane| lane.map_or_else(|end| end, Lane::finish));
        if let (Some(other), Outcome::Timed(timing)) = (&case.baseline, &ours) {
            match &baseline {
                Outcome::Timed(theirs) if other.same_answer && theirs.answer != timing.answer => {
                    let (a, b) = (timing.answer, theirs.answer);
                    ours = failed(format!("the answer is {a}, but {} gives {b}", other.label));
                }
                // A peer's crash is its own, but here the baseline is matint too.
                Outcome::Failed(why) if !matches!(other.entrant, Entrant::Peer(..)) => {
                    ours = failed(format!("{}: {why}", other.label));
                }
                _ => {}
            }
        }
        Row { instance: case.instance.clone(), ours, baseline }
    }

    fn start(&mut self, entrant: &Entrant, limit: u32) -> Step<Box<dyn Runner>> {
        match entrant {
            Entrant::Library { task, threads } => {
                let mut command = Command::new(&self.program);
                command.arg("--worker").arg(serde_json::to_string(task).map_err(failed)?);
                command.env("RAYON_NUM_THREADS", threads.to_string());
                Ok(Box::new(Process::start(command, limit)?))
            }
            Entrant::Peer(peer, task) => {
                let installer = self.installer.as_mut().ok_or(Outcome::NotRun)?;
                let mut command = installer.command(*peer).ok_or(Outcome::Missing)?;
                // A peer has read the whole file by the time it is ready.
                let file = tempfile::NamedTempFile::new_in(&self.folder).map_err(failed)?;
                export::write(*task, file.as_file()).map_err(failed)?;
                command.arg(file.path());
                Ok(Box::new(Process::start(command, PEER_TIME_LIMIT)?))
            }
            Entrant::Command(invocation) => {
                let matint = self.program.with_file_name("matint");
                let data = self.data.as_deref();
                Ok(Box::new(CommandRunner::new(matint, invocation, data, &self.folder, limit)?))
            }
        }
    }
}
