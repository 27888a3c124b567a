//! Reads a whole file, going on after an error wherever that adds no false one.

use super::congruent::{self, NormalForms};
use super::cursor::{Cursor, Parse, fail};
use super::inductive::{self, Classes};
use super::layout::{self, Keyword};
use super::lexer::Kind;
use super::recursor::{self, Family};
use super::resolve::Resolver;
use super::signature::Signature;
use super::{DIALECT, declarations, terms};
use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::problem::{Source, Span};
use crate::read::elaborate;
use crate::read::surface::{File, Rule, Shape, State};
use rustc_hash::FxHashSet;

pub fn read(text: &str) -> Result<File, Vec<Diagnostic>> {
    let mut file = File::new(DIALECT);
    let mut reader = Reader { text, ..Reader::default() };
    for declaration in layout::declarations(text) {
        reader.declaration(declaration, &mut file);
    }
    reader.declare_recursors(&mut file);
    let (rules, states) = reader.rules_and_states(&Signature::new(&file));
    file.rules = rules;
    file.states.extend(states);
    if reader.errors.is_empty() {
        return Ok(file);
    }
    if !reader.lacks_a_declaration {
        // The rules that are left may have type errors, which belong in the same report.
        let unused = Source { name: String::new(), text: String::new() };
        reader.errors.extend(elaborate::file(file, &unused).err().unwrap_or_default());
    }
    Err(reader.errors)
}

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    errors: Vec<Diagnostic>,
    /// The declarations with terms in them, which wait for the operators.
    postponed: Vec<(Keyword, Span)>,
    families: Vec<Family>,
    /// The declarations so far that a file may have only one of.
    settings: Vec<(Keyword, Span)>,
    lacks_a_declaration: bool,
    /// The names in the declarations of symbols that could not be read.
    lost_names: FxHashSet<String>,
}

impl<'a> Reader<'a> {
    fn has_enough_errors(&self) -> bool {
        self.errors.len() > MAX_ERRORS
    }

    /// Parses what follows the keyword, to the end.
    fn parse<T>(
        &mut self,
        keyword: Keyword,
        span: &Span,
        parser: impl FnOnce(&mut Self, &mut Cursor<'a>) -> Parse<T>,
    ) -> Option<T> {
        let mut cursor = Cursor::new(self.text, span.clone()).ahead();
        let outcome = parser(self, &mut cursor).and_then(|parsed| {
            cursor.expect(Kind::End, "the end of the declaration")?;
            Ok(parsed)
        });
        outcome.map_err(|error| self.lose(keyword, span, *error)).ok()
    }

    fn lose(&mut self, keyword: Keyword, span: &Span, error: Diagnostic) {
        use Keyword::{Inductive, Precedence, Recursor, Rule, Status, Symbol, Variable};
        self.errors.push(error);
        self.lacks_a_declaration |= !matches!(keyword, Rule | Status | Precedence);
        if matches!(keyword, Inductive | Symbol | Variable | Recursor) {
            self.lost_names.extend(Cursor::new(self.text, span.clone()).names());
        }
    }

    fn declaration(&mut self, declaration: layout::Declaration, file: &mut File) {
        if self.has_enough_errors() {
            self.lacks_a_declaration = true;
            return;
        }
        let span = declaration.span;
        let Some(keyword) = declaration.keyword.or_else(|| self.guess_keyword(&span)) else {
            return;
        };
        let parser = match keyword {
            Keyword::Rule | Keyword::Congruent => return self.postponed.push((keyword, span)),
            Keyword::Recursor => {
                let family = self.parse(keyword, &span, |_, at| recursor::parse(at, span.start));
                return self.families.extend(family);
            }
            Keyword::Inductive => declarations::inductive,
            Keyword::Sort => declarations::sorts,
            Keyword::Symbol => declarations::symbols,
            Keyword::Variable => declarations::variables,
            Keyword::State => declarations::state,
            Keyword::Status => declarations::status,
            Keyword::Precedence => declarations::precedence,
            Keyword::Matching => declarations::matching,
            Keyword::Reduction => declarations::reduction,
        };
        self.parse(keyword, &span, |reader, cursor| {
            reader.check_single(keyword, &span)?;
            parser(cursor, file)
        });
    }

    fn guess_keyword(&mut self, span: &Span) -> Option<Keyword> {
        let cursor = Cursor::new(self.text, span.clone());
        let (error, keyword) = layout::unknown_keyword(cursor.text(), cursor.span());
        match keyword {
            Some(_) => self.errors.push(error),
            None => self.lose(Keyword::Symbol, span, error),
        }
        keyword
    }

    fn check_single(&mut self, keyword: Keyword, span: &Span) -> Parse<()> {
        if let Some((_, first)) = self.settings.iter().find(|(other, _)| *other == keyword) {
            let error = Diagnostic::error("a file can say this only once", span.clone());
            return fail(error.related(first.clone(), "it is first said here"));
        }
        if matches!(keyword, Keyword::Matching | Keyword::Reduction) {
            self.settings.push((keyword, span.clone()));
        }
        Ok(())
    }

    /// Checks the inductive types, and adds the recursors' symbols.
    fn declare_recursors(&mut self, file: &mut File) {
        let signature = Signature::new(file);
        let classes = Classes::new(&signature);
        self.errors.extend(inductive::check_positivity(&signature, &classes));
        let (mut symbols, mut generated) = (Vec::new(), 0);
        for mut family in std::mem::take(&mut self.families) {
            if self.has_enough_errors() || self.mentions_a_lost_name(&family.span, &signature) {
                self.lacks_a_declaration = true;
                self.lost_names.extend(Cursor::new(self.text, family.span).names());
                continue;
            }
            match family.declare(&signature, &classes, &mut generated) {
                Ok(declared) => {
                    symbols.extend(declared);
                    self.families.push(family);
                }
                Err(error) => self.lose(Keyword::Recursor, &family.span, *error),
            }
        }
        file.symbols.extend(symbols);
    }

    fn mentions_a_lost_name(&self, span: &Span, signature: &Signature) -> bool {
        let is_lost =
            |name: String| self.lost_names.contains(&name) && signature.symbol(&name).is_none();
        !self.lost_names.is_empty()
            && Cursor::new(self.text, span.clone()).ahead().names().any(is_lost)
    }

    /// The written and the generated rules in the order of the file, and the generated states.
    fn rules_and_states(&mut self, signature: &Signature) -> (Vec<Rule>, Vec<State>) {
        let (mut rules, mut congruences) = self.parse_postponed(signature);
        self.resolve(signature, &mut rules, &mut congruences);
        if self.lacks_a_declaration {
            return (rules, Vec::new());
        }
        let mut normal_forms = match NormalForms::new(signature, &congruences, &rules) {
            Ok(normal_forms) => normal_forms,
            Err(error) => {
                self.errors.push(*error);
                self.lacks_a_declaration = true;
                return (rules, Vec::new());
            }
        };
        for family in &self.families {
            rules.extend(family.rules(signature, &mut normal_forms));
        }
        rules.sort_by_key(|rule| rule.span.start);
        (rules, normal_forms.into_states())
    }

    fn parse_postponed(
        &mut self,
        signature: &Signature,
    ) -> (Vec<Rule>, Vec<congruent::Declaration>) {
        let (mut rules, mut congruences) = (Vec::new(), Vec::new());
        for (keyword, span) in std::mem::take(&mut self.postponed) {
            if self.has_enough_errors() || self.mentions_a_lost_name(&span, signature) {
                self.lacks_a_declaration = true;
            } else if keyword == Keyword::Rule {
                rules.extend(
                    self.parse(keyword, &span, |_, at| terms::rule(at, signature, span.start)),
                );
            } else {
                congruences
                    .extend(self.parse(keyword, &span, |_, at| congruent::parse(at, signature)));
            }
        }
        (rules, congruences)
    }

    /// Resolves the names in rules and shapes, and drops the rules in which that fails.
    fn resolve(
        &mut self,
        signature: &Signature,
        rules: &mut Vec<Rule>,
        congruences: &mut [congruent::Declaration],
    ) {
        let heads = rules.iter().filter_map(|rule| match &terms::spine(&rule.left).0.shape {
            Shape::Name(name) => Some(name.as_str()),
            _ => None,
        });
        let mut resolver = Resolver::new(signature, &heads.collect());
        rules.retain_mut(|rule| {
            if self.has_enough_errors() {
                return false;
            }
            let errors = resolver.rule(rule);
            let is_sound = errors.is_empty();
            self.errors.extend(errors);
            is_sound
        });
        for shape in congruences.iter_mut().flat_map(|congruence| &mut congruence.shapes) {
            let earlier = self.errors.len();
            if !self.has_enough_errors() {
                self.errors.extend(resolver.lone_term(&mut shape.term, &shape.wildcards));
            }
            self.lacks_a_declaration |= self.errors.len() > earlier || self.has_enough_errors();
        }
    }
}
