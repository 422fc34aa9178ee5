//! Splitting trees at their edges, always paying for the smaller side only.

use super::adjacency::{Adjacency, Incidence};
use super::forest::Forest;

/// A traversal of one side of an edge that can be paused.
#[derive(Default)]
struct Side {
    vertices: Vec<u32>,
    arrived_by: Vec<u32>,
    expanded: usize,
    work: usize,
}

/// A sweep deletes each edge that it is asked about, and numbers the pieces that fall off.
pub(super) struct Pieces {
    sides: [Side; 2],
    /// Numbers up to `sweep_start` are stale and stand for the rest of the tree.
    numbers: Vec<u64>,
    last_number: u64,
    sweep_start: u64,
}

impl Pieces {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self {
            sides: Default::default(),
            numbers: vec![0; vertex_count],
            last_number: 0,
            sweep_start: 0,
        }
    }

    pub(super) fn begin_sweep(&mut self) {
        self.sweep_start = self.last_number;
    }

    #[inline]
    fn piece(&self, vertex: u32) -> u64 {
        self.numbers[vertex as usize].max(self.sweep_start)
    }

    /// The vertices on the side of `member` with fewer incident edges, within its piece. Both
    /// sides are explored in step, so the cost is twice that of the smaller.
    pub(super) fn smaller_side(
        &mut self,
        forest: &Forest,
        adjacency: &Adjacency,
        member: usize,
    ) -> &[u32] {
        let mut sides = std::mem::take(&mut self.sides);
        for (side, end) in sides.iter_mut().zip(forest.ends[member]) {
            side.vertices.clear();
            side.vertices.push(end);
            side.arrived_by.clear();
            side.arrived_by.push(member as u32);
            (side.expanded, side.work) = (0, adjacency.at(end).len());
        }
        let piece = self.piece(forest.ends[member][0]);
        let smaller = loop {
            // `work` counts vertices as they are found, so a hub is not expanded out of turn.
            let index = usize::from(sides[1].work < sides[0].work);
            let side = &mut sides[index];
            let Some(&vertex) = side.vertices.get(side.expanded) else { break index };
            let arrived_by = side.arrived_by[side.expanded];
            side.expanded += 1;
            for &Incidence { neighbour, edge } in adjacency.at(vertex) {
                if forest.contains(edge as usize)
                    && edge != arrived_by
                    && self.piece(neighbour) == piece
                {
                    side.vertices.push(neighbour);
                    side.arrived_by.push(edge);
                    side.work += adjacency.at(neighbour).len();
                }
            }
        };
        sides.swap(0, smaller);
        self.sides = sides;
        &self.sides[0].vertices
    }

    /// Splits a piece at `member`, and visits the outsiders between its halves, along with some
    /// that lead to other trees. A whole sweep takes `O(m log m)`.
    #[inline]
    pub(super) fn split(
        &mut self,
        forest: &Forest,
        adjacency: &Adjacency,
        member: usize,
        mut visit: impl FnMut(usize),
    ) {
        let [piece, other] = forest.ends[member].map(|end| self.piece(end));
        if piece != other {
            return;
        }
        self.smaller_side(forest, adjacency, member);
        self.last_number += 1;
        let side = &self.sides[0].vertices;
        side.iter().for_each(|&vertex| self.numbers[vertex as usize] = self.last_number);
        for &Incidence { neighbour, edge } in side.iter().flat_map(|&vertex| adjacency.at(vertex)) {
            if self.piece(neighbour) == piece && edge as usize != member {
                visit(edge as usize);
            }
        }
    }
}
