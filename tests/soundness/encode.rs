//! Puts a naive system in the place of a statement's rules and signature.

use crate::naive::{Condition, Head, Reduction, Rule, System, Term, Type, Variable};
use idts_kernel::certificate::{
    self as data, SortId, StateId, Statement, SymbolId, TermId, TypeId,
};

/// The tables only grow, so that whatever a proof names in them stays in its place. But the terms
/// go if a symbol's type changes, since they would be ill typed.
pub fn overwrite(statement: &mut Statement, system: &System) {
    statement.reduction = match system.reduction {
        Reduction::Beta => data::Reduction::Beta,
        Reduction::BetaEta => data::Reduction::BetaEta,
        Reduction::Modulo => data::Reduction::ModuloBetaEta,
    };
    for (index, symbol) in system.symbols.iter().enumerate() {
        let ty = add_type(statement, &symbol.ty);
        let old = &mut statement.symbols[index];
        if old.ty != ty {
            statement.terms.clear();
        }
        (old.ty, old.arity, old.commutative) = (ty, symbol.arity as u32, symbol.commutative);
    }
    for (old, state) in statement.states.iter_mut().zip(&system.states) {
        old.sort = SortId(state.sort as u32);
    }
    statement.rules = system.rules.iter().map(|rule| add_rule(statement, rule)).collect();
}

fn intern<T: PartialEq>(table: &mut Vec<T>, entry: T) -> u32 {
    let known = table.iter().position(|known| *known == entry);
    known.unwrap_or_else(|| {
        table.push(entry);
        table.len() - 1
    }) as u32
}

fn add_type(statement: &mut Statement, ty: &Type) -> TypeId {
    let entry = match ty {
        Type::Sort(sort) => data::Type::Sort(SortId(*sort as u32)),
        Type::Arrow(input, output) => {
            data::Type::Arrow(add_type(statement, input), add_type(statement, output))
        }
    };
    TypeId(intern(&mut statement.types, entry))
}

fn add_rule(statement: &mut Statement, rule: &Rule) -> data::Rule {
    let free = rule.variables();
    let variables = free.iter().enumerate().map(|(number, variable)| data::Variable {
        name: format!("x{number}"),
        ty: add_type(statement, &variable.ty),
        arity: variable.arity as u32,
    });
    let variables = variables.collect();
    let mut add = |term| add_term(statement, term, &free, &mut Vec::new());
    let (left, right) = (add(&rule.left), add(&rule.right));
    let conditions = rule.conditions.iter().map(|condition| match condition {
        Condition::Join(one, other) => data::Condition::Join(add(one), add(other)),
        Condition::InState(it, state) => data::Condition::InState(add(it), StateId(*state as u32)),
    });
    data::Rule { variables, left, right, conditions: conditions.collect() }
}

fn add_term(
    statement: &mut Statement,
    term: &Term,
    free: &[Variable],
    bound: &mut Vec<Variable>,
) -> TermId {
    let (head, plugs) = match &term.head {
        Head::Symbol(symbol) => (data::Term::Symbol(SymbolId(*symbol as u32)), 0),
        Head::Variable(head) => {
            let ty = add_type(statement, &head.ty);
            let number = || free.iter().position(|it| it == head).expect("it is in scope");
            match bound.iter().rev().position(|binder| binder == head) {
                Some(index) => (data::Term::Bound(index as u32, ty), 0),
                None => (data::Term::Variable(number() as u32, ty), head.arity),
            }
        }
        Head::Lambda(binder, body) => {
            bound.push(binder.clone());
            let body = add_term(statement, body, free, bound);
            bound.pop();
            (data::Term::Lambda(add_type(statement, &binder.ty), body), 0)
        }
    };
    let mut whole = TermId(intern(&mut statement.terms, head));
    for (position, argument) in term.arguments.iter().enumerate() {
        let join = if position < plugs { data::Term::Plug } else { data::Term::Apply };
        let node = join(whole, add_term(statement, argument, free, bound));
        whole = TermId(intern(&mut statement.terms, node));
    }
    whole
}
