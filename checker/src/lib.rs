//! A termination prover for higher-order rewrite systems whose answers carry certificates.
//!
//! [`Problem::parse`] reads a rule set, [`prove`] searches for a certificate and has the kernel
//! replay it, and [`explain`] writes that certificate for people. With these, a test can keep
//! a proof of your own rules under review:
//!
//! ```
//! use idts_search::{Options, Outcome, Problem, explain, prove};
//!
//! let problem = Problem::parse("half.trs", b"(VAR x) (RULES half(s(s(x))) -> s(half(x)))")?;
//! let Outcome::Yes(proof) = prove(&problem, &Options::default()) else { panic!("no proof") };
//! insta::assert_snapshot!(explain(proof.bytes())?, @r"
//! The system terminates.
//! digest: e8e19b11936668b02c49dbcd245f5c34c9ca688a61be49d55cf5828fe4dbde17
//! families: Schema
//! relation: plain matching, with beta steps
//!
//! Signature
//!   half : o -> o
//!   s : o -> o
//!
//! Types, as far as the proof uses them
//!   o
//!     constructors: s
//!
//! Precedence and statuses
//!   status half = lex(x1)  [Measure::Height]
//!
//! Rules
//!   half(s(s(x))) -> s(half(x))
//!     s(half(x))  [Closure::Call]
//!       half(x), a call  [Closure::Call]
//!         the arguments decrease  [call-recursive]
//!           s(s(x)) > x, a strict subterm  [Descent::Subterm]
//!         x  [Closure::Accessible, Access::Constructor]
//!           s(x)  [Access::Constructor]
//!             s(s(x))  [Access::Argument]
//! ");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In a `#[test]`, leave the text out: insta then keeps it in a file.

mod analyse;
mod cli;
mod convert;
mod diagnostic;
mod digest;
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
pub use digest::DigestError;
pub use explain::{Explanation, explain};
pub use idts_kernel::{Family, Rejection};
pub use problem::Problem;
pub use prove::{Certified, Options, Outcome, Unproved, prove};
