//! A rewriter that follows section 1 of SPEC.md, and hunts for loops.
//!
//! It is the judge of both crates, so it shares no code with them, and differs where it can: its
//! variables have names, and its terms are trees of heads with arguments. `decode` and `replay`
//! read the plain data of a certificate.

mod claim;
mod decode;
mod hunt;
mod invent;
mod matching;
mod replay;
mod steps;
mod system;
mod term;
mod text;

pub use claim::{assert_no_loop, check_claim};
pub use decode::decode;
pub use hunt::find_loop;
pub use invent::{Inventor, Novelty, pick};

pub use system::{Condition, Reduction, Rule, State, Symbol, System};
pub use term::{Head, Term, Type, Variable};
