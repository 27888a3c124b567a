//! Polynomials whose unknowns may be functions, and the comparison of two.

use crate::prelude::*;

/// A node of a polynomial takes memory, and is sorted.
const WORK_PER_NODE: usize = 16;

/// A variable applied to all its arguments.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Atom {
    pub variable: u32,
    pub aspect: Aspect,
    pub arguments: Vec<Polynomial>,
}

/// Distinct monomials in order, each a sorted list of atoms with a coefficient.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(Vec<Monomial>);

type Monomial = (Vec<Atom>, u64);
type Shares<'a> = std::slice::Iter<'a, Share>;

fn nodes(monomials: &[Monomial]) -> usize {
    let atom = |atom: &Atom| atom.arguments.iter().map(|it| nodes(&it.0)).sum::<usize>();
    let atoms = monomials.iter().flat_map(|(atoms, _)| atoms);
    1 + monomials.len() + atoms.map(|it| 1 + atom(it)).sum::<usize>()
}

/// What "sum" and "product" mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Semiring {
    /// Addition and multiplication.
    Ordinary,
    /// The maximum and addition.
    Tropical,
}

/// The operations on polynomials, each charged for its work.
#[derive(Clone, Copy)]
pub struct Algebra<'a> {
    pub semiring: Semiring,
    pub store: &'a Store,
}

impl Algebra<'_> {
    pub fn constant(self, value: u32) -> Checked<Polynomial> {
        self.collect(vec![(Vec::new(), value.into())])
    }

    pub fn atom(self, atom: Atom) -> Checked<Polynomial> {
        self.collect(vec![(vec![atom], u64::from(self.semiring == Semiring::Ordinary))])
    }

    pub fn copy(self, polynomial: &Polynomial) -> Checked<Polynomial> {
        self.collect(polynomial.0.clone())
    }

    pub fn sum(self, parts: Vec<Polynomial>) -> Checked<Polynomial> {
        match parts.is_empty() {
            true => self.constant(0),
            false => self.collect(parts.into_iter().flat_map(|part| part.0).collect()),
        }
    }

    pub fn product(self, first: &Polynomial, second: &Polynomial) -> Checked<Polynomial> {
        let mut monomials = Vec::new();
        for (left, a) in &first.0 {
            for (right, b) in &second.0 {
                let mut atoms = [&left[..], right].concat();
                atoms.sort();
                let monomial = match self.semiring {
                    Semiring::Ordinary => [(atoms, exact(a.checked_mul(*b))?)],
                    Semiring::Tropical => [(atoms, exact(a.checked_add(*b))?)],
                };
                self.charge(&monomial)?;
                monomials.extend(monomial);
            }
        }
        self.collect(monomials)
    }

    fn charge(self, monomials: &[Monomial]) -> Checked {
        self.store.spend(nodes(monomials).saturating_mul(WORK_PER_NODE))
    }

    /// The normal form of a sum of monomials.
    fn collect(self, mut monomials: Vec<Monomial>) -> Checked<Polynomial> {
        self.charge(&monomials)?;
        monomials.sort();
        let mut merged: Vec<Monomial> = Vec::with_capacity(monomials.len());
        for (atoms, coefficient) in monomials {
            match (merged.last_mut().filter(|last| last.0 == atoms), self.semiring) {
                (Some(last), Semiring::Ordinary) => {
                    last.1 = exact(last.1.checked_add(coefficient))?
                }
                (Some(last), Semiring::Tropical) => last.1 = last.1.max(coefficient),
                (None, Semiring::Ordinary) if coefficient == 0 => {}
                (None, _) => merged.push((atoms, coefficient)),
            }
        }
        Ok(Polynomial(merged))
    }

    pub fn check(self, greater: &Polynomial, smaller: &Polynomial, claim: &Inequality) -> Checked {
        let is_strict = self.exceeds(greater, smaller, &mut claim.shares.iter())?;
        ensure!(is_strict || !claim.strict, "inequality-strict", "the two sides may be equal");
        Ok(())
    }

    /// Checks that `greater` is never below `smaller`, and tells whether it is always above.
    fn exceeds(
        self,
        greater: &Polynomial,
        smaller: &Polynomial,
        shares: &mut Shares,
    ) -> Checked<bool> {
        self.store.spend(greater.0.len())?;
        let mut funds: Vec<u64> = greater.0.iter().map(|monomial| monomial.1).collect();
        let mut all_overpaid = true;
        for (atoms, coefficient) in &smaller.0 {
            let mut owed = *coefficient;
            loop {
                let Some(share) = shares.next() else {
                    reject!("share-missing", "a monomial is not paid for");
                };
                self.match_atoms(
                    &entry(&greater.0, share.by, "monomial")?.0,
                    atoms,
                    share,
                    shares,
                )?;
                let fund = &mut funds[share.by as usize];
                ensure!(share.amount <= *fund, "share-funds", "a monomial pays more than it has");
                if self.semiring == Semiring::Ordinary {
                    *fund -= share.amount;
                }
                if share.amount >= owed {
                    all_overpaid &= share.amount > owed;
                    break;
                }
                let may_split = self.semiring == Semiring::Ordinary;
                ensure!(may_split, "share-whole", "a maximum is paid for in parts");
                owed -= share.amount;
            }
        }
        Ok(match self.semiring {
            Semiring::Ordinary => greater.0.first().is_some_and(|m| m.0.is_empty() && funds[0] > 0),
            Semiring::Tropical => all_overpaid,
        })
    }

    fn match_atoms(
        self,
        greater: &[Atom],
        smaller: &[Atom],
        share: &Share,
        shares: &mut Shares,
    ) -> Checked {
        // One more atom may be 0, which harms a product and not a tropical one.
        let spare_atoms_fit = self.semiring == Semiring::Tropical || greater.len() == smaller.len();
        let is_injective = share.atoms.iter().collect::<HashSet<_>>().len() == share.atoms.len();
        let is_paired = spare_atoms_fit && is_injective && share.atoms.len() == smaller.len();
        ensure!(is_paired, "share-atoms", "the atoms are not paired one to one");
        for (low, &place) in smaller.iter().zip(&share.atoms) {
            let high = entry(greater, place, "atom")?;
            let is_alike = (high.variable, high.aspect) == (low.variable, low.aspect);
            ensure!(is_alike, "share-variable", "two paired atoms have different heads");
            self.store.spend(low.arguments.len())?;
            for (high, low) in high.arguments.iter().zip(&low.arguments) {
                self.exceeds(high, low, shares)?;
            }
        }
        Ok(())
    }
}

fn exact(result: Option<u64>) -> Checked<u64> {
    let Some(value) = result else { reject!("functional-overflow", "a coefficient is too large") };
    Ok(value)
}
