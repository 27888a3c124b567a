//! Finds a precedence with statuses. Symbols are equivalent just when they must be, since a larger
//! class only has more calls to make descend.

mod status;

use super::components::components;
use super::descent::Descents;
use super::grants::Used;
use super::multiset::{Candidates, Relation, Table};
use super::{Call, Deadline};
use crate::problem::Pin;
use crate::system::System;
use idts_kernel::certificate::{Comparison, Precedence, Slot, SymbolId};
use rustc_hash::FxHashMap;
use status::{MEASURES, Tables};

pub fn find(
    descents: Descents,
    calls: &[&Call],
    pins: &[Pin],
    used: &mut Used,
    deadline: Deadline,
) -> Option<Precedence> {
    let system = descents.system();
    let classes = classes(system, calls, pins);
    let mut ranks = vec![0; system.symbols.len()];
    for (rank, class) in (0..).zip(&classes) {
        class.iter().for_each(|&symbol| ranks[symbol] = rank);
    }
    let rank = |symbol: SymbolId| ranks[symbol.index()] as usize;
    let mut pinned = FxHashMap::default();
    for pin in pins {
        match pin {
            Pin::Above(greater, smaller) if rank(*greater) == rank(*smaller) => return None,
            Pin::Status(symbol, slots)
                if *pinned.entry(rank(*symbol)).or_insert(slots) != slots =>
            {
                return None;
            }
            _ => {}
        }
    }
    let mut recursions = vec![Vec::new(); classes.len()];
    for (place, call) in calls.iter().enumerate().filter(|(_, c)| rank(c.caller) == rank(c.callee))
    {
        recursions[rank(call.caller)].push(place);
    }
    let (mut statuses, mut comparisons) = (Vec::new(), vec![Vec::new(); calls.len()]);
    for (rank, (class, places)) in classes.iter().zip(recursions).enumerate() {
        let tables = |&place: &usize| {
            (!deadline.passed()).then(|| MEASURES.map(|m| Table::new(descents, calls[place], m)))
        };
        let tables: Vec<Tables> = places.iter().map(tables).collect::<Option<_>>()?;
        let status = match pinned.get(&rank) {
            Some(slots) => status::complete(&tables, candidates(system, class), slots)?,
            None if places.is_empty() => Vec::new(),
            None => status::find(&tables, candidates(system, class), deadline)?,
        };
        for (place, tables) in places.into_iter().zip(&tables) {
            comparisons[place] = compare(descents, calls[place], tables, &status, used);
        }
        statuses.push(status);
    }
    Some(Precedence { ranks, statuses, comparisons })
}

/// The classes of the least precedence, from the bottom up.
fn classes(system: &System, calls: &[&Call], pins: &[Pin]) -> Vec<Vec<usize>> {
    let mut edges: Vec<_> = calls.iter().map(|call| (call.caller, call.callee)).collect();
    for pin in pins {
        match *pin {
            Pin::Above(greater, smaller) => edges.push((greater, smaller)),
            Pin::Equivalent(first, second) => edges.extend([(first, second), (second, first)]),
            Pin::Status(..) => {}
        }
    }
    components(system.symbols.len(), edges.into_iter().map(|(from, to)| (from.index(), to.index())))
}

/// The arguments that all these symbols have.
pub fn candidates(system: &System, class: &[usize]) -> Candidates {
    let symbols = || class.iter().map(|&symbol| &system.symbols[symbol]);
    let arguments =
        symbols().map(|symbol| system.store.split_type(symbol.ty).0.len()).min().unwrap_or(0);
    match symbols().any(|symbol| symbol.commutative) {
        true if arguments < 2 => Candidates { arguments: 0, commutative: false },
        commutative => Candidates { arguments, commutative },
    }
}

fn compare(
    descents: Descents,
    call: &Call,
    tables: &Tables,
    status: &[Slot],
    used: &mut Used,
) -> Vec<Comparison> {
    let equal =
        status.iter().take_while(|slot| status::relation(tables, slot) == Relation::Equal).count();
    let comparison = |Slot { measure, positions }: &Slot| {
        status::table(tables, *measure).comparison(
            descents,
            call,
            *measure,
            (positions, positions),
            used,
        )
    };
    status[..=equal].iter().map(comparison).collect()
}
