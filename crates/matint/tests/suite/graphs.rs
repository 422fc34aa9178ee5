use matint::{Error, Goal, Objective, Options, graphs};
use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::graphmap::UnGraphMap;
use petgraph::stable_graph::StableDiGraph;

/// Arcs both ways among four nodes, left over after the first node and its arcs were removed. An
/// arc from `u` to `v` weighs `10 u + v`.
fn with_holes() -> StableDiGraph<(), i64> {
    let pairs = (0..5u32).flat_map(|u| (0..5).filter(move |&v| v != u).map(move |v| (u, v)));
    let mut graph = StableDiGraph::from_edges(pairs.map(|(u, v)| (u, v, i64::from(10 * u + v))));
    graph.remove_node(NodeIndex::new(0));
    graph
}

#[test]
fn removed_nodes_and_edges_leave_no_trace() {
    let (graph, options) = (with_holes(), Options::new());
    let weights = |edges: &[EdgeIndex]| edges.iter().map(|&edge| graph[edge]).collect::<Vec<_>>();

    let tree = graphs::min_arborescence(&graph, 2.into(), |arc| *arc.weight(), &options).unwrap();
    assert_eq!(weights(&tree.chosen), [13, 14, 21]);
    assert!(tree.verify().unwrap().optimal);

    let by_tail = |edge: petgraph::stable_graph::EdgeReference<i64>| edge.weight() / 10;
    let forest =
        graphs::rainbow_forest(&graph, by_tail, Objective::MaxWeight, |e| *e.weight(), &options);
    assert_eq!(weights(&forest.unwrap().chosen).iter().sum::<i64>(), 41 + 34 + 24);

    let (trees, packing) = graphs::disjoint_spanning_trees(&graph, 4, |_| 1, &options).unwrap();
    assert_eq!(weights(&trees.concat()).iter().sum::<i64>(), 330);
    packing.verify(&graphs::graphic(&graph).unwrap().0, 4, Goal::Cheapest(&[1; 12])).unwrap();
}

#[test]
fn isolated_nodes_count_and_a_removed_root_reaches_nothing() {
    let (mut graph, options) = (with_holes(), Options::new());
    let removed_root = graphs::min_arborescence(&graph, 0.into(), |_| 1, &options);
    assert!(matches!(removed_root, Err(Error::Unreachable { .. })));
    let vertex = format!("{:?}", graph.add_node(()));
    let tree = graphs::min_arborescence(&graph, 1.into(), |_| 1, &options);
    assert_eq!(tree.unwrap_err(), Error::Unreachable { vertex });
    let trees = graphs::disjoint_spanning_trees(&graph, 1, |_| 1, &options);
    assert!(matches!(trees, Err(Error::TooFewTrees { needed: 4, most: 3, .. })));
}

#[test]
fn matchings_take_edges_either_way_round_and_refuse_one_within_a_side() {
    let graph = UnGraphMap::<i32, i64>::from_edges([(-1, 1, 4), (1, -2, 9), (-2, 2, 3)]);
    let matching = |objective| {
        graphs::bipartite_matching(&graph, |v| v < 0, objective, |e| *e.2, &Options::new()).unwrap()
    };
    assert_eq!(matching(Objective::MaxWeight).chosen, [(-2, 1)]);
    assert_eq!(matching(Objective::MinWeight).solution.weight, 7);
    assert_eq!(matching(Objective::MaxSize).solution.weight, 2);

    let triangle = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
    let is_left = |node: NodeIndex| node.index() == 0;
    let refused =
        graphs::bipartite_matching(&triangle, is_left, Objective::MaxSize, |_| 1, &Options::new());
    assert!(matches!(refused, Err(Error::NotBipartite { .. })));
}
