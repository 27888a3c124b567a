//! Finds why an argument of a call is smaller than one of its left side.

use super::Call;
use super::align::align;
use super::closure::Conclusions;
use super::grants::{Grant, Grants, Strength};
use crate::system::System;
use idts_kernel::certificate::{Descent, Measure, Move, Term, TermId, Turn, TypeId};
use idts_kernel::limits::TERM_DEPTH;

/// What descents are looked for in.
#[derive(Clone, Copy)]
pub struct Descents<'a> {
    system: &'a System,
    grants: &'a Grants,
    conclusions: &'a [Conclusions],
    under_binders: bool,
}

/// A descent, and what it assumes.
pub type Found = (Descent, Vec<Grant>);

/// A step down from a constructor term.
#[derive(Clone, Copy)]
enum Down {
    Argument(u32, Grant),
    Binder(TypeId),
}

impl<'a> Descents<'a> {
    pub fn new(system: &'a System, grants: &'a Grants, conclusions: &'a [Conclusions]) -> Self {
        let under_binders = grants.strength == Strength::Stronger || system.has_patterns();
        Descents { system, grants, conclusions, under_binders }
    }

    pub fn system(&self) -> &'a System {
        self.system
    }

    pub fn find(
        &self,
        call: &Call,
        measure: Measure,
        greater: TermId,
        smaller: TermId,
    ) -> Option<Found> {
        match measure {
            Measure::Height => self.subterm(greater, smaller).map(|found| (found, Vec::new())),
            Measure::Stage => {
                self.held(call, greater, smaller).or_else(|| self.asked(call, greater, smaller))
            }
            _ => self.application(greater, smaller),
        }
    }

    fn subterm(&self, greater: TermId, smaller: TermId) -> Option<Descent> {
        let (mut body, mut peeled) = (smaller, 0);
        loop {
            let mut path = Vec::new();
            if let Some(binders) = self.renamed_subterm(greater, body, peeled, &mut path) {
                return Some(Descent::Subterm { path, binders });
            }
            match self.system.store.term(body) {
                Term::Lambda(_, inner) if self.under_binders => {
                    (body, peeled) = (inner, peeled + 1)
                }
                _ => return None,
            }
        }
    }

    /// Extends `path` to a subterm of `term` that is `body` but for its `peeled` binders.
    fn renamed_subterm(
        &self,
        term: TermId,
        body: TermId,
        peeled: usize,
        path: &mut Vec<Turn>,
    ) -> Option<Vec<u32>> {
        let store = &self.system.store;
        if store.size(term) <= store.size(body) {
            let may_be = store.size(term) == store.size(body) && path.len() > peeled;
            return may_be.then(|| self.renaming(body, term, peeled)).flatten();
        }
        for (turn, child) in store.children(term) {
            path.push(turn);
            if let found @ Some(_) = self.renamed_subterm(child, body, peeled, path) {
                return found;
            }
            path.pop();
        }
        None
    }

    fn renaming(&self, body: TermId, subterm: TermId, peeled: usize) -> Option<Vec<u32>> {
        let store = &self.system.store;
        // A binder that is not used stands for an index that no term has.
        let mut binders: Vec<u32> = (TERM_DEPTH..).take(peeled).collect();
        let fits = align(store, (body, subterm), 0, &mut |ours, theirs, inner| match (
            store.term(ours),
            store.term(theirs),
        ) {
            _ if store.loose(ours) <= inner => Some(ours == theirs),
            (Term::Bound(from, _), Term::Bound(to, _)) if to >= inner => {
                let (from, to) = ((from - inner) as usize, to - inner);
                if binders[from] >= TERM_DEPTH && !binders.contains(&to) {
                    binders[from] = to;
                }
                Some(binders[from] == to)
            }
            (Term::Bound(..), _) => Some(false),
            _ => None,
        });
        fits.then_some(binders)
    }

    fn held(&self, call: &Call, greater: TermId, smaller: TermId) -> Option<Found> {
        let store = &self.system.store;
        let are_base = store.sort_of(greater).and(store.sort_of(smaller)).is_some();
        (are_base || self.grants.strength == Strength::Stronger).then_some(())?;
        let earlier =
            self.conclusions[call.rule].terms.get(..call.step as usize).unwrap_or_default();
        let applied = self.reaches(greater, smaller, earlier, &[]).filter(|_| greater != smaller);
        applied.or_else(|| self.held_below(greater, smaller, earlier, &mut Vec::new()))
    }

    fn held_below(
        &self,
        term: TermId,
        target: TermId,
        earlier: &[TermId],
        way: &mut Vec<Down>,
    ) -> Option<Found> {
        let store = &self.system.store;
        let mut below = Vec::new();
        if let Term::Lambda(ty, body) = store.term(term) {
            below.extend(self.under_binders.then_some((Down::Binder(ty), body)));
        } else if let Some((symbol, arguments)) =
            store.sort_of(term).and_then(|_| store.symbol_spine(term))
        {
            let down =
                |(at, held)| Some((Down::Argument(at, self.grants.argument(symbol, at)?), held));
            below.extend((0..).zip(arguments).filter_map(down));
        }
        below.into_iter().find_map(|(down, inner)| {
            way.push(down);
            let found = self.reaches(inner, target, earlier, way);
            let found = found.or_else(|| self.held_below(inner, target, earlier, way));
            way.pop();
            found
        })
    }

    /// The moves along `way`, if its end is `target` once instantiated and applied.
    fn reaches(
        &self,
        end: TermId,
        mut target: TermId,
        earlier: &[TermId],
        way: &[Down],
    ) -> Option<Found> {
        let store = &self.system.store;
        let mut applied = Vec::new();
        while store.type_of(target) != store.type_of(end) {
            let Term::Apply(function, argument) = store.term(target) else { return None };
            applied.push(argument);
            target = function;
        }
        let mut values = vec![None; store.loose(end) as usize];
        let fits = align(store, (end, target), 0, &mut |pattern, value, inner| match store
            .term(pattern)
        {
            _ if store.loose(pattern) <= inner => Some(pattern == value),
            Term::Bound(index, _) => {
                Some(*values[(index - inner) as usize].get_or_insert(value) == value)
            }
            _ => None,
        });
        if !fits {
            return None;
        }
        let step = |wanted: &dyn Fn(TermId) -> bool| {
            earlier.iter().position(|&t| wanted(t)).map(|s| s as u32)
        };
        let (mut moves, mut grants, mut values) = (Vec::new(), Vec::new(), values.into_iter());
        for argument in applied {
            moves.push(Move::Apply(step(&|term| term == argument)?));
        }
        for &down in way.iter().rev() {
            match down {
                Down::Argument(position, grant) => {
                    moves.push(Move::Argument(position));
                    grants.push(grant);
                }
                Down::Binder(ty) => {
                    let value = values.next().flatten();
                    let fits =
                        |term| value.map_or(store.type_of(term) == ty, |value| value == term);
                    moves.push(Move::Instantiate(step(&fits)?));
                }
            }
        }
        moves.reverse();
        Some((Descent::Constructor(moves), grants))
    }

    /// The smaller term is what a continuation in the greater asks about.
    fn asked(&self, call: &Call, greater: TermId, smaller: TermId) -> Option<Found> {
        let Conclusions { terms, smaller: steps, .. } = &self.conclusions[call.rule];
        let fits = |&&(step, holder): &&(u32, TermId)| {
            (holder, terms[step as usize]) == (greater, smaller)
        };
        steps.iter().find(fits).map(|&(step, _)| (Descent::Smaller(step), Vec::new()))
    }

    fn application(&self, greater: TermId, smaller: TermId) -> Option<Found> {
        let store = &self.system.store;
        let (reifier, _) = store.sort_of(greater).and_then(|_| store.symbol_spine(greater))?;
        let (Term::Apply(before, greater), Term::Apply(after, smaller)) =
            (store.term(greater), store.term(smaller))
        else {
            return None;
        };
        if before != after || !self.system.symbol(reifier).name.is_empty() {
            return None;
        }
        let grants = vec![self.grants.argument(reifier, 0)?, self.grants.argument(reifier, 1)?];
        let mut path = Vec::new();
        self.renamed_subterm(greater, smaller, 0, &mut path)?;
        Some((Descent::Application(path), grants))
    }
}
