//! Dropping the terms that an evaluation no longer needs.

use super::rewriter::{Rewriter, map_parts, parts};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId};

impl Rewriter<'_> {
    /// Keeps the first `fixed` nodes where they are, and of the rest only what `roots` reach.
    /// The roots are updated to their new places.
    pub(super) fn collect(&mut self, fixed: usize, roots: Vec<&mut TermId>) {
        let old = std::mem::take(&mut self.store);
        let known = std::mem::take(&mut self.known);
        let is_live = live_nodes(&old, fixed, &roots);
        for &ty in old.types() {
            self.store.add_type(ty);
        }
        let mut moved = vec![TermId(0); is_live.len()];
        for term in (0..is_live.len() as u32).map(TermId).filter(|term| is_live[term.index()]) {
            moved[term.index()] = match map_parts(old.term(term), |part| moved[part.index()]) {
                Term::Symbol(symbol) => self.store.symbol(symbol, old.type_of(term)),
                node => self.store.add(node),
            };
            if known.is_normal(term) {
                self.known.mark_normal(moved[term.index()]);
            }
        }
        for root in roots {
            *root = moved[root.index()];
        }
    }
}

/// One pass from the end is enough, since the table refers only backwards.
fn live_nodes(store: &Store, fixed: usize, roots: &[&mut TermId]) -> Vec<bool> {
    let mut is_live = vec![true; fixed];
    is_live.resize(store.terms().len(), false);
    for root in roots {
        is_live[root.index()] = true;
    }
    for (index, &node) in store.terms().iter().enumerate().rev() {
        if is_live[index] {
            parts(node).for_each(|part| is_live[part.index()] = true);
        }
    }
    is_live
}
