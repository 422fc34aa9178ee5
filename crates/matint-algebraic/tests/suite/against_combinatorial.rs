//! Harvey's algorithms against the combinatorial solver, on instances of several blocks.

use fastrand::Rng;
use matint_algebraic::harvey;
use matroid_core::{Matroid, Options, Problem, verify};
use matroid_linear::{Field, Gf2, LinearMatroid, Matrix, PrimeField};
use matroid_testkit::{random_graphic, random_partition};

use crate::fields::primes;
use crate::harvey::{every_goal, sparse};

fn assert_agree(problem: &Problem) {
    let ours = harvey(problem, &Options::new()).unwrap();
    let theirs = matint_combinatorial::solve(problem, &Options::new()).unwrap();
    assert_eq!(ours.weight, theirs.weight, "{problem:?}");
    assert!(verify(problem, &ours).unwrap().optimal, "{problem:?}");
}

fn assert_agree_on_every_goal(matroids: [&dyn Matroid; 2], most: i64, rng: &mut Rng) {
    let weights: Vec<_> = (0..matroids[0].ground_size()).map(|_| rng.i64(-1..=most)).collect();
    every_goal(matroids, &weights, 9, rng).iter().for_each(assert_agree);
}

/// The same matroid as a sparse matrix has, in a dense matrix with more rows.
fn disguised<F: Field>(field: F, shape: [usize; 3], rng: &mut Rng) -> LinearMatroid<F> {
    let mixer = Matrix::random(field, shape[0] + 5, shape[0], rng).unwrap();
    LinearMatroid::new(mixer.mul(sparse(field, shape, rng).matrix()).unwrap())
}

fn assert_agree_over<F: Field>(field: F, rank: usize, most: i64) {
    let (mut rng, n) = (Rng::with_seed(1), 3 * rank);
    let first = disguised(field, [rank, n, 2], &mut rng);
    let second = sparse(field, [rank + 3, n, 3], &mut rng);
    assert_agree_on_every_goal([&first, &second], most, &mut rng);
    assert_agree_on_every_goal(
        [&random_partition(&mut rng, n, rank / 3, 3), &first],
        most,
        &mut rng,
    );
}

#[test]
fn weighted_optima_agree() {
    assert_agree_over(Gf2, 36, 4);
    assert_agree_over(Gf2, 16, 50);
    assert_agree_over(primes()[1], 24, 3);
    assert_agree_over(primes()[3], 40, 5);
    assert_agree_over(primes()[4], 14, 70);
    assert_agree_over(PrimeField::GOLDILOCKS, 36, 8);
}

#[test]
fn largest_sizes_agree() {
    let mut rng = Rng::with_seed(2);
    for rank in [31, 32, 33, 64, 67, 130] {
        let n = 2 * rank + 9;
        let graph = random_graphic(&mut rng, n, rank);
        assert_agree(&Problem::new(&graph, &random_graphic(&mut rng, n, rank + 9)));
        assert_agree(&Problem::new(&sparse(Gf2, [rank, n, 5], &mut rng), &graph));
        let [first, second] = [2, 4].map(|most| disguised(primes()[3], [rank, n, most], &mut rng));
        assert_agree(&Problem::new(&first, &second));
    }
}
