//! The applications at chosen types become a symbol, which can then be a constructor.
//! That gives access to `F` in a left side such as `f(F 0)`.

use crate::prelude::*;
use crate::schema::descent::{Pair, subterm};
use crate::schema::sorts;

/// The symbol, as a term, for the applications of the functions of each type.
type Reifiers = HashMap<TypeId, TermId>;

pub fn apply(context: &mut Context, types: &[TypeId]) -> Checked {
    let conditional = context.statement.rules.iter().any(|rule| !rule.conditions.is_empty());
    let argued = !conditional && context.statement.symbols.iter().all(|symbol| !symbol.commutative);
    ensure!(argued, "reify-relation", "there are conditions or commutative symbols");
    let mut reifiers = Reifiers::new();
    let mut unwrapping = Vec::new();
    for &ty in types {
        let (reifier, rule) = declare(context, context.statement.named_type(ty)?)?;
        ensure!(reifiers.insert(ty, reifier).is_none(), "reify-type", "a type is listed twice");
        unwrapping.push(rule);
    }
    let Context { statement, store, .. } = context;
    for rule in &mut statement.rules {
        let (head, arguments) = store.spine(rule.left)?;
        let arguments = arguments.into_iter().map(|argument| reify(store, &reifiers, argument));
        let arguments = arguments.collect::<Checked<Vec<_>>>()?;
        rule.left = store.apply(head, &arguments)?;
        rule.right = reify(store, &reifiers, rule.right)?;
    }
    statement.rules.extend(unwrapping);
    Ok(())
}

/// Adds the symbol `@` for one type, and returns it with the rule `@ F x -> F x`.
fn declare(context: &mut Context, function: TypeId) -> Checked<(TermId, Rule)> {
    let Context { statement, store, .. } = context;
    let [input] = store.split_type(function)?.0[..] else {
        reject!("reify-type", "the type does not have exactly one argument");
    };
    let ty = store.add_type(Type::Arrow(function, function))?;
    let symbol = SymbolId(statement.symbols.len() as u32);
    // No declared symbol has the empty name.
    statement.symbols.push(Symbol { name: String::new(), ty, arity: 0, commutative: false });
    store.symbol_types.push(ty);
    let reifier = store.add(Term::Symbol(symbol))?;
    let (f, x) = (store.add(Term::Variable(0, function))?, store.add(Term::Variable(1, input))?);
    let rule = Rule {
        variables: [function, input]
            .map(|ty| Variable { name: String::new(), ty, arity: 0 })
            .into(),
        left: store.apply(reifier, &[f, x])?,
        right: store.apply(f, &[x])?,
        conditions: Vec::new(),
    };
    Ok((reifier, rule))
}

fn reify(store: &mut Store, reifiers: &Reifiers, term: TermId) -> Checked<TermId> {
    store.rebuild(term, 0, &mut |store, node, _| {
        let Term::Apply(function, argument) = store.term(node) else { return Ok(None) };
        let Some(&reifier) = reifiers.get(&store.facts(function).ty) else { return Ok(None) };
        let parts = [reify(store, reifiers, function)?, reify(store, reifiers, argument)?];
        store.apply(reifier, &parts).map(Some)
    })
}

/// `@ F u` is greater than `@ F v` if `v` is a strict subterm of `u`.
pub fn descent(context: &mut Context, (greater, smaller): Pair, path: &[Turn]) -> Checked {
    let parts = |term| -> Checked<[TermId; 2]> {
        let head = context.store.symbol_spine(term)?.map(|(symbol, _)| symbol.index());
        let is_reifier = head.is_some_and(|head| context.statement.symbols[head].name.is_empty());
        ensure!(is_reifier, "application-reified", "the head is not a reified application");
        Ok([sorts::argument(context, term, 0)?, sorts::argument(context, term, 1)?])
    };
    let ([before, greater], [after, smaller]) = (parts(greater)?, parts(smaller)?);
    ensure!(before == after, "application-function", "the two functions differ");
    subterm(context, (greater, smaller), path, &[])
}
