//! Which symbols build values, and how a left side fits a term made of them.

use super::shape::matches_anything;
use crate::eval::{Rewriter, Stop};
use crate::problem::Problem;
use idts_kernel::certificate::{SortId, SymbolId, TermId};

/// A sort's constructors are the declared ones. If it is not declared inductive, they are its
/// symbols that head no rule.
pub struct Constructors {
    by_sort: Vec<Vec<SymbolId>>,
    is_constructor: Vec<bool>,
    /// The sorts that are neither inductive nor have a constructor. They stand for any set.
    pub abstract_sorts: Vec<SortId>,
}

/// How a pattern fits a case: a constructor term whose variables stand for any value.
/// A pattern fits as badly as the worst of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Never,
    /// It looks into the value of this variable.
    Split(TermId),
    /// It asks for more than constructors.
    Sometimes,
    Always,
}

impl Constructors {
    pub fn of(problem: &Problem, rewriter: &Rewriter) -> Constructors {
        let system = &problem.system;
        let mut by_sort = vec![Vec::new(); system.sorts.len()];
        let mut is_inductive = vec![false; system.sorts.len()];
        for (sort, declared) in &problem.inductives {
            by_sort[sort.index()].clone_from(declared);
            is_inductive[sort.index()] = true;
        }
        for (symbol, id) in system.symbols.iter().zip((0..).map(SymbolId)) {
            let (_, sort) = system.store.split_type(symbol.ty);
            if !is_inductive[sort.index()] && rewriter.rules_of(id).is_empty() {
                by_sort[sort.index()].push(id);
            }
        }
        let mut is_constructor = vec![false; system.symbols.len()];
        by_sort.iter().flatten().for_each(|symbol| is_constructor[symbol.index()] = true);
        let is_abstract =
            |sort: &SortId| !is_inductive[sort.index()] && by_sort[sort.index()].is_empty();
        let abstract_sorts =
            (0..system.sorts.len() as u32).map(SortId).filter(is_abstract).collect();
        Constructors { by_sort, is_constructor, abstract_sorts }
    }

    pub fn all(&self) -> impl Iterator<Item = SymbolId> {
        self.by_sort.iter().flatten().copied()
    }

    pub fn of_sort(&self, sort: SortId) -> &[SymbolId] {
        &self.by_sort[sort.index()]
    }

    pub fn contains(&self, symbol: SymbolId) -> bool {
        self.is_constructor[symbol.index()]
    }

    /// How a term of a left side fits a case, with no regard for repeated variables. If both have
    /// the same head, the case may have more arguments.
    pub fn fit(&self, rewriter: &mut Rewriter, pattern: TermId, case: TermId) -> Result<Fit, Stop> {
        rewriter.spend(1)?;
        let Some((head, patterns)) = rewriter.store.symbol_spine(pattern) else {
            return Ok(Fit::Sometimes);
        };
        let Some((symbol, mut cases)) = rewriter.store.symbol_spine(case) else {
            return Ok(if self.contains(head) { Fit::Split(case) } else { Fit::Never });
        };
        if symbol != head {
            return Ok(Fit::Never);
        }
        let straight = self.fit_arguments(rewriter, &patterns, &cases)?;
        if !rewriter.system.symbol(head).commutative {
            return Ok(straight);
        }
        cases.swap(0, 1);
        // Each way to match has its own conditions, so the case is split for all of them.
        Ok(match (straight, self.fit_arguments(rewriter, &patterns, &cases)?) {
            (split @ Fit::Split(_), _) | (_, split @ Fit::Split(_)) => split,
            (_, swapped) => straight.max(swapped),
        })
    }

    fn fit_arguments(
        &self,
        rewriter: &mut Rewriter,
        patterns: &[TermId],
        cases: &[TermId],
    ) -> Result<Fit, Stop> {
        let mut worst = Fit::Always;
        for (&pattern, &case) in patterns.iter().zip(cases) {
            if matches_anything(rewriter.system, pattern) {
                continue;
            }
            worst = worst.min(match rewriter.store.sort_of(pattern) {
                Some(_) => self.fit(rewriter, pattern, case)?,
                None => Fit::Sometimes,
            });
            if worst == Fit::Never {
                break;
            }
        }
        Ok(worst)
    }
}

/// Whether `fit` gives a left side no other answer than `Always` or `Never` on a value.
pub fn looks_only_at_symbols(rewriter: &Rewriter, left: TermId) -> bool {
    let store = &rewriter.store;
    store.symbol_spine(left).is_some_and(|(_, arguments)| {
        arguments.into_iter().all(|argument| {
            matches_anything(rewriter.system, argument)
                || (store.sort_of(argument).is_some() && looks_only_at_symbols(rewriter, argument))
        })
    })
}
