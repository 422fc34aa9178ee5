//! Seeded matrices for the linear workloads.

use fastrand::Rng;
use matroid_linear::{Field, Matrix};

/// For each column, the three distinct rows that are not zero in it.
pub fn three_rows_each(rows: usize, columns: usize, rng: &mut Rng) -> Vec<[usize; 3]> {
    assert!(rows >= 3, "three distinct rows need three rows");
    let mut draw = || loop {
        let [a, b, c] = [(); 3].map(|()| rng.usize(..rows));
        if a != b && b != c && a != c {
            return [a, b, c];
        }
    };
    (0..columns).map(|_| draw()).collect()
}

/// A matrix with three random entries a column, multiplied by a random invertible matrix: dense to
/// look at, but with the many small circuits of a sparse one.
pub fn disguised_sparse<F: Field>(
    field: F,
    rows: usize,
    columns: usize,
    rng: &mut Rng,
) -> Matrix<F> {
    let mut entries = Vec::new();
    for (column, places) in three_rows_each(rows, columns, rng).into_iter().enumerate() {
        let mut nonzero =
            || std::iter::repeat_with(|| field.random(rng)).find(|&a| !field.is_zero(a));
        entries.extend(places.map(|row| (row, column, nonzero().expect("the draws never end"))));
    }
    let sparse = Matrix::from_triplets(field, rows, columns, entries).expect("the matrix fits");
    loop {
        let mixer = Matrix::random(field, rows, rows, rng).expect("the matrix fits");
        if mixer.rank() == rows {
            return mixer.mul(&sparse).expect("the sizes agree");
        }
    }
}
