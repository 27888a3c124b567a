//! The trusted half of idts: it replays a certificate, one named step at a time, with no search.
//!
//! SPEC.md defines everything that is accepted here and argues why it is sound. The names of
//! steps and conditions in this crate are the names there.
//!
//! ```
//! use idts_kernel::{Scope, verify};
//!
//! let rejection = verify(b"not a certificate", Scope::Everything).unwrap_err();
//! assert_eq!(rejection.condition, "bytes-magic");
//! ```

#[macro_use]
mod rejection;

pub mod certificate;
mod context;
mod families;
pub mod limits;
mod schema;
mod statement;
mod store;
mod termination;

/// The vocabulary of every check.
mod prelude {
    pub(crate) use crate::context::Context;
    pub(crate) use crate::rejection::{Checked, Locate, Rejection, entry};
    pub(crate) use crate::schema::{Call, Derived, Sorts};
    pub(crate) use crate::{Family, certificate::*, families, limits, store::Store};
    pub(crate) use std::collections::{HashMap, HashSet};
}

pub use families::{Family, Scope};
pub use rejection::Rejection;

use certificate::{Certificate, Proof, Statement};
use context::Context;
use families::functionals::dynamic;

/// What an accepted certificate establishes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the statement terminates. If not, it has an infinite reduction.
    pub terminating: bool,
    /// The statement digest, in 64 hexadecimal digits.
    pub digest: String,
    /// The families of inference rules that the proof relies on.
    pub families: Vec<Family>,
}

/// A well-formed statement, for people to read and to pin.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// The statement digest, in 64 hexadecimal digits.
    pub digest: String,
    /// The statement in the project's language.
    pub text: String,
}

/// Replays the certificate in `bytes` with the inference rules that `scope` allows.
pub fn verify(bytes: &[u8], scope: Scope) -> Result<Verdict, Rejection> {
    let Certificate { statement, proof } = Certificate::from_bytes(bytes)?;
    limits::with_deep_stack(|| {
        let mut context = Context::new(statement, scope, bytes.len())?;
        let digest = statement::digest(&context)?;
        let terminating = match &proof {
            Proof::Termination(proof) => termination::check(&mut context, proof).map(|()| true)?,
            Proof::Loop(proof) => {
                families::looping::check(context.enter(Family::Loop)?, proof).map(|()| false)?
            }
            Proof::Dynamic(proof) => {
                dynamic::check(context.enter(Family::Dynamic)?, proof).map(|()| true)?
            }
        };
        Ok(Verdict { terminating, digest, families: context.families.into_iter().collect() })
    })
}

/// Checks that a statement is well formed, and computes its digest and its text.
pub fn describe(statement: &Statement) -> Result<Description, Rejection> {
    limits::with_deep_stack(|| {
        // Enough work to load every term and to walk any statement whose text is within its limit.
        let context = Context::new(statement.clone(), Scope::SchemaOnly, statement.terms.len())?;
        Ok(Description { digest: statement::digest(&context)?, text: statement::text(&context)? })
    })
}
