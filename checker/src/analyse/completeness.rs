//! Completeness of definitions: whether a rule applies whenever a symbol's arguments are values.
//!
//! The arguments are split into constructor cases until no rule looks deeper. A case that no rule
//! plainly covers is then tried on samples, and is missing only if one of them is stuck.

use super::cases::{applied, argument_count, outline, refine, renumber};
use super::constructors::{Constructors, Fit, looks_only_at_symbols};
use super::index::Index;
use super::reducts::{Explorer, Truth};
use super::samples::{Samples, Universe, tuples};
use super::shape::{
    has_extra_variables, is_first_order_constraint, is_first_order_system, is_left_linear,
};
use crate::eval::{Matches, Rewriter, Stop};
use idts_kernel::certificate::{Condition, SymbolId, Term, TermId};
use rustc_hash::{FxHashMap, FxHashSet};

const TOTAL_WORK: u64 = 40_000_000;
const SYMBOL_WORK: u64 = 4_000_000;
/// The most gaps that are listed for one symbol.
const MAX_GAPS: usize = 1000;
/// The instances tried for a case that the classes of values do not decide.
const FURTHER_INSTANCES: usize = 256;

/// A case that is not known to be covered. Its variables are numbered from left to right.
pub enum Gap {
    /// No rule matches any instance of it.
    Missing(TermId),
    /// Some rule may apply to it, but none does to this instance.
    Partly { case: TermId, stuck: TermId },
    /// No stuck instance was found. The rule, if any, is one that might cover it.
    Undecided { case: TermId, rule: Option<usize> },
    /// Its rules compare one term with each constructor of a sort, so one of them applies if that
    /// term reduces to a value.
    Guarded(TermId),
}

pub struct Definition {
    pub symbol: SymbolId,
    pub gaps: Vec<Gap>,
    /// Whether every case was looked at.
    pub is_finished: bool,
}

/// The definition of each symbol that is no constructor. `terminates` says whether termination is
/// proved. It is asked only if that matters.
pub fn completeness(
    explorer: &mut Explorer,
    constructors: &Constructors,
    terminates: impl FnOnce() -> bool,
) -> Vec<Definition> {
    let mut definitions = definitions(explorer, constructors);
    let mut gaps = definitions.iter().flat_map(|definition| &definition.gaps).peekable();
    // Then a smallest stuck term would have a guard that reduces to a value, and not be stuck.
    if gaps.peek().is_some()
        && gaps.all(|gap| matches!(gap, Gap::Guarded(_)))
        && definitions.iter().all(|definition| definition.is_finished)
        && is_first_order_system(explorer.rewriter.system)
        && terminates()
    {
        definitions.iter_mut().for_each(|definition| definition.gaps.clear());
    }
    definitions
}

fn definitions(explorer: &mut Explorer, constructors: &Constructors) -> Vec<Definition> {
    explorer.rewriter.work = TOTAL_WORK;
    let rewriter = &explorer.rewriter;
    let kinds: Vec<_> = (0..rewriter.system.rules.len()).map(|it| kind(rewriter, it)).collect();
    let on_values = constructors.all().flat_map(|symbol| rewriter.rules_of(symbol));
    let on_values: Vec<_> = on_values.chain(rewriter.headless_rules()).copied().collect();
    let patterns = inner_patterns(rewriter, &on_values);
    let samples = Samples::new(explorer, &Universe::Values(constructors, &patterns));
    let classes_decide =
        samples.is_exhaustive && on_values.iter().all(|&it| kinds[it] == Kind::Plain);
    let judge = Judge {
        constructors,
        index: Index::new(&explorer.rewriter),
        kinds,
        samples,
        classes_decide,
    };
    let symbols = (0..explorer.rewriter.system.symbols.len() as u32).map(SymbolId);
    let define = |symbol| {
        let mut gaps = Vec::new();
        let task = |explorer: &mut Explorer| judge.cover(explorer, symbol, &mut gaps);
        let is_finished = explorer.within(SYMBOL_WORK, task).is_some();
        Definition { symbol, gaps, is_finished }
    };
    symbols.filter(|&symbol| !constructors.contains(symbol)).map(define).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Left-linear and unconditional, with no abstraction or applied variable to match.
    Plain,
    /// The same, but for first-order constraints.
    Constrained,
    Other,
}

fn kind(rewriter: &Rewriter, rule: usize) -> Kind {
    let (store, rule) = (&rewriter.store, &rewriter.system.rules[rule]);
    let is_decided = is_left_linear(store, rule)
        && !has_extra_variables(store, rule)
        && looks_only_at_symbols(rewriter, rule.left)
        && rule.conditions.iter().all(|&condition| is_first_order_constraint(store, condition));
    match (is_decided, rule.conditions.is_empty()) {
        (true, true) => Kind::Plain,
        (true, false) => Kind::Constrained,
        (false, _) => Kind::Other,
    }
}

/// The terms with a symbol at their head that stand inside the left sides of these rules.
fn inner_patterns(rewriter: &Rewriter, rules: &[usize]) -> Vec<TermId> {
    let store = &rewriter.store;
    let lefts = rules.iter().map(|&rule| rewriter.system.rules[rule].left);
    let mut patterns: Vec<_> = lefts.flat_map(|left| store.nodes(left).skip(1)).collect();
    patterns.retain(|&node| store.sort_of(node).is_some() && rewriter.head(node).is_some());
    patterns.sort();
    patterns.dedup();
    patterns
}

struct Judge<'j> {
    constructors: &'j Constructors,
    index: Index,
    kinds: Vec<Kind>,
    samples: Samples,
    /// Whether the classes of its arguments tell if a constructor term is a value.
    classes_decide: bool,
}

/// A case, and the rules that may still apply to an instance of it.
struct Case {
    term: TermId,
    rules: Vec<usize>,
}

impl Judge<'_> {
    fn cover(
        &self,
        explorer: &mut Explorer,
        symbol: SymbolId,
        gaps: &mut Vec<Gap>,
    ) -> Result<(), Stop> {
        let rewriter = &mut explorer.rewriter;
        let mut numbers = 0..;
        let count = argument_count(rewriter, symbol);
        let mut pending = vec![applied(rewriter, symbol, count, &mut numbers)?];
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            let rewriter = &mut explorer.rewriter;
            let mut case = Case { term, rules: self.index.candidates(rewriter, term) };
            case.rules.extend(rewriter.headless_rules());
            rewriter.spend(case.rules.len())?;
            match self.narrow(rewriter, &mut case)? {
                Fit::Always => {}
                Fit::Split(variable) => {
                    let sort = rewriter.store.sort_of(variable).expect("only a sort is split");
                    for &constructor in self.constructors.of_sort(sort).iter().rev() {
                        pending.push(refine(
                            rewriter,
                            case.term,
                            (variable, constructor),
                            &mut numbers,
                        )?);
                    }
                }
                Fit::Sometimes | Fit::Never if seen.insert(outline(rewriter, case.term)?) => {
                    gaps.extend(self.gap(explorer, &case)?);
                }
                _ => {}
            }
            if gaps.len() >= MAX_GAPS && !pending.is_empty() {
                return Err(Stop::Size);
            }
        }
        Ok(())
    }

    /// Drops the rules that never fit the case, and says how the rest do together.
    fn narrow(&self, rewriter: &mut Rewriter, case: &mut Case) -> Result<Fit, Stop> {
        let mut together = Fit::Never;
        for rule in std::mem::take(&mut case.rules) {
            let fit =
                self.constructors.fit(rewriter, rewriter.system.rules[rule].left, case.term)?;
            together = match (fit, together) {
                (Fit::Never, _) => continue,
                (Fit::Always, _) if self.kinds[rule] == Kind::Plain => return Ok(Fit::Always),
                (_, split @ Fit::Split(_)) | (split @ Fit::Split(_), _) => split,
                _ => Fit::Sometimes,
            };
            case.rules.push(rule);
        }
        Ok(together)
    }

    /// What the samples say about a case that needs no more splitting.
    fn gap(&self, explorer: &mut Explorer, case: &Case) -> Result<Option<Gap>, Stop> {
        let (term, types) = renumber(&mut explorer.rewriter, case.term)?;
        let store = &mut explorer.rewriter.store;
        let rule = case.rules.iter().copied().find(|&rule| self.kinds[rule] == Kind::Other);
        let classes: Vec<_> =
            types.iter().map(|&ty| self.samples.representatives(store, ty)).collect();
        let members = types.iter().map(|&ty| self.samples.all(store, ty)).collect();
        let is_decided = self.classes_decide
            && !types.iter().any(|&ty| self.samples.is_in_doubt(store, ty))
            && (rule.is_none() || classes.iter().any(Vec::is_empty));
        let further = tuples(members).take(if is_decided { 0 } else { FURTHER_INSTANCES });
        for tuple in tuples(classes).chain(further) {
            let values: Vec<_> = tuple.into_iter().map(Some).collect();
            let stuck = explorer.rewriter.instantiate(term, &values)?;
            if explorer.is_normal(stuck)? == Truth::Yes {
                let is_whole = case.rules.is_empty() || stuck == term && types.is_empty();
                return Ok(Some(if is_whole {
                    Gap::Missing(term)
                } else {
                    Gap::Partly { case: term, stuck }
                }));
            }
        }
        Ok(if is_decided {
            None
        } else if self.is_guarded(&mut explorer.rewriter, term)? {
            Some(Gap::Guarded(term))
        } else {
            Some(Gap::Undecided { case: term, rule })
        })
    }

    fn is_guarded(&self, rewriter: &mut Rewriter, case: TermId) -> Result<bool, Stop> {
        let mut outcomes: FxHashMap<TermId, FxHashSet<SymbolId>> = FxHashMap::default();
        let mut matches = Matches::new(rewriter, case);
        while matches.advance(rewriter)? {
            let conditions = rewriter.system.rules[matches.rule].conditions.as_slice();
            let &[Condition::Join(first, second)] = conditions else { continue };
            for (guard, constant) in [(first, second), (second, first)] {
                if let Term::Symbol(symbol) = rewriter.store.term(constant)
                    && let Some(sort) = rewriter.store.sort_of(constant)
                    && self.constructors.contains(symbol)
                {
                    let guard = rewriter.instantiate(guard, &matches.values)?;
                    let handled = outcomes.entry(guard).or_default();
                    handled.insert(symbol);
                    if handled.len() == self.constructors.of_sort(sort).len() {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }
}
