#![doc = include_str!("../README.md")]

mod auto;
mod classics;
mod epsilon;
mod run;
mod search;
pub mod streaming;

pub use auto::solve;
pub use classics::{cunningham, edmonds, for_each_size, frank, greedy};
