//! Exact arithmetic on maxima of polynomials, whose unknowns range over the natural numbers.

use crate::prelude::*;
use std::collections::BTreeMap;

/// Monomials take memory, as terms do. They are also charged by their degree, which can double
/// at each symbol.
const WORK_TO_KEEP: usize = 4;

/// A term, and a component of its vector.
pub type Unknown = (TermId, u32);

/// Only the constant may be negative. The unknowns of each product are sorted.
#[derive(Clone, Default)]
struct Sum {
    constant: i64,
    products: BTreeMap<Vec<Unknown>, i64>,
}

/// The greatest of some sums.
#[derive(Clone)]
pub struct Maximum(Vec<Sum>);

fn exact(number: Option<i64>) -> Checked<i64> {
    let Some(number) = number else { reject!("order-overflow", "a number exceeds 63 bits") };
    Ok(number)
}

impl Sum {
    fn monomials(&self) -> impl Iterator<Item = (&[Unknown], i64)> {
        let products = self.products.iter().map(|(unknowns, &number)| (&unknowns[..], number));
        products.chain([(&[][..], self.constant)]).filter(|&(_, number)| number != 0)
    }

    fn add(&mut self, store: &Store, mut unknowns: Vec<Unknown>, number: i64) -> Checked {
        store.spend(WORK_TO_KEEP + unknowns.len().saturating_pow(2))?;
        unknowns.sort_unstable();
        let total = match unknowns.is_empty() {
            true => &mut self.constant,
            false => self.products.entry(unknowns).or_default(),
        };
        *total = exact(total.checked_add(number))?;
        Ok(())
    }

    fn plus(&self, store: &Store, other: &Sum) -> Checked<Sum> {
        let mut sum = Sum::default();
        for (unknowns, number) in self.monomials().chain(other.monomials()) {
            sum.add(store, unknowns.to_vec(), number)?;
        }
        Ok(sum)
    }

    fn times(&self, store: &Store, other: &Sum) -> Checked<Sum> {
        let mut product = Sum::default();
        for (left, a) in self.monomials() {
            for (right, b) in other.monomials() {
                product.add(store, [left, right].concat(), exact(a.checked_mul(b))?)?;
            }
        }
        Ok(product)
    }

    /// Whether no coefficient is below the other's, and the constant is `margin` above it.
    fn covers(&self, store: &Store, other: &Sum, margin: i64) -> Checked<bool> {
        store.spend(1 + other.products.keys().map(Vec::len).sum::<usize>())?;
        let has = |(unknowns, number)| self.products.get(unknowns) >= Some(number);
        let least = exact(other.constant.checked_add(margin))?;
        Ok(self.constant >= least && other.products.iter().all(has))
    }
}

impl Maximum {
    pub fn constant(constant: i64) -> Maximum {
        Maximum(vec![Sum { constant, ..Sum::default() }])
    }

    pub fn unknown(unknown: Unknown) -> Maximum {
        Maximum(vec![Sum { constant: 0, products: [(vec![unknown], 1)].into() }])
    }

    /// Whether no sum in it is ever negative, as both sides of a product of unknowns must be.
    pub fn is_natural(&self) -> bool {
        self.0.iter().all(|sum| sum.constant >= 0)
    }

    pub fn plus(&self, store: &Store, other: &Maximum) -> Checked<Maximum> {
        self.pairwise(store, other, Sum::plus)
    }

    /// One side is a natural constant, or both are natural.
    pub fn times(&self, store: &Store, other: &Maximum) -> Checked<Maximum> {
        self.pairwise(store, other, Sum::times)
    }

    pub fn max(mut self, store: &Store, other: Maximum) -> Checked<Maximum> {
        other.0.into_iter().try_for_each(|sum| self.include(store, sum))?;
        Ok(self)
    }

    /// True only if it is always at least the other and `margin`.
    pub fn covers(&self, store: &Store, other: &Maximum, margin: i64) -> Checked<bool> {
        other.0.iter().try_fold(true, |all, sum| Ok(all && self.covers_sum(store, sum, margin)?))
    }

    fn covers_sum(&self, store: &Store, sum: &Sum, margin: i64) -> Checked<bool> {
        self.0.iter().try_fold(false, |any, own| Ok(any || own.covers(store, sum, margin)?))
    }

    fn pairwise(
        &self,
        store: &Store,
        other: &Maximum,
        combine: fn(&Sum, &Store, &Sum) -> Checked<Sum>,
    ) -> Checked<Maximum> {
        let mut result = Maximum(Vec::new());
        for left in &self.0 {
            for right in &other.0 {
                result.include(store, combine(left, store, right)?)?;
            }
        }
        Ok(result)
    }

    /// Adds a sum, and keeps only those that no other covers.
    fn include(&mut self, store: &Store, sum: Sum) -> Checked {
        store.spend(WORK_TO_KEEP)?;
        if !self.covers_sum(store, &sum, 0)? {
            for own in std::mem::take(&mut self.0) {
                if !sum.covers(store, &own, 0)? {
                    self.0.push(own);
                }
            }
            self.0.push(sum);
        }
        Ok(())
    }
}
