//! What the families of interpretations share.

use super::encoder::{Comparison, Encoder, Order, Solution};
use super::problem::{HeadId, Sides, Signature};
use crate::search::sat::{Bit, Circuit, Model};
use idts_kernel::certificate::{ChainStep, Interpretation, Monomial, Polynomial};

/// An argument's position, and a component of its vector.
pub type Factor = (usize, usize);

/// A family of interpretations, with unknown coefficients.
pub trait Weights {
    fn dimension(&self) -> usize;

    fn regards(&self, head: HeadId, position: usize) -> Bit;

    fn compare(&mut self, encoder: &mut Encoder, sides: Sides) -> Option<Comparison>;

    /// Whether the head is worth just what its argument is, given that it regards only one.
    /// Only for weights of one component that subtract nothing.
    fn adds_nothing(&self, circuit: &mut Circuit, head: HeadId) -> Bit;

    /// The polynomials for each component that the head has.
    fn function(&self, model: &Model, head: HeadId) -> Vec<Vec<Polynomial>>;
}

/// An interpretation as an order of its own.
pub struct Alone(pub Box<dyn Weights>);

impl Order for Alone {
    fn regards(&self, head: HeadId, position: usize) -> Bit {
        self.0.regards(head, position)
    }

    fn compare(&mut self, encoder: &mut Encoder, sides: Sides) -> Option<Comparison> {
        self.0.compare(encoder, sides)
    }

    fn step(&self, solution: &Solution) -> ChainStep {
        let function = |head| self.0.function(&solution.model, head);
        let interpretation = interpretation(solution, self.0.dimension(), function);
        ChainStep::Interpretation(interpretation, solution.orientation.clone())
    }
}

/// The functions of the heads that matter, without those that are 0.
pub fn interpretation(
    solution: &Solution,
    dimension: usize,
    function: impl Fn(HeadId) -> Vec<Vec<Polynomial>>,
) -> Interpretation {
    let mut functions = Vec::new();
    for &head in &solution.heads {
        let mut components = function(head);
        components.resize(dimension, Vec::new());
        components.iter_mut().for_each(|all| all.retain(|it| !it.monomials.is_empty()));
        if components.iter().any(|polynomials| !polynomials.is_empty()) {
            functions.push((solution.problem.heads[head].head, components));
        }
    }
    Interpretation { dimension: dimension as u32, functions }
}

/// The sum of the monomials and a constant.
pub fn polynomial<'a>(
    monomials: impl IntoIterator<Item = (&'a [Factor], u32)>,
    constant: i64,
) -> Polynomial {
    let all = monomials.into_iter().chain([(&[][..], constant.max(0) as u32)]);
    let monomials =
        all.filter(|&(_, coefficient)| coefficient > 0).map(|(factors, coefficient)| {
            let factors = factors.iter().map(|&(position, part)| (position as u32, part as u32));
            Monomial { coefficient, factors: factors.collect() }
        });
    Polynomial { monomials: monomials.collect(), minus: (-constant).max(0) as u32 }
}

impl Signature {
    /// Only the first component of a call's side is compared with anything.
    pub fn components(&self, dimension: usize) -> usize {
        if self.head.marked { 1 } else { dimension }
    }

    pub fn factors(&self, dimension: usize) -> impl Iterator<Item = Factor> {
        self.positions.iter().flat_map(move |&it| (0..dimension).map(move |part| (it, part)))
    }

    /// The factor that must be treated like this one, since the head commutes.
    pub fn mirror(&self, (position, part): Factor) -> Factor {
        (if self.commutative && position < 2 { 1 - position } else { position }, part)
    }

    /// For each position, whether one of the bits that name it holds.
    pub fn regarded(&self, circuit: &mut Circuit, mentions: &[(usize, Bit)]) -> Vec<Bit> {
        let mut bits = vec![Vec::new(); self.positions.last().map_or(0, |last| last + 1)];
        mentions.iter().for_each(|&(position, bit)| bits[position].push(bit));
        bits.into_iter().map(|bits| circuit.any(bits)).collect()
    }
}
