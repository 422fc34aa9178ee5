//! The edges that cross the cut of a forest edge.

use super::forest::Forest;

#[derive(Clone, Copy, Default)]
struct Incidence {
    neighbour: u32,
    edge: u32,
}

/// A traversal of one side of a cut that can be paused.
#[derive(Default)]
struct Side {
    vertices: Vec<u32>,
    arrived_by: Vec<u32>,
    expanded: usize,
    work: usize,
}

pub(super) struct CutFinder {
    first: Vec<u32>,
    incidences: Vec<Incidence>,
    sides: [Side; 2],
    /// A sweep deletes each edge that it is asked about, and numbers the pieces that fall off.
    /// Numbers up to `sweep_start` are stale and stand for the rest of the tree.
    pieces: Vec<u64>,
    last_piece: u64,
    sweep_start: u64,
    /// Scratch marks for the smaller side outside a sweep.
    marked: Vec<bool>,
}

impl CutFinder {
    pub(super) fn new(forest: &Forest) -> Self {
        let vertex_count = forest.links.len();
        let mut first = vec![0u32; vertex_count + 1];
        forest.ends.iter().flatten().for_each(|&vertex| first[vertex as usize] += 1);
        for vertex in 0..vertex_count {
            first[vertex + 1] += first[vertex];
        }
        let mut incidences = vec![Incidence::default(); 2 * forest.ends.len()];
        for (edge, &[u, v]) in forest.ends.iter().enumerate().rev() {
            for (vertex, neighbour) in [(u as usize, v), (v as usize, u)] {
                first[vertex] -= 1;
                incidences[first[vertex] as usize] = Incidence { neighbour, edge: edge as u32 };
            }
        }
        Self {
            first,
            incidences,
            sides: Default::default(),
            pieces: vec![0; vertex_count],
            last_piece: 0,
            sweep_start: 0,
            marked: vec![false; vertex_count],
        }
    }

    pub(super) fn begin_sweep(&mut self) {
        self.sweep_start = self.last_piece;
    }

    #[inline]
    fn piece(&self, vertex: u32) -> u64 {
        self.pieces[vertex as usize].max(self.sweep_start)
    }

    #[inline]
    fn incident(&self, vertex: u32) -> &[Incidence] {
        &self.incidences
            [self.first[vertex as usize] as usize..self.first[vertex as usize + 1] as usize]
    }

    /// The vertices on the side of `member` with fewer incident edges; in a sweep, within its
    /// piece. Both sides are explored in step, so the cost is twice that of the smaller.
    pub(super) fn smaller_side<const SWEEP: bool>(
        &mut self,
        forest: &Forest,
        member: usize,
    ) -> &[u32] {
        let mut sides = std::mem::take(&mut self.sides);
        for (side, end) in sides.iter_mut().zip(forest.ends[member]) {
            side.vertices.clear();
            side.vertices.push(end);
            side.arrived_by.clear();
            side.arrived_by.push(member as u32);
            (side.expanded, side.work) = (0, self.incident(end).len());
        }
        let piece = self.piece(forest.ends[member][0]);
        let smaller = loop {
            // `work` counts vertices as they are found, so a hub is not expanded out of turn.
            let index = usize::from(sides[1].work < sides[0].work);
            let side = &mut sides[index];
            let Some(&vertex) = side.vertices.get(side.expanded) else { break index };
            let arrived_by = side.arrived_by[side.expanded];
            side.expanded += 1;
            for &Incidence { neighbour, edge } in self.incident(vertex) {
                if forest.contains(edge as usize)
                    && edge != arrived_by
                    && (!SWEEP || self.piece(neighbour) == piece)
                {
                    side.vertices.push(neighbour);
                    side.arrived_by.push(edge);
                    side.work += self.incident(neighbour).len();
                }
            }
        };
        sides.swap(0, smaller);
        self.sides = sides;
        &self.sides[0].vertices
    }

    /// Lists the wanted outsiders across the cut of `member`. In a sweep it leaves out those that
    /// cross an earlier cut too, and the whole sweep takes `O(m log m)`.
    #[inline]
    pub(super) fn list<const SWEEP: bool>(
        &mut self,
        forest: &mut Forest,
        member: usize,
        wanted: impl Fn(usize) -> bool,
        out: &mut Vec<usize>,
    ) {
        let [u, v] = forest.ends[member];
        let piece = self.piece(u);
        if SWEEP && self.piece(v) != piece {
            return;
        }
        self.smaller_side::<SWEEP>(forest, member);
        let side = std::mem::take(&mut self.sides[0].vertices);
        if SWEEP {
            self.last_piece += 1;
            side.iter().for_each(|&vertex| self.pieces[vertex as usize] = self.last_piece);
        } else {
            side.iter().for_each(|&vertex| self.marked[vertex as usize] = true);
        }
        let tree = forest.tree_of(u);
        for &Incidence { neighbour, edge } in side.iter().flat_map(|&vertex| self.incident(vertex))
        {
            let edge = edge as usize;
            let crosses = if SWEEP {
                self.piece(neighbour) == piece
            } else {
                !self.marked[neighbour as usize]
            };
            if crosses && edge != member && wanted(edge) && forest.tree_of(neighbour) == tree {
                out.push(edge);
            }
        }
        if !SWEEP {
            side.iter().for_each(|&vertex| self.marked[vertex as usize] = false);
        }
        self.sides[0].vertices = side;
    }
}
