//! An instance as raw arrays, which is what a timed run starts from.

use matroid_core::{Graphic, Matroid, Partition, Problem, Size};

/// The two matroids of a problem.
pub type Matroids = [Box<dyn Matroid + Send + Sync>; 2];

/// The raw arrays of one matroid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Side {
    /// A partition matroid.
    Blocks {
        /// The block of each element.
        blocks: Vec<u32>,
        /// The capacity of each block.
        capacities: Vec<usize>,
    },
    /// A graphic matroid.
    Graph {
        /// The number of vertices.
        vertices: usize,
        /// The ends of each element; for an arc, its tail and then its head.
        ends: Vec<[u32; 2]>,
    },
}

impl Side {
    /// Builds the matroid.
    pub fn matroid(&self) -> Box<dyn Matroid + Send + Sync> {
        match self {
            Self::Blocks { blocks, capacities } => {
                let blocks = blocks.iter().map(|&block| block as usize);
                Box::new(Partition::from_indices(blocks, capacities.clone()).expect("known blocks"))
            }
            Self::Graph { vertices, ends } => {
                let edges = ends.iter().map(|&[u, v]| (u as usize, v as usize));
                Box::new(Graphic::from_indices(*vertices, edges).expect("known vertices"))
            }
        }
    }

    /// The number of blocks or vertices.
    pub fn labels(&self) -> usize {
        match self {
            Self::Blocks { capacities, .. } => capacities.len(),
            Self::Graph { vertices, .. } => *vertices,
        }
    }

    /// The block of an element, or its two ends.
    pub fn labels_of(&self, element: usize) -> &[u32] {
        match self {
            Self::Blocks { blocks, .. } => std::slice::from_ref(&blocks[element]),
            Self::Graph { ends, .. } => &ends[element],
        }
    }
}

/// What to optimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The most elements.
    MaxSize,
    /// The greatest weight among sets of these sizes.
    MaxWeight(Size),
    /// The least weight among the largest sets.
    MinWeight,
}

impl Goal {
    /// The problem with this goal. `MaxSize` ignores the weights.
    pub fn problem<'a>(self, matroids: &'a Matroids, weights: &'a [i64]) -> Problem<'a> {
        let problem = Problem::new(&*matroids[0], &*matroids[1]);
        match self {
            Self::MaxSize => problem,
            Self::MaxWeight(size) => problem.maximize(weights).size(size),
            Self::MinWeight => problem.minimize(weights),
        }
    }
}

/// Two matroids as raw arrays, with a goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    /// The two matroids.
    pub sides: [Side; 2],
    /// One weight per element; empty if the goal is size.
    pub weights: Vec<i64>,
    /// What to optimise.
    pub goal: Goal,
}

impl Instance {
    /// The number of elements.
    pub fn elements(&self) -> usize {
        match &self.sides[0] {
            Side::Blocks { blocks, .. } => blocks.len(),
            Side::Graph { ends, .. } => ends.len(),
        }
    }

    /// Builds both matroids.
    pub fn matroids(&self) -> Matroids {
        self.sides.each_ref().map(Side::matroid)
    }

    /// The problem over what [`matroids`](Self::matroids) built.
    pub fn problem<'a>(&'a self, matroids: &'a Matroids) -> Problem<'a> {
        self.goal.problem(matroids, &self.weights)
    }

    /// Renumbers the elements: the new element `i` is the old element `order[i]`.
    pub(super) fn reorder(&mut self, order: &[usize]) {
        fn pick<T: Copy>(values: &mut Vec<T>, order: &[usize]) {
            if !values.is_empty() {
                *values = order.iter().map(|&element| values[element]).collect();
            }
        }
        pick(&mut self.weights, order);
        for side in &mut self.sides {
            match side {
                Side::Blocks { blocks, .. } => pick(blocks, order),
                Side::Graph { ends, .. } => pick(ends, order),
            }
        }
    }
}
