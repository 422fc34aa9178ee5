//! The tests of `matint-combinatorial`, in one binary.

mod classics;
mod default_solver;
mod problems;
