//! Small operations on sets of elements.

use matroid_core::Matroid;

pub(crate) fn indicator(set: &[usize], ground_size: usize) -> Vec<bool> {
    let mut marks = vec![false; ground_size];
    set.iter().for_each(|&element| marks[element] = true);
    marks
}

pub(crate) fn complement(set: &[usize], ground_size: usize) -> Vec<usize> {
    let marks = indicator(set, ground_size);
    (0..ground_size).filter(|&element| !marks[element]).collect()
}

/// One rank query, or else a greedy run.
pub(crate) fn rank_of(matroid: &dyn Matroid, set: &[usize]) -> usize {
    match matroid.rank_oracle() {
        Some(oracle) => oracle.rank(set).min(set.len()),
        None => matroid.greedy(set).len(),
    }
}
