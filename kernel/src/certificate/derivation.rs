//! The part of a proof that reduces each rule to its calls.

use super::*;

/// The order on sorts, and the arguments that computable terms give access to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SortOrder {
    /// The level of each sort. Sorts of one level are mutually inductive.
    pub levels: Vec<u32>,
    /// The sorts whose terms are computable as soon as they terminate.
    pub basic: Vec<SortId>,
    /// Symbols whose arguments are all accessible, and strictly positive.
    pub constructors: Vec<SymbolId>,
    /// Single arguments that are accessible, and positive. Beyond the schema.
    pub positions: Vec<(SymbolId, u32)>,
}

/// Why the right side and the conditions of one rule are in the closure of its left side.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Derivation {
    /// The types of the locals: the variables that stand for binders.
    pub locals: Vec<TypeId>,
    /// Each step concludes that one term is accessible.
    pub access: Vec<Access>,
    /// Each step concludes that one term is in the closure.
    pub closure: Vec<Closure>,
    /// The closure step that concludes each term of [`super::Rule::evaluated`].
    pub goals: Vec<u32>,
}

/// An accessibility step. `of` is an earlier accessibility step.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Access {
    /// This argument of the left side.
    Argument(u32),
    /// The body of an abstraction, with a local for its variable.
    Body { of: u32, local: u32 },
    /// An accessible argument of a symbol that has all its arguments.
    Constructor { of: u32, position: u32 },
    /// The function of an application to a local.
    Function { of: u32 },
    /// A subterm of a basic sort.
    Basic { of: u32, path: Vec<Turn> },
}

/// A closure step. Its premises are earlier closure steps, but `of` is an accessibility step.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Closure {
    /// A local.
    Variable { local: u32 },
    /// An accessible term.
    Accessible { of: u32 },
    /// An accessible pattern `F[x, ...]`, with other arguments.
    Pattern { of: u32, arguments: Vec<u32> },
    /// An application.
    Apply { function: u32, argument: u32 },
    /// An abstraction, in which a local becomes bound.
    Abstract { local: u32, body: u32 },
    /// A symbol with any number of its arguments. It is a call if the symbol heads a rule.
    Call { symbol: SymbolId, arguments: Vec<u32> },
    /// A step beyond the schema.
    Stronger(Stronger),
}
