//! The shape of every termination proof: each rule is reduced to its calls, and a tree of steps
//! then shows that no infinite chain of calls exists.

use crate::families::{Shared, functionals::removal, graph, orders, projection, reification};
use crate::prelude::*;
use crate::schema::{calls, precedence, sorts};

/// The sets of calls that a chain step leaves.
pub type Remaining<'a> = Vec<Vec<&'a Call<'a>>>;

pub fn check(context: &mut Context, proof: &Termination) -> Checked {
    context.enter(Family::Schema)?;
    proof.transformations.iter().try_for_each(|step| transform(context, step))?;
    sorts::check(context, &proof.sorts)?;
    let rules = calls::derive(context, &proof.derivations)?;
    let calls = calls::collect(&mut context.store, &rules, &proof.derivations)?;
    check_chains(context, Shared::new(&rules, &calls), &proof.chains)
}

pub fn transform(context: &mut Context, step: &Transformation) -> Checked {
    let is_reified = context.families.contains(&Family::Reification);
    ensure!(!is_reified, "reify-last", "a transformation follows the reification");
    match step {
        Transformation::Reify(types) => {
            reification::apply(context.enter(Family::Reification)?, types)
        }
        Transformation::Remove(step) => removal::apply(context.enter(Family::Removal)?, step),
        Transformation::Eta(rule) => removal::absorb_eta(context.enter(Family::Removal)?, *rule),
    }
}

pub fn check_chains(context: &mut Context, mut shared: Shared, steps: &[ChainStep]) -> Checked {
    let mut pending: Remaining = vec![shared.calls.iter().collect()];
    for (index, step) in steps.iter().enumerate() {
        let Some(set) = pending.pop() else { reject!("chain-steps", "a step has no calls left") };
        context.store.spend(set.len())?;
        let remaining = match step {
            ChainStep::Precedence(step) => precedence::check(context, &set, step).map(|()| vec![]),
            ChainStep::Graph(groups) => {
                graph::check(context.enter(Family::Graph)?, &mut shared, &set, groups)
            }
            ChainStep::Projection(step) => {
                projection::check(context.enter(Family::Projection)?, &set, step)
            }
            ChainStep::Interpretation(order, claims) => {
                let context = context.enter(Family::Interpretation)?;
                orders::interpretation(context, &mut shared, &set, (order, claims))
            }
            ChainStep::PathOrder(order, claims) => {
                let context = context.enter(Family::PathOrder)?;
                orders::path_order(context, &mut shared, &set, (order, claims))
            }
        };
        let remaining = remaining.at(|| format!("chain step {index}"))?;
        pending.extend(remaining.into_iter().rev().filter(|set| !set.is_empty()));
    }
    ensure!(pending.is_empty(), "chain-steps", "no step deals with some calls");
    Ok(())
}
