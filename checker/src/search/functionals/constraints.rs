//! Comparisons of polynomials with unknown coefficients, as bits for the solver.

use super::polynomial::Monomial;
use super::semiring::{MOST_GATES, Offset};
use super::{Algebra, Ordinary, Polynomial, Semiring, Tropical};
use crate::search::Deadline;
use crate::search::sat::{Bit, Circuit, Model, Natural};

/// The most that one monomial pays towards another, where it is not the only one that could.
const MOST_SHARE: u32 = 8;

/// A semiring whose polynomials the solver can compare.
pub trait Comparable: Semiring + Sized {
    fn circuit(&mut self) -> &mut Circuit;
    fn at_least(
        algebra: &mut Algebra<Self>,
        greater: &Polynomial<Self::Number>,
        smaller: &Polynomial<Self::Number>,
    ) -> Option<Bit>;
}

impl<S: Comparable> Algebra<S> {
    /// A bit that implies that `greater` is never below `smaller`.
    pub fn at_least(
        &mut self,
        greater: &Polynomial<S::Number>,
        smaller: &Polynomial<S::Number>,
    ) -> Option<Bit> {
        self.spend(greater.monomials.len() + smaller.monomials.len())?;
        (self.semiring.circuit().size() < MOST_GATES).then_some(())?;
        if greater == smaller { Some(Bit::TRUE) } else { S::at_least(self, greater, smaller) }
    }

    /// Whether each atom of `smaller` is at most its own atom of `greater`.
    fn atoms_fit(
        &mut self,
        greater: &Monomial<S::Number>,
        smaller: &Monomial<S::Number>,
    ) -> Option<Bit> {
        self.spend(1)?;
        let mut ways = Vec::new();
        for pairing in greater.pairings(smaller) {
            let mut parts = Vec::new();
            for (low, place) in smaller.atoms.iter().zip(pairing) {
                for (high, low) in greater.atoms[place].arguments.iter().zip(&low.arguments) {
                    parts.push(self.at_least(high, low)?);
                }
            }
            ways.push(self.semiring.circuit().all(parts));
        }
        Some(self.semiring.circuit().any(ways))
    }
}

impl Comparable for Ordinary {
    fn circuit(&mut self) -> &mut Circuit {
        &mut self.0
    }

    fn at_least(
        algebra: &mut Algebra<Self>,
        greater: &Polynomial<Natural>,
        smaller: &Polynomial<Natural>,
    ) -> Option<Bit> {
        let mut spent = vec![Natural::default(); greater.monomials.len()];
        let mut parts = Vec::new();
        for low in smaller.monomials.iter() {
            let payers = algebra.payers(greater, low)?;
            let circuit = &mut algebra.semiring.0;
            if let [(place, fits)] = payers[..] {
                parts.push(circuit.implies(low.coefficient.positive(), fits));
                spent[place] = circuit.add(&spent[place], &low.coefficient);
                continue;
            }
            let mut paid = Natural::default();
            for (place, fits) in payers {
                let funds = &greater.monomials[place].coefficient;
                let may_reach = |&k: &u32| {
                    [funds, &low.coefficient].iter().all(|it| it.reaches(k as usize) != Bit::FALSE)
                };
                let amount = circuit.natural((1..=MOST_SHARE).take_while(may_reach).count() as u32);
                circuit.require_any([fits, !amount.positive()]);
                spent[place] = circuit.add(&spent[place], &amount);
                paid = circuit.add(&paid, &amount);
            }
            parts.push(circuit.at_least(&paid, &low.coefficient));
        }
        let circuit = &mut algebra.semiring.0;
        for (high, spent) in greater.monomials.iter().zip(&spent) {
            parts.push(circuit.at_least(&high.coefficient, spent));
        }
        Some(circuit.all(parts))
    }
}

impl Algebra<Ordinary> {
    /// The places of the monomials that could pay for `low`, each with the condition for that.
    fn payers(
        &mut self,
        greater: &Polynomial<Natural>,
        low: &Monomial<Natural>,
    ) -> Option<Vec<(usize, Bit)>> {
        if low.is_first_order() {
            return Some(Vec::from_iter(greater.find(&low.atoms).map(|place| (place, Bit::TRUE))));
        }
        let mut payers = Vec::new();
        for (place, high) in greater.monomials.iter().enumerate() {
            if high.atoms.len() == low.atoms.len() {
                payers.push((place, self.atoms_fit(high, low)?));
            }
        }
        payers.retain(|&(_, fits)| fits != Bit::FALSE);
        Some(payers)
    }

    /// Whether the constant part is greater.
    pub fn has_margin(
        &mut self,
        greater: &Polynomial<Natural>,
        smaller: &Polynomial<Natural>,
    ) -> Bit {
        let [high, low] =
            [greater, smaller].map(|it| it.constant_part().cloned().unwrap_or_default());
        self.semiring.0.greater(&high, &low)
    }
}

impl Comparable for Tropical {
    fn circuit(&mut self) -> &mut Circuit {
        &mut self.0
    }

    fn at_least(
        algebra: &mut Algebra<Self>,
        greater: &Polynomial<Offset>,
        smaller: &Polynomial<Offset>,
    ) -> Option<Bit> {
        algebra.weak_and_strict(greater, smaller).map(|[weak, _]| weak)
    }
}

impl Algebra<Tropical> {
    /// Bits that imply that `greater` is never below `smaller`, and that it is always above.
    pub fn weak_and_strict(
        &mut self,
        greater: &Polynomial<Offset>,
        smaller: &Polynomial<Offset>,
    ) -> Option<[Bit; 2]> {
        let (mut weak, mut strict) = (Vec::new(), Vec::new());
        for low in smaller.monomials.iter() {
            let absent = !low.coefficient.present;
            let (mut weak_ways, mut strict_ways) = (vec![absent], vec![absent]);
            for high in greater.monomials.iter() {
                let fits = self.atoms_fit(high, low)?;
                if fits == Bit::FALSE {
                    continue;
                }
                let (circuit, Offset { present, value }) =
                    (&mut self.semiring.0, &high.coefficient);
                let reaches = circuit.at_least(value, &low.coefficient.value);
                let exceeds = circuit.greater(value, &low.coefficient.value);
                weak_ways.push(circuit.all([fits, *present, reaches]));
                strict_ways.push(circuit.and(fits, exceeds));
            }
            weak.push(self.semiring.0.any(weak_ways));
            strict.push(self.semiring.0.any(strict_ways));
        }
        Some([weak, strict].map(|parts| self.semiring.0.all(parts)))
    }
}

/// A model of the circuit within a number of conflicts, with as many of the wishes as is cheap.
pub fn maximise(
    circuit: &mut Circuit,
    wishes: &[Bit],
    conflicts: u64,
    deadline: Deadline,
) -> Option<Model> {
    const ROUNDS: usize = 12;
    const CONFLICTS_TO_IMPROVE: u64 = 300;
    let mut best = circuit.solve(&[], conflicts, deadline).model()?;
    for _ in 0..ROUNDS {
        let (granted, open): (Vec<Bit>, Vec<Bit>) = wishes.iter().partition(|&&it| best.holds(it));
        granted.into_iter().for_each(|wish| circuit.require(wish));
        circuit.require_any(open);
        match circuit.solve(&[], CONFLICTS_TO_IMPROVE, deadline).model() {
            Some(better) => best = better,
            None => break,
        }
    }
    // A model that the clock has chosen could differ from run to run.
    (!deadline.passed()).then_some(best)
}
