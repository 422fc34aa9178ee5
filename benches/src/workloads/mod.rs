//! Seeded instances: each [`Family`] of graph and partition problem in each [`Shape`] of input,
//! each further [`Model`], and [`matrices`].

mod families;
mod instance;
pub mod matrices;
mod models;
mod shapes;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use families::Family;
pub use instance::{Goal, Instance, Matroids, Side};
pub use models::{Model, ModelInstance};
pub use shapes::Shape;

/// The seed of the benchmark's instances.
pub const SEED: u64 = 1;

/// Weights are drawn from 1 to this.
pub const MAX_WEIGHT: i64 = 1_000_000;

/// A family in one shape, written `family` or `family/shape`.
///
/// ```
/// use matint_benches::workloads::Workload;
///
/// let workload: Workload = "rainbow-weighted/hubs".parse().unwrap();
/// assert_eq!(workload.generate(1000, 7).elements(), 1000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Workload {
    /// The kind of problem.
    pub family: Family,
    /// The kind of input.
    pub shape: Shape,
}

impl Workload {
    /// The family's random instance.
    pub fn random(family: Family) -> Self {
        Self { family, shape: Shape::Random }
    }

    /// Every family, in every shape that means something for it.
    pub fn all() -> impl Iterator<Item = Self> {
        let shapes_of = |family| Shape::ALL.map(|shape| Self { family, shape });
        Family::ALL.into_iter().flat_map(shapes_of).filter(|w| w.family.has(w.shape))
    }

    /// An instance of `elements` elements, or of the nearest count below that the shape allows.
    /// The smallest has about 100.
    pub fn generate(self, elements: usize, seed: u64) -> Instance {
        self.family.generate(self.shape, elements.max(100), &mut fastrand::Rng::with_seed(seed))
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape {
            Shape::Random => f.pad(self.family.name()),
            shape => f.pad(&format!("{}/{}", self.family.name(), shape.name())),
        }
    }
}

impl FromStr for Workload {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let wanted = name.strip_suffix("/random").unwrap_or(name);
        Self::all().find(|workload| workload.to_string() == wanted).ok_or_else(|| {
            let names: Vec<_> = Self::all().map(|workload| workload.to_string()).collect();
            format!("no workload is called `{name}`; there are: {}", names.join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_workload_is_valid_repeatable_and_of_about_the_size_asked() {
        for workload in Workload::all() {
            assert_eq!(workload.to_string().parse(), Ok(workload));
            for elements in [100, 5000] {
                let instance = workload.generate(elements, 1);
                assert_eq!(instance, workload.generate(elements, 1), "{workload}");
                assert_ne!(instance, workload.generate(elements, 2), "{workload}");
                assert!((elements / 3..=elements).contains(&instance.elements()), "{workload}");
                assert!(instance.weights.iter().all(|w| (1..=1_000_000).contains(w)), "{workload}");
                assert_eq!(instance.problem(&instance.matroids()).validate(), Ok(()), "{workload}");
            }
        }
    }

    #[test]
    fn every_model_has_a_large_proved_optimum() {
        for (model, weighted) in Model::ALL.into_iter().flat_map(|m| [(m, false), (m, true)]) {
            let instance = model.generate(1000, weighted, 1);
            let matroids = instance.matroids().unwrap();
            let problem = instance.goal.problem(&matroids, &instance.weights);
            let solution = matint::solve(&problem).unwrap();
            assert!(matint::verify(&problem, &solution).unwrap().optimal, "{model:?}");
            assert!(solution.elements.len() >= 100, "{model:?}");
        }
    }

    #[test]
    fn every_arborescence_graph_is_connected() {
        for workload in Workload::all().filter(|w| w.family == Family::Arborescence) {
            let instance = workload.generate(5000, 1);
            let everything: Vec<_> = (0..instance.elements()).collect();
            let tree = instance.sides[0].matroid().greedy(&everything);
            assert_eq!(tree.len() + 1, instance.sides[0].labels(), "{workload}");
        }
    }
}
