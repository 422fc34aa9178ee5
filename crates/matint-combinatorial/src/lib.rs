#![doc = include_str!("../README.md")]

mod auto;
mod chekuri_quanrud;
mod classics;
mod flow;
mod run;
mod scaling;
mod search;
mod sets;
mod sides;
pub mod streaming;
mod terao;
mod tu;

pub use auto::solve;
pub use chekuri_quanrud::{chekuri_quanrud, chekuri_quanrud_lazy};
pub use classics::{cunningham, edmonds, for_each_size, frank, greedy};
pub use streaming::in_memory::terao_streaming;
pub use terao::terao;
pub use tu::tu;
