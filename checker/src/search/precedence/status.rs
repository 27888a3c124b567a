//! Finds a status for one class of symbols.
//!
//! Any slot in which no remaining call increases and some call decreases may come next, since the
//! calls that it leaves are fewer. So taking slots greedily finds a status whenever there is one.

use crate::search::Deadline;
use crate::search::multiset::{self, Candidates, Relation, Table, makes_progress};
use idts_kernel::certificate::{Measure, Slot};

pub const MEASURES: [Measure; 2] = [Measure::Height, Measure::Stage];

/// One call's relations in each of [`MEASURES`].
pub type Tables = [Table; 2];

pub fn table(tables: &Tables, measure: Measure) -> &Table {
    &tables[usize::from(measure != MEASURES[0])]
}

pub fn relation(tables: &Tables, slot: &Slot) -> Relation {
    table(tables, slot.measure).compare((&slot.positions, &slot.positions))
}

pub fn find(calls: &[Tables], candidates: Candidates, deadline: Deadline) -> Option<Vec<Slot>> {
    let (mut remaining, mut status): (Vec<&Tables>, _) = (calls.iter().collect(), Vec::new());
    while !remaining.is_empty() {
        let slot = next_slot(&remaining, candidates, deadline)?;
        remaining.retain(|tables| relation(tables, &slot) == Relation::Equal);
        status.push(slot);
    }
    Some(status)
}

fn next_slot(calls: &[&Tables], candidates: Candidates, deadline: Deadline) -> Option<Slot> {
    let first_single = if candidates.commutative { 2 } else { 0 };
    let singles = (first_single..candidates.arguments as u32).map(|position| vec![position]);
    let mut simple = candidates.commutative.then(|| vec![0, 1]).into_iter().chain(singles);
    let is_progress =
        |slot: &Slot| makes_progress(calls.iter().map(|tables| relation(tables, slot)));
    simple.find_map(|positions| with_measures(&positions).find(is_progress)).or_else(|| {
        MEASURES.into_iter().find_map(|measure| {
            let demands: Vec<_> =
                calls.iter().map(|tables| (0, 0, table(tables, measure))).collect();
            demands.iter().any(|demand| demand.2.has_descent()).then_some(())?;
            let positions = multiset::choose(&[candidates], &demands, u64::MAX, deadline)?.pop()?;
            Some(Slot { measure, positions })
        })
    })
}

fn with_measures(positions: &[u32]) -> impl Iterator<Item = Slot> {
    MEASURES.into_iter().map(|measure| Slot { measure, positions: positions.to_vec() })
}

/// Chooses the measures of a status whose positions are given.
pub fn complete(calls: &[Tables], candidates: Candidates, slots: &[Vec<u32>]) -> Option<Vec<Slot>> {
    let (mut remaining, mut status): (Vec<&Tables>, _) = (calls.iter().collect(), Vec::new());
    for positions in slots {
        let count = |wanted| positions.iter().filter(|&&position| position == wanted).count();
        let exist = positions.iter().all(|&position| (position as usize) < candidates.arguments);
        if !exist || candidates.commutative && count(0) != count(1) {
            return None;
        }
        let holds =
            |slot: &Slot| remaining.iter().all(|call| relation(call, slot) != Relation::Unrelated);
        let slot = with_measures(positions).find(holds)?;
        remaining.retain(|tables| relation(tables, &slot) == Relation::Equal);
        status.push(slot);
    }
    remaining.is_empty().then_some(status)
}
