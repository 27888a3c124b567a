//! Proofs that consist of derivations and one precedence: the General Schema.

use super::closure::{self, Choices, Dilemma, Underivable};
use super::descent::Descents;
use super::grants::{Grants, Strength, Unsettled, Used, settle};
use super::sort_order::plainest;
use super::{Deadline, precedence};
use crate::problem::Pin;
use crate::system::System;
use idts_kernel::certificate::{ChainStep, Termination};
use std::collections::BTreeSet;

/// Which rules to prove as if they were the whole system, and how.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub rules: &'a [usize],
    pub pins: &'a [Pin],
    pub strength: Strength,
    pub deadline: Deadline,
}

#[derive(Clone, Copy, Debug)]
pub enum Failure {
    Underivable(Underivable),
    Precedence,
}

/// Finds a proof whenever there is one, time allowing. The system's store grows.
pub fn prove(system: &mut System, goal: Goal) -> Result<Termination, Unsettled<Failure>> {
    let settled = settle(system, goal.strength, goal.deadline, |system, grants, used| {
        resolve_dilemmas(system, goal, grants, used)
    })?;
    let sorts = match goal.strength {
        Strength::Schema => settled.order,
        Strength::Stronger => plainest(system, &settled.used).unwrap_or(settled.order),
    };
    Ok(Termination { sorts, ..settled.found })
}

/// Tries each way through the dilemmas. Almost every system has none.
fn resolve_dilemmas(
    system: &mut System,
    goal: Goal,
    grants: &Grants,
    used: &mut Used,
) -> Result<Termination, Failure> {
    let mut pending = vec![BTreeSet::<Dilemma>::new()];
    let mut seen = BTreeSet::new();
    while let Some(taken_apart) = pending.pop().filter(|_| !goal.deadline.passed()) {
        used.clear();
        let choices = Choices { grants, taken_apart: &taken_apart };
        let derived = match closure::derive(system, goal.rules, choices, used) {
            Ok(derived) => derived,
            Err(why) if taken_apart.is_empty() => return Err(Failure::Underivable(why)),
            Err(_) => continue,
        };
        let descents = Descents::new(system, grants, &derived.conclusions);
        let calls: Vec<_> = derived.calls.iter().collect();
        if let Some(step) = precedence::find(descents, &calls, goal.pins, used, goal.deadline) {
            let (derivations, chains) = (derived.derivations, vec![ChainStep::Precedence(step)]);
            return Ok(Termination { derivations, chains, ..Termination::default() });
        }
        let with = |&dilemma| &taken_apart | &BTreeSet::from([dilemma]);
        pending.extend(derived.dilemmas.iter().map(with).filter(|set| seen.insert(set.clone())));
    }
    Err(Failure::Precedence)
}
