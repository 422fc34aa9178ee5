//! A heaviest common base and an optimal weight splitting, in the three steps of Harvey (2007).
//!
//! Let A = Σ t_e·q^w(e)·a_e·b_eᵀ for random t, and let c be a random row. The degree of det A is the
//! optimum, and that of det A·c·A⁻¹·a_f is the optimum of the instance perturbed at f.
//!
//! - Step A gets every c·A⁻¹·a_f from one linear solve.
//! - Step B gives the first matroid the optimum less the perturbed one: minus that fraction's degree.
//! - Step C finds a common base of the two matroids of bases that are heaviest under their shares.

use fastrand::Rng;
use matroid_core::Watch;
use matroid_linear::{Error, LinearMatroid, Matrix};

use super::unweighted::{add_random_terms, largest_set};
use super::{Halt, poll};
use crate::polynomial::{DegreeBounds, solve_rows};
use crate::{Fraction, Lifting, PolyField, PolyMatrix};

/// A common independent set, and the first matroid's share of each element's weight.
pub(super) struct Heaviest {
    pub(super) set: Vec<usize>,
    pub(super) shares: Vec<i64>,
}

/// The heaviest set of `size` elements, of which there must be one. The `weights` descend.
pub(super) fn heaviest_of_size<F: PolyField>(
    [first, second]: [Matrix<F>; 2],
    weights: &[usize],
    size: usize,
    rng: &mut Rng,
    watch: &Watch,
) -> Result<Heaviest, Halt> {
    let vectors = [truncated(first, size, rng)?, truncated(second, size, rng)?];
    heaviest_base(vectors, weights, rng, watch)
}

/// The heaviest set, given the `largest` size that one can have. The `weights` descend.
///
/// Weightless elements in general position fill any set up to a base. There are so many that every
/// base holds one and omits one. They then have equal shares, which mark where zero lies.
pub(super) fn heaviest_of_any_size<F: PolyField>(
    [first, second]: [Matrix<F>; 2],
    weights: &[usize],
    largest: usize,
    rng: &mut Rng,
    watch: &Watch,
) -> Result<Heaviest, Halt> {
    let (count, rank) = (weights.len(), largest + 1);
    let mut padded = |vectors: Matrix<F>| {
        let fillers = Matrix::random(vectors.field(), rank + 1, rank, rng)?;
        truncated(vectors, rank, rng)?.vstack(&fillers)
    };
    let (vectors, weights) = ([padded(first)?, padded(second)?], [weights, &vec![0; rank + 1]]);
    let Heaviest { mut set, shares } = heaviest_base(vectors, &weights.concat(), rng, watch)?;
    set.retain(|&element| element < count);
    Ok(Heaviest {
        set,
        shares: shares[..count].iter().map(|share| share - shares[count]).collect(),
    })
}

/// A random image of the rows in `rank` dimensions, which represents the truncation to that rank.
fn truncated<F: PolyField>(
    vectors: Matrix<F>,
    rank: usize,
    rng: &mut Rng,
) -> Result<Matrix<F>, Error> {
    if vectors.cols() == rank {
        return Ok(vectors);
    }
    vectors.mul(&Matrix::random(vectors.field(), vectors.cols(), rank, rng)?)
}

fn heaviest_base<F: PolyField>(
    vectors: [Matrix<F>; 2],
    weights: &[usize],
    rng: &mut Rng,
    watch: &Watch,
) -> Result<Heaviest, Halt> {
    let solution = solve_perturbed(&vectors, weights, rng, watch)?;
    let shares = optimal_split(&solution, &vectors[0], weights, watch)?;
    let set = common_heaviest_base(vectors, weights, &shares, rng, watch)?;
    Ok(Heaviest { set, shares })
}

/// Step A: c·A⁻¹, in the variable q − 1. That keeps every degree, and makes A invertible at 0.
fn solve_perturbed<F: PolyField>(
    vectors: &[Matrix<F>; 2],
    weights: &[usize],
    rng: &mut Rng,
    watch: &Watch,
) -> Result<Fraction<F>, Halt> {
    debug_assert!(weights.is_sorted_by(|a, b| a >= b));
    let (field, rank) = (vectors[0].field(), vectors[0].cols());
    let mut matrix = PolyMatrix::zeros(field, rank, rank, weights[0] + 1)?;
    for class in Vec::from_iter(0..weights.len()).chunk_by(|&a, &b| weights[a] == weights[b]) {
        let mut sum = Matrix::zeros(field, rank, rank)?;
        add_random_terms(&mut sum, vectors, class, rng, watch)?;
        matrix.term_mut(weights[class[0]]).copy_from_slice(sum.as_slice());
    }
    matrix = matrix.shifted(field.one())?;
    let row = PolyMatrix::constant(&Matrix::random(field, 1, rank, rng)?)?;
    // By the Cauchy–Binet formula, each term of a k × k minor comes from k distinct elements.
    let heaviest = |count| weights[..count].iter().sum();
    let bounds = DegreeBounds { numerator: heaviest(rank - 1), denominator: heaviest(rank) };
    let poll = |stage, done, total| poll(watch, stage, done, total);
    solve_rows(&matrix, &row, bounds, Lifting::faster(field, rank, 1), &poll)
}

/// Step B: the first matroid's shares.
fn optimal_split<F: PolyField>(
    solution: &Fraction<F>,
    first: &Matrix<F>,
    weights: &[usize],
    watch: &Watch,
) -> Result<Vec<i64>, Halt> {
    let (numerator, denominator) = (&solution.numerator, solution.denominator.len() as i64 - 1);
    let (field, mut shares) = (first.field(), vec![0; weights.len()]);
    let (mut pending, mut least_second) = (Vec::from_iter(0..weights.len()), 0);
    // Only the leading term of each product matters, so the terms come in blocks from the top.
    for powers in Vec::from_iter(0..numerator.len()).rchunks(first.cols().max(32)) {
        if pending.is_empty() {
            break;
        }
        poll(watch, "splitting the weights", weights.len() - pending.len(), weights.len())?;
        let terms = numerator.table().select_rows(powers)?.transpose();
        let products = first.select_rows(&pending)?.mul(&terms)?;
        let mut lines = products.as_slice().chunks(powers.len());
        pending.retain(|&element| {
            let top = lines.next().and_then(|line| line.iter().rposition(|&a| !field.is_zero(a)));
            let Some(top) = top else { return true };
            shares[element] = denominator - powers[top] as i64;
            least_second = least_second.min(weights[element] as i64 - shares[element]);
            false
        });
    }
    // The rest are loops of the first matroid, whose shares there are free to be large.
    pending.iter().for_each(|&element| shares[element] = weights[element] as i64 - least_second);
    Ok(shares)
}

/// Step C.
fn common_heaviest_base<F: PolyField>(
    [first, second]: [Matrix<F>; 2],
    weights: &[usize],
    shares: &[i64],
    rng: &mut Rng,
    watch: &Watch,
) -> Result<Vec<usize>, Halt> {
    let induced = |vectors: Matrix<F>, shares: &[i64]| {
        poll(watch, "finding the heaviest bases", 0, 1)?;
        let induced = LinearMatroid::new(vectors.transpose()).weight_induced(shares)?;
        Ok::<_, Halt>(induced.matrix().transpose())
    };
    let rest: Vec<_> = weights.iter().zip(shares).map(|(&w, share)| w as i64 - share).collect();
    let (rank, mut base) = (first.cols(), Vec::new());
    largest_set(&[induced(first, shares)?, induced(second, &rest)?], &mut base, rng, watch)?;
    if base.len() == rank { Ok(base) } else { Err(Halt::Unlucky) }
}
