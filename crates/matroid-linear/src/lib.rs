//! Finite-field matrices, fast exact elimination, and linear matroids.
