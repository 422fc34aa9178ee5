//! GF(2^k), by carry-less multiplication.

use super::{Field, inverse_by_power, is_field};
use crate::Error;
use crate::product::carryless::{self, Multiplier};

/// The field of 2^k elements, for k from 1 to 64.
///
/// Bit i of an element is the coefficient of x^i, so 0 and 1 are the subfield GF(2). The modulus
/// is the irreducible polynomial of degree k with constant term 1 that is least as a number.
///
/// ```
/// use matroid_linear::{BinaryField, Field};
///
/// let f = BinaryField::new(8)?; // modulo x^8 + x^4 + x^3 + x + 1
/// assert_eq!(f.mul(0x80, 0x02), 0x1b);
/// # Ok::<(), matroid_linear::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinaryField {
    degree: u32,
    /// The value of x^degree.
    tail: u64,
}

impl BinaryField {
    /// The field of 2^`degree` elements.
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] unless the degree is from 1 to 64.
    pub fn new(degree: u32) -> Result<Self, Error> {
        if !(1..=64).contains(&degree) {
            return Err(Error::UnsupportedDegree { prime: 2, degree, limit: 64 });
        }
        let mut ring = Self { degree, tail: 1 };
        while degree > 1 && !is_field(&ring, 0b10, 2, degree) {
            ring.tail += 2;
        }
        Ok(ring)
    }

    /// The degree over GF(2).
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// Reduces a product, or a sum of products. The tail's degree is at most half the field's, so
    /// two folds are enough.
    #[inline(always)]
    pub(crate) fn reduce(&self, multiplier: impl Multiplier, value: u128) -> u64 {
        let once = multiplier.mul((value >> self.degree) as u64, self.tail);
        let twice = multiplier.mul((once >> self.degree) as u64, self.tail);
        self.element((value ^ once ^ twice) as u64)
    }
}

impl Field for BinaryField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        carryless::mul(self, a, b)
    }

    fn inv(&self, a: u64) -> Option<u64> {
        inverse_by_power(self, a)
    }

    fn characteristic(&self) -> Option<u64> {
        Some(2)
    }

    fn order(&self) -> u128 {
        1 << self.degree
    }

    #[inline]
    fn element(&self, index: u64) -> u64 {
        index & u64::MAX >> (64 - self.degree)
    }

    #[inline]
    fn contains(&self, a: u64) -> bool {
        self.element(a) == a
    }

    fn axpy(&self, y: &mut [u64], factor: u64, x: &[u64]) {
        carryless::axpy(self, y, factor, x);
    }

    fn mul_add(&self, c: &mut [&mut [u64]], a: &[&[u64]], b: &[&[u64]]) {
        carryless::mul_add(self, c, a, b);
    }
}
