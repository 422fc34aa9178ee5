//! The product over GF(2) by the method of the Four Russians: tabulate every sum of a few rows of
//! `b`, so that one look-up stands for that many row additions.

use pulp::{Arch, Simd, WithSimd};

use super::by_rows;
use crate::Gf2;

/// Words of a row that the tables hold at a time: one cache line.
const STRIP: usize = 8;
/// Rows of `b` in one table. The tables for a word of `a` then fit in the first-level cache, which
/// makes up for needing more look-ups than tables of eight rows.
const BITS: usize = 5;
const SUMS: usize = 1 << BITS;
const TABLES: usize = 64_usize.div_ceil(BITS);
/// Rows of `c` that share one set of tables.
const SLAB: usize = 4096;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([u64; STRIP]);

impl Line {
    const ZERO: Self = Self([0; STRIP]);

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        match words.first_chunk() {
            Some(&full) => Self(full),
            None => Self(std::array::from_fn(|i| words.get(i).copied().unwrap_or(0))),
        }
    }

    /// On explicit vectors. Given plain words and AVX-512, the compiler gathers across rows instead,
    /// which is five times slower.
    #[inline(always)]
    fn xor<S: Simd>(mut self, simd: S, other: &Self) -> Self {
        let (mine, theirs) = (S::as_mut_simd_u64s(&mut self.0).0, S::as_simd_u64s(&other.0).0);
        debug_assert_eq!(size_of_val(mine), size_of::<Self>());
        for (mine, &theirs) in mine.iter_mut().zip(theirs) {
            *mine = simd.xor_u64s(*mine, theirs);
        }
        self
    }
}

/// Computes `c += a · b`.
pub(crate) fn mul_add(arch: Arch, c: &mut [&mut [u64]], a: &[&[u64]], b: &[&[u64]]) {
    arch.dispatch(Product { c, a, b });
}

struct Product<'a, 'c> {
    c: &'a mut [&'c mut [u64]],
    a: &'a [&'a [u64]],
    b: &'a [&'a [u64]],
}

impl WithSimd for Product<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { c, a, b } = self;
        let ones: usize = a.iter().copied().flatten().map(|w| w.count_ones() as usize).sum();
        if ones <= b.len() * (2 + c.len() / 16) {
            return by_rows(&Gf2, c, a, b);
        }
        for (c, a) in c.chunks_mut(SLAB).zip(a.chunks(SLAB)) {
            with_tables(simd, c, a, b);
        }
    }
}

#[inline(always)]
fn with_tables<S: Simd>(simd: S, c: &mut [&mut [u64]], a: &[&[u64]], b: &[&[u64]]) {
    let (height, width) = (c.len(), c[0].len());
    let mut selectors = vec![0; b.len().div_ceil(64) * height];
    for (i, row) in a.iter().enumerate() {
        for (k, &word) in row.iter().enumerate() {
            selectors[k * height + i] = word;
        }
    }
    // One allocation of a known size gives every table a constant offset.
    let mut tables = vec![Line::ZERO; SUMS * TABLES];
    let tables = &mut tables[..SUMS * TABLES];
    let mut sums = vec![Line::ZERO; height];
    for start in (0..width).step_by(STRIP) {
        for (rows, selectors) in b.chunks(64).zip(selectors.chunks(height)) {
            // Stale entries remain where `rows` runs out, but no selector has those bits set.
            for (table, rows) in tables.chunks_mut(SUMS).zip(rows.chunks(BITS)) {
                for (bit, row) in rows.iter().enumerate() {
                    let line = Line::load(&row[start..]);
                    let (without, with) = table.split_at_mut(1 << bit);
                    for (with, without) in with.iter_mut().zip(without) {
                        *with = line.xor(simd, without);
                    }
                }
            }
            for (sum, &selector) in sums.iter_mut().zip(selectors) {
                let mut line = *sum;
                for t in 0..TABLES {
                    line = line
                        .xor(simd, &tables[t * SUMS + (selector >> (t * BITS)) as usize % SUMS]);
                }
                *sum = line;
            }
        }
        for (row, sum) in c.iter_mut().zip(&mut sums) {
            for (word, change) in row[start..].iter_mut().zip(std::mem::replace(sum, Line::ZERO).0)
            {
                *word ^= change;
            }
        }
    }
}
