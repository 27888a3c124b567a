//! The polynomial that a term denotes, once it has all its arguments.

use super::polynomial::{Algebra, Atom, Polynomial, Semiring};
use crate::prelude::*;
use std::cell::Cell;

/// The most nested evaluations.
const DEPTH: u32 = 1 << 14;

/// The rows of each symbol that has a functional.
pub type Table<'a> = HashMap<SymbolId, &'a [Vec<Summand>]>;

/// Checks that each functional gives its arguments what their types ask for.
pub fn table<'a>(
    context: &Context,
    functionals: &'a [Functional],
    semiring: Semiring,
    flat: &HashSet<SortId>,
) -> Checked<Table<'a>> {
    let mut table = Table::new();
    for Functional { symbol, rows } in functionals {
        let (types, _) = context.signature(*symbol)?;
        let is_new = table.insert(*symbol, rows).is_none();
        ensure!(is_new, "functional-once", "symbol {} has two functionals", symbol.0);
        for (place, row) in rows.iter().enumerate() {
            for factor in row.iter().flat_map(|summand| &summand.factors) {
                let ty = *entry(&types, factor.argument, "argument")?;
                let (wanted, _) = context.store.split_type(ty)?;
                let has_rank = semiring == Semiring::Tropical && !wanted.is_empty();
                let exists = factor.aspect == Aspect::Size || has_rank;
                ensure!(exists, "functional-rank", "the argument has no rank");
                let complete = wanted.len() == factor.inputs.len();
                ensure!(
                    complete,
                    "functional-inputs",
                    "a function gets too few or too many inputs"
                );
                for (&ty, &input) in wanted.iter().zip(&factor.inputs) {
                    let is_zero = entry(&rows[..place], input, "earlier row")?.is_empty();
                    let Type::Sort(sort) = context.store.ty(ty) else {
                        reject!("functional-order", "a number is given for a function");
                    };
                    ensure!(is_zero || !flat.contains(&sort), "flat-input", "the input is not 0");
                }
            }
        }
    }
    Ok(table)
}

#[derive(Clone)]
enum Value<'a> {
    /// As a function, it gives this size and rank 0 for all arguments.
    Number(&'a Polynomial),
    Function(TermId, Scope<'a>),
}

/// The values of the bound variables, innermost first.
type Scope<'a> = Option<&'a Binding<'a>>;
struct Binding<'a>(Value<'a>, Scope<'a>);

pub struct Interpretation<'a> {
    pub algebra: Algebra<'a>,
    pub symbols: &'a [Symbol],
    pub sizes: &'a Table<'a>,
    pub ranks: &'a Table<'a>,
    /// The sorts whose only size is 0.
    pub flat: &'a HashSet<SortId>,
    /// With one, every context is strictly monotonic: applications add their arguments.
    pub surcharge: Option<u32>,
    /// The variables from this number on denote 0.
    pub unknowns: u32,
    pub depth: Cell<u32>,
}

impl Interpretation<'_> {
    /// A term without escaping bound variables, at `extra` arguments that add nothing.
    pub fn denote(&self, term: TermId, extra: &[TermId], aspect: Aspect) -> Checked<Polynomial> {
        let numbers = self.numbers(extra, None)?;
        self.term(term, None, &values(extra, &numbers, None), aspect)
    }

    /// The sizes of those terms that have a base type.
    fn numbers(&self, terms: &[TermId], scope: Scope) -> Checked<Vec<Option<Polynomial>>> {
        let size = |term| self.term(term, scope, &[], Aspect::Size);
        let number = |term| self.algebra.store.sort_of(term).map(|_| size(term));
        terms.iter().map(|&term| number(term).transpose()).collect()
    }

    fn term(
        &self,
        term: TermId,
        scope: Scope,
        extra: &[Value],
        aspect: Aspect,
    ) -> Checked<Polynomial> {
        let Algebra { store, .. } = self.algebra;
        let (_, sort) = store.split_type(store.facts(term).ty)?;
        if aspect == Aspect::Size && self.flat.contains(&sort) {
            return self.algebra.constant(0);
        }
        let (function, applied) = store.spine(term)?;
        let (head, plugged) = store.unplug(function)?;
        let arguments = [&plugged[..], &applied].concat();
        let numbers = self.deeper(|| self.numbers(&arguments, scope))?;
        let all = [&values(&arguments, &numbers, scope)[..], extra].concat();
        let mut parts = vec![self.deeper(|| self.head(head, scope, &all, aspect))?];
        if let Some(surcharge) = self.surcharge {
            let arity = match store.term(head) {
                Term::Symbol(symbol) => self.symbols[symbol.index()].arity as usize,
                _ => 0,
            };
            for _ in applied.iter().skip(arity) {
                parts.push(self.algebra.constant(surcharge)?);
            }
            parts.extend(numbers.into_iter().skip(plugged.len()).flatten());
        }
        self.algebra.sum(parts)
    }

    /// Functions that are passed around can make an evaluation deeper than its term.
    fn deeper<T>(&self, evaluate: impl FnOnce() -> Checked<T>) -> Checked<T> {
        let (depth, limit) = (self.depth.get(), DEPTH);
        ensure!(depth < limit, "limit-evaluation", "an evaluation is more than {limit} deep");
        self.depth.set(depth + 1);
        let result = evaluate();
        self.depth.set(depth);
        result
    }

    fn head(
        &self,
        head: TermId,
        scope: Scope,
        all: &[Value],
        aspect: Aspect,
    ) -> Checked<Polynomial> {
        match self.algebra.store.term(head) {
            Term::Symbol(symbol) => self.symbol(symbol, all, aspect),
            Term::Lambda(_, body) => self.abstraction(body, scope, all, aspect),
            Term::Bound(index, _) => {
                self.algebra.store.spend(index as usize)?;
                let binding = std::iter::successors(scope, |it| it.1).nth(index as usize);
                let Some(binding) = binding else { reject!("term-scope", "a variable escapes") };
                self.call(&binding.0, all, aspect)
            }
            Term::Variable(variable, _) if variable < self.unknowns => {
                let number = |value: &Value| match value {
                    Value::Number(number) => self.algebra.copy(number),
                    _ => reject!("functional-order", "a variable is applied to a function"),
                };
                let arguments = all.iter().map(number).collect::<Checked<_>>()?;
                self.algebra.atom(Atom { variable, aspect, arguments })
            }
            _ => self.algebra.constant(0),
        }
    }

    fn call(&self, value: &Value, inputs: &[Value], aspect: Aspect) -> Checked<Polynomial> {
        match (value, aspect) {
            (Value::Function(term, scope), _) => self.term(*term, *scope, inputs, aspect),
            (Value::Number(number), Aspect::Size) => self.algebra.copy(number),
            (Value::Number(_), Aspect::Rank) => self.algebra.constant(0),
        }
    }

    fn symbol(&self, symbol: SymbolId, all: &[Value], aspect: Aspect) -> Checked<Polynomial> {
        let table = if aspect == Aspect::Size { self.sizes } else { self.ranks };
        let rows = table.get(&symbol).copied().unwrap_or_default();
        if self.surcharge.is_some() {
            check_strict(rows.last().map_or(&[], |row| row), all)?;
        }
        let mut sums: Vec<Polynomial> = Vec::new();
        for row in rows {
            let mut summands = Vec::new();
            for Summand { coefficient, factors } in row {
                let mut product = self.algebra.constant(*coefficient)?;
                for Factor { argument, aspect, inputs } in factors {
                    let inputs = inputs.iter().map(|&row| Value::Number(&sums[row as usize]));
                    let value =
                        self.call(&all[*argument as usize], &Vec::from_iter(inputs), *aspect);
                    product = self.algebra.product(&product, &value?)?;
                }
                summands.push(product);
            }
            sums.push(self.algebra.sum(summands)?);
        }
        self.algebra.sum(Vec::from_iter(sums.pop()))
    }

    fn abstraction(
        &self,
        body: TermId,
        scope: Scope,
        all: &[Value],
        aspect: Aspect,
    ) -> Checked<Polynomial> {
        let is_argued = self.surcharge.is_none() || matches!(all[0], Value::Number(_));
        ensure!(is_argued, "removal-binder", "an abstraction binds a function");
        let (binding, rest) = (Binding(all[0].clone(), scope), &all[1..]);
        let mut parts = Vec::new();
        if aspect == Aspect::Size || !rest.is_empty() {
            parts.push(self.term(body, Some(&binding), rest, aspect)?);
        }
        if aspect == Aspect::Rank {
            self.live_ranks(body, Some(&binding), 1, &mut parts)?;
        }
        self.algebra.sum(parts)
    }

    /// The ranks of the subterms that depend on the innermost `live` binders.
    fn live_ranks(
        &self,
        term: TermId,
        scope: Scope,
        live: u32,
        ranks: &mut Vec<Polynomial>,
    ) -> Checked {
        let Algebra { store, .. } = self.algebra;
        store.spend(store.facts(term).size as usize)?;
        if !mentions(store, term, 0, live) {
            return Ok(());
        }
        let zero = self.algebra.constant(0)?;
        if let Term::Lambda(_, body) = store.term(term) {
            let binding = Binding(Value::Number(&zero), scope);
            return self.deeper(|| self.live_ranks(body, Some(&binding), live + 1, ranks));
        }
        let zeros = vec![Value::Number(&zero); store.split_type(store.facts(term).ty)?.0.len()];
        ranks.push(self.term(term, scope, &zeros, Aspect::Rank)?);
        let (head, arguments) = store.spine(term)?;
        let abstraction = matches!(store.term(head), Term::Lambda(..)).then_some(head);
        let mut parts = abstraction.into_iter().chain(arguments);
        parts.try_for_each(|part| self.deeper(|| self.live_ranks(part, scope, live, ranks)))
    }
}

fn values<'a>(
    terms: &[TermId],
    numbers: &'a [Option<Polynomial>],
    scope: Scope<'a>,
) -> Vec<Value<'a>> {
    let value = |(&term, number): (_, &'a Option<_>)| match number {
        Some(number) => Value::Number(number),
        None => Value::Function(term, scope),
    };
    terms.iter().zip(numbers).map(value).collect()
}

/// Whether one of the `count` indices from `first` on escapes from the term.
fn mentions(store: &Store, term: TermId, first: u32, count: u32) -> bool {
    match store.term(term) {
        Term::Bound(index, _) => (first..first + count).contains(&index),
        Term::Lambda(_, body) => mentions(store, body, first + 1, count),
        Term::Apply(f, a) => mentions(store, f, first, count) || mentions(store, a, first, count),
        _ => false,
    }
}

/// A symbol grows strictly with each function that it is given.
fn check_strict(value: &[Summand], arguments: &[Value]) -> Checked {
    let alone = value.iter().filter(|it| it.coefficient > 0 && it.factors.len() == 1);
    let counted: HashSet<u32> = alone.map(|summand| summand.factors[0].argument).collect();
    for (position, argument) in (0..).zip(arguments) {
        let is_strict = matches!(argument, Value::Number(_)) || counted.contains(&position);
        ensure!(is_strict, "removal-strict", "a symbol may ignore its argument {position}");
    }
    Ok(())
}
