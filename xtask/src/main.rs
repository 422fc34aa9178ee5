//! Repository chores behind cargo xtask.

fn main() {}
