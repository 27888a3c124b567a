//! Which symbols call which, in the rules as they were stated.

use crate::print::name;
use crate::system::System;
use idts_kernel::certificate::{SymbolId, Term};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::ops::Range;

/// The symbols that head rules, with an edge to each that their right sides or conditions mention.
#[derive(Clone, Debug)]
pub struct CallGraph {
    /// Callers come before their callees, but for those that call each other.
    pub names: Vec<String>,
    /// The stretches of `names` whose symbols all call each other.
    pub classes: Vec<Range<usize>>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub caller: usize,
    pub callee: usize,
    pub is_on_cycle: bool,
}

impl CallGraph {
    pub fn of(system: &System) -> CallGraph {
        let graph = symbol_graph(system);
        let (mut names, mut classes) = (Vec::new(), Vec::new());
        let mut places = vec![(0, 0); graph.node_count()];
        for mut class in kosaraju_scc(&graph).into_iter().rev() {
            class.sort();
            let start = names.len();
            for node in class {
                places[node.index()] = (names.len(), classes.len());
                names.push(name(&system.symbol(graph[node]).name));
            }
            classes.push(start..names.len());
        }
        let edges = graph.raw_edges().iter().map(|edge| {
            let [(caller, from), (callee, to)] =
                [edge.source(), edge.target()].map(|node| places[node.index()]);
            Edge { caller, callee, is_on_cycle: from == to }
        });
        let mut edges: Vec<_> = edges.collect();
        edges.sort();
        CallGraph { names, classes, edges }
    }
}

/// Its nodes are in the order of their first rules.
fn symbol_graph(system: &System) -> DiGraph<SymbolId, ()> {
    let (store, mut graph, mut nodes) = (&system.store, DiGraph::new(), FxHashMap::default());
    let mut callers = Vec::new();
    for rule in &system.rules {
        if let Some((head, _)) = store.symbol_spine(rule.left) {
            callers.push((*nodes.entry(head).or_insert_with(|| graph.add_node(head)), rule));
        }
    }
    let mut edges = BTreeSet::new();
    for (caller, rule) in callers {
        for node in rule.evaluated().into_iter().flat_map(|term| store.nodes(term)) {
            if let Term::Symbol(symbol) = store.term(node) {
                edges.extend(nodes.get(&symbol).map(|&callee| (caller, callee)));
            }
        }
    }
    for (caller, callee) in edges {
        graph.add_edge(caller, callee, ());
    }
    graph
}
