//! Minimum-cost flow by ε-scaling (Goldberg and Tarjan 1990), and the prices that prove it.

use matroid_core::{Network, Watch};

use super::discharge::{Router, tune};
use super::graph::{BACKWARD, FORWARD, Graph};
use super::layout::Layout;
use super::numbers::{Cost, Height};

/// A set that both networks can route, and a split of the weights under which it is best in each.
/// If the run was stopped, any set and any split.
pub(crate) struct Priced {
    pub(crate) set: Vec<usize>,
    pub(crate) shares: [Vec<i128>; 2],
}

/// The heaviest set that both networks can route, when each element earns its gain and `bonus`.
pub(crate) fn heaviest(
    networks: [&Network; 2],
    gains: &[i64],
    bonus: i128,
    watch: &Watch,
) -> Priced {
    let is_useful = |element: usize| i128::from(gains[element]) + bonus > 0;
    let useful =
        || (0..gains.len()).filter(|&element| is_useful(element)).map(|element| gains[element]);
    let (least, most) = (useful().min().unwrap_or(0), useful().max().unwrap_or(0));
    let layout = Layout::new(networks, is_useful);

    // Costs are centred on zero to keep them narrow; the source pays the rest.
    let centre = least.midpoint(most);
    let spread = i128::from(most) - i128::from(least);
    // At ε = 1, a cycle through every node must still err by less than one unit of cost.
    let scale = (layout.node_count() + 2).ilog2() + 1;
    let depth = 2 * (networks[0].arcs().len() + networks[1].arcs().len()) as i128 + 12;
    let source_height = (bonus + i128::from(centre)) << scale;
    let ceiling = source_height.abs() + ((depth * (spread + 1)) << scale);
    let plan = Plan { source_height, ceiling, scale, spread };
    let (set, heights) = if spread < i32::MAX.into() && ceiling < (i64::MAX / 16).into() {
        plan.run(&layout, |element| (centre - gains[element]) as i32, watch)
    } else {
        plan.run(&layout, |element| centre.saturating_sub(gains[element]).max(-i64::MAX), watch)
    };

    let first_prices = heights[0].iter().map(|height| (source_height >> scale) - height).collect();
    let [_, second_prices] = heights;
    let shares = split(networks, [first_prices, second_prices], |element| {
        i128::from(gains[element]) + bonus
    });
    Priced { set, shares }
}

struct Plan {
    source_height: i128,
    ceiling: i128,
    scale: u32,
    spread: i128,
}

impl Plan {
    /// The routed elements, and the exact heights of the nodes of each network.
    fn run<C: Cost>(
        &self,
        layout: &Layout,
        cost: impl Fn(usize) -> C,
        watch: &Watch,
    ) -> (Vec<usize>, [Vec<i128>; 2]) {
        let shrink = tune("A", 8) as i128;
        let first = ((self.spread << self.scale) / tune("F", 8) as i128).max(1);
        let epsilons: Vec<i128> =
            std::iter::successors(Some(first), |&e| (e > 1).then(|| (e / shrink).max(1))).collect();

        let graph = Graph::new(layout, cost);
        let mut router = Router::new(
            graph,
            Height::narrow(self.source_height),
            self.scale,
            Height::narrow(self.ceiling),
        );
        // High enough for the first tightening to bring each node down to its cheapest arc.
        router.heights[..layout.second_start].fill(router.ceiling);
        for (done, &epsilon) in epsilons.iter().enumerate() {
            (router.epsilon, router.phases) = (Height::narrow(epsilon), (done, epsilons.len()));
            router.tighten();
            if !(router.balance::<FORWARD>(watch) && router.balance::<BACKWARD>(watch)) {
                break;
            }
        }
        let offset = router.rounding_offset();
        let exact = |nodes: &[C::Height]| {
            nodes.iter().map(|&height| (height.into() + offset) >> self.scale).collect()
        };
        let heights = [
            &router.heights[..layout.networks[0].drains().len()],
            &router.heights[layout.second_start..],
        ];
        (router.graph.routed_elements(layout), heights.map(exact))
    }
}

impl<C: Cost> Router<C> {
    /// Restores the invariant for a smaller ε. Nodes first come down to their cheapest onward arc;
    /// the arcs that are still too steep, mostly ones that undo earlier choices, are then filled.
    fn tighten(&mut self) {
        for node in (0..self.heights.len()).rev() {
            let mut cheapest = self.heights[node] - self.epsilon;
            if self.graph.nodes[node].terminal_room[FORWARD] > 0 {
                cheapest = cheapest.min(self.terminal_height(node));
            }
            self.graph.for_each_open(FORWARD, node, |_, arc| {
                if arc.head as usize > node {
                    cheapest = cheapest.min(self.value(arc));
                }
            });
            self.heights[node] = cheapest + self.epsilon;
        }
        let mut steep = Vec::new();
        for node in 0..self.heights.len() {
            let height = self.heights[node];
            if self.terminal_height(node) > height + self.epsilon {
                self.send_to_terminal::<BACKWARD>(node, i32::MAX);
            }
            self.graph.for_each_open(FORWARD, node, |index, arc| {
                if (arc.head as usize) < node && height > self.value(arc) + self.epsilon {
                    steep.push(index);
                }
            });
            for index in steep.drain(..) {
                self.send::<FORWARD>(node, index, i32::MAX);
            }
        }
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
}

/// An element pays the price of its cheapest entry on each side. What is over or short is shared
/// evenly, so that only true ties look like ties.
fn split(
    networks: [&Network; 2],
    prices: [Vec<i128>; 2],
    weight: impl Fn(usize) -> i128,
) -> [Vec<i128>; 2] {
    let shares = (0..networks[0].element_count()).map(|element| {
        let price = |side: usize| {
            networks[side].entries(element).map(|node| prices[side][node].max(0)).min()
        };
        let weight = weight(element);
        let second = match (price(0), price(1)) {
            (Some(first), Some(second)) => second + ((weight - first - second) >> 1),
            (None, _) => 0,
            (_, None) => weight,
        };
        (weight - second, second)
    });
    shares.unzip::<_, _, Vec<_>, Vec<_>>().into()
}
