//! The stronger closure: single accessible arguments, and sorts that are positive but not
//! strictly so.

use crate::prelude::*;
use crate::schema::descent::Pair;
use crate::schema::sorts;

/// Makes one argument of a symbol accessible.
pub fn add_position(context: &mut Context, symbol: SymbolId, position: u32) -> Checked {
    let (inputs, output) = context.signature(symbol)?;
    let input = *entry(&inputs, position, "argument")?;
    let positive = is_monotone(context, input, context.sorts.levels[output.index()], true);
    ensure!(positive, "positive", "argument {position} of symbol {} is not positive", symbol.0);
    sorts::grant(context, (symbol, position), input, output)
}

/// No sort of `ty` is above `level`, and those of that level occur only positively.
fn is_monotone(context: &Context, ty: TypeId, level: u32, positive: bool) -> bool {
    match context.store.ty(ty) {
        Type::Sort(sort) if positive => context.sorts.levels[sort.index()] <= level,
        Type::Sort(sort) => context.sorts.levels[sort.index()] < level,
        Type::Arrow(input, output) => {
            is_monotone(context, input, level, !positive)
                && is_monotone(context, output, level, positive)
        }
    }
}

pub fn conclude(context: &mut Context, rule: &mut Derived, step: Stronger) -> Checked<TermId> {
    match step {
        Stronger::Reduce { redex } => match context.store.term(rule.premise(redex)?) {
            Term::Apply(function, argument) => context.store.contract(function, argument),
            _ => reject!("beta-redex", "the premise is not an application"),
        },
        Stronger::Smaller { argument, position } => smaller(context, rule, argument, position),
        Stronger::Feed { variable, body, contracted } => {
            let (argument, position) = continuation(rule, variable)?;
            let (variable, body) = (rule.premise(variable)?, rule.premise(body)?);
            let store = &mut context.store;
            let function = if contracted {
                contract(store, variable, body)?
            } else {
                store.close(variable, body)?
            };
            let continuation =
                sorts::argument(context, rule.arguments[argument as usize], position)?;
            context.store.add(Term::Apply(continuation, function))
        }
    }
}

/// For a continuation of type `(k -> ..) -> ..`, a new variable of sort `k`.
fn smaller(
    context: &mut Context,
    rule: &mut Derived,
    argument: u32,
    position: u32,
) -> Checked<TermId> {
    let holder = *entry(&rule.arguments, argument, "argument")?;
    let continuation = sorts::argument(context, holder, position)?;
    let Context { store, sorts, .. } = context;
    let level = |sort: SortId| sorts.levels[sort.index()];
    if let Type::Arrow(function, _) = store.ty(store.facts(continuation).ty)
        && let Type::Arrow(ty, _) = store.ty(function)
        && let Type::Sort(sort) = store.ty(ty)
        && store.sort_of(holder).map(level) == Some(level(sort))
    {
        rule.continuations.insert(rule.closure.len() as u32, (argument, position));
        rule.unused += 1;
        return store.add(Term::Variable(rule.unused - 1, ty));
    }
    reject!("smaller-continuation", "it takes no function on a sort of its holder's level")
}

/// `u`, from the body `u k`.
fn contract(store: &Store, variable: TermId, body: TermId) -> Checked<TermId> {
    if let Term::Apply(function, last) = store.term(body)
        && last == variable
        && !store.variables(function)?.contains(&variable)
    {
        return Ok(function);
    }
    reject!("feed-contracted", "the body does not end with the variable's only use")
}

/// The variable of a [`Stronger::Smaller`] step is below the argument that holds its continuation.
pub fn descent(rule: &Derived, pair: Pair, step: u32) -> Checked {
    let (argument, _) = continuation(rule, step)?;
    let fits = pair == (rule.arguments[argument as usize], rule.premise(step)?);
    ensure!(fits, "smaller-pair", "these are not the holder and the variable of that step");
    Ok(())
}

fn continuation(rule: &Derived, step: u32) -> Checked<(u32, u32)> {
    let Some(&found) = rule.continuations.get(&step) else {
        reject!("smaller-step", "closure step {step} is not Stronger::Smaller");
    };
    Ok(found)
}
