//! A finished flow in a form that outlives its graph, for starting the next one from.

use matroid_core::Network;

use super::discharge::Router;
use super::graph::{BACKWARD, FORWARD};
use super::layout::{Layout, Link, LinkName};
use super::numbers::{Cost, Height};

/// Any routing is a correct start for networks with as many nodes. Forcing elements keeps the
/// nodes' numbers, so it stays a good one.
#[derive(Clone)]
pub(crate) struct Routing {
    /// What a unit pays to use each node of each network.
    pub(super) prices: [Vec<i128>; 2],
    /// What every element earned on top of its gain.
    bonus: i128,
    /// The links that carry units, in the layout's order.
    carried: Vec<(LinkName, i32)>,
}

impl Routing {
    pub(super) fn fits(&self, networks: [&Network; 2]) -> bool {
        (0..2).all(|side| self.prices[side].len() == networks[side].drains().len())
    }

    /// The routing with new numbers for the elements, in the same order. `None` drops one.
    pub(crate) fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Self {
        let rename = |&((owner, place), units): &(LinkName, i32)| match owner {
            0 => Some(((0, place), units)),
            _ => Some(((number(owner as usize - 1)? as u32 + 1, place), units)),
        };
        let carried = self.carried.iter().filter_map(rename).collect();
        Self { prices: self.prices.clone(), bonus: self.bonus, carried }
    }

    /// The elements on whose links there are units, some of them repeatedly.
    pub(super) fn elements(&self) -> impl Iterator<Item = usize> {
        self.carried.iter().filter_map(|&((owner, _), _)| (owner as usize).checked_sub(1))
    }

    /// The units on each link, when asked about links in the layout's order.
    pub(super) fn loads(&self) -> impl FnMut(&Link) -> i32 {
        let mut carried = self.carried.as_slice();
        move |link| {
            while let [(name, units), rest @ ..] = carried
                && *name <= link.name
            {
                carried = rest;
                if *name == link.name {
                    return link.capacity.min(*units);
                }
            }
            0
        }
    }

    /// The prices under another bonus. An overwhelming bonus is paid wholly on one side or wholly
    /// on the other, and that side pays the difference too.
    fn prices_with(&self, side: usize, bonus: i128) -> impl Iterator<Item = i128> {
        let pays = move |price: i128| 2 * price >= self.bonus + side as i128;
        let change = bonus - self.bonus;
        self.prices[side].iter().map(move |&price| price + if pays(price) { change } else { 0 })
    }
}

impl<C: Cost> Router<C> {
    /// The routed elements, ascending, and the flow with its exact prices. Needs ε ≤ 1.
    pub(super) fn into_routing(mut self, layout: &Layout, bonus: i128) -> (Vec<usize>, Routing) {
        // The arcs are most of the memory, and the flow can be read without them.
        self.graph.arcs = Vec::new();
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
        (set, Routing { prices, bonus, carried })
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

    /// Takes over the prices of the routing whose [`loads`](Routing::loads) the graph was built with.
    pub(super) fn resume(&mut self, layout: &Layout, earlier: &Routing, bonus: i128) {
        let limit = self.ceiling.into() >> self.scale;
        let source = self.source_height.into() >> self.scale;
        let first = earlier.prices_with(0, bonus).map(|price| source - price);
        let second = earlier.prices_with(1, bonus);
        for (node, height) in (0..).zip(first).chain((layout.second_start..).zip(second)) {
            self.heights[node] = Height::narrow(height.clamp(-limit, limit) << self.scale);
        }
        // An element's own node stands level with its cheapest way on, used or not.
        let own = earlier.prices[0].len()..layout.second_start;
        for node in own.clone().rev() {
            let arcs = self.graph.arcs[self.graph.arcs_of(node)].iter();
            let onward = arcs.filter(|arc| arc.head as usize > node).map(|&arc| self.value(arc));
            self.heights[node] = onward.fold(self.ceiling, Ord::min);
        }
        // One in use then rises, as far as it may, until no other way into it looks too cheap.
        for node in own {
            let (mut least, mut most) = (self.heights[node], self.ceiling);
            self.graph.for_each_open(BACKWARD, node, |_, arc| least = least.max(self.value(arc)));
            self.graph.for_each_open(FORWARD, node, |_, arc| most = most.min(self.value(arc)));
            self.heights[node] = least.min(most);
        }
        for node in 0..self.heights.len() {
            self.send_to_terminal::<FORWARD>(node, self.excess::<FORWARD>(node).max(0));
            self.send_to_terminal::<BACKWARD>(node, self.excess::<BACKWARD>(node).max(0));
        }
    }
}
