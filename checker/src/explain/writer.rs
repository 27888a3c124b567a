//! Terms and calls as text of bounded length: a shared term may unfold to any size.

use super::replay::Derived;
use crate::print::{Notation, Printer};
use crate::search::Call;
use crate::system::System;
use idts_kernel::certificate::{Rule, SymbolId, TermId};
use std::cell::{Cell, RefCell};

/// The most characters that are shown of a term, and of each side of a rule.
pub const TERM_CHARACTERS: usize = 160;
const SIDE_CHARACTERS: usize = 2000;

/// About the most memory that the lines of one explanation take.
const BUDGET_BYTES: usize = 1 << 29;
/// What a line costs beside its text.
const LINE_BYTES: usize = 256;

pub fn rule_text(notation: &Notation, system: &System, rule: &Rule) -> String {
    notation.printer(&system.store).variables(&rule.variables).limit(SIDE_CHARACTERS).rule(rule)
}

/// What the lines about derivations and calls are written from.
pub struct Writer<'a> {
    /// The system after its transformations.
    pub system: &'a System,
    pub notation: &'a Notation,
    /// One for each rule.
    pub derived: &'a [Derived],
    /// One for each rule, which knows the names of its variables.
    printers: RefCell<Vec<Printer<'a>>>,
    spent: Cell<usize>,
}

impl<'a> Writer<'a> {
    pub fn new(system: &'a System, notation: &'a Notation, derived: &'a [Derived]) -> Writer<'a> {
        let printer = |rule: &Derived| {
            notation.printer(&system.store).names(&rule.names).limit(TERM_CHARACTERS)
        };
        let printers = RefCell::new(derived.iter().map(printer).collect());
        Writer { system, notation, derived, printers, spent: Cell::new(0) }
    }

    pub fn symbol(&self, symbol: SymbolId) -> &'a str {
        self.notation.symbol(symbol)
    }

    pub fn rule(&self, rule: usize) -> String {
        rule_text(self.notation, self.system, &self.system.rules[rule])
    }

    /// A term over the variables of this rule and of its derivation.
    pub fn term(&self, rule: usize, term: TermId) -> String {
        if self.is_spent() {
            return "...".into();
        }
        let text = self.printers.borrow_mut()[rule].term(term);
        self.spent.set(self.spent.get() + LINE_BYTES + text.len());
        text
    }

    /// `f(l1, l2) => g(t1)`.
    pub fn call(&self, call: &Call) -> String {
        let Derived { left, closure, .. } = &self.derived[call.rule];
        let [left, right] = [*left, closure[call.step as usize]].map(|t| self.term(call.rule, t));
        format!("{left} => {right}")
    }

    /// Whether the explanation has grown so long that the rest is left out.
    pub fn is_spent(&self) -> bool {
        self.spent.get() > BUDGET_BYTES
    }
}
