//! A system's rules, indexed for rewriting, with a table of terms and a budget.

use crate::system::{Store, System};
use idts_kernel::certificate::{Reduction, StateId, SymbolId, Term, TermId};
use rustc_hash::FxHashMap;

/// Why rewriting ended before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Steps,
    Size,
    /// Few steps can take long, if each copies a large term or tries many matches.
    Work,
    /// This rule matched, but matching gives no value to this variable of it.
    ExtraVariable {
        rule: usize,
        variable: usize,
    },
    /// Whoever watched the steps wants no more.
    Interrupted,
}

/// Performs single steps. Only rules are walked by recursion, so other terms may have any depth.
///
/// A term may hold patterns `F[..]`. They are opaque, so that each step is also possible in every
/// instance of the term.
pub struct Rewriter<'a> {
    pub system: &'a System,
    /// It starts as a copy of the system's.
    pub store: Store,
    /// What is left of the budget, in nodes built and matches tried.
    pub work: u64,
    /// The most nodes that may be in use at once.
    pub(super) max_size: usize,
    by_head: Vec<Vec<usize>>,
    headless: Vec<usize>,
    pub(super) has_commutativity: bool,
    /// For each symbol, the states that it leads to, each with the states of the arguments.
    pub(super) transitions: Vec<Vec<(StateId, &'a [StateId])>>,
    pub(super) known: Known,
}

/// What has been worked out about the terms of the store.
#[derive(Default)]
pub(super) struct Known {
    pub normal: Vec<bool>,
    pub canonical: FxHashMap<TermId, TermId>,
    pub states: FxHashMap<TermId, Vec<StateId>>,
}

impl Known {
    pub fn is_normal(&self, term: TermId) -> bool {
        self.normal.get(term.index()) == Some(&true)
    }

    pub fn mark_normal(&mut self, term: TermId) {
        if self.normal.len() <= term.index() {
            self.normal.resize(term.index() + 1, false);
        }
        self.normal[term.index()] = true;
    }
}

impl<'a> Rewriter<'a> {
    /// `max_size` is on top of the system's own nodes.
    pub fn new(system: &'a System, work: u64, max_size: usize) -> Rewriter<'a> {
        let mut by_head = vec![Vec::new(); system.symbols.len()];
        let mut headless = Vec::new();
        for (index, rule) in system.rules.iter().enumerate() {
            match system.store.symbol_spine(rule.left) {
                Some((head, _)) => by_head[head.index()].push(index),
                None => headless.push(index),
            }
        }
        let mut transitions = vec![Vec::new(); system.symbols.len()];
        for (state, id) in system.states.iter().zip(0..) {
            for (symbol, arguments) in &state.transitions {
                transitions[symbol.index()].push((StateId(id), arguments.as_slice()));
            }
        }
        Rewriter {
            system,
            store: system.store.clone(),
            work,
            max_size: max_size + system.store.terms().len(),
            by_head,
            headless,
            has_commutativity: system.has_commutative_symbols(),
            transitions,
            known: Known::default(),
        }
    }

    pub fn rules_of(&self, head: SymbolId) -> &[usize] {
        &self.by_head[head.index()]
    }

    /// The rules whose left side has no symbol at its head.
    pub fn headless_rules(&self) -> &[usize] {
        &self.headless
    }

    pub fn is_modulo(&self) -> bool {
        self.system.reduction == Reduction::ModuloBetaEta
    }

    /// Whether the table has outgrown its limit.
    pub fn is_full(&self) -> bool {
        self.store.terms().len() > self.max_size
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work = self.work.checked_sub(work as u64).ok_or(Stop::Work)?;
        Ok(())
    }

    /// Builds a node. Modulo beta and eta, normal parts give a normal whole: a redex is contracted
    /// at once, by a recursion that is only as deep as its type.
    pub fn add(&mut self, node: Term) -> Result<TermId, Stop> {
        self.spend(1)?;
        // Half of the table is room for the nodes that await collection.
        if self.store.terms().len() > 2 * self.max_size {
            return Err(Stop::Size);
        }
        if self.is_modulo()
            && let Some(contractum) = self.beta(node)?
        {
            return Ok(contractum);
        }
        Ok(self.store.add(node))
    }

    /// The symbol at the head of a term, and its number of arguments.
    pub fn head(&self, mut term: TermId) -> Option<(SymbolId, u32)> {
        let mut arguments = 0;
        loop {
            match self.store.term(term) {
                Term::Apply(function, _) => (term, arguments) = (function, arguments + 1),
                Term::Symbol(symbol) => return Some((symbol, arguments)),
                _ => return None,
            }
        }
    }

    /// Whether this is a symbol short of its arity: a part of a term, but not itself one.
    pub fn is_partial(&self, term: TermId) -> bool {
        self.store.sort_of(term).is_none()
            && self.head(term).is_some_and(|(head, given)| given < self.system.symbol(head).arity)
    }

    /// The symbol and its two arguments, if this is an application of a commutative one.
    pub fn commuting(&self, term: TermId) -> Option<(TermId, [TermId; 2])> {
        if let Term::Apply(function, second) = self.store.term(term)
            && let Term::Apply(head, first) = self.store.term(function)
            && let Term::Symbol(symbol) = self.store.term(head)
            && self.system.symbol(symbol).commutative
        {
            return Some((head, [first, second]));
        }
        None
    }

    pub fn beta(&mut self, node: Term) -> Result<Option<TermId>, Stop> {
        let Term::Apply(function, argument) = node else { return Ok(None) };
        let Term::Lambda(_, body) = self.store.term(function) else { return Ok(None) };
        self.substitute(body, &[argument], 0).map(Some)
    }

    pub fn eta(&mut self, node: Term) -> Result<Option<TermId>, Stop> {
        if self.system.reduction == Reduction::BetaEta
            && let Term::Lambda(_, body) = node
            && let Term::Apply(function, argument) = self.store.term(body)
            && let Term::Bound(0, _) = self.store.term(argument)
            && !self.is_partial(function)
        {
            return self.abstract_over(function, 1, &[]);
        }
        Ok(None)
    }
}

/// The node with `change` applied to each of its parts.
pub fn map_parts(node: Term, mut change: impl FnMut(TermId) -> TermId) -> Term {
    match node {
        Term::Apply(function, argument) => Term::Apply(change(function), change(argument)),
        Term::Plug(function, argument) => Term::Plug(change(function), change(argument)),
        Term::Lambda(binder, body) => Term::Lambda(binder, change(body)),
        leaf => leaf,
    }
}

/// The parts of a node, from left to right.
pub fn parts(node: Term) -> impl DoubleEndedIterator<Item = TermId> {
    let parts = match node {
        Term::Apply(first, second) | Term::Plug(first, second) => [Some(first), Some(second)],
        Term::Lambda(_, body) => [Some(body), None],
        _ => [None, None],
    };
    parts.into_iter().flatten()
}
