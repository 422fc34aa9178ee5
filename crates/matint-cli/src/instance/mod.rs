//! What the readers produce and the commands consume, whatever the file's format.

mod description;
mod labels;
mod numbering;
mod strings;
mod vectors;

use std::path::PathBuf;

use matint::Matroid;

pub(crate) use description::{Blocks, Description, Edges, Lists};
pub(crate) use labels::{Labels, canonical};
pub(crate) use numbering::Numbering;
pub(crate) use strings::Strings;
pub(crate) use vectors::Vectors;

use crate::args::Goal;
use crate::failure::{Context, Result};
use crate::number::Weights;

/// Parsed input. No matroid has been built yet.
#[derive(Debug, Default)]
pub(crate) struct Instance {
    pub(crate) numbering: Numbering,
    pub(crate) matroids: Vec<Description>,
    pub(crate) weights: Option<Weights>,
    /// The name of the column of weights.
    pub(crate) weight_title: Option<String>,
    pub(crate) sheet: Sheet,
    pub(crate) skipped_rows: usize,
    /// What the user should know about the reading.
    pub(crate) notes: Vec<String>,
    /// The matrix files that were read.
    pub(crate) files: Vec<PathBuf>,
}

/// What there is to show of an element.
#[derive(Debug, Default)]
pub(crate) enum Sheet {
    /// Only its index.
    #[default]
    Bare,
    Names(Strings),
    Table {
        /// `None` under `--no-header`.
        titles: Option<Vec<String>>,
        delimiter: u8,
        /// Whether the file had a byte-order mark or a code page, as one from a spreadsheet does.
        from_spreadsheet: bool,
        /// The row of each element, as written.
        rows: Strings,
    },
}

impl Instance {
    fn weights_for(&self, goal: Goal) -> Option<&Weights> {
        self.weights.as_ref().filter(|_| goal != Goal::MaxSize)
    }

    /// The decimal places of the unit in which the solver counts.
    pub(crate) fn places(&self, goal: Goal) -> u32 {
        self.weights_for(goal).map_or(0, |weights| weights.places)
    }

    /// The places that the weights were rounded to, if that changed any.
    pub(crate) fn rounded_to(&self, goal: Goal) -> Option<u32> {
        self.weights_for(goal).filter(|weights| weights.rounded).map(|weights| weights.places)
    }

    /// Builds the matroid at `index`. The seed draws the prime for a rational matrix.
    pub(crate) fn build(&self, index: usize, seed: u64) -> Result<Box<dyn Matroid>> {
        let built = self.matroids[index].build(self.numbering.elements(), seed);
        built.at(|| format!("matroid {}", index + 1))
    }
}
