//! The combinatorial matroids, each with its exchange state.

mod bases;
mod block_state;
mod closure;
mod graphic;
mod laminar;
mod network_state;
mod partition;
mod quota;
mod roster;
mod transversal;
mod uniform;

pub use bases::Bases;
pub use closure::{from_fn, from_local_fn, from_rank_fn};
pub use graphic::Graphic;
pub use laminar::Laminar;
pub(crate) use network_state::NetworkState;
pub use partition::Partition;
pub use quota::Quota;
pub use transversal::Transversal;
pub use uniform::Uniform;
