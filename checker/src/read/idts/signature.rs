//! The declarations of a file, looked up by name.

use super::types;
use crate::problem::{Fixity, Problem};
use crate::read::surface::{File, Name, Symbol, Type};
use idts_kernel::certificate::{self, SymbolId, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Signature<'a> {
    pub file: &'a File,
    symbols: FxHashMap<&'a str, &'a Symbol>,
    fixities: FxHashMap<&'a str, Fixity>,
    inductives: FxHashMap<&'a str, &'a [Name]>,
    variables: FxHashSet<&'a str>,
}

impl<'a> Signature<'a> {
    pub fn new(file: &'a File) -> Signature<'a> {
        Signature {
            file,
            symbols: file.symbols.iter().rev().map(|symbol| (&*symbol.name.text, symbol)).collect(),
            fixities: file.operators.iter().map(|(name, fixity)| (&*name.text, *fixity)).collect(),
            inductives: file.inductives.iter().map(|(sort, all)| (&*sort.text, &**all)).collect(),
            variables: file.variables.iter().map(|variable| &*variable.name.text).collect(),
        }
    }

    pub fn symbol(&self, name: &str) -> Option<&'a Symbol> {
        self.symbols.get(name).copied()
    }

    pub fn fixity(&self, name: &str) -> Option<Fixity> {
        self.fixities.get(name).copied()
    }

    /// Whether a `variable` declaration names it.
    pub fn is_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    pub fn is_inductive(&self, sort: &str) -> bool {
        self.inductives.contains_key(sort)
    }

    /// The declared constructors of a sort: none, unless it is inductive.
    pub fn constructors(&self, sort: &str) -> impl Iterator<Item = &'a Symbol> {
        let names = self.inductives.get(sort).copied().unwrap_or_default();
        names.iter().filter_map(|name| self.symbol(&name.text))
    }

    /// The symbols that data is made of: the declared constructors, and for the other sorts the
    /// symbols that head no rule.
    pub fn data_symbols(&self, defined: &FxHashSet<&str>) -> Vec<&'a Symbol> {
        let declared = self.file.inductives.iter().flat_map(|(s, _)| self.constructors(&s.text));
        let undefined = self.file.symbols.iter().filter(|symbol| {
            !self.is_inductive(&types::split(&symbol.ty).1.text)
                && !defined.contains(&*symbol.name.text)
        });
        declared.chain(undefined).collect()
    }

    /// A name that no symbol has: `name`, with as many primes as that takes.
    pub fn fresh(&self, mut name: String) -> String {
        while self.symbols.contains_key(&*name) {
            name.push('\'');
        }
        name
    }
}

/// Adds the symbols, operators and inductive types of a problem to `file`, with empty spans.
pub fn restate(problem: &Problem, file: &mut File) {
    let system = &problem.system;
    let name = |symbol: &SymbolId| Name::new(&system.symbol(*symbol).name, 0..0);
    file.symbols.extend(system.symbols.iter().map(|symbol| Symbol {
        name: Name::new(&symbol.name, 0..0),
        ty: restate_type(problem, symbol.ty),
        arity: symbol.arity,
        commutative: symbol.commutative,
    }));
    file.operators.extend(problem.operators.iter().map(|(symbol, fixity)| (name(symbol), *fixity)));
    file.inductives.extend(problem.inductives.iter().map(|(sort, constructors)| {
        (Name::new(&system.sorts[sort.index()], 0..0), constructors.iter().map(name).collect())
    }));
}

fn restate_type(problem: &Problem, ty: TypeId) -> Type {
    match problem.system.store.ty(ty) {
        certificate::Type::Sort(sort) => {
            Type::Sort(Name::new(&problem.system.sorts[sort.index()], 0..0))
        }
        certificate::Type::Arrow(input, output) => {
            Type::arrows(vec![restate_type(problem, input)], restate_type(problem, output))
        }
    }
}
