//! The additive FFT of Cantor (1989), in the form of von zur Gathen and Gerhard (1996).
//!
//! In characteristic 2 the first 2^i elements form a subspace. The polynomial s_i that vanishes on
//! it is additive and has only i + 1 terms, so dividing by s_i plus a constant is cheap, and splits
//! an evaluation on a coset of twice the size into two.

use matroid_linear::Matrix;

use crate::PolyField;

pub(super) struct AdditiveFft<F: PolyField> {
    field: F,
    levels: Vec<Level<F::Elem>>,
}

struct Level<T> {
    /// The coefficients of x, x², x⁴, … in s_i. The last is one.
    terms: Vec<T>,
    /// The value of s_i on the next coset, and its inverse.
    gap: T,
    inverse_gap: T,
}

impl<F: PolyField> AdditiveFft<F> {
    /// The transform on `size` points, a power of two, if the field has one.
    pub(super) fn new(field: F, size: usize) -> Option<Self> {
        if field.characteristic() != Some(2) || field.order() < size as u128 {
            return None;
        }
        let (mut terms, mut levels) = (vec![field.one()], Vec::new());
        for level in 0..size.ilog2() {
            let gap = additive_value(field, &terms, 1 << level);
            let squares = terms.iter().map(|&term| field.mul(term, term));
            let mut next: Vec<_> = [field.zero()].into_iter().chain(squares).collect();
            field.axpy(&mut next, gap, &terms);
            levels.push(Level { terms, gap, inverse_gap: field.inv(gap)? });
            terms = next;
        }
        Some(Self { field, levels })
    }

    pub(super) fn size(&self) -> usize {
        1 << self.levels.len()
    }

    /// Turns a row for each power into a row for each point, or the reverse.
    pub(super) fn transform(&self, mut table: Matrix<F>, inverse: bool) -> Matrix<F> {
        self.on_coset(table.as_mut_slice(), self.levels.len(), 0, inverse);
        table
    }

    /// Transforms 2^`depth` rows for the points from number `first`.
    fn on_coset(&self, rows: &mut [F::Elem], depth: usize, first: u64, inverse: bool) {
        let Some(depth) = depth.checked_sub(1) else { return };
        let (field, level, middle) = (self.field, &self.levels[depth], rows.len() / 2);
        let constant = additive_value(field, &level.terms, first);
        // Half the quotient at a time, since what it adds lies wholly below it. Adding twice undoes.
        let (width, part) = (middle >> depth, if depth == 0 { middle } else { middle / 2 });
        let cancel = |rows: &mut [F::Elem], start: usize| {
            let (below, quotient) = rows[start..start + middle + part].split_at_mut(middle);
            field.axpy(below, constant, quotient);
            for (power, &term) in level.terms[..depth].iter().enumerate() {
                field.axpy(&mut below[width << power..], term, quotient);
            }
        };
        let starts = [part, 0].into_iter().skip(usize::from(depth == 0));
        let halves = |low: &mut [F::Elem], high: &mut [F::Elem]| {
            self.on_coset(low, depth, first, inverse);
            self.on_coset(high, depth, first | 1 << depth, inverse);
        };
        if inverse {
            let (low, high) = rows.split_at_mut(middle);
            halves(low, high);
            for (high, &low) in high.iter_mut().zip(&*low) {
                *high = field.mul(field.add(*high, low), level.inverse_gap);
            }
            starts.rev().for_each(|start| cancel(rows, start));
        } else {
            starts.for_each(|start| cancel(rows, start));
            let (low, high) = rows.split_at_mut(middle);
            for (high, &low) in high.iter_mut().zip(&*low) {
                *high = field.add(field.mul(*high, level.gap), low);
            }
            halves(low, high);
        }
    }
}

/// The value at element number `index` of the polynomial with these coefficients of x, x², x⁴, ….
fn additive_value<F: PolyField>(field: F, terms: &[F::Elem], index: u64) -> F::Elem {
    let step =
        |(sum, power), &term| (field.add(sum, field.mul(term, power)), field.mul(power, power));
    terms.iter().fold((field.zero(), field.element(index)), step).0
}
