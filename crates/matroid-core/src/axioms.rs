//! A check that an oracle describes a matroid.

use crate::Matroid;
use crate::error::MAX_COUNT;

/// Ground sets up to this size are checked on every subset.
const EXHAUSTIVE_LIMIT: usize = 12;
const SAMPLED_ROUNDS: usize = 64;

/// Sets on which an oracle breaks the matroid axioms.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AxiomViolation {
    /// The empty set is dependent.
    #[error("the empty set is dependent")]
    EmptySetDependent,
    /// An independent set has a dependent subset.
    #[error("{set:?} is independent but its subset {subset:?} is not")]
    DependentSubset {
        /// The independent set.
        set: Vec<usize>,
        /// The dependent subset.
        subset: Vec<usize>,
    },
    /// An independent set cannot grow from a larger one.
    #[error(
        "{smaller:?} and {larger:?} are independent, but no element of the second extends the first"
    )]
    NoAugmentation {
        /// The set that cannot grow.
        smaller: Vec<usize>,
        /// The larger set.
        larger: Vec<usize>,
    },
    /// The rank oracle disagrees with the independence oracle.
    #[error("the rank oracle gives {set:?} rank {claimed}, but its rank is {actual}")]
    WrongRank {
        /// The set.
        set: Vec<usize>,
        /// The rank oracle's answer.
        claimed: usize,
        /// The size of its maximal independent subsets.
        actual: usize,
    },
    /// The ground set is larger than any solver takes, so nothing was checked.
    #[error("{found} elements is more than the limit of {limit}")]
    TooLarge {
        /// The number of elements.
        found: usize,
        /// The largest number allowed.
        limit: usize,
    },
}

/// Looks for a breach of the matroid axioms.
///
/// Up to 12 elements the check is complete. Beyond that it tries 64 seeded subsets, at about
/// `3n` queries each, so passing is evidence and not proof.
///
/// # Errors
/// The first violation found, with the sets that show it.
///
/// ```
/// use matroid_core::{check_axioms, from_fn};
///
/// // A knapsack is not a matroid.
/// let knapsack = from_fn(3, |set| set.iter().map(|&e| [2, 1, 1][e]).sum::<u32>() <= 2);
/// assert!(check_axioms(&knapsack, 0).is_err());
/// ```
pub fn check_axioms(matroid: &dyn Matroid, seed: u64) -> Result<(), AxiomViolation> {
    if !matroid.is_independent(&[]) {
        return Err(AxiomViolation::EmptySetDependent);
    }
    match matroid.ground_size() {
        0..=EXHAUSTIVE_LIMIT => check_every_subset(matroid),
        found if found > MAX_COUNT => Err(AxiomViolation::TooLarge { found, limit: MAX_COUNT }),
        _ => check_samples(matroid, seed),
    }
}

fn check_every_subset(matroid: &dyn Matroid) -> Result<(), AxiomViolation> {
    let n = matroid.ground_size();
    let members = |mask: usize| (0..n).filter(|e| mask >> e & 1 == 1).collect::<Vec<_>>();
    let independent: Vec<bool> = (0..1 << n).map(|m| matroid.is_independent(&members(m))).collect();

    // A largest independent subset of every set, from those of its subsets.
    let mut largest: Vec<usize> = (0..1 << n).collect();
    for mask in 1..1 << n {
        let mut subsets = members(mask).into_iter().map(|e| mask ^ 1 << e);
        if !independent[mask] {
            let candidates = subsets.map(|subset| largest[subset]);
            largest[mask] = candidates.max_by_key(|set| set.count_ones()).unwrap_or(0);
        } else if let Some(subset) = subsets.find(|&subset| !independent[subset]) {
            let (set, subset) = (members(mask), members(subset));
            return Err(AxiomViolation::DependentSubset { set, subset });
        }
    }
    for mask in (0..1usize << n).filter(|&mask| independent[mask]) {
        let span = (0..n).filter(|e| !independent[mask | 1 << e]).fold(mask, |m, e| m | 1 << e);
        if largest[span].count_ones() > mask.count_ones() {
            let (smaller, larger) = (members(mask), members(largest[span]));
            return Err(AxiomViolation::NoAugmentation { smaller, larger });
        }
    }
    (0..1 << n).try_for_each(|m| check_rank(matroid, members(m), largest[m].count_ones() as usize))
}

fn check_samples(matroid: &dyn Matroid, seed: u64) -> Result<(), AxiomViolation> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut elements: Vec<usize> = (0..matroid.ground_size()).collect();
    for _ in 0..SAMPLED_ROUNDS {
        rng.shuffle(&mut elements);
        let mut sample = elements[..rng.usize(1..=elements.len())].to_vec();
        let mut smaller = maximal_subset(matroid, &sample)?;
        rng.shuffle(&mut sample);
        let mut larger = maximal_subset(matroid, &sample)?;
        if smaller.len() > larger.len() {
            std::mem::swap(&mut smaller, &mut larger);
        }
        if smaller.len() < larger.len() {
            return Err(AxiomViolation::NoAugmentation { smaller, larger });
        }
        if !larger.is_empty() {
            let mut subset = larger.clone();
            subset.swap_remove(rng.usize(..larger.len()));
            if !matroid.is_independent(&subset) {
                return Err(AxiomViolation::DependentSubset { set: larger, subset });
            }
        }
        check_rank(matroid, sample, larger.len())?;
    }
    Ok(())
}

/// Greedy on the bare oracle. A rejected element that fits later shows a dependent subset.
fn maximal_subset(matroid: &dyn Matroid, order: &[usize]) -> Result<Vec<usize>, AxiomViolation> {
    let mut chosen = Vec::new();
    let mut rejected = Vec::new();
    for &element in order {
        chosen.push(element);
        if !matroid.is_independent(&chosen) {
            chosen.pop();
            rejected.push((element, chosen.len()));
        }
    }
    for (element, held) in rejected {
        chosen.push(element);
        if matroid.is_independent(&chosen) {
            let subset = [&chosen[..held], &[element]].concat();
            return Err(AxiomViolation::DependentSubset { set: chosen, subset });
        }
        chosen.pop();
    }
    Ok(chosen)
}

fn check_rank(matroid: &dyn Matroid, set: Vec<usize>, actual: usize) -> Result<(), AxiomViolation> {
    match matroid.rank_oracle().map(|oracle| oracle.rank(&set)) {
        Some(claimed) if claimed != actual => {
            Err(AxiomViolation::WrongRank { set, claimed, actual })
        }
        _ => Ok(()),
    }
}
