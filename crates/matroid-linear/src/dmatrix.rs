//! Conversions from and to nalgebra's `DMatrix`.

use std::fmt::Display;

use nalgebra::{DMatrix, Scalar};

use crate::{Error, Field, Matrix, RationalMatrix};

impl<F: Field> Matrix<F> {
    /// A copy of a nalgebra matrix of field elements.
    pub fn from_dmatrix(field: F, matrix: &DMatrix<F::Elem>) -> Result<Self, Error> {
        Self::from_fn(field, matrix.nrows(), matrix.ncols(), |row, col| matrix[(row, col)])
    }

    /// A copy as a nalgebra matrix, which is never bit-packed.
    pub fn to_dmatrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        crate::memory::check_unpacked::<F>(self.rows(), self.cols())?;
        Ok(DMatrix::from_fn(self.rows(), self.cols(), |row, col| self.get(row, col)))
    }
}

impl RationalMatrix {
    /// A copy of a nalgebra matrix of integers, floats or fractions, each read as it prints. So the
    /// float `0.1` is one tenth, not the binary fraction nearest to it.
    ///
    /// # Errors
    /// [`Error::BadNumber`] for an entry that is infinite or not a number.
    pub fn from_dmatrix<T: Scalar + Display>(matrix: &DMatrix<T>) -> Result<Self, Error> {
        let (rows, cols) = matrix.shape();
        let entry = |(i, value): (usize, &T)| Ok((i % rows, i / rows, value.to_string().parse()?));
        Self::new(rows, cols, matrix.iter().enumerate().map(entry).collect::<Result<Vec<_>, _>>()?)
    }
}
