//! Well-formedness of names, symbols and states.

use crate::prelude::*;

/// Checks the signature, and returns the symbols' names.
pub fn check(context: &Context) -> Checked<Names<'_>> {
    let Statement { sorts, symbols, states, .. } = &context.statement;
    distinct_names(sorts, |name| name, "sort")?;
    distinct_names(states, |state| &state.name, "state")?;
    for (index, symbol) in symbols.iter().enumerate() {
        check_symbol(context, symbol).at(|| format!("symbol {index}"))?;
    }
    for (index, state) in states.iter().enumerate() {
        check_state(context, state).at(|| format!("state {index}"))?;
    }
    distinct_names(symbols, |symbol| &symbol.name, "symbol")
}

pub type Names<'a> = HashSet<&'a String>;

pub fn distinct_names<'a, T>(
    all: &'a [T],
    name: fn(&T) -> &String,
    kind: &str,
) -> Checked<Names<'a>> {
    let mut seen = Names::new();
    for (index, name) in all.iter().map(name).enumerate() {
        let fits = (1..=limits::NAME_BYTES).contains(&name.len());
        ensure!(fits, "name-length", "the name of {kind} {index} is empty or too long");
        ensure!(seen.insert(name), "name-distinct", "{kind} {index} has the name of another");
    }
    Ok(seen)
}

fn check_symbol(context: &Context, symbol: &Symbol) -> Checked {
    let (inputs, _) = context.store.split_type(symbol.ty)?;
    ensure!(symbol.arity as usize <= inputs.len(), "symbol-arity", "the type has too few arrows");
    let fits = !symbol.commutative || symbol.arity == 2 && inputs[0] == inputs[1];
    ensure!(fits, "symbol-commutative", "it does not have two arguments of one type");
    Ok(())
}

fn check_state(context: &Context, state: &State) -> Checked {
    let Context { statement, store, .. } = context;
    entry(&statement.sorts, state.sort.0, "sort")?;
    for (symbol, sources) in &state.transitions {
        let (inputs, output) = context.signature(*symbol)?;
        let mut fits = output == state.sort && inputs.len() == sources.len();
        for (&input, source) in inputs.iter().zip(sources) {
            let sort = entry(&statement.states, source.0, "state")?.sort;
            fits &= store.split_type(input)? == (Vec::new(), sort);
        }
        ensure!(fits, "state-typed", "a transition does not fit its symbol's type");
    }
    Ok(())
}
