//! Augmenting-path, scaling and streaming algorithms for matroid intersection.
