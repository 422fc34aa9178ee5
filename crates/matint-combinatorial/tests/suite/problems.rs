//! Problems that several test modules share.

use fastrand::Rng;
use matroid_core::{Access, Matroid, Options, Partition, Problem, Size, Solution, verify};
use matroid_testkit::*;

/// Calls `check` on every objective and size for `rounds` small instances of each pair of kinds,
/// some with forced elements, and on the non-linear matroids.
pub(crate) fn for_small_problems(rounds: u64, mut check: impl FnMut(&Problem, &Options, &str)) {
    let kinds = KINDS as u64 + 1;
    for seed in 0..rounds * kinds * kinds {
        let rng = &mut Rng::with_seed(seed);
        let kinds = [seed % kinds, seed / kinds % kinds].map(|kind| kind as usize);
        let n = if kinds.contains(&KINDS) { rng.usize(8..10) } else { rng.usize(..11) };
        let [first, second] = kinds.map(|kind| -> Box<dyn Matroid> {
            match (kind, n) {
                (KINDS, 8) => Box::new(vamos()),
                (KINDS, _) => Box::new(non_pappus()),
                _ => random_matroid(rng, kind, n),
            }
        });
        let weights = random_weights(rng, n);
        let mut plain = Problem::new(&first, &second);
        if n > 1 && rng.u8(..4) == 0 {
            plain = plain.force_in(&[rng.usize(..n)]).force_out(&[rng.usize(..n)]);
        }
        let access = [Access::Structure, Access::Structure, Access::Rank, Access::Independence];
        let options = Options::new().access(access[rng.usize(..4)]);
        for objective in [plain.clone(), plain.clone().maximize(&weights), plain.minimize(&weights)]
        {
            for size in [Size::Any, Size::Largest, Size::Exactly(rng.usize(..5)), Size::Each] {
                let problem = objective.clone().size(size);
                if problem.validate().is_ok() {
                    check(&problem, &options, &format!("seed {seed}"));
                }
            }
        }
    }
}

/// The two sides of a bipartite graph.
pub(crate) fn bipartite(edges: impl IntoIterator<Item = (usize, usize)>) -> [Partition; 2] {
    let (left, right): (Vec<_>, Vec<_>) = edges.into_iter().unzip();
    [Partition::new(left), Partition::new(right)]
}

/// A matroid, or a view of one, that a graph or a network describes.
pub(crate) fn random_network(rng: &mut Rng, n: usize) -> Box<dyn Matroid> {
    let plain = |rng: &mut Rng, n| {
        let kind = [0, 1, 2, 3, KINDS, KINDS + 1, KINDS + 2][rng.usize(..7)];
        random_model(rng, kind, n)
    };
    match rng.usize(..VIEW_KINDS + 2) {
        kind @ ..VIEW_KINDS => random_view(rng, kind, n, &plain),
        _ => plain(rng, n),
    }
}

/// The default solver's answer, once the verifier has found it optimal.
pub(crate) fn proved(problem: &Problem, options: &Options) -> Solution {
    let solution = matint_combinatorial::solve(problem, options).unwrap();
    assert_eq!(verify(problem, &solution).map(|verdict| verdict.optimal), Ok(true), "{problem:?}");
    solution
}
