//! Views, held against the laws and against their definitions.

use fastrand::Rng;
use matroid_core::*;
use matroid_testkit::{MODEL_KINDS, VIEW_KINDS, check_laws, random_model, random_view};

pub(crate) fn subsets(n: usize) -> Vec<Vec<usize>> {
    (0..1usize << n).map(|mask| (0..n).filter(|e| mask >> e & 1 == 1).collect()).collect()
}

#[test]
fn every_view_of_every_kind_obeys_the_laws() {
    for seed in 0..4 * MODEL_KINDS * VIEW_KINDS {
        let rng = &mut Rng::with_seed(seed as u64);
        let n = [0, 1, 7, 10, 14, 18][rng.usize(..6)];
        let inner = |rng: &mut Rng, n| random_model(rng, seed / VIEW_KINDS, n);
        check_laws(&random_view(rng, seed, n, &inner), seed as u64);
    }
}

#[test]
fn views_of_views_obey_the_laws() {
    for seed in 0..MODEL_KINDS * VIEW_KINDS * VIEW_KINDS {
        let rng = &mut Rng::with_seed(seed as u64);
        let model = |rng: &mut Rng, n| random_model(rng, seed / VIEW_KINDS / VIEW_KINDS, n);
        let inner = |rng: &mut Rng, n| random_view(rng, seed / VIEW_KINDS, n, &model);
        check_laws(&random_view(rng, seed, 10, &inner), seed as u64);
    }
}

#[test]
fn each_view_is_what_its_definition_says() {
    for seed in 0..3 * MODEL_KINDS {
        let rng = &mut Rng::with_seed(seed as u64);
        let inner = random_model(rng, seed, 7);
        let rank = |set: &[usize]| inner.greedy(set).len();
        let mut bases = subsets(7);
        bases.retain(|set| inner.is_independent(set) && set.len() == rank(&[0, 1, 2, 3, 4, 5, 6]));
        let check = |view: &dyn Matroid, name: &str, expected: &dyn Fn(&[usize]) -> bool| {
            for set in subsets(view.ground_size()) {
                assert_eq!(
                    view.is_independent(&set),
                    expected(&set),
                    "{name}, seed {seed}: {set:?}"
                );
            }
            assert!(!view.is_independent(&[view.ground_size()]), "{name}: out of range");
        };
        let through =
            |map: &[usize], set: &[usize]| set.iter().map(|&e| map[e]).collect::<Vec<_>>();

        let (contracted, kept) = ([5, 1], [6, 0, 3, 2]);
        check(&Minor::new(&inner, &contracted, &kept).unwrap(), "minor", &|set| {
            rank(&[&contracted[..], &through(&kept, set)].concat()) == rank(&contracted) + set.len()
        });
        check(&Dual::new(&inner), "dual", &|set| {
            bases.iter().any(|base| set.iter().all(|e| !base.contains(e)))
        });
        let originals = [4, 4, 0, 6, 4, 2, 0];
        check(&ParallelCopies::new(&inner, originals).unwrap(), "copies", &|set| {
            let mut distinct = through(&originals, set);
            distinct.sort_unstable();
            distinct.dedup();
            rank(&distinct) == set.len()
        });
        let pair = Uniform::new(2, 1);
        check(&DirectSum::new([&*inner, &pair]).unwrap(), "sum", &|set| {
            let first: Vec<usize> = set.iter().copied().filter(|&e| e < 7).collect();
            inner.is_independent(&first) && set.len() - first.len() <= 1
        });
        let weights: Vec<i64> = (0..7).map(|_| rng.i64(-1..2)).collect();
        let weight = |set: &Vec<usize>| set.iter().map(|&e| weights[e]).sum::<i64>();
        let best = bases.iter().map(weight).max().unwrap();
        check(&WeightInduced::new(&inner, &weights).unwrap(), "induced", &|set| {
            bases.iter().any(|base| weight(base) == best && set.iter().all(|e| base.contains(e)))
        });
        let capped = Truncation::new(&inner, 2);
        assert!(subsets(7).iter().all(|set| capped.greedy(set).len() == rank(set).min(2)));
    }
}

#[test]
fn views_keep_the_structure_that_makes_solving_fast() {
    const GRAPHIC: usize = 3;
    for (kind, view) in
        [0, 1, 2, GRAPHIC, 7, 8, 9].into_iter().flat_map(|k| (0..6).map(move |v| (k, v)))
    {
        let rng = &mut Rng::with_seed(kind as u64);
        let structure =
            random_view(rng, view, 20, &|rng, n| random_model(rng, kind, n)).structure();
        let stays_a_graph = kind == GRAPHIC && ![1, 2].contains(&view);
        match structure {
            Structure::Graph(_) => assert_eq!(kind, GRAPHIC),
            Structure::Network(network) => {
                assert!(!stays_a_graph && network.is_relaxed() == (kind == GRAPHIC));
            }
            _ => panic!("view {view} of kind {kind} is opaque"),
        }
    }
}

struct Randomised;

impl Matroid for Randomised {
    fn ground_size(&self) -> usize {
        4
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        set.len() <= 2
    }

    fn failure_chance(&self) -> f64 {
        0.125
    }
}

#[test]
fn views_pass_on_the_failure_chance_and_the_cost_of_queries() {
    let views: [&dyn Matroid; 6] = [
        &Minor::contraction(Randomised, &[1]).unwrap(),
        &Truncation::new(Randomised, 1),
        &Dual::new(Randomised),
        &DirectSum::new([Randomised]).unwrap(),
        &ParallelCopies::new(Randomised, [0, 0]).unwrap(),
        &WeightInduced::new(Randomised, &[1, 2, 2, 3]).unwrap(),
    ];
    for view in views {
        assert_eq!(view.failure_chance(), 0.125);
        assert!(view.exchange_state(&[]).asks_oracle());
    }
    assert_eq!(DirectSum::new([Randomised, Randomised]).unwrap().failure_chance(), 0.25);
}

#[test]
fn malformed_views_are_refused() {
    let three = Uniform::new(3, 2);
    let out_of_range = Some(Error::IndexOutOfRange { what: "element", index: 3, len: 3 });
    let repeated = Some(Error::RepeatedElement { element: 1 });
    assert_eq!(Minor::restriction(three, &[3]).err(), out_of_range);
    assert_eq!(Minor::new(three, &[1], &[1]).err(), repeated);
    assert_eq!(ParallelCopies::new(three, [3]).err(), out_of_range);
    let sum = |elements: &[usize]| DirectSum::with_elements([(three, elements.to_vec())]).err();
    assert_eq!((sum(&[0, 1, 3]), sum(&[0, 1, 1])), (out_of_range, repeated));
    assert!(matches!(sum(&[0, 1]), Some(Error::LengthMismatch { .. })));
    assert!(matches!(WeightInduced::new(three, &[1]), Err(Error::LengthMismatch { .. })));
    let huge = Uniform::new(usize::MAX, 1);
    assert!(matches!(DirectSum::new([huge, huge]), Err(Error::TooLarge { .. })));
    assert!(matches!(Minor::restriction(huge, &[0]), Err(Error::TooLarge { .. })));
}
