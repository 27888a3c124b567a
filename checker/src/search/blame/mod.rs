//! Says why there is no proof, pointing at the rules, calls and variables at fault and no others.

mod messages;
mod minimise;

use super::attempt::Attempt;
use super::closure::{self, Choices, Underivable};
use super::descent::Descents;
use super::grants::{Grants, Strength, Unsettled, Used};
use super::schema::{self, Failure, Goal};
use super::{Call, Deadline, Wanted, precedence};
use crate::diagnostic::Diagnostic;
use crate::problem::Problem;
use crate::system::System;
use messages::Messages;
use minimise::minimise;
use std::collections::BTreeSet;

/// The most rules, calls and symbols that all the retries for one answer may look at.
const MOST_WORK: usize = 2_000_000;
/// The most sets of calls that one answer shows.
const MOST_SETS: usize = 5;

/// Explains a search that failed. There may be no explanation if the clock cuts this off.
pub fn blame(
    problem: &Problem,
    wanted: Wanted,
    attempt: Option<&Attempt>,
    deadline: Deadline,
) -> Vec<Diagnostic> {
    let messages = Messages::new(problem);
    let Some(attempt) = attempt else {
        let strength = if wanted.schema_only { Strength::Schema } else { Strength::Stronger };
        let rules: Vec<usize> = (0..problem.system.rules.len()).collect();
        let goal = Goal { rules: &rules, pins: wanted.pins, strength, deadline };
        let found = blame_schema(&mut problem.system.clone(), goal, &messages);
        return found.filter(|_| !deadline.passed()).into_iter().collect();
    };
    let origin = |rule| attempt.origin(rule);
    match attempt.chains() {
        Ok(chains) => {
            let unordered = |calls: Vec<&Call>| messages.unordered(chains.system(), &calls, origin);
            chains.open().filter_map(unordered).take(MOST_SETS).collect()
        }
        Err(why) => why
            .and_then(|why| Some(messages.underivable(why.renumbered(origin)?)))
            .into_iter()
            .collect(),
    }
}

fn blame_schema(system: &mut System, goal: Goal, messages: &Messages) -> Option<Diagnostic> {
    let mut work = Work { left: MOST_WORK, each: system.symbols.len() + system.rules.len() };
    if let Some(found) = blame_optimistic(system, goal, messages, &mut work) {
        return Some(found);
    }
    // Some choice of constructors suits each part of the system, but none suits the whole.
    let mut fails = |rules: &[usize]| {
        work.spend(rules.len())?;
        Some(schema::prove(system, Goal { rules, ..goal }).is_err())
    };
    let Some(rules) = minimise(goal.rules, &mut fails) else { return Some(messages.too_large()) };
    let Unsettled { failure, conflict } =
        schema::prove(system, Goal { rules: &rules, ..goal }).err()?;
    let variable = match failure {
        Some(Failure::Underivable(why @ Underivable::Variable { .. })) => Some(why),
        _ => None,
    };
    Some(messages.conflict(&rules, &conflict, variable))
}

/// What fails even if every symbol may be a constructor and every sort basic.
fn blame_optimistic(
    system: &mut System,
    goal: Goal,
    messages: &Messages,
    work: &mut Work,
) -> Option<Diagnostic> {
    let grants = Grants::all(system, goal.strength);
    let choices = Choices { grants: &grants, taken_apart: &BTreeSet::new() };
    let derived = match closure::derive(system, goal.rules, choices, &mut Used::new()) {
        Ok(derived) => derived,
        Err(why) => return Some(messages.underivable(why)),
    };
    let descents = Descents::new(system, &grants, &derived.conclusions);
    let fails = |calls: &[&Call], pins: &[_]| {
        precedence::find(descents, calls, pins, &mut Used::new(), goal.deadline).is_none()
    };
    let calls: Vec<&Call> = derived.calls.iter().collect();
    if !fails(&calls, goal.pins) {
        return None;
    }
    let pins: Vec<usize> = (0..goal.pins.len()).collect();
    let chosen =
        |pins: &[usize]| pins.iter().map(|&pin| goal.pins[pin].clone()).collect::<Vec<_>>();
    let culprits =
        minimise(&pins, |pins| work.spend(calls.len()).map(|()| fails(&calls, &chosen(pins))))
            .and_then(|pins| {
                let chosen = chosen(&pins);
                Some((
                    minimise(&calls, |calls| {
                        work.spend(calls.len()).map(|()| fails(calls, &chosen))
                    })?,
                    pins,
                ))
            });
    Some(culprits.map_or_else(
        || messages.too_large(),
        |(calls, pins)| messages.no_status(descents, &calls, &pins),
    ))
}

struct Work {
    left: usize,
    /// What any retry costs, however few rules it is about.
    each: usize,
}

impl Work {
    fn spend(&mut self, units: usize) -> Option<()> {
        self.left = self.left.checked_sub(units + self.each / 8)?;
        Some(())
    }
}
