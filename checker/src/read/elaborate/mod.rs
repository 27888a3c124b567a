//! From a syntax tree to a typed problem, in the same way for every format.
//!
//! Declarations come first. Each rule then has its types inferred, is normalised in a store for
//! rough work, and is copied to the final store. Everything here recurses as deep as a term.

mod beta;
mod build;
mod declarations;
mod infer;
pub mod limits;
mod names;
mod patterns;
mod rules;
mod scope;
mod unify;

use super::surface::{self, Dialect, Matching, Partial, Undeclared};
use crate::diagnostic::Diagnostic;
use crate::problem::{Caveat, Origin, Problem, Source};
use crate::system::System;
use build::Output;
use idts_kernel::certificate::{Condition, Term, TermId, Variable};
use rules::Elaborator;
use scope::Scope;

/// A term outside any rule.
#[derive(Clone, Debug)]
pub struct LoneTerm {
    pub term: TermId,
    /// Its undeclared names, by their numbers. All have arity 0.
    pub variables: Vec<Variable>,
}

/// Checks a file that was read from `source`.
pub fn file(file: surface::File, source: &Source) -> Result<Problem, Vec<Diagnostic>> {
    let mut scope = Scope::empty(file.dialect.reduction);
    scope.declare(&file);
    let inductives =
        file.inductives.iter().filter_map(|(sort, names)| scope.inductive(sort, names)).collect();
    let operators = file.operators.iter();
    let operators =
        operators.filter_map(|(name, fixity)| Some((scope.named_symbol(name)?, *fixity))).collect();
    let pins =
        file.pins.iter().filter_map(|(pin, span)| Some((scope.pin(pin)?, span.clone()))).collect();
    let (system, origins) = system(scope, &file.rules, file.dialect)?;
    let mut caveats = file.caveats;
    caveats.extend(extra_variables_in_conditions(&system, &origins));
    Ok(Problem { system, source: source.clone(), origins, inductives, operators, pins, caveats })
}

/// The written rules are dropped together: one by one, they would leave the heap full of holes.
fn system(
    scope: Scope,
    written: &[surface::Rule],
    dialect: Dialect,
) -> Result<(System, Vec<Origin>), Vec<Diagnostic>> {
    let mut output = Output::default();
    let mut symbols = scope.system.symbols.clone();
    for symbol in &mut symbols {
        symbol.ty = output.import_type(&scope.system.store, symbol.ty);
    }
    let mut elaborator = Elaborator::new(scope, output, dialect);
    let count = written.len();
    let (mut rules, mut origins) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for rule in written {
        if elaborator.scope.has_enough_errors() || elaborator.output.is_full() {
            break;
        }
        if let Some((rule, origin)) = elaborator.rule(rule) {
            rules.push(rule);
            origins.push(origin);
        }
    }
    let Elaborator { scope, output, .. } = elaborator;
    if !scope.errors.is_empty() {
        return Err(scope.errors);
    }
    assert_eq!(rules.len(), count, "a rule is dropped only for an error");
    Ok((System { symbols, rules, store: output.store, ..scope.system }, origins))
}

/// Adds a term to the problem's store. Its undeclared names are variables.
pub fn term(problem: &mut Problem, term: &surface::Term) -> Result<LoneTerm, Vec<Diagnostic>> {
    let dialect = Dialect {
        reduction: problem.system.reduction,
        matching: Matching::Plain,
        partial: Partial::Expanded,
        undeclared: Undeclared::Variable,
    };
    let output = Output::extending(problem.system.store.clone());
    let mut elaborator = Elaborator::new(Scope::of(problem.system.clone()), output, dialect);
    let term = elaborator.lone_term(term).ok_or(elaborator.scope.errors)?;
    problem.system.store = elaborator.output.store;
    Ok(term)
}

/// Such a condition asks for a search for values, which no proof of termination covers.
fn extra_variables_in_conditions(system: &System, origins: &[Origin]) -> Option<Caveat> {
    // Variables are numbered by first occurrence, so those of the left side come first.
    let variable_count = |term| {
        let numbers = system.store.nodes(term).filter_map(|node| match system.store.term(node) {
            Term::Variable(number, _) => Some(number + 1),
            _ => None,
        });
        numbers.max().unwrap_or(0)
    };
    let position = system.rules.iter().position(|rule| {
        let counts = rule.conditions.iter().map(|condition| match *condition {
            Condition::Join(left, right) => variable_count(left).max(variable_count(right)),
            Condition::InState(term, _) => variable_count(term),
        });
        counts.max().is_some_and(|count| count > variable_count(rule.left))
    })?;
    let span = origins[position].span.clone();
    Some(Caveat::widening("extra variables in conditions", span))
}
