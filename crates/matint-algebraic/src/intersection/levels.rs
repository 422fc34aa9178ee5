//! Weights as the smallest exponents that rank the competing sets in the same way.

use matroid_core::{Error, Problem, Size};

use super::unsupported;

/// The limit on r·W, the degree of the determinant.
const DEGREE_LIMIT: usize = 1 << 16;
/// The limit on r²·W, the number of coefficients in the matrix.
const COEFFICIENT_LIMIT: usize = 1 << 24;

/// The gain of the i-th open element is `offset + unit · exponents[i]`.
pub(super) struct Levels {
    pub(super) exponents: Vec<usize>,
    pub(super) unit: i128,
    pub(super) offset: i128,
}

impl Levels {
    /// `gains` lists those of the `open` elements, descending.
    pub(super) fn new(problem: &Problem, open: &[usize], gains: &[i128]) -> Result<Self, Error> {
        let size = problem.competing_size();
        // Sets of one size rank the same after any shift.
        let offset = gains.last().copied().filter(|_| size != Size::Any).unwrap_or(0);
        let unit = gains.iter().fold(0, |unit, gain| gcd(unit, gain - offset)).max(1);
        let span = gains.first().map_or(0, |gain| (gain - offset) / unit);

        let forced = problem.forced_in();
        let with_room = |rank: usize| match size {
            Size::Any => rank + 1,
            Size::Exactly(size) => rank.min(size - forced.len()),
            _ => rank,
        };
        // The ranks cost two greedy runs, which few weights need.
        if span > most_steps(with_room(open.len())) {
            let order = [forced, open].concat();
            let [first, second] = problem.matroids().map(|matroid| matroid.greedy(&order).len());
            let rank = with_room(first.min(second).saturating_sub(forced.len()));
            let limit = most_steps(rank);
            if span > limit {
                return Err(unsupported(format!(
                    "takes weights with a span of at most {limit} at rank {rank}, in steps of their \
                     common divisor, and these span {span}"
                )));
            }
        }
        let exponents = gains.iter().map(|gain| ((gain - offset) / unit) as usize).collect();
        Ok(Self { exponents, unit, offset })
    }
}

/// At rank 0 the weights are never used.
fn most_steps(rank: usize) -> i128 {
    match rank {
        0 => i128::MAX,
        _ => (DEGREE_LIMIT / rank).min(COEFFICIENT_LIMIT / rank / rank).max(1) as i128,
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}
