//! The search for proofs.

mod call;
mod deadline;
mod sat;

pub use call::Call;
pub use deadline::Deadline;
