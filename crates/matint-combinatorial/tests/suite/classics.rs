use fastrand::Rng;
use matint_combinatorial::{cunningham, edmonds, for_each_size, frank, greedy, solve};
use matroid_core::*;
use matroid_testkit::*;

use crate::problems::{bipartite, for_small_problems};

#[test]
fn the_exact_classics_match_brute_force() {
    for_small_problems(4, |problem, options, context| {
        assert_exact(problem, &frank(problem, options), context);
        if problem.weights().is_none() {
            assert_exact(problem, &edmonds(problem, options), context);
            assert_exact(problem, &cunningham(problem, options), context);
        }
    });
}

#[test]
fn each_size_comes_with_its_own_proof() {
    for_small_problems(1, |problem, options, context| {
        let mut sizes = Vec::new();
        for_each_size(problem, options, &mut |best| {
            sizes.push(best.elements.len());
            assert_exact(
                &problem.clone().size(Size::Exactly(best.elements.len())),
                &Ok(best.clone()),
                context,
            );
        })
        .unwrap();
        assert!(
            sizes.into_iter().eq(problem.forced_in().len()..best_weights_by_size(problem).len())
        );
    });
}

#[test]
fn greedy_proves_its_half() {
    for_small_problems(4, |problem, options, context| match greedy(problem, options) {
        Ok(solution) => {
            verify(problem, &solution).expect(context);
            assert!(solution.bound >= optimum(problem).unwrap(), "{context}");
            assert!(
                2 * solution.weight >= solution.bound || !problem.forced_in().is_empty(),
                "{context}"
            );
        }
        Err(error) => assert!(matches!(error, Error::Unsupported { .. }), "{context}"),
    });
}

/// Disjoint paths of `2 * inner + 1` edges, with the inner edges listed first.
fn paths(count: usize, inner: usize) -> [Partition; 2] {
    let starts = (0..count).map(|path| path * (inner + 1));
    let inner_edges = starts.flat_map(|start| (start..start + inner).map(|v| (v + 1, v)));
    bipartite(inner_edges.chain((0..count * (inner + 1)).map(|v| (v, v))))
}

#[test]
fn where_greedy_gets_half_the_others_get_all() {
    let [left, right] = paths(50, 1);
    let problem = Problem::new(&left, &right);
    assert_eq!(greedy(&problem, &Options::new()).unwrap().weight, 50);
    for algorithm in [edmonds, cunningham, frank, solve] {
        assert_eq!(algorithm(&problem, &Options::new()).unwrap().weight, 100);
    }
}

#[test]
fn cunningham_stops_as_soon_as_its_ratio_is_proved() {
    let [left, right] = paths(10, 9);
    let problem = Problem::new(&left, &right);
    for (epsilon, expected) in [(0.11, 90), (0.09, 100)] {
        let solution = cunningham(&problem, &Options::new().epsilon(epsilon)).unwrap();
        assert_eq!(solution.weight, expected);
        assert_eq!(verify(&problem, &solution).unwrap().bound, Some(100));
    }
}

#[test]
fn cunningham_keeps_to_its_rank_query_bound() {
    for r in [200, 400] {
        let (rng, n) = (&mut Rng::with_seed(r as u64), 5 * r);
        let (first, second) = (random_graphic(rng, n, r), random_partition(rng, n, r, 1));
        let problem = Problem::new(&first, &second);
        let solution = cunningham(&problem, &Options::new().access(Access::Rank)).unwrap();
        assert_eq!(solution.weight, solve(&problem, &Options::new()).unwrap().weight);
        assert_eq!(solution.stats.independence_queries, 0);
        let budget = 0.2 * n as f64 * (r as f64).sqrt() * (n as f64).log2();
        assert!(
            (n as f64..budget).contains(&(solution.stats.rank_queries as f64)),
            "{:?}",
            solution.stats
        );
    }
}

#[test]
fn a_refusal_names_an_algorithm_that_can() {
    let [left, right] = paths(1, 1);
    let (plain, options) = (Problem::new(&left, &right), Options::new());
    let weighted = plain.clone().minimize(&[1, 2, 3]);
    let refusals = [
        (edmonds(&weighted, &options), "frank"),
        (cunningham(&weighted, &options), "frank"),
        (greedy(&weighted, &options), "frank"),
        (frank(&plain, &options.epsilon(0.1)), "cunningham"),
        (cunningham(&plain, &options.epsilon(1.0)), "auto"),
        (cunningham(&plain, &options.epsilon(f64::NAN)), "auto"),
    ];
    for (outcome, alternative) in refusals {
        let named = matches!(outcome, Err(Error::Unsupported { instead, .. }) if instead.contains(alternative));
        assert!(named, "{outcome:?}");
    }
}
