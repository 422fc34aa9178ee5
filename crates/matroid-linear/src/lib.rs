#![doc = include_str!("../README.md")]

mod elimination;
mod error;
mod field;
mod matrix;
mod memory;
mod product;

pub use error::Error;
pub use field::{Ark, BinaryField, ExtensionField, Field, Gf2, PrimeField};
pub use matrix::{Echelon, Matrix};
