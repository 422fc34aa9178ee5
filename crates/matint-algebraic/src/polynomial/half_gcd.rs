//! Rational reconstruction by the half-gcd algorithm of Knuth, Schönhage and Moenck.
//!
//! A *pair* is a 2 × 1 matrix (a, b) with deg a > deg b. The quotients that lower deg a by at most
//! k depend only on the top 2k + 1 terms, so Euclid's algorithm halves into two smaller runs.

use matroid_linear::Error;

use super::series::quotient;
use super::{Poll, PolyMatrix};
use crate::PolyField;

/// Runs that lower the degree by at most this use Euclid's algorithm directly.
const DIRECT: usize = 96;

/// The least denominator, up to a constant factor, of the fraction whose series starts with the
/// `len` terms of the 1 × 1 matrix `series`. The denominator must have a degree of at most
/// `degree`, and the numerator one below `len − degree`.
pub(super) fn denominator<F: PolyField, E: From<Error>>(
    series: &PolyMatrix<F>,
    degree: usize,
    poll: Poll<E>,
) -> Result<PolyMatrix<F>, E> {
    let field = series.field();
    let mut modulus = vec![field.zero(); series.len()];
    modulus.push(field.one());
    let pair = PolyMatrix::from_rows(field, &[[modulus], [series.entry(0, 0)]])?;
    Ok(half_gcd(&pair, degree, 0, &|done| poll("reconstructing", done, degree))?
        .select(&[1], &[1])?
        .trimmed()?)
}

/// The 2 × 2 matrix that takes `pair` to the consecutive remainders whose degrees straddle
/// deg a − `drop`: the first is at least that, and the second is below it.
fn half_gcd<F: PolyField, E: From<Error>>(
    pair: &PolyMatrix<F>,
    drop: usize,
    done: usize,
    poll: &dyn Fn(usize) -> Result<(), E>,
) -> Result<PolyMatrix<F>, E> {
    let pair = pair.terms((pair.len() - 1).saturating_sub(2 * drop)..pair.len())?;
    let target = pair.len() - 1 - drop;
    if drop <= DIRECT {
        return Ok(euclid(&pair, target)?);
    }
    poll(done)?;
    let first = half_gcd(&pair, drop / 2, done, poll)?;
    let pair = first.mul(&pair)?;
    let Some(degree) = pair.entry_degree(1, 0).filter(|&degree| degree >= target) else {
        return Ok(first);
    };
    let step = division_step(&pair)?;
    let left = degree - target;
    let second = half_gcd(&step.mul(&pair)?, left, done + drop - left, poll)?;
    Ok(second.mul(&step.mul(&first)?)?)
}

/// The matrix that takes (a, b) to (b, a mod b).
fn division_step<F: PolyField>(pair: &PolyMatrix<F>) -> Result<PolyMatrix<F>, Error> {
    let (field, one) = (pair.field(), pair.field().one());
    let mut negated = quotient(field, &pair.entry(0, 0), &pair.entry(1, 0))?;
    field.scale(&mut negated, field.neg(one));
    PolyMatrix::from_rows(field, &[[vec![], vec![one]], [vec![one], negated]])
}

/// As [`half_gcd`], by cancelling one leading term at a time until deg b < `target`.
fn euclid<F: PolyField>(pair: &PolyMatrix<F>, target: usize) -> Result<PolyMatrix<F>, Error> {
    let (field, one) = (pair.field(), pair.field().one());
    // A remainder, and its factors on a and on b.
    let mut upper = [pair.entry(0, 0), vec![one], vec![]];
    let mut lower = [pair.entry(1, 0), vec![], vec![one]];
    while let Some(inverse) = lower[0].get(target..).and_then(|top| field.inv(*top.last()?)) {
        while let Some(shift) = upper[0].len().checked_sub(lower[0].len()) {
            let factor = field.neg(field.mul(upper[0][upper[0].len() - 1], inverse));
            for (sum, term) in upper.iter_mut().zip(&lower) {
                sum.resize(sum.len().max(term.len() + shift), field.zero());
                field.axpy(&mut sum[shift..], factor, term);
                while sum.pop_if(|last| field.is_zero(*last)).is_some() {}
            }
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    PolyMatrix::from_rows(field, &[&upper[1..], &lower[1..]])
}

#[cfg(test)]
mod tests {
    use matroid_linear::{Field, PrimeField};

    use super::*;

    #[test]
    fn halving_takes_the_same_steps_as_euclid() {
        let mut rng = fastrand::Rng::with_seed(1);
        for case in 0..60 {
            // Small fields and sparse polynomials give long quotients.
            let field = PrimeField::new([2, 3, 65521][case % 3]).unwrap();
            let (degree, sparsity) = (rng.usize(1..700), [1, 1, 30, 300][case % 4]);
            let pair = PolyMatrix::from_fn(field, 2, 1, degree, |row, _, power| match power {
                _ if power == degree => 1 - row as u64,
                _ if rng.usize(..sparsity) == 0 => field.random(&mut rng),
                _ => 0,
            });
            let (pair, drop) = (pair.unwrap(), rng.usize(..=degree));
            let halved = half_gcd::<_, Error>(&pair, drop, 0, &|_| Ok(()));
            assert_eq!(halved, euclid(&pair, degree - drop), "case {case}");
        }
    }
}
