//! Matroids made from other matroids without copying them.

mod counted;
mod direct_sum;
mod dual;
mod minor;
mod networks;
mod parallel_copies;
mod truncation;
mod weight_induced;
mod within_base;

pub use counted::Counted;
pub use direct_sum::DirectSum;
pub use dual::Dual;
pub use minor::Minor;
pub use parallel_copies::ParallelCopies;
pub use truncation::Truncation;
pub use weight_induced::WeightInduced;

use crate::{Key, Matroid};

/// One query if the matroid has a rank oracle, and a greedy run otherwise.
fn rank_of(matroid: &impl Matroid, set: &[usize]) -> usize {
    match matroid.rank_oracle() {
        Some(oracle) => oracle.rank(set),
        None => matroid.greedy(set).len(),
    }
}

/// Runs an inner state's search for the least key, and returns the view's number for the result.
///
/// The inner state breaks ties by its own numbers. Unless `renumber` keeps their order, a second
/// search among the tied elements finds the one that comes first in the view.
fn best_renumbered(
    renumber: impl Fn(usize) -> Option<usize>,
    keeps_order: bool,
    key: Key,
    mut search: impl FnMut(Key) -> Option<usize>,
) -> Option<usize> {
    let best = renumber(search(&|e| key(renumber(e)?))?)?;
    if keeps_order {
        return Some(best);
    }
    let least = key(best);
    renumber(search(&|e| renumber(e).filter(|&e| key(e) == least).map(|e| e as i128))?)
}
