//! A typed rewrite system, as every reader produces it and everything else consumes it.

mod store;
mod terms;

pub use store::Store;

use idts_kernel::certificate::{Reduction, Rule, State, Statement, Symbol, SymbolId, Term, TermId};

/// A [`Statement`] whose tables can be queried and extended.
#[derive(Clone, Debug)]
pub struct System {
    pub reduction: Reduction,
    pub sorts: Vec<String>,
    pub symbols: Vec<Symbol>,
    pub states: Vec<State>,
    pub rules: Vec<Rule>,
    pub store: Store,
}

impl System {
    /// Loads a statement that the kernel has found well formed. Indices keep their meaning.
    pub fn from_statement(statement: &Statement) -> System {
        let mut store = Store::default();
        for &ty in &statement.types {
            store.add_type(ty);
        }
        for &term in &statement.terms {
            match term {
                Term::Symbol(symbol) => store.symbol(symbol, statement.symbols[symbol.index()].ty),
                _ => store.add(term),
            };
        }
        System {
            reduction: statement.reduction,
            sorts: statement.sorts.clone(),
            symbols: statement.symbols.clone(),
            states: statement.states.clone(),
            rules: statement.rules.clone(),
            store,
        }
    }

    /// The statement, with everything that the store holds.
    pub fn to_statement(&self) -> Statement {
        Statement {
            reduction: self.reduction,
            sorts: self.sorts.clone(),
            types: self.store.types().to_vec(),
            symbols: self.symbols.clone(),
            states: self.states.clone(),
            terms: self.store.terms().to_vec(),
            rules: self.rules.clone(),
        }
    }

    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    pub fn symbol_term(&mut self, symbol: SymbolId) -> TermId {
        self.store.symbol(symbol, self.symbols[symbol.index()].ty)
    }

    /// Whether some variable is a pattern variable, so that matching is not plain.
    pub fn has_patterns(&self) -> bool {
        self.rules.iter().flat_map(|rule| &rule.variables).any(|variable| variable.arity > 0)
    }

    pub fn has_conditions(&self) -> bool {
        self.rules.iter().any(|rule| !rule.conditions.is_empty())
    }

    pub fn has_commutative_symbols(&self) -> bool {
        self.symbols.iter().any(|symbol| symbol.commutative)
    }
}
