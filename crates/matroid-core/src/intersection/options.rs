//! How a solver should run.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::{Progress, Solution};

/// How much of the matroids a solver may see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Access {
    /// Everything that they offer.
    #[default]
    Structure,
    /// Only a rank oracle, whose queries are counted.
    Rank,
    /// Only an independence oracle, whose queries are counted.
    Independence,
}

/// Settings for one run of a solver.
///
/// ```
/// use std::time::Duration;
/// use matroid_core::Options;
///
/// let options = Options::new().epsilon(0.05).time_limit(Duration::from_secs(10));
/// assert_eq!(options.epsilon, Some(0.05));
/// ```
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The loss allowed to an approximation algorithm.
    pub epsilon: Option<f64>,
    /// The seed of a randomised algorithm.
    pub seed: u64,
    /// How much of the matroids the solver may see.
    pub access: Access,
    /// How long the solver may search.
    pub time_limit: Option<Duration>,
    /// A flag that stops the search once it is true.
    pub cancel: Option<&'a AtomicBool>,
    /// Told how far the search has come.
    pub progress: Option<&'a (dyn Fn(Progress) + Sync)>,
    /// An earlier solution to start from.
    pub warm_start: Option<&'a Solution>,
}

impl<'a> Options<'a> {
    /// No limits, seed 0, and full access to the matroids.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the loss allowed to an approximation algorithm. Exact algorithms refuse it.
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self { epsilon: Some(epsilon), ..self }
    }

    /// Sets the seed. Equal seeds give equal results at any thread count.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Hides the matroids' structure behind a counted oracle.
    pub fn access(self, access: Access) -> Self {
        Self { access, ..self }
    }

    /// Stops the search after this long. The solver then returns a common independent set and a
    /// true bound, which take a few more greedy runs to make.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops the search, as the time limit does, once another thread sets `flag`.
    pub fn cancel(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` when the search starts, then at most 20 times a second.
    pub fn progress(self, callback: &'a (dyn Fn(Progress) + Sync)) -> Self {
        Self { progress: Some(callback), ..self }
    }

    /// Starts from a solution for the same matroids. Weights, size and forced elements may have
    /// changed since. The default solver uses it; the named algorithms start afresh.
    pub fn warm_start(self, earlier: &'a Solution) -> Self {
        Self { warm_start: Some(earlier), ..self }
    }
}

impl std::fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Options")
            .field("epsilon", &self.epsilon)
            .field("seed", &self.seed)
            .field("access", &self.access)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}
