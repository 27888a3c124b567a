//! Plain text. Depth is shown by indentation alone, so no line depends on its neighbours.

use crate::diagnostic::printable;
use crate::explain::Explanation;
use crate::explain::node::{Node, Piece};
use std::fmt::{Formatter, Result};

pub fn document(out: &mut Formatter, explanation: &Explanation) -> Result {
    writeln!(out, "{}", explanation.claim)?;
    explanation.summary.iter().try_for_each(|line| tree(out, line, 0))?;
    sections(out, &explanation.sections)
}

/// Each section after an empty line.
pub fn sections(out: &mut Formatter, sections: &[Node]) -> Result {
    sections.iter().try_for_each(|section| writeln!(out).and_then(|()| tree(out, section, 0)))
}

fn tree(out: &mut Formatter, node: &Node, depth: usize) -> Result {
    out.write_str(&"  ".repeat(depth))?;
    for Piece::Words(text) | Piece::Code(text) in &node.pieces {
        out.write_str(&printable(text))?;
    }
    if !node.steps.is_empty() {
        write!(out, "  [{}]", node.steps.join(", "))?;
    }
    writeln!(out)?;
    node.children.iter().try_for_each(|child| tree(out, child, depth + 1))
}
