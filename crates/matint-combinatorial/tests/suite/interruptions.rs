//! The papers' algorithms when they are stopped, and when an oracle is no matroid.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use fastrand::Rng;
use matint_combinatorial::{
    chekuri_quanrud, chekuri_quanrud_lazy, solve, terao, terao_streaming, tu,
};
use matroid_core::*;
use matroid_testkit::*;

use crate::Algorithm;

/// Each algorithm with each kind of problem that it serves.
fn runs<'a>(plain: &Problem<'a>, weights: &'a [i64]) -> Vec<(Algorithm, Problem<'a>)> {
    let heaviest = plain.clone().maximize(weights);
    let cheapest = plain.clone().minimize(weights);
    vec![
        (tu, heaviest.clone()),
        (tu, cheapest.clone().size(Size::Exactly(3))),
        (tu, cheapest),
        (tu, plain.clone()),
        (chekuri_quanrud, plain.clone()),
        (chekuri_quanrud, heaviest.clone()),
        (chekuri_quanrud_lazy, heaviest),
        (terao, plain.clone()),
        (terao_streaming, plain.clone()),
    ]
}

#[test]
fn a_run_stopped_at_any_moment_gives_a_feasible_set_and_a_true_bound() {
    let rng = &mut Rng::with_seed(1);
    let (graph, colours) = (random_graphic(rng, 60, 25), random_partition(rng, 60, 25, 1));
    let weights: Vec<i64> = (0..60).map(|_| rng.i64(1..1000)).collect();
    let (cancel, asked, patience) = (AtomicBool::new(false), AtomicU64::new(0), AtomicU64::new(0));
    let impatient = from_rank_fn(60, |set| {
        cancel.store(asked.fetch_add(1, Relaxed) >= patience.load(Relaxed), Relaxed);
        graph.rank(set)
    });
    let options = Options::new().epsilon(0.01).cancel(&cancel);
    for (index, (algorithm, problem)) in
        runs(&Problem::new(&impatient, &colours), &weights).iter().enumerate()
    {
        let best = solve(problem, &Options::new()).unwrap().weight;
        let options = if index < 4 { Options::new().cancel(&cancel) } else { options };
        let mut stops = 0;
        loop {
            asked.store(0, Relaxed);
            patience.store(stops * stops * (1 + stops / 10), Relaxed);
            cancel.store(stops == 0, Relaxed);
            let solution = algorithm(problem, &options).unwrap();
            verify(problem, &solution).unwrap();
            let minimises = problem.objective() == Objective::MinWeight;
            assert!(
                if minimises { solution.bound <= best } else { solution.bound >= best },
                "{index}"
            );
            if !solution.stopped {
                break;
            }
            stops += 1;
        }
        assert!(stops > 3, "run {index} stopped {stops} times");
    }
}

#[test]
fn an_oracle_that_is_no_matroid_gives_an_error_or_a_set_that_it_accepts() {
    let mut caught = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(4..30);
        let (graph, sound) = (random_graphic(rng, n, n / 2), random_graphic(rng, n, n / 2));
        let blocks = random_partition(rng, n, n / 2, 1);
        let one_in = [2, 10, 50][rng.usize(..3)];
        let noise = |set: &[usize]| {
            let bits = set.iter().fold(0u64, |bits, element| bits | 1 << element);
            foldhash::quality::FixedState::with_seed(seed).hash_one(bits)
        };
        let lies = |set: &[usize]| !set.is_empty() && noise(set) % one_in == 0;
        let broken: Box<dyn Matroid> = match seed % 4 {
            0 => {
                Box::new(from_fn(n, |set| graph.is_independent(set) && blocks.is_independent(set)))
            }
            1 => Box::new(from_fn(n, |set| graph.is_independent(set) != lies(set))),
            2 => Box::new(from_rank_fn(n, |set| graph.rank(set).min(blocks.rank(set)))),
            _ => Box::new(from_rank_fn(n, |set| match lies(set) {
                true => noise(set) as usize / 64 % (n + 2),
                false => graph.rank(set),
            })),
        };
        let weights = random_weights(rng, n);
        let pairs: [[&dyn Matroid; 2]; 3] =
            [[&broken, &sound], [&sound, &broken], [&broken, &broken]];
        let [first, second] = pairs[rng.usize(..3)];
        for (algorithm, problem) in runs(&Problem::new(first, second), &weights) {
            match algorithm(&problem, &Options::new()) {
                Ok(Solution { elements, .. }) => {
                    assert!(
                        first.is_independent(&elements) && second.is_independent(&elements),
                        "{seed}"
                    );
                }
                Err(Error::NotAMatroid { .. }) => caught += 1,
                Err(error) => {
                    assert!(matches!(error, Error::NoSetOfSize { .. }), "{seed}: {error}")
                }
            }
        }
    }
    assert!(caught > 500, "{caught}");
}
