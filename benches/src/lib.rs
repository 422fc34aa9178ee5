//! Seeded workloads and plots for matint's benchmarks.

pub mod memory;
pub mod plot;
pub mod workloads;
