//! Closures as matroids.

use std::fmt::{self, Debug};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::access::extensions_in_turn;
use crate::{Matroid, RankOracle};

/// A batch that looks shorter than this is not worth waking other threads for.
const PARALLEL_BATCH: Duration = Duration::from_micros(200);

/// The matroid on `0..ground_size` whose independent sets the closure accepts.
///
/// Batches of slow queries run on the caller's rayon pool. The answers, and the number of
/// queries, are the same at any thread count.
///
/// ```
/// use matroid_core::{Matroid, from_fn};
///
/// let at_most_two = from_fn(5, |set| set.len() <= 2);
/// assert!(at_most_two.is_independent(&[0, 4]));
/// ```
pub fn from_fn<F>(ground_size: usize, is_independent: F) -> impl Matroid + Debug + use<F>
where
    F: Fn(&[usize]) -> bool + Sync,
{
    Parallel(Independence { ground_size, is_independent })
}

/// Like [`from_fn`], for a closure that is not `Sync`. Every query runs on the calling thread.
pub fn from_local_fn<F>(ground_size: usize, is_independent: F) -> impl Matroid + Debug + use<F>
where
    F: Fn(&[usize]) -> bool,
{
    Independence { ground_size, is_independent }
}

/// The matroid on `0..ground_size` with the given rank function.
///
/// A rank oracle finds exchanges in far fewer queries than an independence oracle.
///
/// ```
/// use matroid_core::{Matroid, from_rank_fn};
///
/// let at_most_two = from_rank_fn(5, |set| set.len().min(2));
/// assert!(!at_most_two.is_independent(&[0, 1, 4]));
/// ```
pub fn from_rank_fn<F>(ground_size: usize, rank: F) -> impl Matroid + Debug + use<F>
where
    F: Fn(&[usize]) -> usize + Sync,
{
    Parallel(Rank { ground_size, rank })
}

struct Independence<F> {
    ground_size: usize,
    is_independent: F,
}

impl<F: Fn(&[usize]) -> bool> Matroid for Independence<F> {
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        (self.is_independent)(set)
    }
}

impl<F> Debug for Independence<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "independence oracle on {} elements", self.ground_size)
    }
}

struct Rank<F> {
    ground_size: usize,
    rank: F,
}

impl<F> Debug for Rank<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rank oracle on {} elements", self.ground_size)
    }
}

impl<F: Fn(&[usize]) -> usize> Matroid for Rank<F> {
    fn ground_size(&self) -> usize {
        self.ground_size
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        (self.rank)(set) == set.len()
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        Some(self)
    }
}

impl<F: Fn(&[usize]) -> usize> RankOracle for Rank<F> {
    fn rank(&self, set: &[usize]) -> usize {
        (self.rank)(set)
    }
}

#[derive(Debug)]
struct Parallel<M>(M);

impl<M: Matroid + Sync> Matroid for Parallel<M> {
    fn ground_size(&self) -> usize {
        self.0.ground_size()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        self.0.is_independent(set)
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        self.0.rank_oracle()
    }

    fn extensions(&self, base: &[usize], candidates: &[usize]) -> Vec<bool> {
        let (probe, rest) = candidates.split_at(candidates.len().min(1));
        let started = Instant::now();
        let mut answers = extensions_in_turn(&self.0, base, probe);
        let expected = started.elapsed().saturating_mul(rest.len() as u32);
        if rest.len() < 2 || expected < PARALLEL_BATCH {
            answers.extend(extensions_in_turn(&self.0, base, rest));
        } else {
            let chunk = rest.len().div_ceil(4 * rayon::current_num_threads());
            let chunks = rest.par_chunks(chunk);
            answers
                .par_extend(chunks.flat_map_iter(|part| extensions_in_turn(&self.0, base, part)));
        }
        answers
    }
}
