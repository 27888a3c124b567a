//! Small natural numbers in unary, which the solver propagates far better than binary.
//!
//! Arithmetic saturates at the circuit's ceiling. A comparison holds only if its smaller side is
//! below the ceiling, so a comparison that holds is true of the exact numbers; one that fails
//! says nothing, and its negation must not be required.

use super::circuit::{Bit, Circuit, Gate};
use std::rc::Rc;

/// Bit `k` says that the number is greater than `k`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(super) Rc<[Bit]>);

impl Natural {
    pub fn constant(value: u32) -> Natural {
        Natural(vec![Bit::TRUE; value as usize].into())
    }

    fn from_bits(mut bits: Vec<Bit>) -> Natural {
        bits.truncate(bits.iter().position(|&bit| bit == Bit::FALSE).unwrap_or(bits.len()));
        Natural(bits.into())
    }

    /// Whether it is 0 in every model.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it is not 0.
    pub fn positive(&self) -> Bit {
        self.reaches(1)
    }

    /// Whether it is at least `bound`, which is at most the ceiling.
    pub fn reaches(&self, bound: usize) -> Bit {
        bound.checked_sub(1).map_or(Bit::TRUE, |k| self.0.get(k).copied().unwrap_or(Bit::FALSE))
    }

    /// One less, or 0. Of a saturated number this is only a lower bound.
    pub fn predecessor(&self) -> Natural {
        Natural(self.0.get(1..).unwrap_or_default().into())
    }

    /// The part that is the same in every model, and the bits above it.
    fn split(&self) -> (usize, Rc<[Bit]>) {
        let fixed = self.0.iter().take_while(|&&bit| bit == Bit::TRUE).count();
        (fixed, if fixed == 0 { self.0.clone() } else { self.0[fixed..].into() })
    }
}

/// 1 if the bit holds, and 0 if not.
impl From<Bit> for Natural {
    fn from(bit: Bit) -> Natural {
        Natural::from_bits(vec![bit])
    }
}

impl Circuit {
    /// A new unknown from 0 to `most`.
    pub fn natural(&mut self, most: u32) -> Natural {
        let bits: Vec<Bit> = (0..most).map(|_| self.bit()).collect();
        for pair in bits.windows(2) {
            self.require_any([pair[0], !pair[1]]);
        }
        Natural(bits.into())
    }

    pub fn add(&mut self, first: &Natural, second: &Natural) -> Natural {
        if first.is_zero() || second.is_zero() {
            return if first.is_zero() { second.clone() } else { first.clone() };
        }
        let ((first_fixed, first), (second_fixed, second)) = (first.split(), second.split());
        let (low, high) = if first <= second { (first, second) } else { (second, first) };
        let mut bits = vec![Bit::TRUE; (first_fixed + second_fixed).min(self.ceiling)];
        for bound in 1..=(low.len() + high.len()).min(self.ceiling - bits.len()) {
            bits.push(match low.is_empty() {
                true => high[bound - 1],
                false => self.share(Gate::SumReaches(low.clone(), high.clone(), bound)),
            });
        }
        Natural::from_bits(bits)
    }

    pub fn multiply(&mut self, first: &Natural, second: &Natural) -> Natural {
        let (short, long) =
            if first.0.len() <= second.0.len() { (first, second) } else { (second, first) };
        if let [only] = short.0[..] {
            return self.when(only, long);
        }
        let mut bits = Vec::new();
        for bound in 1..=(short.0.len() * long.0.len()).min(self.ceiling) {
            let ways = (1..=short.0.len().min(bound)).map(|factor| {
                self.and(short.reaches(factor), long.reaches(bound.div_ceil(factor)))
            });
            let ways: Vec<Bit> = ways.collect();
            bits.push(self.any(ways));
        }
        Natural::from_bits(bits)
    }

    pub fn max(&mut self, first: &Natural, second: &Natural) -> Natural {
        let bounds = 1..=first.0.len().max(second.0.len());
        Natural::from_bits(bounds.map(|k| self.or(first.reaches(k), second.reaches(k))).collect())
    }

    /// The number if the condition holds, and 0 if not.
    pub fn when(&mut self, condition: Bit, number: &Natural) -> Natural {
        if condition == Bit::TRUE {
            return number.clone();
        }
        Natural::from_bits(number.0.iter().map(|&bit| self.and(condition, bit)).collect())
    }

    /// Whether the number has reached the ceiling, and so may stand for a greater one.
    pub fn saturated(&self, number: &Natural) -> Bit {
        number.reaches(self.ceiling)
    }

    pub fn at_least(&mut self, greater: &Natural, smaller: &Natural) -> Bit {
        if greater.0.len() < self.ceiling && greater == smaller {
            return Bit::TRUE;
        }
        self.exceeds_by(greater, smaller, 0)
    }

    pub fn greater(&mut self, greater: &Natural, smaller: &Natural) -> Bit {
        self.exceeds_by(greater, smaller, 1)
    }

    fn exceeds_by(&mut self, greater: &Natural, smaller: &Natural, margin: usize) -> Bit {
        let mut parts = vec![!self.saturated(smaller)];
        for bound in 0..=smaller.0.len() {
            parts.push(self.implies(smaller.reaches(bound), greater.reaches(bound + margin)));
        }
        self.all(parts)
    }
}
