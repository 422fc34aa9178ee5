//! The default solver against brute force, on every pair of matroid kinds.

use fastrand::Rng;
use matint::*;
use matroid_testkit::{
    MODEL_KINDS, VIEW_KINDS, assert_exact, random_model, random_view, random_weights,
};

const LINEAR_KINDS: usize = 3;
const PLAIN_KINDS: usize = MODEL_KINDS + LINEAR_KINDS;
const ALL_KINDS: usize = PLAIN_KINDS + VIEW_KINDS;

fn random_linear(rng: &mut Rng, kind: usize, n: usize) -> Box<dyn Matroid> {
    let rows = rng.usize(1..=n / 2 + 2);
    let entries: Vec<Vec<i64>> =
        (0..rows).map(|_| (0..n).map(|_| rng.i64(-3..4) / 2).collect()).collect();
    match kind {
        0 => Box::new(LinearMatroid::new(Matrix::from_integers(Gf2, &entries).unwrap())),
        1 => {
            let field = PrimeField::new([3, 65_537, (1 << 61) - 1][rng.usize(..3)]).unwrap();
            Box::new(LinearMatroid::new(Matrix::from_integers(field, &entries).unwrap()))
        }
        _ => {
            let cells = (0..rows).flat_map(|row| (0..n).map(move |column| (row, column)));
            let cells = cells.map(|(row, column)| (row, column, entries[row][column].into()));
            Box::new(RationalMatrix::new(rows, n, cells).unwrap().matroid(rng.u64(..)).unwrap())
        }
    }
}

/// The basic, laminar, transversal and quota kinds, the linear ones, then views of any of those.
pub(crate) fn any_matroid(rng: &mut Rng, kind: usize, n: usize) -> Box<dyn Matroid> {
    match kind % ALL_KINDS {
        kind @ ..MODEL_KINDS => random_model(rng, kind, n),
        kind @ ..PLAIN_KINDS => random_linear(rng, kind - MODEL_KINDS, n),
        view => {
            let inner = rng.usize(..PLAIN_KINDS);
            random_view(rng, view, n, &|rng, n| any_matroid(rng, inner, n))
        }
    }
}

fn every_objective<'a>(base: &Problem<'a>, weights: &'a [i64], size: usize) -> Vec<Problem<'a>> {
    let objectives = [base.clone(), base.clone().maximize(weights), base.clone().minimize(weights)];
    let mut sizes = vec![Size::Any, Size::Largest, Size::Exactly(base.forced_in().len() + size)];
    sizes.extend(base.forced_in().is_empty().then_some(Size::Each));
    objectives.iter().flat_map(|p| sizes.iter().map(|&size| p.clone().size(size))).collect()
}

fn random_pair(seed: usize, n: usize) -> (Rng, [Box<dyn Matroid>; 2], Vec<i64>) {
    let mut rng = Rng::with_seed(seed as u64);
    let matroids = [seed, seed / ALL_KINDS].map(|kind| any_matroid(&mut rng, kind, n));
    let weights = random_weights(&mut rng, n);
    (rng, matroids, weights)
}

/// Forces in up to two elements that can be, and forces out up to two others.
fn with_forced<'a>(rng: &mut Rng, problem: &Problem<'a>) -> Problem<'a> {
    let [first, second] = problem.matroids();
    let mut order: Vec<usize> = (0..first.ground_size()).collect();
    rng.shuffle(&mut order);
    let (out, rest) = order.split_at(rng.usize(..3));
    let mut common = second.greedy(&first.greedy(rest));
    common.truncate(rng.usize(..3));
    problem.clone().force_in(&common).force_out(out)
}

#[test]
fn small_problems_match_brute_force() {
    for seed in 0..2 * ALL_KINDS * ALL_KINDS {
        let (mut rng, [first, second], weights) = random_pair(seed, 9);
        let plain = Problem::new(&first, &second);
        for base in [with_forced(&mut rng, &plain), plain] {
            for problem in every_objective(&base, &weights, rng.usize(..5)) {
                assert_exact(&problem, &solve(&problem), &format!("seed {seed}"));
            }
        }
    }
}

#[test]
fn larger_problems_come_with_tight_proofs() {
    for seed in 0..ALL_KINDS * ALL_KINDS {
        let (mut rng, [first, second], weights) = random_pair(seed, 40);
        let base = with_forced(&mut rng, &Problem::new(&first, &second));
        for problem in [base.clone(), base.clone().maximize(&weights), base.minimize(&weights)] {
            let verdict = solve(&problem).map(|solution| verify(&problem, &solution));
            assert!(matches!(verdict, Ok(Ok(v)) if v.optimal), "seed {seed}: {verdict:?}");
        }
    }
}
