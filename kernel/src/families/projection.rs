//! One multiset of arguments for each symbol, which no call increases.

use crate::prelude::*;
use crate::schema::descent;
use crate::termination::Remaining;

/// Leaves the calls that keep the multiset as it is.
pub fn check<'a>(
    context: &mut Context,
    set: &[&'a Call],
    step: &Projection,
) -> Checked<Remaining<'a>> {
    let mut slots = HashMap::<SymbolId, &[u32]>::new();
    for (symbol, positions) in &step.positions {
        descent::check_positions(context, *symbol, positions)?;
        let is_new = slots.insert(*symbol, positions).is_none();
        ensure!(is_new, "projection-once", "symbol {} has two projections", symbol.0);
    }
    let complete = step.comparisons.len() == set.len();
    ensure!(complete, "projection-calls", "there is not one comparison for each call");
    let positions = |symbol| slots.get(&symbol).copied().unwrap_or_default();
    let mut remaining = Vec::new();
    for (&call, covers) in set.iter().zip(&step.comparisons) {
        let slots = (positions(call.rule.head), positions(call.callee), step.measure);
        if !descent::decreases(context, call, slots, covers).at(|| call.place())? {
            remaining.push(call);
        }
    }
    Ok(vec![remaining])
}
