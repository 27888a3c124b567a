//! Messages that point into a source file: built as data, and rendered as rustc does.

use crate::problem::{Source, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;
use std::fmt;

/// The most errors that one run shows.
pub const MAX_ERRORS: usize = 25;
/// The most bytes of a line that are shown before a span, and from its start on.
const SHOWN_BEFORE: usize = 100;
const SHOWN_AFTER: usize = 140;
/// The most characters of a user's text that a message quotes.
const QUOTED_CHARACTERS: usize = 80;

/// One message about one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// What is written beside the underlined span, if anything.
    pub label: String,
    /// Other places that bear on it, each with its label.
    pub related: Vec<(Span, String)>,
    pub help: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// Nothing is wrong with the file: this explains an answer.
    Note,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            help: Vec::new(),
        }
    }

    pub fn note(message: impl Into<String>, span: Span) -> Diagnostic {
        Diagnostic { severity: Severity::Note, ..Diagnostic::error(message, span) }
    }

    pub fn label(mut self, label: impl Into<String>) -> Diagnostic {
        self.label = label.into();
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.related.push((span, label.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help.push(help.into());
        self
    }

    /// The message, the place and the underlined source, with no final line break.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Note => Level::NOTE,
        };
        let (line, column) = line_and_column(&source.text, self.span.start);
        let origin = Origin::path(printable(&source.name)).line(line).char_column(column);
        let mut group = Group::with_title(level.primary_title(printable(&self.message)));
        group = group.element(origin);
        if !source.text.is_empty() {
            group = group.elements(self.snippets(&source.text));
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let rendered = renderer.term_width(2 * (SHOWN_BEFORE + SHOWN_AFTER)).render(&[group]);
        // An excerpt does not know its true column, so it has no place of its own to announce.
        let is_empty_place = |line: &str| strip_str(line).to_string().trim() == ":::";
        rendered.lines().filter(|line| !is_empty_place(line)).collect::<Vec<_>>().join("\n")
    }

    /// One snippet for each stretch of a line in which some span starts, in the file's order.
    fn snippets<'a>(&self, text: &str) -> Vec<Snippet<'a, annotate_snippets::Annotation<'a>>> {
        let mut marks = vec![(AnnotationKind::Primary, &self.span, &self.label)];
        marks.extend(self.related.iter().map(|(at, label)| (AnnotationKind::Context, at, label)));
        marks.sort_by_key(|(_, span, _)| span.start);
        let mut marks = marks.into_iter().peekable();
        let mut snippets = Vec::new();
        while let Some((_, first, _)) = marks.peek() {
            let excerpt = Excerpt::around(text, first.start);
            let mut snippet = Snippet::source(excerpt.shown()).line_start(excerpt.line);
            while let Some((kind, span, label)) = marks.next_if(|mark| excerpt.has(mark.1.start)) {
                let label = Some(printable(label)).filter(|label| !label.is_empty());
                let shown = excerpt.offset(span.start)..excerpt.offset(span.end.max(span.start));
                snippet = snippet.annotation(kind.span(shown).label(label));
            }
            snippets.push(snippet);
        }
        snippets
    }
}

/// The part of one line that is shown.
struct Excerpt<'a> {
    text: &'a str,
    range: Span,
    line: usize,
    before: &'static str,
    after: &'static str,
}

impl<'a> Excerpt<'a> {
    fn around(text: &'a str, offset: usize) -> Excerpt<'a> {
        let offset = boundary(text, offset);
        let line_start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[offset..].find('\n').map_or(text.len(), |newline| offset + newline);
        let start = boundary(text, offset.saturating_sub(SHOWN_BEFORE)).max(line_start);
        let end = boundary(text, offset + SHOWN_AFTER).min(line_end);
        let ellipsis = |is_cut| if is_cut { "..." } else { "" };
        Excerpt {
            text,
            range: start..end,
            line: line_and_column(text, offset).0,
            before: ellipsis(start > line_start),
            after: ellipsis(end < line_end),
        }
    }

    fn has(&self, offset: usize) -> bool {
        boundary(self.text, offset) <= self.range.end
    }

    fn shown(&self) -> String {
        format!("{}{}{}", self.before, printable(&self.text[self.range.clone()]), self.after)
    }

    /// Where an offset of the file falls in what is shown.
    fn offset(&self, offset: usize) -> usize {
        let offset = boundary(self.text, offset).clamp(self.range.start, self.range.end);
        self.before.len() + printable(&self.text[self.range.start..offset]).len()
    }
}

/// The last character boundary at or before `offset`.
fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Both count from 1, and the column counts characters.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..boundary(text, offset)];
    let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
    (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
}

/// Whether a terminal would obey the character, or skip it, rather than show it.
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{61c}' | '\u{feff}' | '\u{200b}'..='\u{200f}')
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// The text with an escape for each hidden character.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' => shown.push_str("    "),
            _ if is_hidden(character) => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

/// A user's text in backquotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("`{}...`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// "did you mean" the candidate closest to `name`, if one is close. Case is ignored.
pub fn did_you_mean(
    name: &str,
    candidates: impl Iterator<Item = impl AsRef<str> + Ord>,
) -> Option<String> {
    /// Comparing names takes quadratic time.
    const LONGEST_COMPARED: usize = 64;
    let lowercase = name.to_lowercase();
    let tolerance = (name.chars().count() + 1) / 3;
    let (distance, closest) = candidates
        .filter(|other| other.as_ref() != name)
        .filter(|other| name.len().max(other.as_ref().len()) <= LONGEST_COMPARED)
        .map(|other| (strsim::osa_distance(&lowercase, &other.as_ref().to_lowercase()), other))
        .min()?;
    (distance <= tolerance).then(|| format!("did you mean {}?", quoted(closest.as_ref())))
}

/// Why a text could not be read: one or more errors, each with its place.
///
/// `Display` shows them with the offending source underlined.
#[derive(Clone)]
pub struct ReadError {
    source: Source,
    diagnostics: Vec<Diagnostic>,
}

impl ReadError {
    /// There is at least one diagnostic.
    pub(crate) fn new(source: Source, mut diagnostics: Vec<Diagnostic>) -> ReadError {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.dedup();
        ReadError { source, diagnostics }
    }

    /// The cause of the first error, on one line.
    pub fn message(&self) -> String {
        printable(&self.diagnostics[0].message)
    }

    /// The line and the column of the first error. Both count from 1.
    pub fn position(&self) -> (usize, usize) {
        line_and_column(&self.source.text, self.diagnostics[0].span.start)
    }

    /// The errors as `Display` shows them, with terminal colours if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        let shown = self.diagnostics.iter().take(MAX_ERRORS);
        let mut parts: Vec<_> = shown.map(|error| error.render(&self.source, colour)).collect();
        if self.diagnostics.len() > MAX_ERRORS {
            parts.push(format!("only the first {MAX_ERRORS} errors are shown"));
        }
        parts.join("\n\n")
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

impl fmt::Debug for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for ReadError {}

#[cfg(test)]
mod tests {
    use super::*;

    fn render(text: &str, diagnostic: Diagnostic) -> String {
        diagnostic.render(&Source { name: "a.idts".into(), text: text.into() }, false)
    }

    #[test]
    fn spans_are_underlined_with_their_labels() {
        let error = Diagnostic::error("two of a name", 15..16).label("again");
        let error = error.related(5..6, "first").related(10..14, "keyword").help("rename one");
        insta::assert_snapshot!(render("sort a\n\n\n\nsort a\n", error), @r"
        error: two of a name
         --> a.idts:5:6
          |
        1 | sort a
          |      - first
          |
        5 | sort a
          | ---- ^ again
          | |
          | keyword
          |
          = help: rename one
        ");
    }

    #[test]
    fn a_long_line_is_cut_and_keeps_its_column() {
        let text = "é".repeat(1 << 20);
        let shown = render(&text, Diagnostic::error("here", 1_000_000..text.len()));
        assert!(shown.contains("a.idts:1:500001") && shown.len() < 1000, "{shown}");
    }

    #[test]
    fn control_characters_are_escaped() {
        let text = "a\u{1b}[31m\u{9b}\u{202e}b";
        let shown = render(text, Diagnostic::error(text, 0..text.len()).label(text).help(text));
        assert!(shown.is_ascii() && !shown.contains('\u{1b}'), "{shown}");
    }

    #[test]
    fn any_span_can_be_shown() {
        for text in ["", "\n", "é\n\té"] {
            for (start, end) in (0..8).flat_map(|start| (0..8).map(move |end| (start, end))) {
                assert!(render(text, Diagnostic::error("here", start..end)).contains("a.idts:"));
            }
        }
    }
}
