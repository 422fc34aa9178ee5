//! The tests of `matint-combinatorial`, in one binary.

mod approximations;
mod classics;
mod default_solver;
mod interruptions;
mod problems;
mod query_budgets;
mod staircases;
mod streaming;
mod tu;
mod warm_starts;

use matroid_core::{Error, Options, Problem, Solution};

type Algorithm = fn(&Problem, &Options) -> Result<Solution, Error>;
