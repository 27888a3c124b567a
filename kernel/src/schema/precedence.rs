//! The paper's last two closure cases: each call goes to a lower symbol, or to an equivalent one
//! with smaller arguments.

use super::descent;
use crate::prelude::*;

pub fn check(context: &mut Context, set: &[&Call], step: &Precedence) -> Checked {
    let complete = step.ranks.len() == context.statement.symbols.len();
    ensure!(complete, "precedence-ranks", "there is not one rank for each symbol");
    for (symbol, &rank) in (0..).map(SymbolId).zip(&step.ranks) {
        for slot in entry(&step.statuses, rank, "status")? {
            descent::check_positions(context, symbol, &slot.positions)?;
        }
    }
    let complete = step.comparisons.len() == set.len();
    ensure!(complete, "precedence-calls", "there is not one list of comparisons for each call");
    for (call, comparisons) in set.iter().zip(&step.comparisons) {
        descends(context, call, step, comparisons).at(|| call.place())?;
    }
    Ok(())
}

fn descends(context: &mut Context, call: &Call, step: &Precedence, by: &[Comparison]) -> Checked {
    let [caller, callee] = [call.rule.head, call.callee].map(|symbol| step.ranks[symbol.index()]);
    if callee != caller {
        ensure!(callee < caller, "call-below", "the call goes up the precedence");
        return Ok(());
    }
    for (Slot { measure, positions }, covers) in step.statuses[caller as usize].iter().zip(by) {
        if descent::decreases(context, call, (positions, positions, *measure), covers)? {
            return Ok(());
        }
    }
    reject!("call-recursive", "the arguments do not decrease in the status")
}
