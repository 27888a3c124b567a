//! The tokens of the language, and the spelling of names.

use crate::problem::Span;
use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
pub enum Kind {
    #[regex("[A-Za-z0-9_]", word)]
    #[regex(r"[^\x00-\x7f]", beyond_ascii, priority = 0)]
    Word,
    #[regex(r"[!$%&*+\-/:;<=>?@^|~]+", priority = 1)]
    Operator,
    #[token("\"", quoted)]
    Quoted,
    #[token("->")]
    #[token("→")]
    #[token("⟶")]
    Arrow,
    #[token("\\")]
    #[token("λ")]
    Lambda,
    #[token("∈")]
    In,
    #[token("=")]
    Equals,
    #[token(":")]
    Colon,
    #[token("|")]
    Bar,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    If,
    Wildcard,
    /// A quoted name that its line does not close.
    Unclosed,
    /// A character that starts no token.
    Stray,
    /// What the parser sees after the last token of a declaration.
    End,
}

impl Kind {
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Word | Kind::Operator | Kind::Quoted)
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    Kind::lexer(text)
        .spanned()
        .map(|(kind, span)| Token { kind: kind.unwrap_or(Kind::Stray), span })
}

/// Whether `name` reads as itself without quotes.
pub fn is_bare(name: &str) -> bool {
    tokens(name).next().is_some_and(|token| {
        matches!(token.kind, Kind::Word | Kind::Operator) && token.span == (0..name.len())
    })
}

/// Whether `character` is a sign such as `×`, `¬` or `∀`, which is a name by itself.
pub fn is_sign(character: char) -> bool {
    matches!(character, '¬' | '°' | '±' | '·' | '×' | '÷' | '†' | '•' | '←'..='⏿' | '■'..='⟿' | '⤀'..='⯿')
}

/// Letters and digits of any script, but for the few that print as a blank.
pub fn is_letter(character: char) -> bool {
    character.is_alphanumeric()
        && !matches!(character, '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}')
}

fn word(lexer: &mut Lexer<Kind>) -> Kind {
    let continues = |c| is_letter(c) || matches!(c, '_' | '\'' | '′' | '″' | '\u{300}'..='\u{36f}');
    let rest = lexer.remainder();
    lexer.bump(rest.len() - rest.trim_start_matches(continues).len());
    match lexer.slice() {
        "if" => Kind::If,
        "in" => Kind::In,
        "_" => Kind::Wildcard,
        _ => Kind::Word,
    }
}

fn beyond_ascii(lexer: &mut Lexer<Kind>) -> Kind {
    if lexer.slice().starts_with(is_sign) {
        Kind::Operator
    } else if lexer.slice().starts_with(is_letter) {
        word(lexer)
    } else {
        Kind::Stray
    }
}

fn quoted(lexer: &mut Lexer<Kind>) -> Kind {
    let mut escaped = false;
    for character in lexer.remainder().chars().take_while(|c| !matches!(c, '\r' | '\n')) {
        lexer.bump(character.len_utf8());
        if character == '"' && !escaped {
            return Kind::Quoted;
        }
        escaped = character == '\\' && !escaped;
    }
    Kind::Unclosed
}

/// The name that a [`Kind::Quoted`] token spells, unless it has an unknown escape.
pub fn unquote(token: &str) -> Option<String> {
    let mut name = String::new();
    let mut rest = &token[1..token.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        name.push_str(plain);
        if escape.starts_with(['"', '\\']) {
            name.push_str(&escape[..1]);
            rest = &escape[1..];
        } else {
            let (digits, after) = escape.strip_prefix("u{")?.split_once('}')?;
            name.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
            rest = after;
        }
    }
    Some(name + rest)
}
