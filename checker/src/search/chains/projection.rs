//! Finds a multiset of arguments for each symbol that no call of a set increases.

use crate::search::descent::Descents;
use crate::search::grants::Used;
use crate::search::multiset::{self, Relation, Table};
use crate::search::{Call, Deadline, precedence};
use idts_kernel::certificate::{Measure, Projection, SymbolId};

const CONFLICTS: u64 = 2_000;

/// The step, and which calls it removes.
pub fn find(
    descents: Descents,
    calls: &[&Call],
    measure: Measure,
    used: &mut Used,
    deadline: Deadline,
) -> Option<(Projection, Vec<bool>)> {
    let table = |call: &&Call| (!deadline.passed()).then(|| Table::new(descents, call, measure));
    let tables: Vec<Table> = calls.iter().map(table).collect::<Option<_>>()?;
    let mut symbols: Vec<SymbolId> =
        calls.iter().flat_map(|call| [call.caller, call.callee]).collect();
    symbols.sort_unstable();
    symbols.dedup();
    let place = |symbol| symbols.partition_point(|&other| other < symbol);
    let demands = calls
        .iter()
        .zip(&tables)
        .map(|(call, table)| (place(call.caller), place(call.callee), table));
    let demands: Vec<_> = demands.collect();
    let candidates =
        |symbol: &SymbolId| precedence::candidates(descents.system(), &[symbol.index()]);
    let multisets: Vec<_> = symbols.iter().map(candidates).collect();
    let positions = multiset::choose(&multisets, &demands, CONFLICTS, deadline)?;
    let (mut comparisons, mut removed) = (Vec::new(), Vec::new());
    for (call, (from, to, table)) in calls.iter().zip(demands) {
        let positions = (&positions[from][..], &positions[to][..]);
        comparisons.push(table.comparison(descents, call, measure, positions, used));
        removed.push(table.compare(positions) == Relation::Smaller);
    }
    let positions = symbols.into_iter().zip(positions).collect();
    Some((Projection { measure, positions, comparisons }, removed))
}
