use fastrand::Rng;
use matint_combinatorial::{solve, tu};
use matroid_core::*;
use matroid_testkit::*;

use crate::problems::{bipartite, for_small_problems};

#[test]
fn every_objective_matches_brute_force() {
    for_small_problems(3, |problem, options, context| match tu(problem, options) {
        Err(Error::Unsupported { instead, .. }) => {
            assert!(problem.weights().is_some() && problem.competing_size() == Size::Each);
            assert!(instead.contains("frank"));
        }
        outcome => assert_exact(problem, &outcome, context),
    });
}

#[test]
fn larger_instances_match_the_default_solver() {
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(100..400);
        let [first, second] = [(); 2].map(|()| {
            let kind = rng.usize(..4);
            random_matroid(rng, kind, n)
        });
        let weights = random_weights(rng, n);
        let plain = Problem::new(&first, &second);
        for problem in [plain.clone().maximize(&weights), plain.clone().minimize(&weights), plain] {
            let solution = tu(&problem, &Options::new()).unwrap();
            assert_eq!(solution.weight, solve(&problem, &Options::new()).unwrap().weight, "{seed}");
            assert!(verify(&problem, &solution).unwrap().optimal, "{seed}");
            assert_eq!(solution.stats.rank_queries + solution.stats.independence_queries, 0);
        }
    }
}

#[test]
fn the_most_extreme_weights_give_exact_totals() {
    let rng = &mut Rng::with_seed(1);
    for case in 0..60 {
        let [left, right] = bipartite((0..9).map(|_| (rng.usize(..4), rng.usize(..4))));
        let extremes = [i64::MAX, i64::MAX - 1, -i64::MAX, 1, 0];
        let weights: Vec<i64> = (0..9).map(|_| extremes[rng.usize(..5)]).collect();
        let size = [Size::Any, Size::Largest, Size::Exactly(2)][case % 3];
        let plain = Problem::new(&left, &right).size(size);
        for problem in [plain.clone().maximize(&weights), plain.minimize(&weights)] {
            assert_exact(&problem, &tu(&problem, &Options::new()), &format!("case {case}"));
        }
    }
}
