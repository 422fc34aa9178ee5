//! Seeded problems on the further matroids, each intersected with a partition into random colours.

use fastrand::Rng;
use matroid_core::{Dual, Error, Graphic, Laminar, Matroid, Partition, Quota, Size, Transversal};
use serde::{Deserialize, Serialize};

use super::{Goal, MAX_WEIGHT, Matroids};

/// The first matroid of a problem on n elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Model {
    /// n/5 groups of capacity 2, nested in tens of capacity 12 and thousands of capacity 1,000.
    Laminar,
    /// Each element accepts three of n/5 items.
    Transversal,
    /// n/5 places for 100 groups, each within a twentieth of an equal share.
    Quota,
    /// The dual of a random graph on n/2 vertices.
    Cographic,
}

impl Model {
    /// Every model.
    pub const ALL: [Self; 4] = [Self::Laminar, Self::Transversal, Self::Quota, Self::Cographic];

    /// Its name in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// An instance of at least 1,000 elements.
    pub fn generate(self, elements: usize, weighted: bool, seed: u64) -> ModelInstance {
        let (elements, mut rng) = (elements.max(1000), Rng::with_seed(seed));
        let rank = if self == Self::Cographic { elements / 2 } else { elements / 5 };
        let labels = (0..elements).map(|_| [(); 4].map(|()| rng.usize(..rank))).collect();
        let (goal, count) = match self {
            _ if !weighted => (Goal::MaxSize, 0),
            Self::Quota => (Goal::MaxWeight(Size::Largest), elements),
            _ => (Goal::MaxWeight(Size::Any), elements),
        };
        let weights = (0..count).map(|_| rng.i64(1..=MAX_WEIGHT)).collect();
        ModelInstance { model: self, rank, labels, weights, goal }
    }
}

/// The raw arrays of a [`Model`]'s problem.
#[derive(Clone, Debug)]
pub struct ModelInstance {
    model: Model,
    rank: usize,
    /// For each element, random numbers below `rank`: three for the model to use, and its colour.
    labels: Vec<[usize; 4]>,
    /// One weight per element; empty if the goal is size.
    pub weights: Vec<i64>,
    /// What to optimise.
    pub goal: Goal,
}

impl ModelInstance {
    /// Builds the model's matroid, and the partition into colours.
    pub fn matroids(&self) -> Result<Matroids, Error> {
        let (rank, labels) = (self.rank, || self.labels.iter());
        let level = |groups: usize, capacity| {
            let capacities = vec![capacity; rank.div_ceil(groups)];
            Partition::from_indices(labels().map(|l| l[0] / groups), capacities)
        };
        let first: Box<dyn Matroid + Send + Sync> = match self.model {
            Model::Laminar => {
                Box::new(Laminar::from_columns([level(1, 2)?, level(10, 12)?, level(1000, 1000)?])?)
            }
            Model::Transversal => Box::new(Transversal::new(labels().map(|l| &l[..3]))),
            Model::Quota => {
                let quotas =
                    (0..100).map(|group| (group, rank * 19 / 2000..=(rank * 21).div_ceil(2000)));
                Box::new(Quota::new(labels().map(|l| l[0] % 100), rank, quotas)?)
            }
            Model::Cographic => {
                Box::new(Dual::new(Graphic::from_indices(rank, labels().map(|l| (l[0], l[1])))?))
            }
        };
        Ok([first, Box::new(Partition::from_indices(labels().map(|l| l[3]), vec![1; rank])?)])
    }
}
