//! Polynomials as text, for rule removal and for dynamic calls.

use super::node::Node;
use crate::print::Notation;
use crate::search::Deadline;
use crate::search::functionals::{Algebra, Evaluator, Exact, Meanings, Polynomial};
use crate::search::missing_arguments;
use crate::system::System;
use idts_kernel::certificate::{Aspect, Rule, SymbolId, TermId};
use std::collections::BTreeMap;

/// A longer polynomial tells a reader nothing.
const MOST_CHARACTERS: usize = 400;

/// The names of a rule's variables, and then of new ones up to `count` in all.
pub fn variable_names(system: &System, rule: &Rule, count: usize) -> Vec<String> {
    let mut names: Vec<String> = rule.variables.iter().map(|it| it.name.clone()).collect();
    for number in 1..=count - names.len() {
        let mut name = format!("z{number}");
        while names.contains(&name) || system.symbols.iter().any(|symbol| symbol.name == name) {
            name.push('\'');
        }
        names.push(name);
    }
    names
}

/// A symbol, with variables for all its arguments.
pub struct Generic {
    pub symbol: SymbolId,
    head: TermId,
    arguments: Vec<TermId>,
}

impl Generic {
    pub fn new(system: &mut System, symbol: SymbolId) -> Generic {
        let head = system.symbol_term(symbol);
        Generic { symbol, head, arguments: missing_arguments(&mut system.store, head, 0) }
    }
}

/// Evaluates terms and writes down what they denote.
pub struct Calculator<'a> {
    pub evaluator: Evaluator<'a, Exact>,
    system: &'a System,
    notation: &'a Notation,
}

impl<'a> Calculator<'a> {
    pub fn new(
        system: &'a System,
        notation: &'a Notation,
        meanings: &'a Meanings<u64>,
        semiring: Exact,
    ) -> Self {
        let algebra = Algebra::new(semiring, Deadline::after(None));
        Calculator { evaluator: Evaluator::new(system, meanings, algebra), system, notation }
    }

    /// A line `f(x1, F2) = ...` for each symbol, in the order of their names.
    pub fn definitions(&mut self, symbols: &[Generic], aspect: Aspect) -> Vec<Node> {
        let store = &self.system.store;
        let mut lines = BTreeMap::new();
        for Generic { symbol, head, arguments } in symbols {
            let stem = |&argument| if store.sort_of(argument).is_some() { 'x' } else { 'F' };
            let names: Vec<_> =
                (1..).zip(arguments).map(|(n, it)| format!("{}{n}", stem(it))).collect();
            let value = self.saturated(*head, arguments, aspect);
            let name = self.notation.symbol(*symbol);
            let line = format!("{} = {}", applied(name, &names), self.text(value, &names));
            lines.insert(name, Node::formula(line));
        }
        lines.into_values().collect()
    }

    /// What a symbol denotes at these variables, with what applications add for numbers.
    fn saturated(
        &mut self,
        head: TermId,
        arguments: &[TermId],
        aspect: Aspect,
    ) -> Option<Polynomial<u64>> {
        let mut parts = vec![self.evaluator.denote(head, arguments, aspect)?];
        if self.evaluator.algebra.semiring == Exact::Ordinary {
            let store = &self.system.store;
            let is_number = |&&it: &&TermId| store.sort_of(it).is_some();
            for &number in arguments.iter().filter(is_number) {
                parts.push(self.evaluator.denote(number, &[], aspect)?);
            }
        }
        self.evaluator.algebra.sum(&parts)
    }

    /// `2*x + 1 > x`, for two terms at the same further arguments.
    pub fn inequality(
        &mut self,
        terms: [TermId; 2],
        extra: &[TermId],
        (aspect, strict): (Aspect, bool),
        names: &[String],
    ) -> String {
        let [greater, smaller] = terms.map(|term| self.evaluator.denote(term, extra, aspect));
        let relation = if strict { ">" } else { ">=" };
        format!("{} {relation} {}", self.text(greater, names), self.text(smaller, names))
    }

    fn text(&self, value: Option<Polynomial<u64>>, names: &[String]) -> String {
        let text = value.map(|it| polynomial(self.evaluator.algebra.semiring, &it, names));
        text.filter(|text| text.len() <= MOST_CHARACTERS).unwrap_or_else(|| "...".into())
    }
}

fn applied(head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { head.into() } else { format!("{head}({})", arguments.join(", ")) }
}

fn polynomial(semiring: Exact, value: &Polynomial<u64>, names: &[String]) -> String {
    let (mut summands, mut constant) = (Vec::new(), None);
    for monomial in value.monomials.iter() {
        let atoms = monomial.atoms.iter().map(|atom| {
            let mark = if atom.aspect == Aspect::Rank { "#" } else { "" };
            let arguments: Vec<_> =
                atom.arguments.iter().map(|it| polynomial(semiring, it, names)).collect();
            applied(&format!("{}{mark}", names[atom.variable as usize]), &arguments)
        });
        let atoms: Vec<String> = atoms.collect();
        match (semiring, monomial.coefficient) {
            (_, number) if atoms.is_empty() => constant = Some(number).filter(|&it| it > 0),
            (Exact::Ordinary, 1) => summands.push(atoms.join("*")),
            (Exact::Ordinary, number) => summands.push(format!("{number}*{}", atoms.join("*"))),
            (Exact::Tropical, 0) => summands.push(atoms.join(" + ")),
            (Exact::Tropical, number) => summands.push(format!("{} + {number}", atoms.join(" + "))),
        }
    }
    summands.extend(constant.map(|number| number.to_string()));
    match (semiring, summands.len()) {
        (_, 0) => "0".into(),
        (Exact::Tropical, 2..) => applied("max", &summands),
        _ => summands.join(" + "),
    }
}
