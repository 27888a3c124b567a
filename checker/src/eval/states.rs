//! Running the tree automaton that constraints refer to.

use super::rewriter::{Rewriter, Stop};
use idts_kernel::certificate::{StateId, SymbolId, TermId};

impl Rewriter<'_> {
    /// The states that hold a term as it stands, in order.
    pub fn states(&mut self, term: TermId) -> Result<&[StateId], Stop> {
        let mut pending = vec![term];
        while let Some(&next) = pending.last() {
            let known = &self.known.states;
            let spine = self.store.symbol_spine(next);
            let spine = spine.filter(|(symbol, _)| !self.transitions[symbol.index()].is_empty());
            let mut states = Vec::new();
            if let Some((symbol, arguments)) = spine {
                if let Some(&argument) = arguments.iter().find(|it| !known.contains_key(it)) {
                    pending.push(argument);
                    continue;
                }
                let below: Vec<_> = arguments.iter().map(|it| known[it].as_slice()).collect();
                states = self.states_above(symbol, &below);
                self.spend(self.transitions[symbol.index()].len())?;
            }
            self.known.states.insert(next, states);
            pending.pop();
        }
        Ok(&self.known.states[&term])
    }

    /// The states that a symbol leads to, when its first arguments have the given ones, in order.
    pub fn states_above(&self, symbol: SymbolId, below: &[&[StateId]]) -> Vec<StateId> {
        let allows = |order: &mut dyn Iterator<Item = &StateId>| {
            order.zip(below).all(|(state, held)| held.binary_search(state).is_ok())
        };
        let commutes = self.system.symbol(symbol).commutative;
        let mut states = Vec::new();
        for &(state, needed) in &self.transitions[symbol.index()] {
            let mut swapped = needed.iter().take(2).rev().chain(needed.iter().skip(2));
            if allows(&mut needed.iter()) || (commutes && allows(&mut swapped)) {
                states.push(state);
            }
        }
        states.dedup();
        states
    }
}
