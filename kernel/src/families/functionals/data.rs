//! The data of interpretations by functionals.

use crate::certificate::{ChainStep, SortId, SymbolId, Transformation};
use serde::{Deserialize, Serialize};

/// An interpretation under which no rule increases. Those that decrease are deleted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Removal {
    /// What the symbols denote. One that is not listed denotes 0.
    pub functionals: Vec<Functional>,
    /// What an application adds, unless its argument is within a symbol's arity.
    pub surcharge: u32,
    /// For each rule, its left side against its right side.
    pub rules: Vec<Inequality>,
}

/// A termination proof by dynamic calls.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dynamic {
    /// Changes to the system, in order, before its calls are taken.
    pub transformations: Vec<Transformation>,
    /// Why functions are applied only finitely often in a chain.
    pub ranking: Ranking,
    /// The tree of steps on the calls that may keep the rank, parents first.
    pub chains: Vec<ChainStep>,
}

/// Sizes of terms and ranks of calls. Here a sum is a maximum, and a product is a sum.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ranking {
    /// The sorts whose terms all have size 0.
    pub flat: Vec<SortId>,
    /// The size of each symbol's result, or 0 if it is not listed.
    pub sizes: Vec<Functional>,
    /// The rank of a call of each symbol, or 0 if it is not listed.
    pub ranks: Vec<Functional>,
    /// For each rule, its left side against its right side in size, then each candidate in rank.
    pub rules: Vec<Vec<Inequality>>,
}

/// A polynomial in all the arguments of a symbol, functions among them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Functional {
    /// The symbol.
    pub symbol: SymbolId,
    /// Sums, each of which may give earlier ones to a function. The last is the value.
    pub rows: Vec<Vec<Summand>>,
}

/// A number times some factors.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summand {
    /// The number.
    pub coefficient: u32,
    /// The factors.
    pub factors: Vec<Factor>,
}

/// An argument of the symbol, applied to as many numbers as it takes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Factor {
    /// Its position.
    pub argument: u32,
    /// Which of its values is meant.
    pub aspect: Aspect,
    /// The earlier rows that it is applied to.
    pub inputs: Vec<u32>,
}

/// One of the two numbers that a function gives for its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Aspect {
    /// The size of its result.
    Size,
    /// The rank of the calls that it makes. Only dynamic calls have ranks.
    Rank,
}

/// Why one polynomial is at least another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inequality {
    /// Whether it is claimed to be greater.
    pub strict: bool,
    /// For each monomial of the smaller side in turn. After a share come those of its atoms' arguments.
    pub shares: Vec<Share>,
}

/// What one monomial of the greater side pays towards one of the smaller side.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Share {
    /// The place of the greater monomial.
    pub by: u32,
    /// The part of its coefficient that is paid.
    pub amount: u64,
    /// For each atom of the smaller monomial, the place of an atom of the greater one.
    pub atoms: Vec<u32>,
}
