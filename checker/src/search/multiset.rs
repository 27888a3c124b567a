//! Compares the arguments of left sides and calls as multisets, and chooses which to compare.

use super::descent::Descents;
use super::grants::Used;
use super::sat::{Bit, Circuit};
use super::{Call, Deadline};
use idts_kernel::certificate::{Comparison, Cover, Measure};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Unrelated,
    Equal,
    Smaller,
}

/// How each argument of a call (the outer index) relates to each argument of its left side.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Table(pub Vec<Vec<Relation>>);

/// The positions of the left side, and those of the call.
pub type Positions<'a> = (&'a [u32], &'a [u32]);

/// For each of the call's positions, which of the left side's covers it, and how.
type Covers = Vec<(usize, Relation)>;

impl Table {
    pub fn new(descents: Descents, call: &Call, measure: Measure) -> Table {
        let relation = |greater, smaller| match greater == smaller {
            true => Relation::Equal,
            false => descents
                .find(call, measure, greater, smaller)
                .map_or(Relation::Unrelated, |_| Relation::Smaller),
        };
        let row = |&smaller| call.left.iter().map(|&greater| relation(greater, smaller)).collect();
        Table(call.arguments.iter().map(row).collect())
    }

    pub fn has_descent(&self) -> bool {
        self.0.iter().any(|row| row.contains(&Relation::Smaller))
    }

    /// How the call's multiset relates to the left side's.
    pub fn compare(&self, positions: Positions) -> Relation {
        let equal =
            |covers: Covers| covers.iter().filter(|cover| cover.1 == Relation::Equal).count();
        match self.covers(positions).map(equal) {
            None => Relation::Unrelated,
            Some(cancelled) if cancelled == positions.0.len() => Relation::Equal,
            Some(_) => Relation::Smaller,
        }
    }

    /// Equal arguments cancel first, and what is left must cover the rest.
    fn covers(&self, (before, after): Positions) -> Option<Covers> {
        let mut cancelled = vec![false; before.len()];
        let find = |cancelled: &[bool], position: u32, wanted| {
            let row = &self.0[position as usize];
            (0..before.len()).find(|&by| !cancelled[by] && row[before[by] as usize] == wanted)
        };
        let mut equals = Vec::new();
        for &position in after {
            let equal = find(&cancelled, position, Relation::Equal);
            equal.inspect(|&by| cancelled[by] = true);
            equals.push(equal.map(|by| (by, Relation::Equal)));
        }
        let smaller =
            |position| Some((find(&cancelled, position, Relation::Smaller)?, Relation::Smaller));
        after
            .iter()
            .zip(equals)
            .map(|(&position, equal)| equal.or_else(|| smaller(position)))
            .collect()
    }

    /// The comparison for a certificate. The multisets must be related.
    pub fn comparison(
        &self,
        descents: Descents,
        call: &Call,
        measure: Measure,
        positions: Positions,
        used: &mut Used,
    ) -> Comparison {
        let (before, after) = positions;
        let covers = self.covers(positions).expect("the multisets are related");
        let cover = |((by, relation), &position): ((usize, Relation), &u32)| {
            let (greater, smaller) =
                (call.left[before[by] as usize], call.arguments[position as usize]);
            let found = (relation == Relation::Smaller)
                .then(|| descents.find(call, measure, greater, smaller));
            let (descent, grants) = found.flatten().unzip();
            used.extend(grants.into_iter().flatten());
            Cover { by: by as u32, descent }
        };
        covers.into_iter().zip(after).map(cover).collect()
    }
}

/// The arguments that one multiset may hold.
#[derive(Clone, Copy)]
pub struct Candidates {
    pub arguments: usize,
    /// Whether the first two go in or stay out together.
    pub commutative: bool,
}

/// A call, as the multisets that its two ends use and the relations between their arguments.
pub type Demand<'a> = (usize, usize, &'a Table);

/// Chooses the positions of each multiset so that no demand increases and at least one decreases.
pub fn choose(
    multisets: &[Candidates],
    demands: &[Demand],
    conflicts: u64,
    deadline: Deadline,
) -> Option<Vec<Vec<u32>>> {
    let mut demands = demands.to_vec();
    demands.sort_unstable();
    demands.dedup();
    let mut circuit = Circuit::new(1);
    let mut chosen: Vec<Vec<Bit>> = Vec::new();
    for multiset in multisets {
        let mut bits: Vec<Bit> = (0..multiset.arguments).map(|_| circuit.bit()).collect();
        if multiset.commutative {
            bits[1] = bits[0];
        }
        chosen.push(bits);
    }
    let decreases = demands
        .iter()
        .map(|&(from, to, table)| encode(&mut circuit, table, &chosen[from], &chosen[to]));
    let decreases: Vec<Bit> = decreases.collect();
    circuit.require_any(decreases.iter().copied());
    let all_decrease = circuit.solve(&decreases, conflicts, deadline).model();
    let model = all_decrease.or_else(|| circuit.solve(&[], conflicts, deadline).model())?;
    let positions = |bits: &Vec<Bit>| {
        (0..).zip(bits).filter(|(_, bit)| model.holds(**bit)).map(|(at, _)| at).collect()
    };
    let positions: Vec<Vec<u32>> = chosen.iter().map(positions).collect();
    let relations =
        demands.iter().map(|&(from, to, table)| table.compare((&positions[from], &positions[to])));
    makes_progress(relations).then_some(positions)
}

/// Whether nothing increases and something decreases.
pub fn makes_progress(mut relations: impl Iterator<Item = Relation>) -> bool {
    let seen = |best: Relation, next| (next != Relation::Unrelated).then(|| best.max(next));
    relations.try_fold(Relation::Equal, seen) == Some(Relation::Smaller)
}

/// Requires that the multiset does not increase, and returns whether it decreases.
fn encode(circuit: &mut Circuit, table: &Table, before: &[Bit], after: &[Bit]) -> Bit {
    let mut cancels = vec![Vec::new(); before.len()];
    let mut exceeds = vec![Vec::new(); before.len()];
    for (row, &wanted) in table.0.iter().zip(after) {
        let mut covers = vec![!wanted];
        for (by, (&relation, &present)) in row.iter().zip(before).enumerate() {
            if relation != Relation::Unrelated {
                let cover = circuit.bit();
                circuit.require_any([!cover, present]);
                covers.push(cover);
                if relation == Relation::Equal { &mut cancels[by] } else { &mut exceeds[by] }
                    .push(cover);
            }
        }
        circuit.require_any(covers);
    }
    let mut survivors = Vec::new();
    for ((mut uses, exceeds), &present) in cancels.into_iter().zip(exceeds).zip(before) {
        let cancelled = circuit.any(uses.iter().copied());
        survivors.push(circuit.and(present, !cancelled));
        uses.push(circuit.any(exceeds));
        let once = circuit.at_most_one(&uses);
        circuit.require(once);
    }
    circuit.any(survivors)
}
