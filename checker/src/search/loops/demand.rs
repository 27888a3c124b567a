//! The positions of a reduction's end at which a step is needed, as in lazy evaluation: before
//! a rule can apply at the top, or before the end can be an instance of the start.

use super::narrowing::Ends;
use super::rules::{ByHead, Rules};
use super::terms::{Position, follow, head};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId, Turn};

/// Whether each position of the end is needed, unless no recursive rule can ever apply at its
/// top. Adds what it took to `work`.
pub fn needed(store: &Store, rules: &Rules, ends: Ends, work: &mut u64) -> Option<Vec<bool>> {
    let size = store.size(ends.end) as usize;
    let is_rigid = match head(store, ends.end).0 {
        Term::Symbol(symbol) => !rules.system.symbol(symbol).commutative,
        _ => false,
    };
    if !is_rigid || !rules.forward.headless.is_empty() {
        return Some(vec![true; size]);
    }
    let mut demand =
        Demand { store, rules, needed: vec![false; size], seen: vec![false; size], work };
    demand.evaluate(ends.end, 0, &rules.recursive).then(|| {
        demand.approach(ends.end, 0, ends.start);
        demand.needed
    })
}

/// The subterms that the variables of one pattern have met.
type Met = Vec<(TermId, TermId, Position)>;

struct Demand<'a> {
    store: &'a Store,
    rules: &'a Rules<'a>,
    needed: Vec<bool>,
    /// The positions that have been evaluated.
    seen: Vec<bool>,
    work: &'a mut u64,
}

impl Demand<'_> {
    /// Marks the steps towards one of these rules at the top of a subterm. Tells if any may apply.
    fn evaluate(&mut self, term: TermId, at: Position, rules: &ByHead) -> bool {
        let (Term::Symbol(symbol), arguments) = head(self.store, term) else { return false };
        self.needed[at as usize..=(at + arguments) as usize].fill(true);
        let mut may_apply = false;
        for entry in rules.of(symbol) {
            let Some(extra) = arguments.checked_sub(entry.arguments) else { continue };
            let redex = follow(self.store, term, &vec![Turn::Function; extra as usize]);
            may_apply |= self.approach(redex, at + extra, entry.side);
        }
        may_apply
    }

    /// Marks the steps in the arguments of a subterm that bring it closer to a pattern, and tells
    /// if it may get there.
    fn approach(&mut self, term: TermId, at: Position, pattern: TermId) -> bool {
        let may_fit = self.arguments_may_fit(term, pattern);
        if may_fit {
            self.arguments(term, at, pattern, &mut Met::new());
        }
        may_fit
    }

    /// Whether the heads are equal, and no argument has a clash that steps cannot remove.
    fn arguments_may_fit(&mut self, term: TermId, pattern: TermId) -> bool {
        *self.work += 1;
        match (self.store.term(term), self.store.term(pattern)) {
            (Term::Apply(f, a), Term::Apply(g, b)) => {
                self.arguments_may_fit(f, g) && self.may_fit(a, b)
            }
            _ => term == pattern,
        }
    }

    fn may_fit(&mut self, term: TermId, pattern: TermId) -> bool {
        match (head(self.store, term).0, head(self.store, pattern).0) {
            (Term::Symbol(from), Term::Symbol(to)) if from != to => {
                self.rules.graph.may_become(from, to)
            }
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
                if !std::mem::replace(&mut self.seen[at as usize], true) {
                    self.evaluate(term, at, &self.rules.forward);
                }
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
