//! A flow that carries a given set through a network.

use std::collections::VecDeque;

use crate::Network;
use crate::groups::Groups;

const UNREACHABLE: usize = usize::MAX;

struct Arc {
    head: usize,
    spare: usize,
}

/// Found by first-in first-out push-relabel (Goldberg and Tarjan 1988).
pub(super) struct Routing {
    /// One per node. The network's own nodes come first.
    pub(super) spare_drains: Vec<usize>,
    /// The node at which each routed element starts.
    pub(super) sources: Vec<usize>,
    excess: Vec<usize>,
    /// Arc `i ^ 1` is the reverse of arc `i`.
    arcs: Vec<Arc>,
}

impl Routing {
    /// `None` if `routed` cannot all be routed, or the network names a node that it lacks.
    pub(super) fn new(network: &Network, routed: &[usize]) -> Option<Self> {
        let spare_drains: Vec<usize> = network.drains().collect();
        let len = spare_drains.len();
        let mut flow =
            Self { spare_drains, sources: Vec::new(), excess: vec![0; len], arcs: Vec::new() };
        network.arcs().for_each(|(from, to, capacity)| flow.add_arc(from, to, capacity));
        let entries = (0..network.element_count()).flat_map(|element| network.entries(element));
        if flow.arcs.iter().map(|arc| arc.head).chain(entries).any(|node| node >= len) {
            return None;
        }
        for &element in routed {
            let mut entries = network.entries(element);
            let source = if entries.len() == 1 {
                entries.next()?
            } else {
                // A node of its own lets later units move the element to another entry.
                let node = flow.excess.len();
                flow.excess.push(0);
                flow.spare_drains.push(0);
                entries.for_each(|entry| flow.add_arc(node, entry, 1));
                node
            };
            flow.excess[source] += 1;
            flow.sources.push(source);
        }
        flow.drain()?;
        Some(flow)
    }

    /// Each arc along which more can be sent, as `(from, to, capacity)`.
    pub(super) fn residual_arcs(&self) -> impl Iterator<Item = (usize, usize, usize)> + Clone + '_ {
        let open = self.arcs.iter().enumerate().filter(|(_, arc)| arc.spare > 0);
        open.map(|(index, arc)| (self.arcs[index ^ 1].head, arc.head, arc.spare))
    }

    fn add_arc(&mut self, from: usize, to: usize, spare: usize) {
        self.arcs.extend([Arc { head: to, spare }, Arc { head: from, spare: 0 }]);
    }

    fn distances_to_drains(&self, leaving: &Groups) -> Vec<usize> {
        let mut distances = vec![UNREACHABLE; self.excess.len()];
        let mut queue: VecDeque<usize> =
            (0..distances.len()).filter(|&node| self.spare_drains[node] > 0).collect();
        queue.iter().for_each(|&node| distances[node] = 0);
        while let Some(node) = queue.pop_front() {
            for arc in leaving.of(node) {
                let tail = self.arcs[arc].head;
                if self.arcs[arc ^ 1].spare > 0 && distances[tail] == UNREACHABLE {
                    distances[tail] = distances[node] + 1;
                    queue.push_back(tail);
                }
            }
        }
        distances
    }

    /// Sends all the excess out through the drains.
    fn drain(&mut self) -> Option<()> {
        let len = self.excess.len();
        let mut active: VecDeque<usize> = (0..len).filter(|&node| self.excess[node] > 0).collect();
        let tails = (0..self.arcs.len()).map(|arc| (self.arcs[arc ^ 1].head, arc));
        let leaving = Groups::new(len, tails);
        while !active.is_empty() {
            let mut heights = self.distances_to_drains(&leaving);
            // From the top down, units that share a route travel together.
            active.make_contiguous().sort_by_key(|&node| std::cmp::Reverse(heights[node]));
            let mut work = 0;
            while work <= len + self.arcs.len()
                && let Some(node) = active.pop_front()
            {
                work += 1 + leaving.of(node).len();
                self.discharge(node, &leaving, &mut heights, &mut active)?;
            }
        }
        Some(())
    }

    fn discharge(
        &mut self,
        node: usize,
        leaving: &Groups,
        heights: &mut [usize],
        active: &mut VecDeque<usize>,
    ) -> Option<()> {
        let drained = self.excess[node].min(self.spare_drains[node]);
        self.excess[node] -= drained;
        self.spare_drains[node] -= drained;
        let mut lowest = UNREACHABLE;
        for arc in leaving.of(node) {
            let Arc { head, spare } = self.arcs[arc];
            let amount = self.excess[node].min(spare);
            if amount > 0 && heights[head] < heights[node] {
                self.arcs[arc].spare -= amount;
                self.arcs[arc ^ 1].spare += amount;
                self.excess[node] -= amount;
                active.extend((self.excess[head] == 0).then_some(head));
                self.excess[head] += amount;
            } else if amount > 0 {
                lowest = lowest.min(heights[head]);
            }
        }
        if self.excess[node] > 0 {
            heights[node] = lowest.checked_add(1).filter(|&height| height <= heights.len())?;
            active.push_back(node);
        }
        Some(())
    }
}
