//! Types, terms and rules in the notation of the project's language.
//!
//! Build a [`Notation`] once for a system, since that takes time in its number of symbols. Then
//! `notation.term(&store, term, &rule.variables)` prints a term, and [`Notation::printer`] offers
//! more: `notation.printer(&store).names(["x"]).limit(200).term(term)`.

mod file;
mod names;
mod term;

pub use file::write_problem;
pub use names::name;
pub use term::Printer;

use crate::problem::{Associativity, Fixity, Problem};
use crate::system::{Store, System};
use idts_kernel::certificate::{SortId, StateId, SymbolId, Type, TypeId};
use rustc_hash::FxHashSet;

/// How the names of one system are written. It borrows nothing, so the store may go on growing.
#[derive(Clone, Debug)]
pub struct Notation {
    sorts: Vec<String>,
    states: Vec<String>,
    symbols: Vec<SymbolNotation>,
    /// The symbols' names as written, which no made-up name may equal.
    taken: FxHashSet<String>,
}

#[derive(Clone, Debug)]
struct SymbolNotation {
    name: String,
    arity: usize,
    fixity: Option<Fixity>,
}

impl Notation {
    /// A notation with no infix operators.
    pub fn new(system: &System) -> Notation {
        let symbols: Vec<_> = (system.symbols.iter())
            .map(|symbol| SymbolNotation {
                name: name(&symbol.name),
                arity: symbol.arity as usize,
                fixity: None,
            })
            .collect();
        Notation {
            sorts: system.sorts.iter().map(|sort| name(sort)).collect(),
            states: system.states.iter().map(|state| name(&state.name)).collect(),
            taken: symbols.iter().map(|symbol| symbol.name.clone()).collect(),
            symbols,
        }
    }

    /// The notation of a problem, with the operators that its source declares.
    pub fn of(problem: &Problem) -> Notation {
        let mut notation = Notation::new(&problem.system);
        for &(symbol, fixity) in &problem.operators {
            let symbol = &mut notation.symbols[symbol.index()];
            if symbol.arity <= 2 && !symbol.name.starts_with('"') {
                symbol.fixity = Some(fixity);
            }
        }
        notation
    }

    /// A notation for a system that has no source, in which a sign with two arguments is infix.
    pub fn guessed(system: &System) -> Notation {
        let mut notation = Notation::new(system);
        for (written, symbol) in notation.symbols.iter_mut().zip(&system.symbols) {
            let is_sign = !written.name.contains(|c: char| c.is_alphanumeric() || c == '"');
            if is_sign && system.store.split_type(symbol.ty).0.len() == 2 {
                written.fixity = Some(Fixity { associativity: Associativity::Neither, level: 0 });
            }
        }
        notation
    }

    pub fn sort(&self, sort: SortId) -> &str {
        &self.sorts[sort.index()]
    }

    pub fn state(&self, state: StateId) -> &str {
        &self.states[state.index()]
    }

    pub fn symbol(&self, symbol: SymbolId) -> &str {
        &self.symbols[symbol.index()].name
    }

    pub fn ty(&self, store: &Store, mut ty: TypeId) -> String {
        let mut text = String::new();
        loop {
            match store.ty(ty) {
                Type::Sort(sort) => return text + self.sort(sort),
                Type::Arrow(input, output) => {
                    text += &match store.ty(input) {
                        Type::Sort(sort) => format!("{} -> ", self.sort(sort)),
                        Type::Arrow(..) => format!("({}) -> ", self.ty(store, input)),
                    };
                    ty = output;
                }
            }
        }
    }

    /// A printer of the terms in `store`.
    pub fn printer<'a>(&'a self, store: &'a Store) -> Printer<'a> {
        Printer::new(self, store)
    }
}

/// A status as a pin spells it, such as `lex(x1, mul(x2, x3))`. Positions count from 0.
pub fn status(slots: &[Vec<u32>]) -> String {
    let slot = |positions: &Vec<u32>| {
        let arguments: Vec<_> = positions.iter().map(|at| format!("x{}", at + 1)).collect();
        match arguments.as_slice() {
            [only] => only.clone(),
            _ => format!("mul({})", arguments.join(", ")),
        }
    };
    format!("lex({})", slots.iter().map(slot).collect::<Vec<_>>().join(", "))
}
