//! Running the calculus: normal forms under the rules, beta and eta. Nothing here is certified.
//!
//! docs/eval.md describes the strategy. Terms stay in a shared table, so that comparing them takes
//! constant time, and freeing them takes no recursion.

mod collect;
mod commutativity;
mod machine;
mod matching;
mod rewriter;
mod states;
mod substitution;

pub use machine::{Action, Machine, Observer, Step};
pub use matching::{Matches, Swaps};
pub use rewriter::{Rewriter, Stop, parts};

use crate::system::{Store, System};
use idts_kernel::certificate::TermId;

/// The work that a step may take on average, in nodes built and matches tried.
const WORK_PER_STEP: u64 = 32;
/// The work that is allowed however few the steps.
const LEAST_WORK: u64 = 1 << 25;
/// How much larger than the size limit a result may be once its shared parts are written out.
const UNFOLDING: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: u64,
    /// The most nodes in use at once, counting shared ones once.
    pub size: usize,
}

pub struct Evaluation {
    /// The table that the terms here are in.
    pub store: Store,
    pub steps: u64,
    pub outcome: Outcome,
    /// Whether a condition was taken to fail because its sides' normal forms differ.
    pub refuted_a_condition: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    Normal(TermId),
    Stopped {
        cause: Stop,
        /// The term so far, unless it is too large.
        reached: Option<TermId>,
        /// The rule whose condition was being evaluated there.
        in_condition_of: Option<usize>,
    },
}

/// Normalises a term of the system's store. Rules are walked by recursion: call it on a deep stack.
pub fn evaluate(
    system: &System,
    term: TermId,
    limits: Limits,
    observer: Option<Observer>,
) -> Evaluation {
    let work = limits.steps.saturating_mul(WORK_PER_STEP).max(LEAST_WORK);
    let mut rewriter = Rewriter::new(system, work, limits.size);
    let mut machine = Machine::new(&mut rewriter, term, limits.steps, observer);
    let mut outcome = match machine.run() {
        Ok(normal_form) => Outcome::Normal(normal_form),
        Err(cause) => Outcome::Stopped {
            cause,
            reached: (cause != Stop::Size).then(|| machine.reached()),
            in_condition_of: machine.outermost_condition().map(|(_, matches)| matches.rule),
        },
    };
    let Machine { steps, refuted_a_condition, .. } = machine;
    let printable = (limits.size.saturating_mul(UNFOLDING)).min(u32::MAX as usize - 1);
    if matches!(outcome, Outcome::Normal(term) if rewriter.store.size(term) as usize > printable) {
        outcome = Outcome::Stopped { cause: Stop::Size, reached: None, in_condition_of: None };
    }
    Evaluation { store: rewriter.store, steps, outcome, refuted_a_condition }
}
