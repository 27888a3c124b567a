//! The shape of every termination proof: each rule is reduced to its calls, and a tree of steps
//! then shows that no infinite chain of calls exists.

use crate::prelude::*;
use crate::schema::{calls, sorts};

pub fn check(context: &mut Context, proof: &Termination) -> Checked {
    context.enter(Family::Schema)?;
    for step in &proof.transformations {
        families::transform(context, step)?;
    }
    sorts::check(context, &proof.sorts)?;
    let rules = calls::derive(context, &proof.derivations)?;
    let calls = calls::collect(&mut context.store, &rules, &proof.derivations)?;
    check_chains(context, &rules, &calls, &proof.chains)
}

pub fn check_chains(
    context: &mut Context,
    rules: &[Derived],
    calls: &[Call],
    steps: &[ChainStep],
) -> Checked {
    let mut chains = families::Chains::new(rules, calls);
    let mut pending: Vec<Vec<&Call>> = vec![calls.iter().collect()];
    for (index, step) in steps.iter().enumerate() {
        let Some(set) = pending.pop() else { reject!("chain-steps", "a step has no calls left") };
        context.store.spend(set.len())?;
        let remaining = chains.check(context, &set, step).at(|| format!("chain step {index}"))?;
        pending.extend(remaining.into_iter().rev().filter(|set| !set.is_empty()));
    }
    ensure!(pending.is_empty(), "chain-steps", "no step deals with some calls");
    Ok(())
}
