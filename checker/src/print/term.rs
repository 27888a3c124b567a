//! Printing terms, with a stack of pending pieces in place of recursion.

use super::Notation;
use super::names::{Scope, name};
use crate::problem::{Associativity, Fixity};
use crate::system::Store;
use idts_kernel::certificate::{Condition, Rule, Term, TermId, Variable};

/// Prints terms that share their free variables.
pub struct Printer<'a> {
    notation: &'a Notation,
    store: &'a Store,
    scope: Scope<'a>,
    limit: usize,
    shows_types: bool,
}

/// What stands around a term, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Nothing that could be taken for a part of it.
    Alone,
    /// It is a side of a rule or of a condition.
    Side,
    /// It is on this side of an operator.
    Operand(Fixity, Associativity),
    /// It is applied to arguments.
    Head,
}

enum Piece<'a> {
    Text(&'a str),
    Term { term: TermId, binders: u32, place: Place },
}

/// The text so far, and what is left to print, last piece first.
struct Page<'a> {
    text: String,
    pending: Vec<Piece<'a>>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(notation: &'a Notation, store: &'a Store) -> Printer<'a> {
        let scope = Scope::new(&notation.taken, Vec::new());
        Printer { notation, store, scope, limit: usize::MAX, shows_types: false }
    }

    /// Names the free variables, by number. Those beyond the list get names like `v7`.
    pub fn names(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let names = names.into_iter().map(|text| name(text.as_ref())).collect();
        self.scope = Scope::new(&self.notation.taken, names);
        self
    }

    pub fn variables(self, variables: &[Variable]) -> Self {
        self.names(variables.iter().map(|variable| &variable.name))
    }

    /// Cuts each term short with `...` after this many characters. The rest costs no time.
    pub fn limit(mut self, characters: usize) -> Self {
        self.limit = characters;
        self
    }

    /// Gives each binder its type.
    pub fn with_types(mut self) -> Self {
        self.shows_types = true;
        self
    }

    pub fn term(&mut self, term: TermId) -> String {
        self.term_under(term, self.store.loose(term))
    }

    /// A subterm that stands under this many binders. A bound variable's name depends only on
    /// its binder's depth, so the subterm reads as it does in the whole term.
    pub fn term_under(&mut self, term: TermId, binders: u32) -> String {
        self.print(term, binders.max(self.store.loose(term)), Place::Alone)
    }

    /// `left -> right if conditions`, with the variables' names that the printer was given.
    pub fn rule(&mut self, rule: &Rule) -> String {
        let mut text = format!("{} -> {}", self.side(rule.left), self.term(rule.right));
        for (position, &condition) in rule.conditions.iter().enumerate() {
            text += if position == 0 { " if " } else { ", " };
            text += &self.condition(condition);
        }
        text
    }

    pub fn condition(&mut self, condition: Condition) -> String {
        match condition {
            Condition::Join(left, right) => format!("{} = {}", self.side(left), self.side(right)),
            Condition::InState(term, state) => {
                format!("{} in {}", self.side(term), self.notation.state(state))
            }
        }
    }

    fn side(&mut self, term: TermId) -> String {
        self.print(term, self.store.loose(term), Place::Side)
    }

    fn print(&mut self, term: TermId, binders: u32, place: Place) -> String {
        let pending = vec![Piece::Term { term, binders, place }];
        let mut page = Page { text: String::new(), pending };
        let mut characters = 0;
        while let Some(piece) = page.pending.pop() {
            let printed = page.text.len();
            match piece {
                Piece::Text(text) => page.text += text,
                Piece::Term { term, binders, place } => self.open(&mut page, term, binders, place),
            }
            characters += page.text[printed..].chars().count();
            if characters > self.limit {
                return page.text.chars().take(self.limit).chain("...".chars()).collect();
            }
        }
        page.text
    }

    /// Prints the start of a term, and leaves the rest of it pending.
    fn open(&mut self, page: &mut Page<'a>, term: TermId, binders: u32, place: Place) {
        let (head, arguments) = self.store.spine(term);
        let symbol = match self.store.term(head) {
            Term::Symbol(symbol) => Some(&self.notation.symbols[symbol.index()]),
            _ => None,
        };
        // A symbol's own arguments stand apart from those that its result is applied to.
        let own = symbol.map_or(0, |symbol| if symbol.fixity.is_some() { 2 } else { symbol.arity });
        if arguments.len() > own {
            page.push_arguments(&arguments[own..], binders);
            let term = (own..arguments.len()).fold(term, |term, _| match self.store.term(term) {
                Term::Apply(function, _) => function,
                _ => unreachable!("the spine has this many applications"),
            });
            return page.pending.push(Piece::Term { term, binders, place: Place::Head });
        }
        let Some(symbol) = symbol else { return self.open_head(page, head, binders, place) };
        match (symbol.fixity, arguments.as_slice()) {
            (Some(fixity), &[left, right]) => {
                page.enclose_if(!place.admits(fixity));
                let operand =
                    |term, side| Piece::Term { term, binders, place: Place::Operand(fixity, side) };
                page.pending.push(operand(right, Associativity::Right));
                page.pending.extend([" ", &symbol.name, " "].map(Piece::Text));
                page.pending.push(operand(left, Associativity::Left));
            }
            (fixity, _) => {
                let is_operand = matches!(place, Place::Operand(..));
                page.enclose_if(fixity.is_some() && arguments.is_empty() && is_operand);
                page.text += &symbol.name;
                page.push_arguments(&arguments, binders);
            }
        }
    }

    /// Opens a variable, a pattern or an abstraction.
    fn open_head(&mut self, page: &mut Page<'a>, head: TermId, binders: u32, place: Place) {
        if let Some((number, arguments)) = self.store.plugged(head) {
            page.text += &self.scope.free(number);
            page.push_arguments(&arguments, binders);
        } else if let Term::Bound(index, _) = self.store.term(head) {
            page.text += self.scope.bound(binders - 1 - index);
        } else {
            page.enclose_if(place != Place::Alone);
            self.open_abstraction(page, head, binders);
        }
    }

    fn open_abstraction(&mut self, page: &mut Page<'a>, mut term: TermId, mut binders: u32) {
        let mut separator = "\\";
        while let Term::Lambda(ty, body) = self.store.term(term) {
            page.text += separator;
            page.text += self.scope.bound(binders);
            separator = " ";
            if self.shows_types {
                page.text += &format!(" : {}", self.notation.ty(self.store, ty));
                separator = ". \\";
            }
            (term, binders) = (body, binders + 1);
        }
        page.text += ". ";
        page.pending.push(Piece::Term { term, binders, place: Place::Alone });
    }
}

impl Place {
    /// Whether an infix application can stand here without parentheses.
    fn admits(self, inner: Fixity) -> bool {
        match self {
            Place::Alone | Place::Side => true,
            Place::Operand(outer, side) => {
                inner.level > outer.level || (inner == outer && inner.associativity == side)
            }
            Place::Head => false,
        }
    }
}

impl Page<'_> {
    /// Puts parentheses around what is printed and pushed next.
    fn enclose_if(&mut self, needed: bool) {
        if needed {
            self.text.push('(');
            self.pending.push(Piece::Text(")"));
        }
    }

    fn push_arguments(&mut self, arguments: &[TermId], binders: u32) {
        if !arguments.is_empty() {
            self.pending.push(Piece::Text(")"));
        }
        for (position, &term) in arguments.iter().enumerate().rev() {
            self.pending.push(Piece::Term { term, binders, place: Place::Alone });
            self.pending.push(Piece::Text(if position == 0 { "(" } else { ", " }));
        }
    }
}
