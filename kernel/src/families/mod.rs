//! The families of inference rules beyond the schema. Each is one module, reached only through
//! [`Context::enter`], so that `--schema-only` trusts none of them.

pub mod closure;
pub mod functionals;
pub mod graph;
pub mod looping;
pub mod orders;
pub mod projection;
pub mod reification;
pub mod steps;

use crate::prelude::*;

/// What the chain steps of one proof share. Each family fills in its part when it first needs it.
pub struct Shared<'a> {
    rules: &'a [Derived],
    pub calls: &'a [Call<'a>],
    graph: Option<graph::Graph>,
    applicable: Option<orders::Applicable<'a>>,
}

impl<'a> Shared<'a> {
    pub fn new(rules: &'a [Derived], calls: &'a [Call]) -> Shared<'a> {
        Shared { rules, calls, graph: None, applicable: None }
    }
}

/// A family of inference rules: a section of SPEC.md.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The repaired General Schema.
    Schema,
    /// The stronger closure.
    Closure,
    /// Applications treated as constructors.
    Reification,
    /// The call graph.
    Graph,
    /// Projections that differ from symbol to symbol.
    Projection,
    /// Non-termination by a loop.
    Loop,
    /// Rule removal by polynomial functionals.
    Removal,
    /// Dynamic calls, ranked by functionals.
    Dynamic,
    /// Polynomial and matrix interpretations of calls.
    Interpretation,
    /// Weighted path orders on calls.
    PathOrder,
}

/// Which families a proof may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Only the repaired General Schema.
    SchemaOnly,
    /// All of them.
    Everything,
}
