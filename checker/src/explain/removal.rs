//! `Transformation::Remove` and `Transformation::Eta`: rules are deleted before the rest is proved.

use super::functionals::{Calculator, Generic, variable_names};
use super::node::Node;
use super::writer::rule_text;
use crate::print::Notation;
use crate::search::functionals::{Exact, Meanings, symbols_in_rules};
use crate::search::missing_arguments;
use crate::system::System;
use idts_kernel::certificate::{Aspect, Reduction, Removal, Rule};

pub fn explain(system: &mut System, step: &Removal) -> Node {
    let symbols = symbols_in_rules(system).into_iter();
    let symbols: Vec<_> = symbols.map(|symbol| Generic::new(system, symbol)).collect();
    let System { rules, store, .. } = system;
    let extra = |rule: &Rule| missing_arguments(store, rule.left, rule.variables.len() as u32);
    let extras: Vec<_> = rules.iter().map(extra).collect();

    let notation = Notation::guessed(system);
    let meanings = Meanings::of_removal(&step.functionals, step.surcharge);
    let mut calculator = Calculator::new(system, &notation, &meanings, Exact::Ordinary);
    let mut node = Node::text("No rule increases this polynomial interpretation")
        .step("Transformation::Remove")
        .children(calculator.definitions(&symbols, Aspect::Size))
        .children(convention(system, step.surcharge));
    let (mut removed, mut kept) = (Vec::new(), Vec::new());
    for ((rule, claim), extra) in system.rules.iter().zip(&step.rules).zip(&extras) {
        let names = variable_names(system, rule, rule.variables.len() + extra.len());
        let sides = [rule.left, rule.right];
        let values = calculator.inequality(sides, extra, (Aspect::Size, claim.strict), &names);
        let line = Node::formula(rule_text(&notation, system, rule)).child(Node::formula(values));
        if claim.strict { &mut removed } else { &mut kept }.push(line);
    }
    node.children.extend(Node::text("these rules decrease it, and are removed").over(removed));
    node.children.extend(Node::text("these rules remain").over(kept));
    let mut claims = step.rules.iter();
    system.rules.retain(|_| claims.next().is_some_and(|claim| !claim.strict));
    node
}

/// What applications add, where the symbols' own lines do not say it all.
fn convention(system: &System, surcharge: u32) -> Vec<Node> {
    let mut lines = Vec::new();
    let inputs = system.symbols.iter().flat_map(|symbol| system.store.split_type(symbol.ty).0);
    if inputs.into_iter().any(|ty| !system.store.split_type(ty).0.is_empty()) {
        lines.push(Node::text("a function applied to a number adds that number"));
    }
    if surcharge > 0 {
        lines.push(Node::text(format!("an application beyond a symbol's arity adds {surcharge}")));
    }
    lines
}

pub fn explain_eta(system: &mut System, index: usize) -> Node {
    let text = rule_text(&Notation::guessed(system), system, &system.rules[index]);
    system.rules.remove(index);
    system.reduction = Reduction::BetaEta;
    let line = Node::formula(text).words(" is an instance of eta, which becomes a step instead");
    line.step("Transformation::Eta")
}
