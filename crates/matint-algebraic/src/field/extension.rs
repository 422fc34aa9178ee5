//! Larger fields of the same characteristic, which keep every rank and determinant.

use std::iter::successors;

use matroid_linear::{BinaryField, Error, ExtensionField, Field, Matrix, PrimeField};

use super::PolyField;

/// Embedding a field that is not prime searches it for a root, so it must be small.
const LARGEST_SEARCHED: u128 = 1 << 24;

/// A proper extension of some field.
pub(crate) enum Extension {
    Binary(BinaryField),
    Odd(ExtensionField),
}

impl Extension {
    /// An extension with at least `order` elements, or else the largest there is, if any.
    pub(crate) fn of<F: PolyField>(field: F, order: u128) -> Option<Self> {
        let (prime, step) = (field.characteristic()?, field.dimension() as u32);
        if step > 1 && field.order() > LARGEST_SEARCHED {
            return None;
        }
        if prime == 2 {
            // Every degree costs the same.
            return BinaryField::new(64 / step * step).ok().map(Self::Binary);
        }
        let enough = (2..).find(|&times| field.order().saturating_pow(times) >= order)?;
        let extension = |times| ExtensionField::new(prime, times * step).ok();
        (2..=enough).rev().find_map(extension).map(Self::Odd)
    }

    pub(crate) fn order(&self) -> u128 {
        match self {
            Self::Binary(field) => field.order(),
            Self::Odd(field) => field.order(),
        }
    }
}

/// An injective homomorphism from `F` into its extension `G`.
pub(crate) struct Embedding<F: PolyField, G: PolyField> {
    small: F,
    large: G,
    prime: PrimeField,
    /// The images of the basis in which `F` gives coordinates.
    images: Vec<G::Elem>,
}

impl<F: PolyField, G: PolyField> Embedding<F, G> {
    /// `large` must come from [`Extension::of`] `small`.
    pub(crate) fn new(small: F, large: G) -> Result<Self, Error> {
        let prime = PrimeField::new(small.characteristic().ok_or(Error::FieldMismatch)?)?;
        let mut embedding = Self { small, large, prime, images: vec![large.one()] };
        if small.dimension() > 1 {
            embedding.images = embedding.basis_images()?;
        }
        Ok(embedding)
    }

    /// Sends a generator of the small field to a root of its minimal polynomial.
    fn basis_images(&self) -> Result<Vec<G::Elem>, Error> {
        let (small, large, degree) = (self.small, self.large, self.small.dimension());
        let mut rng = fastrand::Rng::with_seed(0);
        let (top_power, to_powers) = loop {
            let powers: Vec<_> = powers(small, small.random(&mut rng)).take(degree + 1).collect();
            match self.coordinates(small, &powers[..degree])?.inverse() {
                Err(Error::Singular) => {}
                inverse => break (self.coordinates(small, &powers[degree..])?, inverse?),
            }
        };
        let lower_terms = top_power.mul(&to_powers)?;
        let is_root = |&x: &G::Elem| {
            let step = |value, &c| large.sub(large.mul(value, x), large.element(c));
            large.is_zero(lower_terms.as_slice().iter().rev().fold(large.one(), step))
        };
        let into_subfield = ((large.order() - 1) / (small.order() - 1)) as u64;
        let root = loop {
            let start = large.pow(large.random(&mut rng), into_subfield);
            if let Some(root) = powers(large, start).take(small.order() as usize).find(is_root) {
                break root;
            }
        };
        let powers: Vec<_> = powers(large, root).take(degree).collect();
        let rows = to_powers.as_slice().chunks(degree);
        Ok(rows.map(|row| combine(large, row.iter().copied(), &powers)).collect())
    }

    /// One row of coordinates for each element.
    fn coordinates<H: PolyField>(
        &self,
        field: H,
        elements: &[H::Elem],
    ) -> Result<Matrix<PrimeField>, Error> {
        let mut all = elements.iter().flat_map(|&a| field.coordinates(a));
        let next = |_, _| all.next().unwrap_or_default();
        Matrix::from_fn(self.prime, elements.len(), field.dimension(), next)
    }

    pub(crate) fn image(&self, matrix: &Matrix<F>) -> Result<Matrix<G>, Error> {
        matrix.map(self.large, |a| combine(self.large, self.small.coordinates(a), &self.images))
    }

    /// The matrix whose image is `matrix`, or [`Error::Inconsistent`] if there is none.
    pub(crate) fn preimage(&self, matrix: &Matrix<G>) -> Result<Matrix<F>, Error> {
        let columns = |elements| Ok(self.coordinates(self.large, elements)?.transpose());
        let found = columns(&self.images)?.solve(&columns(matrix.as_slice())?)?;
        let unit = |i| self.small.element(self.prime.modulus().pow(i as u32));
        let basis: Vec<_> = (0..found.rows()).map(unit).collect();
        Matrix::from_fn(self.small, matrix.rows(), matrix.cols(), |row, col| {
            let coordinates = (0..found.rows()).map(|i| found.get(i, row * matrix.cols() + col));
            combine(self.small, coordinates, &basis)
        })
    }
}

fn powers<F: Field>(field: F, base: F::Elem) -> impl Iterator<Item = F::Elem> {
    successors(Some(field.one()), move |&power| Some(field.mul(power, base)))
}

/// The sum of `elements` with factors from the prime field.
fn combine<F: Field>(
    field: F,
    factors: impl Iterator<Item = u64>,
    elements: &[F::Elem],
) -> F::Elem {
    let terms = factors.zip(elements).filter(|&(factor, _)| factor != 0);
    terms.fold(field.zero(), |sum, (factor, &a)| {
        let factor = field.element(factor);
        field.add(sum, if a == field.one() { factor } else { field.mul(factor, a) })
    })
}
