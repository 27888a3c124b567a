//! The positions of a reduction's end at which a step is needed, as in lazy evaluation: before
//! a rule can apply at the top, or before the end can be an instance of the start.

use super::narrowing::Ends;
use super::rules::Rules;
use super::terms::{Position, head};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId};

/// Whether each position of the end is needed, and the work of finding that out.
pub fn needed(store: &Store, rules: &Rules, ends: Ends) -> (Vec<bool>, u64) {
    let size = store.size(ends.end) as usize;
    if !rules.forward.headless.is_empty() {
        return (vec![true; size], 0);
    }
    let mut demand =
        Demand { store, rules, needed: vec![false; size], seen: vec![false; size], work: 0 };
    demand.evaluate(ends.end, 0);
    demand.approach(ends.end, 0, ends.start);
    (demand.needed, demand.work)
}

/// The subterms that the variables of one pattern have met.
type Met = Vec<(TermId, TermId, Position)>;

struct Demand<'a> {
    store: &'a Store,
    rules: &'a Rules<'a>,
    needed: Vec<bool>,
    /// The positions that have been evaluated.
    seen: Vec<bool>,
    work: u64,
}

impl Demand<'_> {
    /// Marks the steps that may change the head of a subterm.
    fn evaluate(&mut self, term: TermId, at: Position) {
        if std::mem::replace(&mut self.seen[at as usize], true) {
            return;
        }
        let (head, arguments) = head(self.store, term);
        self.needed[at as usize..=(at + arguments) as usize].fill(true);
        let Term::Symbol(symbol) = head else { return };
        for entry in self.rules.forward.of(symbol) {
            let Some(extra) = arguments.checked_sub(entry.arguments) else { continue };
            let redex = (0..extra).fold(term, |term, _| match self.store.term(term) {
                Term::Apply(function, _) => function,
                _ => unreachable!("the term has this many arguments"),
            });
            self.approach(redex, at + extra, entry.side);
        }
    }

    /// Marks the steps in the arguments of a subterm that bring it closer to a pattern.
    fn approach(&mut self, term: TermId, at: Position, pattern: TermId) {
        if self.arguments_may_fit(term, pattern) {
            self.arguments(term, at, pattern, &mut Met::new());
        }
    }

    /// Whether the heads are equal, and no argument has a clash that steps cannot remove.
    fn arguments_may_fit(&mut self, term: TermId, pattern: TermId) -> bool {
        self.work += 1;
        match (self.store.term(term), self.store.term(pattern)) {
            (Term::Apply(f, a), Term::Apply(g, b)) => {
                self.arguments_may_fit(f, g) && self.may_fit(a, b)
            }
            _ => term == pattern,
        }
    }

    fn may_fit(&mut self, term: TermId, pattern: TermId) -> bool {
        match (head(self.store, term).0, head(self.store, pattern).0) {
            (Term::Symbol(symbol), Term::Symbol(_)) => {
                !self.rules.forward.of(symbol).is_empty()
                    || self.rules.system.symbol(symbol).commutative
                    || self.arguments_may_fit(term, pattern)
            }
            _ => true,
        }
    }

    /// Goes from left to right, and fails at the first clash: what follows it can wait.
    fn arguments(
        &mut self,
        term: TermId,
        at: Position,
        pattern: TermId,
        met: &mut Met,
    ) -> Option<()> {
        match (self.store.term(term), self.store.term(pattern)) {
            (Term::Apply(f, a), Term::Apply(g, b)) => {
                self.arguments(f, at + 1, g, met)?;
                self.argument(a, at + 1 + self.store.size(f), b, met)
            }
            _ => (term == pattern).then_some(()),
        }
    }

    fn argument(
        &mut self,
        term: TermId,
        at: Position,
        pattern: TermId,
        met: &mut Met,
    ) -> Option<()> {
        match (head(self.store, term).0, head(self.store, pattern)) {
            (_, (Term::Variable(..), 0)) => match met.iter().find(|found| found.0 == pattern) {
                None => met.push((pattern, term, at)),
                Some(&(_, other, _)) if other == term => {}
                Some(&(_, other, other_at)) => {
                    self.everywhere(other, other_at);
                    self.everywhere(term, at);
                }
            },
            (Term::Symbol(_), (Term::Symbol(_), _)) => {
                self.evaluate(term, at);
                return self.arguments(term, at, pattern, met);
            }
            _ => self.everywhere(term, at),
        }
        Some(())
    }

    fn everywhere(&mut self, term: TermId, at: Position) {
        self.needed[at as usize..(at + self.store.size(term)) as usize].fill(true);
    }
}
