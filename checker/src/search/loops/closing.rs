//! Semi-unification: instantiating a reduction until its end is an instance of its start.

use super::narrowing::{Ends, Narrower};
use super::rules::Rules;
use super::terms::{contains, lift_out};
use super::unify::{Owned, Owner};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId};

/// Repairs can go on for ever when there is no solution.
const MOST_ROUNDS: usize = 6;

/// The reduction as a loop, with the value of each variable of its start in its end.
pub fn close(narrower: &mut Narrower, mut ends: Ends) -> Option<(Ends, Vec<(u32, TermId)>)> {
    if !ends.has_step {
        return None;
    }
    for _ in 0..MOST_ROUNDS {
        let Narrower { store, rules, .. } = narrower;
        let mut matcher = Matcher { store, rules, values: Vec::new(), repairs: Vec::new() };
        matcher.compare(ends.start, ends.end, 0)?;
        let Matcher { values, repairs, .. } = matcher;
        if repairs.is_empty() {
            return Some((ends, values));
        }
        (ends, _) = narrower.instantiate(ends, |unifier| {
            for (term, other) in repairs {
                unifier.unify((term, Owner::Reduction), other, 0)?;
            }
            Some(Vec::new())
        })?;
    }
    None
}

struct Matcher<'a> {
    store: &'a mut Store,
    rules: &'a Rules<'a>,
    values: Vec<(u32, TermId)>,
    /// Subterms of the end, each with a term that it must be unified with.
    repairs: Vec<(TermId, Owned)>,
}

impl Matcher<'_> {
    /// Fails if no instance of the reduction can make `term` an instance of `pattern`.
    fn compare(&mut self, pattern: TermId, term: TermId, depth: u32) -> Option<()> {
        if self.store.type_of(pattern) != self.store.type_of(term) {
            return None;
        }
        match (self.store.term(pattern), self.store.term(term)) {
            (Term::Variable(number, _), _) => self.assign(number, term, depth),
            // The value of the variable would have to be larger than itself.
            (_, Term::Variable(..)) if contains(self.store, pattern, term) => None,
            (_, Term::Variable(..)) => {
                // Under the other owner, the pattern is a copy with new variables.
                self.repairs.push((term, (pattern, Owner::Rule)));
                Some(())
            }
            (Term::Apply(f, a), Term::Apply(g, b)) => {
                self.compare(f, g, depth)?;
                self.compare(a, b, depth)
            }
            (Term::Lambda(_, a), Term::Lambda(_, b)) => self.compare(a, b, depth + 1),
            _ => (pattern == term).then_some(()),
        }
    }

    fn assign(&mut self, variable: u32, term: TermId, depth: u32) -> Option<()> {
        let value = lift_out(self.store, term, depth, &[])?;
        match self.values.iter().find(|known| known.0 == variable) {
            None => self.values.push((variable, value)),
            Some(&(_, known)) if known == value => {}
            Some(&(_, known)) => self.repairs.push((value, (known, Owner::Reduction))),
        }
        self.rules.respects_arity(self.store, value).then_some(())
    }
}
