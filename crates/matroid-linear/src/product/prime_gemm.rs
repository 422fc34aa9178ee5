//! The product modulo a prime through nalgebra's floating-point product.
//!
//! Sums of products of small integers are exact in `f64` up to 2^53, so reduction waits for a
//! whole block. A residue too large for that is cut into two or three signed limbs. Karatsuba's
//! identity then needs one product for each limb and one for each pair of limbs: 1, 3 or 6 *planes*.

use std::ops::Range;

use nalgebra::{DMatrixView, DMatrixViewMut};
use pulp::Arch;

use super::{blocks, inlined};
use crate::{Field, PrimeField};

/// Primes below these take one limb and two.
pub(super) const ONE_LIMB: u64 = 1 << 23;
pub(super) const TWO_LIMBS: u64 = 1 << 44;
const LIMB_BITS: u32 = 22;
/// Rows and columns of `c` in a block.
const BLOCK: usize = 512;
/// Adding this to an integer below 2^51 in size puts it in the low bits of the mantissa.
const MAGIC: f64 = (3_u64 << 51) as f64;

/// Computes `c += a · b`.
pub(super) fn mul_add(
    arch: Arch,
    field: &PrimeField,
    c: &mut [&mut [u64]],
    a: &[&[u64]],
    b: &[&[u64]],
) {
    let p = field.modulus();
    arch.dispatch(inlined(
        #[inline(always)]
        || match p {
            ..ONE_LIMB => by_blocks(&Centred::new(p), c, a, b),
            ONE_LIMB..TWO_LIMBS => by_blocks(&Limbs::<2, 3>::new(field), c, a, b),
            _ => by_blocks(&Limbs::<3, 6>::new(field), c, a, b),
        },
    ));
}

/// A way to carry a product modulo a prime by `PLANES` exact floating-point products.
trait Encoding<const PLANES: usize> {
    /// The number of terms whose sum is still exact.
    fn depth(&self) -> usize;
    fn encode(&self, residue: u64, plane: usize) -> f64;
    /// `residue` plus the entry whose planes have these sums.
    fn decode(&self, residue: u64, sums: [f64; PLANES]) -> u64;
}

/// One plane: the residue itself, centred on zero.
pub(super) struct Centred {
    p: f64,
    inverse: f64,
}

impl Centred {
    pub(super) fn new(p: u64) -> Self {
        Self { p: p as f64, inverse: 1.0 / p as f64 }
    }

    /// The residue of `residue + sum`, for a whole number `sum`.
    #[inline(always)]
    pub(super) fn add(&self, residue: u64, sum: f64) -> u64 {
        let sum = sum + to_float(residue as i64);
        let quotient = (sum * self.inverse + MAGIC) - MAGIC;
        let rest = sum - quotient * self.p;
        let rest = if rest < 0.0 { rest + self.p } else { rest };
        (rest + MAGIC).to_bits() - MAGIC.to_bits()
    }
}

impl Encoding<1> for Centred {
    fn depth(&self) -> usize {
        ((1_u64 << 52) as f64 / (self.p * self.p / 4.0)).min(1024.0) as usize
    }

    #[inline(always)]
    fn encode(&self, residue: u64, _plane: usize) -> f64 {
        let value = to_float(residue as i64);
        if value + value > self.p { value - self.p } else { value }
    }

    #[inline(always)]
    fn decode(&self, residue: u64, [sum]: [f64; 1]) -> u64 {
        self.add(residue, sum)
    }
}

/// Converts an integer below 2^51 in size, in steps that vectorise without AVX-512.
#[inline(always)]
fn to_float(value: i64) -> f64 {
    f64::from_bits(MAGIC.to_bits().wrapping_add_signed(value)) - MAGIC
}

/// The two limbs that each plane adds. A plane of one limb names it twice.
const PAIRS: [(usize, usize); 6] = [(0, 0), (1, 1), (0, 1), (2, 2), (0, 2), (1, 2)];

/// `LIMBS` limbs, each at most 2^21 in size.
struct Limbs<const LIMBS: usize, const PLANES: usize> {
    field: PrimeField,
    /// What each plane's sum counts for in the product.
    weights: [u64; PLANES],
    /// Cancels the bias that makes the sums positive.
    offset: u64,
}

impl<const LIMBS: usize, const PLANES: usize> Limbs<LIMBS, PLANES> {
    const BIAS: i64 = 1 << 53;

    fn new(field: &PrimeField) -> Self {
        let radix = |power: usize| field.pow(1 << LIMB_BITS, power as u64);
        let weights = std::array::from_fn(|plane| match PAIRS[plane] {
            (i, j) if i != j => radix(i + j),
            (i, _) => (0..LIMBS)
                .filter(|&j| j != i)
                .fold(radix(2 * i), |weight, j| field.sub(weight, radix(i + j))),
        });
        let total = weights.iter().fold(0, |sum, &weight| field.add(sum, weight));
        Self { field: *field, weights, offset: field.mul(total, field.integer(-Self::BIAS)) }
    }

    #[inline(always)]
    fn limb(centred: i64, index: usize) -> i64 {
        let half = 1 << (LIMB_BITS - 1);
        let carry = |rest: i64| (rest >> LIMB_BITS) + (rest >> (LIMB_BITS - 1) & 1);
        let rest = (0..index).fold(centred, |rest, _| carry(rest));
        if index + 1 == LIMBS { rest } else { (rest.wrapping_add(half) & (2 * half - 1)) - half }
    }
}

impl<const LIMBS: usize, const PLANES: usize> Encoding<PLANES> for Limbs<LIMBS, PLANES> {
    fn depth(&self) -> usize {
        1 << (53 - 2 * LIMB_BITS)
    }

    #[inline(always)]
    fn encode(&self, residue: u64, plane: usize) -> f64 {
        let p = self.field.modulus();
        let centred = residue.wrapping_sub(if residue > p / 2 { p } else { 0 }) as i64;
        let (i, j) = PAIRS[plane];
        to_float(Self::limb(centred, i) + if i == j { 0 } else { Self::limb(centred, j) })
    }

    #[inline(always)]
    fn decode(&self, residue: u64, sums: [f64; PLANES]) -> u64 {
        let mut total = u128::from(residue) + u128::from(self.offset);
        for (sum, weight) in sums.into_iter().zip(self.weights) {
            total += u128::from((sum as i64 + Self::BIAS) as u64) * u128::from(weight);
        }
        self.field.reduce(total)
    }
}

/// A block of a matrix in floating point, one row-major buffer for each plane.
struct Planes<const PLANES: usize>([Vec<f64>; PLANES]);

impl<const PLANES: usize> Planes<PLANES> {
    fn new() -> Self {
        Self(std::array::from_fn(|_| Vec::new()))
    }

    #[inline(always)]
    fn load(&mut self, encoding: &impl Encoding<PLANES>, rows: &[&[u64]], columns: Range<usize>) {
        for (plane, buffer) in self.0.iter_mut().enumerate() {
            buffer.resize(rows.len() * columns.len(), 0.0);
            for (line, row) in buffer.chunks_mut(columns.len()).zip(rows) {
                for (slot, &residue) in line.iter_mut().zip(&row[columns.clone()]) {
                    *slot = encoding.encode(residue, plane);
                }
            }
        }
    }
}

#[inline(always)]
fn by_blocks<const PLANES: usize>(
    encoding: &impl Encoding<PLANES>,
    c: &mut [&mut [u64]],
    a: &[&[u64]],
    b: &[&[u64]],
) {
    let (mut left, mut right, mut sums) = (Planes::new(), Planes::new(), Planes::<PLANES>::new());
    for inner in blocks(b.len(), encoding.depth()) {
        for columns in blocks(c[0].len(), BLOCK) {
            right.load(encoding, &b[inner.clone()], columns.clone());
            for rows in blocks(c.len(), BLOCK) {
                left.load(encoding, &a[rows.clone()], inner.clone());
                let (height, depth, width) = (rows.len(), inner.len(), columns.len());
                for ((sums, left), right) in sums.0.iter_mut().zip(&left.0).zip(&right.0) {
                    // nalgebra is column-major, so it sees each buffer transposed.
                    sums.resize(height * width, 0.0);
                    DMatrixViewMut::from_slice(sums, width, height).gemm(
                        1.0,
                        &DMatrixView::from_slice(right, width, depth),
                        &DMatrixView::from_slice(left, depth, height),
                        0.0,
                    );
                }
                for (i, row) in c[rows].iter_mut().enumerate() {
                    let lines = sums.0.each_ref().map(|plane| &plane[i * width..][..width]);
                    for (j, entry) in row[columns.clone()][..width].iter_mut().enumerate() {
                        *entry = encoding.decode(*entry, std::array::from_fn(|k| lines[k][j]));
                    }
                }
            }
        }
    }
}
