//! The graphic matroid.

mod adjacency;
mod boundaries;
mod circuits;
mod forest;
mod pieces;
mod state;

use std::hash::Hash;
use std::sync::Arc;

use crate::disjoint_sets::DisjointSets;
use crate::error::{check_count, check_index, collect_checked};
use crate::labels::Labels;
use crate::{Error, ExchangeState, Matroid, RankOracle, Structure};

/// The matroid on the edges of an undirected graph in which the forests are independent.
///
/// Loops and parallel edges are allowed. Cloning is cheap.
///
/// ```
/// use matroid_core::{Graphic, Matroid};
///
/// let graph = Graphic::new([("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")]);
/// assert_eq!(graph.greedy(&[0, 1, 2, 3]), [0, 2]);
/// ```
#[derive(Clone, Debug)]
pub struct Graphic {
    ends: Arc<Vec<[u32; 2]>>,
    vertex_count: usize,
}

impl Graphic {
    /// One pair of vertex labels per edge.
    pub fn new<L: Hash + Eq>(edges: impl IntoIterator<Item = (L, L)>) -> Self {
        let mut numbers = Labels::new();
        let ends = edges.into_iter().map(|(u, v)| [numbers.number(u), numbers.number(v)]).collect();
        Self { ends: Arc::new(ends), vertex_count: numbers.len() }
    }

    /// One pair of vertex numbers below `vertex_count` per edge. No hashing is done.
    ///
    /// # Errors
    /// [`Error::IndexOutOfRange`] for a larger number, and [`Error::TooLarge`] past 2²⁸ vertices
    /// or edges.
    pub fn from_indices(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        check_count("vertices", vertex_count)?;
        let checked = edges.into_iter().map(|(u, v)| {
            check_index("vertex", u.max(v), vertex_count).map(|_| [u as u32, v as u32])
        });
        Ok(Self { ends: Arc::new(collect_checked("elements", checked)?), vertex_count })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The ends of each edge. Labels are numbered in order of first appearance.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + '_ {
        self.ends.iter().map(|&[u, v]| (u as usize, v as usize))
    }

    fn accepted<'a>(&'a self, order: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
        let mut trees = DisjointSets::new(self.vertex_count);
        let joins = move |&e: &usize| self.ends.get(e).is_some_and(|&[u, v]| trees.union(u, v));
        order.iter().copied().filter(joins)
    }
}

impl Matroid for Graphic {
    fn ground_size(&self) -> usize {
        self.ends.len()
    }

    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn rank_oracle(&self) -> Option<&dyn RankOracle> {
        Some(self)
    }

    fn exchange_state(&self, set: &[usize]) -> Box<dyn ExchangeState + '_> {
        Box::new(state::ForestState::new(self, set))
    }

    fn greedy(&self, order: &[usize]) -> Vec<usize> {
        self.accepted(order).collect()
    }

    fn structure(&self) -> Structure {
        Structure::Graph(self.clone())
    }

    fn as_any(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }
}

impl RankOracle for Graphic {
    fn rank(&self, set: &[usize]) -> usize {
        self.accepted(set).count()
    }
}
