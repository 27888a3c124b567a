//! Cuts a file into declarations, so that an error in one hides no error in another.

use super::lexer::{self, Kind, Token};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Inductive,
    Sort,
    Symbol,
    Variable,
    Rule,
    Recursor,
    Congruent,
    State,
    Status,
    Precedence,
    Matching,
    Reduction,
}

const KEYWORDS: [(&str, Keyword); 12] = [
    ("inductive", Keyword::Inductive),
    ("sort", Keyword::Sort),
    ("symbol", Keyword::Symbol),
    ("variable", Keyword::Variable),
    ("rule", Keyword::Rule),
    ("recursor", Keyword::Recursor),
    ("congruent", Keyword::Congruent),
    ("state", Keyword::State),
    ("status", Keyword::Status),
    ("precedence", Keyword::Precedence),
    ("matching", Keyword::Matching),
    ("reduction", Keyword::Reduction),
];

pub struct Declaration {
    /// Missing if the first word is no keyword.
    pub keyword: Option<Keyword>,
    /// From its first token to its last.
    pub span: Span,
}

/// How far the current declaration has come.
struct Progress {
    column: usize,
    last: Token,
    open_parentheses: usize,
}

pub fn declarations(text: &str) -> Vec<Declaration> {
    let mut declarations: Vec<Declaration> = Vec::new();
    let mut progress: Option<Progress> = None;
    for token in lexer::tokens(text) {
        let gap = &text[progress.as_ref().map_or(0, |at| at.last.span.end)..token.span.start];
        let column = gap.rsplit(['\r', '\n']).next().map_or(0, |indent| indent.chars().count());
        let keyword = || keyword(&text[token.span.clone()]);
        match (&mut progress, declarations.last_mut()) {
            (Some(progress), Some(declaration))
                if !gap.contains(['\r', '\n']) || progress.goes_on(&token, keyword(), column) =>
            {
                declaration.span.end = token.span.end;
                progress.take(token);
            }
            _ => {
                declarations.push(Declaration { keyword: keyword(), span: token.span.clone() });
                progress = Some(Progress { column, last: token, open_parentheses: 0 });
            }
        }
    }
    declarations
}

fn keyword(word: &str) -> Option<Keyword> {
    KEYWORDS.iter().find(|(text, _)| *text == word).map(|&(_, keyword)| keyword)
}

impl Progress {
    /// Whether a line that starts with `token` belongs to the same declaration.
    fn goes_on(&self, token: &Token, keyword: Option<Keyword>, column: usize) -> bool {
        let is_indented = column > self.column;
        let could_end = self.last.kind.is_name() || self.last.kind == Kind::Close;
        match token.kind {
            _ if keyword.is_some() => is_indented && !could_end,
            // Otherwise a line that lacks its keyword would be taken for more arguments.
            Kind::Word | Kind::Quoted => {
                let wants_operand = !could_end || self.last.kind == Kind::Operator;
                is_indented || wants_operand || self.open_parentheses > 0
            }
            _ => true,
        }
    }

    fn take(&mut self, token: Token) {
        match token.kind {
            Kind::Open => self.open_parentheses += 1,
            Kind::Close => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ => {}
        }
        self.last = token;
    }
}

/// The error for a declaration that starts with `word`, and the keyword that was probably meant.
pub fn unknown_keyword(word: &str, span: Span) -> (Diagnostic, Option<Keyword>) {
    let error = Diagnostic::error(format!("expected a declaration, found {}", quoted(word)), span);
    let lowercase: String = word.to_lowercase().chars().take(16).collect();
    let is_close = |keyword: &str| strsim::osa_distance(keyword, &lowercase) <= keyword.len() / 4;
    if let Some(&(text, keyword)) = KEYWORDS.iter().find(|(text, _)| is_close(text)) {
        return (error.help(format!("did you mean `{text}`?")), Some(keyword));
    }
    let keywords = KEYWORDS.map(|(text, _)| text).join(", ");
    let error = error.help(format!("a declaration starts with one of: {keywords}"));
    (error.help("a line that continues a declaration is indented"), None)
}
