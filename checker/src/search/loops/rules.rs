//! The rules that a loop may use, indexed by their heads.

use super::graph::Graph;
use super::terms::{head, symbols};
use crate::system::{Store, System};
use idts_kernel::certificate::{Reduction, Rule, SymbolId, Term, TermId, Type, Variable};

/// A rule without conditions.
#[derive(Clone, Copy)]
pub struct Entry {
    /// Its place in the system.
    pub rule: u32,
    /// The side by which it is indexed.
    pub side: TermId,
    /// The number of arguments at the top of that side.
    pub arguments: u32,
}

/// Rules by the symbol at the head of one side.
pub struct ByHead {
    headed: Vec<Vec<Entry>>,
    pub headless: Vec<Entry>,
}

impl ByHead {
    fn new(system: &System, sides: impl Iterator<Item = (u32, TermId)>) -> ByHead {
        let mut index =
            ByHead { headed: vec![Vec::new(); system.symbols.len()], headless: Vec::new() };
        for (rule, side) in sides {
            let (head, arguments) = head(&system.store, side);
            match head {
                Term::Symbol(symbol) => &mut index.headed[symbol.index()],
                _ => &mut index.headless,
            }
            .push(Entry { rule, side, arguments });
        }
        index
    }

    pub fn of(&self, symbol: SymbolId) -> &[Entry] {
        &self.headed[symbol.index()]
    }

    pub fn all(&self) -> impl Iterator<Item = &Entry> {
        self.headed.iter().flatten().chain(&self.headless)
    }

    /// The rules whose side may unify with a term that is no variable.
    pub fn candidates(&self, store: &Store, term: TermId) -> impl Iterator<Item = &Entry> {
        let (headed, arguments) = match head(store, term) {
            (Term::Symbol(symbol), arguments) => (self.of(symbol), arguments),
            (_, arguments) => (&[][..], arguments),
        };
        let headed = headed.iter().filter(move |entry| entry.arguments == arguments);
        let fits = move |entry: &&Entry| store.type_of(entry.side) == store.type_of(term);
        headed.chain(self.headless.iter().filter(fits))
    }
}

pub struct Rules<'a> {
    pub system: &'a System,
    pub forward: ByHead,
    pub backward: ByHead,
    /// The rules of `forward` that lie on a cycle of the call graph.
    pub recursive: ByHead,
    /// The symbols with arguments that some left side asks for below its head.
    pub matched: Vec<SymbolId>,
    /// Whether matching is modulo beta, so that a start term is best kept beta-normal.
    pub has_patterns: bool,
    pub graph: Graph,
}

impl<'a> Rules<'a> {
    pub fn new(system: &'a System) -> Rules<'a> {
        let has_patterns = system.has_patterns() || system.reduction == Reduction::ModuloBetaEta;
        let usable = || (0..).zip(&system.rules).filter(|(_, rule)| rule.conditions.is_empty());
        let rules: Vec<&Rule> = usable().map(|(_, rule)| rule).collect();
        let graph = Graph::new(system, &rules);
        let is_base = |variable: &Variable| matches!(system.store.ty(variable.ty), Type::Sort(_));
        let reversible =
            usable().filter(|(_, rule)| !has_patterns || rule.variables.iter().all(is_base));
        let recursive = usable().filter(|(_, rule)| graph.is_recursive(&system.store, rule));
        Rules {
            system,
            forward: ByHead::new(system, usable().map(|(index, rule)| (index, rule.left))),
            backward: ByHead::new(system, reversible.map(|(index, rule)| (index, rule.right))),
            recursive: ByHead::new(system, recursive.map(|(index, rule)| (index, rule.left))),
            matched: matched_symbols(system, &rules),
            has_patterns,
            graph,
        }
    }

    pub fn is_modulo(&self) -> bool {
        self.system.reduction == Reduction::ModuloBetaEta
    }

    /// Whether the symbol at the head, if there is one, has its arity in arguments.
    pub fn respects_arity(&self, store: &Store, term: TermId) -> bool {
        match head(store, term) {
            (Term::Symbol(symbol), arguments) => arguments >= self.system.symbol(symbol).arity,
            _ => true,
        }
    }

    /// Whether a term that `start` has led to may lead back to it.
    pub fn may_return(&self, store: &Store, start: TermId, term: TermId) -> bool {
        match head(store, term) {
            _ if !self.forward.headless.is_empty() => true,
            (Term::Symbol(symbol), arguments) => {
                self.graph.share_a_cycle(store, start, term)
                    && self.recursive.of(symbol).iter().any(|entry| entry.arguments <= arguments)
            }
            (Term::Bound(..), _) => false,
            (_, arguments) => arguments > 0,
        }
    }
}

fn matched_symbols(system: &System, rules: &[&Rule]) -> Vec<SymbolId> {
    let store = &system.store;
    let below_head = |rule: &&Rule| symbols(store, rule.left).skip(1);
    let mut found: Vec<_> = rules.iter().flat_map(below_head).collect();
    found.sort();
    found.dedup();
    found.retain(|&symbol| matches!(store.ty(system.symbol(symbol).ty), Type::Arrow(..)));
    found
}
