//! What a certificate is about: a signature, rules and a rewrite relation.

use serde::{Deserialize, Serialize};

macro_rules! index_type {
    ($name:ident, $table:literal) => {
        #[doc = concat!("An index into [`Statement::", $table, "`].")]
        #[derive(
            Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
        )]
        pub struct $name(pub u32);

        impl $name {
            /// The position in the table.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type!(SortId, "sorts");
index_type!(TypeId, "types");
index_type!(SymbolId, "symbols");
index_type!(StateId, "states");
index_type!(TermId, "terms");

/// A rewrite system. Its tables refer only backwards and hold no entry twice.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Statement {
    /// The part that beta and eta play.
    pub reduction: Reduction,
    /// The names of the base types.
    pub sorts: Vec<String>,
    /// Every type that the statement or the proof names.
    pub types: Vec<Type>,
    /// The signature.
    pub symbols: Vec<Symbol>,
    /// The tree automaton that constraints refer to.
    pub states: Vec<State>,
    /// Every term that the statement or the proof names.
    pub terms: Vec<Term>,
    /// The rules.
    pub rules: Vec<Rule>,
}

/// The part that beta and eta play in the rewrite relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reduction {
    /// Beta is a step, and there is no eta.
    Beta,
    /// Beta and eta are steps.
    BetaEta,
    /// Terms are taken modulo beta and eta.
    ModuloBetaEta,
}

/// A simple type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Type {
    /// A base type.
    Sort(SortId),
    /// The functions from the first type to the second.
    Arrow(TypeId, TypeId),
}

/// A function symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Symbol {
    /// Its name.
    pub name: String,
    /// Its whole, curried type.
    pub ty: TypeId,
    /// The fewest arguments that it has in any term.
    pub arity: u32,
    /// Whether rewriting is modulo the exchange of its two arguments.
    pub commutative: bool,
}

/// A state of the tree automaton: a set of ground first-order terms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct State {
    /// Its name.
    pub name: String,
    /// The sort of its terms.
    pub sort: SortId,
    /// It holds each of these symbols applied to terms of these states.
    pub transitions: Vec<(SymbolId, Vec<StateId>)>,
}

/// One node of a curried term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Term {
    /// A function symbol.
    Symbol(SymbolId),
    /// A free variable, by its number, with its whole type.
    Variable(u32, TypeId),
    /// A bound variable, by its de Bruijn index, with its type.
    Bound(u32, TypeId),
    /// A function applied to an argument.
    Apply(TermId, TermId),
    /// An abstraction: the binder's type and the body.
    Lambda(TypeId, TermId),
    /// A pattern variable given one more argument: `F[x, y]` is `Plug(Plug(F, x), y)`.
    Plug(TermId, TermId),
}

/// One step down a term. No path enters a [`Term::Plug`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Turn {
    /// To the function of an application.
    Function,
    /// To the argument of an application.
    Argument,
    /// To the body of an abstraction.
    Body,
}

/// A rewrite rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rule {
    /// Its variables, in order of first occurrence: left side, right side, conditions.
    pub variables: Vec<Variable>,
    /// The left side.
    pub left: TermId,
    /// The right side.
    pub right: TermId,
    /// What must hold for it to apply.
    pub conditions: Vec<Condition>,
}

/// A variable of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Variable {
    /// Its name, which is no part of the digest.
    pub name: String,
    /// Its whole, curried type.
    pub ty: TypeId,
    /// The number of [`Term::Plug`] nodes around each occurrence: 0 for plain matching.
    pub arity: u32,
}

/// A condition of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Condition {
    /// The two terms have a common reduct.
    Join(TermId, TermId),
    /// The term, as it stands, belongs to the state.
    InState(TermId, StateId),
}

impl Rule {
    /// The terms that an application of the rule evaluates: the right side, then the sides of its
    /// join conditions.
    pub fn evaluated(&self) -> Vec<TermId> {
        let mut terms = vec![self.right];
        for condition in &self.conditions {
            if let Condition::Join(left, right) = *condition {
                terms.extend([left, right]);
            }
        }
        terms
    }
}
