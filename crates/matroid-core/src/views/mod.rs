//! Matroids made from other matroids without copying them.

mod counted;

pub use counted::Counted;
