#![doc = include_str!("../README.md")]

mod dmatrix;
mod elimination;
mod error;
mod field;
mod matrix;
mod matroid;
mod memory;
mod parallel;
mod product;
mod rational;

pub use error::Error;
pub use field::{Ark, BinaryField, ExtensionField, Field, Gf2, PrimeField};
pub use matrix::{Echelon, Matrix};
pub use matroid::LinearMatroid;
pub use rational::{Rational, RationalMatrix, Scalars};
