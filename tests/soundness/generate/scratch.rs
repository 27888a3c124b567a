//! Systems and rules that are made up from nothing.

use super::form::{is_acceptable, normalise};
use super::{below, chance};
use crate::naive::{
    Condition, Head, Inventor, Novelty, Reduction, Rule, State, Symbol, System, Term, Type, pick,
};
use fastrand::Rng;

pub fn system(random: &mut Rng) -> System {
    loop {
        let mut system = signature(random);
        let patterns = system.reduction == Reduction::Modulo || chance(random, 25);
        let novelty = if patterns { Novelty::Patterns } else { Novelty::Plain };
        for _ in 0..*pick(random, &[1, 2, 2, 2, 3, 3, 4]) {
            let mut larger = system.clone();
            larger.rules.push(rule(&system, novelty, random));
            normalise(&mut larger);
            if is_acceptable(&larger) {
                system = larger;
            }
        }
        if !system.rules.is_empty() {
            return system;
        }
    }
}

fn signature(random: &mut Rng) -> System {
    use Reduction::{Beta, BetaEta, Modulo};
    let reduction = *pick(random, &[Beta, Beta, Beta, Beta, BetaEta, BetaEta, Modulo]);
    let sorts = *pick(random, &[1, 1, 2, 2, 3]);
    let functional = *pick(random, &[0, 20, 35, 50]);
    let constant = |sort| Symbol { ty: Type::Sort(sort), arity: 0, commutative: false };
    let mut symbols: Vec<Symbol> = (0..sorts).map(constant).collect();
    let curried = *pick(random, &[0, 0, 30, 100]);
    for _ in 0..random.u32(2..=5) {
        let count = *pick(random, &[0, 1, 1, 1, 2, 2, 2, 3]);
        let inputs = (0..count).map(|_| some_type(sorts, functional, random)).collect();
        let ty = Type::function(inputs, Type::Sort(below(random, sorts)));
        let arity = if chance(random, curried) { below(random, count / 2 + 1) } else { count };
        let mut symbol = Symbol { ty, arity, commutative: false };
        if chance(random, 10) {
            make_commutative(&mut symbol);
        }
        symbols.push(symbol);
    }
    let states = Vec::from_iter(chance(random, 5).then(|| state(&symbols, random)));
    System { reduction, sorts, symbols, states, rules: Vec::new() }
}

/// A function type with this chance, in which any sort may stand anywhere.
fn some_type(sorts: usize, functional: u32, random: &mut Rng) -> Type {
    if !chance(random, functional) {
        return Type::Sort(below(random, sorts));
    }
    Type::arrow(some_type(sorts, functional / 2, random), some_type(sorts, functional / 3, random))
}

/// Does nothing unless the first two arguments have one type.
pub fn make_commutative(symbol: &mut Symbol) {
    if matches!(symbol.ty.inputs().collect::<Vec<_>>()[..], [one, other, ..] if one == other) {
        (symbol.arity, symbol.commutative) = (2, true);
    }
}

fn state(symbols: &[Symbol], random: &mut Rng) -> State {
    let sort = Type::Sort(0);
    let mut transitions = Vec::new();
    for (number, Symbol { ty, .. }) in symbols.iter().enumerate() {
        let fits = ty.inputs().chain(ty.results().last()).all(|part| *part == sort);
        if fits && chance(random, 70) {
            transitions.push((number, ty.inputs().map(|_| 0).collect()));
        }
    }
    State { sort: 0, transitions }
}

pub fn rule(system: &System, novelty: Novelty, random: &mut Rng) -> Rule {
    let left = left_side(system, novelty, random);
    let conditions = Vec::from_iter(chance(random, 7).then(|| condition(system, &left, random)));
    let (depth, recurs) = (*pick(random, &[1, 1, 2, 2, 3]), chance(random, 25));
    let mut inventor = inventor_for(system, &left, random);
    let right = match left.head {
        Head::Symbol(_) if recurs => {
            inventor.complete(&left.prefix(0), left.arguments.len(), depth - 1)
        }
        _ => inventor.term(&system.type_of(&left), depth),
    };
    Rule { left, right, conditions }
}

fn left_side(system: &System, novelty: Novelty, random: &mut Rng) -> Term {
    // Later symbols head more rules, which leaves the earlier ones to be constructors.
    let head = (0..3).map(|_| below(random, system.symbols.len())).max().unwrap_or(0);
    let Symbol { ty, arity, .. } = &system.symbols[head];
    let most = ty.inputs().count();
    let count = if chance(random, 20) { arity + below(random, most - arity + 1) } else { most };
    let (depth, is_headless) = (*pick(random, &[0, 1, 1, 2, 2]), chance(random, 2));
    let mut inventor = Inventor::new(system, random);
    inventor.novelty = novelty;
    if is_headless {
        return inventor.term(ty, depth);
    }
    inventor.complete(&Term::symbol(head), count, depth)
}

pub fn condition(system: &System, left: &Term, random: &mut Rng) -> Condition {
    let (state, sort) = (system.states.first(), Type::Sort(below(random, system.sorts)));
    let mut inventor = inventor_for(system, left, random);
    match state {
        Some(state) => Condition::InState(inventor.term(&Type::Sort(state.sort), 0), 0),
        None => Condition::Join(inventor.term(&sort, 2), inventor.term(&sort, 0)),
    }
}

/// It prefers the variables of the left side, and its proper subterms.
pub fn inventor_for<'a>(system: &'a System, left: &Term, random: &'a mut Rng) -> Inventor<'a> {
    let mut inventor = Inventor::new(system, random);
    let variables = left.free_variables();
    for variable in &variables {
        inventor.offer(variable.term(), 8);
    }
    for part in left.subterms().into_iter().skip(1) {
        if part.size() > 1 && part.free_variables().iter().all(|it| variables.contains(it)) {
            inventor.offer(part, 3);
        }
    }
    inventor
}
