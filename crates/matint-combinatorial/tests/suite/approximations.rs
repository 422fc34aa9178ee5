use fastrand::Rng;
use matint_combinatorial::{
    chekuri_quanrud, chekuri_quanrud_lazy, greedy, solve, terao, terao_streaming, tu,
};
use matroid_core::*;
use matroid_testkit::*;

use crate::Algorithm;
use crate::problems::{bipartite, for_small_problems};
use crate::staircases::staircases;

/// Each algorithm, with its ratio before ε is taken off.
const APPROXIMATIONS: [(Algorithm, f64); 4] = [
    (chekuri_quanrud, 1.0),
    (chekuri_quanrud_lazy, 1.0),
    (terao, 2.0 / 3.0),
    (terao_streaming, 2.0 / 3.0),
];

/// The bound must be true and proved, and the set must have `ratio` of it. Forced elements are
/// outside the promise.
#[track_caller]
fn assert_within(problem: &Problem, solution: &Solution, best: i128, ratio: f64, context: &str) {
    let context = format!("{context}: {problem:?}, {solution:?}");
    let proved = verify(problem, solution).expect(&context).bound;
    assert_eq!(proved, (solution.stats.passes.is_none()).then_some(solution.bound), "{context}");
    let weight_of = |&e: &usize| problem.weights().map_or(1, |weights| i128::from(weights[e]));
    let forced: i128 = problem.forced_in().iter().map(weight_of).sum();
    let sign = if problem.objective() == Objective::MinWeight { -1 } else { 1 };
    let [found, best, bound] = [solution.weight, best, solution.bound].map(|w| sign * (w - forced));
    assert!(found <= best && best <= bound, "{context}");
    assert!(found as f64 >= ratio * bound as f64, "{context}");
}

#[test]
fn each_keeps_its_promise_against_brute_force() {
    let (rng, mut served) = (&mut Rng::with_seed(1), [0; 4]);
    for_small_problems(8, |problem, options, context| {
        for (index, (algorithm, ratio)) in APPROXIMATIONS.into_iter().enumerate() {
            let epsilon = [0.001, 0.1, 0.3, 0.6][rng.usize(..4)];
            match algorithm(problem, &options.epsilon(epsilon)) {
                Ok(solution) => {
                    let best = optimum(problem).unwrap();
                    assert_within(problem, &solution, best, ratio - epsilon, context);
                    served[index] += 1;
                }
                Err(error) => assert!(matches!(error, Error::Unsupported { .. }), "{error}"),
            }
        }
    });
    assert!(served[0] == 2 * served[2] && served[2] > 800, "{served:?}");
}

#[test]
fn each_keeps_its_promise_against_the_default_solver() {
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(100..600);
        let [first, second] = [(); 2].map(|()| {
            let kind = rng.usize(1..4);
            random_matroid(rng, kind, n)
        });
        let weights: Vec<i64> =
            (0..n).map(|_| rng.i64(-9..99) << rng.u32(..1 + seed as u32)).collect();
        let plain = Problem::new(&first, &second);
        let weighted = plain.clone().maximize(&weights);
        for (problem, algorithms) in
            [(plain, &APPROXIMATIONS[..]), (weighted, &APPROXIMATIONS[..2])]
        {
            let best = solve(&problem, &Options::new()).unwrap().weight;
            for (algorithm, ratio) in algorithms {
                let solution = algorithm(&problem, &Options::new()).unwrap();
                assert_within(&problem, &solution, best, ratio - 0.1, &format!("seed {seed}"));
            }
        }
    }
}

#[test]
fn where_greedy_gets_half_they_get_all() {
    let [left, right] = bipartite(staircases(&[1; 50]));
    let plain = Problem::new(&left, &right);
    assert_eq!(greedy(&plain, &Options::new()).unwrap().weight, 50);
    for algorithm in APPROXIMATIONS.map(|pair| pair.0).into_iter().chain([tu as Algorithm]) {
        assert_eq!(algorithm(&plain, &Options::new()).unwrap().weight, 100);
    }
    let weighted = plain.maximize(&[1000; 150]);
    assert_eq!(greedy(&weighted, &Options::new()).unwrap().weight, 50_000);
    for algorithm in [chekuri_quanrud, chekuri_quanrud_lazy, tu] {
        assert_eq!(algorithm(&weighted, &Options::new()).unwrap().weight, 100_000);
    }
}

#[test]
fn terao_gets_exactly_two_thirds_on_paths_of_five_edges() {
    let inner = (0..20).flat_map(|path| [1, 2].map(|row| (3 * path + row, 3 * path + row - 1)));
    let [left, right] = bipartite(inner.chain((0..60).map(|row| (row, row))));
    for algorithm in [terao, terao_streaming] {
        let solution = algorithm(&Problem::new(&left, &right), &Options::new()).unwrap();
        assert_eq!((solution.weight, solution.bound), (40, 60));
    }
}

#[test]
fn streaming_finds_the_size_that_terao_does() {
    let mut beyond_two_rounds = 0;
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(10..120);
        let [first, second] = [(); 2].map(|()| {
            let kind = rng.usize(1..if seed % 10 == 0 { KINDS } else { 4 });
            random_matroid(rng, kind, n)
        });
        let problem = Problem::new(&first, &second);
        let epsilon = [0.001, 0.05, 0.2][rng.usize(..3)];
        let [layered, streamed] = [terao, terao_streaming]
            .map(|algorithm| algorithm(&problem, &Options::new().epsilon(epsilon)).unwrap());
        assert_eq!(layered.weight, streamed.weight, "seed {seed}");
        assert!(!streamed.optimal, "seed {seed}");
        let (passes, stored) =
            (streamed.stats.passes.unwrap(), streamed.stats.peak_stored.unwrap());
        assert!(passes as f64 <= 2.0 / epsilon && stored <= 3 * streamed.elements.len());
        beyond_two_rounds += usize::from(passes > 4);
    }
    assert!(beyond_two_rounds > 20, "{beyond_two_rounds}");
}

#[test]
fn weights_of_every_magnitude_work_at_the_least_epsilon() {
    let rng = &mut Rng::with_seed(2);
    for case in 0..40 {
        let [left, right] = bipartite((0..10).map(|_| (rng.usize(..4), rng.usize(..4))));
        let weights: Vec<i64> =
            (0..10).map(|_| i64::MAX >> (rng.u32(..3) * rng.u32(..32))).collect();
        let problem = Problem::new(&left, &right).maximize(&weights);
        for algorithm in [chekuri_quanrud, chekuri_quanrud_lazy] {
            let solution = algorithm(&problem, &Options::new().epsilon(1e-6)).unwrap();
            assert_within(
                &problem,
                &solution,
                optimum(&problem).unwrap(),
                1.0 - 1e-6,
                &case.to_string(),
            );
        }
    }
}

#[test]
fn a_refusal_names_an_algorithm_that_can() {
    let [left, right] = bipartite(staircases(&[1]));
    let (plain, options) = (Problem::new(&left, &right), Options::new());
    let weighted = plain.clone().minimize(&[1, 2, 3]);
    let mut refusals = vec![
        tu(&plain, &options.epsilon(0.1)),
        chekuri_quanrud(&plain, &options.epsilon(1e-7)),
        terao(&plain, &options.epsilon(0.7)),
        terao_streaming(&plain, &options.epsilon(0.7)),
    ];
    for (algorithm, _) in APPROXIMATIONS {
        refusals.extend([0.0, -1.0, 1.0, f64::NAN].map(|e| algorithm(&plain, &options.epsilon(e))));
        refusals.push(algorithm(&weighted, &options));
        refusals.push(algorithm(&plain.clone().size(Size::Exactly(1)), &options));
    }
    for outcome in refusals {
        let Err(Error::Unsupported { instead, .. }) = outcome else { panic!("{outcome:?}") };
        assert!(instead.contains("auto") || instead.contains("chekuri-quanrud"), "{instead}");
    }
}
