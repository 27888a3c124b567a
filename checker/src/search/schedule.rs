//! The order in which techniques are tried: the schema first, then the rest by rising cost.

use super::attempt::Attempt;
use super::grants::Strength;
use super::{Deadline, dynamic, loops, orders, removal, schema};
use crate::problem::Pin;
use crate::system::System;
use idts_kernel::certificate::{Certificate, Proof, Termination};

/// Which proofs are of use.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub termination: bool,
    pub non_termination: bool,
    pub schema_only: bool,
    /// With any of these, a termination proof is a precedence that respects them.
    pub pins: &'a [Pin],
}

/// A certificate, or the attempt beyond the schema that fell short, if there was one.
pub fn search(
    system: &System,
    wanted: Wanted,
    deadline: Deadline,
) -> Result<Certificate, Option<Box<Attempt>>> {
    let terminating = |proof| Certificate { statement: system.to_statement(), proof };
    if let Some(proof) =
        wanted.termination.then(|| by_precedence(system, wanted, deadline)).flatten()
    {
        return Ok(terminating(Proof::Termination(proof)));
    }
    if wanted.schema_only {
        return Err(None);
    }
    let is_free = wanted.termination && wanted.pins.is_empty();
    let mut attempt = None;
    let termination_efforts = removal::EFFORTS.max(orders::EFFORTS);
    for effort in 0..termination_efforts.max(loops::EFFORTS) {
        if wanted.non_termination
            && effort < loops::EFFORTS
            && let Some((system, found)) = loops::find(system, effort, deadline)
        {
            return Ok(Certificate { statement: system.to_statement(), proof: Proof::Loop(found) });
        }
        if is_free && effort < termination_efforts {
            let attempt = attempt.get_or_insert_with(|| Box::new(Attempt::new(system, deadline)));
            if let Some(proof) = advance(attempt, effort) {
                return Ok(terminating(proof));
            }
        }
    }
    Err(attempt)
}

/// Tries each technique for termination at one level of effort.
fn advance(attempt: &mut Attempt, effort: u32) -> Option<Proof> {
    let conclude = |attempt: &mut Attempt| {
        attempt.order_calls((effort + 1).min(orders::EFFORTS));
        attempt.proof()
    };
    loop {
        if let Some(proof) = conclude(attempt) {
            return Some(proof);
        }
        if effort >= removal::EFFORTS || !attempt.remove_rules(effort) {
            break;
        }
    }
    (effort < dynamic::EFFORTS && attempt.rank_calls(effort)).then(|| conclude(attempt))?
}

fn by_precedence(system: &System, wanted: Wanted, deadline: Deadline) -> Option<Termination> {
    let rules: Vec<usize> = (0..system.rules.len()).collect();
    let mut system = system.clone();
    let mut prove = |strength| {
        schema::prove(
            &mut system,
            schema::Goal { rules: &rules, pins: wanted.pins, strength, deadline },
        )
        .ok()
    };
    prove(Strength::Schema).or_else(|| (!wanted.schema_only).then(|| prove(Strength::Stronger))?)
}
