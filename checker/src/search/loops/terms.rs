//! Positions in terms, and single steps on them. Bound variables may escape from any term here.

use crate::system::Store;
use idts_kernel::certificate::{Rewrite, Rule, SymbolId, Term, TermId, Turn, Type, TypeId};

/// A node of a term without patterns, by its place in [`Store::nodes`].
pub type Position = u32;

/// The head of a term, and its number of arguments.
pub fn head(store: &Store, mut term: TermId) -> (Term, u32) {
    let mut count = 0;
    while let Term::Apply(function, _) = store.term(term) {
        (term, count) = (function, count + 1);
    }
    (store.term(term), count)
}

pub fn symbols(store: &Store, term: TermId) -> impl Iterator<Item = SymbolId> {
    store.nodes(term).filter_map(|node| match store.term(node) {
        Term::Symbol(symbol) => Some(symbol),
        _ => None,
    })
}

pub fn contains(store: &Store, term: TermId, part: TermId) -> bool {
    store.nodes(term).any(|node| node == part)
}

/// The path to a position, and the subterm there.
pub fn locate(store: &Store, mut term: TermId, mut position: Position) -> (Vec<Turn>, TermId) {
    let mut path = Vec::new();
    while position > 0 {
        position -= 1;
        for (turn, child) in store.children(term) {
            if position < store.size(child) {
                path.push(turn);
                term = child;
                break;
            }
            position -= store.size(child);
        }
    }
    (path, term)
}

pub fn follow(store: &Store, term: TermId, path: &[Turn]) -> TermId {
    path.iter().fold(term, |term, turn| match (turn, store.term(term)) {
        (Turn::Function, Term::Apply(next, _))
        | (Turn::Argument, Term::Apply(_, next))
        | (Turn::Body, Term::Lambda(_, next)) => next,
        _ => unreachable!("the path stays inside the term"),
    })
}

pub fn replace(store: &mut Store, term: TermId, path: &[Turn], new: TermId) -> TermId {
    let Some((turn, rest)) = path.split_first() else { return new };
    let node = match (turn, store.term(term)) {
        (Turn::Function, Term::Apply(f, a)) => Term::Apply(replace(store, f, rest, new), a),
        (Turn::Argument, Term::Apply(f, a)) => Term::Apply(f, replace(store, a, rest, new)),
        (Turn::Body, Term::Lambda(ty, body)) => Term::Lambda(ty, replace(store, body, rest, new)),
        _ => unreachable!("the path stays inside the term"),
    };
    store.add(node)
}

/// What a step makes of its redex, which must be one.
pub fn reduct(store: &mut Store, rules: &[Rule], redex: TermId, rewrite: &Rewrite) -> TermId {
    match (rewrite, store.term(redex)) {
        (Rewrite::Rule { rule, values }, _) => {
            substitute(store, rules[*rule as usize].right, 0, values)
        }
        (Rewrite::Beta, Term::Apply(function, argument)) => contract(store, function, argument),
        (Rewrite::Eta, _) => eta(store, redex).expect("the subterm is an eta-redex"),
        (Rewrite::Exchange, _) => {
            let (symbol, mut arguments) = store.spine(redex);
            arguments.reverse();
            store.apply(symbol, &arguments)
        }
        _ => unreachable!("the step fits its redex"),
    }
}

fn substitute(store: &mut Store, term: TermId, binders: u32, values: &[TermId]) -> TermId {
    store.rebuild(term, binders, &mut |store, node, binders| match store.term(node) {
        Term::Variable(number, _) => Some(store.shift(values[number as usize], binders)),
        Term::Plug(pattern, argument) => {
            let [function, argument] =
                [pattern, argument].map(|part| substitute(store, part, binders, values));
            Some(contract(store, function, argument))
        }
        _ => None,
    })
}

/// The application, contracted if the function is an abstraction.
pub fn contract(store: &mut Store, function: TermId, argument: TermId) -> TermId {
    match store.term(function) {
        Term::Lambda(_, body) => store.instantiate(body, argument),
        _ => store.add(Term::Apply(function, argument)),
    }
}

pub fn is_beta_redex(store: &Store, term: TermId) -> bool {
    matches!(store.term(term), Term::Apply(f, _) if matches!(store.term(f), Term::Lambda(..)))
}

/// `f`, from `\x. f x`.
pub fn eta(store: &mut Store, term: TermId) -> Option<TermId> {
    let Term::Lambda(_, body) = store.term(term) else { return None };
    let Term::Apply(function, last) = store.term(body) else { return None };
    matches!(store.term(last), Term::Bound(0, _)).then(|| lift_out(store, function, 1, &[]))?
}

/// Takes a term out from under `depth` binders, and abstracts it over the bound variables in
/// `kept`. Fails if it mentions another of those binders.
pub fn lift_out(store: &mut Store, term: TermId, depth: u32, kept: &[TermId]) -> Option<TermId> {
    if depth == 0 {
        return Some(term);
    }
    let mut is_captured = false;
    let body = store.rebuild(term, 0, &mut |store, node, binders| match store.term(node) {
        _ if store.loose(node) <= binders => Some(node),
        Term::Bound(index, ty) if index - binders >= depth => {
            Some(store.add(Term::Bound(index - depth + kept.len() as u32, ty)))
        }
        Term::Bound(index, ty) => {
            let outside = Term::Bound(index - binders, ty);
            let place = kept.iter().rev().position(|&bound| store.term(bound) == outside);
            is_captured |= place.is_none();
            Some(place.map_or(node, |place| store.add(Term::Bound(binders + place as u32, ty))))
        }
        _ => None,
    });
    (!is_captured).then(|| abstract_over(store, kept, body))
}

/// The variables of a row of binders of these types, outermost first.
pub fn parameters(store: &mut Store, types: &[TypeId]) -> Vec<TermId> {
    let indices = (0..types.len() as u32).rev();
    indices.zip(types).map(|(index, &ty)| store.add(Term::Bound(index, ty))).collect()
}

/// Puts a binder around `body` for each of these terms, of its type.
pub fn abstract_over(store: &mut Store, parameters: &[TermId], body: TermId) -> TermId {
    let binders = parameters.iter().rev();
    binders.fold(body, |body, &parameter| store.add(Term::Lambda(store.type_of(parameter), body)))
}

/// The eta-long form of a beta-normal term.
pub fn long_form(store: &mut Store, term: TermId) -> TermId {
    if let Type::Arrow(input, _) = store.ty(store.type_of(term)) {
        let (function, bound) = (store.shift(term, 1), store.add(Term::Bound(0, input)));
        let body = contract(store, function, bound);
        let body = long_form(store, body);
        return store.add(Term::Lambda(input, body));
    }
    let (head, arguments) = store.spine(term);
    let arguments: Vec<_> = arguments.into_iter().map(|part| long_form(store, part)).collect();
    store.apply(head, &arguments)
}
