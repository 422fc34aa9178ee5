//! What a run measured, as it is saved in JSON.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use serde::{Deserialize, Serialize};

use crate::Result;

/// Where the results lie, beside the page that shows them.
pub(crate) const FILE: &str = "performance/results.json";

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Results {
    pub(crate) machine: String,
    pub(crate) rows: BTreeMap<String, Row>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Row {
    pub(crate) instance: String,
    pub(crate) ours: Outcome,
    pub(crate) baseline: Outcome,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Outcome {
    Timed(Timing),
    /// A run was given up after this many seconds.
    Over(u32),
    /// A crash or a wrong answer.
    Failed(String),
    /// A peer that could not be installed, or a file that is absent.
    Missing,
    NotRun,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Timing {
    /// The median.
    pub(crate) seconds: f64,
    pub(crate) runs: usize,
    pub(crate) peak_bytes: Option<u64>,
    pub(crate) answer: i64,
    pub(crate) version: String,
}

impl Outcome {
    pub(crate) fn timing(&self) -> Option<&Timing> {
        if let Self::Timed(timing) = self { Some(timing) } else { None }
    }

    pub(crate) fn seconds(&self) -> Option<f64> {
        Some(self.timing()?.seconds)
    }

    pub(crate) fn peak_bytes(&self) -> Option<u64> {
        self.timing()?.peak_bytes
    }
}

impl Row {
    pub(crate) fn ratio(&self) -> Option<f64> {
        Some(self.ours.seconds()? / self.baseline.seconds()?)
    }

    pub(crate) fn memory_ratio(&self) -> Option<f64> {
        Some(self.ours.peak_bytes()? as f64 / self.baseline.peak_bytes()? as f64)
    }
}

impl Results {
    /// No rows yet, on this machine.
    pub(crate) fn new() -> Self {
        Self { machine: describe_machine(), rows: BTreeMap::new() }
    }

    /// The results saved under `folder`, or no rows if there are none.
    pub(crate) fn load(folder: &Path) -> Result<Self> {
        match std::fs::read_to_string(folder.join(FILE)) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(Self::new()),
            text => Ok(serde_json::from_str(&text?)?),
        }
    }
}

fn describe_machine() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        let line = cpuinfo.lines().find(|line| line.starts_with(name))?;
        Some(line.split_once(':')?.1.trim())
    };
    let has = |flag| field("flags").is_some_and(|flags| flags.split(' ').any(|f| f == flag));
    let vectors = [("avx512f", " with AVX-512"), ("avx2", " with AVX2")];
    let vectors = vectors.into_iter().find(|&(flag, _)| has(flag)).map_or("", |(_, text)| text);
    let processor = field("model name").unwrap_or(std::env::consts::ARCH);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let rustc = Command::new("rustc").arg("--version").output().map(|output| output.stdout);
    let rustc = String::from_utf8(rustc.unwrap_or_default()).unwrap_or_default();
    let release = rustc.split(' ').nth(1).unwrap_or("of unknown version");
    format!("{cores} cores of {processor}{vectors}, {}, Rust {release}", std::env::consts::OS)
}
