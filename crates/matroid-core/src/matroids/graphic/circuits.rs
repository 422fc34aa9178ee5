//! The tree path between the ends of an edge.

use super::forest::{Forest, NONE};

#[derive(Clone, Copy, Default)]
struct Shortcut {
    sweep: u64,
    to: u32,
}

pub(super) struct PathFinder {
    climbed_at: Vec<u32>,
    climb: u32,
    climbs: [Vec<u32>; 2],
    /// Union-find over the edges that this sweep has listed, pointing towards the root.
    shortcuts: Vec<Shortcut>,
    sweep: u64,
}

impl PathFinder {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self {
            climbed_at: vec![0; vertex_count],
            climb: 0,
            climbs: Default::default(),
            shortcuts: vec![Shortcut::default(); vertex_count],
            sweep: 1,
        }
    }

    pub(super) fn begin_sweep(&mut self) {
        self.sweep += 1;
    }

    /// The highest vertex that listed edges connect to `vertex`.
    #[inline]
    fn top(&mut self, mut vertex: u32) -> u32 {
        loop {
            let first = self.shortcuts[vertex as usize];
            if first.sweep != self.sweep {
                return vertex;
            }
            let second = self.shortcuts[first.to as usize];
            if second.sweep != self.sweep {
                return first.to;
            }
            self.shortcuts[vertex as usize] = second;
            vertex = second.to;
        }
    }

    /// Visits the forest edges on the cycle of `outsider`, whose ends share a tree. In a sweep it
    /// jumps over the edges visited before.
    ///
    /// The two ends climb in turn until one steps where the other has been, so the cost is the
    /// length of the cycle and not the depth of the tree.
    #[inline]
    pub(super) fn visit<const SWEEP: bool>(
        &mut self,
        forest: &Forest,
        outsider: usize,
        mut visit: impl FnMut(usize),
    ) {
        self.climb = self.climb.checked_add(1).unwrap_or_else(|| {
            self.climbed_at.fill(0);
            1
        });
        self.climbs.iter_mut().for_each(Vec::clear);
        let mut climbers = forest.ends[outsider];
        let (meeting, overshot) = 'climb: loop {
            for (side, climber) in climbers.iter_mut().enumerate() {
                if *climber == NONE {
                    continue;
                }
                let vertex = if SWEEP { self.top(*climber) } else { *climber };
                if std::mem::replace(&mut self.climbed_at[vertex as usize], self.climb)
                    == self.climb
                {
                    break 'climb (vertex, 1 - side);
                }
                self.climbs[side].push(vertex);
                *climber = forest.links[vertex as usize].parent;
            }
            debug_assert_ne!(climbers, [NONE; 2]);
        };
        while self.climbs[overshot].pop().is_some_and(|vertex| vertex != meeting) {}
        for &vertex in self.climbs.iter().flatten() {
            visit(forest.links[vertex as usize].edge as usize);
            if SWEEP {
                self.shortcuts[vertex as usize] = Shortcut { sweep: self.sweep, to: meeting };
            }
        }
    }
}
