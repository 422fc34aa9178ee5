//! The reductions, against brute force on each problem's own definition.

use std::collections::HashSet;

use fastrand::Rng;
use matint::*;
use matroid_testkit::random_weights;

use crate::all_pairs::any_matroid;
use crate::{best_weight, goals, subsets};

fn distinct(items: impl ExactSizeIterator<Item = usize>) -> bool {
    items.len() == items.collect::<HashSet<_>>().len()
}

fn random_pairs(rng: &mut Rng, n: usize, ends: usize) -> Vec<(usize, usize)> {
    (0..n).map(|_| (rng.usize(..ends), rng.usize(..ends))).collect()
}

/// Holds an answer against the best of the sets of `items` that `allowed` accepts.
fn check<T: Copy + PartialEq + std::fmt::Debug, A: Matroid, B: Matroid>(
    answer: Answer<T, A, B>,
    items: &[T],
    goal: Goal,
    allowed: impl Fn(&[T]) -> bool,
) {
    let pick = |set: &[usize]| set.iter().map(|&e| items[e]).collect::<Vec<_>>();
    let best = best_weight(goal, subsets(items.len()).filter(|set| allowed(&pick(set))));
    assert_eq!(answer.solution.weight, best, "{items:?}, {goal:?}");
    assert_eq!(answer.chosen, pick(&answer.solution.elements));
    assert!(allowed(&answer.chosen) && answer.verify().unwrap().optimal);
}

fn is_matching(edges: &[(usize, usize)]) -> bool {
    distinct(edges.iter().map(|edge| edge.0)) && distinct(edges.iter().map(|edge| edge.1))
}

#[test]
fn matchings_and_independent_assignments_are_best() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed as u64);
        let (edges, weights) = (random_pairs(rng, seed % 10, 5), random_weights(rng, seed % 10));
        let (left, right) = (any_matroid(rng, seed, 5), any_matroid(rng, seed / 3, 5));
        for goal in goals(&weights) {
            let answer = bipartite_matching(edges.clone(), goal, &Options::new());
            check(answer.unwrap(), &edges, goal, is_matching);
            let answer =
                independent_assignment(&left, &right, edges.clone(), goal, &Options::new());
            check(answer.unwrap(), &edges, goal, |chosen| {
                let (lefts, rights): (Vec<_>, Vec<_>) = chosen.iter().copied().unzip();
                is_matching(chosen) && left.is_independent(&lefts) && right.is_independent(&rights)
            });
        }
    }
}

#[test]
fn assignments_are_cheapest_in_every_shape() {
    for (seed, (rows, columns)) in (0..4).flat_map(|r| (0..4).map(move |c| (r, c))).enumerate() {
        let rng = &mut Rng::with_seed(seed as u64);
        let table: Vec<Vec<i64>> = (0..rows).map(|_| random_weights(rng, columns)).collect();
        let cells: Vec<_> = (0..rows * columns).map(|i| (i / columns, i % columns)).collect();
        let answer = assignment(&table, &Options::new()).unwrap();
        check(answer, &cells, Goal::Cheapest(&table.concat()), is_matching);
    }
    let ragged = assignment(&[vec![1, 2], vec![3]], &Options::new());
    assert!(matches!(ragged, Err(Error::LengthMismatch { expected: 2, found: 1, .. })));
}

#[test]
fn rainbow_forests_are_best() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let edges: Vec<_> = (0..9).map(|_| (rng.u8(..6), rng.u8(..6), rng.usize(..5))).collect();
        let weights = random_weights(rng, 9);
        for goal in goals(&weights) {
            let answer = rainbow_forest(edges.clone(), goal, &Options::new()).unwrap();
            check(answer, &edges, goal, |chosen| {
                let graph = Graphic::new(chosen.iter().map(|edge| (edge.0, edge.1)));
                graph.is_independent(&(0..chosen.len()).collect::<Vec<_>>())
                    && distinct(chosen.iter().map(|edge| edge.2))
            });
        }
    }
}

fn reached_from_zero(arcs: &[(usize, usize)]) -> HashSet<usize> {
    let mut reached = HashSet::from([0]);
    for (tail, head) in arcs.repeat(arcs.len()) {
        if reached.contains(&tail) {
            reached.insert(head);
        }
    }
    reached
}

#[test]
fn arborescences_are_cheapest_or_an_unreachable_vertex_is_named() {
    let mut outcomes = [0, 0];
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let (arcs, costs) = (random_pairs(rng, 10, 5), random_weights(rng, 10));
        let reached = reached_from_zero(&arcs);
        let spans = arcs.iter().all(|(tail, _)| reached.contains(tail));
        outcomes[usize::from(spans)] += 1;
        match min_arborescence(0, arcs.clone(), &costs, &Options::new()) {
            Ok(answer) if spans => check(answer, &arcs, Goal::Cheapest(&costs), |chosen| {
                chosen.len() + 1 == reached.len() && reached_from_zero(chosen) == reached
            }),
            Err(Error::Unreachable { vertex }) => {
                assert!(!reached.contains(&vertex.parse().unwrap()))
            }
            other => panic!("seed {seed}: {other:?}"),
        }
    }
    assert!(outcomes.iter().all(|&count| count > 20));
}

#[test]
fn input_that_does_not_fit_is_refused() {
    let options = Options::new();
    let too_few = bipartite_matching([(0, 0), (1, 1)], Goal::Heaviest(&[1]), &options);
    assert!(matches!(too_few, Err(Error::LengthMismatch { expected: 2, found: 1, .. })));
    let pair = Uniform::new(2, 2);
    let stray = independent_assignment(pair, pair, [(0, 2)], Goal::Largest, &options);
    assert!(matches!(stray, Err(Error::IndexOutOfRange { index: 2, .. })));
    let wrong_root = min_arborescence("x", [("a", "b")], &[1], &options).unwrap_err();
    assert_eq!(wrong_root.to_string(), "no path leads from the root to vertex \"a\"");
}
