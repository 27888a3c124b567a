//! What a proof may assume about sorts, and the search for assumptions that hold together.
//!
//! Each assumption only ever helps a derivation, but two may contradict each other: a constructor
//! can make a sort non-basic or non-positive. So an attempt starts with all of them, and one is
//! withdrawn only when those that were actually used conflict.

use super::Deadline;
use super::sort_order::{occurrences, realise};
use crate::system::System;
use idts_kernel::certificate::{SortId, SortOrder, SymbolId};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Which closure is in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strength {
    Schema,
    Stronger,
}

/// One assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Grant {
    Constructor(SymbolId),
    Position(SymbolId, u32),
    Basic(SortId),
}

pub type Used = BTreeSet<Grant>;

/// The assumptions that an attempt may use.
#[derive(Clone, Debug)]
pub struct Grants {
    pub strength: Strength,
    /// For each symbol and position, whether its accessibility is consistent on its own.
    admissible: Vec<Vec<bool>>,
    withdrawn: Used,
}

impl Grants {
    pub fn all(system: &System, strength: Strength) -> Grants {
        let admissible = system.symbols.iter().map(|symbol| {
            let (inputs, output) = system.store.split_type(symbol.ty);
            let is_positive =
                |&ty| !occurrences(&system.store, ty, strength).contains(&(output, true));
            match strength {
                Strength::Schema => vec![inputs.iter().all(is_positive); inputs.len()],
                Strength::Stronger => inputs.iter().map(is_positive).collect(),
            }
        });
        Grants { strength, admissible: admissible.collect(), withdrawn: Used::new() }
    }

    /// No position is accessible.
    pub fn none(system: &System) -> Grants {
        let mut grants = Grants::all(system, Strength::Stronger);
        grants.admissible.iter_mut().for_each(|positions| positions.fill(false));
        grants
    }

    pub fn argument(&self, symbol: SymbolId, position: u32) -> Option<Grant> {
        let grant = match self.strength {
            Strength::Schema => Grant::Constructor(symbol),
            Strength::Stronger => Grant::Position(symbol, position),
        };
        let admissible = self.admissible[symbol.index()][position as usize];
        (admissible && !self.withdrawn.contains(&grant)).then_some(grant)
    }

    pub fn basic(&self, sort: SortId) -> Option<Grant> {
        Some(Grant::Basic(sort)).filter(|grant| !self.withdrawn.contains(grant))
    }
}

/// A successful attempt whose assumptions hold together.
pub struct Settled<T> {
    pub found: T,
    pub grants: Grants,
    pub used: Used,
    pub order: SortOrder,
}

/// The first failure, and the conflict that led to it if the first attempt had succeeded.
pub struct Unsettled<E> {
    pub failure: Option<E>,
    pub conflict: Vec<Grant>,
}

/// Finds consistent assumptions under which `attempt` succeeds, if there are any and time allows.
/// That is complete, since a consistent set lacks some member of each conflict.
pub fn settle<T, E>(
    system: &mut System,
    strength: Strength,
    deadline: Deadline,
    mut attempt: impl FnMut(&mut System, &Grants, &mut Used) -> Result<T, E>,
) -> Result<Settled<T>, Unsettled<E>> {
    let mut grants = Grants::all(system, strength);
    let mut pending = vec![Used::new()];
    let mut seen = FxHashSet::default();
    let mut first = Unsettled { failure: None, conflict: Vec::new() };
    while let Some(withdrawn) = pending.pop().filter(|_| !deadline.passed()) {
        grants.withdrawn = withdrawn;
        let mut used = Used::new();
        match attempt(system, &grants, &mut used).map(|found| (found, realise(system, &used))) {
            Ok((found, Ok(order))) => return Ok(Settled { found, grants, used, order }),
            Ok((_, Err(conflict))) => {
                let without = |&grant| &grants.withdrawn | &Used::from([grant]);
                pending.extend(conflict.iter().map(without).filter(|set| seen.insert(set.clone())));
                if first.failure.is_none() {
                    first.conflict = conflict;
                }
            }
            Err(failure) => _ = first.failure.get_or_insert(failure),
        }
    }
    Err(first)
}
