//! The call graph in Graphviz's language. Names stand only in quoted labels.

use super::call_graph::{CallGraph, Edge};
use std::fmt::{Formatter, Result};

pub fn graph(out: &mut Formatter, graph: &CallGraph) -> Result {
    writeln!(out, "digraph calls {{")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=monospace];")?;
    for (number, name) in graph.names.iter().enumerate() {
        // Graphviz reads both backslash escapes and entities in a label.
        let label = name.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        writeln!(out, "  n{number} [label=\"{label}\"];")?;
    }
    for Edge { caller, callee, is_on_cycle } in &graph.edges {
        let style = if *is_on_cycle { " [color=firebrick, style=bold]" } else { "" };
        writeln!(out, "  n{caller} -> n{callee}{style};")?;
    }
    writeln!(out, "}}")
}
