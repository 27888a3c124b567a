//! The ARI formats of the termination and confluence competitions.

mod expression;
mod header;
mod terms;

use super::features::{self, Budget};
use super::surface::{Condition, File, Matching, Rule, Symbol, Undeclared};
use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::problem::Caveat;
use expression::{Expression, Forms};
use header::{Header, Order};

pub fn read(text: &str) -> Result<File, Vec<Diagnostic>> {
    let mut forms = Forms::new(text);
    let header = Header::read(&mut forms).map_err(|error| vec![error])?;
    let file = File::new(features::dialect(Matching::Patterns, Undeclared::Variable));
    let mut reader = Reader { file, header, budget: Budget::default() };
    reader.file.caveats.extend(reader.header.unsupported.clone());
    let mut errors = Vec::new();
    while errors.len() <= MAX_ERRORS && !forms.is_exhausted() {
        let Some(form) = forms.next() else { break };
        errors.extend(form.and_then(|form| reader.form(&form)).err());
    }
    if errors.is_empty() { Ok(reader.finish()) } else { Err(errors) }
}

struct Reader {
    file: File,
    header: Header,
    budget: Budget,
}

impl Reader {
    fn finish(mut self) -> File {
        if let Some(kind) = self.header.conditions {
            self.file.add_condition_kind(kind);
        }
        if self.header.order == Order::Unsorted {
            self.file.make_unsorted();
        }
        self.file
    }

    fn form(&mut self, form: &Expression<'_>) -> Result<(), Diagnostic> {
        let is_sorted = self.header.order != Order::Unsorted;
        match form.form() {
            Some(_) if self.header.unsupported.is_some() => {}
            Some(("meta-info", _)) => {}
            Some(("sort", [name])) if is_sorted => self.file.sorts.push(name.name("a name")?),
            Some(("sort", _)) if is_sorted => return Err(form.malformed("(sort NAME)")),
            Some(("fun", [name, ty, attributes @ ..])) => self.symbol(name, ty, attributes)?,
            Some(("fun", _)) if is_sorted => return Err(form.malformed("(fun NAME TYPE)")),
            Some(("fun", _)) => return Err(form.malformed("(fun NAME ARITY)")),
            Some(("rule", [left, right, rest @ ..])) => {
                let rule = features::rule(self.term(left)?, self.term(right)?, form.span.clone());
                self.rule(rule, rest)?;
            }
            Some(("rule", _)) => return Err(form.malformed("(rule LEFT RIGHT)")),
            _ if is_sorted => return Err(form.unexpected("`sort`, `fun` or `rule`")),
            _ => return Err(form.unexpected("`fun` or `rule`")),
        }
        Ok(())
    }

    fn symbol(
        &mut self,
        name: &Expression<'_>,
        ty: &Expression<'_>,
        attributes: &[Expression<'_>],
    ) -> Result<(), Diagnostic> {
        let name = name.name("a name")?;
        let mut symbol = match self.header.order {
            Order::Unsorted => {
                self.budget.unsorted_symbol(name, features::number(&ty.name("an arity")?)?)?
            }
            Order::Sorted => {
                let (ty, arity) = terms::first_order_type(ty)?;
                Symbol { name, ty, arity, commutative: false }
            }
            Order::Higher => Symbol { name, ty: terms::ty(ty, 0)?, arity: 0, commutative: false },
        };
        for attribute in attributes.chunks(2) {
            match (attribute[0].word(), attribute.get(1)) {
                (Some(":theory"), Some(theory)) => {
                    symbol.commutative |= self.file.add_theory(&theory.name("a theory")?)?;
                }
                (Some(":replacement-map"), Some(map)) => {
                    let span = attribute[0].span.start..map.span.end;
                    self.file.add_caveat(Caveat::narrowing(features::CONTEXT_SENSITIVE, span));
                }
                _ => {
                    return Err(
                        attribute[0].unexpected("`:theory` or `:replacement-map` with a value")
                    );
                }
            }
        }
        self.file.symbols.push(symbol);
        Ok(())
    }

    /// Adds a rule, with the conditions and the cost that follow its two sides.
    fn rule(&mut self, mut rule: Rule, mut rest: &[Expression<'_>]) -> Result<(), Diagnostic> {
        let mut cost = 1;
        if let [conditions @ .., keyword, value] = rest
            && keyword.word() == Some(":cost")
        {
            (cost, rest) = (features::number(&value.name("a cost")?)?, conditions);
        }
        for condition in rest {
            let Some(("=", [left, right])) = condition.form() else {
                return Err(condition.unexpected(match self.header.conditions {
                    Some(_) => "a condition `(= LEFT RIGHT)`",
                    None => "the end of the rule",
                }));
            };
            if self.header.conditions.is_none() {
                let error =
                    Diagnostic::error("this format has no conditions", condition.span.clone());
                return Err(error.help("conditional rules need `(format CTRS ...)`"));
            }
            rule.conditions.push(Condition::Join(self.term(left)?, self.term(right)?));
        }
        if cost == 0 {
            self.file.add_relative_rule(rule)
        } else {
            self.file.rules.push(rule)
        }
        Ok(())
    }
}
