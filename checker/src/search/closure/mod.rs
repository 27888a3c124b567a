//! Reduces each rule to its calls, by deriving its right side and conditions in the closure.

mod access;
mod rule;
mod stronger;

use super::Call;
use super::grants::{Grants, Used};
use crate::system::{Store, System};
use idts_kernel::certificate::{Derivation, Term, TermId, TypeId};
use std::collections::BTreeSet;

/// The derivations of some rules, and what they leave to be shown.
#[derive(Default)]
pub struct Derived {
    pub derivations: Vec<Derivation>,
    /// For each rule of the system, what its descents may refer to.
    pub conclusions: Vec<Conclusions>,
    pub calls: Vec<Call>,
    pub dilemmas: Vec<Dilemma>,
}

/// The conclusions of one derivation.
#[derive(Clone, Default)]
pub struct Conclusions {
    /// The arguments of the left side, then new variables until it has a base type.
    pub left: Vec<TermId>,
    /// The term of each closure step.
    pub terms: Vec<TermId>,
    /// The steps that stand for what a continuation asks about, with the argument that holds it.
    pub smaller: Vec<(u32, TermId)>,
}

/// A rule and a call's argument `u v` in it that is accessible as a whole, as `u` is and `v` is not.
/// A descent needs `v` derived, which may bring calls of its own, so neither choice is always right.
pub type Dilemma = (usize, TermId);

/// Why a rule is not in its closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Underivable {
    Head { rule: usize },
    Variable { rule: usize, number: u32 },
}

impl Underivable {
    pub fn rule(self) -> usize {
        let (Underivable::Head { rule } | Underivable::Variable { rule, .. }) = self;
        rule
    }

    pub fn renumbered(mut self, renumber: impl Fn(usize) -> Option<usize>) -> Option<Underivable> {
        let (Underivable::Head { rule } | Underivable::Variable { rule, .. }) = &mut self;
        *rule = renumber(*rule)?;
        Some(self)
    }
}

/// What a derivation may assume, and which dilemmas it takes apart.
#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub grants: &'a Grants,
    pub taken_apart: &'a BTreeSet<Dilemma>,
}

/// Derives these rules as if they were the whole system.
pub fn derive(
    system: &mut System,
    rules: &[usize],
    choices: Choices,
    used: &mut Used,
) -> Result<Derived, Underivable> {
    let mut defined = vec![false; system.symbols.len()];
    for &rule in rules {
        let head = system.store.symbol_spine(system.rules[rule].left);
        defined[head.ok_or(Underivable::Head { rule })?.0.index()] = true;
    }
    let conclusions = vec![Conclusions::default(); system.rules.len()];
    let mut derived = Derived { conclusions, ..Derived::default() };
    for &index in rules {
        let task = rule::Task { index, rule: &system.rules[index], choices, defined: &defined };
        rule::derive(&mut system.store, task, used, &mut derived)?;
    }
    Ok(derived)
}

/// The variables that a derivation adds to those of its rule.
struct Variables {
    first_local: u32,
    locals: Vec<TypeId>,
}

impl Variables {
    fn new_local(&mut self, store: &mut Store, ty: TypeId) -> (u32, TermId) {
        let local = self.locals.len() as u32;
        self.locals.push(ty);
        (local, store.add(Term::Variable(self.first_local + local, ty)))
    }

    fn local(&self, store: &Store, term: TermId) -> Option<u32> {
        let Term::Variable(number, _) = store.term(term) else { return None };
        number.checked_sub(self.first_local)
    }

    fn has_local(&self, store: &Store, term: TermId) -> bool {
        !self.locals.is_empty() && store.nodes(term).any(|node| self.local(store, node).is_some())
    }
}

/// Variables, numbered from `first`, that bring the term to a base type.
pub fn missing_arguments(store: &mut Store, term: TermId, first: u32) -> Vec<TermId> {
    let (types, _) = store.split_type(store.type_of(term));
    (first..).zip(types).map(|(number, ty)| store.add(Term::Variable(number, ty))).collect()
}
