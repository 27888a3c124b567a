//! The search for a term that leads to an instance of itself.
//!
//! A way may take steps, condition steps, and descents to a part. All three survive substitution,
//! and descents alone never end in an instance, so such a way can be gone for ever.

use super::invent::{Inventor, pick};
use super::steps::{LARGEST, NESTING};
use super::system::{Rule, System};
use super::term::{Head, Substitution, Term, Variable};
use fastrand::Rng;
use std::collections::HashSet;

const VISITS_FOR_EACH_START: usize = 40;
const LONGEST_WAY: usize = 24;

/// A way from a term to an instance of it, if one turns up in about `visits` terms.
pub fn find_loop(system: &System, random: &mut Rng, mut visits: usize) -> Option<Vec<Term>> {
    let mut hunt = Hunt::new(system, true);
    for attempt in 0.. {
        if visits == 0 || system.rules.is_empty() {
            break;
        }
        let start = match system.rules.get(attempt) {
            Some(rule) => most_general_instance(rule),
            None => risky_instance(system, pick(random, &system.rules), random),
        };
        hunt.visits = VISITS_FOR_EACH_START;
        if hunt.explore(&system.admit(start)) {
            return Some(hunt.way);
        }
        visits = visits.saturating_sub(1 + VISITS_FOR_EACH_START - hunt.visits);
    }
    None
}

/// Whether the steps of the relation, without condition steps, go on for ever from this term.
pub fn loops_from(system: &System, start: &Term, visits: usize) -> bool {
    Hunt { visits, ..Hunt::new(system, false) }.explore(start)
}

fn most_general_instance(rule: &Rule) -> Term {
    let expanded = |variable: Variable| {
        let binders: Vec<_> =
            variable.ty.inputs().take(variable.arity).map(Variable::fresh).collect();
        let arguments: Vec<Term> = binders.iter().map(Variable::term).collect();
        let body = Variable::fresh(&variable.ty).term().apply(&arguments);
        (variable, binders.into_iter().rfold(body, |body, binder| Term::lambda(binder, body)))
    };
    rule.left.substitute(&mut rule.left.free_variables().into_iter().map(expanded).collect())
}

/// An instance of the left side in which later values reuse the parts that earlier ones complete.
/// That is how a function comes to be applied to a term that holds it.
fn risky_instance(system: &System, rule: &Rule, random: &mut Rng) -> Term {
    let ty = system.type_of(&rule.left);
    let further: Vec<Term> = ty.inputs().map(|input| Variable::fresh(input).term()).collect();
    let left = rule.left.apply(&further);
    let mut variables = left.free_variables();
    random.shuffle(&mut variables);
    if random.u32(..4) > 0 {
        variables.sort_by_key(|variable| variable.ty.inputs().next().is_none());
    }
    let depths: Vec<u32> =
        variables.iter().map(|_| *pick(random, &[0, 1, 1, 1, 2, 2, 3])).collect();
    let mut waiting: Vec<_> =
        left.subterms().into_iter().skip(1).map(|part| (part.free_variables(), part)).collect();
    let mut inventor = Inventor::new(system, random);
    let mut values = Substitution::new();
    for (variable, depth) in variables.into_iter().zip(depths) {
        let has_value = |variable: &Variable| values.iter().any(|(known, _)| known == variable);
        let ready: Vec<_> =
            waiting.extract_if(.., |(needs, _)| needs.iter().all(has_value)).collect();
        for (_, part) in ready {
            inventor.offer(part.substitute(&mut values), 8);
        }
        let value = inventor.abstraction(&variable.ty, variable.arity, depth);
        values.push((variable, value));
    }
    left.substitute(&mut values)
}

struct Hunt<'a> {
    system: &'a System,
    takes_condition_steps: bool,
    visits: usize,
    seen: HashSet<u64>,
    way: Vec<Term>,
}

impl Hunt<'_> {
    fn new(system: &System, takes_condition_steps: bool) -> Hunt<'_> {
        Hunt { system, takes_condition_steps, visits: 0, seen: HashSet::new(), way: Vec::new() }
    }

    fn explore(&mut self, term: &Term) -> bool {
        let system = self.system;
        if self.is_inert(term) {
            return term.parts().any(|part| self.explore(part));
        }
        if self.way.iter().any(|earlier| !system.matches(earlier, term).is_empty()) {
            self.way.push(term.clone());
            return true;
        }
        let is_too_far = self.visits == 0 || self.way.len() == LONGEST_WAY || term.size() > LARGEST;
        if is_too_far || !self.seen.insert(system.fingerprint(term, &mut Vec::new())) {
            return false;
        }
        self.visits -= 1;
        self.way.push(term.clone());
        let found = self.takes_condition_steps && self.explore_any(system.evaluated(term))
            || self.explore_any(system.head_reducts(term, NESTING))
            || term.parts().any(|part| self.explore(part))
            || self.visits > 0 && self.explore_any(system.inner_reducts(term, NESTING));
        if !found {
            self.way.pop();
        }
        found
    }

    fn explore_any(&mut self, terms: Vec<Term>) -> bool {
        terms.iter().any(|term| self.explore(term))
    }

    /// Whether the term ends if its parts do.
    fn is_inert(&self, term: &Term) -> bool {
        let starts_with_symbol = |rule: &Rule| matches!(rule.left.head, Head::Symbol(_));
        let is_stuck = match term.head {
            Head::Symbol(symbol) => !self.system.is_defined(symbol),
            Head::Variable(_) => true,
            Head::Lambda(..) => term.arguments.is_empty(),
        };
        is_stuck && self.system.rules.iter().all(starts_with_symbol)
    }
}
