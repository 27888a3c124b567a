//! A hunt for false answers, with a naive rewriter as the judge. See docs/evidence.md.

mod answers;
mod encode;
mod finds;
mod forgeries;
mod generate;
mod judge;
mod mutate;
mod naive;
mod run;
