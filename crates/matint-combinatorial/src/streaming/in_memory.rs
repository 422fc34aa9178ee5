//! The streaming algorithm on a problem that is already in memory.

use std::convert::Infallible;

use matroid_core::{Certificate, Error, ExchangeState, Matroid, Options, Problem, Solution};

use super::{ItemMatroid, NAME, StreamError, reopen, rounds};
use crate::run::{broken_axioms, prepare};
use crate::terao::{epsilon, refuse_other_objectives};

/// [`streaming::solve`](super::solve) on the elements of a problem, read in order of index.
///
/// - **Guarantee:** `2/3 − ε` of the largest size, and the size that [`terao`](crate::terao())
///   finds. It states a bound but gives no certificate, so it never claims to be optimal.
/// - **Cost:** at most `2⌈1/ε⌉` passes, and `O(n/ε)` independence queries.
/// - **Source:** section 6 of Terao's paper.
///
/// # Errors
/// As [`terao`](crate::terao()).
///
/// ```
/// use matroid_core::{Options, Partition, Problem};
///
/// let (left, right) = (Partition::new([1, 0, 1]), Partition::new([0, 0, 1]));
/// let problem = Problem::new(&left, &right);
/// let solution = matint_combinatorial::terao_streaming(&problem, &Options::new())?;
/// assert_eq!((solution.elements, solution.stats.passes), (vec![1, 2], Some(4)));
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub fn terao_streaming(problem: &Problem, options: &Options) -> Result<Solution, Error> {
    refuse_other_objectives(NAME, problem)?;
    let epsilon = epsilon(NAME, options)?;
    prepare(NAME, problem, options, |run| {
        let elements = reopen(|| Ok::<_, Infallible>((0..run.instance.len()).map(Ok)));
        let [mut first, mut second] = run
            .instance
            .matroids
            .map(|matroid| ByIndex { matroid, state: matroid.exchange_state(&[]) });
        let selection = rounds::run(elements, &mut first, &mut second, epsilon, run.instance.watch);
        let streamed = match selection {
            Ok(selection) => selection.to_solution(),
            Err(StreamError::Solver(error)) => return Err(error),
            Err(error) => unreachable!("a range of indices is the same each time: {error}"),
        };
        if !run.instance.matroids.iter().all(|matroid| matroid.is_independent(&streamed.elements)) {
            return Err(broken_axioms("a set of free elements is dependent"));
        }
        let forced = problem.forced_in();
        let elements = [&run.lift(streamed.elements)[..], forced].concat();
        let mut solution = Solution::tight(problem, elements, Certificate::default());
        solution.algorithm = streamed.algorithm;
        solution.bound = streamed.bound + forced.len() as i128;
        (solution.optimal, solution.stopped, solution.stats) =
            (false, streamed.stopped, streamed.stats);
        run.record_cost(&mut solution.stats);
        Ok(solution)
    })
}

struct ByIndex<'a> {
    matroid: &'a dyn Matroid,
    state: Box<dyn ExchangeState + 'a>,
}

impl ItemMatroid<usize> for ByIndex<'_> {
    fn clear(&mut self) {
        self.state = self.matroid.exchange_state(&[]);
    }

    fn is_free(&mut self, &element: &usize) -> bool {
        self.state.is_free(element)
    }

    fn insert(&mut self, &element: &usize) {
        self.state.insert(element);
    }
}
