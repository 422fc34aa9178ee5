//! What polynomial arithmetic needs of a field beyond its four operations.

mod extension;

use ark_ff::{FftField, PrimeField as _};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use matroid_linear::{Ark, BinaryField, ExtensionField, PrimeField};

pub(crate) use extension::{Embedding, Extension};
use hooks::{Digits, Hooks};

/// A field that a [`PolyMatrix`](crate::PolyMatrix) can have its coefficients in.
///
/// These are [`PrimeField`], [`BinaryField`], [`ExtensionField`] and [`Ark`]. For GF(2), use
/// `BinaryField::new(1)`. The trait is sealed.
pub trait PolyField: Hooks {}

impl<F: Hooks> PolyField for F {}

pub(crate) mod hooks {
    use matroid_linear::Field;

    pub trait Hooks: Field {
        /// The degree over the prime field.
        fn dimension(&self) -> usize;

        /// The coordinates of `a` in the basis `element(1)`, `element(p)`, `element(p²)`, ….
        /// Meaningful only if the characteristic p is below 2^64.
        fn coordinates(&self, a: Self::Elem) -> impl Iterator<Item = u64>;

        /// The sum of products, over the length of the shorter slice.
        #[inline]
        fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
            a.iter().zip(b).fold(self.zero(), |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
        }

        /// Whether `dot` beats the matrix product at a vector times a matrix.
        fn has_fast_dot(&self) -> bool {
            false
        }

        /// The number of equations from which high-order lifting measures faster, if it ever does.
        fn high_order_from(&self) -> Option<usize> {
            None
        }

        /// Whether ark-poly has a radix-2 FFT of this size.
        fn has_fft(&self, _size: usize) -> bool {
            false
        }

        /// Transforms each run of `size` elements in `lines`, or undoes that.
        fn fft(&self, _lines: &mut [Self::Elem], _size: usize, _inverse: bool) {
            unreachable!("`has_fft` is asked first");
        }

        /// A way to write elements as digits of at most `bits` bits.
        fn digits(&self, _bits: u32) -> Option<Digits> {
            None
        }

        /// Writes the digits of `a`, lowest first.
        fn split(&self, _a: Self::Elem, _digits: Digits, _out: &mut [u64]) {
            unreachable!("`digits` is asked first");
        }

        /// The element with these digits, which may be more and larger than `digits` says.
        fn join(&self, _sums: &[u64], _digits: Digits) -> Self::Elem {
            unreachable!("`digits` is asked first");
        }
    }

    /// Elements as integer polynomials in a fixed radix, so that products are convolutions.
    #[derive(Clone, Copy)]
    pub struct Digits {
        pub count: usize,
        pub bits: u32,
    }
}

#[allow(unreachable_pub, reason = "the macro declares its types `pub`")]
mod goldilocks {
    ark_ff::define_field!(modulus = "18446744069414584321", generator = "7", name = Goldilocks);
}

impl Hooks for PrimeField {
    fn dimension(&self) -> usize {
        1
    }

    fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> {
        std::iter::once(a)
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let (mut sum, mut carries) = (0_u128, 0_u64);
        for (&a, &b) in a.iter().zip(b) {
            let (next, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (next, carries + u64::from(carry));
        }
        let high = self.reduce(u128::from(carries) << 64 | sum >> 64);
        self.reduce(u128::from(high) << 64 | u128::from(sum as u64))
    }

    fn has_fast_dot(&self) -> bool {
        // The matrix product has vector instructions for smaller primes.
        self.modulus() >= 1 << 31
    }

    fn high_order_from(&self) -> Option<usize> {
        // Larger primes need several floating-point products for each one of their own.
        (self.modulus() < 1 << 23).then_some(512)
    }

    fn has_fft(&self, size: usize) -> bool {
        *self == Self::GOLDILOCKS && has_ark_fft::<goldilocks::Goldilocks>(size)
    }

    fn fft(&self, lines: &mut [u64], size: usize, inverse: bool) {
        // The transform is linear, so a residue can pose as another's Montgomery form both ways.
        ark_fft(lines, size, inverse, goldilocks::Goldilocks::from_raw, |x| x.value);
    }

    fn digits(&self, bits: u32) -> Option<Digits> {
        let total = self.modulus().ilog2() + 1;
        let count = total.div_ceil(bits);
        Some(Digits { count: count as usize, bits: total.div_ceil(count) })
    }

    fn split(&self, mut a: u64, digits: Digits, out: &mut [u64]) {
        for digit in out {
            *digit = a & ((1 << digits.bits) - 1);
            a >>= digits.bits;
        }
    }

    fn join(&self, sums: &[u64], digits: Digits) -> u64 {
        let step = |high, &sum| self.reduce((u128::from(high) << digits.bits) + u128::from(sum));
        sums.iter().rev().fold(0_u64, step)
    }
}

impl Hooks for BinaryField {
    fn dimension(&self) -> usize {
        self.degree() as usize
    }

    fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> {
        (0..self.degree()).map(move |bit| a >> bit & 1)
    }
}

impl Hooks for ExtensionField {
    fn dimension(&self) -> usize {
        self.degree() as usize
    }

    fn coordinates(&self, a: u64) -> impl Iterator<Item = u64> {
        self.coefficients(a)
    }

    fn high_order_from(&self) -> Option<usize> {
        Some(50 * self.dimension())
    }

    fn digits(&self, bits: u32) -> Option<Digits> {
        (self.base().modulus() <= 1 << bits).then_some(Digits { count: self.dimension(), bits })
    }

    fn split(&self, a: u64, _: Digits, out: &mut [u64]) {
        out.iter_mut().zip(self.coefficients(a)).for_each(|(digit, value)| *digit = value);
    }

    fn join(&self, sums: &[u64], _: Digits) -> u64 {
        self.evaluate(sums)
    }
}

impl<F: FftField> Hooks for Ark<F> {
    fn dimension(&self) -> usize {
        F::extension_degree() as usize
    }

    fn coordinates(&self, a: F) -> impl Iterator<Item = u64> {
        let residues = a.to_base_prime_field_elements().map(|x| x.into_bigint().as_ref()[0]);
        residues.collect::<Vec<_>>().into_iter()
    }

    fn has_fft(&self, size: usize) -> bool {
        has_ark_fft::<F>(size)
    }

    fn fft(&self, lines: &mut [F], size: usize, inverse: bool) {
        ark_fft(lines, size, inverse, |x| x, |x| x);
    }
}

fn has_ark_fft<F: FftField>(size: usize) -> bool {
    Radix2EvaluationDomain::<F>::compute_size_of_domain(size) == Some(size)
}

fn ark_fft<T: Copy, F: FftField>(
    lines: &mut [T],
    size: usize,
    inverse: bool,
    to_ark: impl Fn(T) -> F,
    from_ark: impl Fn(F) -> T,
) {
    let domain = Radix2EvaluationDomain::<F>::new(size).expect("`has_fft` is asked first");
    let mut buffer = Vec::with_capacity(size);
    for line in lines.chunks_mut(size) {
        buffer.clear();
        buffer.extend(line.iter().map(|&x| to_ark(x)));
        if inverse {
            domain.ifft_in_place(&mut buffer)
        } else {
            domain.fft_in_place(&mut buffer)
        }
        line.iter_mut().zip(&buffer).for_each(|(slot, &x)| *slot = from_ark(x));
    }
}
