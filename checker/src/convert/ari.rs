//! Writing ARI.

use super::names::{Names, Typing};
use super::{Obstacle, is_first_order, is_unsorted, refuse_rules};
use crate::diagnostic::is_hidden;
use crate::system::System;
use idts_kernel::certificate::{Condition, Rule, Symbol, Term, TermId, Type, TypeId};

const KEYWORDS: [&str; 7] = ["format", "sort", "fun", "rule", "lambda", "->", "meta-info"];

pub fn write(system: &System) -> Result<String, Obstacle> {
    let is_unsorted =
        is_unsorted(system, system.has_conditions() || system.has_commutative_symbols());
    let format = if is_unsorted { unsorted_format(system)? } else { sorted_format(system)? };
    let names = Names::new(system, Typing::PerRule, |c| !is_hidden(c) && c != '|' && c != '\\')?;
    let mut writer = Writer { system, names, text: format!("(format {format})\n") };
    for sort in system.sorts.iter().filter(|_| !is_unsorted) {
        writer.text += &format!("(sort {})\n", identifier(sort));
    }
    for Symbol { name, ty, arity, commutative } in &system.symbols {
        let ty = if is_unsorted { arity.to_string() } else { writer.ty(*ty) };
        let theory = if *commutative { " :theory C" } else { "" };
        writer.text += &format!("(fun {} {ty}{theory})\n", identifier(name));
    }
    system.rules.iter().for_each(|rule| writer.rule(rule));
    Ok(writer.text)
}

fn unsorted_format(system: &System) -> Result<&'static str, Obstacle> {
    match (system.has_conditions(), system.has_commutative_symbols()) {
        (true, true) => {
            Err(Obstacle::new("it has no format with conditions and commutative symbols"))
        }
        (true, false) => Ok("CTRS join"),
        (false, true) => Ok("ETRS"),
        (false, false) => Ok("TRS"),
    }
}

fn sorted_format(system: &System) -> Result<&'static str, Obstacle> {
    let store = &system.store;
    if system.has_commutative_symbols() {
        return Err(Obstacle::new(
            "its commutative symbols need a first-order system with one sort",
        ));
    }
    let cause = "its conditions need a first-order system with one sort";
    refuse_rules(system, cause, |rule| !rule.conditions.is_empty())?;
    let cause = "a left side must start with a symbol";
    refuse_rules(system, cause, |rule| store.symbol_spine(rule.left).is_none())?;
    if is_first_order(system) {
        return Ok("MSTRS");
    }
    let applied = |term| {
        store.nodes(term).filter_map(|node| match store.term(node) {
            Term::Apply(function, _) => Some(store.term(function)),
            _ => None,
        })
    };
    let cause = "it would read the applied variable on this left side as a pattern";
    refuse_rules(system, cause, |rule| {
        applied(rule.left).any(|it| matches!(it, Term::Variable(..)))
    })?;
    refuse_rules(system, "it allows no beta-redex in a rule", |rule| {
        applied(rule.left).chain(applied(rule.right)).any(|it| matches!(it, Term::Lambda(..)))
    })?;
    refuse_rules(system, "it allows no variable that the left side lacks", |rule| {
        let last = rule.variables.iter().zip(0..).last().map(|(it, n)| Term::Variable(n, it.ty));
        last.is_some_and(|last| store.nodes(rule.left).all(|node| store.term(node) != last))
    })?;
    Ok("higher-order")
}

/// A simple symbol of SMT-LIB, or else a quoted one.
fn identifier(name: &str) -> String {
    let is_simple =
        name.chars().all(|c| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c))
            && !name.starts_with(|c: char| c.is_ascii_digit())
            && !KEYWORDS.contains(&name);
    if is_simple { name.into() } else { format!("|{name}|") }
}

struct Writer<'a> {
    system: &'a System,
    names: Names<'a>,
    text: String,
}

impl Writer<'_> {
    fn ty(&self, ty: TypeId) -> String {
        let (inputs, output) = self.system.store.split_type(ty);
        let output = identifier(&self.system.sorts[output.index()]);
        let inputs: Vec<_> = inputs.into_iter().map(|input| self.ty(input)).collect();
        match self.system.store.ty(ty) {
            Type::Sort(_) => output,
            Type::Arrow(..) => format!("(-> {} {output})", inputs.join(" ")),
        }
    }

    fn rule(&mut self, rule: &Rule) {
        self.text += "(rule";
        self.arguments(rule, &[rule.left, rule.right], 0);
        for condition in &rule.conditions {
            if let Condition::Join(left, right) = *condition {
                self.text += " (=";
                self.arguments(rule, &[left, right], 0);
                self.text += ")";
            }
        }
        self.text += ")\n";
    }

    fn arguments(&mut self, rule: &Rule, terms: &[TermId], binders: u32) {
        for &term in terms {
            self.text += " ";
            self.term(rule, term, binders);
        }
    }

    fn term(&mut self, rule: &Rule, term: TermId, binders: u32) {
        let store = &self.system.store;
        let (mut head, mut arguments) = (term, Vec::new());
        while let Term::Apply(function, argument) | Term::Plug(function, argument) =
            store.term(head)
        {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        let name = match store.term(head) {
            Term::Symbol(symbol) => identifier(&self.system.symbol(symbol).name),
            Term::Variable(number, _) => {
                identifier(self.names.free(&rule.variables[number as usize]))
            }
            Term::Bound(index, _) => self.names.bound(binders - 1 - index),
            _ => return self.lambda(rule, head, binders),
        };
        if arguments.is_empty() {
            self.text += &name;
        } else {
            self.text += &format!("({name}");
            self.arguments(rule, &arguments, binders);
            self.text += ")";
        }
    }

    fn lambda(&mut self, rule: &Rule, mut term: TermId, mut binders: u32) {
        let mut declarations = Vec::new();
        while let Term::Lambda(ty, body) = self.system.store.term(term) {
            declarations.push(format!("({} {})", self.names.bound(binders), self.ty(ty)));
            (term, binders) = (body, binders + 1);
        }
        self.text += &format!("(lambda ({})", declarations.join(" "));
        self.arguments(rule, &[term], binders);
        self.text += ")";
    }
}
