//! How two networks and the elements between them become the nodes and arcs of one graph.

use matroid_core::Network;

/// An arc, with the element that it stands for, if any.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) capacity: usize,
    pub(super) element: Option<usize>,
    pub(super) name: LinkName,
}

/// Names a link whichever elements are included: 0 for the networks' own arcs or 1 + the element
/// that it serves, and its place among those. Links are visited in the order of their names.
pub(super) type LinkName = (u32, u32);

/// Nodes are numbered in the direction of flow: the first network's, the elements' own, and then
/// the second network's.
pub(super) struct Layout<'a> {
    pub(super) networks: [&'a Network; 2],
    included: Vec<bool>,
    /// Per network, the nodes that can pass on one unit at most.
    narrow: [Vec<bool>; 2],
    /// The number of the second network's first node.
    pub(super) second_start: usize,
}

impl<'a> Layout<'a> {
    pub(super) fn new(networks: [&'a Network; 2], included: Vec<bool>) -> Self {
        let narrow = networks.map(|network| super::throughputs(network).iter().map(|&units| units <= 1).collect());
        let mut layout = Self { networks, included, narrow, second_start: networks[0].drains().len() };
        for element in 0..networks[0].element_count() {
            layout.included[element] &= networks.iter().all(|network| network.entries(element).len() > 0);
            if layout.included[element] {
                let [gathers, scatters] = layout.own_nodes(element);
                layout.second_start += usize::from(gathers) + usize::from(scatters);
            }
        }
        layout
    }

    pub(super) fn node_count(&self) -> usize {
        self.second_start + self.networks[1].drains().len()
    }

    /// Per side, whether the element needs a node of its own to choose among its entries. It does
    /// not if its one entry on the other side already lets only one unit through.
    #[inline]
    fn own_nodes(&self, element: usize) -> [bool; 2] {
        [0, 1].map(|side| {
            let mut others = self.networks[1 - side].entries(element);
            self.networks[side].entries(element).len() > 1
                && (others.len() > 1 || others.any(|entry| !self.narrow[1 - side][entry]))
        })
    }

    /// Visits every arc, in the same order each time.
    #[inline]
    pub(super) fn for_each_link(&self, mut visit: impl FnMut(Link)) {
        let ([first, second], offset) = (self.networks, self.second_start);
        let inner = first.arcs().map(|(from, to, capacity)| (to, from, capacity));
        let inner = inner.chain(second.arcs().map(|(from, to, c)| (from + offset, to + offset, c)));
        for (place, (from, to, capacity)) in (0..).zip(inner) {
            if from != to && capacity > 0 {
                visit(Link { from, to, capacity, element: None, name: (0, place) });
            }
        }
        let mut next_own = first.drains().len();
        for element in (0..self.included.len()).filter(|&element| self.included[element]) {
            let mut name = (element as u32 + 1, 0);
            let mut unit = |from, to, element| {
                name.1 += 1;
                visit(Link { from, to, capacity: 1, element, name });
            };
            let (tails, heads) =
                (first.entries(element), second.entries(element).map(|e| e + offset));
            let [gathers, scatters] = self.own_nodes(element);
            let (gather, scatter) = (next_own, next_own + usize::from(gathers));
            next_own = scatter + usize::from(scatters);
            for tail in tails {
                match (gathers, scatters) {
                    (true, _) => unit(tail, gather, None),
                    (false, true) => unit(tail, scatter, Some(element)),
                    (false, false) => {
                        heads.clone().for_each(|head| unit(tail, head, Some(element)))
                    }
                }
            }
            if gathers && scatters {
                unit(gather, scatter, Some(element));
            }
            if scatters {
                heads.for_each(|head| unit(scatter, head, None));
            } else if gathers {
                heads.for_each(|head| unit(gather, head, Some(element)));
            }
        }
    }
}
