//! A rule set as it was read: the system, and what its source says besides.

use crate::system::System;
use idts_kernel::certificate::{SortId, SymbolId};
use std::ops::Range;

/// A range of bytes in [`Source::text`].
pub(crate) type Span = Range<usize>;

/// A rule set that has been read and type-checked.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) system: System,
    pub(crate) source: Source,
    /// One for each rule of the system.
    pub(crate) origins: Vec<Origin>,
    /// The types declared inductive, with their constructors.
    pub(crate) inductives: Vec<(SortId, Vec<SymbolId>)>,
    pub(crate) operators: Vec<(SymbolId, Fixity)>,
    pub(crate) pins: Vec<(Pin, Span)>,
    pub(crate) caveats: Vec<Caveat>,
}

/// The decoded text of a file, and the name to show for it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
}

/// Where a rule stands in the source.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub span: Span,
    /// Each symbol and rule variable in the right side and then the conditions, heads before
    /// arguments, with the span of the whole application that it heads.
    pub mentions: Vec<(Mention, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mention {
    Symbol(SymbolId),
    Variable(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fixity {
    pub associativity: Associativity,
    pub level: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    Neither,
}

/// A choice that the user has made for the search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pin {
    /// The slots of the symbol's status: multisets of argument positions, counted from 0.
    Status(SymbolId, Vec<Vec<u32>>),
    Above(SymbolId, SymbolId),
    Equivalent(SymbolId, SymbolId),
}

/// A feature of the file that the system does not express.
#[derive(Clone, Debug)]
pub(crate) struct Caveat {
    /// A noun phrase, such as "the innermost strategy".
    pub feature: String,
    pub span: Span,
    /// Whether the file terminates if the system does.
    pub yes_carries_over: bool,
    /// Whether the file does not terminate if the system does not.
    pub no_carries_over: bool,
}

impl Caveat {
    /// The file allows only some of the system's steps.
    pub fn narrowing(feature: impl Into<String>, span: Span) -> Caveat {
        Caveat { yes_carries_over: true, ..Caveat::unrelated(feature, span) }
    }

    /// The file allows all of the system's steps, and more than a proof would cover.
    pub fn widening(feature: impl Into<String>, span: Span) -> Caveat {
        Caveat { no_carries_over: true, ..Caveat::unrelated(feature, span) }
    }

    /// The system says nothing about the file.
    pub fn unrelated(feature: impl Into<String>, span: Span) -> Caveat {
        Caveat { feature: feature.into(), span, yes_carries_over: false, no_carries_over: false }
    }
}
