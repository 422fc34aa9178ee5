//! Sparse matrices of exact numbers, and their reduction modulo a given or a random prime.

use matroid_core::Matroid;

use super::Rational;
use crate::error::check_indices;
use crate::memory::check_room;
use crate::{Error, Field, Gf2, LinearMatroid, Matrix, PrimeField};

/// A lower bound on the number of primes from 2^63 to 2^64. By Rosser and Schoenfeld's
/// x / ln x < π(x) < 1.25506 x / ln x, there are more than 1.5 · 10^17.
const PRIMES: f64 = (1_u64 << 57) as f64;

/// The field in which a [`RationalMatrix`] is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scalars {
    /// The integers modulo this prime.
    Prime(u64),
    /// The rational numbers, through a random prime.
    Rational,
}

impl Scalars {
    /// Checks the field and that a matrix of this shape fits in memory, so that a reader can refuse
    /// a file at its header.
    ///
    /// # Errors
    /// [`Error::NotPrime`] or [`Error::TooLarge`].
    pub fn check_shape(self, rows: usize, cols: usize) -> Result<(), Error> {
        match self {
            Self::Prime(2) => check_room::<Gf2>(rows, cols),
            Self::Prime(p) => PrimeField::new(p).and_then(|_| check_room::<PrimeField>(rows, cols)),
            Self::Rational => check_room::<PrimeField>(rows, cols),
        }
    }
}

/// A sparse matrix of exact numbers.
///
/// ```
/// use matroid_linear::{RationalMatrix, Scalars};
///
/// // The columns (0.1, 0.3) and (1/3, 1) are parallel, which floating point would miss.
/// let entries = [(0, 0, "0.1".parse()?), (1, 0, "0.3".parse()?), (0, 1, "1/3".parse()?), (1, 1, 1.into())];
/// let matroid = RationalMatrix::new(2, 2, entries)?.matroid_over(Scalars::Rational, 7)?;
/// assert!(!matroid.is_independent(&[0, 1]));
/// assert!(matroid.failure_chance() < 1e-15);
/// # Ok::<(), matroid_linear::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RationalMatrix {
    rows: usize,
    cols: usize,
    entries: Vec<(usize, usize, Rational)>,
}

impl RationalMatrix {
    /// The matrix with the given `(row, column, value)` entries, numbered from 0. Values at one
    /// place add up.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`].
    pub fn new(
        rows: usize,
        cols: usize,
        entries: impl IntoIterator<Item = (usize, usize, Rational)>,
    ) -> Result<Self, Error> {
        let mut entries: Vec<_> = entries.into_iter().collect();
        for &(row, col, _) in &entries {
            check_indices("row", &[row], rows)?;
            check_indices("column", &[col], cols)?;
        }
        entries.retain(|(_, _, value)| !value.is_zero());
        Ok(Self { rows, cols, entries })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The image in a finite field.
    ///
    /// # Errors
    /// [`Error::TooLarge`], or [`Error::NoValueInField`] for any one of the given values.
    pub fn over<F: Field>(&self, field: F) -> Result<Matrix<F>, Error> {
        let mut matrix = Matrix::zeros(field, self.rows, self.cols)?;
        for &(row, col, ref value) in &self.entries {
            matrix.set(row, col, field.add(matrix.get(row, col), value.value_in(&field)?));
        }
        Ok(matrix)
    }

    /// The matroid of the columns over the rationals, taken modulo a prime that `seed` draws
    /// uniformly from 2^63 to 2^64.
    ///
    /// A set that it calls independent always is. It calls a given independent set dependent, an
    /// optimum for one, with a chance of at most [`Matroid::failure_chance`], provided that the
    /// matrix was chosen without regard to the seed. For a check with a fresh prime, call this
    /// again with another seed.
    ///
    /// Equal seeds give equal primes, except that one that divides a denominator is passed over.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn matroid(&self, seed: u64) -> Result<LinearMatroid<PrimeField>, Error> {
        let mut rng = fastrand::Rng::with_seed(seed);
        loop {
            let Ok(field) = PrimeField::new(rng.u64(1 << 63..) | 1) else { continue };
            match self.over(field) {
                Err(Error::NoValueInField { .. }) => {}
                matrix => return Ok(LinearMatroid::uncertain(matrix?, self.failure_chance())),
            }
        }
    }

    /// The matroid of the columns over a field chosen at run time: a `LinearMatroid<Gf2>` for the
    /// prime 2, and otherwise a `LinearMatroid<PrimeField>`. Only the rationals use the seed, as in
    /// [`matroid`](Self::matroid).
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::TooLarge`] or [`Error::NoValueInField`].
    pub fn matroid_over(
        &self,
        scalars: Scalars,
        seed: u64,
    ) -> Result<Box<dyn Matroid + Send + Sync>, Error> {
        Ok(match scalars {
            Scalars::Prime(2) => Box::new(LinearMatroid::new(self.over(Gf2)?)),
            Scalars::Prime(p) => Box::new(LinearMatroid::new(self.over(PrimeField::new(p)?)?)),
            Scalars::Rational => Box::new(self.matroid(seed)?),
        })
    }

    /// An independent set has a nonzero minor, which is an integer once each column's denominators
    /// are cleared. Hadamard's inequality bounds its bits, and each prime that divides it takes 63.
    fn failure_chance(&self) -> f64 {
        #[derive(Clone, Copy, Default)]
        struct Column {
            entries: f64,
            largest: f64,
            denominators: f64,
            decimals: f64,
        }
        let mut columns = vec![Column::default(); self.cols];
        for (_, col, value) in &self.entries {
            let (column, (written, decimals)) = (&mut columns[*col], value.denominator_bits());
            column.entries += 1.0;
            column.largest = column.largest.max(value.size_bits());
            column.denominators += written;
            column.decimals = column.decimals.max(decimals);
        }
        let passed_over = columns.iter().map(|column| column.denominators).sum::<f64>() / 63.0;
        // A column's length is at most the sum of its values' sizes, repeated places included.
        let length =
            |c: &Column| c.entries.max(1.0).log2() + c.largest + c.denominators + c.decimals;
        let mut lengths: Vec<f64> = columns.iter().map(length).collect();
        lengths.sort_unstable_by(|a, b| b.total_cmp(a));
        let minor_bits = lengths.iter().take(self.rows).fold(0.0, |sum, bits| sum + bits);
        minor_bits / 63.0 / (PRIMES - passed_over)
    }
}
