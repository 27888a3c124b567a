//! The coefficients of polynomials: known or unknown, with ordinary or tropical arithmetic.

use crate::search::sat::{Bit, Circuit, Natural};

/// Arithmetic on coefficients. An operation fails if its result, or the circuit, grows too large.
pub trait Semiring {
    type Number: Clone + Ord;

    fn constant(&self, value: u32) -> Self::Number;
    /// The coefficient of a variable that stands alone.
    fn unit(&self) -> Self::Number;
    fn add(&mut self, first: &Self::Number, second: &Self::Number) -> Option<Self::Number>;
    fn multiply(&mut self, first: &Self::Number, second: &Self::Number) -> Option<Self::Number>;
    /// Whether a monomial with this coefficient is certainly absent.
    fn vanishes(&self, number: &Self::Number) -> bool;
}

/// Known coefficients.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exact {
    Ordinary,
    /// A sum is a maximum, and a product is a sum.
    Tropical,
}

impl Semiring for Exact {
    type Number = u64;

    fn constant(&self, value: u32) -> u64 {
        value.into()
    }

    fn unit(&self) -> u64 {
        u64::from(*self == Exact::Ordinary)
    }

    fn add(&mut self, first: &u64, second: &u64) -> Option<u64> {
        match self {
            Exact::Ordinary => first.checked_add(*second),
            Exact::Tropical => Some(*first.max(second)),
        }
    }

    fn multiply(&mut self, first: &u64, second: &u64) -> Option<u64> {
        match self {
            Exact::Ordinary => first.checked_mul(*second),
            Exact::Tropical => first.checked_add(*second),
        }
    }

    fn vanishes(&self, number: &u64) -> bool {
        *self == Exact::Ordinary && *number == 0
    }
}

/// The most gates that one search may build.
pub const MOST_GATES: usize = 1_500_000;

/// Unknown coefficients under addition and multiplication.
pub struct Ordinary(pub Circuit);

impl Semiring for Ordinary {
    type Number = Natural;

    fn constant(&self, value: u32) -> Natural {
        Natural::constant(value)
    }

    fn unit(&self) -> Natural {
        Natural::constant(1)
    }

    fn add(&mut self, first: &Natural, second: &Natural) -> Option<Natural> {
        (self.0.size() < MOST_GATES).then(|| self.0.add(first, second))
    }

    fn multiply(&mut self, first: &Natural, second: &Natural) -> Option<Natural> {
        (self.0.size() < MOST_GATES).then(|| self.0.multiply(first, second))
    }

    fn vanishes(&self, number: &Natural) -> bool {
        number.is_zero()
    }
}

/// Unknown coefficients under the maximum and addition.
pub struct Tropical(pub Circuit);

/// Whether a monomial takes part in a maximum, and what is added to it: 0 if it does not.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Offset {
    pub present: Bit,
    pub value: Natural,
}

impl Semiring for Tropical {
    type Number = Offset;

    fn constant(&self, value: u32) -> Offset {
        Offset { present: Bit::TRUE, value: Natural::constant(value) }
    }

    fn unit(&self) -> Offset {
        self.constant(0)
    }

    fn add(&mut self, first: &Offset, second: &Offset) -> Option<Offset> {
        let present = self.0.or(first.present, second.present);
        let value = self.0.max(&first.value, &second.value);
        (self.0.size() < MOST_GATES).then_some(Offset { present, value })
    }

    fn multiply(&mut self, first: &Offset, second: &Offset) -> Option<Offset> {
        let present = self.0.and(first.present, second.present);
        let sum = self.0.add(&first.value, &second.value);
        let value = self.0.when(present, &sum);
        (self.0.size() < MOST_GATES).then_some(Offset { present, value })
    }

    fn vanishes(&self, number: &Offset) -> bool {
        number.present == Bit::FALSE
    }
}
