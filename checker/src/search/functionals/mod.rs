//! Interpretations of terms as weakly monotonic functionals, for rule removal and dynamic calls.
//!
//! Terms are evaluated twice by the same code: with unknown coefficients, to put constraints to
//! the solver, and then with the numbers of its model, to name the shares of each comparison.

mod constraints;
mod evaluation;
mod polynomial;
mod semiring;
mod shares;
mod template;

pub use constraints::maximise;
pub use evaluation::{Evaluator, Meanings};
pub use polynomial::{Algebra, Polynomial};
pub use semiring::{Exact, Offset, Ordinary, Semiring, Tropical};
pub use shares::compare;
pub use template::{Form, Shape, symbols_in_rules};

#[cfg(test)]
mod tests;
