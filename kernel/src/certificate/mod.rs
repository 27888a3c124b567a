//! The data of a certificate, and its bytes.
//!
//! The order of fields and variants is the format: see "Bytes" in SPEC.md. Later formats add
//! variants to the enums of the proof, so match on those with a wildcard arm.

#![expect(missing_docs, reason = "a variant's comment explains its fields")]

mod bytes;
mod chains;
mod derivation;
mod statement;

pub use crate::families::steps::*;
pub use chains::*;
pub use derivation::*;
pub use statement::*;

use serde::{Deserialize, Serialize};

/// A statement with a proof about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    /// The part that a person needs to read.
    pub statement: Statement,
    /// The part that the kernel replays. Its kind is the claim.
    pub proof: Proof,
}

/// A proof of either claim.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Proof {
    /// Every reduction ends.
    Termination(Termination),
    /// Some reduction never ends. Beyond the schema.
    Loop(Loop),
    /// Every reduction ends, by way of dynamic calls. Beyond the schema.
    Dynamic(Dynamic),
}

/// Each rule is reduced to its calls, and then no infinite chain of calls exists.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Termination {
    /// Changes to the system, in order, before its rules are derived. Beyond the schema.
    pub transformations: Vec<Transformation>,
    /// Which terms count as computable.
    pub sorts: SortOrder,
    /// One for each rule.
    pub derivations: Vec<Derivation>,
    /// The tree of steps on the calls, parents first.
    pub chains: Vec<ChainStep>,
}
