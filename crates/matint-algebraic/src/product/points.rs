//! The product by evaluation: one constant product at each of enough points, then interpolation.

use matroid_linear::{Error, Matrix};
use rayon::prelude::*;

use super::additive_fft::AdditiveFft;
use crate::polynomial::matrix_from;
use crate::{PolyField, PolyMatrix};

/// Work of fewer field operations than this stays on one thread.
const PARALLEL_WORK: usize = 1 << 18;

/// Points, and the way to get from coefficients to values there and back.
pub(super) enum Points<F: PolyField> {
    /// The first elements of the field.
    Vandermonde { powers: Matrix<F>, inverse: Matrix<F> },
    /// The roots of unity of this order, through ark-poly.
    RootsOfUnity(usize),
    /// A subspace of a field of characteristic 2.
    Subspace(AdditiveFft<F>),
}

impl<F: PolyField> Points<F> {
    /// Exactly `count` points, if the field has them.
    pub(super) fn vandermonde(field: F, count: usize) -> Result<Option<Self>, Error> {
        if field.order() < count as u128 {
            return Ok(None);
        }
        let mut power = field.one();
        let powers = Matrix::from_fn(field, count, count, |row, col| {
            power =
                if col == 0 { field.one() } else { field.mul(power, field.element(row as u64)) };
            power
        })?;
        Ok(Some(Self::Vandermonde { inverse: powers.inverse()?, powers }))
    }

    /// At least `count` points with a fast transform, if the field has them.
    pub(super) fn fft(field: F, count: usize) -> Option<Self> {
        let size = count.next_power_of_two();
        let roots = field.has_fft(size).then_some(Self::RootsOfUnity(size));
        roots.or_else(|| AdditiveFft::new(field, size).map(Self::Subspace))
    }

    /// A table with one row of values for each point.
    fn evaluate(&self, matrix: &PolyMatrix<F>) -> Result<Matrix<F>, Error> {
        let table = matrix.table();
        let padded = |size| matrix_from(table.field(), size, table.cols(), table.as_slice());
        match self {
            Self::Vandermonde { powers, .. } => {
                powers.select_columns(&Vec::from_iter(0..table.rows()))?.mul(table)
            }
            Self::RootsOfUnity(size) => Ok(transform_columns(padded(*size)?, false)),
            Self::Subspace(fft) => Ok(fft.transform(padded(fft.size())?, false)),
        }
    }

    fn interpolate(&self, values: Matrix<F>) -> Result<Matrix<F>, Error> {
        match self {
            Self::Vandermonde { inverse, .. } => inverse.mul(&values),
            Self::RootsOfUnity(_) => Ok(transform_columns(values, true)),
            Self::Subspace(fft) => Ok(fft.transform(values, true)),
        }
    }
}

fn transform_columns<F: PolyField>(table: Matrix<F>, inverse: bool) -> Matrix<F> {
    let (field, size, mut lines) = (table.field(), table.rows(), table.transpose());
    drop(table);
    let batch = size * (PARALLEL_WORK / 16 / size).max(1);
    if lines.as_slice().len() <= batch {
        field.fft(lines.as_mut_slice(), size, inverse);
    } else {
        lines.as_mut_slice().par_chunks_mut(batch).for_each(|part| field.fft(part, size, inverse));
    }
    lines.transpose()
}

/// A right operand's values at some points.
pub(crate) struct Sampled<F: PolyField> {
    points: Points<F>,
    values: Values<F>,
    rows: usize,
    cols: usize,
    len: usize,
}

enum Values<F: PolyField> {
    /// One row for each point, holding column after column, for products too small or too thin to
    /// gain from the matrix product.
    Columns(Matrix<F>),
    Matrices(Vec<Matrix<F>>),
}

impl<F: PolyField> Sampled<F> {
    /// For left operands of about `left_rows` rows.
    pub(super) fn new(
        points: Points<F>,
        right: &PolyMatrix<F>,
        left_rows: usize,
    ) -> Result<Self, Error> {
        let (rows, cols) = (right.rows(), right.cols());
        let tiny = rows <= 2 || rows * cols <= 64;
        let values = if tiny || left_rows < 8 && right.field().has_fast_dot() {
            Values::Columns(points.evaluate(&right.transpose()?)?)
        } else {
            let table = points.evaluate(right)?;
            let matrix = |entries| matrix_from(right.field(), rows, cols, entries);
            let matrices = table.as_slice().chunks(rows * cols).map(matrix);
            Values::Matrices(matrices.collect::<Result<_, _>>()?)
        };
        Ok(Self { points, values, rows, cols, len: right.len() })
    }

    pub(super) fn apply(&self, left: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
        let (factors, width) = (self.points.evaluate(left)?, left.rows() * self.cols);
        let mut products = Matrix::zeros(left.field(), factors.rows(), width)?;
        let at = |(point, product): (usize, &mut [F::Elem])| {
            let factor = &factors.as_slice()[point * factors.cols()..][..factors.cols()];
            self.multiply_at(point, left.field(), factor, product)
        };
        let all = products.as_mut_slice();
        if all.len() * self.rows < PARALLEL_WORK {
            all.chunks_mut(width.max(1)).enumerate().try_for_each(at)?;
        } else {
            all.par_chunks_mut(width).enumerate().try_for_each(at)?;
        }
        drop(factors);
        PolyMatrix::from_table(left.rows(), self.cols, self.points.interpolate(products)?)
            .resized(left.len() + self.len - 1)
    }

    /// Writes `left` times the value at one point to `product`.
    fn multiply_at(
        &self,
        point: usize,
        field: F,
        left: &[F::Elem],
        product: &mut [F::Elem],
    ) -> Result<(), Error> {
        match &self.values {
            Values::Matrices(matrices) => {
                let left = matrix_from(field, left.len() / self.rows, self.rows, left)?;
                product.copy_from_slice(left.mul(&matrices[point])?.as_slice());
            }
            Values::Columns(table) => {
                let right = &table.as_slice()[point * table.cols()..];
                for (sums, factors) in product.chunks_mut(self.cols).zip(left.chunks(self.rows)) {
                    for (sum, column) in sums.iter_mut().zip(right.chunks(self.rows)) {
                        *sum = field.dot(factors, column);
                    }
                }
            }
        }
        Ok(())
    }
}
