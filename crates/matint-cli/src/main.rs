//! The matint command: matroid intersection on tables, JSON instances and matrix files.

fn main() {}
