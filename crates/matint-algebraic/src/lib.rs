#![doc = include_str!("../README.md")]

mod field;
mod intersection;
mod polynomial;
mod product;

pub use field::PolyField;
pub use intersection::{harvey, harvey_ark};
pub use polynomial::{Fraction, Lifting, PolyMatrix};
