//! The derivation of one rule. It follows the right side, and stops at what is accessible.

use super::access::Accessible;
use super::{Choices, Conclusions, Derived, Dilemma, Underivable, Variables, missing_arguments};
use crate::search::Call;
use crate::search::grants::{Strength, Used};
use crate::system::Store;
use idts_kernel::certificate::{Closure, Derivation, Rule, SymbolId, Term, TermId};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub index: usize,
    pub rule: &'a Rule,
    pub choices: Choices<'a>,
    pub defined: &'a [bool],
}

/// A closure step, or why there is none.
pub type Step = Result<u32, Underivable>;

pub struct Builder<'a> {
    pub store: &'a mut Store,
    pub task: Task<'a>,
    pub used: &'a mut Used,
    pub variables: Variables,
    pub accessible: Accessible,
    pub conclusions: Conclusions,
    /// The accessible terms whose instances cannot be built piece by piece.
    pub templates: Vec<TermId>,
    steps: Vec<Closure>,
    known: FxHashMap<TermId, u32>,
    calls: Vec<(u32, SymbolId)>,
    dilemmas: &'a mut Vec<Dilemma>,
}

pub fn derive(
    store: &mut Store,
    task: Task,
    used: &mut Used,
    all: &mut Derived,
) -> Result<(), Underivable> {
    let Task { index, rule, choices, .. } = task;
    let (caller, mut left) =
        store.symbol_spine(rule.left).ok_or(Underivable::Head { rule: index })?;
    let extra = missing_arguments(store, rule.left, rule.variables.len() as u32);
    left.extend(&extra);
    let mut goals = rule.evaluated();
    goals[0] = store.apply(rule.right, &extra);
    let first_local = (rule.variables.len() + extra.len()) as u32;
    let mut variables = Variables { first_local, locals: Vec::new() };
    let accessible = Accessible::new(store, choices.grants, &mut variables, &left);
    let mut builder = Builder {
        store,
        task,
        used,
        variables,
        accessible,
        conclusions: Conclusions { left, ..Conclusions::default() },
        templates: Vec::new(),
        steps: Vec::new(),
        known: FxHashMap::default(),
        calls: Vec::new(),
        dilemmas: &mut all.dilemmas,
    };
    builder.prepare(&goals)?;
    let goals = goals.into_iter().map(|goal| builder.derive(goal)).collect::<Result<_, _>>()?;

    let Builder {
        store,
        variables: Variables { locals, .. },
        accessible,
        conclusions,
        steps,
        calls,
        ..
    } = builder;
    for (step, callee) in calls {
        let term = conclusions.terms[step as usize];
        let (_, mut arguments) = store.spine(term);
        arguments.extend(missing_arguments(store, term, first_local + locals.len() as u32));
        let left = conclusions.left.clone();
        all.calls.push(Call { rule: index, step, caller, left, callee, arguments });
    }
    all.derivations.push(Derivation { locals, access: accessible.steps, closure: steps, goals });
    all.conclusions[index] = conclusions;
    Ok(())
}

impl Builder<'_> {
    fn prepare(&mut self, goals: &[TermId]) -> Result<(), Underivable> {
        let store = &*self.store;
        let nodes =
            || goals.iter().flat_map(|&goal| store.nodes(goal)).map(|node| store.term(node));
        let is_call =
            |node| matches!(node, Term::Symbol(symbol) if self.task.defined[symbol.index()]);
        let may_descend_under_binders = !self.variables.locals.is_empty() && nodes().any(is_call);
        match self.task.choices.grants.strength {
            Strength::Schema => {
                let number =
                    |node| if let Term::Variable(number, _) = node { Some(number) } else { None };
                for number in nodes().filter_map(number).collect::<Vec<_>>() {
                    self.access_variable(number)?;
                }
            }
            Strength::Stronger => self.templates = self.find_templates(),
        }
        // A descent under a binder needs some computable value for it, even if it is not used.
        if may_descend_under_binders {
            for (number, ty) in (self.variables.first_local..).zip(self.variables.locals.clone()) {
                let local = self.store.add(Term::Variable(number, ty));
                self.derive(local)?;
            }
        }
        Ok(())
    }

    fn access_variable(&mut self, number: u32) -> Step {
        let entry = self.accessible.find_variable(number);
        let entry = entry.ok_or(Underivable::Variable { rule: self.task.index, number })?;
        Ok(self.accessible.step(entry, self.used))
    }

    pub fn push(&mut self, step: Closure, conclusion: TermId) -> u32 {
        let number = self.steps.len() as u32;
        self.steps.push(step);
        self.conclusions.terms.push(conclusion);
        self.known.entry(conclusion).or_insert(number);
        number
    }

    pub fn derive(&mut self, term: TermId) -> Step {
        if let Some(&step) = self.known.get(&term) {
            return Ok(step);
        }
        if let Some(local) = self.variables.local(self.store, term) {
            return Ok(self.push(Closure::Variable { local }, term));
        }
        if let Some(entry) = self.accessible.find(term) {
            let of = self.accessible.step(entry, self.used);
            return Ok(self.push(Closure::Accessible { of }, term));
        }
        if let Some(shortcut) = self.shortcut(term) {
            return self.take_shortcut(term, shortcut);
        }
        let step = match self.store.term(term) {
            Term::Lambda(ty, body) => {
                let (local, variable) = self.variables.new_local(self.store, ty);
                let body = self.store.instantiate(body, variable);
                Closure::Abstract { local, body: self.derive(body)? }
            }
            Term::Apply(function, argument) if !self.is_call(term) => Closure::Apply {
                function: self.derive(function)?,
                argument: self.derive(argument)?,
            },
            _ => match self.store.plugged(term) {
                Some((number, arguments)) => {
                    let of = self.access_variable(number)?;
                    let arguments = arguments.into_iter().map(|argument| self.derive(argument));
                    Closure::Pattern { of, arguments: arguments.collect::<Result<_, _>>()? }
                }
                None => self.call(term)?,
            },
        };
        Ok(self.push(step, term))
    }

    /// Whether the term is headed by a symbol, with no part of its spine to be had for nothing.
    fn is_call(&self, mut term: TermId) -> bool {
        while let Term::Apply(function, _) = self.store.term(term) {
            if self.accessible.find(function).is_some() || self.shortcut(function).is_some() {
                return false;
            }
            term = function;
        }
        matches!(self.store.term(term), Term::Symbol(_))
    }

    fn call(&mut self, term: TermId) -> Result<Closure, Underivable> {
        let (symbol, terms) =
            self.store.symbol_spine(term).expect("other heads have their own steps");
        let arguments = terms.iter().map(|&term| self.derive(term)).collect::<Result<_, _>>()?;
        if self.task.defined[symbol.index()] {
            terms.into_iter().try_for_each(|argument| self.derive_applied(argument))?;
            self.calls.push((self.steps.len() as u32, symbol));
        }
        Ok(Closure::Call { symbol, arguments })
    }

    /// Derives each `v` of a call's argument `u v` that a descent to `u` would need.
    fn derive_applied(&mut self, mut term: TermId) -> Result<(), Underivable> {
        let (whole, mut applied) = (term, Vec::new());
        while let Term::Apply(function, argument) = self.store.term(term) {
            applied.push(argument);
            term = function;
            if self.accessible.find(function).is_none() {
                continue;
            }
            let is_free = |v| self.known.contains_key(v) || self.accessible.find(*v).is_some();
            let dilemma = (self.task.index, whole);
            if !applied.iter().all(is_free) && !self.task.choices.taken_apart.contains(&dilemma) {
                self.dilemmas.push(dilemma);
                break;
            }
            applied.drain(..).try_for_each(|argument| self.derive(argument).map(drop))?;
        }
        Ok(())
    }
}
