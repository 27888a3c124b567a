//! What a statement demands of its rules, and changes of form that affect all of them.

use crate::naive::{Condition, Head, Reduction, Rule, System, Term, Type, Variable};

const LARGEST_TERM: usize = 24;

/// Whether the system is small, is a statement, and has no variable that its left side lacks.
pub fn is_acceptable(system: &System) -> bool {
    let needs_patterns = system.has_patterns() || system.reduction == Reduction::Modulo;
    let is_fine = |rule: &Rule| {
        let variables = rule.left.free_variables();
        let is_small = |term: &&Term| term.size() <= LARGEST_TERM && system.respects_arities(term);
        rule.terms().iter().all(is_small)
            && variables.len() == rule.variables().len()
            && (!needs_patterns || is_pattern(&rule.left, &variables))
    };
    !system.rules.is_empty() && system.rules.iter().all(is_fine)
}

fn is_pattern(term: &Term, free: &[Variable]) -> bool {
    match &term.head {
        Head::Variable(head) if free.contains(head) => {
            let is_new_binder = |(at, argument): (usize, &Term)| {
                let is_new = |it| !term.arguments[..at].iter().any(|other| other.mentions(it));
                argument.as_variable().is_some_and(|it| !free.contains(it) && is_new(it))
            };
            term.arguments.len() == head.arity
                && term.arguments.iter().enumerate().all(is_new_binder)
        }
        _ => term.parts().all(|part| is_pattern(part, free)),
    }
}

/// As [`Rule::terms`].
pub fn terms_mut(rule: &mut Rule) -> Vec<&mut Term> {
    let mut terms = vec![&mut rule.left, &mut rule.right];
    for condition in &mut rule.conditions {
        match condition {
            Condition::Join(one, other) => terms.extend([one, other]),
            Condition::InState(term, _) => terms.push(term),
        }
    }
    terms
}

/// Changes every variable of a rule, free or bound.
fn change_variables(rule: &mut Rule, change: &impl Fn(&Variable) -> Variable) {
    fn changed(term: &Term, change: &impl Fn(&Variable) -> Variable) -> Term {
        let head = match &term.head {
            Head::Symbol(symbol) => Head::Symbol(*symbol),
            Head::Variable(variable) => Head::Variable(change(variable)),
            Head::Lambda(binder, body) => Head::Lambda(change(binder), changed(body, change)),
        };
        Term::new(head, term.arguments.iter().map(|part| changed(part, change)).collect())
    }
    terms_mut(rule).into_iter().for_each(|term| *term = changed(term, change));
}

/// Sets the arity of each variable of a left side, given an occurrence of it there.
pub fn set_arities(system: &mut System, arity: impl Fn(&Variable, &Term) -> usize) {
    for rule in &mut system.rules {
        let (free, subterms) = (rule.left.free_variables(), rule.left.subterms());
        change_variables(rule, &|variable| {
            let heads = |term: &&Term| matches!(&term.head, Head::Variable(it) if it == variable);
            let occurrence = subterms.iter().find(heads).filter(|_| free.contains(variable));
            Variable { arity: occurrence.map_or(0, |it| arity(variable, it)), ..variable.clone() }
        });
    }
}

/// Modulo beta and eta, rules have a base type and are in long normal form.
pub fn normalise(system: &mut System) {
    if system.reduction != Reduction::Modulo {
        return;
    }
    for index in 0..system.rules.len() {
        let ty = system.type_of(&system.rules[index].left);
        let further: Vec<Term> = ty.inputs().map(|input| Variable::fresh(input).term()).collect();
        let rule = &mut system.rules[index];
        (rule.left, rule.right) = (rule.left.apply(&further), rule.right.apply(&further));
    }
    set_arities(system, |variable, _| variable.ty.inputs().count());
    let mut rules = std::mem::take(&mut system.rules);
    for (at, term) in rules.iter_mut().flat_map(|rule| terms_mut(rule).into_iter().enumerate()) {
        *term = system.long_normal(term, at == 0);
    }
    system.rules = rules;
}

/// Merging two sorts is how a positive type becomes a negative one.
pub fn merge_sorts(system: &mut System, from: usize, into: usize) {
    fn merged(ty: &Type, from: usize, into: usize) -> Type {
        match ty {
            Type::Sort(sort) => Type::Sort(if *sort == from { into } else { *sort }),
            Type::Arrow(input, output) => {
                Type::arrow(merged(input, from, into), merged(output, from, into))
            }
        }
    }
    for symbol in &mut system.symbols {
        symbol.ty = merged(&symbol.ty, from, into);
    }
    for state in system.states.iter_mut().filter(|state| state.sort == from) {
        state.sort = into;
    }
    for rule in &mut system.rules {
        change_variables(rule, &|it| Variable { ty: merged(&it.ty, from, into), ..it.clone() });
    }
}
