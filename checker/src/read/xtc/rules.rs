//! Rules and terms.

use super::Reader;
use super::xml::{Element, tag};
use crate::diagnostic::Diagnostic;
use crate::read::elaborate::limits::Limit;
use crate::read::features;
use crate::read::surface::{Condition, MAX_DEPTH, Rule, Shape, Term};

impl Reader<'_> {
    pub(super) fn rules(&mut self, list: &Element<'_>) -> Result<(), Diagnostic> {
        while let Some(item) = self.xml.child(list)? {
            match item.name {
                "rule" => {
                    let rule = self.rule(&item)?;
                    self.file.rules.push(rule);
                }
                "relrules" => {
                    while let Some(relative) = self.xml.repeated(&item, "rule")? {
                        let rule = self.rule(&relative)?;
                        self.file.add_relative_rule(rule);
                    }
                }
                _ => return Err(item.unexpected(&tag("rule"))),
            }
        }
        Ok(())
    }

    fn rule(&mut self, element: &Element<'_>) -> Result<Rule, Diagnostic> {
        let (left, right) = (self.side(element, "lhs")?, self.side(element, "rhs")?);
        let mut conditions = Vec::new();
        while let Some(list) = self.xml.repeated(element, "conditions")? {
            while let Some(item) = self.xml.repeated(&list, "condition")? {
                conditions
                    .push(Condition::Join(self.side(&item, "lhs")?, self.side(&item, "rhs")?));
                self.xml.end(&item)?;
            }
        }
        let span = element.span.start..self.xml.position();
        Ok(Rule { conditions, ..features::rule(left, right, span) })
    }

    fn side(&mut self, parent: &Element<'_>, name: &str) -> Result<Term, Diagnostic> {
        let side = self.xml.expect(parent, name)?;
        self.last_term(&side, 0)
    }

    /// The next child, after which `parent` ends.
    fn last_term(&mut self, parent: &Element<'_>, depth: usize) -> Result<Term, Diagnostic> {
        let term = self.term(parent, depth)?;
        self.xml.end(parent)?;
        Ok(term)
    }

    fn term(&mut self, parent: &Element<'_>, depth: usize) -> Result<Term, Diagnostic> {
        let element = self.xml.child(parent)?.ok_or_else(|| parent.lacks("a term"))?;
        if depth >= MAX_DEPTH {
            return Err(Limit::Depth.at(element.span));
        }
        if matches!(element.name, "lambda" | "application") {
            self.higher_order_term.get_or_insert(element.span.clone());
        }
        let shape = match element.name {
            "var" => Shape::Variable(self.xml.text(&element)?.text),
            "funapp" => self.symbol_application(&element, depth + 1)?,
            "lambda" => {
                let binder = Box::new(self.binder(&element)?);
                Shape::Lambda(binder, Box::new(self.last_term(&element, depth + 1)?))
            }
            "application" => {
                let function = Box::new(self.term(&element, depth + 1)?);
                Shape::Apply(function, vec![self.last_term(&element, depth + 1)?])
            }
            _ => {
                return Err(
                    element.unexpected("`<funapp>`, `<var>`, `<lambda>` or `<application>`")
                );
            }
        };
        Ok(Term { shape, span: element.span.start..self.xml.position() })
    }

    fn symbol_application(
        &mut self,
        element: &Element<'_>,
        depth: usize,
    ) -> Result<Shape, Diagnostic> {
        let head = features::symbol_term(self.xml.text_of(element, "name")?);
        let mut arguments = Vec::new();
        while let Some(argument) = self.xml.repeated(element, "arg")? {
            arguments.push(self.last_term(&argument, depth)?);
        }
        Ok(Term::apply(head, arguments, element.span.clone()).shape)
    }
}
