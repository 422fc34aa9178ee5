//! The network of each view, made from the network of the inner matroid.
//!
//! Where they can, arcs lead to lower-numbered nodes: the flow solver prices those in one pass.

mod routing;

use crate::groups::Groups;
use crate::{Matroid, Network};
use routing::Routing;

/// The network of a matroid, if it has one of the right size.
pub(super) fn of(matroid: &impl Matroid) -> Option<Network> {
    let network = matroid.structure().into_network();
    network.filter(|network| network.element_count() == matroid.ground_size())
}

/// A network without elements.
fn skeleton(
    drains: impl IntoIterator<Item = usize>,
    arcs: impl IntoIterator<Item = (usize, usize, usize)>,
    relaxed: bool,
) -> Network {
    let mut network = Network::default();
    for drain in drains {
        network.add_node(drain);
    }
    arcs.into_iter().for_each(|(from, to, capacity)| network.add_arc(from, to, capacity));
    if relaxed {
        network.relax();
    }
    network
}

/// What is left for the elements `kept` once `contracted` has been routed.
pub(super) fn minor(network: &Network, contracted: &[usize], kept: &[usize]) -> Option<Network> {
    let routing = Routing::new(network, contracted)?;
    let drains = routing.spare_drains.iter().copied();
    let mut minor = skeleton(drains, routing.residual_arcs(), network.is_relaxed());
    kept.iter().for_each(|&element| minor.add_element(network.entries(element)));
    Some(minor)
}

/// Leads every drain into one new node, through which `rank` units can leave.
pub(super) fn truncation(network: &Network, rank: usize) -> Network {
    let drains = [rank].into_iter().chain(network.drains().map(|_| 0));
    let old_drains = network.drains().zip(1..).filter(|&(drain, _)| drain > 0);
    let arcs = network.arcs().map(|(from, to, capacity)| (from + 1, to + 1, capacity));
    let arcs = arcs.chain(old_drains.map(|(drain, node)| (node, 0, drain)));
    let mut capped = skeleton(drains, arcs, network.is_relaxed());
    for element in 0..network.element_count() {
        capped.add_element(network.entries(element).map(|node| node + 1));
    }
    capped
}

/// The networks side by side. `elements` gives each element's part and its number there.
pub(super) fn direct_sum(parts: &[Network], elements: &[(usize, usize)]) -> Network {
    let mut offsets = vec![0];
    parts.iter().for_each(|part| offsets.push(offsets[offsets.len() - 1] + part.drains().len()));
    let arcs = parts.iter().zip(&offsets).flat_map(|(part, &offset)| {
        part.arcs().map(move |(from, to, capacity)| (from + offset, to + offset, capacity))
    });
    let relaxed = parts.iter().any(Network::is_relaxed);
    let mut sum = skeleton(parts.iter().flat_map(Network::drains), arcs, relaxed);
    for &(part, element) in elements {
        sum.add_element(parts[part].entries(element).map(|node| node + offsets[part]));
    }
    sum
}

/// The copies of an element share a gate that lets one unit through, unless its entry is one.
pub(super) fn parallel_copies(network: &Network, originals: &[usize], copies: &Groups) -> Network {
    let mut outflows: Vec<usize> = network.drains().collect();
    for (from, _, capacity) in network.arcs() {
        outflows.get_mut(from).into_iter().for_each(|sum| *sum = sum.saturating_add(capacity));
    }
    let mut copied = skeleton(network.drains(), network.arcs(), network.is_relaxed());
    let mut add_gate = |original: usize| {
        let entries = network.entries(original);
        let outflow = entries.clone().filter_map(|node| outflows.get(node));
        if copies.of(original).len() < 2 || outflow.map(|&sum| sum.min(2)).sum::<usize>() < 2 {
            return None;
        }
        let exit = copied.add_node(0);
        let mut gate = exit;
        if entries.len() > 1 {
            gate = copied.add_node(0);
            copied.add_arc(gate, exit, 1);
        }
        entries.for_each(|entry| copied.add_arc(exit, entry, 1));
        Some(gate)
    };
    let gates: Vec<Option<usize>> = (0..network.element_count()).map(&mut add_gate).collect();
    for &original in originals {
        match gates[original] {
            Some(gate) => copied.add_element([gate]),
            None => copied.add_element(network.entries(original)),
        }
    }
    copied
}

/// The node at which each element of `base` starts, and `None` for the other elements.
fn sources(network: &Network, base: &[usize], routing: &Routing) -> Vec<Option<usize>> {
    let mut sources = vec![None; network.element_count()];
    base.iter().zip(&routing.sources).for_each(|(&element, &node)| sources[element] = Some(node));
    sources
}

/// With a base routed, the other bases arise from residual paths that lead from outsiders to
/// members. The dual runs those paths backwards, and drains where the outsiders entered.
pub(super) fn dual(network: &Network, base: &[usize]) -> Option<Network> {
    let routing = Routing::new(network, base)?;
    // A relaxation of higher rank has a dual of lower rank, which is no relaxation.
    if network.is_relaxed() && routing.spare_drains.iter().any(|&spare| spare > 0) {
        return None;
    }
    let mut drains = vec![0; routing.spare_drains.len()];
    let mut arcs: Vec<_> = routing.residual_arcs().map(|(u, v, spare)| (v, u, spare)).collect();
    let mut starts = sources(network, base, &routing);
    for (element, start) in starts.iter_mut().enumerate().filter(|(_, start)| start.is_none()) {
        let mut entries = network.entries(element);
        let node = if entries.len() == 1 {
            entries.next()?
        } else {
            arcs.extend(entries.map(|entry| (entry, drains.len(), 1)));
            drains.push(0);
            drains.len() - 1
        };
        drains[node] += 1;
        *start = Some(node);
    }
    let mut dual = skeleton(drains, arcs, network.is_relaxed());
    starts.into_iter().for_each(|start| dual.add_element(start));
    Some(dual)
}

/// With a heaviest base routed, each node belongs to the level of the heaviest outsider that can
/// reach it, and exchanges stay within a level. `order` lists all elements, heaviest first.
pub(super) fn weight_induced(
    network: &Network,
    base: &[usize],
    order: &[usize],
    levels: &[u32],
) -> Option<Network> {
    let routing = Routing::new(network, base).filter(|_| !network.is_relaxed())?;
    let (sources, len) = (sources(network, base, &routing), routing.spare_drains.len());
    let heads = Groups::new(len, routing.residual_arcs().map(|(from, to, _)| (from, to)));
    let (mut node_levels, mut pending) = (vec![None; len], Vec::new());
    for &outsider in order.iter().filter(|&&element| sources[element].is_none()) {
        pending.extend(network.entries(outsider));
        while let Some(node) = pending.pop() {
            if node_levels[node].is_none() {
                node_levels[node] = Some(levels[outsider]);
                pending.extend(heads.of(node));
            }
        }
    }
    let on_level = |element: usize, node: usize| node_levels[node] == Some(levels[element]);
    // Members that nothing on their level can replace leave through one extra node.
    let start =
        |element: usize| sources[element].map(|n| if on_level(element, n) { n } else { len });
    let mut drains = vec![0; len + 1];
    base.iter().filter_map(|&member| start(member)).for_each(|node| drains[node] += 1);
    let arcs = routing.residual_arcs().filter(|&(from, to, _)| {
        node_levels[from].is_some() && node_levels[from] == node_levels[to]
    });
    let mut induced = skeleton(drains, arcs, false);
    for element in 0..network.element_count() {
        match start(element) {
            Some(node) => induced.add_element([node]),
            None => induced.add_element(network.entries(element).filter(|&n| on_level(element, n))),
        }
    }
    Some(induced)
}
