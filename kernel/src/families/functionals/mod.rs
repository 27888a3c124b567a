//! Interpretations of terms as weakly monotonic functionals over the natural numbers, and the
//! steps that rest on them.

pub mod data;
pub mod dynamic;
mod evaluation;
mod polynomial;
pub mod removal;
