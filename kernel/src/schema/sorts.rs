//! The order on sorts, positivity and basic sorts: what makes computability well defined.

use crate::prelude::*;

/// A [`SortOrder`] that has been checked.
#[derive(Default)]
pub struct Sorts {
    pub levels: Vec<u32>,
    pub basic: HashSet<SortId>,
    accessible: HashSet<(SymbolId, u32)>,
}

pub fn check(context: &mut Context, order: &SortOrder) -> Checked {
    let complete = order.levels.len() == context.statement.sorts.len();
    ensure!(complete, "sort-levels", "there is not one level for each sort");
    context.sorts.levels = order.levels.clone();
    for &sort in &order.basic {
        entry(&order.levels, sort.0, "sort")?;
        context.sorts.basic.insert(sort);
    }
    for &symbol in &order.constructors {
        add_constructor(context, symbol).at(|| format!("constructor {}", symbol.0))?;
    }
    for &(symbol, position) in &order.positions {
        families::closure::add_position(context.enter(Family::Closure)?, symbol, position)?;
    }
    Ok(())
}

fn add_constructor(context: &mut Context, symbol: SymbolId) -> Checked {
    let (inputs, output) = context.signature(symbol)?;
    let level = context.sorts.levels[output.index()];
    for (position, input) in (0..).zip(inputs) {
        let (domain, result) = context.store.split_type(input)?;
        ensure!(
            context.sorts.levels[result.index()] <= level,
            "sort-order",
            "it holds a higher sort"
        );
        let strict = domain.iter().all(|&ty| is_below(context, ty, level));
        ensure!(strict, "strictly-positive", "a sort left of an arrow is not lower");
        grant(context, (symbol, position), input, output)?;
    }
    Ok(())
}

fn is_below(context: &Context, ty: TypeId, level: u32) -> bool {
    match context.store.ty(ty) {
        Type::Sort(sort) => context.sorts.levels[sort.index()] < level,
        Type::Arrow(a, b) => is_below(context, a, level) && is_below(context, b, level),
    }
}

/// Makes a positive argument, of type `ty`, accessible in terms of sort `holder`.
pub fn grant(context: &mut Context, at: (SymbolId, u32), ty: TypeId, holder: SortId) -> Checked {
    let Sorts { basic, accessible, .. } = &mut context.sorts;
    let is_basic = matches!(context.store.ty(ty), Type::Sort(sort) if basic.contains(&sort));
    ensure!(is_basic || !basic.contains(&holder), "basic-hereditary", "a basic sort holds more");
    accessible.insert(at);
    Ok(())
}

/// The argument at an accessible position of a symbol that has all its arguments.
pub fn argument(context: &Context, term: TermId, position: u32) -> Checked<TermId> {
    let applied = context.store.sort_of(term).is_some();
    ensure!(applied, "constructor-applied", "a function gives access to nothing");
    match context.store.symbol_spine(term)? {
        Some((symbol, arguments)) if context.sorts.accessible.contains(&(symbol, position)) => {
            Ok(arguments[position as usize])
        }
        _ => reject!("constructor-accessible", "argument {position} is not accessible"),
    }
}
