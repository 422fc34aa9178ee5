//! A finished flow in a form that outlives its graph, for starting the next one from.

use std::hash::BuildHasher;

use matroid_core::Network;

use super::discharge::Router;
use super::graph::{BACKWARD, FORWARD};
use super::layout::{Layout, LinkName};
use super::numbers::{Cost, Height};

pub(crate) struct Routing {
    fingerprint: u64,
    /// What a unit pays to use each node of each network.
    pub(super) prices: [Vec<i128>; 2],
    /// The links that carry units, in the layout's order.
    carried: Vec<(LinkName, i32)>,
}

fn fingerprint(networks: [&Network; 2]) -> u64 {
    foldhash::fast::FixedState::default().hash_one(networks)
}

impl Routing {
    /// A routing of other networks would still be a correct start, but a slow one.
    pub(super) fn is_of(&self, networks: [&Network; 2]) -> bool {
        (0..2).all(|side| self.prices[side].len() == networks[side].drains().len())
            && self.fingerprint == fingerprint(networks)
    }
}

impl<C: Cost> Router<C> {
    /// The routed elements, ascending, and the flow with its exact prices. Needs ε = 1.
    pub(super) fn record(&self, layout: &Layout) -> (Vec<usize>, Routing) {
        let mut carried = Vec::new();
        let set =
            self.graph.routed_elements(layout, |link, units| carried.push((link.name, units)));
        let offset = self.rounding_offset();
        let exact = |&height: &C::Height| (height.into() + offset) >> self.scale;
        let source = exact(&self.source_height);
        let first = self.heights[..layout.networks[0].drains().len()].iter();
        let prices = [
            first.map(|height| source - exact(height)).collect(),
            self.heights[layout.second_start..].iter().map(exact).collect(),
        ];
        (set, Routing { fingerprint: fingerprint(layout.networks), prices, carried })
    }

    /// An offset that puts no height on a multiple of the scale. Rounding down then absorbs an
    /// error of 1 on every arc, which turns ε = 1 into exact optimality.
    fn rounding_offset(&self) -> i128 {
        let modulus = 1i128 << self.scale;
        let mut taken = vec![false; modulus as usize];
        for height in self.heights.iter().map(|&height| height.into()).chain([0]) {
            taken[(-height & (modulus - 1)) as usize] = true;
        }
        taken.iter().position(|&taken| !taken).map_or(0, |offset| offset as i128)
    }

    /// Takes over the prices of an earlier routing, and its flow on the links that still exist.
    pub(super) fn resume(&mut self, layout: &Layout, earlier: &Routing) {
        let limit = self.ceiling.into() >> self.scale;
        let source = self.source_height.into() >> self.scale;
        let first = earlier.prices[0].iter().map(|price| source - price);
        let second = earlier.prices[1].iter().copied();
        for (node, height) in (0..).zip(first).chain((layout.second_start..).zip(second)) {
            self.heights[node] = Height::narrow(height.clamp(-limit, limit) << self.scale);
        }
        // An element's own node stands level with its cheapest way on, used or not.
        for node in (earlier.prices[0].len()..layout.second_start).rev() {
            let mut cheapest = self.ceiling;
            self.graph
                .for_each_open(FORWARD, node, |_, arc| cheapest = cheapest.min(self.value(arc)));
            self.heights[node] = cheapest;
        }

        let mut carried = earlier.carried.iter().peekable();
        self.graph.arc_numbering().replay(layout, |links, pairs| {
            for (link, &[arc, _]) in links.iter().zip(pairs) {
                while carried.next_if(|(name, _)| *name < link.name).is_some() {}
                if let Some(&(_, units)) = carried.next_if(|(name, _)| *name == link.name) {
                    self.send(link.from as usize, arc, units.into());
                }
            }
        });
        for node in 0..self.heights.len() {
            self.send_to_terminal::<FORWARD>(node, self.excess::<FORWARD>(node).max(0));
            self.send_to_terminal::<BACKWARD>(node, self.excess::<BACKWARD>(node).max(0));
        }
    }
}
