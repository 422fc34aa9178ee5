//! What elimination gives: rank, rank profiles, echelon form, determinant, inverse and solutions.
//!
//! For m rows, n columns and rank r, each takes O(m·n·r) field operations, nearly all in products.

use super::Matrix;
use crate::elimination::{Elimination, Goal, Pivot};
use crate::{Error, Field, product};

/// A reduced row echelon form, from [`Matrix::echelon`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Echelon<F: Field> {
    /// The nonzero rows of the form. Their number is the rank.
    pub matrix: Matrix<F>,
    /// The column of each row's leading one, ascending: the column rank profile.
    pub pivots: Vec<usize>,
}

impl<F: Field> Matrix<F> {
    /// The rank.
    pub fn rank(&self) -> usize {
        self.row_rank_profile().len()
    }

    /// The rows that do not depend on the rows before them, ascending.
    pub fn row_rank_profile(&self) -> Vec<usize> {
        self.independent_rows(&(0..self.rows).collect::<Vec<_>>())
    }

    /// The columns that do not depend on the columns before them, ascending.
    pub fn column_rank_profile(&self) -> Vec<usize> {
        let (pivots, _) = self.clone().eliminate(Goal::Pivots);
        let mut columns: Vec<usize> = pivots.into_iter().flatten().collect();
        columns.sort_unstable();
        columns
    }

    /// The reduced row echelon form, without its zero rows.
    ///
    /// ```
    /// use matroid_linear::{Gf2, Matrix};
    ///
    /// let echelon = Matrix::from_integers(Gf2, &[[1, 1, 0], [1, 1, 1], [0, 0, 1]])?.echelon();
    /// assert_eq!(echelon.pivots, [0, 2]);
    /// assert_eq!(echelon.matrix, Matrix::from_integers(Gf2, &[[1, 1, 0], [0, 0, 1]])?);
    /// # Ok::<(), matroid_linear::Error>(())
    /// ```
    pub fn echelon(&self) -> Echelon<F> {
        self.clone().into_echelon()
    }

    pub(crate) fn into_echelon(mut self) -> Echelon<F> {
        let (pivots, _) = self.eliminate(Goal::Reduced);
        let mut places: Vec<(usize, usize)> =
            pivots.iter().enumerate().filter_map(|(row, &pivot)| Some((pivot?, row))).collect();
        places.sort_unstable();
        places.iter().for_each(|&(col, row)| self.set(row, col, self.field.one()));
        let (pivots, rows): (Vec<_>, Vec<_>) = places.into_iter().unzip();
        let in_order = rows.len() == self.rows && rows.is_sorted();
        Echelon { matrix: if in_order { self } else { self.pick_rows(&rows) }, pivots }
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::NotSquare`].
    pub fn determinant(&self) -> Result<F::Elem, Error> {
        self.check_square()?;
        let (pivots, mut determinant) = self.clone().eliminate(Goal::Pivots);
        let Some(mut permutation) = pivots.into_iter().collect::<Option<Vec<usize>>>() else {
            return Ok(self.field.zero());
        };
        for row in 0..self.rows {
            while permutation[row] != row {
                let target = permutation[row];
                permutation.swap(row, target);
                determinant = self.field.neg(determinant);
            }
        }
        Ok(determinant)
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::NotSquare`], [`Error::Singular`] or [`Error::TooLarge`].
    pub fn inverse(&self) -> Result<Self, Error> {
        self.check_square()?;
        match self.solve(&Self::identity(self.field, self.rows)?) {
            Err(Error::Inconsistent) => Err(Error::Singular),
            other => other,
        }
    }

    /// A solution `x` of `self · x = right`. Of many, it is the one that is zero outside the rows
    /// named by the column rank profile of `self`.
    ///
    /// # Errors
    /// [`Error::Inconsistent`] if there is none; an error if the operands do not match or fit.
    pub fn solve(&self, right: &Self) -> Result<Self, Error> {
        self.check_operand(right, "solve with", self.rows == right.rows)?;
        let mut solution = Self::zeros(self.field, self.cols, right.cols)?;
        let Echelon { matrix, pivots } = self.hstack(right)?.into_echelon();
        if pivots.last().is_some_and(|&col| col >= self.cols) {
            return Err(Error::Inconsistent);
        }
        for (row, &col) in pivots.iter().enumerate() {
            F::copy_entries(solution.line_mut(col), 0, matrix.line(row), self.cols, right.cols);
        }
        Ok(solution)
    }

    /// A matrix whose rows are a basis of the vectors `x` with `self · x = 0`.
    pub fn kernel(&self) -> Result<Self, Error> {
        let Echelon { matrix, pivots } = self.echelon();
        let free: Vec<_> =
            (0..self.cols).filter(|col| pivots.binary_search(col).is_err()).collect();
        let mut kernel = Self::zeros(self.field, free.len(), self.cols)?;
        let mut coordinates = matrix.pick_columns(&free).transpose();
        coordinates.negate();
        let runs = super::Runs::new(&pivots);
        for (row, &col) in free.iter().enumerate() {
            runs.scatter::<F>(kernel.line_mut(row), coordinates.line(row));
            kernel.set(row, col, self.field.one());
        }
        Ok(kernel)
    }

    /// Reduces in place. Returns each row's pivot, whose place holds a zero, and their product.
    pub(crate) fn eliminate(&mut self, goal: Goal) -> (Vec<Pivot>, F::Elem) {
        let mut elimination = Elimination::new(self.field, self.cols);
        let pivots = elimination.reduce(&mut self.lines_mut(), goal);
        (pivots, elimination.pivot_product)
    }

    /// The rows in `order` that do not depend on earlier ones. It copies them a batch at a time, so
    /// that it reads no further once the rank is full.
    pub(crate) fn independent_rows(&self, order: &[usize]) -> Vec<usize> {
        let mut elimination = Elimination::new(self.field, self.cols);
        let mut basis = Self::working_copy(self.field, 0, self.cols);
        let (mut chosen, mut pivots) = (Vec::new(), Vec::new());
        let mut batches = order.chunks(self.cols.max(256)).peekable();
        while let Some(batch) = batches.next().filter(|_| chosen.len() < self.cols) {
            let goal = if batches.peek().is_some() { Goal::Reduced } else { Goal::Pivots };
            let mut rows = self.pick_rows(batch);
            elimination.extend(&mut basis.lines_mut(), &mut pivots, &mut rows.lines_mut(), goal);
            for (i, pivot) in pivots.split_off(basis.rows).into_iter().enumerate() {
                chosen.extend(pivot.map(|_| batch[i]));
                if pivot.is_some() && goal == Goal::Reduced {
                    pivots.push(pivot);
                    basis.words.extend_from_slice(rows.line(i));
                    basis.rows += 1;
                }
            }
        }
        chosen
    }

    /// For each candidate row, whether it and the rows `base` together are independent.
    pub(crate) fn rows_extending(&self, base: &[usize], candidates: &[usize]) -> Vec<bool> {
        let mut elimination = Elimination::new(self.field, self.cols);
        let (mut basis, mut rows) = (self.pick_rows(base), self.pick_rows(candidates));
        let (mut basis, mut rows) = (basis.lines_mut(), rows.lines_mut());
        let pivots = elimination.reduce(&mut basis, Goal::Reduced);
        elimination.clear_columns(&mut rows, &basis, &pivots);
        let independent = pivots.iter().all(Option::is_some);
        rows.iter().map(|row| independent && !product::is_zero(&self.field, row)).collect()
    }

    fn check_square(&self) -> Result<(), Error> {
        let (rows, cols) = (self.rows, self.cols);
        if rows == cols { Ok(()) } else { Err(Error::NotSquare { rows, cols }) }
    }
}
