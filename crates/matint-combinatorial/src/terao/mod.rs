//! Terao's deterministic 2/3 − ε algorithm: a maximal set, then nearly all its augmenting paths of
//! three elements at once.

mod refine;

use matroid_core::{Error, Options, Problem, Size, Solution};

use crate::run::{DEFAULT_EPSILON, Instance, Outcome, checked_epsilon, refuse_weights, run};
use crate::search::common_set::CommonSet;
use crate::search::layers::{Depth, Layers, Whole};
use crate::sets::{complement, rank_of};
use refine::PartialAugmentingSet;

/// A common independent set with at least `2/3 − ε` of the largest size, in few queries.
///
/// - **Guarantee:** a cover proves a bound, and the set has `2/3 − ε` of that. ε is 0.1 unless the
///   options set it.
/// - **Cost:** `O(n/ε + r log r)` independence queries, or `O(n/ε)` rank queries.
/// - **Source:** Terao, *Deterministic (2/3 − ε)-approximation of matroid intersection using
///   nearly-linear independence-oracle queries*, sections 4 and 5.
///
/// # Errors
/// An invalid problem; [`Error::NotAMatroid`] where an oracle is seen to break the axioms;
/// [`Error::Unsupported`] for weights, for any size but the largest, or for ε outside `(0, 2/3)`.
///
/// ```
/// use matroid_core::{Options, Partition, Problem};
///
/// // A path of three edges with the middle one first, where greedy finds only that one.
/// let (left, right) = (Partition::new([1, 0, 1]), Partition::new([0, 0, 1]));
/// let solution = matint_combinatorial::terao(&Problem::new(&left, &right), &Options::new())?;
/// assert_eq!(solution.elements, [1, 2]);
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub fn terao(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    refuse_other_objectives("terao", problem)?;
    let epsilon = epsilon("terao", options)?;
    run("terao", problem, options, |instance| approximate(instance, epsilon))
}

pub(crate) fn epsilon(algorithm: &'static str, options: &Options) -> Result<f64, Error> {
    Ok(checked_epsilon(algorithm, options, (2.0 / 3.0, "2/3"))?.unwrap_or(DEFAULT_EPSILON))
}

pub(crate) fn refuse_other_objectives(
    algorithm: &'static str,
    problem: &Problem,
) -> Result<(), Error> {
    refuse_weights(algorithm, problem)?;
    if problem.competing_size() == Size::Largest {
        return Ok(());
    }
    let reason = "can approximate only the largest size".into();
    Err(Error::Unsupported { algorithm, reason, instead: "auto or cunningham" })
}

fn approximate(instance: &Instance, epsilon: f64) -> Result<Outcome, Error> {
    let mut set = CommonSet::new(instance.matroids, &[]);
    if !set.extend_greedily(0..instance.len(), instance.watch) {
        return Ok(Outcome { set: set.members(), ..Outcome::default() });
    }
    let mut layers = Layers::new(instance.len());
    let has_short_path = layers.build(&mut set, &Whole, Depth::NearestSink(3));
    let mut partial = PartialAugmentingSet::new(instance.matroids, set.members(), &layers);
    if has_short_path {
        let most_rounds = epsilon.recip().ceil() as usize;
        for round in 1.. {
            let gap = partial.refine()?;
            if gap as f64 <= epsilon * set.len as f64
                || instance.watch.should_stop("refining", round, most_rounds)
            {
                break;
            }
        }
    } else {
        partial.give_up();
    }

    // The two bounds add up to at most three times the answer, plus twice the gap.
    let [blocked, mut still_free] = partial.cover_candidates(instance.len());
    set.states[1].retain_free(&mut still_free);
    let covers = [complement(&blocked, instance.len()), still_free];
    let cover = covers.into_iter().min_by_key(|cover| {
        let [first, second] = instance.matroids;
        rank_of(first, cover) + rank_of(second, &complement(cover, instance.len()))
    });
    Ok(Outcome { set: partial.augment()?, cover, ..Outcome::default() })
}
