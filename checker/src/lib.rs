//! A termination prover for higher-order rewrite systems whose answers carry certificates.

mod convert;
mod diagnostic;
mod print;
mod problem;
mod read;
mod search;
mod stack;
mod system;

pub use convert::{ConvertError, Format};
pub use diagnostic::ReadError;
pub use problem::Problem;
