//! Small changes to a system, which may take it across the line in either direction.

use super::form::{is_acceptable, merge_sorts, normalise, set_arities, terms_mut};
use super::{below, chance, scratch};
use crate::naive::{Condition, Head, Inventor, Novelty, Reduction, System, Term, Variable, pick};
use fastrand::Rng;

/// A system that is one change away, with the same sorts and symbols in their places.
pub fn neighbour(system: &System, random: &mut Rng) -> System {
    let text = system.to_string();
    for _ in 0..100 {
        let mut changed = system.clone();
        match random.u32(..100) {
            0..58 => change_subterm(&mut changed, random),
            58..78 => change_rules(&mut changed, random),
            78..90 => change_relation(&mut changed, random),
            _ => change_signature(&mut changed, random),
        }
        normalise(&mut changed);
        if is_acceptable(&changed) && changed.to_string() != text {
            return changed;
        }
    }
    system.clone()
}

fn novelty(system: &System) -> Novelty {
    let patterns = system.has_patterns() || system.reduction == Reduction::Modulo;
    if patterns { Novelty::Patterns } else { Novelty::Plain }
}

fn change_subterm(system: &mut System, random: &mut Rng) {
    let index = below(random, system.rules.len());
    let mut rule = system.rules[index].clone();
    let left = rule.left.clone();
    let mut terms = terms_mut(&mut rule);
    let side = if chance(random, 35) { 0 } else { 1 + below(random, terms.len() - 1) };
    let place = below(random, terms[side].size());
    *terms[side] = replace(terms[side], place, &mut Vec::new(), &mut |old, bound| {
        let mut own = random.fork();
        let mut inventor = scratch::inventor_for(system, &left, &mut own);
        bound.iter().for_each(|binder| inventor.enter(binder));
        if side == 0 && chance(random, 40) {
            inventor.novelty = novelty(system);
        }
        variation(system, old, &mut inventor, random)
    });
    system.rules[index] = rule;
}

/// Replaces the subterm at this place in the order of [`Term::subterms`].
fn replace(
    term: &Term,
    place: usize,
    bound: &mut Vec<Variable>,
    change: &mut dyn FnMut(&Term, &[Variable]) -> Term,
) -> Term {
    let Some(mut place) = place.checked_sub(1) else { return change(term, bound) };
    for (index, part) in term.parts().enumerate() {
        if place < part.size() {
            if let (Head::Lambda(binder, _), true) = (&term.head, index == term.arguments.len()) {
                bound.push(binder.clone());
            }
            return term.with_part(index, replace(part, place, bound, change));
        }
        place -= part.size();
    }
    unreachable!("the place is within the term")
}

/// A term of the same type, which often keeps the old one or its parts.
fn variation(system: &System, old: &Term, inventor: &mut Inventor, random: &mut Rng) -> Term {
    let ty = system.type_of(old);
    let types: Vec<_> = old.arguments.iter().map(|argument| system.type_of(argument)).collect();
    match (random.u32(..10), ty.inputs().next()) {
        (0, _) if types.len() > 1 && types[0] == types[1] => {
            old.with_part(0, old.arguments[1].clone()).with_part(1, old.arguments[0].clone())
        }
        (1..4, Some(input)) => old.eta().unwrap_or_else(|| {
            let binder = Variable::fresh(input);
            Term::lambda(binder.clone(), old.apply(&[binder.term()]))
        }),
        _ => {
            inventor.offer(old.clone(), 8);
            old.arguments.iter().for_each(|argument| inventor.offer(argument.clone(), 6));
            inventor.term(&ty, *pick(random, &[0, 1, 1, 1, 2]))
        }
    }
}

fn change_rules(system: &mut System, random: &mut Rng) {
    let index = below(random, system.rules.len());
    let mut rule = system.rules[index].clone();
    match random.u32(..12) {
        0..3 => return drop(system.rules.remove(index)),
        3..8 => return system.rules.push(scratch::rule(system, novelty(system), random)),
        8 => std::mem::swap(&mut rule.left, &mut rule.right),
        9 if rule.conditions.is_empty() => {
            rule.conditions.push(scratch::condition(system, &rule.left, random));
        }
        9 => rule.conditions.clear(),
        10 => {
            let harmless = Inventor::new(system, random).term(&system.type_of(&rule.left), 0);
            rule.conditions.push(Condition::Join(rule.right, harmless.clone()));
            rule.right = harmless;
        }
        _ => {
            // Without a last argument that both sides share, the rule has a function type.
            let [left, right] = [&rule.left, &rule.right].map(|side| side.arguments.split_last());
            if let (Some((one, left)), Some((other, right))) = (left, right)
                && one.as_variable().is_some_and(|it| other.as_variable() == Some(it))
            {
                (rule.left, rule.right) =
                    (rule.left.prefix(left.len()), rule.right.prefix(right.len()));
            }
        }
    }
    system.rules[index] = rule;
}

fn change_relation(system: &mut System, random: &mut Rng) {
    match random.u32(..8) {
        0..4 if system.reduction == Reduction::Beta => system.reduction = Reduction::BetaEta,
        0..4 => system.reduction = Reduction::Beta,
        4 => system.reduction = Reduction::Modulo,
        _ if system.has_patterns() => set_arities(system, |_, _| 0),
        _ => set_arities(system, |_, occurrence| occurrence.arguments.len()),
    }
}

fn change_signature(system: &mut System, random: &mut Rng) {
    let index = below(random, system.symbols.len());
    match random.u32(..4) {
        0 => merge_sorts(system, below(random, system.sorts), below(random, system.sorts)),
        1 => scratch::make_commutative(&mut system.symbols[index]),
        _ => {
            let curried = *pick(random, &[0, 0, 30, 100]);
            for symbol in system.symbols.iter_mut().filter(|symbol| !symbol.commutative) {
                let most = symbol.ty.inputs().count();
                symbol.arity = if chance(random, curried) { below(random, most + 1) } else { most };
            }
        }
    }
}
