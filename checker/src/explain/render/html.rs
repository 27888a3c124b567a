//! One web page that needs nothing else: no script, no font, no network.

use super::svg;
use crate::diagnostic::printable;
use crate::explain::Explanation;
use crate::explain::node::{Node, Piece};
use std::fmt::{Formatter, Result};

/// The items of a section with more than this many start folded.
const OPEN_ITEMS: usize = 40;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">"#;

const LEGEND: &str = "An arrow goes from a symbol to each symbol that its rules call. Those on the \
    left go up, or back to the same symbol. Arrows on a cycle are red, and symbols that call each \
    other share a shaded box.";

pub fn page(out: &mut Formatter, explanation: &Explanation) -> Result {
    let Explanation { claim, summary, sections, graph } = explanation;
    writeln!(out, "{HEAD}\n<title>{claim}</title>\n<style>\n{}</style>", include_str!("page.css"))?;
    writeln!(out, "</head>\n<body>\n<h1>{claim}</h1>")?;
    summary.iter().try_for_each(|node| tree(out, node, true))?;
    if !graph.names.is_empty() {
        writeln!(out, "<details open><summary><h2>Call graph</h2></summary>\n<p>{LEGEND}</p>")?;
        svg::graph(out, graph)?;
        writeln!(out, "</details>")?;
    }
    for section in sections {
        write!(out, "<details open><summary><h2>")?;
        line(out, section)?;
        writeln!(out, "</h2></summary>")?;
        let is_open = section.children.len() <= OPEN_ITEMS;
        section.children.iter().try_for_each(|node| tree(out, node, is_open))?;
        writeln!(out, "</details>")?;
    }
    writeln!(out, "</body>\n</html>")
}

fn tree(out: &mut Formatter, node: &Node, is_open: bool) -> Result {
    if node.children.is_empty() {
        write!(out, "<div>")?;
        line(out, node)?;
        return writeln!(out, "</div>");
    }
    write!(out, "<details{}><summary>", if is_open { " open" } else { "" })?;
    line(out, node)?;
    writeln!(out, "</summary>")?;
    node.children.iter().try_for_each(|child| tree(out, child, true))?;
    writeln!(out, "</details>")
}

fn line(out: &mut Formatter, node: &Node) -> Result {
    for piece in &node.pieces {
        match piece {
            Piece::Words(words) => out.write_str(&escaped(words))?,
            Piece::Code(code) => write!(out, "<code>{}</code>", escaped(code))?,
        }
    }
    node.steps.iter().try_for_each(|step| write!(out, " <small>{step}</small>"))
}

pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}
