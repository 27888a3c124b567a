//! A termination prover for higher-order rewrite systems whose answers carry certificates.

mod convert;
mod diagnostic;
mod print;
mod problem;
mod prove;
mod read;
mod search;
mod stack;
mod system;

pub use convert::{ConvertError, Format};
pub use diagnostic::ReadError;
pub use idts_kernel::Family;
pub use problem::Problem;
pub use prove::{Certified, Options, Outcome, Unproved, prove};
