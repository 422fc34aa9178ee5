//! Greedy on two matroids at once.

use std::cmp::Reverse;

use matroid_core::{Error, Objective, Options, Problem, Size, Solution, Split};

use crate::run::{Instance, Outcome, refuse_epsilon, run};
use crate::search::common_set::CommonSet;

/// Takes elements from the heaviest down, whenever both matroids allow it.
///
/// - **Guarantee:** half the largest size, or half the greatest weight at any size. The
///   certificate proves a bound of at most twice the answer.
/// - **Cost:** a sort and `O(n)` independence queries.
/// - **Source:** Jenkyns 1976; Korte and Hausmann 1978.
///
/// # Errors
/// An invalid problem; [`Error::Unsupported`] for an epsilon, or for any other objective or size.
///
/// ```
/// use matroid_core::{Options, Partition, Problem};
///
/// // A path of three edges with the middle one first.
/// let (left, right) = (Partition::new([1, 0, 1]), Partition::new([0, 0, 1]));
/// let solution = matint_combinatorial::greedy(&Problem::new(&left, &right), &Options::new())?;
/// assert_eq!((solution.weight, solution.bound), (1, 2));
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub fn greedy(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    refuse_epsilon("greedy", options)?;
    match (problem.objective(), problem.competing_size()) {
        (Objective::MaxSize, Size::Largest) | (Objective::MaxWeight, Size::Any) => {
            run("greedy", problem, options, |instance| Ok(scan(instance)))
        }
        _ => Err(Error::Unsupported {
            algorithm: "greedy",
            reason: "serves only the largest size, and the greatest weight at any size".into(),
            instead: "auto or frank",
        }),
    }
}

fn scan(instance: &Instance) -> Outcome {
    let n = instance.len();
    let gain = |element: usize| instance.gains.map_or(1, |gains| gains[element]);
    let mut order: Vec<usize> = (0..n).filter(|&element| gain(element) > 0).collect();
    order.sort_by_key(|&element| Reverse(gain(element)));

    // What a matroid rejects is spanned by heavier members, so it can bear that whole weight.
    let mut shares = [vec![0; n], vec![0; n]];
    let mut set = CommonSet::new(instance.matroids, &[]);
    for (done, &element) in order.iter().enumerate() {
        if instance.watch.should_stop("scanning", done, order.len()) {
            return Outcome { set: set.members(), ..Outcome::default() };
        }
        let objector = set.states.iter_mut().position(|state| !state.is_free(element));
        if objector.is_none() {
            set.augment(&[element]);
        }
        shares[objector.unwrap_or(0)][element] = gain(element).into();
    }
    let [w1, w2] = shares;
    let (cover, split) = match instance.gains {
        None => (Some((0..n).filter(|&element| w1[element] > 0).collect()), None),
        Some(_) => (None, Some(Split::new(1, w1, w2))),
    };
    Outcome { set: set.members(), cover, split, ..Outcome::default() }
}
