//! Abstractions to try for a variable that a reduction's end applies.

use super::narrowing::FRESH;
use super::rules::Rules;
use super::terms::{abstract_over, contains, parameters};
use crate::system::Store;
use idts_kernel::certificate::{SymbolId, Term, TermId, Type, TypeId};

/// The most terms to keep wherever choices multiply.
const MOST_CHOICES: usize = 24;

/// The most nodes around a function in the term that it is applied to in a self-application.
const LARGEST_HOLDER: u32 = 32;

/// Builds the bodies of abstractions for `F`, given a subterm `F t1 ... tn`.
pub struct Guesser<'a> {
    store: &'a mut Store,
    rules: &'a Rules<'a>,
    variable: TermId,
    arguments: Vec<TermId>,
    /// The bound variable that stands for each argument.
    parameters: Vec<TermId>,
    result: TypeId,
    next_number: u32,
}

impl<'a> Guesser<'a> {
    pub fn new(store: &'a mut Store, rules: &'a Rules, call: TermId) -> Guesser<'a> {
        let (variable, arguments) = store.spine(call);
        let types: Vec<_> = arguments.iter().map(|&argument| store.type_of(argument)).collect();
        let (parameters, result) = (parameters(store, &types), store.type_of(call));
        Guesser { store, rules, variable, arguments, parameters, result, next_number: FRESH }
    }

    /// Values that make the subterm into something that a rule can match: a constant function,
    /// projections, and symbols.
    pub fn for_matching(mut self) -> Vec<TermId> {
        let mut bodies = vec![self.fresh(self.result)];
        for parameter in self.parameters.clone() {
            bodies.extend(self.applications(parameter));
        }
        for &symbol in &self.rules.matched {
            let head = self.symbol(symbol);
            let mut found = self.applications(head);
            // Without a parameter it is an instance of the constant function.
            found.retain(|&body| self.store.loose(body) > 0);
            bodies.extend(found);
        }
        self.finish(bodies)
    }

    /// Values that make the subterm call `start` again, at once or through a self-application.
    pub fn for_calling(mut self, start: TermId) -> Vec<TermId> {
        let mut calls = self.generalisations(start, 0);
        for (argument, parameter) in self.pairs() {
            calls.extend(self.self_applications(start, argument, parameter));
        }
        let bodies = calls.into_iter().filter_map(|call| self.wrap(call)).collect();
        self.finish(bodies)
    }

    fn finish(self, mut bodies: Vec<TermId>) -> Vec<TermId> {
        bodies.retain(|&body| self.rules.respects_arity(self.store, body));
        bodies.into_iter().map(|body| abstract_over(self.store, &self.parameters, body)).collect()
    }

    fn pairs(&self) -> Vec<(TermId, TermId)> {
        self.arguments.iter().copied().zip(self.parameters.iter().copied()).collect()
    }

    fn fresh(&mut self, ty: TypeId) -> TermId {
        self.next_number += 1;
        self.store.add(Term::Variable(self.next_number, ty))
    }

    fn symbol(&mut self, symbol: SymbolId) -> TermId {
        self.store.symbol(symbol, self.rules.system.symbol(symbol).ty)
    }

    /// `head` applied to parameters and new variables, up to the type of the result.
    fn applications(&mut self, head: TermId) -> Vec<TermId> {
        self.applications_to(head, &self.parameters.clone())
    }

    fn applications_to(&mut self, head: TermId, offered: &[TermId]) -> Vec<TermId> {
        let (mut terms, mut ty) = (vec![head], self.store.type_of(head));
        if self.store.split_type(ty).1 != self.store.split_type(self.result).1 {
            return Vec::new();
        }
        while ty != self.result {
            let Type::Arrow(input, output) = self.store.ty(ty) else { return Vec::new() };
            let mut choices = offered.to_vec();
            choices.retain(|&choice| self.store.type_of(choice) == input);
            choices.push(self.fresh(input));
            (terms, ty) = (self.product(&terms, &choices), output);
        }
        terms
    }

    fn product(&mut self, functions: &[TermId], arguments: &[TermId]) -> Vec<TermId> {
        let pairs = functions.iter().flat_map(|&f| arguments.iter().map(move |&a| (f, a)));
        pairs.take(MOST_CHOICES).map(|(f, a)| self.store.add(Term::Apply(f, a))).collect()
    }

    /// The ways to put parameters for subterms so that the variable no longer occurs.
    fn generalisations(&mut self, term: TermId, binders: u32) -> Vec<TermId> {
        let mut found = match self.store.term(term) {
            _ if term == self.variable => Vec::new(),
            Term::Apply(function, argument) => {
                let functions = self.generalisations(function, binders);
                let arguments = self.generalisations(argument, binders);
                self.product(&functions, &arguments)
            }
            Term::Lambda(ty, body) => {
                let bodies = self.generalisations(body, binders + 1);
                bodies.into_iter().map(|body| self.store.add(Term::Lambda(ty, body))).collect()
            }
            _ => vec![term],
        };
        let is_variable = matches!(self.store.term(term), Term::Variable(..));
        let holds_variable = found.iter().all(|&choice| choice != term);
        for (argument, parameter) in self.pairs() {
            let parameter = self.store.shift(parameter, binders);
            if term == argument {
                found.insert(0, parameter);
            } else if is_variable {
                found.extend(self.constant_function(self.store.type_of(term), parameter));
            } else if holds_variable && self.store.type_of(term) == self.store.type_of(parameter) {
                found.push(parameter);
            }
        }
        found
    }

    /// `value` under as many binders as give it the type `ty`.
    fn constant_function(&mut self, ty: TypeId, value: TermId) -> Option<TermId> {
        if ty == self.store.type_of(value) {
            return Some(value);
        }
        let Type::Arrow(input, output) = self.store.ty(ty) else { return None };
        let value = self.store.shift(value, 1);
        let body = self.constant_function(output, value)?;
        Some(self.store.add(Term::Lambda(input, body)))
    }

    /// `x (c x)`, for each subterm `c t` of the start that holds the argument `t`.
    fn self_applications(
        &mut self,
        start: TermId,
        argument: TermId,
        parameter: TermId,
    ) -> Vec<TermId> {
        let store = &mut *self.store;
        let Type::Arrow(input, _) = store.ty(store.type_of(argument)) else { return Vec::new() };
        let is_holder = |&node: &TermId| {
            store.type_of(node) == input
                && store.size(node) <= store.size(argument) + LARGEST_HOLDER
                && store.loose(node) == 0
                && self.rules.respects_arity(store, node)
                && contains(store, node, argument)
                && !contains(store, node, self.variable)
        };
        let holders: Vec<_> = store.nodes(start).filter(is_holder).take(MOST_CHOICES).collect();
        let apply = |holder| {
            let holder = store.rebuild(holder, 0, &mut |store, node, binders| {
                (node == argument).then(|| store.shift(parameter, binders))
            });
            store.add(Term::Apply(parameter, holder))
        };
        holders.into_iter().map(apply).collect()
    }

    /// A term of the result's type that contains `call`.
    fn wrap(&mut self, call: TermId) -> Option<TermId> {
        if self.store.type_of(call) == self.result {
            return Some(call);
        }
        if !self.arguments.is_empty() {
            let ty = self.store.arrows(&[self.store.type_of(call)], self.result);
            let wrapper = self.fresh(ty);
            return Some(self.store.add(Term::Apply(wrapper, call)));
        }
        // A first-order file has no function variables, so its loops must do without them.
        (0..self.rules.system.symbols.len() as u32).find_map(|symbol| {
            let head = self.symbol(SymbolId(symbol));
            let terms = self.applications_to(head, &[call]);
            terms.into_iter().find(|&term| contains(self.store, term, call))
        })
    }
}
