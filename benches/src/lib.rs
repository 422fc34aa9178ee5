//! Seeded workloads and benchmarks for matint.
