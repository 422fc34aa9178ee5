//! Products that are rewritten as a product over a [`PrimeField`].

use ark_ff::PrimeField as _;

use super::{blocks, by_rows, count_nonzero, rows, rows_mut};
use crate::{Ark, ExtensionField, Field, PrimeField};

/// Computes `c += a · b` over GF(p^k). An entry of `a` or `c` becomes its k coefficients, and an
/// entry of `b` the k × k matrix of multiplication by it.
pub(crate) fn extension(field: &ExtensionField, c: &mut [&mut [u64]], a: &[&[u64]], b: &[&[u64]]) {
    if count_nonzero(field, a) <= (32 + c.len() / 4) * b.len() {
        return by_rows(field, c, a, b);
    }
    let degree = field.degree() as usize;
    let block = 512 / degree;
    let expand = |row: &[u64], out: &mut Vec<u64>| {
        row.iter().for_each(|&entry| out.extend(field.coefficients(entry)));
    };
    let (mut left, mut right, mut sums) = (Vec::new(), Vec::new(), Vec::new());
    for inner in blocks(b.len(), block) {
        left.clear();
        a.iter().for_each(|row| expand(&row[inner.clone()], &mut left));
        for columns in blocks(c[0].len(), block) {
            let width = columns.len() * degree;
            right.clear();
            for row in &b[inner.clone()] {
                let mut multiple = row[columns.clone()].to_vec();
                for _ in 0..degree {
                    expand(&multiple, &mut right);
                    multiple.iter_mut().for_each(|entry| *entry = field.shift(*entry));
                }
            }
            sums.clear();
            sums.resize(c.len() * width, 0);
            let left = rows(&left, inner.len() * degree);
            field.base().mul_add(&mut rows_mut(&mut sums, width), &left, &rows(&right, width));
            for (row, sums) in c.iter_mut().zip(sums.chunks(width)) {
                for (entry, sum) in row[columns.clone()].iter_mut().zip(sums.chunks(degree)) {
                    *entry = field.add(*entry, field.pack(sum.iter().copied()));
                }
            }
        }
    }
}

/// Computes `c += a · b` over an ark field that is the same as `prime`.
pub(crate) fn ark<F: ark_ff::Field>(
    field: &Ark<F>,
    prime: &PrimeField,
    c: &mut [&mut [F]],
    a: &[&[F]],
    b: &[&[F]],
) {
    let width = c.first().map_or(0, |row| row.len());
    if width < 8 || count_nonzero(field, a) <= 8 * c.len().max(b.len()) {
        return by_rows(field, c, a, b);
    }
    let residues = |rows: &[&[F]]| -> Vec<u64> {
        let entries = rows.iter().copied().flatten();
        entries
            .flat_map(F::to_base_prime_field_elements)
            .map(|x| x.into_bigint().as_ref()[0])
            .collect()
    };
    let (left, right, mut sums) = (residues(a), residues(b), vec![0; c.len() * width]);
    prime.mul_add(&mut rows_mut(&mut sums, width), &rows(&left, b.len()), &rows(&right, width));
    for (entry, sum) in c.iter_mut().flat_map(|row| row.iter_mut()).zip(sums) {
        *entry += F::from(sum);
    }
}
