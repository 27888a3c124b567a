//! Building cases: a symbol applied to constructor terms, in which each variable occurs once.

use crate::eval::{Rewriter, Stop};
use idts_kernel::certificate::{SymbolId, Term, TermId, TypeId};

/// The most arguments that a rule gives the symbol, and at least those that it always has.
pub fn argument_count(rewriter: &Rewriter, symbol: SymbolId) -> usize {
    if rewriter.is_modulo() {
        return usize::MAX;
    }
    let lefts = rewriter.rules_of(symbol).iter().map(|&rule| rewriter.system.rules[rule].left);
    let counts = lefts.filter_map(|left| rewriter.head(left)).map(|(_, count)| count);
    counts.fold(rewriter.system.symbol(symbol).arity, u32::max) as usize
}

/// The symbol applied to new variables: `count` of them, or as many as its type allows.
pub fn applied(
    rewriter: &mut Rewriter,
    symbol: SymbolId,
    count: usize,
    numbers: &mut impl Iterator<Item = u32>,
) -> Result<TermId, Stop> {
    let ty = rewriter.system.symbol(symbol).ty;
    let mut term = rewriter.store.symbol(symbol, ty);
    for (input, number) in rewriter.store.split_type(ty).0.into_iter().take(count).zip(numbers) {
        let variable = rewriter.add(Term::Variable(number, input))?;
        term = rewriter.add(Term::Apply(term, variable))?;
    }
    Ok(term)
}

/// Replaces variables of a case, from left to right. `replace` is given each with its type.
fn map_variables(
    rewriter: &mut Rewriter,
    term: TermId,
    mut replace: impl FnMut(TermId, TypeId) -> Option<Term>,
) -> Result<TermId, Stop> {
    rewriter.spend(rewriter.store.size(term) as usize)?;
    Ok(rewriter.store.rebuild(term, 0, &mut |store, node, _| match store.term(node) {
        Term::Variable(_, ty) => replace(node, ty).map(|replacement| store.add(replacement)),
        _ => None,
    }))
}

/// The case with its variables numbered from 0, and their types.
pub fn renumber(rewriter: &mut Rewriter, term: TermId) -> Result<(TermId, Vec<TypeId>), Stop> {
    let mut types = Vec::new();
    let term = map_variables(rewriter, term, |_, ty| {
        types.push(ty);
        Some(Term::Variable(types.len() as u32 - 1, ty))
    })?;
    Ok((term, types))
}

/// What two cases have in common if they differ only by commutativity and the names of variables.
pub fn outline(rewriter: &mut Rewriter, term: TermId) -> Result<TermId, Stop> {
    let anonymous = map_variables(rewriter, term, |_, ty| Some(Term::Variable(0, ty)))?;
    rewriter.canonical(anonymous)
}

/// The case with a constructor, applied to new variables, for one of its variables.
pub fn refine(
    rewriter: &mut Rewriter,
    case: TermId,
    (variable, constructor): (TermId, SymbolId),
    numbers: &mut impl Iterator<Item = u32>,
) -> Result<TermId, Stop> {
    let value = applied(rewriter, constructor, usize::MAX, numbers)?;
    let value = rewriter.store.term(value);
    map_variables(rewriter, case, |found, _| (found == variable).then_some(value))
}
