//! Words and punctuation, read on demand, since a comment may hold any text.

use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::elaborate::limits::Limit;
use crate::read::features::{self, Budget};
use crate::read::surface::{MAX_DEPTH, Name};

const COMMON_SIGNS: [&str; 3] = ["(", ")", ","];

pub struct Scanner<'a> {
    text: &'a str,
    /// The format's own punctuation, each sign before those that it starts with.
    signs: &'static [&'static str],
    /// Where the next token starts, and where the last one ended.
    pub start: usize,
    pub end: usize,
    pub budget: Budget,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, signs: &'static [&'static str]) -> Scanner<'a> {
        let mut scanner = Scanner { text, signs, start: 0, end: 0, budget: Budget::default() };
        scanner.advance(0);
        scanner
    }

    fn advance(&mut self, length: usize) {
        self.end = self.start + length;
        self.start = self.text.len() - self.text[self.end..].trim_start().len();
    }

    fn sign_at(&self, position: usize) -> Option<&'static str> {
        let rest = &self.text[position..];
        if rest.as_bytes().first()?.is_ascii_alphanumeric() {
            return None;
        }
        COMMON_SIGNS.iter().chain(self.signs).copied().find(|sign| rest.starts_with(sign))
    }

    /// The next word, which is empty before punctuation and at the end.
    fn next_word(&self) -> &'a str {
        let rest = &self.text[self.start..];
        // A run of bars or equals signs before its arguments is a symbol, as in `==(x, y)`.
        let run = rest.len() - rest.trim_start_matches(['|', '=']).len();
        if run > 0 && rest[run..].starts_with('(') {
            return &rest[..run];
        }
        let mut characters = rest.char_indices();
        let end = characters
            .find(|&(at, c)| c.is_whitespace() || self.sign_at(self.start + at).is_some());
        &rest[..end.map_or(rest.len(), |(at, _)| at)]
    }

    pub fn is_at_word(&self) -> bool {
        !self.next_word().is_empty()
    }

    pub fn is_at(&self, sign: &str) -> bool {
        self.sign_at(self.start) == Some(sign) && !self.is_at_word()
    }

    /// Whether no white space comes before the next token.
    pub fn is_adjacent(&self) -> bool {
        self.start == self.end
    }

    pub fn take(&mut self, sign: &str) -> bool {
        let is_there = self.is_at(sign);
        if is_there {
            self.advance(sign.len());
        }
        is_there
    }

    pub fn expect(&mut self, sign: &str) -> Result<(), Diagnostic> {
        if self.take(sign) { Ok(()) } else { Err(self.unexpected(&quoted(sign))) }
    }

    pub fn word(&mut self, expected: &str) -> Result<Name, Diagnostic> {
        let (word, start) = (self.next_word(), self.start);
        if word.is_empty() {
            return Err(self.unexpected(expected));
        }
        features::check_visible(word, start)?;
        self.advance(word.len());
        self.budget.spend(1, &self.since(start))?;
        Ok(Name::new(word, self.since(start)))
    }

    /// The words up to a closing parenthesis, which is read too.
    pub fn words(&mut self, expected: &str) -> Result<Vec<Name>, Diagnostic> {
        let mut words = Vec::new();
        while !self.take(")") {
            words.push(self.word(expected)?);
        }
        Ok(words)
    }

    /// The items between commas up to a closing parenthesis, which is read too.
    pub fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = Vec::new();
        while !self.take(")") {
            if !items.is_empty() && !self.take(",") {
                return Err(self.unexpected("`,` or `)`"));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn since(&self, start: usize) -> Span {
        start..self.end
    }

    pub fn check_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        if depth >= MAX_DEPTH { Err(Limit::Depth.at(self.start..self.start)) } else { Ok(()) }
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let token =
            if self.is_at_word() { Some(self.next_word()) } else { self.sign_at(self.start) };
        let (found, span) = match token {
            Some(token) => (quoted(token), self.start..self.start + token.len()),
            None => ("the end of the file".into(), self.end..self.end),
        };
        Diagnostic::error(format!("expected {expected}, found {found}"), span)
    }

    /// Reads the opening of a section, if one is left, and returns its name.
    pub fn section(&mut self) -> Result<Option<Name>, Diagnostic> {
        if self.start == self.text.len() {
            return Ok(None);
        }
        if !self.take("(") {
            return Err(self.unexpected("a section such as `(RULES ...)`"));
        }
        self.word("the name of a section").map(Some)
    }

    /// Passes over the rest of a section, whose parentheses must balance.
    pub fn skip_section(&mut self, section: &Name) -> Result<(), Diagnostic> {
        let mut open = 1_usize;
        let length = self.text[self.start..].bytes().position(|byte| {
            open = open + usize::from(byte == b'(') - usize::from(byte == b')');
            open == 0
        });
        let unclosed = || Diagnostic::error("this section is never closed", section.span.clone());
        self.advance(length.ok_or_else(unclosed)? + 1);
        Ok(())
    }
}
