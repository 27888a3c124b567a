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
pub const EFFORTS: u32 = BUDGETS.len() as u32;

/// Short loops first, whatever their steps. This finds those that need a large guess.
const FEW_STEPS: Strategy =
    Strategy { prices: [(Needed, 16), (Unneeded, 24), (Backward, 28), (IntoVariables, 32)] };

/// Small terms first. This follows long lazy evaluations.
const SMALL_TERMS: Strategy =
    Strategy { prices: [(Needed, 1), (Unneeded, 12), (Backward, 16), (IntoVariables, 20)] };

/// At each effort, the visits to nodes for [`FEW_STEPS`] and then for [`SMALL_TERMS`].
const BUDGETS: [[u64; 2]; 5] = [
    [60_000, 0],
    [400_000, 200_000],
    [1_000_000, 5_000_000],
    [6_000_000, 40_000_000],
    [80_000_000, 200_000_000],
];

/// Looks for a loop, with an effort below [`EFFORTS`]. It comes with a copy of the system whose
/// store has gained just the terms that it names.
pub fn find(system: &System, effort: u32, deadline: Deadline) -> Option<(System, Loop)> {
    let rules = Rules::new(system);
    let runs = [FEW_STEPS, SMALL_TERMS].into_iter().zip(BUDGETS[effort as usize]);
    let (store, found) = runs
        .filter(|&(_, budget)| budget > 0)
        .find_map(|(strategy, budget)| Frontier::new(&rules, strategy, budget, deadline).run())?;
    Some(export::export(system, &store, found))
}
