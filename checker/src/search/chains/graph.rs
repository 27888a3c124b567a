//! Which calls may follow which, and the groups that this splits a set of calls into.

use crate::search::closure::Derived;
use crate::search::components::components;
use crate::search::{Call, Deadline};
use crate::system::{Store, System};
use idts_kernel::certificate::{Group, Reduction, SymbolId, Term, TermId};
use rustc_hash::FxHashMap;

/// The most edges that are worth keeping: the kernel's limit on work allows no more.
const MOST_EDGES: usize = 1 << 23;

pub struct Graph {
    /// For each call, the rules that may rewrite it.
    successors: Vec<Vec<usize>>,
}

impl Graph {
    pub fn new(system: &System, derived: &Derived, deadline: Deadline) -> Option<Graph> {
        let index = RuleIndex::new(system);
        let mut estimate = Estimate::new(system, &index);
        let (mut successors, mut edges) = (Vec::new(), 0);
        for call in &derived.calls {
            let following: Vec<usize> = estimate.rules_for(call.callee, &call.arguments).collect();
            edges += following.len();
            if edges > MOST_EDGES || deadline.passed() {
                return None;
            }
            successors.push(following);
        }
        Some(Graph { successors })
    }

    /// The groups of a graph step on `set`, which holds indices into `calls`.
    pub fn split(&self, calls: &[Call], set: &[usize]) -> Vec<Group> {
        // A rule is a node between calls, which spares an edge for each pair of them.
        let mut nodes = FxHashMap::default();
        let mut edges = Vec::new();
        for (place, &call) in set.iter().enumerate() {
            let next = set.len() + nodes.len();
            edges.push((*nodes.entry(calls[call].rule).or_insert(next), place));
        }
        for (place, &call) in set.iter().enumerate() {
            edges.extend(
                self.successors[call].iter().filter_map(|rule| Some((place, *nodes.get(rule)?))),
            );
        }
        let group = |component: Vec<usize>| Group {
            recursive: component.len() > 1,
            calls: component
                .into_iter()
                .filter(|&node| node < set.len())
                .map(|node| node as u32)
                .collect(),
        };
        let groups = components(set.len() + nodes.len(), edges).into_iter().rev().map(group);
        groups.filter(|group| !group.calls.is_empty()).collect()
    }
}

/// The top of a term that no substitution or reduction changes.
#[derive(Clone, Copy, PartialEq)]
enum Cap {
    Unknown,
    Symbol(SymbolId),
    Lambda(TermId),
    Bound,
}

/// The rules of each symbol, with the arguments of their left sides.
pub struct RuleIndex {
    rules: Vec<Vec<(usize, Vec<TermId>)>>,
    /// Commutativity moves arguments about, so nothing is known of them.
    is_blind: bool,
}

impl RuleIndex {
    pub fn new(system: &System) -> RuleIndex {
        let mut rules = vec![Vec::new(); system.symbols.len()];
        for (index, rule) in system.rules.iter().enumerate() {
            if let Some((symbol, patterns)) = system.store.symbol_spine(rule.left) {
                rules[symbol.index()].push((index, patterns));
            }
        }
        RuleIndex { rules, is_blind: system.has_commutative_symbols() }
    }
}

/// Tells which rules may rewrite a term once its arguments have been instantiated and reduced.
pub struct Estimate<'a> {
    system: &'a System,
    index: &'a RuleIndex,
    caps: FxHashMap<TermId, Cap>,
}

impl<'a> Estimate<'a> {
    pub fn new(system: &'a System, index: &'a RuleIndex) -> Estimate<'a> {
        Estimate { system, index, caps: FxHashMap::default() }
    }

    pub fn rules_for(
        &mut self,
        symbol: SymbolId,
        arguments: &[TermId],
    ) -> impl Iterator<Item = usize> {
        arguments.iter().for_each(|&argument| self.learn(argument));
        let this = &*self;
        this.index.rules[symbol.index()].iter().filter_map(move |(rule, patterns)| {
            let mut met = FxHashMap::default();
            let mut pairs = patterns.iter().zip(arguments);
            pairs.all(|(&pattern, &term)| this.unifies(pattern, term, &mut met)).then_some(*rule)
        })
    }

    /// Works out the cap of a term and of the subterms that matter.
    fn learn(&mut self, term: TermId) {
        if self.caps.contains_key(&term) {
            return;
        }
        let (head, arguments) = self.store().spine(term);
        let cap = match self.store().term(head) {
            _ if self.index.is_blind => Cap::Unknown,
            Term::Symbol(symbol) if self.rules_for(symbol, &arguments).next().is_none() => {
                Cap::Symbol(symbol)
            }
            Term::Lambda(_, body)
                if head == term && self.system.reduction != Reduction::BetaEta =>
            {
                self.learn(body);
                Cap::Lambda(body)
            }
            Term::Bound(..) => Cap::Bound,
            _ => Cap::Unknown,
        };
        self.caps.insert(term, cap);
    }

    fn store(&self) -> &Store {
        &self.system.store
    }

    /// `met` has the first term with a known cap that each variable of the pattern has met.
    fn unifies(&self, pattern: TermId, term: TermId, met: &mut FxHashMap<TermId, TermId>) -> bool {
        let cap = self.caps[&term];
        if cap == Cap::Unknown {
            return true;
        }
        let (head, patterns) = self.store().spine(pattern);
        match (self.store().term(head), cap) {
            (Term::Variable(..), _) if head == pattern => {
                self.agree(*met.entry(head).or_insert(term), term)
            }
            (Term::Variable(..) | Term::Plug(..), _) | (Term::Bound(..), Cap::Bound) => true,
            (Term::Symbol(ours), Cap::Symbol(theirs)) if ours == theirs => patterns
                .into_iter()
                .zip(self.store().spine(term).1)
                .all(|(p, t)| self.unifies(p, t, met)),
            (Term::Lambda(_, inner), Cap::Lambda(body)) if head == pattern => {
                self.unifies(inner, body, met)
            }
            _ => false,
        }
    }

    fn agree(&self, first: TermId, second: TermId) -> bool {
        let arguments = |term| self.store().spine(term).1.into_iter();
        first == second
            || match (self.caps[&first], self.caps[&second]) {
                (Cap::Unknown, _) | (_, Cap::Unknown) | (Cap::Bound, Cap::Bound) => true,
                (Cap::Lambda(first), Cap::Lambda(second)) => self.agree(first, second),
                (Cap::Symbol(f), Cap::Symbol(g)) if f == g => {
                    arguments(first).zip(arguments(second)).all(|(a, b)| self.agree(a, b))
                }
                _ => false,
            }
    }
}
