//! Seeded random laminar, transversal and quota matroids, and views of any matroid.

use fastrand::Rng;
use matroid_core::{
    DirectSum, Dual, Laminar, Matroid, Minor, ParallelCopies, Quota, Transversal, Truncation,
    WeightInduced,
};

use crate::{KINDS, random_matroid};

/// The number of kinds that [`random_model`] makes.
pub const MODEL_KINDS: usize = KINDS + 3;

/// The number of kinds that [`random_view`] makes.
pub const VIEW_KINDS: usize = 6;

/// Makes a random matroid with the given number of elements.
pub type Maker<'a> = &'a dyn Fn(&mut Rng, usize) -> Box<dyn Matroid>;

/// Random nested sets with their capacities, in no order. Some are empty or equal.
pub fn random_nested_sets(rng: &mut Rng, n: usize) -> Vec<(Vec<usize>, usize)> {
    let (mut sets, mut pending) = (Vec::new(), vec![shuffled(rng, n)]);
    while let Some(mut set) = pending.pop() {
        if rng.u8(..4) > 0 {
            let capacity = rng.usize(set.len() / 4..=set.len() * 2 / 3 + 1);
            sets.push((set.clone(), capacity));
        }
        if set.len() > 1 {
            pending.extend([set.split_off(rng.usize(..set.len())), set]);
        }
    }
    rng.shuffle(&mut sets);
    sets
}

fn shuffled(rng: &mut Rng, n: usize) -> Vec<usize> {
    let mut elements: Vec<usize> = (0..n).collect();
    rng.shuffle(&mut elements);
    elements
}

/// The kinds of [`random_matroid`], then laminar, transversal and quota.
pub fn random_model(rng: &mut Rng, kind: usize, n: usize) -> Box<dyn Matroid> {
    match (kind % MODEL_KINDS).checked_sub(KINDS) {
        None => random_matroid(rng, kind % MODEL_KINDS, n),
        Some(0) => Box::new(Laminar::new(n, random_nested_sets(rng, n)).expect("the sets nest")),
        Some(1) => {
            let items = rng.usize(1..=n + 1);
            let list = |_| (0..rng.usize(..4)).map(|_| rng.usize(..items)).collect::<Vec<_>>();
            Box::new(Transversal::new((0..n).map(list)))
        }
        Some(_) => {
            // The quotas are drawn around one selection, so they can be met.
            let (groups, rank) = (rng.usize(1..6), rng.usize(..=n * 2 / 3));
            let labels: Vec<usize> = (0..n).map(|_| rng.usize(..groups)).collect();
            let quotas = (0..groups).map(|group| {
                let count = labels[..rank].iter().filter(|&&label| label == group).count();
                (group, rng.usize(..=count)..=count + rng.usize(..3))
            });
            Box::new(Quota::new(labels.iter().copied(), rank, quotas).expect("a selection exists"))
        }
    }
}

/// A view with `n` elements, of kind `kind % VIEW_KINDS`, of matroids that `inner` makes: minor,
/// truncation, dual, direct sum, parallel copies or weight-induced.
pub fn random_view(rng: &mut Rng, kind: usize, n: usize, inner: Maker) -> Box<dyn Matroid> {
    match kind % VIEW_KINDS {
        0 => {
            let extra = rng.usize(..5);
            let order = shuffled(rng, n + extra);
            let contracted = &order[n + extra / 3..];
            Box::new(Minor::new(inner(rng, n + extra), contracted, &order[..n]).expect("disjoint"))
        }
        1 => Box::new(Truncation::new(inner(rng, n), rng.usize(..=n / 2))),
        2 => Box::new(Dual::new(inner(rng, n))),
        3 => {
            let mut first = shuffled(rng, n);
            let second = first.split_off(rng.usize(..=n));
            let parts = [first, second].map(|elements| (inner(rng, elements.len()), elements));
            Box::new(DirectSum::with_elements(parts).expect("each element is placed once"))
        }
        4 => {
            let len = n * 2 / 3 + 1;
            let originals: Vec<usize> = (0..n).map(|_| rng.usize(..len)).collect();
            Box::new(ParallelCopies::new(inner(rng, len), originals).expect("in range"))
        }
        _ => {
            let weights: Vec<i8> = (0..n).map(|_| rng.i8(-1..2)).collect();
            Box::new(WeightInduced::new(inner(rng, n), &weights).expect("one weight each"))
        }
    }
}
