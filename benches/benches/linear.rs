//! Products, eliminations and tableau states over each kind of field.

use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use matroid_core::Matroid;
use matroid_linear::{BinaryField, ExtensionField, Field, Gf2, LinearMatroid, Matrix, PrimeField};

fn prime(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

fn square<F: Field>(field: F, size: usize) -> Matrix<F> {
    Matrix::random(field, size, size, &mut Rng::with_seed(1)).unwrap()
}

/// Times `run` on one thread and on two.
fn on_threads<R: Send>(c: &mut Criterion, name: &str, run: impl Fn() -> R + Sync) {
    for threads in [1, 2] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        c.bench_function(&format!("{name}/{threads} threads"), |b| b.iter(|| pool.install(&run)));
    }
}

fn products(c: &mut Criterion) {
    fn bench<F: Field>(c: &mut Criterion, name: &str, field: F, size: usize) {
        let a = square(field, size);
        on_threads(c, &format!("product/{name}/{size}"), || a.mul(&a));
    }
    bench(c, "GF(2)", Gf2, 4000);
    bench(c, "GF(3)", prime(3), 1000);
    bench(c, "GF(65521)", prime(65521), 1000);
    bench(c, "GF(65537)", prime(65537), 1000);
    bench(c, "GF(2^31-1)", prime((1 << 31) - 1), 500);
    bench(c, "Goldilocks", PrimeField::GOLDILOCKS, 500);
    bench(c, "GF(2^32)", BinaryField::new(32).unwrap(), 300);
    bench(c, "GF(3^15)", ExtensionField::new(3, 15).unwrap(), 200);
}

fn ranks(c: &mut Criterion) {
    fn bench<F: Field>(c: &mut Criterion, name: &str, field: F, size: usize) {
        let a = square(field, size);
        on_threads(c, &format!("rank/{name}/{size}"), || a.rank());
    }
    bench(c, "GF(2)", Gf2, 8000);
    bench(c, "GF(65521)", prime(65521), 2000);
    bench(c, "Goldilocks", PrimeField::GOLDILOCKS, 1000);
}

/// Three entries a column, times a random matrix if `mixed`.
fn matroid<F: Field>(field: F, rank: usize, mixed: bool, seed: u64) -> LinearMatroid<F> {
    let rng = &mut Rng::with_seed(seed);
    let last = (field.order() - 1) as u64;
    let entries =
        (0..15 * rank).map(|i| (rng.usize(..rank), i / 3, field.element(rng.u64(1..=last))));
    let sparse = Matrix::from_triplets(field, rank, 5 * rank, entries).unwrap();
    LinearMatroid::new(if mixed { square(field, rank).mul(&sparse).unwrap() } else { sparse })
}

fn tableaux(c: &mut Criterion) {
    fn bench<F: Field>(c: &mut Criterion, name: &str, field: F, rank: usize, mixed: bool) {
        let [first, second] = [2, 3].map(|seed| matroid(field, rank, mixed, seed));
        let all: Vec<usize> = (0..first.ground_size()).collect();
        let base = first.greedy(&all);
        let mut group = c.benchmark_group(format!("tableau/{name}"));
        group.bench_function("greedy", |b| b.iter(|| first.greedy(&all)));
        group.bench_function("build", |b| b.iter(|| first.exchange_state(&base)));
        group.bench_function("insert a base", |b| {
            b.iter(|| {
                let mut state = first.exchange_state(&[]);
                base.iter().for_each(|&element| state.insert(element));
            });
        });
        group.bench_function("300 swaps", |b| {
            let swaps = |mut state: Box<dyn matroid_core::ExchangeState + '_>| {
                for outsider in all.iter().copied().filter(|e| !base.contains(e)).take(300) {
                    if let Some(member) = state.best_in_circuit(outsider, &|_| Some(0)) {
                        state.swap(member, outsider);
                    }
                }
            };
            b.iter_batched(|| first.exchange_state(&base), swaps, BatchSize::PerIteration);
        });
        let problem = matroid_core::Problem::new(&first, &second);
        group.bench_function("solve", |b| b.iter(|| matint::solve(&problem).unwrap()));
    }
    bench(c, "small binary", Gf2, 200, false);
    bench(c, "dense prime", prime(65521), 500, true);
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = products, ranks, tableaux
}
criterion_main!(benches);
