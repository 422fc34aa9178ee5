//! A largest common independent set and its cover, in O(n·r^(ω−1)) operations (Harvey 2006).
//!
//! Element e has the vectors a_e and b_e. For random t, the rank of A = Σ t_e·a_e·b_eᵀ is the largest
//! size. Let P be the inverse of a largest invertible part of A. A set D lies in a largest set when
//! the matrix of b_dᵀ·P·a_e on D is invertible, and contracting D changes P by a matrix of rank |D|.

use fastrand::Rng;
use matroid_core::Watch;
use matroid_linear::{Echelon, Error, Field, Matrix};

use super::{Halt, poll};

/// Blocks are about as long as the matrices are wide, but not so short that calls cost the most.
const LEAST_BLOCK: usize = 32;

/// Fills `set` with a largest common independent set of the rows, preferring early ones, and returns
/// a cover. Whatever happens, `set` is independent in both; with bad luck the cover is not tight.
pub(super) fn largest_set<F: Field>(
    vectors: &[Matrix<F>; 2],
    set: &mut Vec<usize>,
    rng: &mut Rng,
    watch: &Watch,
) -> Result<Vec<usize>, Halt> {
    let [first, second] = vectors;
    let (field, all) = (first.field(), Vec::from_iter(0..first.rows()));
    let mut sum = Matrix::zeros(field, first.cols(), second.cols())?;
    add_random_terms(&mut sum, vectors, &all, rng, watch)?;

    // Beside the echelon form stand the inverse and, below it, the vectors that annihilate A.
    let Echelon { matrix, pivots, .. } =
        sum.hstack(&Matrix::identity(field, first.cols())?)?.echelon();
    let rank = pivots.partition_point(|&col| col < second.cols());
    let operations = matrix.select_columns(&Vec::from_iter(second.cols()..matrix.cols()))?;
    let mut inverse = operations.select_rows(&Vec::from_iter(0..rank))?;
    let annihilators = operations.select_rows(&Vec::from_iter(rank..operations.rows()))?;

    // The cover is what every largest set spans in the first matroid: the a_e in the image of A.
    let annihilator = Matrix::random(field, 1, annihilators.rows(), rng)?.mul(&annihilators)?;
    let values = first.mul(&annihilator.transpose())?;
    let cover = all.iter().copied().filter(|&e| field.is_zero(values.get(e, 0))).collect();

    for block in all.chunks((rank / 2).max(LEAST_BLOCK)) {
        if set.len() == rank {
            break;
        }
        poll(watch, "choosing elements", set.len(), rank)?;
        let a = first.select_rows(block)?;
        let b_inverse =
            second.select_rows(block)?.select_columns(&pivots[..rank])?.mul(&inverse)?;
        // The product skips the zeros of its left operand, so the given vectors stand there.
        let pairing = a.mul(&b_inverse.transpose())?.transpose();
        let picked = pick(&pairing)?;
        set.extend(picked.iter().map(|&index| block[index]));
        if !picked.is_empty() && set.len() < rank {
            let left = a.select_rows(&picked)?.mul(&inverse.transpose())?.transpose();
            let right =
                part(&pairing, &picked, &picked)?.solve(&b_inverse.select_rows(&picked)?)?;
            inverse.sub_product(&left, &right)?;
        }
    }
    if set.len() == rank { Ok(cover) } else { Err(Halt::Unlucky) }
}

/// Adds t_e·a_e·b_eᵀ to `sum` for each of the `elements`, with random nonzero t_e.
pub(super) fn add_random_terms<F: Field>(
    sum: &mut Matrix<F>,
    [first, second]: &[Matrix<F>; 2],
    elements: &[usize],
    rng: &mut Rng,
    watch: &Watch,
) -> Result<(), Halt> {
    let field = sum.field();
    for block in elements.chunks(sum.cols().max(8 * LEAST_BLOCK)) {
        poll(watch, "summing the elements", block[0], first.rows())?;
        let mut scaled = second.select_rows(block)?;
        for row in scaled.as_mut_slice().chunks_mut(second.cols().max(1)) {
            let factor = loop {
                let factor = field.random(rng);
                if !field.is_zero(factor) {
                    break factor;
                }
            };
            for entry in row.iter_mut().filter(|entry| !field.is_zero(**entry)) {
                *entry = field.mul(*entry, factor);
            }
        }
        sum.add_product(&first.select_rows(block)?.transpose(), &scaled)?;
    }
    Ok(())
}

/// Scans the indices, and keeps each one with which the principal submatrix stays invertible.
fn pick<F: Field>(matrix: &Matrix<F>) -> Result<Vec<usize>, Error> {
    // An element that lies in no largest set lies in none later either.
    let live: Vec<_> =
        (0..matrix.rows()).filter(|&i| !matrix.field().is_zero(matrix.get(i, i))).collect();
    if live.len() <= 1 {
        return Ok(live);
    }
    let (early, late) = live.split_at(live.len() / 2);
    let mut picked: Vec<_> =
        pick(&part(matrix, early, early)?)?.iter().map(|&i| early[i]).collect();
    let mut complement = part(matrix, late, late)?;
    let right = part(matrix, &picked, &picked)?.solve(&part(matrix, &picked, late)?)?;
    complement.sub_product(&part(matrix, late, &picked)?, &right)?;
    picked.extend(pick(&complement)?.iter().map(|&i| late[i]));
    Ok(picked)
}

fn part<F: Field>(matrix: &Matrix<F>, rows: &[usize], cols: &[usize]) -> Result<Matrix<F>, Error> {
    matrix.select_rows(rows)?.select_columns(cols)
}
