//! The functionals that a search chooses among, and the one that a model picks.

use super::semiring::Offset;
use super::{Ordinary, Semiring, Tropical};
use crate::search::sat::{Bit, Model, Natural};
use crate::system::System;
use idts_kernel::certificate::{Aspect, Factor, Functional, SortId, Summand, SymbolId, Term, Type};
use std::collections::BTreeSet;

/// A symbol with more arguments than this gets no products.
const MOST_FACTORS: usize = 5;

/// A [`Functional`] over any coefficients.
pub struct Form<N> {
    pub rows: Vec<Row<N>>,
}

type Row<N> = Vec<(N, Vec<Factor>)>;

/// Which summands a template has, and how large their coefficients may be.
#[derive(Clone, Copy)]
pub struct Shape {
    pub constant: u32,
    pub coefficient: u32,
    /// Whether functions are also applied to the results of functions.
    pub nested: bool,
    /// Whether there are products of two arguments.
    pub products: bool,
}

/// A semiring whose coefficients the solver chooses.
pub trait Unknown: Semiring {
    /// The values of a function that a template may use.
    const ASPECTS: &[Aspect];

    fn constant_up_to(&mut self, most: u32) -> Self::Number;
    fn coefficient_up_to(&mut self, most: u32) -> Self::Number;
    /// A coefficient that keeps its monomial as it is, or drops it.
    fn switch(&mut self) -> Self::Number;
    /// The coefficient in a model, unless its summand can be left out.
    fn read(model: &Model, number: &Self::Number, is_constant: bool) -> Option<u32>;
}

impl Unknown for Ordinary {
    const ASPECTS: &[Aspect] = &[Aspect::Size];

    fn constant_up_to(&mut self, most: u32) -> Natural {
        self.0.natural(most)
    }

    fn coefficient_up_to(&mut self, most: u32) -> Natural {
        self.0.natural(most)
    }

    fn switch(&mut self) -> Natural {
        self.0.natural(1)
    }

    fn read(model: &Model, number: &Natural, _: bool) -> Option<u32> {
        Some(model.value(number)).filter(|&value| value > 0)
    }
}

impl Unknown for Tropical {
    const ASPECTS: &[Aspect] = &[Aspect::Size, Aspect::Rank];

    fn constant_up_to(&mut self, most: u32) -> Offset {
        Offset { present: Bit::TRUE, value: self.0.natural(most) }
    }

    fn coefficient_up_to(&mut self, most: u32) -> Offset {
        let (present, value) = (self.0.bit(), self.0.natural(most));
        self.0.require_any([present, !value.positive()]);
        Offset { present, value }
    }

    fn switch(&mut self) -> Offset {
        self.coefficient_up_to(0)
    }

    fn read(model: &Model, number: &Offset, is_constant: bool) -> Option<u32> {
        let value = model.value(&number.value);
        (model.holds(number.present) && (value > 0 || !is_constant)).then_some(value)
    }
}

pub fn symbols_in_rules(system: &System) -> BTreeSet<SymbolId> {
    let sides = system.rules.iter().flat_map(|rule| [rule.left, rule.right]);
    let symbol = |node| match system.store.term(node) {
        Term::Symbol(symbol) => Some(symbol),
        _ => None,
    };
    sides.flat_map(|side| system.store.nodes(side)).filter_map(symbol).collect()
}

/// One template under construction.
struct Builder<'a, S: Semiring> {
    semiring: &'a mut S,
    rows: Vec<Row<S::Number>>,
    /// The position of each argument that is a function of numbers, and which inputs are flat.
    functions: Vec<(u32, Vec<bool>)>,
}

/// Every template starts with an empty row.
const ZERO_ROW: u32 = 0;

impl<S: Unknown> Builder<'_, S> {
    /// Each function, applied to sums of any of these factors.
    fn applications(&mut self, summands: &[Factor], aspects: &[Aspect]) -> Vec<Factor> {
        let mut factors = Vec::new();
        for (argument, inputs) in self.functions.clone() {
            for &aspect in aspects {
                let row = |&is_flat| if is_flat { ZERO_ROW } else { self.selection(summands) };
                factors.push(Factor { argument, aspect, inputs: inputs.iter().map(row).collect() });
            }
        }
        factors
    }

    fn selection(&mut self, summands: &[Factor]) -> u32 {
        if summands.is_empty() {
            return ZERO_ROW;
        }
        let mut row = vec![(self.semiring.constant(0), Vec::new())];
        row.extend(summands.iter().map(|factor| (self.semiring.switch(), vec![factor.clone()])));
        self.rows.push(row);
        self.rows.len() as u32 - 1
    }

    fn value(&mut self, numbers: &[Factor], shape: Shape) -> Row<S::Number> {
        let plain = [numbers, &self.applications(numbers, S::ASPECTS)].concat();
        let mut alone = self.applications(&[], S::ASPECTS);
        if shape.nested {
            let inner = [numbers, &self.applications(numbers, &[Aspect::Size])].concat();
            alone.extend(self.applications(&inner, S::ASPECTS));
        }
        alone.retain(|factor| !plain.contains(factor));
        let mut row = vec![(self.semiring.constant_up_to(shape.constant), Vec::new())];
        for factor in plain.iter().cloned().chain(alone) {
            row.push((self.semiring.coefficient_up_to(shape.coefficient), vec![factor]));
        }
        if shape.products && plain.len() <= MOST_FACTORS {
            for (place, first) in plain.iter().enumerate() {
                for second in &plain[place + 1..] {
                    row.push((self.semiring.switch(), vec![first.clone(), second.clone()]));
                }
            }
        }
        row
    }
}

impl<N> Form<N> {
    /// A template. It ignores the arguments that are functions of functions.
    pub fn unknown<S: Unknown<Number = N>>(
        semiring: &mut S,
        system: &System,
        symbol: SymbolId,
        flat: &[SortId],
        shape: Shape,
    ) -> Form<N> {
        let store = &system.store;
        let is_flat = |ty| match store.ty(ty) {
            Type::Sort(sort) => Some(flat.contains(&sort)),
            Type::Arrow(..) => None,
        };
        let (mut numbers, mut functions) = (Vec::new(), Vec::new());
        for (argument, ty) in (0..).zip(store.split_type(system.symbol(symbol).ty).0) {
            match is_flat(ty) {
                Some(true) => {}
                Some(false) => {
                    numbers.push(Factor { argument, aspect: Aspect::Size, inputs: Vec::new() })
                }
                None => {
                    let inputs: Option<Vec<bool>> =
                        store.split_type(ty).0.into_iter().map(is_flat).collect();
                    functions.extend(inputs.map(|inputs| (argument, inputs)));
                }
            }
        }
        let mut builder = Builder { semiring, rows: vec![Vec::new()], functions };
        let value = builder.value(&numbers, shape);
        builder.rows.push(value);
        Form { rows: builder.rows }
    }

    /// The functional that a model picks, without what is 0 or unused. `None` if that is all.
    pub fn read<S: Unknown<Number = N>>(
        &self,
        model: &Model,
        symbol: SymbolId,
    ) -> Option<Functional> {
        let mut rows = Vec::new();
        let value = self.read_row::<S>(model, self.rows.len() - 1, &mut rows);
        (!value.is_empty()).then(|| {
            rows.push(value);
            Functional { symbol, rows }
        })
    }

    fn read_row<S: Unknown<Number = N>>(
        &self,
        model: &Model,
        row: usize,
        earlier: &mut Vec<Vec<Summand>>,
    ) -> Vec<Summand> {
        let mut summands = Vec::new();
        for (number, factors) in &self.rows[row] {
            let Some(coefficient) = S::read(model, number, factors.is_empty()) else { continue };
            let mut factors = factors.clone();
            for input in factors.iter_mut().flat_map(|factor| &mut factor.inputs) {
                let row = self.read_row::<S>(model, *input as usize, earlier);
                *input = earlier.iter().position(|known| *known == row).unwrap_or_else(|| {
                    earlier.push(row);
                    earlier.len() - 1
                }) as u32;
            }
            summands.push(Summand { coefficient, factors });
        }
        summands
    }
}

impl From<&Functional> for Form<u64> {
    fn from(functional: &Functional) -> Form<u64> {
        let summand = |it: &Summand| (it.coefficient.into(), it.factors.clone());
        Form { rows: functional.rows.iter().map(|row| row.iter().map(summand).collect()).collect() }
    }
}
