//! Derivations in the stronger closure: instances of accessible terms, and continuations.

use super::rule::{Builder, Step};
use crate::search::align::align;
use crate::search::grants::{Grant, Strength};
use idts_kernel::certificate::{Closure, Stronger, Term, TermId, Type, TypeId};
use std::collections::BTreeMap;

pub enum Shortcut {
    /// The term is an accessible one with these values for its locals.
    Instance { template: TermId, values: BTreeMap<TermId, TermId> },
    /// The term is a continuation of the left side, applied to a function.
    Feed { continuation: Continuation, function: TermId },
}

pub struct Continuation {
    term: TermId,
    argument: u32,
    position: u32,
    grant: Grant,
    /// The type of what it asks about, which is also that of its holder.
    asked: TypeId,
}

impl Builder<'_> {
    /// The accessible terms that have locals, and a variable that is not accessible itself.
    pub fn find_templates(&self) -> Vec<TermId> {
        let store = &*self.store;
        let is_hidden = |node| match store.term(node) {
            Term::Variable(number, _) => {
                number < self.variables.first_local
                    && self.accessible.find_variable(number).is_none()
            }
            _ => false,
        };
        let is_template = |&term: &TermId| {
            self.variables.has_local(store, term) && store.nodes(term).any(is_hidden)
        };
        self.accessible.terms().filter(is_template).collect()
    }

    pub fn shortcut(&self, term: TermId) -> Option<Shortcut> {
        if self.task.choices.grants.strength == Strength::Schema {
            return None;
        }
        self.feed(term)
            .or_else(|| self.templates.iter().find_map(|&template| self.instance(template, term)))
    }

    fn instance(&self, template: TermId, term: TermId) -> Option<Shortcut> {
        let store = &*self.store;
        let mut values = BTreeMap::new();
        let matches = align(store, (template, term), 0, &mut |pattern, value, _| {
            self.variables.local(store, pattern)?;
            Some(store.loose(value) == 0 && *values.entry(pattern).or_insert(value) == value)
        });
        matches.then_some(Shortcut::Instance { template, values })
    }

    fn feed(&self, term: TermId) -> Option<Shortcut> {
        let store = &*self.store;
        let (Term::Apply(head, function) | Term::Plug(head, function)) = store.term(term) else {
            return None;
        };
        let Type::Arrow(asked, _) = store.ty(store.type_of(function)) else { return None };
        let is_head = |held: TermId| match store.term(held) {
            Term::Lambda(_, body) => match (store.term(body), store.term(term)) {
                (Term::Apply(f, x), Term::Apply(..)) | (Term::Plug(f, x), Term::Plug(..)) => {
                    f == head && matches!(store.term(x), Term::Bound(0, _))
                }
                _ => false,
            },
            _ => held == head,
        };
        let holders = (0..).zip(&self.conclusions.left);
        holders.filter(|&(_, &holder)| store.type_of(holder) == asked).find_map(
            |(argument, &holder)| {
                let (symbol, held) =
                    store.sort_of(holder).and_then(|_| store.symbol_spine(holder))?;
                let (position, term) = (0..).zip(held).find(|&(_, held)| is_head(held))?;
                let grant = self.task.choices.grants.argument(symbol, position)?;
                let continuation = Continuation { term, argument, position, grant, asked };
                Some(Shortcut::Feed { continuation, function })
            },
        )
    }

    pub fn take_shortcut(&mut self, term: TermId, shortcut: Shortcut) -> Step {
        match shortcut {
            Shortcut::Instance { template, values } => self.instantiate(template, &values),
            Shortcut::Feed { continuation, function } => {
                let fed = self.feed_continuation(&continuation, function)?;
                let is_done = self.conclusions.terms[fed as usize] == term;
                Ok(if is_done {
                    fed
                } else {
                    self.push(Closure::Stronger(Stronger::Reduce { redex: fed }), term)
                })
            }
        }
    }

    /// Abstracts the locals, applies the result to their values, and reduces.
    fn instantiate(&mut self, template: TermId, values: &BTreeMap<TermId, TermId>) -> Step {
        let (mut step, mut term) = (self.derive(template)?, template);
        for &variable in values.keys().rev() {
            let local = self.variables.local(self.store, variable).expect("only locals get values");
            let ty = self.store.type_of(variable);
            let body = self.store.rebuild(term, 0, &mut |store, node, binders| {
                (node == variable).then(|| store.add(Term::Bound(binders, ty)))
            });
            term = self.store.add(Term::Lambda(ty, body));
            step = self.push(Closure::Abstract { local, body: step }, term);
        }
        for &value in values.values() {
            let Term::Lambda(_, body) = self.store.term(term) else {
                unreachable!("abstracted above")
            };
            let application = Closure::Apply { function: step, argument: self.derive(value)? };
            let redex = self.store.add(Term::Apply(term, value));
            let redex = self.push(application, redex);
            term = self.store.instantiate(body, value);
            step = self.push(Closure::Stronger(Stronger::Reduce { redex }), term);
        }
        Ok(step)
    }

    fn feed_continuation(&mut self, continuation: &Continuation, function: TermId) -> Step {
        let &Continuation { term, argument, position, grant, asked } = continuation;
        self.used.insert(grant);
        // The local is declared only to reserve a number: the step makes a variable of its own.
        let (_, smaller) = self.variables.new_local(self.store, asked);
        let variable =
            self.push(Closure::Stronger(Stronger::Smaller { argument, position }), smaller);
        self.conclusions.smaller.push((variable, self.conclusions.left[argument as usize]));
        let (body, contracted) = match self.store.term(function) {
            Term::Lambda(_, body) => (self.store.instantiate(body, smaller), false),
            _ => (self.store.add(Term::Apply(function, smaller)), true),
        };
        let step = Stronger::Feed { variable, body: self.derive(body)?, contracted };
        let fed = self.store.add(Term::Apply(term, function));
        Ok(self.push(Closure::Stronger(step), fed))
    }
}
