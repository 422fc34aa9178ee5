//! Schoolbook linear algebra, and seeded matrices of several kinds.

use fastrand::Rng;
use matroid_linear::{Field, Matrix};

pub(crate) fn product<F: Field>(a: &Matrix<F>, b: &Matrix<F>) -> Matrix<F> {
    let f = a.field();
    let (left, right) = (entries(a), entries(b));
    let entry = |i: usize, j: usize| {
        left[i].iter().zip(&right).fold(f.zero(), |sum, (&x, row)| f.add(sum, f.mul(x, row[j])))
    };
    Matrix::from_fn(f, a.rows(), b.cols(), entry).unwrap()
}

fn entries<F: Field>(a: &Matrix<F>) -> Vec<Vec<F::Elem>> {
    (0..a.rows()).map(|i| (0..a.cols()).map(|j| a.get(i, j)).collect()).collect()
}

/// The reduced echelon form, its pivot columns, and the signed product of the pivots.
pub(crate) fn echelon<F: Field>(a: &Matrix<F>) -> (Matrix<F>, Vec<usize>, F::Elem) {
    let f = a.field();
    let (mut rows, mut pivots, mut product) = (entries(a), Vec::new(), f.one());
    for col in 0..a.cols() {
        let top = pivots.len();
        let Some(found) = (top..a.rows()).find(|&i| !f.is_zero(rows[i][col])) else { continue };
        rows.swap(top, found);
        product = f.mul(if found == top { product } else { f.neg(product) }, rows[top][col]);
        let inverse = f.inv(rows[top][col]).unwrap();
        let unit: Vec<_> = rows[top].iter().map(|&x| f.mul(x, inverse)).collect();
        for row in rows.iter_mut().filter(|row| !f.is_zero(row[col])) {
            let factor = row[col];
            (col..a.cols()).for_each(|j| row[j] = f.sub(row[j], f.mul(factor, unit[j])));
        }
        rows[top] = unit;
        pivots.push(col);
    }
    (Matrix::from_fn(f, pivots.len(), a.cols(), |i, j| rows[i][j]).unwrap(), pivots, product)
}

pub(crate) fn rank<F: Field>(a: &Matrix<F>, columns: &[usize]) -> usize {
    let chosen = Matrix::from_fn(a.field(), a.rows(), columns.len(), |i, j| a.get(i, columns[j]));
    echelon(&chosen.unwrap()).1.len()
}

pub(crate) const KINDS: usize = 4;

/// By `kind`: dense, sparse, of low rank, or with many zero rows and columns.
pub(crate) fn sample<F: Field>(f: F, kind: usize, m: usize, n: usize, rng: &mut Rng) -> Matrix<F> {
    let mut dense = |m, n| Matrix::random(f, m, n, rng).unwrap();
    if kind == 2 {
        return dense(m, m.min(n) * 2 / 3).mul(&dense(m.min(n) * 2 / 3, n)).unwrap();
    }
    let full = dense(m, n);
    let mut keep = |i: usize, j: usize| match kind {
        0 => true,
        1 => rng.usize(..m.max(4)) < 3,
        _ => i % 5 != 1 && !j.is_multiple_of(3) && j / 64 != 1,
    };
    Matrix::from_fn(f, m, n, |i, j| if keep(i, j) { full.get(i, j) } else { f.zero() }).unwrap()
}

/// Every subset of `0..n`.
pub(crate) fn subsets(n: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1_usize << n).map(move |mask| (0..n).filter(|e| mask >> e & 1 == 1).collect())
}
