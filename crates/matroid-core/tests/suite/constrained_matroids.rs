//! Laminar, transversal and quota matroids, held against their definitions.

use std::collections::HashSet;

use fastrand::Rng;
use matroid_core::*;
use matroid_testkit::{KINDS, check_laws, random_model, random_nested_sets};

use crate::views::subsets;

#[test]
fn they_obey_the_laws_and_give_exact_networks() {
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let n = [0, 1, 6, 12, 20, 30][rng.usize(..6)];
        let matroid = random_model(rng, KINDS + seed as usize % 3, n);
        check_laws(&matroid, seed);
        assert!(matches!(matroid.structure(), Structure::Network(n) if !n.is_relaxed()));
    }
}

#[test]
fn laminar_sets_are_independent_when_within_every_capacity() {
    for seed in 0..40 {
        let sets = random_nested_sets(&mut Rng::with_seed(seed), 8);
        let laminar = Laminar::new(8, sets.clone()).unwrap();
        for set in subsets(8) {
            let taken = |nested: &[usize]| set.iter().filter(|e| nested.contains(e)).count();
            let within = sets.iter().all(|(nested, capacity)| taken(nested) <= *capacity);
            assert_eq!(laminar.is_independent(&set), within, "{sets:?}: {set:?}");
        }
    }
}

#[test]
fn a_family_is_refused_exactly_when_two_sets_cross_and_those_are_named() {
    let all = subsets(5);
    let within = |a: &[usize], b: &[usize]| a.iter().all(|e| b.contains(e));
    let cross = |a: &[usize], b: &[usize]| {
        a.iter().any(|e| b.contains(e)) && !within(a, b) && !within(b, a)
    };
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let sets: Vec<_> = (0..3).map(|_| rng.choice(&all).unwrap()).collect();
        match Laminar::new(5, sets.iter().map(|&set| (set, rng.usize(..4)))) {
            Ok(_) => assert!(sets.iter().all(|a| sets.iter().all(|b| !cross(a, b)))),
            Err(Error::CrossingSets { first, second, element }) => {
                assert!(cross(sets[first], sets[second]));
                assert!(sets[first].contains(&element) && sets[second].contains(&element));
            }
            Err(other) => panic!("{other}"),
        }
    }
}

#[test]
fn malformed_laminar_input_is_refused() {
    assert_eq!(Laminar::new(2, [([1, 1], 1)]).err(), Some(Error::RepeatedElement { element: 1 }));
    assert!(matches!(Laminar::new(2, [([2], 1)]), Err(Error::IndexOutOfRange { index: 2, .. })));
    assert!(matches!(Laminar::new(usize::MAX, [([0], 1)]), Err(Error::TooLarge { .. })));
    let columns = |labels: &[&str]| {
        Laminar::from_columns(labels.iter().map(|column| Partition::new(column.chars()))).err()
    };
    assert_eq!(columns(&["abc", "xxx", "ppq"]), None);
    let crossing = Error::CrossingColumns { first: 1, second: 2, element: 1 };
    assert_eq!(columns(&["xxx", "aab", "pqq"]), Some(crossing));
    assert!(matches!(columns(&["aab", "pq"]), Some(Error::LengthMismatch { .. })));
}

#[test]
fn deep_nesting_and_long_paths_need_no_stack() {
    let run = || {
        let prefixes: Vec<usize> = (0..2_000).collect();
        let chain = Laminar::new(2_000, (1..=1_000).map(|i| (&prefixes[..2 * i], i))).unwrap();
        assert_eq!(chain.greedy(&prefixes).len(), 1_000);
        let n = 100_000;
        let path = Transversal::new((0..n).map(|e| vec![e, e + 1]).chain([vec![0]]));
        let all: Vec<usize> = (0..=n).collect();
        assert_eq!(path.assignment(&all).unwrap()[..n], vec![1; n]);
        let Structure::Network(left) = Minor::new(&path, &all[1..], &[0]).unwrap().structure()
        else {
            panic!("a minor of a network is a network");
        };
        assert_eq!(left.drains().sum::<usize>(), 1);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn transversal_sets_are_independent_when_halls_condition_holds() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let lists: Vec<Vec<u8>> =
            (0..7).map(|_| (0..rng.u8(..4)).map(|_| rng.u8(..5)).collect()).collect();
        let transversal = Transversal::new(&lists);
        for set in subsets(7) {
            let has_enough = |part: &Vec<usize>| {
                part.iter().flat_map(|&i| &lists[set[i]]).collect::<HashSet<_>>().len()
                    >= part.len()
            };
            let hall = subsets(set.len()).iter().all(has_enough);
            assert_eq!(transversal.is_independent(&set), hall, "{lists:?}: {set:?}");
            let distinct_items = transversal.assignment(&set).map(|positions| {
                set.iter().zip(positions).map(|(&e, i)| lists[e][i]).collect::<HashSet<_>>().len()
            });
            assert_eq!(distinct_items, hall.then_some(set.len()));
        }
    }
}

#[test]
fn quota_sets_are_the_subsets_of_fair_selections() {
    let mut feasible = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let labels: Vec<usize> = (0..7).map(|_| rng.usize(..3)).collect();
        let quotas: Vec<_> = (0..3).map(|g| (g, rng.usize(..3)..=rng.usize(1..5))).collect();
        let rank = rng.usize(2..6);
        let mut fair = subsets(7);
        fair.retain(|set| {
            let count = |group| set.iter().filter(|&&e| labels[e] == group).count();
            set.len() == rank && quotas.iter().all(|(group, quota)| quota.contains(&count(*group)))
        });
        let quota = Quota::new(labels, rank, quotas);
        assert_eq!(quota.is_ok(), !fair.is_empty(), "seed {seed}");
        if let Ok(quota) = quota {
            feasible += 1;
            for set in subsets(7) {
                let extends = fair.iter().any(|base| set.iter().all(|e| base.contains(e)));
                assert_eq!(quota.is_independent(&set), extends, "seed {seed}: {set:?}");
            }
        }
    }
    assert!(feasible > 50);
}

#[test]
fn infeasible_quotas_name_the_group() {
    let blamed = |rank, quotas: &[(char, usize, usize)]| {
        let quotas = quotas.iter().map(|&(group, lower, upper)| (group, lower..=upper));
        match Quota::new("aaabb".chars(), rank, quotas) {
            Err(Error::InfeasibleQuota { group, .. }) => group,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(blamed(4, &[('b', 3, 9)]).unwrap(), "b");
    assert_eq!(blamed(4, &[('a', 2, 1)]).unwrap(), "a");
    assert_eq!(blamed(4, &[('z', 1, 1)]).unwrap(), "z");
    assert_eq!(blamed(3, &[('a', 2, 3), ('b', 2, 2)]).unwrap(), "b");
    assert_eq!(blamed(usize::MAX, &[('a', usize::MAX, usize::MAX)]).unwrap(), "a");
    assert_eq!(blamed(4, &[('a', 0, 1)]), None);
}
