//! Constraints over bits and small natural numbers, decided by the in-process SAT solver.
//!
//! A [`Circuit`] folds constants and shares equal gates. Only the gates that a requirement depends
//! on reach the solver, and only in the direction in which it depends on them.

mod circuit;
mod natural;
mod solver;

pub use circuit::{Bit, Circuit};
pub use natural::Natural;
pub use solver::Model;

#[cfg(test)]
mod tests;
