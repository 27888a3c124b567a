//! The bounds on a statement, which the kernel enforces too.

use crate::diagnostic::Diagnostic;
use crate::problem::Span;
use crate::read::surface::MAX_DEPTH;

pub const MAX_NAME_BYTES: usize = 1024;
pub const MAX_TYPE_NODES: usize = 4096;
pub const MAX_STATEMENT_NODES: usize = 1 << 24;

/// A bound that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Name,
    Type,
    Depth,
    Statement,
    Normalisation,
}

impl Limit {
    pub fn at(self, span: Span) -> Diagnostic {
        let message = match self {
            Limit::Name => format!("this name is longer than the limit of {MAX_NAME_BYTES} bytes"),
            Limit::Type => {
                format!("a type here is larger than the limit of {MAX_TYPE_NODES} nodes")
            }
            Limit::Depth => format!("this is nested deeper than the limit of {MAX_DEPTH} levels"),
            Limit::Statement => {
                format!("the rules are larger than the limit of {MAX_STATEMENT_NODES} nodes")
            }
            Limit::Normalisation => "this takes too many beta steps to normalise".into(),
        };
        Diagnostic::error(message, span)
    }
}
