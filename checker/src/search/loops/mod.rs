//! The search for loops: reductions from a term to a context around an instance of it.
//!
//! Each left side starts a reduction, which narrowing extends at both ends. Function variables
//! get their values from a few useful guesses, and semi-unification closes the loop.

mod closing;
mod demand;
mod export;
mod frontier;
mod graph;
mod guesses;
mod moves;
mod narrowing;
mod rules;
pub mod terms;
mod unify;

use super::Deadline;
use crate::system::System;
use frontier::{Frontier, Strategy};
use idts_kernel::certificate::Loop;
use moves::Kind::{Backward, IntoVariables, Needed, Unneeded};
use rules::Rules;

/// The number of effort levels. Each costs about ten times as much as the one before.
pub const EFFORTS: u32 = WORK.len() as u32;

/// The work that each strategy may do at each effort.
const WORK: [u64; 5] = [10_000, 100_000, 1_000_000, 10_000_000, 60_000_000];

const STRATEGIES: [Strategy; 2] = [
    // Few steps first, whatever their kind.
    Strategy { prices: [(Needed, 16), (Unneeded, 24), (Backward, 28), (IntoVariables, 32)] },
    // Small terms first, through long lazy evaluations.
    Strategy { prices: [(Needed, 1), (Unneeded, 12), (Backward, 16), (IntoVariables, 20)] },
];

/// Looks for a loop, with an effort below [`EFFORTS`]. It comes with a copy of the system whose
/// store has gained just the terms that it names.
pub fn find(system: &System, effort: u32, deadline: Deadline) -> Option<(System, Loop)> {
    let rules = Rules::new(system);
    let work = WORK[effort as usize];
    let run = |strategy| Frontier::new(&rules, strategy, work, deadline).run();
    let (store, found) = STRATEGIES.into_iter().find_map(run)?;
    Some(export::export(system, &store, found))
}
