//! The dense matrix: its storage and constructors here, its operations in the files beside.

mod arithmetic;
mod echelon;
mod reshape;

use std::fmt;

pub use echelon::Echelon;
pub(crate) use reshape::Runs;

use crate::error::check_indices;
use crate::memory::check_room;
use crate::{Error, Field};

/// A dense matrix over a finite field, stored by rows; over [`Gf2`](crate::Gf2), one bit an entry.
///
/// Whatever makes a matrix of a new size first checks that it fits in memory with its working
/// copies, four times its size in all, and otherwise returns [`Error::TooLarge`]. Large products
/// and eliminations run on the current rayon pool, with equal results at any thread count.
///
/// ```
/// use matroid_linear::{Matrix, PrimeField};
///
/// let field = PrimeField::new(101)?;
/// let a = Matrix::from_integers(field, &[[2, 1], [-1, 3]])?;
/// assert_eq!(a.determinant()?, 7);
/// assert_eq!(a.mul(&a.inverse()?)?, Matrix::identity(field, 2)?);
/// # Ok::<(), matroid_linear::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Matrix<F: Field> {
    field: F,
    rows: usize,
    cols: usize,
    words: Vec<F::Elem>,
}

impl<F: Field> Matrix<F> {
    /// The zero matrix.
    pub fn zeros(field: F, rows: usize, cols: usize) -> Result<Self, Error> {
        check_room::<F>(rows, cols)?;
        Ok(Self::working_copy(field, rows, cols))
    }

    /// A zero matrix for which an earlier check has left room.
    pub(crate) fn working_copy(field: F, rows: usize, cols: usize) -> Self {
        Self { field, rows, cols, words: vec![field.zero(); rows * cols.div_ceil(F::LANES)] }
    }

    /// The identity matrix.
    pub fn identity(field: F, size: usize) -> Result<Self, Error> {
        Self::from_triplets(field, size, size, (0..size).map(|i| (i, i, field.one())))
    }

    /// The matrix with `entry(row, col)` at each place, called row by row.
    pub fn from_fn(
        field: F,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> F::Elem,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zeros(field, rows, cols)?;
        for row in 0..rows {
            let line = matrix.line_mut(row);
            for col in 0..cols {
                let value = entry(row, col);
                if !field.contains(value) {
                    return Err(Error::NotInField { row, col });
                }
                F::set_entry(line, col, value);
            }
        }
        Ok(matrix)
    }

    /// The matrix with these rows of field elements.
    pub fn from_rows(field: F, rows: &[impl AsRef<[F::Elem]>]) -> Result<Self, Error> {
        Self::from_fn(field, rows.len(), common_length(rows)?, |i, j| rows[i].as_ref()[j])
    }

    /// The matrix with these rows of integers, reduced into the field.
    pub fn from_integers(field: F, rows: &[impl AsRef<[i64]>]) -> Result<Self, Error> {
        let entry = |i: usize, j: usize| field.integer(rows[i].as_ref()[j]);
        Self::from_fn(field, rows.len(), common_length(rows)?, entry)
    }

    /// The matrix with the given `(row, column, value)` entries. Values at one place add up.
    pub fn from_triplets(
        field: F,
        rows: usize,
        cols: usize,
        entries: impl IntoIterator<Item = (usize, usize, F::Elem)>,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zeros(field, rows, cols)?;
        for (row, col, value) in entries {
            check_indices("row", &[row], rows)?;
            check_indices("column", &[col], cols)?;
            if !field.contains(value) {
                return Err(Error::NotInField { row, col });
            }
            matrix.set(row, col, field.add(matrix.get(row, col), value));
        }
        Ok(matrix)
    }

    /// The matrix whose columns have these `(row, value)` entries. Values at one place add up.
    pub fn from_sparse_columns(
        field: F,
        rows: usize,
        columns: &[impl AsRef<[(usize, F::Elem)]>],
    ) -> Result<Self, Error> {
        let entries = columns.iter().enumerate().flat_map(|(col, column)| {
            column.as_ref().iter().map(move |&(row, value)| (row, col, value))
        });
        Self::from_triplets(field, rows, columns.len(), entries)
    }

    /// A matrix of entries drawn by [`Field::random`].
    pub fn random(
        field: F,
        rows: usize,
        cols: usize,
        rng: &mut fastrand::Rng,
    ) -> Result<Self, Error> {
        Self::from_fn(field, rows, cols, |_, _| field.random(rng))
    }

    /// The field of the entries.
    pub fn field(&self) -> F {
        self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// One entry.
    ///
    /// # Panics
    /// If the place is outside the matrix.
    #[inline]
    pub fn get(&self, row: usize, col: usize) -> F::Elem {
        assert!(row < self.rows && col < self.cols, "({row}, {col}) is outside the matrix");
        F::entry(self.line(row), col)
    }

    /// Replaces one entry.
    ///
    /// # Panics
    /// If the place is outside the matrix, or the value is not in the field.
    #[inline]
    pub fn set(&mut self, row: usize, col: usize, value: F::Elem) {
        assert!(row < self.rows && col < self.cols, "({row}, {col}) is outside the matrix");
        assert!(self.field.contains(value), "{value:?} is not in the field");
        F::set_entry(self.line_mut(row), col, value);
    }

    /// All entries, row after row. It does not compile for the bit-packed [`Gf2`](crate::Gf2).
    #[inline]
    pub fn as_slice(&self) -> &[F::Elem] {
        const { assert!(F::LANES == 1, "a bit-packed matrix has no slice of entries") };
        &self.words
    }

    /// As [`as_slice`](Self::as_slice), for writing. Write only elements of the field.
    #[inline]
    pub fn as_mut_slice(&mut self) -> &mut [F::Elem] {
        const { assert!(F::LANES == 1, "a bit-packed matrix has no slice of entries") };
        &mut self.words
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        crate::product::is_zero(&self.field, &self.words)
    }

    /// The same shape over another field, with `convert` applied to each entry.
    pub fn map<G: Field>(
        &self,
        field: G,
        mut convert: impl FnMut(F::Elem) -> G::Elem,
    ) -> Result<Matrix<G>, Error> {
        Matrix::from_fn(field, self.rows, self.cols, |row, col| convert(self.get(row, col)))
    }

    /// The number of words in a row.
    #[inline]
    pub(crate) fn stride(&self) -> usize {
        self.cols.div_ceil(F::LANES)
    }

    /// The words of a row.
    #[inline]
    pub(crate) fn line(&self, row: usize) -> &[F::Elem] {
        &self.words[row * self.stride()..][..self.stride()]
    }

    #[inline]
    pub(crate) fn line_mut(&mut self, row: usize) -> &mut [F::Elem] {
        let stride = self.stride();
        &mut self.words[row * stride..][..stride]
    }

    pub(crate) fn lines(&self) -> Vec<&[F::Elem]> {
        (0..self.rows).map(|row| self.line(row)).collect()
    }

    pub(crate) fn lines_mut(&mut self) -> Vec<&mut [F::Elem]> {
        let stride = self.stride().max(1);
        let mut lines: Vec<_> = self.words.chunks_mut(stride).collect();
        lines.resize_with(self.rows, Default::default);
        lines
    }

    /// Checks that `other` is over the same field, and that the shapes `fit` the operation.
    fn check_operand(&self, other: &Self, operation: &'static str, fit: bool) -> Result<(), Error> {
        if self.field != other.field {
            return Err(Error::FieldMismatch);
        }
        let (left, right) = ((self.rows, self.cols), (other.rows, other.cols));
        if fit { Ok(()) } else { Err(Error::ShapeMismatch { operation, left, right }) }
    }
}

fn common_length<T>(rows: &[impl AsRef<[T]>]) -> Result<usize, Error> {
    let expected = rows.first().map_or(0, |row| row.as_ref().len());
    match rows.iter().map(|row| row.as_ref().len()).enumerate().find(|&(_, len)| len != expected) {
        Some((row, found)) => Err(Error::RaggedRow { row, expected, found }),
        None => Ok(expected),
    }
}

impl<F: Field> fmt::Debug for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {} over {:?}: ", self.rows, self.cols, self.field)?;
        let row = |i| (0..self.cols).map(|j| self.get(i, j)).collect::<Vec<_>>();
        f.debug_list().entries((0..self.rows).map(row)).finish()
    }
}
