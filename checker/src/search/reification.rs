//! Turns the applications that hide a variable in a left side into symbols.

use crate::system::{Store, System};
use idts_kernel::certificate::{
    Rule, Symbol, SymbolId, Term, TermId, Transformation, Type, TypeId, Variable,
};
use std::collections::{BTreeMap, BTreeSet};

/// The step and the system that it makes, if some left side applies a variable to a term.
pub fn reify(system: &System) -> Option<(Transformation, System)> {
    let types = Vec::from_iter(hiding_types(system));
    if types.is_empty() || system.has_conditions() || system.has_commutative_symbols() {
        return None;
    }
    let mut system = system.clone();
    reify_types(&mut system, &types)?;
    Some((Transformation::Reify(types), system))
}

/// Changes the system as the step for these types does.
pub fn reify_types(system: &mut System, types: &[TypeId]) -> Option<()> {
    let (mut reifiers, mut unwrapping) = (BTreeMap::new(), Vec::new());
    for &ty in types {
        let (reifier, rule) = declare(system, ty)?;
        reifiers.insert(ty, reifier);
        unwrapping.push(rule);
    }
    let System { rules, store, .. } = system;
    for rule in rules.iter_mut() {
        let (head, arguments) = store.spine(rule.left);
        let arguments: Vec<_> =
            arguments.into_iter().map(|term| translate(store, &reifiers, term)).collect();
        (rule.left, rule.right) =
            (store.apply(head, &arguments), translate(store, &reifiers, rule.right));
    }
    rules.extend(unwrapping);
    Some(())
}

fn hiding_types(system: &System) -> BTreeSet<TypeId> {
    let store = &system.store;
    let hiding_type = |node| match store.term(node) {
        Term::Apply(function, argument)
            if matches!(store.term(function), Term::Variable(..))
                && !matches!(store.term(argument), Term::Bound(..)) =>
        {
            store.sort_of(node).map(|_| store.type_of(function))
        }
        _ => None,
    };
    system.rules.iter().flat_map(|rule| store.nodes(rule.left)).filter_map(hiding_type).collect()
}

/// The nameless symbol for the applications of one type, and its rule.
fn declare(system: &mut System, function: TypeId) -> Option<(TermId, Rule)> {
    let Type::Arrow(input, _) = system.store.ty(function) else { return None };
    let ty = system.store.add_type(Type::Arrow(function, function));
    system.symbols.push(Symbol { name: String::new(), ty, arity: 0, commutative: false });
    let reifier = system.symbol_term(SymbolId(system.symbols.len() as u32 - 1));
    let store = &mut system.store;
    let parts = [store.add(Term::Variable(0, function)), store.add(Term::Variable(1, input))];
    let variable = |(name, ty): (&str, _)| Variable { name: name.into(), ty, arity: 0 };
    let variables = [("F", function), ("x", input)].map(variable).into();
    let (left, right) = (store.apply(reifier, &parts), store.apply(parts[0], &parts[1..]));
    Some((reifier, Rule { variables, left, right, conditions: Vec::new() }))
}

fn translate(store: &mut Store, reifiers: &BTreeMap<TypeId, TermId>, term: TermId) -> TermId {
    store.rebuild(term, 0, &mut |store, node, _| {
        let Term::Apply(function, argument) = store.term(node) else { return None };
        let reifier = *reifiers.get(&store.type_of(function))?;
        let parts = [function, argument].map(|part| translate(store, reifiers, part));
        Some(store.apply(reifier, &parts))
    })
}
