//! The XML format of the Termination Problem Database, first-order and higher-order.

mod rules;
mod signature;
mod xml;

use super::features::{self, Budget, ConditionKind};
use super::surface::{File, Matching, Name, Undeclared};
use crate::diagnostic::Diagnostic;
use crate::problem::{Caveat, Span};
use xml::{Cursor, Element, tag};

pub fn read(text: &str) -> Result<File, Vec<Diagnostic>> {
    let reader = Reader {
        xml: Cursor::new(text),
        file: File::new(features::dialect(Matching::Plain, Undeclared::Refused)),
        budget: Budget::default(),
        sorts: Vec::new(),
        higher_order_term: None,
    };
    reader.document().map_err(|error| vec![error])
}

struct Reader<'a> {
    xml: Cursor<'a>,
    file: File,
    budget: Budget,
    /// Every mention of a sort.
    sorts: Vec<Name>,
    /// The first `lambda` or `application`.
    higher_order_term: Option<Span>,
}

impl Reader<'_> {
    fn document(mut self) -> Result<File, Diagnostic> {
        let no_root = || Diagnostic::error("the XML has no `<problem>` element", 0..0);
        let problem = self.xml.root()?.ok_or_else(no_root)?;
        if problem.name != "problem" {
            return Err(problem.unexpected(&tag("problem")));
        }
        self.question(&problem)?;
        self.problem(&problem)?;
        match self.xml.root()? {
            Some(extra) => Err(extra.unexpected("the end of the file")),
            None => Ok(self.file),
        }
    }

    fn question(&mut self, problem: &Element<'_>) -> Result<(), Diagnostic> {
        let Some(question) = self.xml.attribute(problem, "type")? else { return Ok(()) };
        match question.text.trim() {
            "termination" => {}
            "complexity" => {
                self.file.add_caveat(Caveat::unrelated(features::COMPLEXITY, question.span))
            }
            _ => {
                return Err(features::not_one_of(
                    "problem type",
                    &question,
                    "termination or complexity",
                ));
            }
        }
        Ok(())
    }

    fn problem(&mut self, problem: &Element<'_>) -> Result<(), Diagnostic> {
        let mut has_system = false;
        while let Some(part) = self.xml.child(problem)? {
            match part.name {
                "trs" if !has_system => {
                    has_system = true;
                    self.system(&part)?;
                }
                "strategy" => self.file.add_strategy(&self.xml.text(&part)?)?,
                "startterm" => self.start_terms(&part)?,
                "status" | "metainformation" => self.xml.skip(&part)?,
                _ => {
                    return Err(part.unexpected("one `<trs>`, a strategy, or notes on the problem"));
                }
            }
        }
        if has_system { Ok(()) } else { Err(problem.lacks(&tag("trs"))) }
    }

    fn start_terms(&mut self, start: &Element<'_>) -> Result<(), Diagnostic> {
        while let Some(kind) = self.xml.child(start)? {
            self.xml.skip(&kind)?;
            if kind.name != "full" {
                self.file.add_caveat(Caveat::narrowing(features::START_TERMS, kind.span));
            }
        }
        Ok(())
    }

    fn system(&mut self, system: &Element<'_>) -> Result<(), Diagnostic> {
        let (mut has_rules, mut signature, mut kind) = (false, None, ConditionKind::Unknown);
        while let Some(part) = self.xml.child(system)? {
            match part.name {
                "rules" => {
                    has_rules = true;
                    self.rules(&part)?;
                }
                "signature" | "higherOrderSignature" if signature.is_none() => {
                    signature = Some(part.name);
                    self.signature(&part)?;
                }
                "conditiontype" => kind = ConditionKind::named(&self.xml.text(&part)?)?,
                "comment" => self.xml.skip(&part)?,
                _ => return Err(part.unexpected("rules, one signature, or a condition type")),
            }
        }
        self.file.add_condition_kind(kind);
        match signature {
            _ if !has_rules => Err(system.lacks(&tag("rules"))),
            None => Err(system.lacks("a signature")),
            Some("signature") => self.make_first_order(),
            Some(_) => {
                features::declare_sorts(&mut self.file, std::mem::take(&mut self.sorts));
                Ok(())
            }
        }
    }

    fn make_first_order(&mut self) -> Result<(), Diagnostic> {
        if let Some(span) = self.higher_order_term.take() {
            return Err(Diagnostic::error("this term needs a `<higherOrderSignature>`", span));
        }
        self.file.dialect.undeclared = Undeclared::Variable;
        self.file.make_unsorted();
        Ok(())
    }
}
