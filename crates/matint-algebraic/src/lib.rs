//! Polynomial matrices and Harvey's algebraic algorithms for linear matroid intersection.
