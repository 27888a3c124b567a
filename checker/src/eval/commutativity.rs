//! Equality modulo commutativity. Terms keep the order that they were written in.

use super::rewriter::{Rewriter, Stop, map_parts, parts};
use idts_kernel::certificate::{Term, TermId};

impl Rewriter<'_> {
    pub fn equal(&mut self, first: TermId, second: TermId) -> Result<bool, Stop> {
        Ok(first == second || self.canonical(first)? == self.canonical(second)?)
    }

    /// The one term that stands for all those equal to this one.
    pub fn canonical(&mut self, term: TermId) -> Result<TermId, Stop> {
        if !self.has_commutativity {
            return Ok(term);
        }
        let mut pending = vec![term];
        while let Some(&next) = pending.last() {
            let (node, known) = (self.store.term(next), &self.known.canonical);
            if let Some(part) = parts(node).find(|part| !known.contains_key(part)) {
                pending.push(part);
                continue;
            }
            let rebuilt = self.add(map_parts(node, |part| known[&part]))?;
            let sorted = self.sort_arguments(rebuilt)?;
            self.known.canonical.insert(next, sorted);
            pending.pop();
        }
        Ok(self.known.canonical[&term])
    }

    fn sort_arguments(&mut self, term: TermId) -> Result<TermId, Stop> {
        match self.commuting(term) {
            Some((symbol, [first, second])) if second < first => {
                let function = self.add(Term::Apply(symbol, second))?;
                self.add(Term::Apply(function, first))
            }
            _ => Ok(term),
        }
    }
}
