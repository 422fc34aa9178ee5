//! Products that need nothing of the field: the schoolbook one, and Karatsuba's above it.

use matroid_linear::{Error, Matrix};

use crate::polynomial::matrix_from;
use crate::{PolyField, PolyMatrix};

/// Up to this many terms in each sum, the schoolbook product is faster.
const SCHOOLBOOK: usize = 64;

/// Halves the operands. Each smaller product chooses its own route.
pub(super) fn product<F: PolyField>(
    left: &PolyMatrix<F>,
    right: &PolyMatrix<F>,
) -> Result<PolyMatrix<F>, Error> {
    let zeros = |len| PolyMatrix::zeros(left.field(), left.rows(), right.cols(), len);
    let (shorter, longer) = (left.len().min(right.len()), left.len().max(right.len()));
    if shorter == 0 {
        return zeros(0);
    }
    if right.len() == 1 || longer * right.rows() <= SCHOOLBOOK {
        return schoolbook(left, right);
    }
    let half = longer.div_ceil(2);
    let halves = |whole: &PolyMatrix<F>| {
        let cut = half.min(whole.len());
        Ok::<_, Error>([whole.terms(0..cut)?, whole.terms(cut..whole.len())?])
    };
    let ([mut a, a_high], [mut b, b_high]) = (halves(left)?, halves(right)?);
    let low = super::product(&a, &b)?;
    let mut whole = low.terms(0..shorter + longer - 1)?;
    if shorter <= half {
        whole.add_shifted(&super::product(&a_high, &b)?, half);
        whole.add_shifted(&super::product(&a, &b_high)?, half);
        return Ok(whole);
    }
    let high = super::product(&a_high, &b_high)?;
    a.add_shifted(&a_high, 0);
    b.add_shifted(&b_high, 0);
    whole.add_shifted(&super::product(&a, &b)?, half);
    whole.sub_shifted(&low, half);
    whole.sub_shifted(&high, half);
    whole.add_shifted(&high, 2 * half);
    Ok(whole)
}

/// One constant product: the block Toeplitz matrix of `left`, times the terms of `right` stacked.
fn schoolbook<F: PolyField>(
    left: &PolyMatrix<F>,
    right: &PolyMatrix<F>,
) -> Result<PolyMatrix<F>, Error> {
    let (field, len) = (left.field(), left.len() + right.len() - 1);
    let (rows, inner, cols) = (left.rows(), right.rows(), right.cols());
    let stacked = matrix_from(field, right.len() * inner, cols, right.table().as_slice())?;
    let mut toeplitz = Matrix::zeros(field, len * rows, stacked.rows())?;
    for (line, entries) in left.table().as_slice().chunks(inner.max(1)).enumerate() {
        for shift in 0..right.len() {
            let start = (line + shift * rows) * stacked.rows() + shift * inner;
            toeplitz.as_mut_slice()[start..start + inner].copy_from_slice(entries);
        }
    }
    let table = matrix_from(field, len, rows * cols, toeplitz.mul(&stacked)?.as_slice())?;
    Ok(PolyMatrix::from_table(rows, cols, table))
}
