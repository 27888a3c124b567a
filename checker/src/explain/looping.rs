//! `Proof::Loop`: the terms of the loop one after the other, and the instance that repeats.

use super::node::Node;
use super::writer::rule_text;
use crate::print::{Notation, Printer};
use crate::search::loops::terms::{follow, reduct, replace};
use crate::system::System;
use idts_kernel::certificate::{Loop, LoopStep, Rewrite, Term, TermId, Turn};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The most characters that are shown of a term. The point of a loop is to compare whole terms.
const TERM_CHARACTERS: usize = 2000;
const MOST_STEPS_SHOWN: usize = 1000;

pub fn explain(mut system: System, proof: &Loop) -> Vec<Node> {
    let mut terms = vec![proof.start];
    let mut last = proof.start;
    for step in &proof.steps {
        let redex = follow(&system.store, last, &step.path);
        let reduct = reduct(&mut system.store, &system.rules, redex, &step.rewrite);
        last = replace(&mut system.store, last, &step.path, reduct);
        terms.push(last);
    }
    let notation = Notation::new(&system);
    let variables = variables(&system, proof.start);
    let printer = notation.printer(&system.store).names(names(&system, &variables));
    let printer = printer.limit(TERM_CHARACTERS);
    let mut lines = Lines { system: &system, notation: &notation, printer };

    let mut reduction = Node::text("A loop starts from ").code(lines.printer.term(proof.start));
    for (step, pair) in proof.steps.iter().zip(terms.windows(2)).take(MOST_STEPS_SHOWN) {
        reduction = reduction.child(lines.step(step, pair[0], pair[1]));
    }
    if proof.steps.len() > MOST_STEPS_SHOWN {
        let hidden = proof.steps.len() - MOST_STEPS_SHOWN;
        let line = Node::text(format!("and after {hidden} more: "));
        reduction = reduction.child(line.code(lines.printer.term(last)));
    }
    vec![reduction, lines.repetition(proof, last, &variables)]
}

/// The free variables of a term, by number.
fn variables(system: &System, term: TermId) -> BTreeMap<u32, TermId> {
    let numbered = |node| match system.store.term(node) {
        Term::Variable(number, _) => Some((number, node)),
        _ => None,
    };
    system.store.nodes(term).filter_map(numbered).collect()
}

/// `X`, `Y`, ... for base types and `F`, `G`, ... for functions, up to the first unused number.
fn names(system: &System, variables: &BTreeMap<u32, TermId>) -> Vec<String> {
    let taken: FxHashSet<_> = system.symbols.iter().map(|symbol| &symbol.name).collect();
    let supply = |letters: [&'static str; 3]| {
        let numbered = (1..).map(move |number| format!("{}{number}", letters[0]));
        letters.map(String::from).into_iter().chain(numbered).filter(|name| !taken.contains(name))
    };
    let (mut values, mut functions) = (supply(["X", "Y", "Z"]), supply(["F", "G", "H"]));
    let in_order = (0..).map_while(|number| variables.get(&number));
    let name = |&variable| match system.store.sort_of(variable) {
        Some(_) => values.next(),
        None => functions.next(),
    };
    in_order.map_while(name).collect()
}

struct Lines<'a> {
    system: &'a System,
    notation: &'a Notation,
    printer: Printer<'a>,
}

impl Lines<'_> {
    fn step(&mut self, step: &LoopStep, before: TermId, after: TermId) -> Node {
        let (arrow, reason) = match &step.rewrite {
            Rewrite::Rule { rule, .. } => {
                let rule = &self.system.rules[*rule as usize];
                let text = rule_text(self.notation, self.system, rule);
                ("-> ", Node::text("by the rule ").code(text).step("Rewrite::Rule"))
            }
            Rewrite::Beta => ("-> ", Node::text("by beta").step("Rewrite::Beta")),
            Rewrite::Eta => ("-> ", Node::text("by eta").step("Rewrite::Eta")),
            Rewrite::Exchange => ("=  ", Node::text("by commutativity").step("Rewrite::Exchange")),
            _ => return Node::unknown_step(),
        };
        let reason = match step.path.as_slice() {
            [] => reason.words(", at the top"),
            path => reason
                .words(", at ")
                .code(self.under(follow(&self.system.store, before, path), path)),
        };
        Node::text(arrow).code(self.printer.term(after)).child(reason)
    }

    fn repetition(
        &mut self,
        proof: &Loop,
        last: TermId,
        variables: &BTreeMap<u32, TermId>,
    ) -> Node {
        let mut changes = Vec::new();
        for (&number, &variable) in variables {
            let value = proof.values[number as usize];
            if value != variable {
                let value = self.under(value, &proof.path);
                changes.push(format!("{} := {value}", self.printer.term(variable)));
            }
        }
        let line = match proof.path.as_slice() {
            [] => Node::text("The last term is the first"),
            path => Node::text("The last term contains ")
                .code(self.under(follow(&self.system.store, last, path), path))
                .words(", which is the first"),
        };
        let line = if changes.is_empty() { line } else { line.words(" with ").codes(changes) };
        line.words(", so these steps repeat for ever").step("Proof::Loop")
    }

    /// A term as it reads under the binders that a path crosses.
    fn under(&mut self, term: TermId, path: &[Turn]) -> String {
        let binders = path.iter().filter(|&&turn| turn == Turn::Body).count();
        self.printer.term_under(term, binders as u32)
    }
}
