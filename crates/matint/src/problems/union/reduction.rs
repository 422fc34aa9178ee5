//! Matroid union as an intersection.

use matroid_core::{DirectSum, Error, Matroid, Options, Partition, Problem, Watch};

/// The reduction holds every element once for each part.
const MAX_COPIES: usize = 1 << 25;

pub(super) struct Found {
    pub(super) parts: Vec<Vec<usize>>,
    /// As in [`Packing`](super::Packing). Without gains they are 0 or 1, at scale 1.
    pub(super) prices: Vec<i128>,
    pub(super) scale: i128,
    pub(super) stopped: bool,
}

/// Starts the clock for a union, which is always exact.
pub(super) fn start<'a>(matroid: &dyn Matroid, options: &Options<'a>) -> Result<Watch<'a>, Error> {
    Problem::new(matroid, matroid).validate()?;
    if options.epsilon.is_some() {
        let (reason, instead) = ("takes no epsilon".into(), "a time limit for an early answer");
        return Err(Error::Unsupported { algorithm: "matroid union", reason, instead });
    }
    Ok(Watch::start(options))
}

/// `count` disjoint independent sets of the greatest gain, or size, in the time that is left.
pub(super) fn solve(
    matroid: &dyn Matroid,
    count: usize,
    gains: Option<&[i64]>,
    options: &Options,
    watch: &Watch,
) -> Result<Found, Error> {
    let n = matroid.ground_size();
    let copies = n.saturating_mul(count);
    if copies > MAX_COPIES {
        let what = "pairs of an element and a part";
        return Err(Error::TooLarge { what, found: copies, limit: MAX_COPIES });
    }
    let in_parts = DirectSum::new(std::iter::repeat_n(matroid, count))?;
    let once_each = Partition::from_indices((0..copies).map(|copy| copy % n), vec![1; n])?;
    let gains = gains.map(|gains| gains.repeat(count));
    let mut problem = Problem::new(&in_parts, &once_each);
    if let Some(gains) = &gains {
        problem = problem.maximize(gains);
    }
    let mut options = *options;
    options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(watch.elapsed()));
    options.warm_start = None;
    let solution = matint_combinatorial::solve(&problem, &options)?;

    let mut parts = vec![Vec::new(); count];
    solution.elements.iter().for_each(|&copy| parts[copy / n].push(copy % n));
    // An element's price is the most that `once_each` is charged for any copy of it.
    let (mut prices, mut scale) = (vec![0; n], 1);
    if let Some(split) = solution.certificate.split.filter(|_| gains.is_some()) {
        scale = split.scale;
        for (copy, share) in split.w2.into_iter().enumerate() {
            prices[copy % n] = share.max(prices[copy % n]);
        }
    } else {
        let mut covered = vec![0; n];
        solution.certificate.cover.iter().flatten().for_each(|&copy| covered[copy % n] += 1);
        prices = covered.into_iter().map(|covered| i128::from(covered < count)).collect();
    }
    Ok(Found { parts, prices, scale, stopped: solution.stopped })
}
