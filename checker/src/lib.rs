//! A termination prover for higher-order rewrite systems whose answers carry certificates.

mod analyse;
mod cli;
mod convert;
mod diagnostic;
mod eval;
mod explain;
mod print;
mod problem;
mod prove;
mod read;
mod search;
mod stack;
mod system;

#[doc(hidden)]
pub use cli::run_command_line;
pub use convert::{ConvertError, Format};
pub use diagnostic::ReadError;
pub use explain::{Explanation, explain};
pub use idts_kernel::{Family, Rejection};
pub use problem::Problem;
pub use prove::{Certified, Options, Outcome, Unproved, prove};
