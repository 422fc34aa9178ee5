//! What an earlier solution can tell the solver.

use matroid_core::{Error, Matroid, Problem, Solution};

/// Larger shares than any solver here writes; sums of them could overflow.
const SHARE_LIMIT: i128 = 1 << 100;

/// A common independent set of the instance, and perhaps the shares that made it optimal.
pub(super) struct Hint {
    pub(super) set: Vec<usize>,
    shares: Option<[Vec<i128>; 2]>,
}

impl Hint {
    /// Checks `earlier` against the caller's matroids, and restates it for the `open` elements.
    pub(super) fn new(
        earlier: &Solution,
        problem: &Problem,
        open: Option<&[usize]>,
    ) -> Result<Self, Error> {
        check(earlier, problem).map_err(|reason| Error::InvalidWarmStart { reason })?;
        let shares = earlier.certificate.split.as_ref().map(|split| {
            [&split.w1, &split.w2].map(|shares| match (open, split.scale) {
                (None, 1) => shares.clone(),
                (None, scale) => shares.iter().map(|share| share / scale).collect(),
                (Some(open), scale) => {
                    open.iter().map(|&element| shares[element] / scale).collect()
                }
            })
        });
        let Some(open) = open else { return Ok(Self { set: earlier.elements.clone(), shares }) };

        let still_open = earlier.elements.iter().filter(|e| open.binary_search(e).is_ok());
        let mut set: Vec<usize> = problem.forced_in().iter().chain(still_open).copied().collect();
        for matroid in problem.matroids() {
            set = matroid.greedy(&set);
        }
        Ok(Self { set: set.iter().filter_map(|e| open.binary_search(e).ok()).collect(), shares })
    }

    pub(super) fn swap_sides(&mut self) {
        self.shares.iter_mut().for_each(|shares| shares.reverse());
    }

    /// The second matroid's earlier shares, moved so that the set's least one is not negative.
    pub(super) fn prices(
        &self,
        second: &dyn Matroid,
        _weight: impl Fn(usize) -> i128,
    ) -> Vec<i128> {
        let Some([_, shares]) = &self.shares else { return vec![0; second.ground_size()] };
        let floor = self.set.iter().map(|&member| shares[member]).min().unwrap_or(0).min(0);
        shares.iter().map(|share| share - floor).collect()
    }
}

fn check(earlier: &Solution, problem: &Problem) -> Result<(), String> {
    let n = problem.matroids()[0].ground_size();
    let mut seen = vec![false; n];
    for &element in &earlier.elements {
        match seen.get_mut(element) {
            None => return Err(format!("it holds element {element}, and there are only {n}")),
            Some(true) => return Err(format!("it lists element {element} twice")),
            Some(seen) => *seen = true,
        }
    }
    if let Some(side) = problem.matroids().iter().position(|m| !m.is_independent(&earlier.elements))
    {
        return Err(format!("its set is dependent in matroid {}", side + 1));
    }
    let Some(split) = &earlier.certificate.split else { return Ok(()) };
    if split.w1.len() != n || split.w2.len() != n {
        return Err(format!("its split does not have {n} shares for each matroid"));
    }
    let in_range = |share: &i128| (-SHARE_LIMIT..=SHARE_LIMIT).contains(share);
    if split.scale < 1 || !split.w1.iter().chain(&split.w2).all(in_range) {
        return Err("its split has a scale below 1 or a share beyond 2^100".into());
    }
    Ok(())
}
