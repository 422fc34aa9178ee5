//! Kronecker substitution, which lends the FFT of Goldilocks to fields that have none.
//!
//! Each coefficient becomes a few small digits, spaced so that their convolutions do not overlap.
//! The digits are small enough that no sum in the product reaches the Goldilocks prime.

use matroid_linear::{Error, Matrix, PrimeField};

use super::points::{Points, Sampled};
use crate::field::hooks::Digits;
use crate::{PolyField, PolyMatrix};

/// A right operand, packed and transformed.
pub(crate) struct Packed<F: PolyField> {
    field: F,
    digits: Digits,
    sampled: Sampled<PrimeField>,
}

impl<F: PolyField> Packed<F> {
    /// `None` if the field's elements have no small enough digits.
    pub(super) fn new(
        right: &PolyMatrix<F>,
        left_len: usize,
        left_rows: usize,
    ) -> Result<Option<Self>, Error> {
        let field = right.field();
        let terms = left_len.min(right.len()) * right.rows();
        let fitting = |bits: u32| {
            let digits = field.digits(bits)?;
            (((terms * digits.count) as u128) << (2 * bits) <= 1 << 63).then_some(digits)
        };
        let Some(digits) = (1..32).rev().find_map(fitting) else { return Ok(None) };
        let count = (left_len + right.len() - 1) * stride(digits);
        let Some(points) = Points::fft(PrimeField::GOLDILOCKS, count) else { return Ok(None) };
        Ok(Some(Self {
            field,
            digits,
            sampled: Sampled::new(points, &pack(right, digits)?, left_rows)?,
        }))
    }

    pub(super) fn apply(&self, left: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
        let packed = self.sampled.apply(&pack(left, self.digits)?)?;
        let (stride, width) = (stride(self.digits), packed.table().cols());
        let mut table = Matrix::zeros(self.field, packed.len() / stride, width)?;
        let mut sums = vec![0; stride];
        for (index, entry) in table.as_mut_slice().iter_mut().enumerate() {
            let (first, place) = (index / width * stride, index % width);
            (first..).zip(&mut sums).for_each(|(power, sum)| *sum = packed.term(power)[place]);
            *entry = self.field.join(&sums, self.digits);
        }
        Ok(PolyMatrix::from_table(packed.rows(), packed.cols(), table))
    }
}

/// The number of digits in a product of two coefficients.
fn stride(digits: Digits) -> usize {
    2 * digits.count - 1
}

fn pack<F: PolyField>(
    matrix: &PolyMatrix<F>,
    digits: Digits,
) -> Result<PolyMatrix<PrimeField>, Error> {
    let len = (matrix.len() * stride(digits) + 1).saturating_sub(digits.count);
    let mut packed = PolyMatrix::zeros(PrimeField::GOLDILOCKS, matrix.rows(), matrix.cols(), len)?;
    let mut buffer = vec![0; digits.count];
    for power in 0..matrix.len() {
        for (place, &entry) in matrix.term(power).iter().enumerate() {
            matrix.field().split(entry, digits, &mut buffer);
            for (power, &digit) in (power * stride(digits)..).zip(&buffer) {
                packed.term_mut(power)[place] = digit;
            }
        }
    }
    Ok(packed)
}
