//! Non-termination: explicit steps from a term to a context around an instance of it.

use crate::prelude::*;
use serde::{Deserialize, Serialize};

/// A reduction that can be repeated for ever.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loop {
    /// The term that it starts from.
    pub start: TermId,
    /// The steps, in order.
    pub steps: Vec<LoopStep>,
    /// Where the instance of the start stands in the last term.
    pub path: Vec<Turn>,
    /// The value of each variable of the start in that instance, by number.
    pub values: Vec<TermId>,
}

/// A change to one subterm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LoopStep {
    /// Where the subterm stands.
    pub path: Vec<Turn>,
    /// What happens to it.
    pub rewrite: Rewrite,
}

/// What a [`LoopStep`] does. A value may mention the binders above the subterm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Rewrite {
    /// Applies a rule.
    Rule {
        /// Its place in the statement.
        rule: u32,
        /// The value of each of its variables.
        values: Vec<TermId>,
    },
    /// Contracts a beta-redex.
    Beta,
    /// Contracts an eta-redex.
    Eta,
    /// Exchanges the arguments of a commutative symbol. This is no step of the relation.
    Exchange,
}

pub fn check(context: &mut Context, proof: &Loop) -> Checked {
    let moves = proof.steps.iter().any(|step| step.rewrite != Rewrite::Exchange);
    ensure!(moves, "loop-step", "the loop has no step of the relation");
    check_named(context, &[proof.start], &mut Vec::new())?;
    check_whole(context, proof.start)?;
    let mut term = proof.start;
    for (number, step) in (1..).zip(&proof.steps) {
        term = take(context, term, step).at(|| format!("loop step {number}"))?;
    }
    check_whole(context, term)?;
    let mut binders = binders_above(&context.store, term, &proof.path)?;
    check_named(context, &proof.values, &mut binders)?;
    let instance = substitute(&mut context.store, proof.start, 0, &proof.values)?;
    let repeats = context.store.follow(term, &proof.path)? == instance;
    ensure!(repeats, "loop-instance", "the last term does not hold that instance of the start");
    Ok(())
}

fn take(context: &mut Context, term: TermId, step: &LoopStep) -> Checked<TermId> {
    let redex = context.store.follow(term, &step.path)?;
    let reduct = match &step.rewrite {
        Rewrite::Rule { rule, values } => {
            check_whole(context, term)?;
            check_named(context, values, &mut binders_above(&context.store, term, &step.path)?)?;
            apply_rule(context, redex, *rule, values)?
        }
        Rewrite::Beta => match context.store.term(redex) {
            Term::Apply(function, argument) => contract(&mut context.store, function, argument)?,
            _ => reject!("beta-redex", "the subterm is not an application"),
        },
        Rewrite::Eta => eta(context, redex)?,
        Rewrite::Exchange => exchange(context, redex)?,
    };
    let next = replace(&mut context.store, term, &step.path, reduct)?;
    check_term(context, next, &mut Vec::new(), Form::Any)?;
    Ok(next)
}

fn apply_rule(
    context: &mut Context,
    redex: TermId,
    rule: u32,
    values: &[TermId],
) -> Checked<TermId> {
    let Context { statement, store, .. } = context;
    let rule = entry(&statement.rules, rule, "rule")?;
    ensure!(rule.conditions.is_empty(), "loop-unconditional", "the rule has conditions");
    let matches = substitute(store, rule.left, 0, values)? == redex;
    ensure!(matches, "loop-redex", "the subterm is not that instance of the left side");
    substitute(store, rule.right, 0, values)
}

fn eta(context: &mut Context, redex: TermId) -> Checked<TermId> {
    let Context { statement, store, .. } = context;
    ensure!(statement.reduction == Reduction::BetaEta, "loop-eta", "eta is not a step");
    if let Term::Lambda(ty, body) = store.term(redex)
        && let Term::Apply(function, last) = store.term(body)
        && let Term::Bound(0, _) = store.term(last)
    {
        // Removing the binder can be undone just if its variable does not occur.
        let abstraction = store.add(Term::Lambda(ty, function))?;
        let reduct = contract(store, abstraction, last)?;
        if shift(store, reduct, 1)? == function {
            return Ok(reduct);
        }
    }
    reject!("eta-redex", "the subterm does not end with the only use of its variable")
}

fn exchange(context: &mut Context, term: TermId) -> Checked<TermId> {
    let (head, arguments) = context.store.spine(term)?;
    if let (Term::Symbol(symbol), &[first, second]) = (context.store.term(head), &arguments[..])
        && context.statement.symbols[symbol.index()].commutative
    {
        return context.store.apply(head, &[second, first]);
    }
    reject!("loop-commutative", "the subterm is not a commutative symbol with two arguments")
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Any,
    LongNormal,
}

/// Modulo beta and eta, only beta-normal eta-long terms start or end a step of the relation.
fn check_whole(context: &Context, term: TermId) -> Checked {
    match context.statement.reduction {
        Reduction::ModuloBetaEta => check_term(context, term, &mut Vec::new(), Form::LongNormal),
        Reduction::Beta | Reduction::BetaEta => Ok(()),
    }
}

fn check_named(context: &Context, terms: &[TermId], binders: &mut Vec<TypeId>) -> Checked {
    terms.iter().try_for_each(|&term| {
        entry(&context.statement.terms, term.0, "term")?;
        check_term(context, term, binders, Form::Any)
    })
}

/// The term belongs to the relation, under binders of these types. The store has typed it.
fn check_term(context: &Context, term: TermId, binders: &mut Vec<TypeId>, form: Form) -> Checked {
    let store = &context.store;
    let (head, arguments) = store.spine(term)?;
    let is_abstraction = matches!(store.term(head), Term::Lambda(..));
    let is_long = if is_abstraction { head == term } else { store.sort_of(term).is_some() };
    ensure!(is_long || form == Form::Any, "loop-long", "a term is not beta-normal and eta-long");
    match store.term(head) {
        Term::Symbol(symbol) => {
            let arity = context.statement.symbols[symbol.index()].arity as usize;
            ensure!(arguments.len() >= arity, "loop-arity", "a symbol has too few arguments");
        }
        Term::Bound(index, ty) => {
            let binder = binders.iter().rev().nth(index as usize);
            ensure!(binder == Some(&ty), "loop-scope", "a variable has no binder of its type");
        }
        Term::Lambda(ty, body) => {
            binders.push(ty);
            check_term(context, body, binders, form)?;
            binders.pop();
        }
        Term::Variable(..) => {}
        Term::Plug(..) | Term::Apply(..) => reject!("loop-plug", "a term holds a pattern"),
    }
    arguments.into_iter().try_for_each(|argument| check_term(context, argument, binders, form))
}

/// The types of the binders that a path crosses, outermost first.
fn binders_above(store: &Store, mut term: TermId, path: &[Turn]) -> Checked<Vec<TypeId>> {
    let mut binders = Vec::new();
    for &turn in path {
        if let Term::Lambda(ty, _) = store.term(term) {
            binders.push(ty);
        }
        term = store.follow(term, &[turn])?;
    }
    Ok(binders)
}

/// Puts `new` at the end of a path.
fn replace(store: &mut Store, term: TermId, path: &[Turn], new: TermId) -> Checked<TermId> {
    let Some((turn, rest)) = path.split_first() else { return Ok(new) };
    let node = match (turn, store.term(term)) {
        (Turn::Function, Term::Apply(f, a)) => Term::Apply(replace(store, f, rest, new)?, a),
        (Turn::Argument, Term::Apply(f, a)) => Term::Apply(f, replace(store, a, rest, new)?),
        (Turn::Body, Term::Lambda(ty, body)) => Term::Lambda(ty, replace(store, body, rest, new)?),
        _ => reject!("path", "a path leaves its term"),
    };
    store.add(node)
}

/// The instance of a term that stands under this many binders, none of which captures anything.
fn substitute(store: &mut Store, term: TermId, binders: u32, values: &[TermId]) -> Checked<TermId> {
    store.rebuild(term, binders, &mut |store, node, binders| match store.term(node) {
        Term::Variable(number, ty) => {
            let value = *entry(values, number, "value")?;
            ensure!(store.facts(value).ty == ty, "loop-typed", "value {number} has another type");
            shift(store, value, binders).map(Some)
        }
        Term::Plug(pattern, argument) => {
            let function = substitute(store, pattern, binders, values)?;
            let argument = substitute(store, argument, binders, values)?;
            contract(store, function, argument).map(Some)
        }
        _ => Ok(None),
    })
}

/// As [`Store::contract`], but bound variables may escape from both parts.
fn contract(store: &mut Store, function: TermId, argument: TermId) -> Checked<TermId> {
    let Term::Lambda(_, body) = store.term(function) else {
        reject!("beta-redex", "the function is not an abstraction");
    };
    store.rebuild(body, 0, &mut |store, node, binders| match store.term(node) {
        _ if store.facts(node).loose <= binders => Ok(Some(node)),
        Term::Bound(index, _) if index == binders => shift(store, argument, binders).map(Some),
        Term::Bound(index, ty) => store.add(Term::Bound(index - 1, ty)).map(Some),
        _ => Ok(None),
    })
}

/// A well-scoped term as it reads under `by` more binders.
fn shift(store: &mut Store, term: TermId, by: u32) -> Checked<TermId> {
    store.rebuild(term, 0, &mut |store, node, binders| match store.term(node) {
        _ if store.facts(node).loose <= binders => Ok(Some(node)),
        Term::Bound(index, ty) => store.add(Term::Bound(index + by, ty)).map(Some),
        _ => Ok(None),
    })
}
