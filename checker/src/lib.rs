//! A termination prover for higher-order rewrite systems whose answers carry certificates.

mod problem;
mod read;
mod search;
mod stack;
mod system;

pub use problem::Problem;
