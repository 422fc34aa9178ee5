//! Query counts are deterministic, so the papers' bounds are tested with fixed constants.

use fastrand::Rng;
use matint_combinatorial::{
    chekuri_quanrud, chekuri_quanrud_lazy, solve, terao, terao_streaming, tu,
};
use matroid_core::*;
use matroid_testkit::{random_graphic, random_partition};

use crate::Algorithm;
use crate::problems::bipartite;
use crate::staircases::staircases;

const HEAVIEST: i64 = 1000;

/// A matching problem or a rainbow forest problem, of rank about `n / 5`.
fn instance(n: usize, rainbow: bool) -> ([Box<dyn Matroid>; 2], Vec<i64>) {
    let rng = &mut Rng::with_seed(n as u64);
    let first: Box<dyn Matroid> = match rainbow {
        true => Box::new(random_graphic(rng, n, n / 5)),
        false => Box::new(random_partition(rng, n, n / 5, 1)),
    };
    let second = Box::new(random_partition(rng, n, n / 5, 1));
    ([first, second], (0..n).map(|_| rng.i64(1..=HEAVIEST)).collect())
}

/// The queries of one run, all of which must be of the kind allowed.
fn queries(algorithm: Algorithm, problem: &Problem, access: Access) -> f64 {
    let Stats { rank_queries, independence_queries, .. } =
        algorithm(problem, &Options::new().access(access)).unwrap().stats;
    assert_eq!(if access == Access::Rank { independence_queries } else { rank_queries }, 0);
    assert!(rank_queries + independence_queries >= problem.matroids()[0].ground_size() as u64);
    (rank_queries + independence_queries) as f64
}

fn largest_size(problem: &Problem) -> f64 {
    solve(&problem.unweighted(), &Options::new()).unwrap().weight as f64
}

#[track_caller]
fn assert_tu_budget(problem: &Problem) {
    let (n, r) = (problem.matroids()[0].ground_size() as f64, largest_size(problem));
    let budget = 0.2 * n * r.powf(0.75) * n.log2() * (r * HEAVIEST as f64).log2();
    let used = queries(tu, problem, Access::Rank);
    assert!(used <= budget, "{used} of {budget}");
}

#[test]
fn tu_on_random_instances() {
    for (rainbow, size) in [(true, Size::Any), (false, Size::Largest)] {
        let ([first, second], weights) = instance(1000, rainbow);
        assert_tu_budget(&Problem::new(&first, &second).maximize(&weights).size(size));
    }
}

#[test]
fn tu_on_a_long_path() {
    let rows = 501;
    let [left, right] = bipartite((0..rows).map(|v| (v, v)).chain((1..rows).map(|v| (v, v - 1))));
    let weights = [vec![0; rows], vec![HEAVIEST; rows - 1]].concat();
    assert_tu_budget(&Problem::new(&left, &right).maximize(&weights).size(Size::Largest));
}

#[test]
fn chekuri_quanrud_on_random_instances() {
    for rainbow in [true, false] {
        let ([first, second], weights) = instance(1000, rainbow);
        let problem = Problem::new(&first, &second).maximize(&weights);
        let budget = 10.0 * 1000.0 * largest_size(&problem);
        for algorithm in [chekuri_quanrud, chekuri_quanrud_lazy] {
            let used = queries(algorithm, &problem, Access::Independence);
            assert!(used <= budget, "{used} of {budget}");
        }
    }
}

#[test]
fn the_lazy_variant_does_not_pay_for_a_wide_range_of_weights() {
    let ([first, second], weights) = instance(500, true);
    let [narrow, wide] = [8, 50].map(|scales| {
        let spread: Vec<i64> = weights.iter().enumerate().map(|(e, w)| w << (e % scales)).collect();
        let problem = Problem::new(&first, &second).maximize(&spread);
        queries(chekuri_quanrud_lazy, &problem, Access::Independence)
    });
    assert!(wide <= narrow, "{wide} against {narrow}");
}

#[test]
fn terao_on_random_instances_and_where_greedy_gets_half() {
    let mut instances = Vec::from(
        [(1000, false), (1000, true), (4000, true)].map(|(n, rainbow)| instance(n, rainbow).0),
    );
    instances.push(bipartite(staircases(&[1; 400])).map(|side| Box::new(side) as Box<dyn Matroid>));
    for [first, second] in &instances {
        let (problem, n) = (Problem::new(first, second), first.ground_size() as f64);
        let runs: [(Algorithm, _); 3] = [
            (terao, Access::Independence),
            (terao, Access::Rank),
            (terao_streaming, Access::Independence),
        ];
        for (algorithm, access) in runs {
            let used = queries(algorithm, &problem, access);
            assert!(used <= 20.0 * n, "{used} for {n} elements with {access:?}");
        }
    }
}

#[test]
fn the_stated_counts_are_what_the_oracles_saw() {
    let (matroids, _) = instance(100, true);
    for algorithm in [tu, chekuri_quanrud, chekuri_quanrud_lazy, terao, terao_streaming] {
        let [first, second] = matroids.each_ref().map(Counted::rank);
        let stats = algorithm(&Problem::new(&first, &second), &Options::new()).unwrap().stats;
        assert_eq!(stats.rank_queries, first.queries() + second.queries());
    }
}
