//! A proof of termination: transformations, the order on types, derivations, and chain steps.

use super::node::Node;
use super::writer::Writer;
use super::{chains, derivation, precedence, reification, removal, replay, sorts};
use crate::print::Notation;
use crate::search::Call;
use crate::system::System;
use idts_kernel::certificate::{ChainStep, Termination, Transformation};

pub fn explain(mut system: System, proof: &Termination) -> Vec<Node> {
    let mut sections = match changes(&mut system, &proof.transformations) {
        Ok(changes) => Vec::from_iter(changes),
        Err(incomplete) => return vec![incomplete],
    };
    let Some((derived, calls)) = replay::derive(&mut system, &proof.derivations) else {
        sections.push(Node::unknown_step());
        return sections;
    };
    let notation = Notation::guessed(&system);
    let writer = Writer::new(&system, &notation, &derived);
    sections.extend(sorts::explain(&writer, &proof.sorts));
    sections.extend(rules_and_calls(&writer, proof, &Vec::from_iter(&calls)));
    if writer.is_spent() {
        sections.push(Node::text("The proof is too long to show: the rest is left out."));
    }
    sections
}

/// Makes the changes, and lists them. The error is the list as far as a step that is unknown.
pub fn changes(system: &mut System, steps: &[Transformation]) -> Result<Option<Node>, Node> {
    let mut changes = Node::text("Changes to the system");
    for step in steps {
        match transform(system, step) {
            Some(node) => changes.children.push(node),
            None => return Err(changes.child(Node::unknown_step())),
        }
    }
    Ok(changes.over([]))
}

/// Changes the system as the step does, and says how.
fn transform(system: &mut System, step: &Transformation) -> Option<Node> {
    match step {
        Transformation::Reify(types) => reification::explain(system, types),
        Transformation::Remove(step) => Some(removal::explain(system, step)),
        Transformation::Eta(rule) => Some(removal::explain_eta(system, *rule as usize)),
        _ => None,
    }
}

fn rules_and_calls(writer: &Writer, proof: &Termination, calls: &[&Call]) -> Vec<Node> {
    let place = |call: &Call| (call.rule, call.step);
    let derivations = |notes| derivation::explain(writer, &proof.derivations, notes);
    // The paper justifies each call where it stands, which one precedence for all calls allows.
    let sections = if let [ChainStep::Precedence(step)] = &proof.chains[..] {
        let order = Node::text("Precedence and statuses");
        let notes = (calls.iter().zip(&step.comparisons))
            .map(|(call, by)| (place(call), Some(precedence::descent(writer, call, step, by))));
        [order.over(precedence::order(writer, calls, step)), derivations(notes.collect())]
    } else {
        let notes = calls.iter().map(|call| (place(call), None));
        [derivations(notes.collect()), chains::explain(writer, calls, &proof.chains)]
    };
    sections.into_iter().flatten().collect()
}
