//! The determinant: the denominator of one linear solve, times a cofactor found by evaluation.

use fastrand::Rng;
use matroid_linear::{Error, Matrix};

use super::PolyMatrix;
use crate::PolyField;
use crate::field::{Embedding, Extension};

impl<F: PolyField> PolyMatrix<F> {
    /// The determinant. It is exact over every field.
    ///
    /// One [`solve`](Self::solve) with a random right-hand side gives a divisor, which is nearly
    /// always the largest invariant factor (Abbott, Bronstein and Mulders 1999). The rest takes
    /// one constant determinant, and one more for each degree by which the divisor falls short of
    /// the sum of the rows' degrees, or of the columns' if that is less. So a typical r × r matrix
    /// of degree d costs one solve, and the worst costs r·d constant determinants besides.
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
        // Newton's interpolation: `vanishing` is zero at the points that `cofactor` already fits.
        let len = self.minor_degree_bound() + 2 - divisor.len();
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
}
