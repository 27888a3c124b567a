//! S-expressions, read one top-level form at a time.

use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::elaborate::limits::Limit;
use crate::read::features::{self, Budget};
use crate::read::surface::{MAX_DEPTH, Name};

pub struct Expression<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

pub enum Kind<'a> {
    Bare(&'a str),
    /// A name between vertical bars, which is never a keyword.
    Quoted(&'a str),
    List(Vec<Expression<'a>>),
}

impl<'a> Expression<'a> {
    pub fn word(&self) -> Option<&'a str> {
        if let Kind::Bare(word) = self.kind { Some(word) } else { None }
    }

    /// The keyword that a list starts with, and its other items.
    pub fn form(&self) -> Option<(&'a str, &[Expression<'a>])> {
        let Kind::List(items) = &self.kind else { return None };
        let (first, rest) = items.split_first()?;
        Some((first.word()?, rest))
    }

    pub fn name(&self, expected: &str) -> Result<Name, Diagnostic> {
        match self.kind {
            Kind::Bare(text) | Kind::Quoted(text) => Ok(Name::new(text, self.span.clone())),
            Kind::List(_) => Err(self.unexpected(expected)),
        }
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match (&self.kind, self.form()) {
            (Kind::Bare(text) | Kind::Quoted(text), _) => quoted(text),
            (_, Some((keyword, _))) => quoted(&format!("({keyword} ...)")),
            _ => "a list".into(),
        };
        Diagnostic::error(format!("expected {expected}, found {found}"), self.span.clone())
    }

    pub fn malformed(&self, shape: &str) -> Diagnostic {
        Diagnostic::error(format!("expected the form `{shape}`"), self.span.clone())
    }
}

pub struct Forms<'a> {
    text: &'a str,
    position: usize,
    budget: Budget,
}

impl<'a> Iterator for Forms<'a> {
    type Item = Result<Expression<'a>, Diagnostic>;

    /// After an error it goes on at the next line that starts with a parenthesis.
    fn next(&mut self) -> Option<Self::Item> {
        self.skip_blanks();
        let start = self.position;
        let form = (start < self.text.len()).then(|| self.expression(start, 0))?;
        if form.is_err() {
            self.position = self.next_form(start);
        }
        Some(form)
    }
}

impl<'a> Forms<'a> {
    pub fn new(text: &'a str) -> Forms<'a> {
        Forms { text, position: 0, budget: Budget::default() }
    }

    pub fn is_exhausted(&self) -> bool {
        self.budget.is_spent()
    }

    fn next_form(&self, start: usize) -> usize {
        self.text[start..].find("\n(").map_or(self.text.len(), |offset| start + offset)
    }

    fn skip_blanks(&mut self) {
        let mut rest = self.text[self.position..].trim_start();
        while rest.starts_with(';') {
            rest = rest.split_once('\n').map_or("", |(_, next_line)| next_line.trim_start());
        }
        self.position = self.text.len() - rest.len();
    }

    /// An expression within the top-level form that starts at `form`.
    fn expression(&mut self, form: usize, depth: usize) -> Result<Expression<'a>, Diagnostic> {
        let start = self.position;
        let kind = match self.text.as_bytes()[start] {
            b')' => {
                return Err(Diagnostic::error("this parenthesis closes nothing", start..start + 1));
            }
            b'(' if depth > MAX_DEPTH => return Err(Limit::Depth.at(start..start + 1)),
            b'(' => Kind::List(self.items(form, depth + 1)?),
            b'|' => Kind::Quoted(self.delimited('|')?),
            _ => Kind::Bare(self.bare()?),
        };
        let span = start..self.position;
        self.budget.spend(1, &span)?;
        Ok(Expression { kind, span })
    }

    fn items(&mut self, form: usize, depth: usize) -> Result<Vec<Expression<'a>>, Diagnostic> {
        self.position += 1;
        let mut items = Vec::new();
        loop {
            self.skip_blanks();
            match self.text.as_bytes().get(self.position) {
                None => return Err(self.unclosed(form)),
                Some(b')') => break,
                Some(b'"') => items.push(self.string()?),
                Some(_) => items.push(self.expression(form, depth)?),
            }
        }
        self.position += 1;
        Ok(items)
    }

    fn unclosed(&self, form: usize) -> Diagnostic {
        let written = self.text[form..self.next_form(form)].trim_end();
        let keyword = written[1..].split_whitespace().next();
        let what = keyword.filter(|&word| word == "rule").unwrap_or("form");
        let error =
            Diagnostic::error(format!("this {what} is never closed"), form..form + written.len());
        error.label("a closing parenthesis is missing")
    }

    /// Strings occur only in notes on a problem.
    fn string(&mut self) -> Result<Expression<'a>, Diagnostic> {
        let start = self.position;
        self.delimited('"')?;
        let span = start..self.position;
        self.budget.spend(1, &span)?;
        Ok(Expression { kind: Kind::Bare(&self.text[span.clone()]), span })
    }

    fn delimited(&mut self, delimiter: char) -> Result<&'a str, Diagnostic> {
        let start = self.position;
        let (inside, _) = self.text[start + 1..].split_once(delimiter).ok_or_else(|| {
            Diagnostic::error(format!("this `{delimiter}` is never closed"), start..start + 1)
        })?;
        self.position += inside.len() + 2;
        Ok(inside)
    }

    fn bare(&mut self) -> Result<&'a str, Diagnostic> {
        let rest = &self.text[self.position..];
        let is_end = |c: char| c.is_whitespace() || matches!(c, '(' | ')' | ';' | '|');
        let word = &rest[..rest.find(is_end).unwrap_or(rest.len())];
        features::check_visible(word, self.position)?;
        self.position += word.len();
        Ok(word)
    }
}
