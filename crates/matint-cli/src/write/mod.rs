//! From an answer to standard output and files.

mod listing;
mod outputs;
mod picture;
mod report;
mod summary;

use std::io::{self, BufWriter, ErrorKind, Write};

use matint::{Size, Solution};

pub(crate) use outputs::Outputs;
pub(crate) use report::write_packing_json;
pub(crate) use summary::write_packing_summary;

use crate::args::Goal;
use crate::failure::{Context, Result, printable};
use crate::instance::Instance;
use crate::number::fixed_point;

/// A solution with what it answers.
pub(crate) struct Answer<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) goal: Goal,
    pub(crate) size: Size,
    pub(crate) solution: Solution,
    /// A size that was asked for and that no set has. The solution is then a largest set.
    pub(crate) unmet: Option<usize>,
}

/// The answer of `pack`.
pub(crate) struct Packing<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) parts: Vec<Vec<usize>>,
    pub(crate) optimal: bool,
    pub(crate) failure_chance: f64,
    pub(crate) seconds: f64,
}

impl Answer<'_> {
    fn is_chosen(&self, element: usize) -> bool {
        self.solution.elements.binary_search(&element).is_ok()
    }

    /// A total of the solution, as an exact decimal.
    fn show(&self, units: i128) -> String {
        fixed_point(units, self.instance.places(self.goal))
    }

    /// The question, in words.
    fn question(&self) -> String {
        let weight = self.instance.weight_title.as_deref().unwrap_or("weight");
        let best = match (self.goal, self.size) {
            (Goal::MaxSize, Size::Exactly(size)) => return format!("A set of size {size}"),
            (Goal::MaxSize, _) => return "A largest set".into(),
            (Goal::MaxWeight, _) => "Greatest",
            (Goal::MinWeight, _) => "Least",
        };
        let size = match self.size {
            Size::Any => "any size".into(),
            Size::Exactly(size) => format!("size {size}"),
            Size::Each => "each size".into(),
            _ => "the largest size".into(),
        };
        format!("{best} total {} at {size}", printable(weight))
    }
}

impl Packing<'_> {
    fn size(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }

    /// The total weight as an exact decimal, if there are weights.
    fn weight(&self) -> Option<String> {
        let weights = self.instance.weights.as_ref()?;
        let units = self.parts.iter().flatten().map(|&element| i128::from(weights.units[element]));
        Some(fixed_point(units.sum(), weights.places))
    }
}

/// Writes to standard output. A reader that leaves early, as `head` does, is no error.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.at(|| "cannot write to standard output"),
    }
}

/// Writes one line to standard error.
pub(crate) fn tell(kind: &str, message: &str) {
    // With standard error closed, there is nobody to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}

/// A small probability, rounded up to one digit so that it stays a bound.
pub(crate) fn chance(chance: f64) -> String {
    let unit = 10f64.powf(chance.log10().floor());
    format!("{:.0e}", (chance / unit).ceil() * unit)
}
