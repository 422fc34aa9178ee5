//! Tests of the public API, in one binary.

mod against_combinatorial;
mod fields;
mod harvey;
mod polynomials;
