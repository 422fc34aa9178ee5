//! The determinant: the denominator of one linear solve, times a cofactor found by evaluation.

use fastrand::Rng;
use matroid_linear::{Error, Matrix};

use super::PolyMatrix;
use super::series::quotient;
use crate::PolyField;
use crate::field::{Embedding, Extension};

impl<F: PolyField> PolyMatrix<F> {
    /// The determinant. It is exact over every field.
    ///
    /// One [`solve`](Self::solve) with a random right-hand side gives a divisor, which is nearly
    /// always the largest invariant factor (Abbott, Bronstein and Mulders 1999). The rest takes
    /// one constant determinant, and one more for each degree by which the divisor falls short of
    /// the sum of the rows' degrees, or of the columns' if that is less. So a typical r × r matrix
    /// of degree d costs one solve, and the worst costs r·d constant determinants besides, or 2r
    /// more solves where that is cheaper.
    ///
    /// # Errors
    /// [`Error::NotSquare`] or [`Error::TooLarge`]; [`Error::FieldTooSmall`] as for `solve`.
    ///
    /// ```
    /// use matint_algebraic::PolyMatrix;
    /// use matroid_linear::PrimeField;
    ///
    /// let rows = [[vec![0, 1], vec![1]], [vec![1], vec![0, 1]]]; // [x 1; 1 x]
    /// assert_eq!(PolyMatrix::from_rows(PrimeField::new(7)?, &rows)?.determinant()?, [6, 0, 1]);
    /// # Ok::<(), matroid_linear::Error>(())
    /// ```
    pub fn determinant(&self) -> Result<Vec<F::Elem>, Error> {
        self.check_square()?;
        let determinant = match self.roomy_extension()? {
            None => self.determinant_by_divisor(),
            Some(Extension::Binary(large)) => self.determinant_in(large),
            Some(Extension::Odd(large)) => self.determinant_in(large),
        };
        Ok(determinant?.entry(0, 0))
    }

    fn determinant_in<G: PolyField>(&self, large: G) -> Result<Self, Error> {
        let embedding = Embedding::new(self.field(), large)?;
        let determinant = self.embedded(&embedding)?.determinant_by_divisor()?;
        Ok(Self::from_table(1, 1, embedding.preimage(&determinant.table)?))
    }

    fn determinant_by_divisor(&self) -> Result<Self, Error> {
        let field = self.field();
        let right = Self::constant(&Matrix::random(field, 1, self.cols, &mut Rng::with_seed(0))?)?;
        let divisor = match self.divide(&right, None) {
            Err(Error::Singular) => return Self::scalar(field, &[]),
            solution => Self::scalar(field, &solution?.denominator)?,
        };
        let len = self.minor_degree_bound() + 2 - divisor.len();
        // Interpolation is quadratic in the degree, and a solve is nearly linear in it.
        if len > 32 * self.rows * self.rows + 64 {
            return self.determinant_by_minor();
        }
        // Newton's interpolation: `vanishing` is zero at the points that `cofactor` already fits.
        let mut cofactor = Self::zeros(field, 1, 1, len)?;
        let mut vanishing = Self::identity(field, 1)?;
        let mut points = (0..).map(|index| field.element(index));
        while let Some(point) = points.next().filter(|_| vanishing.len() <= len) {
            let value = |polynomial: &Self| Ok::<_, Error>(polynomial.evaluate(point)?.get(0, 0));
            let divides_by = value(&divisor)?;
            let Some(inverse) = field.inv(field.mul(divides_by, value(&vanishing)?)) else {
                continue;
            };
            let fitted = field.mul(divides_by, value(&cofactor)?);
            let factor =
                field.mul(field.sub(self.evaluate(point)?.determinant()?, fitted), inverse);
            field.axpy(cofactor.table.as_mut_slice(), factor, vanishing.table.as_slice());
            vanishing = vanishing.mul(&Self::scalar(field, &[field.neg(point), field.one()])?)?;
        }
        divisor.mul(&cofactor)
    }

    /// Cramer's rule, for an invertible matrix: entry (0, j) of the inverse is (−1)^j times the
    /// minor without row j and column 0, over the determinant.
    fn determinant_by_minor(&self) -> Result<Self, Error> {
        let (field, size) = (self.field(), self.rows);
        let unit = Matrix::from_triplets(field, 1, size, [(0, 0, field.one())])?;
        let first_row = self.divide(&Self::constant(&unit)?, None)?;
        let mut entries = (0..size).map(|col| (col, first_row.numerator.entry(0, col)));
        let (left_out, mut entry) =
            entries.find(|(_, entry)| !entry.is_empty()).ok_or(Error::Singular)?;
        field.scale(&mut entry, field.pow(field.integer(-1), left_out as u64));
        let rows = Vec::from_iter((0..size).filter(|&row| row != left_out));
        let minor = self.select(&rows, &Vec::from_iter(1..size))?.determinant_by_divisor()?;
        let multiple = minor.mul(&Self::scalar(field, &first_row.denominator)?)?;
        Self::scalar(field, &quotient(field, &multiple.entry(0, 0), &entry)?)
    }
}
