//! The linear matroid: its oracles here, and its exchange state and constructions beside.

mod constructions;
mod representations;
mod state;
mod tableau;

use std::any::Any;
use std::sync::OnceLock;

use matroid_core::{ExchangeState, Matroid, RankOracle};

use crate::{Field, Matrix};
use state::TableauState;

/// The matroid of a matrix's columns: a set is independent when its columns are.
///
/// With r rows and n columns, a rank or greedy query on k elements is one elimination, O(k·r²) at
/// most. The exchange state is a tableau: O(n·r²) to build, O(n·r) an update and O(n) a question.
/// The oracles treat an index beyond the last column as a loop.
///
/// ```
/// use matroid_core::Matroid;
/// use matroid_linear::{Gf2, LinearMatroid, Matrix};
///
/// let matroid = LinearMatroid::new(Matrix::from_integers(Gf2, &[[1, 0, 1], [0, 1, 1]])?);
/// assert!(matroid.is_independent(&[0, 2]));
/// assert_eq!(matroid.greedy(&[2, 1, 0]), [2, 1]);
/// # Ok::<(), matroid_linear::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LinearMatroid<F: Field> {
    matrix: Matrix<F>,
    /// The transpose, in which an element's vector is contiguous. The oracles make it on first use.
    vectors: OnceLock<Matrix<F>>,
    failure_chance: f64,
}

impl<F: Field> LinearMatroid<F> {
    /// The matroid whose element j is column j.
    pub fn new(matrix: Matrix<F>) -> Self {
        Self::uncertain(matrix, 0.0)
    }

    pub(crate) fn uncertain(matrix: Matrix<F>, failure_chance: f64) -> Self {
        Self { matrix, vectors: OnceLock::new(), failure_chance: failure_chance.min(1.0) }
    }

    /// The linear matroid over `F` behind a trait object, if it is one.
    pub fn downcast(matroid: &dyn Matroid) -> Option<&Self> {
        matroid.as_any()?.downcast_ref()
    }

    /// The matrix.
    pub fn matrix(&self) -> &Matrix<F> {
        &self.matrix
    }

    fn vectors(&self) -> &Matrix<F> {
        self.vectors.get_or_init(|| self.matrix.transpose())
    }

    fn in_range(&self, elements: &[usize]) -> Vec<usize> {
        elements.iter().copied().filter(|&element| element < self.matrix.cols()).collect()
    }
}

impl<F: Field> Matroid for LinearMatroid<F> {
    fn ground_size(&self) -> usize {
        self.matrix.cols()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        set.len() <= self.matrix.rows() && self.rank(set) == set.len()
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        Some(self)
    }

    fn exchange_state(&self, set: &[usize]) -> Box<dyn ExchangeState + '_> {
        Box::new(TableauState::new(&self.matrix, set))
    }

    fn greedy(&self, order: &[usize]) -> Vec<usize> {
        self.vectors().independent_rows(&self.in_range(order))
    }

    fn extensions(&self, base: &[usize], candidates: &[usize]) -> Vec<bool> {
        let known = self.in_range(base);
        let answers = self.vectors().rows_extending(&known, &self.in_range(candidates));
        let mut answers = answers.into_iter().map(|extends| extends && known.len() == base.len());
        candidates.iter().map(|&e| e < self.ground_size() && answers.next() == Some(true)).collect()
    }

    fn failure_chance(&self) -> f64 {
        self.failure_chance
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl<F: Field> RankOracle for LinearMatroid<F> {
    fn rank(&self, set: &[usize]) -> usize {
        // In their own order, the columns of a banded matrix fill in least.
        let mut set = self.in_range(set);
        set.sort_unstable();
        self.vectors().independent_rows(&set).len()
    }
}
