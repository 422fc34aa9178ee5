//! The combinatorial matroids, each with its exchange state.

mod bases;
mod block_state;
mod closure;
mod graphic;
mod partition;
mod uniform;

pub use bases::Bases;
pub use closure::{from_fn, from_local_fn, from_rank_fn};
pub use graphic::Graphic;
pub use partition::Partition;
pub use uniform::Uniform;
