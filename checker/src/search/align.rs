//! Walking two terms in step.

use crate::system::Store;
use idts_kernel::certificate::{Term, TermId};

/// Whether `term` is `pattern`, but for the places that `hole` decides. `hole` sees each pair of
/// nodes with the number of binders above them, and returns `None` to have them compared in step.
pub fn align<F>(
    store: &Store,
    (pattern, term): (TermId, TermId),
    binders: u32,
    hole: &mut F,
) -> bool
where
    F: FnMut(TermId, TermId, u32) -> Option<bool>,
{
    if store.type_of(pattern) != store.type_of(term) {
        return false;
    }
    hole(pattern, term, binders).unwrap_or_else(|| match (store.term(pattern), store.term(term)) {
        (Term::Apply(f, a), Term::Apply(g, b)) | (Term::Plug(f, a), Term::Plug(g, b)) => {
            align(store, (f, g), binders, hole) && align(store, (a, b), binders, hole)
        }
        (Term::Lambda(_, a), Term::Lambda(_, b)) => align(store, (a, b), binders + 1, hole),
        _ => pattern == term,
    })
}
