//! Bipartite graphs that hold Terao's algorithm up.

/// Disjoint staircases, as edges. One with `steps` steps lists first a matching of that size, which
/// greedy takes. A spare left vertex is joined to every matched right one, but only the last step
/// has a way on, and each round of Refine tries one step. A single step is a path of three edges.
pub(crate) fn staircases(steps: &[usize]) -> Vec<(usize, usize)> {
    let (mut edges, mut start) = (Vec::new(), 0);
    for steps in steps {
        let spare = start + steps;
        edges.extend((start..spare).map(|vertex| (vertex, vertex)));
        edges.extend((start..spare).map(|vertex| (spare, vertex)));
        edges.push((spare - 1, spare));
        start = spare + 1;
    }
    edges
}
