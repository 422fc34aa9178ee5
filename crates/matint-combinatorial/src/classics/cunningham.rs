//! Blocking phases of shortest augmenting paths.

use matroid_core::{Error, Options, Problem, Size, Solution};

use crate::run::{Instance, Outcome, broken_axioms, checked_epsilon, refuse_weights, run};
use crate::search::common_set::CommonSet;
use crate::search::layers::{Depth, Layers, Whole};

/// A largest common independent set, by phases that each block every shortest augmenting path.
///
/// - **Guarantee:** exact, with a tight cover. With an epsilon it stops as soon as a cover proves
///   that the set has `1 − ε` of the largest size.
/// - **Cost:** `O(√r)` phases, or `O(1/ε)`. A phase takes `O(n r)` independence queries, or
///   `O(n log n)` rank queries by binary search, for `O(n √r log n)` in all.
/// - **Source:** Cunningham 1986; the binary search is from Chakrabarty, Lee, Sidford, Singla and
///   Wong 2019.
///
/// # Errors
/// An invalid problem; [`Error::NoSetOfSize`]; [`Error::Unsupported`] for weights, or for an
/// epsilon outside `(0, 1)` or together with a size.
///
/// ```
/// use matroid_core::{Options, Partition, Problem};
///
/// let (left, right) = (Partition::new([1, 0, 1]), Partition::new([0, 0, 1]));
/// let options = Options::new().epsilon(0.25);
/// let solution = matint_combinatorial::cunningham(&Problem::new(&left, &right), &options)?;
/// assert!(4 * solution.weight >= 3 * solution.bound);
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub fn cunningham(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    refuse_weights("cunningham", problem)?;
    let epsilon = checked_epsilon("cunningham", options, (1.0, "1"))?;
    if epsilon.is_some() && problem.competing_size() != Size::Largest {
        return Err(Error::Unsupported {
            algorithm: "cunningham",
            reason: "can approximate only the largest size".into(),
            instead: "cunningham without an epsilon",
        });
    }
    run("cunningham", problem, options, |instance| phases(instance, epsilon.unwrap_or(0.0)))
}

pub(crate) fn phases(instance: &Instance, epsilon: f64) -> Result<Outcome, Error> {
    let mut set = CommonSet::new(instance.matroids, &[]);
    let mut layers = Layers::new(instance.len());
    let outcome = |set: &CommonSet, cover, exact| Outcome {
        set: set.members(),
        cover,
        exact,
        ..Outcome::default()
    };
    while set.len < instance.size_limit() {
        if !layers.build(&mut set, &Whole, Depth::NearestSink(usize::MAX)) {
            return Ok(outcome(&set, Some(layers.cover_from(usize::MAX)), true));
        }
        // Every augmenting path crosses each layer of members, so the thinnest bounds the gap.
        let thinnest =
            (1..layers.depth()).step_by(2).min_by_key(|&index| layers.layer(index).len());
        let close_enough = thinnest.is_some_and(|index| {
            let gap = layers.layer(index).len();
            gap as f64 <= epsilon * (set.len + gap) as f64
        });
        if close_enough
            || layers.augment(&mut set, &Whole, instance.size_limit(), instance.watch) == 0
        {
            if !close_enough && !instance.watch.has_stopped() {
                return Err(broken_axioms("a shortest augmenting path could not be retraced"));
            }
            return Ok(outcome(&set, thinnest.map(|index| layers.cover_from(index)), false));
        }
    }
    Ok(outcome(&set, None, true))
}
