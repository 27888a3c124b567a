//! The classic format for first-order systems: `(VAR x y) (RULES f(x, y) -> x)`.

use super::scanner::Scanner;
use super::signature::Declarations;
use crate::diagnostic::Diagnostic;
use crate::problem::Caveat;
use crate::read::features::{self, ConditionKind};
use crate::read::surface::{Condition, File, Matching, Name, Term, Undeclared};

const SIGNS: [&str; 5] = ["-><-", "->=", "->", "==", "|"];

pub fn read(text: &str) -> Result<File, Diagnostic> {
    let mut reader = Reader {
        scanner: Scanner::new(text, &SIGNS),
        file: File::new(features::dialect(Matching::Plain, Undeclared::Refused)),
        declarations: Declarations::default(),
        has_rules: false,
        stated_kind: None,
        kinds: Vec::new(),
    };
    while let Some(section) = reader.scanner.section()? {
        reader.section(&section)?;
    }
    reader.finish()
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    file: File,
    declarations: Declarations,
    has_rules: bool,
    /// What `==` means.
    stated_kind: Option<ConditionKind>,
    /// The kinds of the conditions, where `None` stands for `==`.
    kinds: Vec<Option<ConditionKind>>,
}

impl Reader<'_> {
    fn finish(mut self) -> Result<File, Diagnostic> {
        if !self.has_rules {
            return Err(super::no_rules());
        }
        for kind in self.kinds {
            self.file
                .add_condition_kind(kind.or(self.stated_kind).unwrap_or(ConditionKind::Unknown));
        }
        self.declarations.declare(&mut self.file)?;
        self.file.make_unsorted();
        Ok(self.file)
    }

    fn section(&mut self, section: &Name) -> Result<(), Diagnostic> {
        match section.text.as_str() {
            "VAR" => self.declarations.variables.extend(self.scanner.words("a variable or `)`")?),
            "RULES" => {
                self.has_rules = true;
                self.until_closed(Self::rule)?;
            }
            "SIG" => self.until_closed(Self::arity)?,
            "THEORY" => self.until_closed(Self::theory)?,
            "CONDITIONTYPE" => {
                let kind = self.scanner.word("a kind of condition")?;
                self.stated_kind = Some(ConditionKind::named(&kind)?);
                self.scanner.expect(")")?;
            }
            "STRATEGY" => {
                self.file.add_strategy(&self.scanner.word("a strategy")?)?;
                self.scanner.skip_section(section)?;
            }
            "STARTTERM" => {
                let kind = self.scanner.word("a kind of start term")?;
                if kind.text != "FULL" {
                    self.file.add_caveat(Caveat::narrowing(features::START_TERMS, kind.span));
                }
                self.scanner.skip_section(section)?;
            }
            _ => super::pass_over(&mut self.scanner, section, &mut self.file)?,
        }
        Ok(())
    }

    fn until_closed(
        &mut self,
        item: fn(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        while !self.scanner.take(")") {
            item(self)?;
        }
        Ok(())
    }

    fn arity(&mut self) -> Result<(), Diagnostic> {
        self.scanner.expect("(")?;
        let name = self.scanner.word("a symbol")?;
        let arity = features::number(&self.scanner.word("an arity")?)?;
        self.declarations.arities.push((name, arity));
        self.scanner.expect(")")
    }

    fn theory(&mut self) -> Result<(), Diagnostic> {
        self.scanner.expect("(")?;
        let theory = self.scanner.word("a theory")?;
        if theory.text == "EQUATIONS" {
            self.file.add_caveat(Caveat::widening("rewriting modulo equations", theory.span));
            return self.until_closed(Self::equation);
        }
        let is_commutative = self.file.add_theory(&theory)?;
        let symbols = self.scanner.words("a symbol or `)`")?;
        if is_commutative {
            self.declarations.commutative.extend(symbols.iter().map(|name| name.text.clone()));
        }
        self.declarations.arities.extend(symbols.into_iter().map(|name| (name, 2)));
        Ok(())
    }

    fn equation(&mut self) -> Result<(), Diagnostic> {
        term(&mut self.scanner, 0)?;
        self.scanner.expect("==")?;
        term(&mut self.scanner, 0).map(drop)
    }

    fn rule(&mut self) -> Result<(), Diagnostic> {
        if !self.scanner.is_at_word() {
            return Err(self.scanner.unexpected("a rule or `)`"));
        }
        let left = term(&mut self.scanner, 0)?;
        let is_relative = self.scanner.take("->=");
        if !is_relative {
            self.scanner.expect("->")?;
        }
        let right = term(&mut self.scanner, 0)?;
        let mut conditions = Vec::new();
        while self.scanner.take(if conditions.is_empty() { "|" } else { "," }) {
            conditions.push(self.condition()?);
        }
        let span = self.scanner.since(left.span.start);
        let mut rule = features::rule(left, right, span);
        rule.conditions = conditions;
        if is_relative {
            self.file.add_relative_rule(rule)
        } else {
            self.file.rules.push(rule)
        }
        Ok(())
    }

    fn condition(&mut self) -> Result<Condition, Diagnostic> {
        let left = term(&mut self.scanner, 0)?;
        let signs = [
            ("-><-", Some(ConditionKind::Join)),
            ("->", Some(ConditionKind::Oriented)),
            ("==", None),
        ];
        let found = signs.into_iter().find(|(sign, _)| self.scanner.take(sign));
        let (_, kind) = found.ok_or_else(|| self.scanner.unexpected("`==`, `->` or `-><-`"))?;
        if !self.kinds.contains(&kind) {
            self.kinds.push(kind);
        }
        Ok(Condition::Join(left, term(&mut self.scanner, 0)?))
    }
}

fn term(scanner: &mut Scanner<'_>, depth: usize) -> Result<Term, Diagnostic> {
    scanner.check_depth(depth)?;
    let start = scanner.start;
    let head = Term::name(scanner.word("a term")?);
    if !scanner.take("(") {
        return Ok(head);
    }
    let arguments = scanner.list(|scanner| term(scanner, depth + 1))?;
    Ok(Term::apply(head, arguments, scanner.since(start)))
}
