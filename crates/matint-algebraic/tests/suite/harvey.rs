//! Harvey's algorithms against brute force, and their refusals and limits.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use fastrand::Rng;
use matint_algebraic::{harvey, harvey_ark};
use matroid_core::{
    Access, Error, Graphic, Matroid, Options, Partition, Problem, Progress, Size, Solution,
    Uniform, verify,
};
use matroid_linear::{Field, Gf2, LinearMatroid, Matrix, PrimeField, RationalMatrix};
use matroid_testkit::{assert_exact, random_matroid, vamos};

use crate::fields::*;

type Solver = fn(&Problem, &Options) -> Result<Solution, Error>;

/// Columns with up to `most` entries, so that there are loops and parallel pairs.
pub(crate) fn sparse<F: Field>(
    field: F,
    [rows, cols, most]: [usize; 3],
    rng: &mut Rng,
) -> LinearMatroid<F> {
    let mut entries = Vec::new();
    for col in 0..cols {
        for _ in 0..rng.usize(..=most).min(rows) {
            entries.push((rng.usize(..rows), col, field.random(rng)));
        }
    }
    LinearMatroid::new(Matrix::from_triplets(field, rows, cols, entries).unwrap())
}

/// One problem for each objective and size, with a few forced elements now and then.
pub(crate) fn every_goal<'a>(
    [first, second]: [&'a dyn Matroid; 2],
    weights: &'a [i64],
    size: usize,
    rng: &mut Rng,
) -> Vec<Problem<'a>> {
    let mut base = Problem::new(first, second);
    for _ in 0..if weights.is_empty() { 0 } else { rng.usize(..8).saturating_sub(4) } {
        let element = [rng.usize(..weights.len())];
        let forced = if rng.bool() {
            base.clone().force_in(&element)
        } else {
            base.clone().force_out(&element)
        };
        base = if forced.validate().is_ok() { forced } else { base };
    }
    let exactly = Size::Exactly(size.max(base.forced_in().len()));
    let mut problems = vec![base.clone(), base.clone().size(exactly)];
    for size in [Size::Any, Size::Largest, exactly] {
        let sized = base.clone().size(size);
        problems.push(if rng.bool() { sized.maximize(weights) } else { sized.minimize(weights) });
    }
    problems
}

fn assert_every_goal(solver: Solver, matroids: [&dyn Matroid; 2], rng: &mut Rng, context: &str) {
    let (most, unit) = ([1, 3, 20][rng.usize(..3)], [1, 1, 1 << 50][rng.usize(..3)]);
    let weights: Vec<_> =
        (0..matroids[0].ground_size()).map(|_| unit * rng.i64(-most..=most)).collect();
    for problem in every_goal(matroids, &weights, rng.usize(..4), rng) {
        assert_exact(&problem, &solver(&problem, &Options::new().seed(rng.u64(..))), context);
    }
}

fn assert_over<F: Field>(field: F, solver: Solver) {
    let mut rng = Rng::with_seed(1);
    for case in 0..40 {
        let n = rng.usize(..10);
        let first = sparse(field, [rng.usize(..6), n, 4], &mut rng);
        let second: Box<dyn Matroid> = match case % 8 {
            kind @ 0..4 => random_matroid(&mut rng, kind, n),
            _ => Box::new(sparse(field, [rng.usize(..6), n, 4], &mut rng)),
        };
        let mut matroids: [&dyn Matroid; 2] = [&first, &second];
        rng.shuffle(&mut matroids);
        assert_every_goal(solver, matroids, &mut rng, &format!("{field:?}, case {case}"));
    }
}

#[test]
fn matches_brute_force_over_every_field() {
    assert_over(Gf2, harvey);
    primes().into_iter().for_each(|field| assert_over(field, harvey));
    binary_fields().into_iter().for_each(|field| assert_over(field, harvey));
    extension_fields().into_iter().for_each(|field| assert_over(field, harvey));
}

#[test]
fn matches_brute_force_over_ark_fields() {
    assert_over(ark::<Goldilocks>(), harvey_ark::<Goldilocks>);
    assert_over(ark::<Mersenne>(), harvey_ark::<Mersenne>);
    assert_over(ark::<Seven>(), harvey_ark::<Seven>);
    assert_over(ark::<FortyNine>(), harvey_ark::<FortyNine>);
    assert_over(Gf2, harvey_ark::<Goldilocks>);
}

#[test]
fn matches_brute_force_on_graphs_and_partitions() {
    let mut rng = Rng::with_seed(2);
    for case in 0..160 {
        let n = rng.usize(..11);
        let [first, second] =
            [case % 4, case / 4 % 4].map(|kind| random_matroid(&mut rng, kind, n));
        assert_every_goal(harvey, [&first, &second], &mut rng, &format!("case {case}"));
    }
}

#[test]
fn two_forms_of_one_field_meet() {
    let mut rng = Rng::with_seed(3);
    let (packed, unpacked) =
        (sparse(Gf2, [4, 9, 4], &mut rng), sparse(primes()[0], [4, 9, 4], &mut rng));
    assert_every_goal(harvey, [&packed, &unpacked], &mut rng, "GF(2)");
    let compiled = sparse(ark::<Goldilocks>(), [4, 9, 4], &mut rng);
    let run_time = sparse(PrimeField::GOLDILOCKS, [4, 9, 4], &mut rng);
    assert_every_goal(harvey_ark::<Goldilocks>, [&run_time, &compiled], &mut rng, "Goldilocks");
}

fn rational(rng: &mut Rng, seed: u64) -> LinearMatroid<PrimeField> {
    let mut entry = |_| {
        let value = format!("{}/{}", rng.i64(-2..3) << rng.u32(..40), rng.u32(1..4));
        (rng.usize(..4), rng.usize(..9), value.parse().unwrap())
    };
    RationalMatrix::new(4, 9, (0..20).map(&mut entry)).unwrap().matroid(seed).unwrap()
}

#[test]
fn rational_matrices_go_through_their_prime() {
    let mut rng = Rng::with_seed(4);
    for seed in 0..20 {
        let (first, second) = (rational(&mut rng, seed), rational(&mut rng, seed));
        assert_every_goal(harvey, [&first, &second], &mut rng, "rationals");
        let solution = harvey(&Problem::new(&first, &second), &Options::new()).unwrap();
        assert!(solution.failure_chance > 0.0 && solution.failure_chance < 1e-12);
    }
}

#[test]
fn a_small_field_keeps_its_dependencies() {
    // These columns are dependent modulo 2 alone.
    let rows = [[1, 1, 0], [1, 0, 1], [0, 1, 1]];
    for (field, size) in primes().into_iter().zip([2, 3]) {
        let matroid = LinearMatroid::new(Matrix::from_integers(field, &rows).unwrap());
        let solution = harvey(&Problem::new(&matroid, &matroid), &Options::new()).unwrap();
        assert_eq!((solution.elements.len(), solution.algorithm.as_str()), (size, "harvey"));
        assert!(solution.stats.solve_seconds > 0.0);
    }
}

#[test]
fn loops_leave_no_common_base() {
    let [first, second] = [[[1, 0]], [[0, 1]]]
        .map(|rows| LinearMatroid::new(Matrix::from_integers(Gf2, &rows).unwrap()));
    let problem = Problem::new(&first, &second).maximize(&[3, 5]).size(Size::Exactly(1));
    let outcome = harvey(&problem, &Options::new());
    assert!(matches!(outcome, Err(Error::NoSetOfSize { requested: 1, .. })));
    assert_exact(&problem, &outcome, "no common base");
}

#[test]
fn unlucky_trials_are_repeated_and_seeds_repeat_results() {
    // GF(101) is just large enough to be tried first, so that many first trials fail.
    let (field, mut rng) = (PrimeField::new(101).unwrap(), Rng::with_seed(5));
    let [first, second] = [(); 2].map(|()| sparse(field, [4, 9, 6], &mut rng));
    let problem = Problem::new(&first, &second).maximize(&[1, 2, 2, 3, 1, 2, 3, 1, 2]);
    for seed in 0..200 {
        let [one, other] = [(); 2].map(|()| harvey(&problem, &Options::new().seed(seed)));
        assert_exact(&problem, &one, &format!("seed {seed}"));
        let [one, other] = [one, other].map(Result::unwrap);
        assert_eq!((one.elements, one.certificate), (other.elements, other.certificate));
    }
}

fn refusal(problem: &Problem, options: &Options) -> String {
    match harvey(problem, options) {
        Err(error @ Error::Unsupported { algorithm: "harvey", .. }) => error.to_string(),
        other => panic!("expected a refusal, got {other:?}"),
    }
}

#[test]
fn extreme_weights_are_served_or_refused_by_their_span() {
    let (left, right) = (Partition::new("abb".chars()), Partition::new("xxy".chars()));
    let problem = Problem::new(&left, &right).size(Size::Largest);
    let top = i64::MAX;
    for weights in [[top, 0, top], [top, -top, top], [top - 2, top, top - 1], [0, 1500, 1]] {
        let problem = problem.clone().maximize(&weights);
        assert_exact(&problem, &harvey(&problem, &Options::new()), "served");
    }
    let halves = problem.clone().maximize_f64(&[0.5, 2.5, 0.25]);
    assert_eq!(harvey(&halves, &Options::new()).unwrap().real.unwrap().total, 0.75);
    assert_eq!(
        refusal(&problem.clone().maximize(&[0, 32769, 1]), &Options::new()),
        "harvey takes weights with a span of at most 32768 at rank 2, in steps of their common \
         divisor, and these span 32769; \
         use auto"
    );
    assert!(refusal(&problem.minimize(&[top, -top, 1]), &Options::new()).contains("at most 32768"));
}

#[test]
fn what_it_cannot_serve_is_refused() {
    let (mut rng, plain) = (Rng::with_seed(6), Options::new());
    let [two, three] = [0, 1].map(|index| sparse(primes()[index], [3, 8, 3], &mut rng));
    let problem = Problem::new(&three, &three);
    assert!(refusal(&problem, &plain.epsilon(0.1)).contains("epsilon"));
    assert!(refusal(&problem, &plain.access(Access::Rank)).contains("oracle"));
    assert!(refusal(&problem.size(Size::Each), &plain).contains("one size"));
    assert!(refusal(&Problem::new(&two, &three), &plain).contains("GF(2) and GF(3)"));
    assert!(refusal(&Problem::new(&three, &vamos()), &plain).contains("linear"));
    let path = Graphic::new((0..400_000).map(|vertex| (vertex, vertex + 1)));
    assert!(refusal(&Problem::new(&path, &path), &plain).contains("too large for memory"));
    let mismatch = harvey(&Problem::new(&three, &Uniform::new(2, 1)), &plain);
    assert_eq!(mismatch, Err(Error::GroundSetMismatch { first: 8, second: 2 }));
}

#[test]
fn a_stopped_run_gives_a_feasible_set_and_a_true_bound() {
    let mut rng = Rng::with_seed(7);
    let [first, second] = [(); 2].map(|()| sparse(primes()[3], [12, 40, 3], &mut rng));
    let weights: Vec<_> = (0..40).map(|_| rng.i64(-9..30)).collect();
    for problem in every_goal([&first, &second], &weights, 5, &mut rng) {
        let best = harvey(&problem, &Options::new()).unwrap();
        let flag = AtomicBool::new(false);
        let cancel = |_: Progress| flag.store(true, Ordering::Relaxed);
        let cancelled = Options::new().cancel(&flag).progress(&cancel);
        assert!(harvey(&problem, &cancelled).unwrap().stopped);
        // Wherever a limit happens to strike, the claims must hold.
        for tenths in 0..10 {
            let limit = Duration::from_secs_f64(best.stats.solve_seconds) * tenths / 10;
            let solution = harvey(&problem, &Options::new().time_limit(limit)).unwrap();
            let verdict = verify(&problem, &solution).unwrap();
            assert_eq!(verdict.bound, Some(solution.bound));
            assert!(solution.stopped || tenths > 0 && solution.weight == best.weight);
        }
    }
}
