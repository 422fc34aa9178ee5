//! Shortest augmenting paths, one at a time.

use matroid_core::{Error, Options, Problem, Solution};

use crate::run::{Instance, Outcome, broken_axioms, refuse_epsilon, refuse_weights, run};
use crate::search::common_set::CommonSet;
use crate::search::layers::{Depth, Layers, Whole};

/// A largest common independent set, by one shortest augmenting path per element.
///
/// - **Guarantee:** exact, with a tight cover.
/// - **Cost:** `r + 1` breadth-first searches: `O(n r²)` independence queries, or
///   `O(n r log n)` rank queries.
/// - **Source:** Edmonds 1970; Aigner and Dowling 1971; Lawler 1975.
///
/// # Errors
/// An invalid problem; [`Error::NoSetOfSize`]; [`Error::Unsupported`] for weights or an epsilon.
///
/// ```
/// use matroid_core::{Options, Partition, Problem};
///
/// let (left, right) = (Partition::new([1, 0, 1]), Partition::new([0, 0, 1]));
/// let solution = matint_combinatorial::edmonds(&Problem::new(&left, &right), &Options::new())?;
/// assert_eq!(solution.elements, [1, 2]);
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub fn edmonds(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    refuse_epsilon("edmonds", options)?;
    refuse_weights("edmonds", problem)?;
    run("edmonds", problem, options, augment_one_by_one)
}

fn augment_one_by_one(instance: &Instance) -> Result<Outcome, Error> {
    let mut set = CommonSet::new(instance.matroids, &[]);
    let mut layers = Layers::new(instance.len());
    let mut cover = None;
    while set.len < instance.size_limit() {
        if !layers.build(&mut set, &Whole, Depth::NearestSink(usize::MAX)) {
            cover = Some(layers.cover_from(usize::MAX));
            break;
        }
        let one_more = set.len + 1;
        if layers.augment(&mut set, &Whole, one_more, instance.watch) == 0 {
            if instance.watch.has_stopped() {
                break;
            }
            return Err(broken_axioms("a shortest augmenting path could not be retraced"));
        }
    }
    let exact = !instance.watch.has_stopped();
    Ok(Outcome { set: set.members(), cover, exact, ..Outcome::default() })
}
