//! The search for proofs.

mod call;
mod deadline;

pub use call::Call;
pub use deadline::Deadline;
