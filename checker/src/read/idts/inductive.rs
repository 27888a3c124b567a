//! Which inductive types are mutually inductive, and whether they are strictly positive.

use super::signature::Signature;
use super::types;
use crate::diagnostic::{Diagnostic, did_you_mean, quoted};
use crate::read::surface::{Name, Symbol};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

/// The inductive types, grouped into classes whose members all depend on each other.
pub struct Classes<'a> {
    /// Each in the order of declaration.
    members: Vec<Vec<&'a str>>,
    class_of: FxHashMap<&'a str, usize>,
}

impl<'a> Classes<'a> {
    pub fn new(signature: &Signature<'a>) -> Classes<'a> {
        let mut graph = DiGraph::<&str, ()>::new();
        let mut nodes: FxHashMap<&str, NodeIndex> = FxHashMap::default();
        for (sort, _) in &signature.file.inductives {
            nodes.entry(&sort.text).or_insert_with(|| graph.add_node(&sort.text));
        }
        for node in graph.node_indices() {
            let constructors = signature.constructors(graph[node]);
            for sort in constructors.flat_map(|constructor| types::sorts(&constructor.ty)) {
                graph.extend_with_edges(nodes.get(&*sort.text).map(|&target| (node, target)));
            }
        }
        let mut classes = Classes { members: Vec::new(), class_of: FxHashMap::default() };
        for (number, mut class) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
            class.sort();
            classes.class_of.extend(class.iter().map(|&node| (graph[node], number)));
            classes.members.push(class.iter().map(|&node| graph[node]).collect());
        }
        classes
    }

    /// The types that are mutually inductive with `sort`, itself included.
    pub fn members(&self, sort: &str) -> &[&'a str] {
        self.class_of.get(sort).map_or(&[], |&class| &self.members[class])
    }

    pub fn are_mutual(&self, one: &str, other: &str) -> bool {
        self.class_of.get(one).is_some_and(|class| self.class_of.get(other) == Some(class))
    }
}

/// An error for each constructor that has a type of its own class to the left of an arrow.
pub fn check_positivity(signature: &Signature, classes: &Classes) -> Vec<Diagnostic> {
    let sorts = signature.file.inductives.iter().map(|(sort, _)| sort);
    let constructors = sorts.flat_map(|sort| signature.constructors(&sort.text));
    let check = |constructor: &Symbol| {
        let (arguments, sort) = types::split(&constructor.ty);
        let inputs = arguments.into_iter().flat_map(|argument| types::split(argument).0);
        let offender =
            inputs.flat_map(types::sorts).find(|s| classes.are_mutual(&s.text, &sort.text))?;
        Some(not_positive(sort, constructor, offender))
    };
    constructors.filter_map(check).collect()
}

fn not_positive(sort: &Name, constructor: &Symbol, offender: &Name) -> Diagnostic {
    let (name, constructor) = (quoted(&sort.text), quoted(&constructor.name.text));
    let mut label = format!("to the left of an arrow, in an argument of {constructor}");
    if offender.text != sort.text {
        label = format!("mutually inductive with {name}, and {label}");
    }
    Diagnostic::error(format!("the type {name} is not strictly positive"), offender.span.clone())
        .label(label)
        .help("`sort` and `symbol` declare any type and any symbols, with no such check")
}

/// The error for a sort that has to be inductive for the sake of `purpose`, and is not.
pub fn not_inductive(signature: &Signature, sort: &Name, purpose: &str) -> Diagnostic {
    let message = format!("{} is not declared as an inductive type", quoted(&sort.text));
    let mut error = Diagnostic::error(message, sort.span.clone())
        .label(format!("{purpose} needs its constructors"));
    let inductives = signature.file.inductives.iter().map(|(sort, _)| &*sort.text);
    error.help.extend(did_you_mean(&sort.text, inductives));
    error
}
