//! Moving a loop out of the store that the search has filled.

use crate::system::{Store, System};
use idts_kernel::certificate::{Loop, Rewrite, Term, TermId, Type, TypeId};

/// A copy of the system that has gained just the terms that the loop names, and the loop there.
pub fn export(system: &System, from: &Store, mut found: Loop) -> (System, Loop) {
    let mut system = system.clone();
    let in_steps = found.steps.iter_mut().flat_map(|step| match &mut step.rewrite {
        Rewrite::Rule { values, .. } => values.as_mut_slice(),
        _ => &mut [],
    });
    for term in [&mut found.start].into_iter().chain(in_steps).chain(&mut found.values) {
        *term = copy_term(from, *term, &mut system);
    }
    (system, found)
}

fn copy_term(from: &Store, term: TermId, to: &mut System) -> TermId {
    let node = match from.term(term) {
        Term::Symbol(symbol) => return to.symbol_term(symbol),
        Term::Variable(number, ty) => Term::Variable(number, copy_type(from, ty, to)),
        Term::Bound(index, ty) => Term::Bound(index, copy_type(from, ty, to)),
        Term::Apply(f, a) => Term::Apply(copy_term(from, f, to), copy_term(from, a, to)),
        Term::Plug(..) => unreachable!("a loop names no pattern"),
        Term::Lambda(ty, body) => Term::Lambda(copy_type(from, ty, to), copy_term(from, body, to)),
    };
    to.store.add(node)
}

fn copy_type(from: &Store, ty: TypeId, to: &mut System) -> TypeId {
    let node = match from.ty(ty) {
        Type::Arrow(a, b) => Type::Arrow(copy_type(from, a, to), copy_type(from, b, to)),
        sort @ Type::Sort(_) => sort,
    };
    to.store.add_type(node)
}
