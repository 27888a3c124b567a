//! A certificate as a person would write it.
//!
//! The proof becomes one tree of lines, which `render` lays out. Each kind of step has a file that
//! builds its lines. Users keep the text under version control, so a line names symbols, rules and
//! terms, and never a number that moves when another rule changes.

mod chains;
mod comparison;
mod derivation;
mod dynamic;
mod functionals;
mod graph;
mod looping;
mod node;
mod orders;
mod precedence;
mod projection;
mod reification;
mod removal;
mod render;
mod replay;
mod sorts;
mod statement;
mod termination;
mod writer;

use crate::stack::with_deep_stack;
use crate::system::System;
use idts_kernel::certificate::{Certificate, Proof};
use idts_kernel::{Rejection, Scope};
use node::Node;
use render::CallGraph;
use std::fmt;

/// The proof in a certificate, for people to read.
///
/// `Display` gives it as text that is fit for snapshots: a change to one rule changes few lines.
#[derive(Clone, Debug)]
pub struct Explanation {
    claim: &'static str,
    summary: Vec<Node>,
    sections: Vec<Node>,
    graph: CallGraph,
}

/// Has the kernel verify a certificate, and then explains its proof.
pub fn explain(certificate: &[u8]) -> Result<Explanation, Rejection> {
    let verdict = idts_kernel::verify(certificate, Scope::Everything)?;
    let Certificate { statement, proof } = Certificate::from_bytes(certificate)?;
    Ok(with_deep_stack(|| {
        let system = System::from_statement(&statement);
        let families = verdict.families.iter().map(|family| format!("{family:?}"));
        let summary = vec![
            Node::text("digest: ").code(&verdict.digest),
            Node::text("families: ").codes(families),
            statement::relation(&system),
        ];
        let mut sections = vec![statement::signature(&system)];
        let claim = if verdict.terminating {
            "The system terminates."
        } else {
            sections.push(statement::rules(&system));
            "The system does not terminate."
        };
        let graph = CallGraph::of(&system);
        sections.extend(proof_sections(system, &proof));
        Explanation { claim, summary, sections, graph }
    }))
}

/// The proof alone, as text, of a certificate that the kernel has accepted.
pub(crate) fn proof_text(certificate: &[u8]) -> Result<String, Rejection> {
    let Certificate { statement, proof } = Certificate::from_bytes(certificate)?;
    let sections = with_deep_stack(|| proof_sections(System::from_statement(&statement), &proof));
    Ok(fmt::from_fn(|formatter| render::text::sections(formatter, &sections)).to_string())
}

fn proof_sections(system: System, proof: &Proof) -> Vec<Node> {
    match proof {
        Proof::Termination(proof) => termination::explain(system, proof),
        Proof::Loop(proof) => looping::explain(system, proof),
        Proof::Dynamic(proof) => dynamic::explain(system, proof),
        _ => vec![Node::unknown_step()],
    }
}

impl Explanation {
    /// One self-contained web page, with folding derivations and the call graph drawn.
    pub fn html(&self) -> String {
        fmt::from_fn(|formatter| render::html::page(formatter, self)).to_string()
    }

    /// The call graph in Graphviz's language.
    pub fn dot(&self) -> String {
        fmt::from_fn(|formatter| render::dot::graph(formatter, &self.graph)).to_string()
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        render::text::document(formatter, self)
    }
}
