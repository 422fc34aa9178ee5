//! From a list of sets to the tree that they form.

use std::cmp::Reverse;

use super::{Laminar, Node, ROOT};

/// Two sets, in ascending order, that share `element` although neither holds the other.
pub(super) struct Crossing {
    pub(super) sets: [usize; 2],
    pub(super) element: usize,
}

/// Builds the tree in time linear in the total size of the sets, after sorting them by size.
pub(super) fn nest<I: ExactSizeIterator<Item = usize>>(
    ground_size: usize,
    capacities: &[usize],
    elements: impl Fn(usize) -> I,
) -> Result<Laminar, Crossing> {
    let mut order: Vec<usize> = (0..capacities.len()).filter(|&s| elements(s).len() > 0).collect();
    order.sort_by_key(|&set| Reverse(elements(set).len()));
    // Step 0 is the root, and step `i + 1` adds the set `order[i]`.
    let mut last_step = vec![0; ground_size];
    let mut node_of_step = vec![ROOT];
    let mut nodes = vec![Node { parent: ROOT, end: 0, capacity: ground_size }];
    for &set in &order {
        let (step, element) = elements(set).map(|e| (last_step[e], e)).max().unwrap_or_default();
        if elements(set).any(|e| last_step[e] != step) {
            let other = order[step - 1];
            return Err(Crossing { sets: [set.min(other), set.max(other)], element });
        }
        elements(set).for_each(|e| last_step[e] = node_of_step.len());
        let (parent, capacity) = (node_of_step[step], capacities[set]);
        if capacity < nodes[parent].capacity.min(elements(set).len()) {
            node_of_step.push(nodes.len());
            nodes.push(Node { parent, end: 0, capacity });
        } else {
            node_of_step.push(parent);
        }
    }
    let (nodes, renumbered) = in_preorder(&nodes);
    let node_of = last_step.iter().map(|&step| renumbered[node_of_step[step]] as u32).collect();
    Ok(Laminar { nodes, node_of })
}

/// Reorders nodes that each come after their parent, and returns their new numbers too.
fn in_preorder(nodes: &[Node]) -> (Vec<Node>, Vec<usize>) {
    let mut sizes = vec![1; nodes.len()];
    for (index, node) in nodes.iter().enumerate().skip(1).rev() {
        sizes[node.parent] += sizes[index];
    }
    let mut sorted = vec![Node { end: nodes.len(), ..nodes[ROOT] }; nodes.len()];
    let mut renumbered = vec![ROOT; nodes.len()];
    let mut next_child = vec![1; nodes.len()];
    for (index, node) in nodes.iter().enumerate().skip(1) {
        let number = next_child[node.parent];
        let end = number + sizes[index];
        (renumbered[index], next_child[index], next_child[node.parent]) = (number, number + 1, end);
        sorted[number] = Node { parent: renumbered[node.parent], end, capacity: node.capacity };
    }
    (sorted, renumbered)
}
