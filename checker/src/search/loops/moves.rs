//! The moves to try from a reduction, in kinds that the search may put off.

use super::demand;
use super::guesses::Guesser;
use super::narrowing::{Action, Ends, Move, Narrower};
use super::terms::{self, Position, head};
use crate::system::Store;
use idts_kernel::certificate::{Reduction, Term, TermId};
use rustc_hash::FxHashSet;
use std::cell::LazyCell;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Steps and guesses at the positions of the end that need them.
    Needed,
    /// Steps and guesses at the other positions.
    Unneeded,
    /// Steps that lead to the start.
    Backward,
    /// Steps inside the value of a variable that the end repeats, as in Toyama's loop.
    IntoVariables,
}

/// The moves of one kind, unless the reduction leads nowhere.
pub fn list(narrower: &mut Narrower, ends: Ends, kind: Kind) -> Option<Vec<Move>> {
    let Narrower { store, rules, work, .. } = narrower;
    *work += u64::from(store.size(ends.start) + store.size(ends.end));
    if kind == Kind::Backward {
        return Some(backward(narrower, ends));
    }
    let needed = demand::needed(store, rules, ends, work)?;
    let nodes: Vec<_> = store.nodes(ends.end).collect();
    if kind == Kind::IntoVariables {
        return Some(into_variables(narrower, &nodes, &needed));
    }
    let mut moves = Vec::new();
    for (position, &node) in (0..).zip(&nodes) {
        if needed[position as usize] == (kind == Kind::Needed) {
            steps(narrower, node, position, &mut moves);
            if !is_function(&narrower.store, &nodes, position) {
                let values = guesses(narrower, ends, node, position);
                moves.extend(values.into_iter().map(|value| Action::Guess(value).at(position)));
            }
        }
    }
    Some(moves)
}

/// Whether the node is applied to something.
fn is_function(store: &Store, nodes: &[TermId], position: Position) -> bool {
    position > 0 && matches!(store.term(nodes[position as usize - 1]), Term::Apply(..))
}

fn steps(narrower: &mut Narrower, node: TermId, position: Position, moves: &mut Vec<Move>) {
    let Narrower { store, rules, .. } = narrower;
    let built_in = match head(store, node) {
        (Term::Variable(..), 0) => return,
        (Term::Symbol(symbol), 2) if rules.system.symbol(symbol).commutative => {
            Some(Action::Exchange)
        }
        (Term::Lambda(..), 1) => Some(Action::Beta),
        (Term::Lambda(..), 0) if rules.system.reduction == Reduction::BetaEta => {
            let reduct = terms::eta(store, node);
            reduct.filter(|&term| rules.respects_arity(store, term)).map(|_| Action::Eta)
        }
        _ => None,
    };
    moves.extend(built_in.map(|action| action.at(position)));
    let candidates = rules.forward.candidates(store, node);
    moves.extend(candidates.map(|entry| Action::Forward(entry.rule).at(position)));
}

fn guesses(narrower: &mut Narrower, ends: Ends, node: TermId, position: Position) -> Vec<TermId> {
    let Narrower { store, rules, work, .. } = narrower;
    match (head(store, node), position) {
        ((Term::Variable(..), _), 0) => Guesser::new(store, rules, node).for_calling(ends.start),
        ((Term::Variable(..), 1..), _) => {
            *work += rules.matched.len() as u64;
            Guesser::new(store, rules, node).for_matching()
        }
        _ => Vec::new(),
    }
}

/// Steps at each occurrence of a repeated variable that is needed at one of them.
fn into_variables(narrower: &mut Narrower, nodes: &[TermId], needed: &[bool]) -> Vec<Move> {
    let Narrower { store, rules, work, .. } = narrower;
    let mut occurrences = BTreeMap::<TermId, Vec<Position>>::new();
    for (position, &node) in (0..).zip(nodes) {
        if matches!(store.term(node), Term::Variable(..)) && !is_function(store, nodes, position) {
            occurrences.entry(node).or_default().push(position);
        }
    }
    occurrences.retain(|_, all| all.len() > 1 && all.iter().any(|&at| needed[at as usize]));
    let mut moves = Vec::new();
    for (variable, positions) in occurrences {
        *work += rules.system.rules.len() as u64;
        let ty = store.type_of(variable);
        for entry in rules.forward.all().filter(|entry| store.type_of(entry.side) == ty) {
            let action = Action::Forward(entry.rule);
            moves.extend(positions.iter().map(|&position| action.at(position)));
        }
    }
    moves
}

fn backward(narrower: &Narrower, ends: Ends) -> Vec<Move> {
    let Narrower { store, rules, .. } = narrower;
    let mut moves = Vec::new();
    for (position, node) in (0..).zip(store.nodes(ends.start)).skip(1) {
        if !matches!(store.term(node), Term::Variable(..)) && rules.respects_arity(store, node) {
            let candidates = rules.backward.candidates(store, node);
            moves.extend(candidates.map(|entry| Action::Backward(entry.rule).at(position)));
        }
    }
    moves
}

/// The positions of the end to go on with after a step at its top: those that may lead back to
/// the start. A shortest loop does not go into what the step merely inherited.
pub fn focuses(narrower: &Narrower, ends: Ends) -> Vec<Position> {
    let Narrower { store, rules, inherited, .. } = narrower;
    let nodes: Vec<_> = store.nodes(ends.end).collect();
    let in_start = LazyCell::new(|| store.nodes(ends.start).collect::<FxHashSet<_>>());
    let (mut found, mut position) = (Vec::new(), 0);
    while let Some(&node) = nodes.get(position as usize) {
        let is_variable = matches!(store.term(node), Term::Variable(..));
        if !is_variable && inherited.contains(&node) {
            position += store.size(node);
            continue;
        }
        let is_whole = !is_function(store, &nodes, position);
        let promises = match is_variable {
            true => node == ends.start || is_whole && !in_start.contains(&node),
            false if is_whole => rules.may_return(store, ends.start, node),
            false => head(store, node) == head(store, ends.start),
        };
        if promises {
            found.push(position);
        }
        position += 1;
    }
    found
}
