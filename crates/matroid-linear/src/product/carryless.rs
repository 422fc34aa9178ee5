//! Kernels for GF(2^k), on the processor's carry-less multiplier where it has one.

use super::inlined;
use crate::{BinaryField, Field};

/// Multiplies polynomials over GF(2) of degree below 64.
pub(crate) trait Multiplier: Copy {
    fn mul(self, a: u64, b: u64) -> u128;
}

#[derive(Clone, Copy)]
struct Portable;

impl Multiplier for Portable {
    #[inline(always)]
    fn mul(self, a: u64, mut b: u64) -> u128 {
        let mut product = 0;
        while b != 0 {
            product ^= u128::from(a) << b.trailing_zeros();
            b &= b - 1;
        }
        product
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    pulp::simd_type!({
        pub(super) struct Clmul {
            pub(super) sse2: f!("sse2"),
            pub(super) pclmulqdq: f!("pclmulqdq"),
        }
    });

    impl super::Multiplier for Clmul {
        #[inline(always)]
        #[allow(unsafe_code, reason = "pulp has no safe form of this instruction")]
        fn mul(self, a: u64, b: u64) -> u128 {
            let (a, b) = (bytemuck::cast([a, 0]), bytemuck::cast([b, 0]));
            // SAFETY: a `Clmul` exists only once the processor is known to have this instruction.
            bytemuck::cast(unsafe { std::arch::x86_64::_mm_clmulepi64_si128::<0>(a, b) })
        }
    }
}

/// Evaluates `$body` with `$multiplier` bound to the best one that this processor has.
macro_rules! with_multiplier {
    (|$multiplier:ident| $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        if let Some($multiplier) = x86::Clmul::try_new() {
            return $multiplier.vectorize(inlined(
                #[inline(always)]
                || $body,
            ));
        }
        let $multiplier = Portable;
        $body
    }};
}

/// Computes `a · b`.
pub(crate) fn mul(field: &BinaryField, a: u64, b: u64) -> u64 {
    with_multiplier!(|multiplier| field.reduce(multiplier, multiplier.mul(a, b)))
}

/// Computes `y += factor · x`.
pub(crate) fn axpy(field: &BinaryField, y: &mut [u64], factor: u64, x: &[u64]) {
    with_multiplier!(|multiplier| for (y, &x) in y.iter_mut().zip(x) {
        *y ^= field.reduce(multiplier, multiplier.mul(factor, x));
    })
}

/// Computes `c += a · b`, with one reduction for each entry of `c`.
pub(crate) fn mul_add(field: &BinaryField, c: &mut [&mut [u64]], a: &[&[u64]], b: &[&[u64]]) {
    with_multiplier!(|multiplier| mul_add_with(multiplier, field, c, a, b))
}

#[inline(always)]
fn mul_add_with(
    multiplier: impl Multiplier,
    field: &BinaryField,
    c: &mut [&mut [u64]],
    a: &[&[u64]],
    b: &[&[u64]],
) {
    const STRIP: usize = 128;
    for start in (0..c.first().map_or(0, |row| row.len())).step_by(STRIP) {
        for (row, factors) in c.iter_mut().zip(a) {
            // Pairs of words, unlike `u128`, stay in vector registers.
            let mut sums = [[0_u64; 2]; STRIP];
            for k in field.support(factors) {
                for (sum, &x) in sums.iter_mut().zip(&b[k][start..]) {
                    let product: [u64; 2] = bytemuck::cast(multiplier.mul(factors[k], x));
                    *sum = [sum[0] ^ product[0], sum[1] ^ product[1]];
                }
            }
            for (entry, &sum) in row[start..].iter_mut().zip(&sums) {
                *entry ^= field.reduce(multiplier, bytemuck::cast(sum));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_multiplier_agrees_with_the_dispatched_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        for degree in 1..=64 {
            let field = BinaryField::new(degree).unwrap();
            for _ in 0..50 {
                let (a, b) = (field.random(&mut rng), field.random(&mut rng));
                assert_eq!(field.reduce(Portable, Portable.mul(a, b)), mul(&field, a, b));
            }
        }
    }
}
