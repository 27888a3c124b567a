//! The data of the orders on calls.

#![expect(missing_docs, reason = "a variant's comment explains its fields")]

use crate::certificate::SymbolId;
use serde::{Deserialize, Serialize};

/// A symbol as an order sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Head {
    /// The symbol.
    pub symbol: SymbolId,
    /// Whether it is the caller or the callee of a call, and not inside a term.
    pub marked: bool,
}

/// Gives each term a vector of natural numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Interpretation {
    /// The number of components of a vector.
    pub dimension: u32,
    /// For each component, the greatest of 0 and some polynomials. Other heads are worth 0.
    pub functions: Vec<(Head, Vec<Vec<Polynomial>>)>,
}

/// A sum of monomials, less a constant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Polynomial {
    /// What is added.
    pub monomials: Vec<Monomial>,
    /// What is taken away.
    pub minus: u32,
}

/// A multiple of a product.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Monomial {
    /// The multiplier.
    pub coefficient: u32,
    /// Each is an argument's position, and a component of its vector.
    pub factors: Vec<(u32, u32)>,
}

/// What an order is claimed to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Orientation {
    /// The rules that may rewrite what the order looks at. None of them ascends.
    pub usable: Vec<u32>,
    /// For each call of the set, in order, whether it descends. None of them ascends.
    pub strict: Vec<bool>,
}

/// A weighted path order: terms of equal weight are compared by their heads and arguments.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PathOrder {
    /// The weights, of dimension 1.
    pub weights: Interpretation,
    /// A head that is not listed has rank 0 and no position.
    pub roles: Vec<(Head, Role)>,
    /// The steps of all comparisons.
    pub steps: Vec<PathStep>,
    /// The last step for each call of the set, and then for each usable rule.
    pub goals: Vec<u32>,
}

/// The part that a head plays in a path order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// It stands for its argument at this position.
    Collapse(u32),
    /// It has a rank, and the arguments at these positions are compared in turn.
    Keep { rank: u32, positions: Vec<u32> },
}

/// Why a term is at least as great as another. Premises are earlier steps.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PathStep {
    /// The terms are the same.
    Same,
    /// It has a greater weight.
    Weight,
    /// Its argument at this index of its positions is at least the other term.
    Argument { index: u32, premise: u32 },
    /// It is greater than each of the other's arguments, and its head has a greater rank, or the
    /// same rank and arguments that compare in turn.
    Heads { above: Vec<u32>, in_turn: Vec<u32> },
}
