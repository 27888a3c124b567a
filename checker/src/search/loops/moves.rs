//! The moves to try from a reduction, in kinds that the search may put off.

use super::demand;
use super::guesses::Guesser;
use super::narrowing::{Ends, Move, Narrower};
use super::terms::{self, Position, head};
use idts_kernel::certificate::{Reduction, Term, TermId};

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

/// The moves of one kind, and the work of listing them.
pub fn list(narrower: &mut Narrower, ends: Ends, kind: Kind) -> (Vec<Move>, u64) {
    let Narrower { store, rules, .. } = narrower;
    if kind == Kind::Backward {
        return (backward(narrower, ends), 0);
    }
    let (needed, work) = demand::needed(store, rules, ends);
    let nodes: Vec<_> = store.nodes(ends.end).collect();
    let mut moves = Vec::new();
    for (position, &node) in (0..).zip(&nodes) {
        let is_needed = needed[position as usize];
        if kind == Kind::IntoVariables {
            if is_needed {
                into_variable(narrower, &nodes, position, &mut moves);
            }
        } else if is_needed == (kind == Kind::Needed) {
            steps(narrower, node, position, &mut moves);
            if !is_function(narrower, &nodes, position) {
                guesses(narrower, ends, node, position, &mut moves);
            }
        }
    }
    (moves, work)
}

/// Whether the node is applied to something.
fn is_function(narrower: &Narrower, nodes: &[TermId], position: Position) -> bool {
    position > 0 && matches!(narrower.store.term(nodes[position as usize - 1]), Term::Apply(..))
}

fn steps(narrower: &mut Narrower, node: TermId, position: Position, moves: &mut Vec<Move>) {
    let Narrower { store, rules, .. } = narrower;
    let candidates = match head(store, node) {
        (Term::Variable(..), 0) => return,
        (Term::Symbol(symbol), 2) if rules.system.symbol(symbol).commutative => {
            Some(Move::Exchange(position))
        }
        (Term::Lambda(..), 1) => Some(Move::Beta(position)),
        (Term::Lambda(..), 0) if rules.system.reduction == Reduction::BetaEta => {
            let reduct = terms::eta(store, node);
            reduct.filter(|&term| rules.respects_arity(store, term)).map(|_| Move::Eta(position))
        }
        _ => None,
    };
    moves.extend(candidates);
    moves.extend(rules.forward.candidates(store, node).map(|e| Move::Forward(position, e.rule)));
}

fn guesses(
    narrower: &mut Narrower,
    ends: Ends,
    node: TermId,
    position: Position,
    moves: &mut Vec<Move>,
) {
    let Narrower { store, rules, .. } = narrower;
    let values = match (head(store, node), position) {
        ((Term::Variable(..), _), 0) => Guesser::new(store, rules, node).for_calling(ends.start),
        ((Term::Variable(..), 1..), _) => Guesser::new(store, rules, node).for_matching(),
        _ => return,
    };
    moves.extend(values.into_iter().map(|value| Move::Guess(position, value)));
}

fn into_variable(narrower: &Narrower, nodes: &[TermId], position: Position, moves: &mut Vec<Move>) {
    let (store, node) = (&narrower.store, nodes[position as usize]);
    let Term::Variable(_, ty) = store.term(node) else { return };
    if !is_function(narrower, nodes, position) && nodes.iter().filter(|&&n| n == node).count() > 1 {
        let fitting = narrower.rules.all.iter().filter(|entry| store.type_of(entry.side) == ty);
        moves.extend(fitting.map(|entry| Move::Forward(position, entry.rule)));
    }
}

fn backward(narrower: &Narrower, ends: Ends) -> Vec<Move> {
    let Narrower { store, rules, .. } = narrower;
    let mut moves = Vec::new();
    for (position, node) in (0..).zip(store.nodes(ends.start)).skip(1) {
        if !matches!(store.term(node), Term::Variable(..)) && rules.respects_arity(store, node) {
            let candidates = rules.backward.candidates(store, node);
            moves.extend(candidates.map(|entry| Move::Backward(position, entry.rule)));
        }
    }
    moves
}

/// The positions of the end to go on with after a step at its top: those that may lead back to
/// the start. A shortest loop does not go into what the step merely inherited.
pub fn focuses(narrower: &Narrower, ends: Ends) -> Vec<Position> {
    let Narrower { store, rules, inherited, .. } = narrower;
    let nodes: Vec<_> = store.nodes(ends.end).collect();
    let (mut found, mut position) = (Vec::new(), 0);
    while let Some(&node) = nodes.get(position as usize) {
        let is_variable = matches!(store.term(node), Term::Variable(..));
        if !is_variable && inherited.contains(&node) {
            position += store.size(node);
            continue;
        }
        let is_whole = !is_function(narrower, &nodes, position);
        let promises = match is_variable {
            true => is_whole && !terms::contains(store, ends.start, node),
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
