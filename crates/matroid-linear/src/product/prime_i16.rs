//! The product modulo a prime below 2^16, on AVX2's 16-bit multiply-add.
//!
//! That instruction does 16 multiplications where `f64` does 4. To keep sums within 32 bits, an
//! entry of `a` is cut into two signed bytes unless the prime is below 2^12.

use std::arch::x86_64::__m256i;

use bytemuck::cast;
use pulp::x86::V3;

use super::prime_gemm::Centred;
use super::{blocks, inlined};

/// The primes served are below this.
pub(super) const LIMIT: u64 = 1 << 16;
const ONE_LIMB: u64 = 1 << 12;
/// A term is at most 2^22 in size, so this many fit in an `i32`.
const DEPTH: usize = 504;
/// A tile of sums fills twelve of the sixteen registers.
const TILE_ROWS: usize = 6;
const TILE_COLS: usize = 16;
/// Columns of `b` packed at a time, to stay in the second-level cache.
const BLOCK: usize = 256;

/// Computes `c += a · b`.
pub(super) fn mul_add(simd: V3, p: u64, c: &mut [&mut [u64]], a: &[&[u64]], b: &[&[u64]]) {
    simd.vectorize(inlined(
        #[inline(always)]
        || match p {
            ..ONE_LIMB => by_tiles::<1>(simd, p, c, a, b),
            _ => by_tiles::<2>(simd, p, c, a, b),
        },
    ));
}

#[inline(always)]
fn centred(residue: u64, p: u64) -> i32 {
    let (residue, p) = (residue as i32, p as i32);
    if residue > p / 2 { residue - p } else { residue }
}

#[inline(always)]
fn by_tiles<const LIMBS: usize>(
    simd: V3,
    p: u64,
    c: &mut [&mut [u64]],
    a: &[&[u64]],
    b: &[&[u64]],
) {
    let (reducer, rows_per_tile) = (Centred::new(p), TILE_ROWS / LIMBS);
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for inner in blocks(b.len(), DEPTH) {
        // Each 32-bit lane holds two consecutive terms.
        let pairs = inner.len().div_ceil(2);
        left.clear();
        left.resize(c.len().div_ceil(rows_per_tile) * TILE_ROWS * pairs, [0; 2]);
        for (lines, row) in left.chunks_mut(LIMBS * pairs).zip(a) {
            pack_left::<LIMBS>(lines.as_flattened_mut(), &row[inner.clone()], p);
        }
        for columns in blocks(c[0].len(), BLOCK) {
            right.resize(columns.len().div_ceil(TILE_COLS) * pairs, cast([0_u32; TILE_COLS]));
            for (pair, rows) in b[inner.clone()].chunks(2).enumerate() {
                // Without a second row, the first repeats; its factors are zero.
                let [even, odd] = [rows[0], rows[rows.len() - 1]].map(|row| &row[columns.clone()]);
                pack_right(&mut right[pair..], pairs, even, odd, p);
            }
            for (rows, left) in c.chunks_mut(rows_per_tile).zip(left.chunks(TILE_ROWS * pairs)) {
                for (start, right) in columns.clone().step_by(TILE_COLS).zip(right.chunks(pairs)) {
                    let sums = tile(simd, left, right);
                    for (row, sums) in rows.iter_mut().zip(sums.as_chunks::<LIMBS>().0) {
                        add_sums(&reducer, &mut row[start..columns.end], sums);
                    }
                }
            }
        }
    }
}

/// Writes a row of `a` as one line for each limb.
#[inline(always)]
fn pack_left<const LIMBS: usize>(lines: &mut [i16], row: &[u64], p: u64) {
    if LIMBS == 1 {
        return lines.iter_mut().zip(row).for_each(|(slot, &x)| *slot = centred(x, p) as i16);
    }
    let (low, high) = lines.split_at_mut(lines.len() / 2);
    for ((low, high), &x) in low.iter_mut().zip(high).zip(row) {
        let x = centred(x, p);
        (*low, *high) = ((x as i8).into(), ((x + 128) >> 8) as i16);
    }
}

/// Interleaves two rows of `b` into every `stride`-th of `panels`.
#[inline(always)]
fn pack_right(panels: &mut [[__m256i; 2]], stride: usize, even: &[u64], odd: &[u64], p: u64) {
    let chunks = even.chunks(TILE_COLS).zip(odd.chunks(TILE_COLS));
    for (panel, (even, odd)) in panels.iter_mut().step_by(stride).zip(chunks) {
        let lanes: &mut [i32; TILE_COLS] = bytemuck::cast_mut(panel);
        let lane = |i: usize| centred(even[i], p) & 0xffff | centred(odd[i], p) << 16;
        if even.len() == TILE_COLS && odd.len() == TILE_COLS {
            (0..TILE_COLS).for_each(|i| lanes[i] = lane(i));
        } else {
            (0..even.len()).for_each(|i| lanes[i] = lane(i));
        }
    }
}

#[inline(always)]
fn tile(simd: V3, left: &[[i16; 2]], right: &[[__m256i; 2]]) -> [[i32; TILE_COLS]; TILE_ROWS] {
    let pairs = right.len();
    let mut lines = [left; TILE_ROWS];
    for (i, line) in lines.iter_mut().enumerate() {
        *line = &left[i * pairs..][..pairs];
    }
    let mut sums = [[simd.avx._mm256_setzero_si256(); 2]; TILE_ROWS];
    for (k, terms) in right.iter().enumerate() {
        for i in 0..TILE_ROWS {
            let factors = simd.avx._mm256_set1_epi32(cast(lines[i][k]));
            for half in 0..2 {
                let products = simd.avx2._mm256_madd_epi16(factors, terms[half]);
                sums[i][half] = simd.avx2._mm256_add_epi32(sums[i][half], products);
            }
        }
    }
    cast(sums)
}

/// Adds one row of a tile to the start of `entries`.
#[inline(always)]
fn add_sums<const LIMBS: usize>(
    reducer: &Centred,
    entries: &mut [u64],
    sums: &[[i32; TILE_COLS]; LIMBS],
) {
    let add = |j: usize, entry: &mut u64| {
        let high = if LIMBS == 2 { 256.0 * f64::from(sums[LIMBS - 1][j]) } else { -0.0 };
        *entry = reducer.add(*entry, f64::from(sums[0][j]) + high);
    };
    match entries.first_chunk_mut::<TILE_COLS>() {
        Some(full) => (0..TILE_COLS).for_each(|j| add(j, &mut full[j])),
        None => entries.iter_mut().enumerate().for_each(|(j, entry)| add(j, entry)),
    }
}
