//! Tests of the real binary.

mod hard_cases;
mod instances;
mod matrices;
mod outputs;
mod pack;
mod real_data;
mod sandbox;
mod solver_flags;
mod streaming;
mod tables;
mod verify;
mod weights;
