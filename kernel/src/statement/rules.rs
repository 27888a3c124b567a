//! Well-formedness of a rewrite rule. The store has already typed each application.

use super::signature::{Names, distinct_names};
use crate::prelude::*;

pub fn check(context: &Context, rule: &Rule, symbols: &Names) -> Checked {
    let names = distinct_names(&rule.variables, |variable| &variable.name, "variable")?;
    ensure!(names.is_disjoint(symbols), "name-distinct", "a variable has the name of a symbol");
    let modulo = context.statement.reduction == Reduction::ModuloBetaEta;
    let mut walk = Walk { context, rule, modulo, is_left: true, seen: 0, binders: Vec::new() };
    let ty = walk.side(rule.left)?;
    walk.is_left = false;
    ensure!(walk.side(rule.right)? == ty, "rule-typed", "the sides have different types");
    let is_base = context.store.sort_of(rule.left).is_some();
    ensure!(is_base || !modulo, "long-form", "the rule is at a function type");
    for condition in &rule.conditions {
        let fits = match *condition {
            Condition::Join(left, right) => walk.side(left)? == walk.side(right)?,
            Condition::InState(term, state) => {
                let sort = entry(&context.statement.states, state.0, "state")?.sort;
                context.store.ty(walk.side(term)?) == Type::Sort(sort)
            }
        };
        ensure!(fits, "condition-typed", "the sides of a condition have different types");
    }
    ensure!(walk.seen as usize == names.len(), "variable-order", "a variable does not occur");
    Ok(())
}

/// One pass over a rule's terms, heads before arguments.
struct Walk<'a> {
    context: &'a Context,
    rule: &'a Rule,
    modulo: bool,
    is_left: bool,
    /// How many variables have occurred so far.
    seen: u32,
    binders: Vec<TypeId>,
}

impl Walk<'_> {
    fn side(&mut self, term: TermId) -> Checked<TypeId> {
        entry(&self.context.statement.terms, term.0, "term")?;
        self.term(term)?;
        Ok(self.context.store.facts(term).ty)
    }

    fn term(&mut self, term: TermId) -> Checked {
        let store = &self.context.store;
        let (head, applied) = store.spine(term)?;
        let (head, plugged) = store.unplug(head)?;
        let is_abstraction = matches!(store.term(head), Term::Lambda(..));
        let is_long = if is_abstraction { head == term } else { store.sort_of(term).is_some() };
        ensure!(is_long || !self.modulo, "long-form", "a term is not beta-normal and eta-long");
        match store.term(head) {
            Term::Variable(number, ty) => self.variable(number, ty, &plugged, &applied)?,
            Term::Symbol(symbol) if plugged.is_empty() => {
                let arity = self.context.statement.symbols[symbol.index()].arity as usize;
                ensure!(applied.len() >= arity, "term-arity", "a symbol has too few arguments");
            }
            Term::Bound(index, ty) if plugged.is_empty() => self.bound(index, ty)?,
            Term::Lambda(ty, body) if plugged.is_empty() => {
                self.binders.push(ty);
                self.term(body)?;
                self.binders.pop();
            }
            _ => reject!("variable-arity", "what is plugged is not a variable"),
        }
        applied.into_iter().try_for_each(|argument| self.term(argument))
    }

    fn bound(&self, index: u32, ty: TypeId) -> Checked {
        let binder = self.binders.iter().rev().nth(index as usize);
        ensure!(binder == Some(&ty), "term-scope", "a bound variable has no binder of its type");
        Ok(())
    }

    fn variable(
        &mut self,
        number: u32,
        ty: TypeId,
        plugged: &[TermId],
        applied: &[TermId],
    ) -> Checked {
        let declared = entry(&self.rule.variables, number, "variable")?;
        ensure!(declared.ty == ty, "variable-typed", "variable {number} has two types");
        ensure!(declared.arity as usize == plugged.len(), "variable-arity", "the arities differ");
        ensure!(number <= self.seen, "variable-order", "variable {number} occurs too early");
        let is_new = number == self.seen;
        self.seen += u32::from(is_new);
        if !self.is_left {
            ensure!(!is_new || plugged.is_empty(), "pattern-left", "the left side lacks a pattern");
            return plugged.iter().try_for_each(|&argument| self.term(argument));
        }
        let is_plain = !self.context.has_patterns && !self.modulo;
        ensure!(is_plain || applied.is_empty(), "pattern-applied", "a variable is applied");
        let mut distinct = HashSet::new();
        plugged.iter().try_for_each(|&argument| match self.context.store.term(argument) {
            Term::Bound(index, ty) if distinct.insert(index) => self.bound(index, ty),
            _ => reject!("pattern-miller", "the arguments are not distinct bound variables"),
        })
    }
}
