//! Laying an explanation out: as text, as a web page, and its call graph as SVG and DOT.

mod call_graph;
pub mod dot;
pub mod html;
mod svg;
pub mod text;

pub use call_graph::CallGraph;
