//! What the symbols of the rules tell about where a reduction can go.

use super::terms::{head, symbols};
use crate::search::components::components;
use crate::system::{Store, System};
use idts_kernel::certificate::{Rule, SymbolId, Term, TermId};

/// A set of symbols, with one bit for each. Symbols share bits, so it may seem to hold more.
type Heads = u128;

/// Its nodes are the symbols, and one more that stands for any term.
pub struct Graph {
    /// The component of each node in the call graph.
    cycles: Vec<usize>,
    /// The heads that a term with this node at its head may get.
    heads: Vec<Heads>,
    anything: usize,
}

impl Graph {
    pub fn new(system: &System, rules: &[&Rule]) -> Graph {
        let (store, anything) = (&system.store, system.symbols.len());
        let (cycles, heads) = (vec![0; anything + 1], vec![Heads::MAX; anything + 1]);
        let mut graph = Graph { cycles, heads, anything };
        // A rule without a symbol at its head may apply anywhere.
        if rules.iter().all(|rule| graph.node(store, rule.left) != anything) {
            graph.find_cycles(store, rules);
            graph.find_heads(store, rules);
        }
        graph
    }

    fn node(&self, store: &Store, term: TermId) -> usize {
        match head(store, term).0 {
            Term::Symbol(symbol) => symbol.index(),
            _ => self.anything,
        }
    }

    fn callees(&self, store: &Store, rule: &Rule) -> impl Iterator<Item = usize> {
        let anything = may_call_anything(store, rule).then_some(self.anything);
        symbols(store, rule.right).map(SymbolId::index).chain(anything)
    }

    fn find_cycles(&mut self, store: &Store, rules: &[&Rule]) {
        let mut edges: Vec<_> = (0..self.anything).map(|symbol| (self.anything, symbol)).collect();
        for rule in rules {
            let caller = self.node(store, rule.left);
            edges.extend(self.callees(store, rule).map(|callee| (caller, callee)));
        }
        for (number, members) in components(self.anything + 1, edges).into_iter().enumerate() {
            members.into_iter().for_each(|member| self.cycles[member] = number);
        }
    }

    fn find_heads(&mut self, store: &Store, rules: &[&Rule]) {
        let mut next = vec![Vec::new(); self.anything + 1];
        for rule in rules {
            next[self.node(store, rule.left)].push(self.node(store, rule.right));
        }
        let edges = (0..).zip(&next).flat_map(|(from, all)| all.iter().map(move |&to| (from, to)));
        (0..self.anything).for_each(|symbol| self.heads[symbol] = bit(symbol));
        for members in components(self.anything + 1, edges) {
            let reached = members.iter().chain(members.iter().flat_map(|&member| &next[member]));
            let heads = reached.fold(0, |heads, &node| heads | self.heads[node]);
            members.into_iter().for_each(|member| self.heads[member] = heads);
        }
    }

    pub fn is_recursive(&self, store: &Store, rule: &Rule) -> bool {
        let caller = self.node(store, rule.left);
        caller == self.anything
            || self.callees(store, rule).any(|callee| self.cycles[callee] == self.cycles[caller])
    }

    pub fn share_a_cycle(&self, store: &Store, first: TermId, second: TermId) -> bool {
        self.cycles[self.node(store, first)] == self.cycles[self.node(store, second)]
    }

    /// Whether steps may turn a term headed by one symbol into a term headed by another.
    pub fn may_become(&self, from: SymbolId, to: SymbolId) -> bool {
        self.heads[from.index()] & bit(to.index()) != 0
    }
}

fn bit(symbol: usize) -> Heads {
    1 << (symbol % Heads::BITS as usize)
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
