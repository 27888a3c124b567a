//! Polynomials whose unknowns may be functions, in the normal form that shares refer to.

use super::Semiring;
use crate::search::Deadline;
use idts_kernel::certificate::Aspect;
use std::rc::Rc;

/// The most nodes in one polynomial, unfolded.
const MOST_NODES: usize = 1 << 13;
/// The most nodes that one search may build: within the work that the kernel allows.
const MOST_STEPS: usize = 1 << 21;
/// The most ways of pairing the atoms of two monomials that are tried.
const MOST_PAIRINGS: usize = 6;

/// A variable applied to all its arguments.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Atom<N> {
    pub variable: u32,
    pub aspect: Aspect,
    pub arguments: Vec<Polynomial<N>>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial<N> {
    pub atoms: Vec<Rc<Atom<N>>>,
    pub coefficient: N,
}

/// Monomials with distinct lists of atoms, in order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial<N> {
    pub monomials: Rc<[Monomial<N>]>,
    nodes: usize,
}

impl<N: Ord> Polynomial<N> {
    /// The place of the monomial with just these atoms.
    pub fn find(&self, atoms: &[Rc<Atom<N>>]) -> Option<usize> {
        self.monomials.binary_search_by(|monomial| monomial.atoms[..].cmp(atoms)).ok()
    }

    pub fn constant_part(&self) -> Option<&N> {
        self.find(&[]).map(|place| &self.monomials[place].coefficient)
    }
}

impl<N> Monomial<N> {
    /// Whether it applies no function, so that only its like can pay for it in a sum.
    pub fn is_first_order(&self) -> bool {
        self.atoms.iter().all(|atom| atom.arguments.is_empty())
    }

    /// The ways to give each atom of `smaller` one of these atoms, with the same head.
    pub fn pairings(&self, smaller: &Monomial<N>) -> Vec<Vec<usize>> {
        let mut pairings = vec![Vec::new()];
        for low in &smaller.atoms {
            let alike = |&place: &usize| {
                let high = &self.atoms[place];
                (high.variable, high.aspect) == (low.variable, low.aspect)
            };
            // Equal numbers are interchangeable, so one choice among them is enough.
            let choices = if low.arguments.is_empty() { 1 } else { MOST_PAIRINGS };
            let extend = |taken: &Vec<usize>| {
                let free = (0..self.atoms.len()).filter(alike).filter(|it| !taken.contains(it));
                free.take(choices).map(|place| [&taken[..], &[place]].concat()).collect::<Vec<_>>()
            };
            pairings = pairings.iter().flat_map(extend).take(MOST_PAIRINGS).collect();
        }
        pairings
    }
}

/// The operations on polynomials. They fail once the steps or the time have run out.
pub struct Algebra<S> {
    pub semiring: S,
    steps: usize,
    deadline: Deadline,
}

impl<S: Semiring> Algebra<S> {
    pub fn new(semiring: S, deadline: Deadline) -> Algebra<S> {
        Algebra { semiring, steps: 0, deadline }
    }

    pub fn spend(&mut self, steps: usize) -> Option<()> {
        const STEPS_BETWEEN_POLLS: usize = 1 << 10;
        let polls = self.steps / STEPS_BETWEEN_POLLS;
        self.steps += steps;
        let is_late = self.steps / STEPS_BETWEEN_POLLS > polls && self.deadline.passed();
        (self.steps < MOST_STEPS && !is_late).then_some(())
    }

    pub fn number(&mut self, coefficient: S::Number) -> Option<Polynomial<S::Number>> {
        self.normalise(vec![Monomial { atoms: Vec::new(), coefficient }])
    }

    pub fn zero(&mut self) -> Option<Polynomial<S::Number>> {
        self.number(self.semiring.constant(0))
    }

    pub fn atom(&mut self, atom: Atom<S::Number>) -> Option<Polynomial<S::Number>> {
        let coefficient = self.semiring.unit();
        self.normalise(vec![Monomial { atoms: vec![Rc::new(atom)], coefficient }])
    }

    pub fn sum(&mut self, parts: &[Polynomial<S::Number>]) -> Option<Polynomial<S::Number>> {
        match parts {
            [] => self.zero(),
            [only] => Some(only.clone()),
            _ => self.normalise(parts.iter().flat_map(|it| it.monomials.iter().cloned()).collect()),
        }
    }

    pub fn product(
        &mut self,
        first: &Polynomial<S::Number>,
        second: &Polynomial<S::Number>,
    ) -> Option<Polynomial<S::Number>> {
        (first.monomials.len() * second.monomials.len() <= MOST_NODES).then_some(())?;
        let mut monomials = Vec::new();
        for left in first.monomials.iter() {
            for right in second.monomials.iter() {
                let mut atoms = [&left.atoms[..], &right.atoms].concat();
                atoms.sort();
                let coefficient = self.semiring.multiply(&left.coefficient, &right.coefficient)?;
                monomials.push(Monomial { atoms, coefficient });
            }
        }
        self.normalise(monomials)
    }

    fn normalise(&mut self, mut parts: Vec<Monomial<S::Number>>) -> Option<Polynomial<S::Number>> {
        parts.retain(|part| !self.semiring.vanishes(&part.coefficient));
        parts.sort_by(|first, second| first.atoms.cmp(&second.atoms));
        let mut monomials: Vec<Monomial<S::Number>> = Vec::new();
        for part in parts {
            match monomials.last_mut().filter(|last| last.atoms == part.atoms) {
                Some(last) => {
                    last.coefficient = self.semiring.add(&last.coefficient, &part.coefficient)?
                }
                None => monomials.push(part),
            }
        }
        let atoms = monomials.iter().flat_map(|monomial| &monomial.atoms);
        let inside = atoms.map(|atom| 1 + atom.arguments.iter().map(|it| it.nodes).sum::<usize>());
        let nodes = 1 + monomials.len() + inside.sum::<usize>();
        self.spend(nodes)?;
        (nodes <= MOST_NODES).then(|| Polynomial { monomials: monomials.into(), nodes })
    }
}
