//! The two orders on arguments, and their extension to multisets. A slot has one measure, since
//! the orders do not mix.

use super::sorts;
use crate::prelude::*;

/// An argument of a left side, and a smaller one of a call that it makes.
pub type Pair = (TermId, TermId);

/// The positions of the left side and of the call that are compared, and the order.
pub type Slots<'a> = (&'a [u32], &'a [u32], Measure);

/// The symbol has these arguments, and exchanging commutative ones keeps their multiset.
pub fn check_positions(context: &Context, symbol: SymbolId, positions: &[u32]) -> Checked {
    context.store.spend(positions.len())?;
    let arguments = context.signature(symbol)?.0.len();
    let exist = positions.iter().all(|&position| (position as usize) < arguments);
    ensure!(exist, "slot-position", "symbol {} lacks an argument of the slot", symbol.0);
    let count = |wanted| positions.iter().filter(|&&position| position == wanted).count();
    let symmetric = !context.statement.symbols[symbol.index()].commutative || count(0) == count(1);
    ensure!(symmetric, "slot-commutative", "the slot parts the arguments of symbol {}", symbol.0);
    Ok(())
}

/// Checks that the multiset does not increase, and says whether it decreases. The positions have
/// passed [`check_positions`].
pub fn decreases(context: &mut Context, call: &Call, slots: Slots, by: &[Cover]) -> Checked<bool> {
    let (before, after, measure) = slots;
    context.store.spend(before.len())?;
    ensure!(by.len() == after.len(), "multiset-covered", "there is not one cover an argument");
    let mut cancelled = vec![false; before.len()];
    for (cover, &position) in by.iter().zip(after) {
        let greater = call.rule.arguments[*entry(before, cover.by, "slot position")? as usize];
        let pair = (greater, call.arguments[position as usize]);
        if let Some(descent) = &cover.descent {
            check(context, call, pair, (measure, descent))
                .at(|| format!("Descent::{descent:?}"))?;
        } else {
            ensure!(pair.0 == pair.1, "multiset-equal", "two arguments differ");
            let again = std::mem::replace(&mut cancelled[cover.by as usize], true);
            ensure!(!again, "multiset-once", "an argument cancels two");
        }
    }
    let reused = by.iter().any(|cover| cover.descent.is_some() && cancelled[cover.by as usize]);
    ensure!(!reused, "multiset-once", "an argument cancels one and covers another");
    Ok(cancelled.contains(&false))
}

fn check(context: &mut Context, call: &Call, pair: Pair, why: (Measure, &Descent)) -> Checked {
    match why {
        (Measure::Height, Descent::Subterm { path, binders }) => {
            subterm(context, pair, path, binders)
        }
        (Measure::Stage, Descent::Constructor(moves)) => constructor(context, call, pair, moves),
        (Measure::Stage, Descent::Smaller(step)) => {
            context.enter(Family::Closure)?;
            families::closure::descent(call.rule, pair, *step)
        }
        (Measure::Application, Descent::Application(path)) => {
            families::reification::descent(context.enter(Family::Reification)?, pair, path)
        }
        _ => reject!("descent-measure", "the descent is not in the slot's measure"),
    }
}

/// The smaller term is a subterm of the greater, under fewer new binders than its depth.
pub fn subterm(context: &mut Context, pair: Pair, path: &[Turn], binders: &[u32]) -> Checked {
    ensure!(path.len() > binders.len(), "subterm-strict", "the subterm is not deep enough");
    let distinct = binders.iter().collect::<HashSet<_>>().len() == binders.len();
    ensure!(distinct, "subterm-renaming", "two binders stand for one");
    let store = if binders.is_empty() { &mut context.store } else { under_a_binder(context)? };
    let body = store.follow(pair.1, &vec![Turn::Body; binders.len()])?;
    let renamed = store.rebuild(body, 0, &mut |store, node, inner| match store.term(node) {
        _ if store.facts(node).loose <= inner => Ok(Some(node)),
        Term::Bound(index, ty) => {
            // Nothing escapes from a call's argument, so this is one of the binders peeled off.
            let index = binders[(index - inner) as usize].saturating_add(inner);
            store.add(Term::Bound(index, ty)).map(Some)
        }
        _ => Ok(None),
    })?;
    ensure!(renamed == store.follow(pair.0, path)?, "subterm-equal", "it is not that subterm");
    Ok(())
}

/// The smaller term is held by constructors of the greater.
fn constructor(context: &mut Context, call: &Call, pair: Pair, moves: &[Move]) -> Checked {
    ensure!(!moves.is_empty(), "constructor-moves", "the descent makes no move");
    if context.store.sort_of(pair.0).and(context.store.sort_of(pair.1)).is_none() {
        context.enter(Family::Closure)?;
    }
    let earlier = call.rule.closure.get(..call.step).unwrap_or_default();
    let value = |step| entry(earlier, step, "step before the call");
    let reached = moves.iter().try_fold(pair.0, |term, next| match *next {
        Move::Argument(position) => sorts::argument(context, term, position),
        Move::Apply(step) => context.store.add(Term::Apply(term, *value(step)?)),
        Move::Instantiate(step) => under_a_binder(context)?.contract(term, *value(step)?),
    })?;
    ensure!(reached == pair.1, "constructor-equal", "the moves miss the call's argument");
    Ok(())
}

/// The schema descends through abstractions only for patterns, which cannot be written without.
fn under_a_binder(context: &mut Context) -> Checked<&mut Store> {
    let family = if context.has_patterns { Family::Schema } else { Family::Closure };
    Ok(&mut context.enter(family)?.store)
}
