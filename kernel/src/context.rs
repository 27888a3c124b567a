//! What every check has at hand.

use crate::prelude::*;
use crate::{Scope, statement};
use std::collections::BTreeSet;

/// A well-formed statement, its terms, and what the proof has established so far.
pub struct Context {
    /// Steps that transform the system change its rules and symbols, and never its tables.
    pub statement: Statement,
    pub store: Store,
    pub has_patterns: bool,
    pub sorts: Sorts,
    pub families: BTreeSet<Family>,
    scope: Scope,
}

impl Context {
    pub fn new(statement: Statement, scope: Scope, bytes: usize) -> Checked<Context> {
        let store = Store::load(&statement, limits::WORK + limits::WORK_PER_BYTE * bytes)?;
        let has_patterns = statement.rules.iter().flat_map(|r| &r.variables).any(|v| v.arity > 0);
        let (sorts, families) = Default::default();
        let context = Context { statement, store, has_patterns, sorts, families, scope };
        statement::check(&context)?;
        Ok(context)
    }

    /// Admits a family of rules, if the scope allows it, and records its use.
    pub fn enter(&mut self, family: Family) -> Checked<&mut Context> {
        let allowed = family == Family::Schema || self.scope == Scope::Everything;
        ensure!(allowed, "schema-only", "the proof needs the family {family:?}");
        self.families.insert(family);
        Ok(self)
    }

    /// The types of all the arguments that a symbol can take, and its final sort.
    pub fn signature(&self, symbol: SymbolId) -> Checked<(Vec<TypeId>, SortId)> {
        self.store.split_type(entry(&self.statement.symbols, symbol.0, "symbol")?.ty)
    }
}

impl Statement {
    /// A type that the certificate names must be in its table.
    pub(crate) fn named_type(&self, ty: TypeId) -> Checked<TypeId> {
        entry(&self.types, ty.0, "type").map(|_| ty)
    }
}
