//! Row operations modulo a prime, for products too thin or too sparse for a blocked kernel.

use pulp::Arch;

use super::inlined;
use crate::{Field, PrimeField};

/// Below this, residues fit the 32-bit vector multiplier and sums of two fit 32 bits.
const NARROW: u64 = 1 << 31;
/// Columns summed at a time, so that the accumulators stay in the first-level cache.
const STRIP: usize = 512;

/// Multiplication by a constant modulo a narrow prime, with Shoup's precomputed quotient.
#[derive(Clone, Copy)]
struct Multiplier {
    p: u32,
    factor: u32,
    quotient: u32,
}

impl Multiplier {
    #[inline(always)]
    fn new(p: u64, factor: u64) -> Self {
        Self { p: p as u32, factor: factor as u32, quotient: ((factor << 32) / p) as u32 }
    }

    /// `y + factor · x`, for a residue `y` and any `x`.
    #[inline(always)]
    fn mul_add(self, x: u32, y: u32) -> u32 {
        let quotient = (wide(self.quotient, x) >> 32) as u32;
        let product = self.factor.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(self.p));
        let sum = product.min(product.wrapping_sub(self.p)) + y;
        sum.min(sum.wrapping_sub(self.p))
    }
}

#[inline(always)]
fn wide(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

/// Computes `y += factor · x`.
pub(crate) fn axpy(arch: Arch, field: &PrimeField, y: &mut [u64], factor: u64, x: &[u64]) {
    if field.modulus() >= NARROW || y.len() < 8 {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = field.add(*y, field.mul(factor, x));
        }
        return;
    }
    let multiplier = Multiplier::new(field.modulus(), factor);
    arch.dispatch(inlined(
        #[inline(always)]
        || {
            for (y, &x) in y.iter_mut().zip(x) {
                *y = multiplier.mul_add(x as u32, *y as u32).into();
            }
        },
    ));
}

/// Computes `c += a · b` a row at a time, skipping the zeros of `a` and delaying reductions.
pub(crate) fn mul_add(
    arch: Arch,
    field: &PrimeField,
    c: &mut [&mut [u64]],
    a: &[&[u64]],
    b: &[&[u64]],
) {
    let mut terms = Vec::new();
    for (row, factors) in c.iter_mut().zip(a) {
        terms.clear();
        terms.extend(field.support(factors).map(|k| (factors[k], b[k])));
        match terms[..] {
            [] => {}
            [(factor, x)] => axpy(arch, field, row, factor, x),
            _ if field.modulus() < NARROW => arch.dispatch(inlined(
                #[inline(always)]
                || add_narrow_terms(field, row, &terms),
            )),
            _ => add_wide_terms(field, row, &terms),
        }
    }
}

#[inline(always)]
fn add_narrow_terms(field: &PrimeField, row: &mut [u64], terms: &[(u64, &[u64])]) {
    let p = field.modulus();
    // At least 4 products, and a residue, fit in 64 bits.
    let batch = usize::try_from((u64::MAX - p) / ((p - 1) * (p - 1))).unwrap_or(usize::MAX);
    let (low, high) = (Multiplier::new(p, 1), Multiplier::new(p, field.element(1 << 32)));
    for (strip, sums) in row.chunks_mut(STRIP).enumerate() {
        let range = strip * STRIP..strip * STRIP + sums.len();
        for terms in terms.chunks(batch) {
            let (pairs, odd) = terms.as_chunks();
            for &[(f, x), (g, y)] in pairs {
                for ((sum, &x), &y) in sums.iter_mut().zip(&x[range.clone()]).zip(&y[range.clone()])
                {
                    *sum += wide(f as u32, x as u32) + wide(g as u32, y as u32);
                }
            }
            for &(f, x) in odd {
                for (sum, &x) in sums.iter_mut().zip(&x[range.clone()]) {
                    *sum += wide(f as u32, x as u32);
                }
            }
            for sum in &mut *sums {
                *sum = high.mul_add((*sum >> 32) as u32, low.mul_add(*sum as u32, 0)).into();
            }
        }
    }
}

fn add_wide_terms(field: &PrimeField, row: &mut [u64], terms: &[(u64, &[u64])]) {
    let (groups, rest) = row.as_chunks_mut::<3>();
    let done = groups.len() * 3;
    for (index, group) in groups.iter_mut().enumerate() {
        add_wide_columns(field, group, index * 3, terms);
    }
    for (index, entry) in rest.iter_mut().enumerate() {
        add_wide_columns(field, std::array::from_mut(entry), done + index, terms);
    }
}

/// Sums `N` columns from `start` in 192-bit accumulators, which fit in registers.
#[inline(always)]
fn add_wide_columns<const N: usize>(
    field: &PrimeField,
    entries: &mut [u64; N],
    start: usize,
    terms: &[(u64, &[u64])],
) {
    let mut sums = entries.map(|entry| (u128::from(entry), 0_u64));
    for &(factor, x) in terms {
        for ((sum, carries), &x) in sums.iter_mut().zip(&x[start..start + N]) {
            let (next, carry) = sum.overflowing_add(u128::from(factor) * u128::from(x));
            *sum = next;
            *carries += u64::from(carry);
        }
    }
    for (entry, (sum, carries)) in entries.iter_mut().zip(sums) {
        // The carries are fewer than terms · p² / 2^128, hence than p.
        *entry = field.reduce_pair(field.reduce_pair(carries, (sum >> 64) as u64), sum as u64);
    }
}
