//! What the declared names mean, and the errors found so far.

use super::limits::{Limit, MAX_NAME_BYTES, MAX_TYPE_NODES};
use crate::diagnostic::{Diagnostic, MAX_ERRORS, did_you_mean, quoted};
use crate::problem::Span;
use crate::read::surface::{self, Name};
use crate::system::{Store, System};
use idts_kernel::certificate::{Reduction, SortId, StateId, SymbolId, Type, TypeId};
use rustc_hash::FxHashMap;

/// A faulty declaration leaves its name standing for `None`, so that its uses add no errors.
pub struct Scope {
    /// The declarations, with a store for rough work.
    pub system: System,
    pub sorts: FxHashMap<String, SortId>,
    pub symbols: FxHashMap<String, Option<SymbolId>>,
    pub states: FxHashMap<String, Option<StateId>>,
    /// The variables of the file, with their types where these are given.
    pub variables: FxHashMap<String, Option<TypeId>>,
    pub errors: Vec<Diagnostic>,
}

impl Scope {
    pub fn empty(reduction: Reduction) -> Scope {
        Scope::of(System {
            reduction,
            sorts: Vec::new(),
            symbols: Vec::new(),
            states: Vec::new(),
            rules: Vec::new(),
            store: Store::default(),
        })
    }

    /// The sorts and symbols of a system.
    pub fn of(system: System) -> Scope {
        let symbol_names = system.symbols.iter().map(|symbol| symbol.name.clone());
        Scope {
            sorts: system.sorts.iter().cloned().zip((0..).map(SortId)).collect(),
            symbols: symbol_names.zip((0..).map(|id| Some(SymbolId(id)))).collect(),
            states: FxHashMap::default(),
            variables: FxHashMap::default(),
            errors: Vec::new(),
            system,
        }
    }

    pub fn has_enough_errors(&self) -> bool {
        self.errors.len() > MAX_ERRORS
    }

    pub fn report(&mut self, error: Diagnostic) {
        if !self.has_enough_errors() {
            self.errors.push(error);
        }
    }

    pub fn check_name(&mut self, text: &str, span: &Span) {
        if text.is_empty() {
            self.report(Diagnostic::error("a name cannot be empty", span.clone()));
        } else if text.len() > MAX_NAME_BYTES {
            self.report(Limit::Name.at(span.clone()));
        }
    }

    pub fn sort(&mut self, name: &Name) -> Option<SortId> {
        let sort = self.sorts.get(&name.text).copied();
        if sort.is_none() && !self.has_enough_errors() {
            self.report(unknown("type", &name.text, &name.span, self.sorts.keys()));
        }
        sort
    }

    pub fn symbol(&mut self, text: &str, span: &Span) -> Option<SymbolId> {
        let symbol = self.symbols.get(text).copied();
        if symbol.is_none() && !self.has_enough_errors() {
            self.report(unknown("symbol", text, span, self.symbols.keys()));
        }
        symbol.flatten()
    }

    pub fn state(&mut self, name: &Name) -> Option<StateId> {
        let state = self.states.get(&name.text).copied();
        if state.is_none() && !self.has_enough_errors() {
            self.report(unknown("state", &name.text, &name.span, self.states.keys()));
        }
        state.flatten()
    }

    /// The type that is written for what stands at `span`.
    pub fn ty(&mut self, ty: &surface::Type, span: &Span) -> Option<TypeId> {
        let mut nodes = 0;
        let ty = self.type_within_limit(ty, &mut nodes);
        if nodes > MAX_TYPE_NODES {
            self.report(Limit::Type.at(span.clone()));
        }
        ty
    }

    fn type_within_limit(&mut self, ty: &surface::Type, nodes: &mut usize) -> Option<TypeId> {
        *nodes += 1;
        let ty = match ty {
            _ if *nodes > MAX_TYPE_NODES => return None,
            surface::Type::Sort(name) => Type::Sort(self.sort(name)?),
            surface::Type::Arrow(input, output) => {
                let parts = [input, output].map(|part| self.type_within_limit(part, nodes));
                Type::Arrow(parts[0]?, parts[1]?)
            }
        };
        Some(self.system.store.add_type(ty))
    }
}

/// The error for a name that nothing declares, with the closest one that exists.
pub fn unknown(
    kind: &str,
    text: &str,
    span: &Span,
    known: impl Iterator<Item = impl AsRef<str> + Ord>,
) -> Diagnostic {
    let mut error = Diagnostic::error(format!("unknown {kind} {}", quoted(text)), span.clone());
    error.help.extend(did_you_mean(text, known));
    error
}

/// "1 argument" or "2 arguments".
pub fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}
