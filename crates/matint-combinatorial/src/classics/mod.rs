//! The textbook algorithms, each a short loop over the shared searches.

mod cunningham;
mod edmonds;
mod frank;
mod greedy;

pub use cunningham::cunningham;
pub(crate) use cunningham::phases;
pub use edmonds::edmonds;
pub(crate) use frank::{Ties, grow};
pub use frank::{for_each_size, frank};
pub use greedy::greedy;
