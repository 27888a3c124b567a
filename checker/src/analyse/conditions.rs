//! What the conditions of a critical pair rule out.

use super::overlaps::CriticalPair;
use super::reducts::{Explorer, Truth};
use super::samples::{Samples, assign, tuples};
use super::shape::{is_first_order_constraint, occurrences};
use crate::eval::{Rewriter, Stop};
use crate::system::Store;
use idts_kernel::certificate::{Condition, StateId, Term, TermId};
use std::collections::BTreeSet;

/// Whether no instance meets the pair's constraints.
pub fn are_unsatisfiable(
    explorer: &mut Explorer,
    samples: &Samples,
    pair: &CriticalPair,
) -> Result<bool, Stop> {
    let mut constraints = pair.conditions.clone();
    let store = &mut explorer.rewriter.store;
    constraints.retain(|&condition| is_first_order_constraint(store, condition));
    if constraints.is_empty() || !samples.is_exhaustive {
        return Ok(false);
    }
    let variables = base_variables(store, &constraints);
    let choices = variables.iter().map(|&it| samples.representatives(store, store.type_of(it)));
    for tuple in tuples(choices.collect()) {
        let values =
            assign(&explorer.rewriter.store, vec![None; pair.variables.len()], &variables, tuple);
        let mut all_hold = true;
        for &constraint in &constraints {
            explorer.rewriter.spend(1)?;
            all_hold &= explorer.holds(constraint, &values)? == Truth::Yes;
        }
        if all_hold {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The variables of base type in some conditions.
pub fn base_variables(store: &Store, conditions: &[Condition]) -> Vec<TermId> {
    let mut variables = BTreeSet::new();
    for side in conditions.iter().flat_map(|&condition| sides(condition)) {
        let is_variable = |&node: &TermId| matches!(store.term(node), Term::Variable(..));
        let nodes = store.nodes(side).filter(is_variable);
        variables.extend(nodes.filter(|&node| store.sort_of(node).is_some()));
    }
    variables.into_iter().collect()
}

fn sides(condition: Condition) -> Vec<TermId> {
    match condition {
        Condition::Join(first, second) => vec![first, second],
        Condition::InState(term, _) => vec![term],
    }
}

/// Whether the join conditions cannot all hold if each side has one normal form: they then equate
/// two terms that stay apart in every instance.
pub fn are_contradictory(explorer: &mut Explorer, conditions: &[Condition]) -> Result<bool, Stop> {
    let mut classes: Vec<Vec<TermId>> = Vec::new();
    for &condition in conditions {
        let Condition::Join(first, second) = condition else { continue };
        let mut class = Vec::new();
        for side in [first, second] {
            let reduct = explorer.normalise(side).unwrap_or(side);
            let reduct = explorer.rewriter.canonical(reduct)?;
            class.extend(classes.extract_if(.., |other| other.contains(&reduct)).flatten());
            class.push(reduct);
        }
        for (position, &first) in class.iter().enumerate() {
            for &second in &class[..position] {
                if stay_apart(explorer, first, second)? {
                    return Ok(true);
                }
            }
        }
        classes.push(class);
    }
    Ok(false)
}

/// Whether no instances of two terms in canonical form have a common reduct.
fn stay_apart(explorer: &mut Explorer, first: TermId, second: TermId) -> Result<bool, Stop> {
    let rewriter = &mut explorer.rewriter;
    rewriter.spend(1 + rewriter.store.size(first).max(rewriter.store.size(second)) as usize)?;
    let rigid = |term| {
        let spine = rewriter.store.symbol_spine(term);
        spine.filter(|&(head, _)| {
            rewriter.rules_of(head).is_empty() && rewriter.headless_rules().is_empty()
        })
    };
    if let (Some((head, left)), Some((other, right))) = (rigid(first), rigid(second)) {
        if head != other {
            return Ok(true);
        }
        if !rewriter.system.symbol(head).commutative {
            for (first, second) in left.into_iter().zip(right) {
                if stay_apart(explorer, first, second)? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
    }
    let is_ground = |term| occurrences(&rewriter.store, term).next().is_none();
    Ok(first != second
        && is_ground(first)
        && is_ground(second)
        && explorer.is_normal(first)? == Truth::Yes
        && explorer.is_normal(second)? == Truth::Yes)
}

/// A rule whose constraint a step in the value of a variable might break, if there is one. There
/// is none if constraints are first-order and the states hold only normal forms.
pub fn unstable_constraint(rewriter: &Rewriter) -> Option<usize> {
    let system = rewriter.system;
    let all_states: Vec<_> = (0..system.states.len() as u32).map(StateId).collect();
    let hold_a_redex = !all_states.is_empty()
        && system
            .rules
            .iter()
            .any(|it| !possible_states(rewriter, &all_states, it.left).is_empty());
    system.rules.iter().position(|rule| {
        rule.conditions.iter().any(|&condition| {
            matches!(condition, Condition::InState(..))
                && (hold_a_redex || !is_first_order_constraint(&system.store, condition))
        })
    })
}

/// At least the states that hold an instance of the term, or such an instance with more arguments.
fn possible_states(rewriter: &Rewriter, all_states: &[StateId], term: TermId) -> Vec<StateId> {
    let Some((symbol, arguments)) = rewriter.store.symbol_spine(term) else {
        return all_states.to_vec();
    };
    let below: Vec<_> =
        arguments.into_iter().map(|it| possible_states(rewriter, all_states, it)).collect();
    rewriter.states_above(symbol, &below.iter().map(Vec::as_slice).collect::<Vec<_>>())
}
