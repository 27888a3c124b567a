//! A symbol's rules by the heads of their arguments, so that many rules need not all be compared.

use crate::eval::Rewriter;
use idts_kernel::certificate::{SymbolId, TermId};
use rustc_hash::FxHashMap;

/// For a symbol and a position, the rules that have this symbol at the head of that argument.
/// `None` stands for those that have no symbol there, or no such argument.
pub struct Index(FxHashMap<(SymbolId, usize, Option<SymbolId>), Vec<usize>>);

impl Index {
    pub fn new(rewriter: &Rewriter) -> Index {
        let (system, mut rules) = (rewriter.system, FxHashMap::<_, Vec<_>>::default());
        for (number, rule) in system.rules.iter().enumerate() {
            let Some((head, arguments)) = system.store.symbol_spine(rule.left) else { continue };
            let symbol = system.symbol(head);
            for position in 0..system.store.split_type(symbol.ty).0.len() {
                let argument = arguments.get(position).filter(|_| !symbol.commutative);
                let below = argument.and_then(|&it| rewriter.head(it)).map(|(below, _)| below);
                rules.entry((head, position, below)).or_default().push(number);
            }
        }
        Index(rules)
    }

    /// In order, at least those rules of the term's head that may match an instance of it.
    pub fn candidates(&self, rewriter: &Rewriter, term: TermId) -> Vec<usize> {
        let Some((head, arguments)) = rewriter.store.symbol_spine(term) else { return Vec::new() };
        let by_argument = arguments.iter().enumerate().filter_map(|(position, &argument)| {
            let (below, _) = rewriter.head(argument)?;
            let rules = |below| self.0.get(&(head, position, below)).map_or(&[][..], Vec::as_slice);
            Some([rules(Some(below)), rules(None)])
        });
        let fewest = by_argument.min_by_key(|[named, open]| named.len() + open.len());
        let mut candidates = fewest.unwrap_or([rewriter.rules_of(head), &[]]).concat();
        candidates.sort();
        candidates
    }
}
