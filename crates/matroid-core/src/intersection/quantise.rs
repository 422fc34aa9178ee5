//! Floating-point weights as exact multiples of a power of two.

use crate::{Error, RealWeight};

#[derive(Clone)]
pub(super) struct Quantised<'a> {
    original: &'a [f64],
    unit: f64,
    /// The most that rounding moved any weight.
    worst_rounding: f64,
}

/// Rounds to the spacing of the largest weight, then drops the low bits that no weight uses.
pub(super) fn quantise(original: &[f64]) -> (Quantised<'_>, Vec<i64>) {
    let finite = || original.iter().map(|&weight| if weight.is_finite() { weight } else { 0.0 });
    let largest = finite().fold(0.0, |largest: f64, weight| largest.max(weight.abs()));
    let binade = f64::from_bits(largest.to_bits() & f64::INFINITY.to_bits());
    let mut unit = (binade * f64::EPSILON).max(f64::from_bits(1));
    let mut rounded: Vec<i64> = finite().map(|weight| (weight / unit).round() as i64).collect();

    let used_bits = rounded.iter().fold(0, |bits, weight| bits | weight);
    let spare = if used_bits == 0 { 0 } else { used_bits.trailing_zeros() };
    rounded.iter_mut().for_each(|weight| *weight >>= spare);
    unit *= (1u64 << spare) as f64;

    let errors =
        finite().zip(&rounded).map(|(weight, &units)| (weight - units as f64 * unit).abs());
    (Quantised { original, unit, worst_rounding: errors.fold(0.0, f64::max) }, rounded)
}

impl Quantised<'_> {
    pub(super) fn check_finite(&self) -> Result<(), Error> {
        let mut magnitude = 0.0;
        let overflows = |weight: &f64| {
            magnitude += weight.abs();
            !magnitude.is_finite()
        };
        match self.original.iter().position(overflows) {
            Some(element) => Err(Error::NonFiniteWeight { element }),
            None => Ok(()),
        }
    }

    /// Whether `claim` describes `set`. Decimal text and another order of summing may each have
    /// moved the last bits.
    pub(super) fn bears_out(&self, claim: RealWeight, set: &[usize]) -> bool {
        const SLACK: f64 = 4.0 * f64::EPSILON;
        let actual = self.describe(set);
        let is_near = |a: f64, b: f64, slack: f64| a == b || (a - b).abs() <= slack;
        let slack: f64 = set.iter().map(|&element| SLACK * self.original[element].abs()).sum();
        is_near(claim.total, actual.total, slack * set.len() as f64)
            && is_near(claim.unit, actual.unit, SLACK * actual.unit)
            && claim.error_bound >= actual.error_bound * (1.0 - SLACK)
    }

    pub(super) fn describe(&self, set: &[usize]) -> RealWeight {
        RealWeight {
            total: set.iter().fold(0.0, |total, &element| total + self.original[element]),
            unit: self.unit,
            // Two sets differ in at most n elements, each moved by at most the worst rounding.
            error_bound: self.worst_rounding * self.original.len() as f64,
        }
    }
}
