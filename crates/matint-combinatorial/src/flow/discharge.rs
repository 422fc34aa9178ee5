//! Push-relabel with the bids of an auction.
//!
//! Every open arc keeps `height(tail) ≤ cost + height(head) + ε`. A node with excess sends it down
//! its cheapest arc, then rises as far as its next cheapest allows. Gaps move the same way with
//! all signs reversed, so the code is written once for a direction `WAY`.

use std::cmp::Reverse;
use std::collections::binary_heap::PeekMut;
use std::collections::{BinaryHeap, VecDeque};

use matroid_core::Watch;

use super::graph::{Arc, FORWARD, Graph};
use super::memory::large_vec;
use super::numbers::{Cost, Height};

/// Nodes with more arcs than this keep them in a heap instead of reading them all for each unit.
/// It is low in debug builds so that small tests reach the heaps.
const HUB_DEGREE: usize = if cfg!(debug_assertions) { 12 } else { 96 };
/// Stands for the arc between a node and its terminal.
const TERMINAL: usize = usize::MAX;

/// Arcs by a lower bound on their value, which only rises while units move one way.
type ArcHeap<H> = BinaryHeap<Reverse<(H, u32)>>;

/// Units on their way to a node. They are booked there only when its turn comes, by which time
/// its record has been fetched.
#[derive(Clone, Copy)]
struct Arrival {
    node: u32,
    /// The way back, if their move opened it.
    opened: Option<u32>,
    units: i32,
}

pub(super) struct Router<C: Cost> {
    pub(super) graph: Graph<C>,
    pub(super) heights: Vec<C::Height>,
    /// What a unit earns by leaving the source. The sink's height is zero.
    pub(super) source_height: C::Height,
    /// Above every height that matters; it keeps relabelling from lifting dead ends for ever.
    pub(super) ceiling: C::Height,
    /// Costs count `2^scale` each.
    pub(super) scale: u32,
    pub(super) epsilon: C::Height,
    /// The progress to report: phases done, and in all.
    pub(super) phases: (usize, usize),
    queue: VecDeque<Arrival>,
    hubs: foldhash::HashMap<u32, ArcHeap<C::Height>>,
}

/// `value` as direction `WAY` sees it.
#[inline(always)]
pub(super) fn seen<const WAY: usize, T: std::ops::Neg<Output = T>>(value: T) -> T {
    if WAY == FORWARD { value } else { -value }
}

impl<C: Cost> Router<C> {
    pub(super) fn new(
        graph: Graph<C>,
        source_height: C::Height,
        scale: u32,
        ceiling: C::Height,
    ) -> Self {
        let mut heights = large_vec(source_height, graph.node_count());
        heights[graph.second_start..].fill(Height::ZERO);
        Self {
            graph,
            heights,
            source_height,
            ceiling,
            scale,
            epsilon: Height::narrow(1),
            phases: (0, 1),
            queue: VecDeque::new(),
            hubs: foldhash::HashMap::default(),
        }
    }

    #[inline]
    pub(super) fn terminal_height(&self, node: usize) -> C::Height {
        if node < self.graph.second_start { self.source_height } else { Height::ZERO }
    }

    /// The cost of an arc plus the height of its head.
    #[inline(always)]
    pub(super) fn value(&self, arc: Arc<C>) -> C::Height {
        (arc.cost.widen() << self.scale) + self.heights[arc.head as usize]
    }

    #[inline]
    pub(super) fn excess<const WAY: usize>(&self, node: usize) -> i64 {
        seen::<WAY, _>(self.graph.nodes[node].excess)
    }

    /// Moves up to `units` between a node and its terminal: to it, or read backwards, from it.
    #[inline]
    pub(super) fn send_to_terminal<const WAY: usize>(&mut self, node: usize, units: i64) {
        let node = &mut self.graph.nodes[node];
        let units = units.min(node.terminal_room[WAY].into());
        node.terminal_room[WAY] -= units as i32;
        node.terminal_room[1 - WAY] += units as i32;
        node.excess -= seen::<WAY, _>(units);
    }

    /// Moves up to `units` along an open arc of `node`, between phases.
    pub(super) fn send(&mut self, node: usize, arc: usize, units: i64) {
        let units = self.graph.send::<FORWARD>(arc, units);
        self.graph.nodes[node].excess -= units;
        self.graph.nodes[self.graph.arcs[arc].head as usize].excess += units;
    }

    /// Moves every surplus (or backwards, every gap) to a terminal or onto its opposite. False if
    /// told to stop first.
    pub(super) fn balance<const WAY: usize>(&mut self, watch: &Watch) -> bool {
        self.hubs.clear();
        let waiting = (0..self.heights.len()).filter(|&node| self.excess::<WAY>(node) > 0);
        self.queue =
            waiting.map(|node| Arrival { node: node as u32, opened: None, units: 0 }).collect();
        // Turns between global relabellings, which cost far more where arcs have costs.
        let budget = self.heights.len() * if C::IS_FREE { 1 } else { 8 };
        let (mut turns, mut next_relabel) = (0usize, budget);
        while let Some(arrival) = self.queue.pop_front() {
            if turns % 4096 == 0 && watch.should_stop("routing", self.phases.0, self.phases.1) {
                return false;
            }
            turns += 1;
            self.graph.look_ahead(WAY, &self.heights, |n| self.queue.get(n).map(|next| next.node));
            self.book::<WAY>(arrival);
            if self.excess::<WAY>(arrival.node as usize) > 0 {
                self.discharge::<WAY>(arrival.node as usize);
            }
            if turns >= next_relabel && !self.queue.is_empty() {
                for index in 0..self.queue.len() {
                    self.book::<WAY>(self.queue[index]);
                    self.queue[index] = Arrival { opened: None, units: 0, ..self.queue[index] };
                }
                self.relabel_all::<WAY>();
                next_relabel = turns + budget;
            }
        }
        true
    }

    #[inline]
    fn book<const WAY: usize>(&mut self, Arrival { node, opened, units, .. }: Arrival) {
        self.graph.nodes[node as usize].excess += seen::<WAY, _>(i64::from(units));
        if let Some(arc) = opened.filter(|_| self.graph.arcs_of(node as usize).len() > HUB_DEGREE) {
            let bound = seen::<WAY, _>(self.value(self.graph.arcs[arc as usize]));
            self.hubs.entry(node).and_modify(|heap| heap.push(Reverse((bound, arc))));
        }
    }

    #[inline]
    fn discharge<const WAY: usize>(&mut self, node: usize) {
        if self.graph.arcs_of(node).len() > HUB_DEGREE {
            return self.discharge_hub::<WAY>(node);
        }
        loop {
            let (mut best, mut second) = (self.terminal_offer::<WAY>(node), C::Height::MAX);
            self.graph.for_each_open(WAY, node, |index, arc| {
                let value = seen::<WAY, _>(self.value(arc));
                second = second.min(value.max(best.0));
                best = if value < best.0 { (value, index) } else { best };
            });
            let still_open = self.push::<WAY>(node, best.1);
            if self.excess::<WAY>(node) <= 0 {
                return self.rise::<WAY>(node, best.0, if still_open { best.0 } else { second });
            }
        }
    }

    #[cold]
    fn discharge_hub<const WAY: usize>(&mut self, node: usize) {
        let mut heap = self.hubs.remove(&(node as u32)).unwrap_or_else(|| {
            let mut open = Vec::new();
            self.graph.for_each_open(WAY, node, |index, arc| {
                open.push(Reverse((seen::<WAY, _>(self.value(arc)), index as u32)));
            });
            open.into()
        });
        let mut best = self.cheapest::<WAY>(node, &mut heap);
        loop {
            let used = best.0;
            self.push::<WAY>(node, best.1);
            best = self.cheapest::<WAY>(node, &mut heap);
            if self.excess::<WAY>(node) <= 0 {
                self.rise::<WAY>(node, used, best.0);
                break;
            }
        }
        self.hubs.insert(node as u32, heap);
    }

    fn cheapest<const WAY: usize>(
        &self,
        node: usize,
        heap: &mut ArcHeap<C::Height>,
    ) -> (C::Height, usize) {
        let terminal = self.terminal_offer::<WAY>(node);
        while let Some(mut top) = heap.peek_mut() {
            let (bound, index) = (top.0.0, top.0.1 as usize);
            if bound >= terminal.0 {
                break;
            }
            if !self.graph.is_open(WAY, index) {
                PeekMut::pop(top);
                continue;
            }
            let value = seen::<WAY, _>(self.value(self.graph.arcs[index]));
            if value <= bound {
                return (value, index);
            }
            top.0.0 = value;
        }
        terminal
    }

    #[inline]
    fn terminal_offer<const WAY: usize>(&self, node: usize) -> (C::Height, usize) {
        let has_room = self.graph.nodes[node].terminal_room[WAY] > 0;
        (if has_room { seen::<WAY, _>(self.terminal_height(node)) } else { Height::MAX }, TERMINAL)
    }

    /// Sends what it can of the excess of `node` along an arc, and says whether room is left.
    #[inline(always)]
    fn push<const WAY: usize>(&mut self, node: usize, index: usize) -> bool {
        let excess = self.excess::<WAY>(node);
        if index == TERMINAL {
            self.send_to_terminal::<WAY>(node, excess);
            return self.graph.nodes[node].terminal_room[WAY] > 0;
        }
        let was_open = self.graph.is_open(1 - WAY, index);
        let units = self.graph.send::<WAY>(index, excess);
        self.graph.nodes[node].excess -= seen::<WAY, _>(units);
        let Arc { head, twin, .. } = self.graph.arcs[index];
        self.queue.push_back(Arrival {
            node: head,
            opened: (!was_open).then_some(twin),
            units: units as i32,
        });
        self.graph.is_open(WAY, index)
    }

    /// Lifts a node past the value of the arc that it last used, up to its cheapest open arc.
    #[inline]
    fn rise<const WAY: usize>(&mut self, node: usize, used: C::Height, cheapest: C::Height) {
        let limit = if cheapest == Height::MAX { used } else { cheapest };
        let height = seen::<WAY, _>(self.heights[node]).max(limit + self.epsilon);
        self.heights[node] = seen::<WAY, _>(height);
    }
}
