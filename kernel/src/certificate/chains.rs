//! The part of a proof that shows that no infinite chain of calls exists.

use super::*;

/// A step on one set of calls. It leaves some smaller sets for the steps that follow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ChainStep {
    /// Every call descends. This is the General Schema, and leaves nothing.
    Precedence(Precedence),
    /// No call can be followed by one of an earlier group. Leaves the recursive groups.
    Graph(Vec<Group>),
    /// No call ascends. Leaves those that do not descend.
    Projection(Projection),
    /// No call ascends in an interpretation. Leaves those that are not claimed to descend.
    Interpretation(Interpretation, Orientation),
    /// The same in a path order.
    PathOrder(PathOrder, Orientation),
}

/// A precedence with statuses.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Precedence {
    /// The rank of each symbol. Symbols of one rank are equivalent.
    pub ranks: Vec<u32>,
    /// The status of each rank: its slots, most significant first.
    pub statuses: Vec<Vec<Slot>>,
    /// For each call of the set, in order: if it stays within a rank, a comparison for each slot
    /// up to one that decreases.
    pub comparisons: Vec<Vec<Comparison>>,
}

/// One multiset of a status.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slot {
    /// The one order in which its arguments are compared.
    pub measure: Measure,
    /// Argument positions, counted from 0.
    pub positions: Vec<u32>,
}

/// A well-founded order on arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Measure {
    /// The height of a term's highest reduct: strict subterms are smaller.
    Height,
    /// The stage at which a term becomes computable: what constructors hold is smaller.
    Stage,
    /// The stage of a reified application's function, then the height of its argument.
    Application,
}

/// A comparison of multisets: what covers each of the call's arguments in the slot.
pub type Comparison = Vec<Cover>;

/// An argument of the left side that is at least as great as one of the call.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cover {
    /// Its index among the slot's positions.
    pub by: u32,
    /// Why it is greater, or `None` if the two are equal.
    pub descent: Option<Descent>,
}

/// Why one term is greater than another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Descent {
    /// In [`Measure::Height`]: the subterm at `path`, under new abstractions. `binders` has, for
    /// each of those, innermost first, the de Bruijn index of its variable at the end of the path.
    Subterm { path: Vec<Turn>, binders: Vec<u32> },
    /// In [`Measure::Stage`]: what constructors hold.
    Constructor(Vec<Move>),
    /// In [`Measure::Stage`]: the variable of this [`Stronger::Smaller`] closure step.
    Smaller(u32),
    /// In [`Measure::Application`]: the same function, on the subterm of its argument at this path.
    Application(Vec<Turn>),
}

/// One move of a descent through constructors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Move {
    /// To this accessible argument.
    Argument(u32),
    /// Apply the function to the conclusion of this closure step.
    Apply(u32),
    /// Put the conclusion of this closure step for the abstraction's variable.
    Instantiate(u32),
}
