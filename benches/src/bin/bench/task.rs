//! What a timed process is asked to do, and the seeded input of each task.

use fastrand::Rng;
use matint::{Field, Matrix, PrimeField};
use matint_benches::workloads::matrices::{disguised_sparse, three_rows_each};
use matint_benches::workloads::{Instance, MAX_WEIGHT, Model, SEED, Workload};
use serde::{Deserialize, Serialize};

const PRIME: u64 = 65_521;
pub(crate) const TREES: usize = 4;

/// One piece of work for the library.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    /// A graph or partition workload with this many elements.
    Solve(Workload, usize),
    /// The same after 1% of its weights have changed, from the old solution if `warm`.
    Resolve { workload: Workload, elements: usize, warm: bool },
    /// A problem on one of the further matroids.
    Model { model: Model, elements: usize, weighted: bool },
    /// The best [`TREES`] disjoint forests in the graph of a rainbow workload.
    TreePacking { elements: usize, weighted: bool },
    /// The intersection of [`SmallBinary`].
    SmallBinary { weighted: bool },
    /// The intersection of [`dense_prime`].
    DensePrime,
    /// The rank of a [`square`] matrix.
    Rank(Dense),
    /// The product of two [`square`] matrices.
    Product(Dense),
}

/// The field of a dense kernel, which also sets its size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Dense {
    Prime,
    Binary,
}

pub(crate) fn prime_field() -> PrimeField {
    PrimeField::new(PRIME).expect("a prime")
}

/// A random matrix of 8,000 rows over GF(2), and of 2,000 over any other field.
pub(crate) fn square<F: Field>(field: F, seed: u64) -> Matrix<F> {
    let size = if field.order() == 2 { 8000 } else { 2000 };
    Matrix::random(field, size, size, &mut Rng::with_seed(seed)).expect("the matrix fits")
}

pub(crate) fn dense_prime() -> [Matrix<PrimeField>; 2] {
    let mut rng = Rng::with_seed(SEED);
    [(); 2].map(|()| disguised_sparse(prime_field(), 500, 2500, &mut rng))
}

/// Two matrices over GF(2) with three ones a column.
pub(crate) struct SmallBinary {
    pub(crate) ones: [Vec<[usize; 3]>; 2],
    pub(crate) weights: Vec<i64>,
}

impl SmallBinary {
    pub(crate) const ROWS: usize = 200;
    pub(crate) const COLUMNS: usize = 1000;

    pub(crate) fn new(weighted: bool) -> Self {
        let mut rng = Rng::with_seed(SEED);
        let ones = [(); 2].map(|()| three_rows_each(Self::ROWS, Self::COLUMNS, &mut rng));
        let count = if weighted { Self::COLUMNS } else { 0 };
        Self { ones, weights: (0..count).map(|_| rng.i64(1..=MAX_WEIGHT)).collect() }
    }
}

/// The instance with a random hundredth of its weights drawn afresh.
pub(crate) fn perturbed(mut instance: Instance) -> Instance {
    let mut rng = Rng::with_seed(SEED + 1);
    let count = instance.weights.len();
    for element in rng.choose_multiple(0..count, count / 100) {
        instance.weights[element] = rng.i64(1..=MAX_WEIGHT);
    }
    instance
}
