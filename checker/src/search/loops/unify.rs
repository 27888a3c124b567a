//! Syntactic unification of a reduction's terms with a rule, whose patterns match modulo beta.

use super::rules::Rules;
use super::terms::{contract, lift_out};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId};

/// Whose variables a term has. This keeps the two sets apart without renaming.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    /// The reduction's. No bound variable may escape from their values.
    Reduction,
    /// The rule's. Their values may mention the binders above the redex.
    Rule,
}

pub type Owned = (TermId, Owner);

/// A substitution under construction. Its operations fail once they have used up its fuel.
pub struct Unifier<'a> {
    pub store: &'a mut Store,
    rules: &'a Rules<'a>,
    bindings: Vec<(Owned, Owned)>,
    /// The variables that have been resolved, with the result.
    resolved: Vec<(Owned, TermId)>,
    next_number: u32,
    fuel: u32,
    /// The visits to nodes of the whole search.
    work: &'a mut u64,
}

impl<'a> Unifier<'a> {
    pub fn new(store: &'a mut Store, rules: &'a Rules, fuel: u32, work: &'a mut u64) -> Self {
        let (bindings, resolved) = Default::default();
        Unifier { store, rules, bindings, resolved, next_number: 0, fuel, work }
    }

    pub fn value(&self, variable: Owned) -> Option<Owned> {
        self.bindings.iter().find(|binding| binding.0 == variable).map(|binding| binding.1)
    }

    fn burn(&mut self, amount: u32) -> Option<()> {
        self.fuel = self.fuel.checked_sub(amount)?;
        *self.work += u64::from(amount);
        Some(())
    }

    /// Unifies two terms that stand under `depth` binders of the redex.
    pub fn unify(&mut self, first: Owned, second: Owned, depth: u32) -> Option<()> {
        self.burn(1)?;
        let (first, second) = (self.look_up(first, depth), self.look_up(second, depth));
        if first == second {
            return Some(());
        }
        if self.store.type_of(first.0) != self.store.type_of(second.0) {
            return None;
        }
        match (self.store.term(first.0), self.store.term(second.0)) {
            (_, Term::Variable(..) | Term::Plug(..)) if second.1 == Owner::Rule => {
                self.bind(second, first, depth)
            }
            (Term::Variable(..) | Term::Plug(..), _) => self.bind(first, second, depth),
            (_, Term::Variable(..)) => self.bind(second, first, depth),
            (Term::Apply(f, a), Term::Apply(g, b)) => {
                self.unify((f, first.1), (g, second.1), depth)?;
                self.unify((a, first.1), (b, second.1), depth)
            }
            (Term::Lambda(_, a), Term::Lambda(_, b)) => {
                self.unify((a, first.1), (b, second.1), depth + 1)
            }
            _ => (first.0 == second.0).then_some(()),
        }
    }

    /// The variable of `F[..]`, and the bound variables in the brackets.
    fn unplug(&self, term: TermId) -> (TermId, Vec<TermId>) {
        let Term::Plug(pattern, argument) = self.store.term(term) else {
            return (term, Vec::new());
        };
        let (variable, mut arguments) = self.unplug(pattern);
        arguments.push(argument);
        (variable, arguments)
    }

    /// Replaces a variable or pattern by its value, until it has none.
    fn look_up(&mut self, (term, owner): Owned, depth: u32) -> Owned {
        if !matches!(self.store.term(term), Term::Variable(..) | Term::Plug(..)) {
            return (term, owner);
        }
        let (variable, arguments) = self.unplug(term);
        let Some((value, owner)) = self.value((variable, owner)) else { return (term, owner) };
        let value = self.store.shift(value, depth);
        let value = arguments.iter().fold(value, |f, &bound| contract(self.store, f, bound));
        self.look_up((value, owner), depth)
    }

    fn bind(&mut self, (pattern, owner): Owned, value: Owned, depth: u32) -> Option<()> {
        let (variable, arguments) = self.unplug(pattern);
        let escapes = owner == Owner::Reduction && self.store.loose(value.0) > 0;
        if escapes || !self.rules.respects_arity(self.store, value.0) {
            return None;
        }
        self.lacks(value, (variable, owner))?;
        let lifted = lift_out(self.store, value.0, depth, &arguments)?;
        self.bindings.push(((variable, owner), (lifted, value.1)));
        Some(())
    }

    /// The occurs check.
    fn lacks(&mut self, (term, owner): Owned, variable: Owned) -> Option<()> {
        self.burn(1)?;
        match self.store.term(term) {
            Term::Apply(f, a) | Term::Plug(f, a) => {
                self.lacks((f, owner), variable)?;
                self.lacks((a, owner), variable)
            }
            Term::Lambda(_, body) => self.lacks((body, owner), variable),
            Term::Variable(..) if (term, owner) == variable => None,
            Term::Variable(..) => match self.value((term, owner)) {
                Some(value) => self.lacks(value, variable),
                None => Some(()),
            },
            Term::Symbol(_) | Term::Bound(..) => Some(()),
        }
    }

    /// Applies the substitution. The variables that remain are numbered as they are met, in this
    /// call and the earlier ones, so that reductions that differ only in names become equal.
    pub fn resolve(&mut self, term: Owned) -> Option<TermId> {
        self.resolve_under(term, 0)
    }

    fn resolve_under(&mut self, (term, owner): Owned, depth: u32) -> Option<TermId> {
        self.burn(1)?;
        let old = self.store.term(term);
        let mut inside = |part, more| self.resolve_under((part, owner), depth + more);
        let new = match old {
            Term::Symbol(_) | Term::Bound(..) => old,
            Term::Apply(f, a) => Term::Apply(inside(f, 0)?, inside(a, 0)?),
            Term::Lambda(ty, body) => Term::Lambda(ty, inside(body, 1)?),
            Term::Plug(f, a) => {
                let (function, argument) = (inside(f, 0)?, inside(a, 0)?);
                let filled = contract(self.store, function, argument);
                return self.burn(self.store.size(filled)).map(|()| filled);
            }
            Term::Variable(..) => {
                let value = self.resolve_variable((term, owner))?;
                self.burn(self.store.size(value))?;
                return Some(self.store.shift(value, depth));
            }
        };
        Some(if new == old { term } else { self.store.add(new) })
    }

    fn resolve_variable(&mut self, variable: Owned) -> Option<TermId> {
        if let Some(&(_, known)) = self.resolved.iter().find(|entry| entry.0 == variable) {
            return Some(known);
        }
        let value = match self.value(variable) {
            Some(value) => self.resolve(value)?,
            None => {
                self.next_number += 1;
                let ty = self.store.type_of(variable.0);
                self.store.add(Term::Variable(self.next_number - 1, ty))
            }
        };
        self.resolved.push((variable, value));
        (variable.1 == Owner::Rule || self.store.loose(value) == 0).then_some(value)
    }
}
