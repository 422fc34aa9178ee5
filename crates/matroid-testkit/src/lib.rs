//! Test support: the matroid law suite, brute force and seeded instances.

mod brute_force;
mod instances;
mod laws;
mod models;

pub use brute_force::{assert_exact, best_weights_by_size, optimum};
pub use instances::{
    KINDS, non_pappus, random_graphic, random_matroid, random_partition, random_weights, vamos,
};
pub use laws::check_laws;
pub use models::{MODEL_KINDS, Maker, VIEW_KINDS, random_model, random_nested_sets, random_view};
