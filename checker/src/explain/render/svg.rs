//! The call graph as a column of symbols, with downward calls on its right and upward calls on
//! its left. No edge crosses a name, whatever the graph.

use super::call_graph::{CallGraph, Edge};
use super::html::escaped;
use std::fmt::{Formatter, Result};

/// The most symbols, edges and characters of a name that are drawn.
const DRAWN_SYMBOLS: usize = 250;
const DRAWN_EDGES: usize = 2500;
const DRAWN_CHARACTERS: usize = 40;

/// Sizes in pixels.
const ROW: usize = 42;
const BOX: usize = 26;
const CHARACTER: usize = 9;
const PADDING: usize = 12;
const LOOP: usize = 34;

/// Where the boxes' sides are.
struct Column {
    left: usize,
    right: usize,
}

pub fn graph(out: &mut Formatter, graph: &CallGraph) -> Result {
    let names = &graph.names[..graph.names.len().min(DRAWN_SYMBOLS)];
    let edges = graph.edges.iter().filter(|edge| edge.caller.max(edge.callee) < names.len());
    let edges: Vec<_> = edges.take(DRAWN_EDGES).collect();
    let margin = edges.iter().map(|edge| reach(edge)).max().unwrap_or(0) + PADDING;
    let longest = names.iter().map(|name| label(name).chars().count()).max().unwrap_or(0);
    let column = Column { left: margin, right: margin + longest * CHARACTER + 2 * PADDING };
    let (width, height) = (column.right + margin, names.len() * ROW);
    writeln!(out, r#"<svg role="img" aria-label="Call graph" width="{width}" height="{height}">"#)?;
    for class in ["down", "cycle"] {
        write!(out, r#"<marker id="{class}" class="{class}" orient="auto" refX="6" refY="3" "#)?;
        writeln!(out, r#"markerWidth="6" markerHeight="6"><path d="M0 0L6 3L0 6z"/></marker>"#)?;
    }
    for class in graph.classes.iter().filter(|class| class.len() > 1 && class.start < names.len()) {
        column.rectangle(out, "class", class.start, class.end.min(names.len()) - 1, PADDING / 2)?;
    }
    edges.iter().try_for_each(|edge| column.edge(out, edge, names))?;
    names.iter().enumerate().try_for_each(|(row, name)| column.symbol(out, row, name))?;
    writeln!(out, "</svg>")?;
    if names.len() < graph.names.len() || edges.len() < graph.edges.len() {
        writeln!(out, "<p>This is only a part: <code>explain --dot</code> gives all of it.</p>")?;
    }
    Ok(())
}

fn label(name: &str) -> String {
    match name.char_indices().nth(DRAWN_CHARACTERS) {
        Some((end, _)) => format!("{}...", &name[..end]),
        None => name.into(),
    }
}

/// How far from the column an edge's control points are: further for a longer edge.
fn reach(edge: &Edge) -> usize {
    LOOP + (edge.caller.abs_diff(edge.callee) * ROW * PADDING).isqrt()
}

fn middle(row: usize) -> usize {
    row * ROW + ROW / 2
}

impl Column {
    /// A rectangle around the boxes of some rows.
    fn rectangle(
        &self,
        out: &mut Formatter,
        class: &str,
        first: usize,
        last: usize,
        gap: usize,
    ) -> Result {
        let (x, y) = (self.left - gap, middle(first) - BOX / 2 - gap);
        let (width, height) = (self.right + gap - x, middle(last) + BOX / 2 + gap - y);
        write!(out, r#"<rect class="{class}" rx="6" x="{x}" y="{y}" "#)?;
        writeln!(out, r#"width="{width}" height="{height}"/>"#)
    }

    fn symbol(&self, out: &mut Formatter, row: usize, name: &str) -> Result {
        self.rectangle(out, "symbol", row, row, 0)?;
        let (x, y) = (self.left.midpoint(self.right), middle(row));
        let (name, label) = (escaped(name), escaped(&label(name)));
        writeln!(out, r#"<text x="{x}" y="{y}">{label}<title>{name}</title></text>"#)
    }

    fn edge(&self, out: &mut Formatter, edge: &Edge, names: &[String]) -> Result {
        // An edge leaves a box on the half that is nearer to its callee, and so enters the other.
        let (from, to, offset) = (middle(edge.caller), middle(edge.callee), BOX / 4);
        let (x, far, from, to) = if edge.caller < edge.callee {
            (self.right, self.right + reach(edge), from + offset, to - offset)
        } else {
            (self.left, self.left - reach(edge), from - offset, to + offset)
        };
        let class = if edge.is_on_cycle { "cycle" } else { "down" };
        let [caller, callee] = [edge.caller, edge.callee].map(|row| escaped(&label(&names[row])));
        write!(out, r#"<path class="edge {class}" marker-end="url(#{class})" "#)?;
        write!(out, r#"d="M{x} {from}C{far} {from} {far} {to} {x} {to}">"#)?;
        writeln!(out, "<title>{caller} calls {callee}</title></path>")
    }
}
