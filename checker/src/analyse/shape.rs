//! Questions about the form of a rule's terms.

use crate::system::{Store, System};
use idts_kernel::certificate::{Condition, Reduction, Rule, Term, TermId, Type};

/// The number of each occurrence of a variable in a term.
pub fn occurrences(store: &Store, term: TermId) -> impl Iterator<Item = usize> {
    store.nodes(term).filter_map(|node| match store.term(node) {
        Term::Variable(number, _) => Some(number as usize),
        _ => None,
    })
}

pub fn is_left_linear(store: &Store, rule: &Rule) -> bool {
    // Variables are numbered by first occurrence.
    occurrences(store, rule.left).enumerate().all(|(position, number)| position == number)
}

pub fn has_extra_variables(store: &Store, rule: &Rule) -> bool {
    occurrences(store, rule.left).max().map_or(0, |last| last + 1) < rule.variables.len()
}

/// Whether the term has only symbols, and variables of base type.
pub fn is_first_order(store: &Store, term: TermId) -> bool {
    store.nodes(term).all(|node| match store.term(node) {
        Term::Symbol(_) | Term::Apply(..) => true,
        Term::Variable(..) => store.sort_of(node).is_some(),
        _ => false,
    })
}

/// Whether no function is an argument of a symbol or a side of a rule, and no rule has a binder.
pub fn is_first_order_system(system: &System) -> bool {
    let store = &system.store;
    let inputs = system.symbols.iter().flat_map(|symbol| store.split_type(symbol.ty).0);
    let mut sides =
        system.rules.iter().flat_map(|rule| [vec![rule.left], rule.evaluated()].concat());
    inputs.map(|input| store.ty(input)).all(|input| matches!(input, Type::Sort(_)))
        && sides.all(|side| store.sort_of(side).is_some() && is_first_order(store, side))
}

pub fn is_first_order_constraint(store: &Store, condition: Condition) -> bool {
    matches!(condition, Condition::InState(term, _) if is_first_order(store, term))
}

/// Whether an argument of a left side, under no binder, matches every term of its type.
pub fn matches_anything(system: &System, pattern: TermId) -> bool {
    let (mut body, mut binders) = (pattern, 0);
    while system.reduction == Reduction::ModuloBetaEta
        && let Term::Lambda(_, inside) = system.store.term(body)
    {
        (body, binders) = (inside, binders + 1);
    }
    system.store.plugged(body).is_some_and(|(_, arguments)| arguments.len() == binders)
}
