//! Matroids made from other matroids without copying them.

mod counted;
mod minor;
mod truncation;

pub use counted::Counted;
pub use minor::Minor;
pub use truncation::Truncation;

/// One query if the matroid has a rank oracle, and a greedy run otherwise.
fn rank_of(matroid: &impl crate::Matroid, set: &[usize]) -> usize {
    match matroid.rank_oracle() {
        Some(oracle) => oracle.rank(set),
        None => matroid.greedy(set).len(),
    }
}
