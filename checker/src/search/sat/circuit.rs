//! Boolean gates.

use super::solver::Solver;
use rustc_hash::FxHashMap;
use std::ops::Not;
use std::rc::Rc;

/// The output of a gate, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bit(u32);

impl Bit {
    pub const TRUE: Bit = Bit(0);
    pub const FALSE: Bit = Bit(1);

    pub(super) fn gate(self) -> usize {
        (self.0 / 2) as usize
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }
}

impl From<bool> for Bit {
    fn from(value: bool) -> Bit {
        if value { Bit::TRUE } else { Bit::FALSE }
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        Bit(self.0 ^ 1)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Gate {
    Input,
    All(Rc<[Bit]>),
    /// Whether two numbers in unary add up to at least this much.
    SumReaches(Rc<[Bit]>, Rc<[Bit]>, usize),
}

/// A set of constraints under construction.
pub struct Circuit {
    pub(super) gates: Vec<Gate>,
    shared: FxHashMap<Gate, Bit>,
    pub(super) ceiling: usize,
    /// The clauses that the solver has yet to see.
    pub(super) required: Vec<Vec<Bit>>,
    pub(super) solver: Solver,
}

impl Circuit {
    /// An empty circuit whose numbers are exact below `ceiling`. The cost of an addition grows
    /// with its square.
    pub fn new(ceiling: u32) -> Circuit {
        Circuit {
            gates: vec![Gate::All(Rc::new([]))],
            shared: FxHashMap::default(),
            ceiling: ceiling as usize,
            required: Vec::new(),
            solver: Solver::default(),
        }
    }

    /// The number of gates, by which a caller can tell that a problem grows too large.
    pub fn size(&self) -> usize {
        self.gates.len()
    }

    /// A new unknown.
    pub fn bit(&mut self) -> Bit {
        self.push(Gate::Input)
    }

    fn push(&mut self, gate: Gate) -> Bit {
        self.gates.push(gate);
        Bit(2 * (self.gates.len() as u32 - 1))
    }

    pub(super) fn share(&mut self, gate: Gate) -> Bit {
        if let Some(&bit) = self.shared.get(&gate) {
            return bit;
        }
        let bit = self.push(gate.clone());
        self.shared.insert(gate, bit);
        bit
    }

    pub fn all(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        let mut bits: Vec<Bit> = bits.into_iter().filter(|&bit| bit != Bit::TRUE).collect();
        bits.sort_unstable();
        bits.dedup();
        match bits[..] {
            [] => Bit::TRUE,
            [only] => only,
            [Bit::FALSE, ..] => Bit::FALSE,
            _ if bits.windows(2).any(|pair| pair[0] == !pair[1]) => Bit::FALSE,
            _ => self.share(Gate::All(bits.into())),
        }
    }

    pub fn any(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.all(bits.into_iter().map(Bit::not))
    }

    pub fn and(&mut self, first: Bit, second: Bit) -> Bit {
        match (first, second) {
            (Bit::TRUE, other) | (other, Bit::TRUE) => other,
            (Bit::FALSE, _) | (_, Bit::FALSE) => Bit::FALSE,
            _ => self.all([first, second]),
        }
    }

    pub fn or(&mut self, first: Bit, second: Bit) -> Bit {
        !self.and(!first, !second)
    }

    pub fn implies(&mut self, premise: Bit, conclusion: Bit) -> Bit {
        self.or(!premise, conclusion)
    }

    pub fn at_most_one(&mut self, bits: &[Bit]) -> Bit {
        let (mut seen, mut clashes) = (Bit::FALSE, Vec::new());
        for &bit in bits {
            clashes.push(self.and(seen, bit));
            seen = self.or(seen, bit);
        }
        !self.any(clashes)
    }

    /// Makes the bit hold in every model from now on.
    pub fn require(&mut self, bit: Bit) {
        self.require_any([bit]);
    }

    /// Makes one of the bits hold in every model from now on.
    pub fn require_any(&mut self, bits: impl IntoIterator<Item = Bit>) {
        let clause: Vec<Bit> = bits.into_iter().filter(|&bit| bit != Bit::FALSE).collect();
        if !clause.contains(&Bit::TRUE) {
            self.required.push(clause);
        }
    }
}
