//! Augmenting-path, scaling and streaming algorithms for matroid intersection.

mod epsilon;
pub mod streaming;
