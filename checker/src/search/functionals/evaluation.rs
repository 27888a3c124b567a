//! What a term denotes. Evaluation fails on anything that the kernel has no meaning for.

use super::polynomial::Atom;
use super::{Algebra, Form, Polynomial, Semiring};
use crate::system::System;
use idts_kernel::certificate::{Aspect, Functional, Ranking, SortId, SymbolId, Term, TermId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The most nested evaluations: within the kernel's limit.
const MOST_DEPTH: u32 = 16_000;

/// What the symbols denote. One that has no form denotes 0.
pub struct Meanings<N> {
    pub forms: BTreeMap<(Aspect, SymbolId), Form<N>>,
    /// The sorts whose terms all have size 0.
    pub flat: Vec<SortId>,
    /// If there is one, applications add their arguments, and beyond an arity this as well.
    pub surcharge: Option<N>,
}

impl Meanings<u64> {
    pub fn of_removal(functionals: &[Functional], surcharge: u32) -> Meanings<u64> {
        let forms = keyed(Aspect::Size, functionals).collect();
        Meanings { forms, flat: Vec::new(), surcharge: Some(surcharge.into()) }
    }

    pub fn of_ranking(ranking: &Ranking) -> Meanings<u64> {
        let forms = keyed(Aspect::Size, &ranking.sizes).chain(keyed(Aspect::Rank, &ranking.ranks));
        Meanings { forms: forms.collect(), flat: ranking.flat.clone(), surcharge: None }
    }
}

fn keyed(
    aspect: Aspect,
    all: &[Functional],
) -> impl Iterator<Item = ((Aspect, SymbolId), Form<u64>)> {
    all.iter().map(move |functional| ((aspect, functional.symbol), functional.into()))
}

#[derive(Clone)]
enum Value<N> {
    Number(Polynomial<N>),
    Function(TermId, Scope<N>),
}

/// The values of the bound variables, innermost last.
type Scope<N> = Rc<[Value<N>]>;

fn bind<N: Clone>(scope: &Scope<N>, value: Value<N>) -> Scope<N> {
    scope.iter().cloned().chain([value]).collect()
}

pub struct Evaluator<'a, S: Semiring> {
    pub algebra: Algebra<S>,
    system: &'a System,
    meanings: &'a Meanings<S::Number>,
    /// The variables from this number on denote 0.
    unknowns: u32,
    sizes: FxHashMap<TermId, Polynomial<S::Number>>,
    depth: u32,
}

type Denoted<S> = Option<Polynomial<<S as Semiring>::Number>>;

impl<'a, S: Semiring> Evaluator<'a, S> {
    pub fn new(system: &'a System, meanings: &'a Meanings<S::Number>, algebra: Algebra<S>) -> Self {
        let sizes = FxHashMap::default();
        Evaluator { algebra, system, meanings, unknowns: u32::MAX, sizes, depth: 0 }
    }

    /// From now on, variables of this number or above denote 0.
    pub fn limit_unknowns(&mut self, count: u32) {
        self.unknowns = count;
        self.sizes.clear();
    }

    /// A term in which no bound variable escapes, at further arguments that add nothing.
    pub fn denote(&mut self, term: TermId, extra: &[TermId], aspect: Aspect) -> Denoted<S> {
        let scope = Scope::default();
        let extra = extra.iter().map(|&it| self.value(it, &scope)).collect::<Option<Vec<_>>>()?;
        self.term(term, &scope, &extra, aspect)
    }

    fn value(&mut self, term: TermId, scope: &Scope<S::Number>) -> Option<Value<S::Number>> {
        let store = &self.system.store;
        if store.sort_of(term).is_none() {
            return Some(Value::Function(term, scope.clone()));
        }
        if let Some(known) = self.sizes.get(&term) {
            return Some(Value::Number(known.clone()));
        }
        let size = self.term(term, scope, &[], Aspect::Size)?;
        if store.loose(term) == 0 {
            self.sizes.insert(term, size.clone());
        }
        Some(Value::Number(size))
    }

    fn nested<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        (self.depth < MOST_DEPTH).then_some(())?;
        self.depth += 1;
        let result = evaluate(self);
        self.depth -= 1;
        result
    }

    fn term(
        &mut self,
        term: TermId,
        scope: &Scope<S::Number>,
        extra: &[Value<S::Number>],
        aspect: Aspect,
    ) -> Denoted<S> {
        let store = &self.system.store;
        self.algebra.spend(1 + scope.len())?;
        let sort = store.split_type(store.type_of(term)).1;
        if aspect == Aspect::Size && self.meanings.flat.contains(&sort) {
            return self.algebra.zero();
        }
        let (head, applied) = store.spine(term);
        let plugged = store.plugged(head).map(|(_, arguments)| arguments).unwrap_or_default();
        let mut values = Vec::new();
        for &argument in plugged.iter().chain(&applied) {
            values.push(self.nested(|this| this.value(argument, scope))?);
        }
        let mut parts = self.application_costs(head, &values[plugged.len()..])?;
        values.extend_from_slice(extra);
        parts.push(self.nested(|this| this.head(head, scope, &values, aspect))?);
        self.algebra.sum(&parts)
    }

    fn application_costs(
        &mut self,
        head: TermId,
        applied: &[Value<S::Number>],
    ) -> Option<Vec<Polynomial<S::Number>>> {
        let Some(surcharge) = &self.meanings.surcharge else { return Some(Vec::new()) };
        let arity = match self.system.store.term(head) {
            Term::Symbol(symbol) => self.system.symbol(symbol).arity as usize,
            _ => 0,
        };
        let mut costs = Vec::new();
        for (position, value) in applied.iter().enumerate() {
            if let Value::Number(number) = value {
                costs.push(number.clone());
            }
            if position >= arity {
                costs.push(self.algebra.number(surcharge.clone())?);
            }
        }
        Some(costs)
    }

    fn head(
        &mut self,
        head: TermId,
        scope: &Scope<S::Number>,
        values: &[Value<S::Number>],
        aspect: Aspect,
    ) -> Denoted<S> {
        match self.system.store.term(head) {
            Term::Symbol(symbol) => match self.meanings.forms.get(&(aspect, symbol)) {
                Some(form) => self.form(form, values),
                None => self.algebra.zero(),
            },
            Term::Bound(index, _) => {
                self.call(&scope[scope.len() - 1 - index as usize], values, aspect)
            }
            Term::Lambda(_, body) => self.abstraction(body, scope, values, aspect),
            _ => self.variable(self.system.store.plugged(head)?.0, values, aspect),
        }
    }

    fn variable(
        &mut self,
        variable: u32,
        values: &[Value<S::Number>],
        aspect: Aspect,
    ) -> Denoted<S> {
        if variable >= self.unknowns {
            return self.algebra.zero();
        }
        let number = |value: &Value<_>| match value {
            Value::Number(number) => Some(number.clone()),
            Value::Function(..) => None,
        };
        let arguments = values.iter().map(number).collect::<Option<_>>()?;
        self.algebra.atom(Atom { variable, aspect, arguments })
    }

    fn call(
        &mut self,
        value: &Value<S::Number>,
        inputs: &[Value<S::Number>],
        aspect: Aspect,
    ) -> Denoted<S> {
        match value {
            Value::Function(term, scope) => self.term(*term, scope, inputs, aspect),
            Value::Number(size) if aspect == Aspect::Size => Some(size.clone()),
            Value::Number(_) => self.algebra.zero(),
        }
    }

    fn form(&mut self, form: &Form<S::Number>, values: &[Value<S::Number>]) -> Denoted<S> {
        let mut rows: Vec<Polynomial<S::Number>> = Vec::new();
        for row in &form.rows {
            let mut summands = Vec::new();
            for (coefficient, factors) in row {
                let mut summand = self.algebra.number(coefficient.clone())?;
                for factor in factors {
                    let input = |&row: &u32| Value::Number(rows[row as usize].clone());
                    let inputs: Vec<_> = factor.inputs.iter().map(input).collect();
                    let value =
                        self.call(&values[factor.argument as usize], &inputs, factor.aspect)?;
                    summand = self.algebra.product(&summand, &value)?;
                }
                summands.push(summand);
            }
            rows.push(self.algebra.sum(&summands)?);
        }
        rows.pop()
    }

    fn abstraction(
        &mut self,
        body: TermId,
        scope: &Scope<S::Number>,
        values: &[Value<S::Number>],
        aspect: Aspect,
    ) -> Denoted<S> {
        let (first, rest) = values.split_first()?;
        if self.meanings.surcharge.is_some() && matches!(first, Value::Function(..)) {
            return None;
        }
        let inner = bind(scope, first.clone());
        if aspect == Aspect::Size {
            return self.term(body, &inner, rest, aspect);
        }
        let mut ranks = Vec::new();
        if !rest.is_empty() {
            ranks.push(self.term(body, &inner, rest, aspect)?);
        }
        self.live_ranks(body, &inner, 1, &mut ranks)?;
        self.algebra.sum(&ranks)
    }

    /// Adds the ranks of the subterms that mention one of the innermost `live` binders.
    fn live_ranks(
        &mut self,
        term: TermId,
        scope: &Scope<S::Number>,
        live: u32,
        ranks: &mut Vec<Polynomial<S::Number>>,
    ) -> Option<()> {
        let store = &self.system.store;
        self.algebra.spend(store.size(term) as usize)?;
        if !self.mentions(term, 0..live) {
            return Some(());
        }
        let zero = Value::Number(self.algebra.zero()?);
        if let Term::Lambda(_, body) = store.term(term) {
            return self.nested(|this| this.live_ranks(body, &bind(scope, zero), live + 1, ranks));
        }
        let zeros = vec![zero; store.split_type(store.type_of(term)).0.len()];
        ranks.push(self.term(term, scope, &zeros, Aspect::Rank)?);
        let (head, mut parts) = store.spine(term);
        parts.extend(matches!(store.term(head), Term::Lambda(..)).then_some(head));
        parts
            .into_iter()
            .try_for_each(|it| self.nested(|this| this.live_ranks(it, scope, live, ranks)))
    }

    fn mentions(&self, term: TermId, indices: std::ops::Range<u32>) -> bool {
        match self.system.store.term(term) {
            Term::Bound(index, _) => indices.contains(&index),
            Term::Lambda(_, body) => self.mentions(body, indices.start + 1..indices.end + 1),
            _ => self.system.store.children(term).any(|(_, it)| self.mentions(it, indices.clone())),
        }
    }
}
