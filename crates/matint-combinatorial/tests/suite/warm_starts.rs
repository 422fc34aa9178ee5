//! Solving again from an earlier solution.

use std::sync::atomic::AtomicBool;

use fastrand::Rng;
use matint_combinatorial::solve;
use matroid_core::*;
use matroid_testkit::*;

use crate::problems::{bipartite, for_small_problems, proved, random_network};

#[test]
fn a_warm_start_survives_changes_to_weights_size_and_forced_elements() {
    let mut rng = Rng::with_seed(0);
    for_small_problems(3, |problem, options, context| {
        let [first, second] = problem.matroids();
        let other_weights = random_weights(&mut rng, first.ground_size());
        let size = [Size::Any, Size::Largest][rng.usize(..2)];
        let other = Problem::new(first, second).minimize(&other_weights).size(size);
        for earlier in [solve(&other, options), solve(problem, options)].into_iter().flatten() {
            assert_exact(problem, &solve(problem, &options.warm_start(&earlier)), context);
        }
    });
}

#[test]
fn a_warm_start_from_other_matroids_is_refused() {
    let [left, right] = bipartite([(0, 0), (1, 0), (1, 1)]);
    let problem = Problem::new(&left, &right).maximize(&[1, 5, 1]);
    let tamperings: [fn(&mut Solution); 5] = [
        |s| s.elements = vec![3],
        |s| s.elements = vec![0, 0],
        |s| s.elements = vec![0, 1],
        |s| s.certificate.split = Some(Split::new(1, vec![], vec![])),
        |s| s.certificate.split = Some(Split::new(1, vec![i128::MIN; 3], vec![0; 3])),
    ];
    for tamper in tamperings {
        let mut earlier = proved(&problem, &Options::new());
        tamper(&mut earlier);
        let outcome = solve(&problem, &Options::new().warm_start(&earlier));
        assert!(matches!(outcome, Err(Error::InvalidWarmStart { .. })), "{outcome:?}");
    }
}

#[test]
fn a_chain_of_small_changes_keeps_the_optimum_of_a_cold_solve() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(20..200);
        let [first, second] = [0, 1].map(|_| random_network(rng, n));
        let (mut weights, options) = (random_weights(rng, n), Options::new());
        let size = [Size::Any, Size::Largest][rng.usize(..2)];
        let mut earlier = Solution::default();
        for _ in 0..5 {
            (0..3).for_each(|_| weights.swap(rng.usize(..n), rng.usize(..n)));
            let mut problem = Problem::new(&first, &second).maximize(&weights).size(size);
            if rng.bool() {
                let out = rng.choose_multiple(earlier.elements.iter().copied(), 2);
                problem = problem.force_out(&out).force_in(&[rng.usize(..n)]);
            }
            match solve(&problem, &options) {
                Ok(cold) => {
                    earlier = proved(&problem, &options.warm_start(&earlier));
                    assert_eq!(earlier.weight, cold.weight, "seed {seed}");
                }
                Err(error) => assert!(matches!(error, Error::ForcedConflict { .. }), "{error}"),
            }
        }
    }
}

#[test]
fn the_notes_of_other_matroids_cannot_spoil_the_answer() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let [(old_graph, old_blocks), (graph, blocks)] =
            [60, 40].map(|n| (random_graphic(rng, n, 12), random_partition(rng, n, 12, 2)));
        let [old_weights, weights] = [60, 40].map(|n| random_weights(rng, n));
        let old = Problem::new(&old_graph, &old_blocks).minimize(&old_weights);
        let mut earlier = Solution::default();
        earlier.notes = proved(&old, &Options::new()).notes;
        let problem = Problem::new(&graph, &blocks).maximize(&weights);
        proved(&problem, &Options::new().warm_start(&earlier));
    }
}

#[test]
fn a_cancelled_warm_start_returns_a_feasible_set_and_a_true_bound() {
    let cancelled = AtomicBool::new(true);
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let [first, second] = [0, 1].map(|_| random_network(rng, 50));
        let [old_weights, weights] = [0, 1].map(|_| random_weights(rng, 50));
        let (plain, options) = (Problem::new(&first, &second), Options::new());
        let earlier = proved(&plain.clone().maximize(&old_weights), &options);
        let problem = plain.maximize(&weights);
        let stopped = solve(&problem, &options.warm_start(&earlier).cancel(&cancelled)).unwrap();
        verify(&problem, &stopped).unwrap();
        assert!(stopped.bound >= proved(&problem, &options).weight, "seed {seed}");
    }
}

#[test]
fn unlimited_capacities_are_not_repaired_one_unit_at_a_time() {
    let capacity = |&block: &usize| if block % 2 == 0 { usize::MAX } else { 2 };
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let [first, second] =
            [0, 1].map(|_| Partition::with_capacities((0..40).map(|_| rng.usize(..6)), capacity));
        let mut earlier = Solution::default();
        for size in [Size::Largest, Size::Any, Size::Largest] {
            let weights = random_weights(rng, 40);
            let problem = Problem::new(&first, &second).maximize(&weights).size(size);
            earlier = proved(&problem, &Options::new().warm_start(&earlier));
        }
    }
}
