//! Harvey's algorithms: their growth, the two kinds of lifting, and the default solver beside them.
//!
//! Times are processor times on one thread, so other work on the machine disturbs them little.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ProcessTime;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, criterion_group, criterion_main};
use fastrand::Rng;
use matint_algebraic::{Lifting, PolyField, PolyMatrix, harvey};
use matint_benches::workloads::matrices::{disguised_sparse, three_rows_each};
use matroid_core::{Error, Options, Problem, Size, Solution};
use matroid_linear::{ExtensionField, Field, Gf2, LinearMatroid, Matrix, PrimeField};

type Group<'a> = BenchmarkGroup<'a, WallTime>;
type Solver = fn(&Problem, &Options) -> Result<Solution, Error>;

/// Makes a matrix of this many rows and columns.
type Generator<F> = fn(F, usize, usize, &mut Rng) -> Matrix<F>;

fn group<'a>(c: &'a mut Criterion, name: &str) -> Group<'a> {
    let mut group = c.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(1)).measurement_time(Duration::from_millis(500));
    group
}

fn time<R>(group: &mut Group, name: String, run: impl Fn() -> R + Sync) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    group.bench_function(name, |b| {
        b.iter_custom(|runs| {
            let start = ProcessTime::now();
            pool.install(|| (0..runs).for_each(|_| drop(black_box(run()))));
            start.elapsed()
        });
    });
}

fn dense<F: Field>(field: F, rows: usize, columns: usize, rng: &mut Rng) -> Matrix<F> {
    Matrix::random(field, rows, columns, rng).unwrap()
}

fn sparse<F: Field>(field: F, rows: usize, columns: usize, rng: &mut Rng) -> Matrix<F> {
    let places = three_rows_each(rows, columns, rng).concat().into_iter().enumerate();
    let last = (field.order() - 1) as u64;
    let entries = places.map(|(i, row)| (row, i / 3, field.element(rng.u64(1..=last))));
    Matrix::from_triplets(field, rows, columns, entries).unwrap()
}

/// Two matrices of rank r on 5r elements, with weights from 0 to `most`, or none if that is 0.
struct Instance<F: Field> {
    matroids: [LinearMatroid<F>; 2],
    weights: Option<Vec<i64>>,
}

impl<F: Field> Instance<F> {
    fn new(field: F, generator: Generator<F>, rank: usize, most: i64) -> Self {
        let mut rng = Rng::with_seed(1);
        let matroids =
            [(); 2].map(|()| LinearMatroid::new(generator(field, rank, 5 * rank, &mut rng)));
        let weights = (most > 0).then(|| (0..5 * rank).map(|_| rng.i64(0..=most)).collect());
        Self { matroids, weights }
    }

    fn problem(&self) -> Problem<'_> {
        let problem = Problem::new(&self.matroids[0], &self.matroids[1]);
        match &self.weights {
            Some(weights) => problem.maximize(weights).size(Size::Largest),
            None => problem,
        }
    }
}

fn growth(c: &mut Criterion) {
    let mut group = group(c, "growth");
    for (rank, most) in [(48, 8), (96, 8), (48, 16), (192, 8), (384, 8), (192, 16)] {
        let instance = Instance::new(PrimeField::GOLDILOCKS, dense, rank, most);
        let run = || harvey(&instance.problem(), &Options::new()).unwrap();
        time(&mut group, format!("r={rank} W={most}"), run);
    }
}

fn beside_auto(c: &mut Criterion) {
    fn bench<F: Field>(
        group: &mut Group,
        name: &str,
        field: F,
        generator: Generator<F>,
        rank: usize,
        most: i64,
    ) {
        let instance = Instance::new(field, generator, rank, most);
        // Whichever solver runs first sets the weight that every later run must find.
        let optimum = std::sync::OnceLock::new();
        let solvers: [(_, Solver); 2] = [("harvey", harvey), ("auto", matint_combinatorial::solve)];
        for (solver, solve) in solvers {
            time(group, format!("{name} r={rank} W={most}/{solver}"), || {
                let weight = solve(&instance.problem(), &Options::new()).unwrap().weight;
                assert_eq!(weight, *optimum.get_or_init(|| weight));
            });
        }
    }
    let (group, prime) = (&mut group(c, "beside auto"), PrimeField::new(65521).unwrap());
    for (rank, most) in [(500, 0), (200, 1), (100, 8)] {
        bench(group, "dense GF(65521)", prime, dense, rank, most);
        bench(group, "disguised GF(65521)", prime, disguised_sparse, rank, most);
        bench(group, "sparse GF(65521)", prime, sparse, rank, most);
    }
    bench(group, "dense Goldilocks", PrimeField::GOLDILOCKS, dense, 250, 0);
    bench(group, "disguised Goldilocks", PrimeField::GOLDILOCKS, disguised_sparse, 250, 0);
    bench(group, "disguised GF(2)", Gf2, disguised_sparse, 200, 0);
}

fn lifting(c: &mut Criterion) {
    fn bench<F: PolyField>(group: &mut Group, name: &str, field: F, size: usize) {
        let mut rng = Rng::with_seed(1);
        let [matrix, right] = [(size, 2), (1, 0)].map(|(cols, degree)| {
            PolyMatrix::from_fn(field, size, cols, degree, |_, _, _| field.random(&mut rng))
                .unwrap()
        });
        for lifting in [Lifting::Ordinary, Lifting::HighOrder] {
            let run = || matrix.solve_by(&right, lifting).unwrap();
            time(group, format!("{name} r={size}/{lifting:?}"), run);
        }
    }
    let (group, prime) = (&mut group(c, "lifting"), PrimeField::new(65521).unwrap());
    bench(group, "Goldilocks", PrimeField::GOLDILOCKS, 128);
    bench(group, "GF(65521)", prime, 128);
    bench(group, "GF(65521)", prime, 400);
    bench(group, "GF(257^2)", ExtensionField::new(257, 2).unwrap(), 128);
}

criterion_group!(benches, growth, beside_auto, lifting);
criterion_main!(benches);
