//! The command line.

mod spec;
mod values;

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand};
use encoding_rs::Encoding;
use matint::{Algorithm, Scalars, Size};

pub(crate) use spec::{Column, Spec};
pub(crate) use values::{Goal, Oracle, field};

use crate::limits::{PARTS, WEIGHT_PLACES};
use crate::number::Mark;

const SPECS: &str = "\
A SPEC says when a set of rows is independent. A COLUMN is a header name, or a number from 1.
  partition:COLUMN[,cap=N]      each value occurs at most N times (default 1)
  graphic:COLUMN,COLUMN         its edges hold no cycle
  uniform:K                     it has at most K rows
  linear:FILE.mtx               its columns of the matrix are linearly independent
  linear:COLUMN,COLUMN,...      its vectors are linearly independent
  laminar:COLUMN=N,COLUMN=N,... each value of each column occurs at most N times; groups must nest
  transversal:COLUMN            each row can be given a distinct item from its space-separated list

Exit status: 0 done; 1 no set of the size asked for, or a rejected result; 2 bad usage or input.";

/// Finds the best set that is independent in two matroids, and proves it.
#[derive(Debug, Parser)]
#[command(name = "matint", version, after_help = SPECS)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// The number of threads [default: one a core]
    #[arg(long, global = true, value_name = "N", display_order = 100)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=1024))]
    pub(crate) threads: Option<usize>,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Find the best set that is independent in both matroids
    #[command(after_help = SPECS)]
    Solve(Solve),
    /// Check a result of `solve --json` against its problem
    #[command(after_help = SPECS)]
    Verify(Verify),
    /// Split the elements into disjoint independent sets of one matroid
    #[command(after_help = SPECS)]
    Pack(Pack),
}

#[derive(Debug, Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub(crate) problem: ProblemFlags,
    #[command(flatten, next_help_heading = "Solver")]
    pub(crate) solver: SolverFlags,
    /// Print the result, with its certificate, as JSON
    #[arg(long, help_heading = "Output")]
    pub(crate) json: bool,
    /// Write the chosen rows (.csv, .tsv), the result (.json) or a picture (.svg); may be repeated
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub(crate) output: Vec<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Verify {
    /// The result to check; - is standard input
    #[arg(long, value_name = "RESULT.json")]
    pub(crate) solution: PathBuf,
    #[command(flatten)]
    pub(crate) problem: ProblemFlags,
}

#[derive(Debug, Args)]
pub(crate) struct Pack {
    /// Choose K sets of greatest total size or weight [default: the fewest that cover all]
    #[arg(long, value_name = "K")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(0..=PARTS))]
    pub(crate) parts: Option<usize>,
    /// The seed that draws the prime for a rational matrix
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Print the result as JSON
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) input: InputFlags,
}

/// What `solve` and `verify` share.
#[derive(Debug, Args)]
pub(crate) struct ProblemFlags {
    #[command(flatten)]
    pub(crate) input: InputFlags,
    /// The second matroid of a table
    #[arg(long, value_name = "SPEC", help_heading = "Problem", display_order = 1)]
    pub(crate) m2: Option<Spec>,
    /// [default: max-weight with weights, else max-size]
    #[arg(long, help_heading = "Problem")]
    pub(crate) objective: Option<Goal>,
    /// Which sizes compete [default: any for max-weight, else max]
    #[arg(long, value_name = "any|max|K|each", value_parser = values::size, help_heading = "Problem")]
    pub(crate) size: Option<Size>,
}

/// What every command needs to read its elements.
#[derive(Debug, Args)]
#[command(next_help_heading = "Problem")]
pub(crate) struct InputFlags {
    /// A table with one element a row, or a JSON instance; - is standard input
    #[arg(value_name = "INPUT", help_heading = "Arguments")]
    pub(crate) path: Option<PathBuf>,
    /// The first matroid of a table
    #[arg(long, value_name = "SPEC", display_order = 0)]
    pub(crate) m1: Option<Spec>,
    /// The column of weights: integers or decimals, read exactly
    #[arg(long, value_name = "COLUMN")]
    pub(crate) weight: Option<Column>,
    /// Round the weights to this many decimal places
    #[arg(long, value_name = "PLACES")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=i64::from(WEIGHT_PLACES)))]
    pub(crate) round: Option<u32>,
    /// The field of a linear matroid [default: rational]
    #[arg(long, value_name = "P|rational", value_parser = field)]
    pub(crate) field: Option<Scalars>,
    #[command(flatten)]
    pub(crate) table: TableFlags,
    /// The code page of files without a byte-order mark, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = values::encoding, help_heading = "Reading")]
    pub(crate) encoding: Option<&'static Encoding>,
}

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct TableFlags {
    /// The first row is data
    #[arg(long)]
    pub(crate) no_header: bool,
    /// Leave out rows with a missing value in a used column
    #[arg(long)]
    pub(crate) skip_missing: bool,
    /// The table starts after this many lines [default: detected]
    #[arg(long, value_name = "N")]
    pub(crate) skip_lines: Option<usize>,
    /// What separates the values: a character, tab or space [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = values::delimiter)]
    pub(crate) delimiter: Option<u8>,
    /// The decimal mark [default: detected]
    #[arg(long, value_name = "MARK")]
    pub(crate) decimal: Option<Mark>,
}

#[derive(Debug, Args)]
pub(crate) struct SolverFlags {
    /// auto is always exact
    #[arg(long, value_name = "NAME", default_value = "auto")]
    #[arg(value_parser = values::algorithm())]
    pub(crate) algorithm: Algorithm,
    /// The loss allowed to an approximation, which then reaches 1-E, or 2/3-E, of the optimum
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    pub(crate) epsilon: Option<f64>,
    /// rank and independence hide the matroids' structure and count queries
    #[arg(long, default_value = "structure")]
    pub(crate) oracle: Oracle,
    /// Equal seeds give equal results at any thread count
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Stop after this long, with the best set so far and its bound
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, allow_negative_numbers = true)]
    pub(crate) time_limit: Option<Duration>,
}
