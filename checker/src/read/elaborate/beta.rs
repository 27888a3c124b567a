//! Beta-normal forms, for rules that are taken modulo beta and eta.

use super::limits::Limit;
use crate::read::surface::MAX_DEPTH;
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId};

/// A few lines can have a normal form of any size, so the work on one file is bounded.
const MAX_WORK: u64 = 1 << 25;

#[derive(Default)]
pub struct Normaliser {
    work: u64,
}

impl Normaliser {
    pub fn normalise(&mut self, store: &mut Store, term: TermId) -> Result<TermId, Limit> {
        self.normalise_at(store, term, 0)
    }

    fn normalise_at(
        &mut self,
        store: &mut Store,
        term: TermId,
        depth: usize,
    ) -> Result<TermId, Limit> {
        // The arguments of `head`, the first on top.
        let (mut head, mut pending) = (term, Vec::new());
        loop {
            self.spend(1)?;
            if depth + store.depth(head) as usize > MAX_DEPTH {
                return Err(Limit::Depth);
            }
            match store.term(head) {
                Term::Apply(function, argument) => {
                    pending.push(argument);
                    head = function;
                }
                Term::Lambda(ty, body) => {
                    let Some(value) = pending.pop() else {
                        let body = self.normalise_at(store, body, depth + 1)?;
                        return Ok(store.add(Term::Lambda(ty, body)));
                    };
                    let shifted = if store.loose(value) == 0 { 1 } else { store.size(value) };
                    self.spend(u64::from(store.size(body)) * u64::from(shifted))?;
                    head = store.instantiate(body, value);
                }
                _ => break,
            }
        }
        while let Some(argument) = pending.pop() {
            let argument = self.normalise_at(store, argument, depth + 1)?;
            head = store.add(Term::Apply(head, argument));
        }
        Ok(head)
    }

    fn spend(&mut self, work: u64) -> Result<(), Limit> {
        self.work = self.work.saturating_add(work);
        if self.work > MAX_WORK { Err(Limit::Normalisation) } else { Ok(()) }
    }
}
