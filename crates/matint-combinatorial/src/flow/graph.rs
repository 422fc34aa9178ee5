//! The residual graph. It can be read forwards, to move surplus units, or backwards, to move gaps.

use std::ops::Range;

use super::layout::{Layout, Link};
use super::memory::{large_vec, prefetch};
use super::numbers::Cost;

pub(super) const FORWARD: usize = 0;
pub(super) const BACKWARD: usize = 1;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    first_arc: u32,
    /// Units that have arrived and not left; negative for a gap.
    pub(super) excess: i64,
    /// Room on the arc between this node and its terminal: towards the terminal, and from it.
    pub(super) terminal_room: [i32; 2],
}

/// One direction of a link. Its twin is the other direction, in the list of `head`.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc<C> {
    pub(super) head: u32,
    pub(super) twin: u32,
    pub(super) cost: C,
}

pub(super) struct Graph<C> {
    /// With one more at the end, which closes the last list of arcs.
    pub(super) nodes: Vec<Node>,
    pub(super) arcs: Vec<Arc<C>>,
    /// For 64 arcs at a time: which have room, and whose twins do. This stays in cache, so a node
    /// with few open arcs among many reads only those.
    open: Vec<[u64; 2]>,
    /// The room on each arc; empty if no link carries more than one unit.
    room: Vec<i32>,
    /// The terminal of the nodes before this one is the source, and of the rest the sink.
    pub(super) second_start: usize,
}

impl<C: Cost> Graph<C> {
    /// `load` gives the units that each link starts with. They count as excess at its ends.
    pub(super) fn new(
        layout: &Layout,
        cost: impl Fn(usize) -> C,
        mut load: impl FnMut(&Link) -> i32,
    ) -> Self {
        let mut degrees = vec![0u32; layout.node_count() + 1];
        let mut is_wide = false;
        layout.for_each_batch(&mut |links| {
            for link in links {
                degrees[link.from as usize] += 1;
                degrees[link.to as usize] += 1;
                is_wide |= link.capacity > 1;
            }
        });
        let mut arc_count = 0;
        let mut nodes = large_vec(Node::default(), degrees.len());
        for (node, degree) in nodes.iter_mut().zip(degrees) {
            node.first_arc = arc_count;
            arc_count += degree;
        }
        let mut graph = Self {
            nodes,
            arcs: large_vec(Arc::default(), arc_count as usize),
            open: vec![[0, !0]; arc_count as usize / 64 + 1],
            room: large_vec(0, if is_wide { arc_count as usize } else { 0 }),
            second_start: layout.second_start,
        };
        let mut loaded = Vec::new();
        graph.arc_numbering().replay(layout, |links, pairs| {
            pairs.as_flattened().iter().for_each(|&arc| prefetch(&graph.arcs, arc));
            for (link, &[arc, twin]) in links.iter().zip(pairs) {
                let cost = link.element().map_or(C::default(), &cost);
                graph.arcs[arc] = Arc { head: link.to, twin: twin as u32, cost };
                graph.arcs[twin] = Arc { head: link.from, twin: arc as u32, cost: -cost };
                graph.flip(arc);
                if is_wide {
                    graph.room[arc] = link.capacity;
                }
                if let units @ 1.. = load(link) {
                    graph.send::<FORWARD>(arc, units.into());
                    loaded.push((link.from, link.to, units));
                }
            }
        });
        for (from, to, units) in loaded {
            graph.nodes[from as usize].excess -= i64::from(units);
            graph.nodes[to as usize].excess += i64::from(units);
        }
        graph.open_terminals(layout);
        graph
    }

    fn open_terminals(&mut self, layout: &Layout) {
        for (side, start) in [0, self.second_start].into_iter().enumerate() {
            for (node, drain) in (start..).zip(layout.networks[side].drains()) {
                self.nodes[node].terminal_room[1 - side] = drain as i32;
            }
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len() - 1
    }

    #[inline]
    pub(super) fn arcs_of(&self, node: usize) -> Range<usize> {
        self.nodes[node].first_arc as usize..self.nodes[node + 1].first_arc as usize
    }

    #[inline]
    pub(super) fn is_open(&self, way: usize, arc: usize) -> bool {
        self.open[arc / 64][way] >> (arc % 64) & 1 == 1
    }

    /// Visits the arcs of `node` that have room, or read backwards, whose twins do.
    #[inline(always)]
    pub(super) fn for_each_open(
        &self,
        way: usize,
        node: usize,
        mut visit: impl FnMut(usize, Arc<C>),
    ) {
        let Range { mut start, end } = self.arcs_of(node);
        while start < end {
            let len = (end - start).min(64 - start % 64);
            let mut bits = self.open[start / 64][way] >> (start % 64) & !0 >> (64 - len);
            while bits != 0 {
                let arc = start + bits.trailing_zeros() as usize;
                visit(arc, self.arcs[arc]);
                bits &= bits - 1;
            }
            start += len;
        }
    }

    /// Fetches ahead for a queue of nodes, given a way to look `n` places into it. A node passes
    /// through three stages, each of which needs what the one before it fetched.
    #[inline(always)]
    pub(super) fn look_ahead<H>(
        &self,
        way: usize,
        heights: &[H],
        upcoming: impl Fn(usize) -> Option<u32>,
    ) {
        if let Some(node) = upcoming(12) {
            prefetch(&self.nodes, node as usize);
            prefetch(&self.nodes, node as usize + 1);
            prefetch(heights, node as usize);
        }
        if let Some(node) = upcoming(8) {
            self.fetch_arcs(node as usize);
        }
        if let Some(node) = upcoming(3).filter(|&node| self.arcs_of(node as usize).len() <= 64) {
            self.for_each_open(way, node as usize, |_, arc| prefetch(heights, arc.head as usize));
        }
    }

    /// Starts loading the first arcs of `node`.
    #[inline(always)]
    pub(super) fn fetch_arcs(&self, node: usize) {
        let Range { start, end } = self.arcs_of(node);
        prefetch(&self.open, start / 64);
        for line in 0..size_of::<Arc<C>>() / 4 {
            let arc = start + line * (64 / size_of::<Arc<C>>());
            prefetch(&self.arcs, arc.min(end.saturating_sub(1)));
        }
    }

    #[inline]
    fn flip(&mut self, arc: usize) {
        self.open[arc / 64] = self.open[arc / 64].map(|bits| bits ^ 1 << (arc % 64));
    }

    /// Sends up to `units` along an open arc, or read backwards along its twin. Returns how many.
    #[inline(always)]
    pub(super) fn send<const WAY: usize>(&mut self, arc: usize, units: i64) -> i64 {
        let pair = [arc, self.arcs[arc].twin as usize];
        if self.room.is_empty() {
            pair.into_iter().for_each(|arc| self.flip(arc));
            return 1;
        }
        let units = units.min(self.room[pair[WAY]].into());
        self.room[pair[WAY]] -= units as i32;
        self.room[pair[1 - WAY]] += units as i32;
        for [arc, twin] in [pair, [pair[1], pair[0]]] {
            for (bits, room) in
                self.open[arc / 64].iter_mut().zip([self.room[arc], self.room[twin]])
            {
                *bits = *bits & !(1 << (arc % 64)) | u64::from(room > 0) << (arc % 64);
            }
        }
        units
    }

    fn arc_numbering(&self) -> ArcNumbering {
        ArcNumbering(self.nodes.iter().map(|node| node.first_arc).collect())
    }

    /// The elements that carry a unit, ascending. Each link that carries any is shown to `visit`.
    pub(super) fn routed_elements(
        &self,
        layout: &Layout,
        mut visit: impl FnMut(&Link, i32),
    ) -> Vec<usize> {
        let mut routed = Vec::new();
        self.arc_numbering().replay(layout, |links, pairs| {
            for (link, &[arc, twin]) in links.iter().zip(pairs) {
                if self.is_open(BACKWARD, arc) {
                    visit(link, self.room.get(twin).copied().unwrap_or(1));
                    routed.extend(link.element());
                }
            }
        });
        // A stopped run can leave an element on two of its arcs.
        routed.dedup();
        routed
    }
}

/// The next unused arc of each node. Numbering the links again saves storing an element with
/// every arc.
struct ArcNumbering(Vec<u32>);

impl ArcNumbering {
    /// Shows `visit` each batch of links, and for each link its arc and that arc's twin.
    fn replay(mut self, layout: &Layout, mut visit: impl FnMut(&[Link], &[[usize; 2]])) {
        let mut pairs = Vec::new();
        layout.for_each_batch(&mut |links| {
            for link in links {
                prefetch(&self.0, link.from as usize);
                prefetch(&self.0, link.to as usize);
            }
            let mut next = |node: u32| {
                self.0[node as usize] += 1;
                self.0[node as usize] as usize - 1
            };
            pairs.clear();
            pairs.extend(links.iter().map(|link| [next(link.from), next(link.to)]));
            visit(links, &pairs);
        });
    }
}
