//! Strongly connected components.

use petgraph::graph::{DiGraph, NodeIndex};

/// The components of a graph on `0..nodes`, each sorted, and each after those that it reaches.
pub fn components(
    nodes: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, nodes);
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
    }
    let sorted = |component: Vec<NodeIndex>| {
        let mut nodes: Vec<usize> = component.into_iter().map(NodeIndex::index).collect();
        nodes.sort_unstable();
        nodes
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(sorted).collect()
}
