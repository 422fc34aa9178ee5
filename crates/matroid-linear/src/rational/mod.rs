//! Exact numbers, and matrices of them that become linear matroids modulo a prime.

mod matrix;
mod number;

pub use matrix::{RationalMatrix, Scalars};
pub use number::Rational;
