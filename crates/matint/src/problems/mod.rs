//! Well-known problems, each reduced to the intersection of two matroids.

mod answer;
pub(crate) mod forests;
mod matchings;
mod union;

pub use answer::{Answer, Goal};
pub use forests::{min_arborescence, rainbow_forest};
pub use matchings::{assignment, bipartite_matching, independent_assignment};
pub use union::{Covering, Packing, cover, disjoint_spanning_trees, pack};
