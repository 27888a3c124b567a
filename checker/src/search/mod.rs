//! The search for proofs.

mod deadline;

pub use deadline::Deadline;
