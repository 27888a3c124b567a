//! What the proof is about.

use super::node::Node;
use super::writer::rule_text;
use crate::print::Notation;
use crate::system::System;
use idts_kernel::certificate::{Reduction, StateId, SymbolId};

pub fn relation(system: &System) -> Node {
    let matching = if system.has_patterns() { "pattern" } else { "plain" };
    Node::text(match system.reduction {
        Reduction::Beta => format!("relation: {matching} matching, with beta steps"),
        Reduction::BetaEta => format!("relation: {matching} matching, with beta and eta steps"),
        Reduction::ModuloBetaEta => "relation: rewriting modulo beta and eta".into(),
    })
}

pub fn signature(system: &System) -> Node {
    let notation = Notation::guessed(system);
    let mut symbols: Vec<_> = (0..).map(SymbolId).zip(&system.symbols).collect();
    symbols.sort_by_key(|(_, symbol)| &symbol.name);
    let symbols = symbols.into_iter().map(|(id, symbol)| {
        let ty = notation.ty(&system.store, symbol.ty);
        let line = Node::formula(format!("{} : {ty}", notation.symbol(id)));
        if symbol.commutative { line.words(", commutative") } else { line }
    });
    let mut states: Vec<_> = (0..).map(StateId).zip(&system.states).collect();
    states.sort_by_key(|(_, state)| &state.name);
    let states = states.into_iter().map(|(id, state)| {
        let transitions = state.transitions.iter().map(|(symbol, from)| {
            let symbol = notation.symbol(*symbol);
            let from: Vec<_> = from.iter().map(|&state| notation.state(state)).collect();
            if from.is_empty() { symbol.into() } else { format!("{symbol}({})", from.join(", ")) }
        });
        let line = Node::text("the state ").code(notation.state(id)).words(" holds");
        if state.transitions.is_empty() {
            line.words(" nothing")
        } else {
            line.children(transitions.map(Node::formula))
        }
    });
    Node::text("Signature").children(symbols).children(states)
}

pub fn rules(system: &System) -> Node {
    let notation = Notation::guessed(system);
    let rules = system.rules.iter().map(|rule| Node::formula(rule_text(&notation, system, rule)));
    Node::text("Rules").children(rules)
}
