//! Polynomials in the unknowns of terms, whose coefficients the solver has yet to choose.

use super::encoder::Comparison;
use crate::search::sat::{Bit, Circuit, Natural};
use std::collections::BTreeMap;

const DEGREE: usize = 4;

/// The numbers of its unknowns, which start at 1, in falling order and padded with 0.
type Product = [u32; DEGREE];

const ONE: Product = [0; DEGREE];
/// Stands for all products of a higher degree. A right side may not have it.
const TOO_HIGH: Product = [u32::MAX; DEGREE];

#[derive(Clone, Default)]
pub struct Form {
    coefficients: BTreeMap<Product, Natural>,
    /// What is subtracted. Only a lower bound has any.
    minus: Natural,
}

fn multiply(first: &Product, second: &Product) -> Product {
    let mut unknowns = [*first, *second].concat();
    unknowns.sort_unstable_by(|a, b| b.cmp(a));
    if unknowns[DEGREE] == 0 { std::array::from_fn(|index| unknowns[index]) } else { TOO_HIGH }
}

impl Form {
    pub fn constant(constant: Natural) -> Form {
        Form { coefficients: [(ONE, constant)].into(), ..Form::default() }
    }

    pub fn unknown(number: usize) -> Form {
        let mut product = ONE;
        product[0] = number as u32 + 1;
        Form { coefficients: [(product, Natural::constant(1))].into(), ..Form::default() }
    }

    fn coefficient(&self, product: &Product) -> Natural {
        self.coefficients.get(product).cloned().unwrap_or_default()
    }

    pub fn scaled(&self, circuit: &mut Circuit, by: &Natural) -> Form {
        let all = self.coefficients.iter().map(|(&key, it)| (key, circuit.multiply(by, it)));
        Form { coefficients: all.collect(), minus: circuit.multiply(by, &self.minus) }
    }

    /// Neither subtracts anything.
    pub fn times(&self, circuit: &mut Circuit, other: &Form) -> Form {
        let mut result = Form::default();
        for (first, a) in &self.coefficients {
            for (second, b) in &other.coefficients {
                let total = result.coefficients.entry(multiply(first, second)).or_default();
                let part = circuit.multiply(a, b);
                *total = circuit.add(total, &part);
            }
        }
        result
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn add(&mut self, circuit: &mut Circuit, other: &Form) {
        self.merge(circuit, other, Circuit::add);
    }

    /// Becomes an upper bound of the greater of the two.
    pub fn raise(&mut self, circuit: &mut Circuit, other: &Form) {
        self.merge(circuit, other, Circuit::max);
    }

    fn merge(
        &mut self,
        circuit: &mut Circuit,
        other: &Form,
        combine: fn(&mut Circuit, &Natural, &Natural) -> Natural,
    ) {
        for (&product, coefficient) in &other.coefficients {
            let total = self.coefficients.entry(product).or_default();
            *total = combine(circuit, total, coefficient);
        }
        self.minus = combine(circuit, &self.minus, &other.minus);
    }

    /// Takes 1 from a lower bound if the condition holds.
    pub fn lower_if(&mut self, circuit: &mut Circuit, condition: Bit) {
        self.minus = circuit.add(&self.minus, &condition.into());
    }

    /// Takes 1 from an upper bound if the condition holds and its constant can spare it.
    pub fn trim_if(&mut self, circuit: &mut Circuit, condition: Bit) {
        let constant = self.coefficient(&ONE);
        let stays = circuit.or(!condition, circuit.saturated(&constant));
        let whole = circuit.when(stays, &constant);
        self.coefficients.insert(ONE, circuit.max(&whole, &constant.predecessor()));
    }

    /// Compares a lower bound with an upper bound.
    pub fn compare(&self, circuit: &mut Circuit, right: &Form) -> Comparison {
        let products = right.coefficients.iter().filter(|(product, _)| **product != ONE);
        let covered = products.map(|(product, needed)| match *product {
            TOO_HIGH => !needed.positive(),
            _ => circuit.at_least(&self.coefficient(product), needed),
        });
        let covered: Vec<Bit> = covered.collect();
        let covered = circuit.all(covered);
        let (own, needed) =
            (self.coefficient(&ONE), circuit.add(&right.coefficient(&ONE), &self.minus));
        let constants = [circuit.at_least(&own, &needed), circuit.greater(&own, &needed)];
        let [mut weak, strict] = constants.map(|bit| circuit.and(covered, bit));
        if !self.minus.is_zero() {
            // No term is worth less than 0, whatever its lower bound.
            let is_zero = circuit.all(right.coefficients.values().map(|it| !it.positive()));
            weak = circuit.or(weak, is_zero);
        }
        Comparison { weak, strict }
    }
}
