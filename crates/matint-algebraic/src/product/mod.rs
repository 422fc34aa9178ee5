//! The product of polynomial matrices: this file chooses a route, and the others are the routes.

mod additive_fft;
mod karatsuba;
mod kronecker;
mod points;

use matroid_linear::Error;

use crate::{PolyField, PolyMatrix};
use kronecker::Packed;
use points::{Points, Sampled};

/// From this many terms in each sum of a product, a transform beats Karatsuba's method.
const LONG: usize = 64;

/// `left · right`, with room for every term that their lengths allow.
pub(crate) fn product<F: PolyField>(
    left: &PolyMatrix<F>,
    right: &PolyMatrix<F>,
) -> Result<PolyMatrix<F>, Error> {
    Multiplier::new(right, left.len(), left.rows(), left.rows())?.apply(left)
}

/// A right operand, prepared once for many products.
pub(crate) enum Multiplier<'a, F: PolyField> {
    Plain(&'a PolyMatrix<F>),
    Sampled(Sampled<F>),
    Packed(Packed<F>),
}

impl<'a, F: PolyField> Multiplier<'a, F> {
    /// For left operands of at most `left_len` terms, with about `left_rows` rows each and
    /// `total_rows` in all.
    pub(crate) fn new(
        right: &'a PolyMatrix<F>,
        left_len: usize,
        left_rows: usize,
        total_rows: usize,
    ) -> Result<Self, Error> {
        let (field, shorter) = (right.field(), left_len.min(right.len()));
        let thinnest = total_rows.min(right.rows()).min(right.cols());
        if shorter <= 1 || thinnest == 0 {
            return Ok(Self::Plain(right));
        }
        let count = left_len + right.len() - 1;
        // Evaluating by a Vandermonde matrix takes `count` steps a term, so it must serve many
        // products of entries. It needs no padding, and runs at the speed of the matrix product.
        let direct = thinnest >= 4 && count <= (4 * thinnest).min(LONG);
        let long = shorter >= 8 && shorter * right.rows() >= LONG;
        let mut points = if direct { Points::vandermonde(field, count)? } else { None };
        if points.is_none() && long {
            points = Points::fft(field, count);
            if points.is_none()
                && let Some(packed) = Packed::new(right, left_len, left_rows)?
            {
                return Ok(Self::Packed(packed));
            }
        }
        if points.is_none() && thinnest >= 4 && count <= 8 * thinnest {
            points = Points::vandermonde(field, count)?;
        }
        let Some(points) = points else { return Ok(Self::Plain(right)) };
        Sampled::new(points, right, left_rows).map(Self::Sampled)
    }

    /// `left` times the operand.
    pub(crate) fn apply(&self, left: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
        match self {
            Self::Plain(right) => karatsuba::product(left, right),
            Self::Sampled(right) => right.apply(left),
            Self::Packed(right) => right.apply(left),
        }
    }
}
