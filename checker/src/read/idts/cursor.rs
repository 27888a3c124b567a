//! A position in the tokens of one declaration, and the errors of not finding what is expected.

use super::lexer::{self, Kind, Token};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::surface::Name;

/// The error is boxed to keep the frames of deep recursion small.
pub type Parse<T> = Result<T, Box<Diagnostic>>;

pub fn fail<T>(error: Diagnostic) -> Parse<T> {
    Err(Box::new(error))
}

#[derive(Clone)]
pub struct Cursor<'a> {
    /// The source up to the end of the declaration.
    text: &'a str,
    token: Token,
    previous_end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, range: Span) -> Cursor<'a> {
        let token = Token { kind: Kind::End, span: range.start..range.start };
        let mut cursor = Cursor { text: &text[..range.end], token, previous_end: range.start };
        cursor.advance();
        cursor
    }

    pub fn kind(&self) -> Kind {
        self.token.kind
    }

    pub fn span(&self) -> Span {
        self.token.span.clone()
    }

    pub fn text(&self) -> &'a str {
        &self.text[self.span()]
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        start..self.previous_end
    }

    /// Whether this is an opening parenthesis with no space before it.
    pub fn is_at_call(&self) -> bool {
        self.kind() == Kind::Open && self.token.span.start == self.previous_end
    }

    pub fn advance(&mut self) {
        let end = self.token.span.end;
        self.previous_end = end;
        self.token = match lexer::tokens(&self.text[end..]).next() {
            Some(Token { kind, span }) => Token { kind, span: end + span.start..end + span.end },
            None => Token { kind: Kind::End, span: end..end },
        };
    }

    /// The cursor one token further on.
    pub fn ahead(&self) -> Cursor<'a> {
        let mut ahead = self.clone();
        ahead.advance();
        ahead
    }

    pub fn take(&mut self, kind: Kind) -> bool {
        let is_there = self.kind() == kind;
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Takes the token that is spelt `text`, without quotes.
    pub fn take_text(&mut self, text: &str) -> bool {
        self.text() == text && self.take(self.kind())
    }

    pub fn expect(&mut self, kind: Kind, what: &str) -> Parse<()> {
        if self.take(kind) { Ok(()) } else { fail(self.expected(what)) }
    }

    pub fn name(&mut self, what: &str) -> Parse<Name> {
        let text = match self.kind() {
            Kind::Word | Kind::Operator => Some(self.text().to_owned()),
            Kind::Quoted => lexer::unquote(self.text()),
            _ => return fail(self.expected(what)),
        };
        let Some(text) = text else {
            let error = Diagnostic::error("this name has an unknown escape", self.span());
            return fail(error.help(r#"the escapes are `\"`, `\\` and `\u{hex}`"#));
        };
        if text.is_empty() {
            return fail(Diagnostic::error("a name cannot be empty", self.span()));
        }
        let name = Name::new(text, self.span());
        self.advance();
        Ok(name)
    }

    /// Every name from here to the end of the declaration.
    pub fn names(mut self) -> impl Iterator<Item = String> {
        std::iter::from_fn(move || {
            while self.kind() != Kind::End {
                if self.kind().is_name()
                    && let Ok(name) = self.name("a name")
                {
                    return Some(name.text);
                }
                self.advance();
            }
            None
        })
    }

    /// One or more items, with `separator` between them.
    pub fn separated<T>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `(a, b)`, `()`, or nothing at all.
    pub fn arguments<T>(&mut self, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let opening = self.span();
        if !self.take(Kind::Open) || self.take(Kind::Close) {
            return Ok(Vec::new());
        }
        let items = self.separated(Kind::Comma, item)?;
        self.close(opening)?;
        Ok(items)
    }

    pub fn close(&mut self, opening: Span) -> Parse<()> {
        if self.take(Kind::Close) {
            return Ok(());
        }
        fail(self.expected("`)`").related(opening, "this parenthesis is still open"))
    }

    /// The error of finding the current token in place of `what`.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = quoted(self.text());
        let error = |message: String| Diagnostic::error(message, self.span());
        match self.kind() {
            Kind::End => error(format!("expected {what}, found nothing more")),
            Kind::Unclosed => error("this quoted name is not closed on its line".into()),
            Kind::Stray => {
                let code = self.text().chars().next().map_or(0, u32::from);
                error(format!("unexpected character {found} (U+{code:04X})"))
                    .help("a name with this character in it needs double quotes")
            }
            Kind::If | Kind::In | Kind::Wildcard if self.text().is_ascii() => {
                error(format!("expected {what}, found {found}"))
                    .help(format!("{found} is reserved: as a name, it needs double quotes"))
            }
            _ => error(format!("expected {what}, found {found}")),
        }
    }
}
