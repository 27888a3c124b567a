//! The subterms of each right side at which an infinite reduction could go on.

use crate::search::Call;
use crate::search::closure::missing_arguments;
use crate::system::{Store, System};
use idts_kernel::certificate::{Aspect, Ranking, Rule, SymbolId, Term, TermId};
use std::collections::BTreeSet;

/// A rule at a base type, with the subterms at which an infinite reduction could go on.
pub struct OpenRule {
    pub left: TermId,
    pub right: TermId,
    /// The variables from this number on stand for binders and for missing arguments.
    pub unknowns: u32,
    pub candidates: Vec<TermId>,
    /// The number of variables, old and new.
    pub variables: u32,
}

impl OpenRule {
    /// What the left side is compared with, in the order of a ranking's inequalities.
    pub fn compared(&self) -> impl Iterator<Item = (TermId, Aspect)> {
        let ranks = self.candidates.iter().map(|&candidate| (candidate, Aspect::Rank));
        std::iter::once((self.right, Aspect::Size)).chain(ranks)
    }
}

/// The candidates whose rank is not claimed to be lower, as calls.
pub fn level_calls(store: &Store, rules: &[OpenRule], ranking: &Ranking) -> Option<Vec<Call>> {
    let mut calls = Vec::new();
    for (rule, (open, claims)) in rules.iter().zip(&ranking.rules).enumerate() {
        let (caller, left) = store.symbol_spine(open.left)?;
        for (step, (&candidate, claim)) in (0..).zip(open.candidates.iter().zip(&claims[1..])) {
            if !claim.strict {
                let (callee, arguments) = store.symbol_spine(candidate)?;
                calls.push(Call { rule, step, caller, left: left.clone(), callee, arguments });
            }
        }
    }
    Some(calls)
}

/// `None` if some rule is not headed by a symbol, or brings in a variable.
pub fn open_rules(system: &mut System) -> Option<Vec<OpenRule>> {
    let System { rules, store, .. } = system;
    let head = |rule: &Rule| store.symbol_spine(rule.left).map(|(head, _)| head);
    let defined: BTreeSet<SymbolId> = rules.iter().map(head).collect::<Option<_>>()?;
    let open = |rule: &Rule| {
        let count = rule.variables.len() as u32;
        let is_last = |node| matches!(store.term(node), Term::Variable(n, _) if n + 1 == count);
        (count == 0 || store.nodes(rule.left).any(is_last)).then_some(())?;
        let extra = missing_arguments(store, rule.left, count);
        let [left, right] = [rule.left, rule.right].map(|side| store.apply(side, &extra));
        let unknowns = count + extra.len() as u32;
        let mut walk =
            Walk { store, defined: &defined, unknowns, next: unknowns, found: Vec::new() };
        walk.collect(right);
        Some(OpenRule { left, right, unknowns, variables: walk.next, candidates: walk.found })
    };
    rules.iter().map(open).collect()
}

struct Walk<'a> {
    store: &'a mut Store,
    defined: &'a BTreeSet<SymbolId>,
    unknowns: u32,
    /// The number of the next new variable.
    next: u32,
    found: Vec<TermId>,
}

impl Walk<'_> {
    fn collect(&mut self, mut term: TermId) {
        while let Term::Lambda(ty, body) = self.store.term(term) {
            let local = self.store.add(Term::Variable(self.next, ty));
            self.next += 1;
            term = self.store.instantiate(body, local);
        }
        let (head, arguments) = self.store.spine(term);
        let may_go_on = match self.store.term(head) {
            Term::Symbol(symbol) => self.defined.contains(&symbol),
            Term::Variable(number, _) => head != term && number < self.unknowns,
            _ => {
                self.collect(head);
                true
            }
        };
        arguments.into_iter().for_each(|argument| self.collect(argument));
        if may_go_on {
            let missing = missing_arguments(self.store, term, self.next);
            self.next += missing.len() as u32;
            self.found.push(self.store.apply(term, &missing));
        }
    }
}
