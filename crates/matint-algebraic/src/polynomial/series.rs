//! Inverting a power series, dividing by means of that, and moving the origin.

use matroid_linear::{Error, Matrix};

use super::{Poll, PolyMatrix};
use crate::PolyField;
use crate::product::product;

/// Up to this many terms, a shift is one product with Pascal's triangle.
const DIRECT_SHIFT: usize = 64;

impl<F: PolyField> PolyMatrix<F> {
    /// The inverse modulo x^`len`, by Newton's iteration. [`Error::Singular`] unless the constant
    /// term is invertible.
    pub(super) fn inverse_series<E: From<Error>>(
        &self,
        len: usize,
        poll: Poll<E>,
    ) -> Result<Self, E> {
        if len <= 1 {
            return Ok(Self::constant(&self.evaluate(self.field().zero())?.inverse()?)?);
        }
        let known = len.div_ceil(2);
        let inverse = self.inverse_series(known, poll)?;
        poll("inverting", known, len)?;
        let error = product(&self.terms(0..len.min(self.len()))?, &inverse)?.terms(known..len)?;
        let correction = product(&inverse, &error)?;
        let mut inverse = inverse.resized(len)?;
        inverse.sub_shifted(&correction, known);
        Ok(inverse)
    }

    /// The matrix with x + `offset` in place of x.
    pub(crate) fn shifted(&self, offset: F::Elem) -> Result<Self, Error> {
        if self.field().is_zero(offset) {
            return Ok(self.clone());
        }
        Ok(self.shifted_with_power(offset)?.0)
    }

    /// Also returns (x + `offset`)^`len`.
    fn shifted_with_power(&self, offset: F::Elem) -> Result<(Self, Self), Error> {
        let (field, len) = (self.field(), self.len());
        if len > DIRECT_SHIFT {
            let (low, low_power) = self.terms(0..len / 2)?.shifted_with_power(offset)?;
            let (high, high_power) = self.terms(len / 2..len)?.shifted_with_power(offset)?;
            let mut whole = high.scaled(&low_power)?;
            whole.add_shifted(&low, 0);
            return Ok((whole, product(&low_power, &high_power)?));
        }
        let mut triangle = Matrix::zeros(field, len, len)?;
        let mut power = vec![field.one()];
        for col in 0..len {
            power.iter().enumerate().for_each(|(row, &value)| triangle.set(row, col, value));
            let previous = power.clone();
            power.insert(0, field.zero());
            field.axpy(&mut power, offset, &previous);
        }
        Ok((Self { table: triangle.mul(&self.table)?, ..*self }, Self::scalar(field, &power)?))
    }
}

/// The quotient of `a` by a nonzero `b` of no greater degree. Reversed, it is a quotient of series.
pub(super) fn quotient<F: PolyField>(
    field: F,
    a: &[F::Elem],
    b: &[F::Elem],
) -> Result<Vec<F::Elem>, Error> {
    let len = a.len() + 1 - b.len();
    let top = |p: &[F::Elem]| {
        PolyMatrix::scalar(field, &Vec::from_iter(p.iter().copied().rev().take(len)))
    };
    let reversed = product(&top(a)?, &top(b)?.inverse_series::<Error>(len, &|_, _, _| Ok(()))?)?;
    Ok((0..len).rev().map(|power| reversed.term(power)[0]).collect())
}
