//! The unknown rank and filtering of one head.

use super::EQUAL;
use crate::search::orders::encoder::{Comparison, Encoder};
use crate::search::orders::problem::HeadId;
use crate::search::orders::weights::Weights;
use crate::search::sat::{Bit, Circuit, Model};
use idts_kernel::certificate::Role;

/// No more ranks are needed in practice than this many binary digits can count.
const RANK_DIGITS: u32 = 5;

pub struct OpenRole {
    /// The positions that it may compare or collapse to.
    pub positions: Vec<usize>,
    /// For each of those, whether it does.
    pub kept: Vec<Bit>,
    /// For each turn and each of those, whether it is compared then.
    pub turns: Vec<Vec<Bit>>,
    taken: Vec<Bit>,
    /// Whether it stands for its one kept argument.
    pub collapses: Bit,
    /// In binary, the least digit first.
    rank: Vec<Bit>,
    /// Whether it has rank 0 and keeps nothing.
    pub is_least: Bit,
}

impl OpenRole {
    pub fn new(encoder: &mut Encoder, head: HeadId, weights: Option<&dyn Weights>) -> Option<Self> {
        let signature = &encoder.problem.heads[head];
        let is_fixed = |position: &usize| !signature.commutative || *position > 1;
        let positions: Vec<usize> = signature.positions.iter().copied().filter(is_fixed).collect();
        let mut turns = Vec::new();
        for _ in &positions {
            encoder.tick()?;
            turns.push(positions.iter().map(|_| encoder.circuit.bit()).collect::<Vec<_>>());
        }
        let circuit = &mut encoder.circuit;
        let taken: Vec<Bit> = turns.iter().map(|turn| exclusive(circuit, turn)).collect();
        taken.windows(2).for_each(|pair| circuit.require_any([pair[0], !pair[1]]));
        let column = |index: usize| turns.iter().map(|turn| turn[index]).collect::<Vec<_>>();
        let kept = (0..positions.len()).map(|index| exclusive(circuit, &column(index))).collect();
        let digits = (encoder.problem.heads.len().max(1).ilog2() + 1).min(RANK_DIGITS);
        let rank: Vec<Bit> = (0..digits).map(|_| circuit.bit()).collect();
        let is_least = !circuit.any(rank.iter().chain(taken.first()).copied());
        let collapses = if positions.is_empty() { Bit::FALSE } else { circuit.bit() };
        let role = OpenRole { positions, kept, turns, taken, collapses, rank, is_least };
        circuit.require_any([!collapses, role.has_turn(0)]);
        circuit.require_any([!collapses, !role.has_turn(1)]);
        if let Some(weights) = weights {
            let adds_nothing = weights.adds_nothing(circuit, head);
            circuit.require_any([!collapses, adds_nothing]);
            for &position in &signature.positions {
                let (kept, weighed) = (role.keeps(position), weights.regards(head, position));
                circuit.require_any([!kept, weighed]);
                circuit.require_any([!collapses, !weighed, kept]);
            }
        }
        Some(role)
    }

    pub fn keeps(&self, position: usize) -> Bit {
        self.positions.binary_search(&position).map_or(Bit::FALSE, |index| self.kept[index])
    }

    /// Whether it compares more than this many arguments.
    pub fn has_turn(&self, turn: usize) -> Bit {
        self.taken.get(turn).copied().unwrap_or(Bit::FALSE)
    }

    pub fn compare_ranks(&self, circuit: &mut Circuit, other: &OpenRole) -> Comparison {
        self.rank.iter().zip(&other.rank).fold(EQUAL, |lower_digits, (&own, &others)| {
            let digit =
                Comparison { weak: circuit.or(own, !others), strict: circuit.and(own, !others) };
            digit.then(circuit, lower_digits)
        })
    }

    pub fn chosen_rank(&self, model: &Model) -> u32 {
        self.rank.iter().rev().fold(0, |higher, &digit| 2 * higher + u32::from(model.holds(digit)))
    }

    pub fn chosen_positions(&self, model: &Model) -> Vec<usize> {
        let chosen =
            self.turns.iter().filter_map(|turn| turn.iter().position(|&it| model.holds(it)));
        chosen.map(|index| self.positions[index]).collect()
    }

    pub fn chosen(&self, model: &Model) -> Role {
        let positions: Vec<u32> =
            self.chosen_positions(model).iter().map(|&it| it as u32).collect();
        match model.holds(self.collapses) {
            true => Role::Collapse(positions[0]),
            false => Role::Keep { rank: self.chosen_rank(model), positions },
        }
    }
}

/// Requires that at most one of the bits holds, and says whether one does.
fn exclusive(circuit: &mut Circuit, bits: &[Bit]) -> Bit {
    let at_most_one = circuit.at_most_one(bits);
    circuit.require(at_most_one);
    circuit.any(bits.iter().copied())
}
