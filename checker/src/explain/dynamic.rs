//! `Proof::Dynamic`: sizes and ranks, then chain steps on the calls that may keep the rank.

use super::functionals::{Calculator, Generic, variable_names};
use super::node::Node;
use super::replay::Derived;
use super::writer::Writer;
use super::{chains, termination};
use crate::print::Notation;
use crate::search::dynamic::{OpenRule, level_calls, open_rules};
use crate::search::functionals::{Exact, Meanings, symbols_in_rules};
use crate::system::System;
use idts_kernel::certificate::{Aspect, Dynamic, Ranking};
use std::collections::BTreeSet;

pub fn explain(mut system: System, proof: &Dynamic) -> Vec<Node> {
    let mut sections = match termination::changes(&mut system, &proof.transformations) {
        Ok(changes) => Vec::from_iter(changes),
        Err(incomplete) => return vec![incomplete],
    };
    sections.extend(ranked(system, proof).unwrap_or_else(|| vec![Node::unknown_step()]));
    sections
}

fn ranked(mut system: System, proof: &Dynamic) -> Option<Vec<Node>> {
    let rules = open_rules(&mut system)?;
    let calls = level_calls(&system.store, &rules, &proof.ranking)?;
    let heads = rules.iter().filter_map(|rule| Some(system.store.symbol_spine(rule.left)?.0));
    let [sized, defined] = [symbols_in_rules(&system), BTreeSet::from_iter(heads)]
        .map(|symbols| Vec::from_iter(symbols.into_iter().map(|it| Generic::new(&mut system, it))));
    let derived = system.rules.iter().zip(&rules).map(|(rule, open)| Derived {
        left: open.left,
        locals: Vec::new(),
        accessible: Vec::new(),
        closure: open.candidates.clone(),
        names: variable_names(&system, rule, open.variables as usize),
    });
    let (derived, notation) = (Vec::from_iter(derived), Notation::guessed(&system));
    let writer = Writer::new(&system, &notation, &derived);
    let meanings = Meanings::of_ranking(&proof.ranking);
    let mut calculator = Calculator::new(&system, &notation, &meanings, Exact::Tropical);

    let flat = proof.ranking.flat.iter().map(|sort| &system.sorts[sort.index()]);
    let flat = flat.map(|name| Node::formula(name).words(" has only terms of size 0"));
    let sizes = Node::text("Sizes of terms").step("Proof::Dynamic").children(flat);
    let ranks = Node::text("Ranks of calls, where ").code("F#(x)").words(" bounds those that ");
    let mut sections = vec![
        sizes.children(calculator.definitions(&sized, Aspect::Size)),
        ranks.code("F x").words(" makes").children(calculator.definitions(&defined, Aspect::Rank)),
        inequalities(&writer, &mut calculator, &rules, &proof.ranking),
    ];
    sections.extend(chains::explain(&writer, &Vec::from_iter(&calls), &proof.chains));
    Some(sections)
}

fn inequalities(
    writer: &Writer,
    calculator: &mut Calculator,
    rules: &[OpenRule],
    ranking: &Ranking,
) -> Node {
    let mut section =
        Node::text("No rule raises the size or the rank, and applying a function lowers the rank");
    for (index, (rule, claims)) in rules.iter().zip(&ranking.rules).enumerate() {
        calculator.evaluator.limit_unknowns(rule.unknowns);
        let lines = rule.compared().zip(claims).map(|((term, aspect), claim)| {
            let names = &writer.derived[index].names;
            let values =
                calculator.inequality([rule.left, term], &[], (aspect, claim.strict), names);
            match aspect {
                Aspect::Size => Node::text("size: "),
                Aspect::Rank => Node::text("rank of ").code(writer.term(index, term)).words(": "),
            }
            .code(values)
        });
        section.children.push(Node::formula(writer.rule(index)).children(lines));
    }
    section
}
