//! The rules that a loop may use, indexed by their heads, and the cycles of their call graph.

use super::terms::head;
use crate::search::components::components;
use crate::system::{Store, System};
use idts_kernel::certificate::{Reduction, Rule, SymbolId, Term, TermId};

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
    /// The left sides of all the rules in `forward`.
    pub all: Vec<Entry>,
    /// The symbols with arguments that some left side asks for below its head.
    pub matched: Vec<SymbolId>,
    /// Whether matching is modulo beta, so that a start term is best kept beta-normal.
    pub has_patterns: bool,
    /// The component of each symbol in the call graph, and last that of applied variables.
    components: Vec<usize>,
}

impl<'a> Rules<'a> {
    pub fn new(system: &'a System) -> Rules<'a> {
        let store = &system.store;
        let has_patterns = system.has_patterns() || system.reduction == Reduction::ModuloBetaEta;
        let usable = || (0..).zip(&system.rules).filter(|(_, rule)| rule.conditions.is_empty());
        let is_reversible = |(_, rule): &(u32, &Rule)| {
            let is_base = |ty| store.split_type(ty).0.is_empty();
            !has_patterns || rule.variables.iter().all(|variable| is_base(variable.ty))
        };
        let reversible = usable().filter(is_reversible);
        let entry = |(rule, found): (u32, &Rule)| Entry {
            rule,
            side: found.left,
            arguments: head(store, found.left).1,
        };
        Rules {
            system,
            forward: ByHead::new(system, usable().map(|(index, rule)| (index, rule.left))),
            backward: ByHead::new(system, reversible.map(|(index, rule)| (index, rule.right))),
            all: usable().map(entry).collect(),
            matched: matched_symbols(system, usable().map(|(_, rule)| rule)),
            has_patterns,
            components: call_components(system, usable().map(|(_, rule)| rule)),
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
        let component = |term| self.components[node(self.system, store, term)];
        let has_step = match head(store, term) {
            _ if !self.forward.headless.is_empty() => true,
            (Term::Symbol(symbol), arguments) => {
                self.forward.of(symbol).iter().any(|entry| entry.arguments <= arguments)
            }
            (Term::Bound(..), _) => false,
            (_, arguments) => arguments > 0,
        };
        has_step && (component(start) == component(term) || !is_headed(store, term))
    }
}

fn is_headed(store: &Store, term: TermId) -> bool {
    matches!(head(store, term).0, Term::Symbol(_))
}

fn symbols(store: &Store, term: TermId) -> impl Iterator<Item = SymbolId> {
    store.nodes(term).filter_map(|node| match store.term(node) {
        Term::Symbol(symbol) => Some(symbol),
        _ => None,
    })
}

fn matched_symbols<'a>(system: &System, rules: impl Iterator<Item = &'a Rule>) -> Vec<SymbolId> {
    let store = &system.store;
    let mut found: Vec<_> = rules.flat_map(|rule| symbols(store, rule.left).skip(1)).collect();
    found.sort();
    found.dedup();
    found.retain(|&symbol| !store.split_type(system.symbol(symbol).ty).0.is_empty());
    found
}

/// The node of the call graph for the head of a term.
fn node(system: &System, store: &Store, term: TermId) -> usize {
    match head(store, term).0 {
        Term::Symbol(symbol) => symbol.index(),
        _ => system.symbols.len(),
    }
}

fn call_components<'a>(system: &System, rules: impl Iterator<Item = &'a Rule>) -> Vec<usize> {
    let (store, anything) = (&system.store, system.symbols.len());
    let mut numbers = vec![0; anything + 1];
    let mut edges: Vec<_> = (0..anything).map(|symbol| (anything, symbol)).collect();
    for rule in rules {
        let caller = node(system, store, rule.left);
        if caller == anything {
            // Such a rule may apply anywhere.
            return numbers;
        }
        edges.extend(symbols(store, rule.right).map(|symbol| (caller, symbol.index())));
        edges.extend(may_call_anything(store, rule).then_some((caller, anything)));
    }
    for (number, members) in components(anything + 1, edges).into_iter().enumerate() {
        members.into_iter().for_each(|member| numbers[member] = number);
    }
    numbers
}

/// Whether the right side may apply a function that it was given, or has a variable of its own.
fn may_call_anything(store: &Store, rule: &Rule) -> bool {
    let number = |node| match store.term(node) {
        Term::Variable(number, _) => Some(number),
        _ => None,
    };
    let last_on_the_left = store.nodes(rule.left).filter_map(number).max();
    store.sort_of(rule.left).is_none()
        || store.nodes(rule.right).any(|node| match store.term(node) {
            Term::Apply(function, _) => {
                matches!(store.term(function), Term::Variable(..) | Term::Bound(..))
            }
            Term::Plug(..) => true,
            _ => number(node) > last_on_the_left,
        })
}
