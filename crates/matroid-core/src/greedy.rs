//! The greedy algorithm for one weighted matroid.

use std::cmp::Reverse;

use crate::{Error, Matroid};

/// A maximum-weight independent set of one matroid, in ascending order.
///
/// Exact (Rado 1957, Edmonds 1971). It costs a sort and at most `n` independence queries.
///
/// # Errors
/// [`Error::LengthMismatch`] unless there is one weight per element.
///
/// ```
/// use matroid_core::{Uniform, heaviest_independent_set};
///
/// assert_eq!(heaviest_independent_set(&Uniform::new(4, 2), &[3, -1, 7, 2])?, [0, 2]);
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub fn heaviest_independent_set(
    matroid: &dyn Matroid,
    weights: &[i64],
) -> Result<Vec<usize>, Error> {
    let expected = matroid.ground_size();
    if weights.len() != expected {
        return Err(Error::LengthMismatch { what: "weights", expected, found: weights.len() });
    }
    let mut order: Vec<usize> = (0..expected).filter(|&e| weights[e] > 0).collect();
    order.sort_by_key(|&e| Reverse(weights[e]));
    let mut chosen = matroid.greedy(&order);
    chosen.sort_unstable();
    Ok(chosen)
}
