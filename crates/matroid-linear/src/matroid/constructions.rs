//! Linear matroids made from linear matroids.

use super::LinearMatroid;
use crate::error::check_indices;
use crate::{Echelon, Error, Field, Matrix};

/// Each construction returns a new representation, at the cost of one elimination at most.
///
/// For a matroid from [`RationalMatrix::matroid`](crate::RationalMatrix::matroid), the results of
/// [`contract`](Self::contract), [`dual`](Self::dual) and [`weight_induced`](Self::weight_induced)
/// also rely on one basis found modulo the prime. They state twice the chance of failure, and with
/// that chance they can also call a dependent set independent.
impl<F: Field> LinearMatroid<F> {
    /// The restriction to `elements`. Its element i is the i-th listed.
    pub fn restrict(&self, elements: &[usize]) -> Result<Self, Error> {
        check_indices("element", elements, self.matrix.cols())?;
        Ok(Self::uncertain(self.matrix.select_columns(elements)?, self.failure_chance))
    }

    /// The contraction of `elements`, which may be dependent. The others keep their order.
    ///
    /// Its matrix is the Schur complement with respect to a basis of `elements`.
    pub fn contract(&self, elements: &[usize]) -> Result<Self, Error> {
        check_indices("element", elements, self.matrix.cols())?;
        let (order, contracted) = listed_first(elements, self.matrix.cols());
        let Echelon { matrix, pivots } = self.matrix.pick_columns(&order).into_echelon();
        let rows: Vec<_> =
            (pivots.partition_point(|&col| col < contracted)..pivots.len()).collect();
        let columns: Vec<_> = (contracted..order.len()).collect();
        Ok(self.through_a_basis(matrix.pick_rows(&rows).pick_columns(&columns)))
    }

    /// The dual, whose bases are the complements of the bases. It has n − rank rows.
    pub fn dual(&self) -> Result<Self, Error> {
        Ok(self.through_a_basis(self.matrix.kernel()?))
    }

    /// The direct sum. The elements of `other` follow those of `self`.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        let matrix = self.matrix.block_diagonal(&other.matrix)?;
        Ok(Self::uncertain(matrix, self.failure_chance + other.failure_chance))
    }

    /// This matroid with `count` coloops appended.
    pub fn add_coloops(&self, count: usize) -> Result<Self, Error> {
        self.direct_sum(&Self::new(Matrix::identity(self.matrix.field(), count)?))
    }

    /// This matroid with a parallel copy of each listed element appended.
    pub fn add_parallels(&self, elements: &[usize]) -> Result<Self, Error> {
        self.restrict(&(0..self.matrix.cols()).chain(elements.iter().copied()).collect::<Vec<_>>())
    }

    /// The matroid whose bases are the bases of greatest weight.
    ///
    /// It takes the echelon form with the heaviest columns first, and keeps in each row the entries
    /// that weigh as much as its pivot. The result has full row rank.
    ///
    /// ```
    /// use matroid_core::Matroid;
    /// use matroid_linear::{Gf2, LinearMatroid, Matrix};
    ///
    /// let triangle = LinearMatroid::new(Matrix::from_integers(Gf2, &[[1, 0, 1], [0, 1, 1]])?);
    /// let heaviest = triangle.weight_induced(&[5, 1, 1])?;
    /// assert!(heaviest.is_independent(&[0, 2]) && !heaviest.is_independent(&[1, 2]));
    /// # Ok::<(), matroid_linear::Error>(())
    /// ```
    pub fn weight_induced<W: Ord>(&self, weights: &[W]) -> Result<Self, Error> {
        let (field, n) = (self.matrix.field(), self.matrix.cols());
        if weights.len() != n {
            return Err(Error::LengthMismatch {
                what: "weights",
                expected: n,
                found: weights.len(),
            });
        }
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_key(|&element| std::cmp::Reverse(&weights[element]));
        let Echelon { matrix, pivots } = self.matrix.pick_columns(&order).into_echelon();
        let mut induced = Matrix::working_copy(field, pivots.len(), n);
        for (row, &pivot) in pivots.iter().enumerate() {
            for col in (pivot..n).take_while(|&col| weights[order[col]] == weights[order[pivot]]) {
                induced.set(row, order[col], matrix.get(row, col));
            }
        }
        Ok(self.through_a_basis(induced))
    }

    fn through_a_basis(&self, matrix: Matrix<F>) -> Self {
        Self::uncertain(matrix, 2.0 * self.failure_chance)
    }
}

/// The elements of `0..n`, the listed ones first and each part ascending, and how many are listed.
pub(super) fn listed_first(listed: &[usize], n: usize) -> (Vec<usize>, usize) {
    let mut is_listed = vec![false; n];
    listed.iter().for_each(|&element| is_listed[element] = true);
    let (mut order, rest): (Vec<_>, Vec<_>) = (0..n).partition(|&element| is_listed[element]);
    let count = order.len();
    order.extend(rest);
    (order, count)
}
