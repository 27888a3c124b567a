//! The data of the steps beyond the schema.

pub use super::functionals::data::*;
pub use super::looping::{Loop, LoopStep, Rewrite};
pub use super::orders::data::*;

use crate::certificate::{Comparison, Measure, SymbolId, TypeId};
use serde::{Deserialize, Serialize};

/// A change to the system: if what results terminates, so does the system.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Transformation {
    /// The applications of the functions of these types become symbols. No change may follow.
    Reify(Vec<TypeId>),
    /// The rules that decrease an interpretation, which none increases, are deleted.
    Remove(Removal),
    /// This rule, which is an instance of eta, is deleted, and eta becomes a step.
    Eta(u32),
}

/// A step of the stronger closure. Its premises are earlier closure steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Stronger {
    /// The contractum of an abstraction applied to an argument.
    Reduce {
        /// The application.
        redex: u32,
    },
    /// A new variable for the terms that a continuation may ask about.
    Smaller {
        /// The argument of the left side that holds the continuation.
        argument: u32,
        /// The continuation's position under the head of that argument.
        position: u32,
    },
    /// A continuation applied to a function on smaller terms.
    Feed {
        /// The [`Stronger::Smaller`] step that names the continuation and the variable.
        variable: u32,
        /// The function's value on that variable.
        body: u32,
        /// Whether the body is `u k` and the function is `u`, and not `\k. body`.
        contracted: bool,
    },
}

/// Calls that stand together in the order of a graph step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Group {
    /// Their places in the set.
    pub calls: Vec<u32>,
    /// Whether one of them may follow another, or itself.
    pub recursive: bool,
}

/// A multiset of arguments for each symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Projection {
    /// The one order in which arguments are compared.
    pub measure: Measure,
    /// Argument positions. A symbol that is not listed has none.
    pub positions: Vec<(SymbolId, Vec<u32>)>,
    /// One for each call of the set, in order.
    pub comparisons: Vec<Comparison>,
}
