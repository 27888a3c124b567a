//! The calls to which the closure reduces the rules.

use idts_kernel::certificate::{SymbolId, TermId};

/// A symbol that heads a rule, met in a right side or a condition. No bound variable escapes from
/// its terms: those bound around the call are free variables, numbered after the rule's own.
#[derive(Clone, Debug)]
pub struct Call {
    pub rule: usize,
    /// Its closure step.
    pub step: u32,
    pub caller: SymbolId,
    /// The arguments of the left side, then new variables until it has a base type.
    pub left: Vec<TermId>,
    pub callee: SymbolId,
    /// Its arguments, then new variables until it has a base type.
    pub arguments: Vec<TermId>,
}
