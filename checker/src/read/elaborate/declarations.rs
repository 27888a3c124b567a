//! Checking everything in a file but its rules.

use super::scope::{Scope, arguments};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::{Pin, Span};
use crate::read::surface::{self, File, Name};
use idts_kernel::certificate::{SortId, State, StateId, Symbol, SymbolId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

impl Scope {
    pub fn declare(&mut self, file: &File) {
        for name in self.distinct("type", &file.sorts, |name| name) {
            self.sorts.insert(name.text.clone(), SortId(self.system.sorts.len() as u32));
            self.system.sorts.push(name.text.clone());
        }
        for symbol in self.distinct("symbol", &file.symbols, |symbol| &symbol.name) {
            let id = self.declare_symbol(symbol);
            self.symbols.insert(symbol.name.text.clone(), id);
        }
        self.declare_variables(&file.variables);
        let states = self.distinct("state", &file.states, |state| &state.name);
        let ids: Vec<_> = states.iter().map(|state| self.declare_state(state)).collect();
        for (state, id) in states.into_iter().zip(ids) {
            let Some(id) = id else { continue };
            let transitions = state.transitions.iter();
            self.system.states[id.index()].transitions = transitions
                .filter_map(|(symbol, sources)| self.transition(symbol, sources, id))
                .collect();
        }
    }

    /// The first declaration of each name. Any other is an error.
    pub fn distinct<'a, T>(
        &mut self,
        kind: &str,
        declarations: &'a [T],
        name_of: fn(&T) -> &Name,
    ) -> Vec<&'a T> {
        let mut first_places: FxHashMap<&str, &Span> = FxHashMap::default();
        let mut distinct = Vec::new();
        for declaration in declarations {
            let Name { text, span } = name_of(declaration);
            self.check_name(text, span);
            if let Some(&first) = first_places.get(text.as_str()) {
                let message = format!("the {kind} {} is declared twice", quoted(text));
                let error = Diagnostic::error(message, span.clone());
                self.report(error.related(first.clone(), "first declared here"));
            } else {
                first_places.insert(text, span);
                distinct.push(declaration);
            }
        }
        distinct
    }

    fn refuse<T>(&mut self, name: &Name, fault: &str) -> Option<T> {
        self.report(Diagnostic::error(
            format!("{} {fault}", quoted(&name.text)),
            name.span.clone(),
        ));
        None
    }

    fn declare_symbol(&mut self, symbol: &surface::Symbol) -> Option<SymbolId> {
        let &surface::Symbol { ref name, arity, commutative, .. } = symbol;
        let ty = self.ty(&symbol.ty, &name.span)?;
        let (inputs, _) = self.system.store.split_type(ty);
        if inputs.len() < arity as usize {
            let fault = format!("has arity {arity}, but its type has {}", arguments(inputs.len()));
            return self.refuse(name, &fault);
        }
        if commutative && (arity != 2 || inputs[0] != inputs[1]) {
            return self.refuse(name, "needs exactly two arguments of one type to be commutative");
        }
        self.system.symbols.push(Symbol { name: name.text.clone(), ty, arity, commutative });
        Some(SymbolId(self.system.symbols.len() as u32 - 1))
    }

    fn declare_variables(&mut self, variables: &[surface::Binder]) {
        for surface::Binder { name, ty } in variables {
            self.check_name(&name.text, &name.span);
            let ty = ty.as_ref().and_then(|ty| self.ty(ty, &name.span));
            let declared = self.variables.entry(name.text.clone()).or_default();
            *declared = declared.or(ty);
            if ty.is_some() && *declared != ty {
                self.refuse::<()>(name, "is declared twice, with different types");
            }
        }
    }

    fn declare_state(&mut self, state: &surface::State) -> Option<StateId> {
        let sort = match (&state.sort, state.transitions.first()) {
            (Some(sort), _) => self.sort(sort),
            (None, Some((name, _))) => self
                .symbol(&name.text, &name.span)
                .map(|symbol| self.system.store.split_type(self.system.symbol(symbol).ty).1),
            (None, None) => self.refuse(&state.name, "has no transition, so it needs a type"),
        };
        let id = sort.map(|sort| {
            let name = state.name.text.clone();
            self.system.states.push(State { name, sort, transitions: Vec::new() });
            StateId(self.system.states.len() as u32 - 1)
        });
        self.states.insert(state.name.text.clone(), id);
        id
    }

    fn transition(
        &mut self,
        name: &Name,
        sources: &[Name],
        target: StateId,
    ) -> Option<(SymbolId, Vec<StateId>)> {
        let symbol = self.symbol(&name.text, &name.span)?;
        let (inputs, output) = self.system.store.split_type(self.system.symbol(symbol).ty);
        if inputs.len() != sources.len() {
            let fault = format!("takes {}, not {}", arguments(inputs.len()), sources.len());
            return self.refuse(name, &fault);
        }
        if output != self.system.states[target.index()].sort {
            return self.refuse(name, "builds terms of another type than this state's");
        }
        let mut states = Vec::new();
        for (source, input) in sources.iter().zip(inputs) {
            let state = self.state(source)?;
            if self.system.store.ty(input) != Type::Sort(self.system.states[state.index()].sort) {
                let fault = format!("is not of the type that {} takes here", quoted(&name.text));
                return self.refuse(source, &fault);
            }
            states.push(state);
        }
        Some((symbol, states))
    }

    pub fn named_symbol(&mut self, name: &Name) -> Option<SymbolId> {
        self.symbol(&name.text, &name.span)
    }

    pub fn inductive(&mut self, sort: &Name, names: &[Name]) -> Option<(SortId, Vec<SymbolId>)> {
        let constructors = names.iter().filter_map(|name| self.named_symbol(name)).collect();
        Some((self.sort(sort)?, constructors))
    }

    pub fn pin(&mut self, pin: &surface::Pin) -> Option<Pin> {
        let mut pair = |first, second| self.named_symbol(first).zip(self.named_symbol(second));
        match pin {
            surface::Pin::Above(high, low) => pair(high, low).map(|(f, g)| Pin::Above(f, g)),
            surface::Pin::Equivalent(f, g) => pair(f, g).map(|(f, g)| Pin::Equivalent(f, g)),
            surface::Pin::Status(name, slots) => self.status(name, slots),
        }
    }

    fn status(&mut self, name: &Name, slots: &[Vec<u32>]) -> Option<Pin> {
        let symbol = self.named_symbol(name)?;
        let count = self.system.store.split_type(self.system.symbol(symbol).ty).0.len();
        let mut named = FxHashSet::default();
        for &position in slots.iter().flatten() {
            let number = u64::from(position) + 1;
            if position as usize >= count {
                return self.refuse(name, &format!("has no argument {number}: it takes {count}"));
            }
            if !named.insert(position) {
                return self.refuse(name, &format!("has argument {number} twice in its status"));
            }
        }
        Some(Pin::Status(symbol, slots.to_vec()))
    }
}
