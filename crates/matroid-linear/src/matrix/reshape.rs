//! Transposes, submatrices and concatenation.

use super::Matrix;
use crate::error::check_indices;
use crate::memory::check_room;
use crate::{Error, Field, parallel, product};

impl<F: Field> Matrix<F> {
    /// The transpose.
    pub fn transpose(&self) -> Self {
        let mut transpose = Self::working_copy(self.field, self.cols, self.rows);
        self.field.transpose(&mut transpose.lines_mut(), &self.lines());
        transpose
    }

    /// The listed rows, in that order. A row may be listed more than once.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self, Error> {
        check_indices("row", rows, self.rows)?;
        check_room::<F>(rows.len(), self.cols)?;
        Ok(self.pick_rows(rows))
    }

    /// The listed columns, in that order. A column may be listed more than once.
    pub fn select_columns(&self, cols: &[usize]) -> Result<Self, Error> {
        check_indices("column", cols, self.cols)?;
        check_room::<F>(self.rows, cols.len())?;
        Ok(self.pick_columns(cols))
    }

    /// `self` with the columns of `right` appended.
    pub fn hstack(&self, right: &Self) -> Result<Self, Error> {
        self.check_operand(right, "put side by side", self.rows == right.rows)?;
        self.with_block(right, 0, self.cols)
    }

    /// `self` with the rows of `below` appended.
    pub fn vstack(&self, below: &Self) -> Result<Self, Error> {
        self.check_operand(below, "stack", self.cols == below.cols)?;
        self.with_block(below, self.rows, 0)
    }

    /// The matrix with `self` at the top left, `other` at the bottom right, and zeros elsewhere.
    pub fn block_diagonal(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, "join", true)?;
        self.with_block(other, self.rows, self.cols)
    }

    /// `self`, enlarged to hold `block` with its corner at (`top`, `left`).
    fn with_block(&self, block: &Self, top: usize, left: usize) -> Result<Self, Error> {
        let mut whole = Self::zeros(self.field, top + block.rows, left + block.cols)?;
        for (part, top, left) in [(self, 0, 0), (block, top, left)] {
            for row in 0..part.rows {
                F::copy_entries(whole.line_mut(top + row), left, part.line(row), 0, part.cols);
            }
        }
        Ok(whole)
    }

    /// Writes a column over `target`, which has the length of a row of the transpose.
    pub(crate) fn copy_column(&self, col: usize, target: &mut [F::Elem]) {
        for (slot, top) in target.iter_mut().zip((0..self.rows).step_by(F::LANES)) {
            *slot = F::column_word(&self.words[top * self.stride()..], self.stride(), col);
        }
    }

    pub(crate) fn pick_rows(&self, rows: &[usize]) -> Self {
        let mut picked = Self::working_copy(self.field, rows.len(), self.cols);
        parallel::fill_rows(
            &mut picked.words,
            self.stride(),
            &mut rows.to_vec(),
            |line, &mut row| {
                line.copy_from_slice(self.line(row));
            },
        );
        picked
    }

    pub(crate) fn pick_columns(&self, cols: &[usize]) -> Self {
        let runs = Runs::new(cols);
        if F::LANES > 1 && 8 * runs.0.len() > self.cols && self.rows >= 16 {
            // Whole tiles of bits transpose faster than single bits move.
            return self.transpose().pick_rows(cols).transpose();
        }
        let mut picked = Self::working_copy(self.field, self.rows, cols.len());
        let stride = picked.stride();
        parallel::fill_rows(&mut picked.words, stride, &mut self.lines(), |picked, line| {
            runs.gather::<F>(picked, line);
        });
        picked
    }
}

/// A list of columns as runs of consecutive ones, which copy many entries at a time.
pub(crate) struct Runs(Vec<Run>);

struct Run {
    column: usize,
    /// Where the run starts in the list.
    position: usize,
    len: usize,
}

impl Runs {
    pub(crate) fn new(columns: &[usize]) -> Self {
        let mut end = 0;
        let runs = columns.chunk_by(|&a, &b| a + 1 == b).map(|run| {
            end += run.len();
            Run { column: run[0], position: end - run.len(), len: run.len() }
        });
        Self(runs.collect())
    }

    /// Whether the words of `row` that hold the listed columns are all zero.
    #[inline]
    pub(crate) fn is_zero<F: Field>(&self, field: &F, row: &[F::Elem]) -> bool {
        let words = |run: &Run| run.column / F::LANES..(run.column + run.len).div_ceil(F::LANES);
        self.0.iter().all(|run| product::is_zero(field, &row[words(run)]))
    }

    /// Copies the listed columns of `row` to the start of `packed`.
    #[inline]
    pub(crate) fn gather<F: Field>(&self, packed: &mut [F::Elem], row: &[F::Elem]) {
        for run in &self.0 {
            F::copy_entries(packed, run.position, row, run.column, run.len);
        }
    }

    /// Copies the start of `packed` to the listed columns of `row`.
    #[inline]
    pub(crate) fn scatter<F: Field>(&self, row: &mut [F::Elem], packed: &[F::Elem]) {
        for run in &self.0 {
            F::copy_entries(row, run.column, packed, run.position, run.len);
        }
    }
}
