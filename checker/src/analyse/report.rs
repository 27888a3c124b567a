//! The answers with their terms written out, as `--json` prints them.

use super::completeness::{Definition, Gap};
use super::confluence::{Confluence, Obstacle, Status, Verdict};
use super::overlaps::{CriticalPair, Party};
use super::shape::{has_extra_variables, is_left_linear, occurrences};
use crate::diagnostic::printable;
use crate::print::{Notation, Printer};
use crate::problem::Problem;
use crate::system::Store;
use idts_kernel::certificate::{Condition, TermId};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// A longer term is cut short.
const TERM_CHARACTERS: usize = 2000;

#[derive(Serialize)]
pub struct Report {
    certified: bool,
    pub(super) confluence: ConfluenceReport,
    pub(super) completeness: CompletenessReport,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Answer {
    Confluent,
    LocallyConfluent,
    NotConfluent,
    Complete,
    Incomplete,
    Unknown,
}

#[derive(Serialize)]
pub struct ConfluenceReport {
    pub answer: Answer,
    pub reason: String,
    pub counterexample: Option<CounterexampleReport>,
    pub critical_pairs: Vec<PairReport>,
}

#[derive(Serialize)]
pub struct CounterexampleReport {
    /// An index into the critical pairs.
    pub pair: usize,
    pub peak: String,
    pub reducts: [String; 2],
    pub normal_forms: bool,
}

#[derive(Serialize)]
pub struct PairReport {
    pub steps: [String; 2],
    pub peak: String,
    pub reducts: [String; 2],
    pub conditions: Vec<String>,
    pub status: Status,
}

#[derive(Serialize)]
pub struct CompletenessReport {
    pub answer: Answer,
    pub reason: Option<String>,
    pub definitions: Vec<DefinitionReport>,
}

#[derive(Serialize)]
pub struct DefinitionReport {
    pub symbol: String,
    pub answer: Answer,
    pub missing: Vec<MissingCase>,
    pub undecided: Vec<UndecidedCase>,
    pub all_cases_examined: bool,
}

#[derive(Serialize)]
pub struct MissingCase {
    pub case: String,
    /// If rules may cover a part of the case, an instance that they do not.
    pub instance: Option<String>,
}

#[derive(Serialize)]
pub struct UndecidedCase {
    pub case: String,
    pub reason: String,
}

impl Report {
    pub(super) fn new(confluence: ConfluenceReport, completeness: CompletenessReport) -> Report {
        Report { certified: false, confluence, completeness }
    }

    /// For a file whose relation is not that of its system.
    pub(super) fn unsupported(feature: &str) -> Report {
        let reason = format!("the file has {}, which is not supported", printable(feature));
        let answer = Answer::Unknown;
        Report::new(
            ConfluenceReport {
                answer,
                reason: reason.clone(),
                counterexample: None,
                critical_pairs: Vec::new(),
            },
            CompletenessReport { answer, reason: Some(reason), definitions: Vec::new() },
        )
    }

    /// Whether the system is confluent and complete, as far as that is known.
    pub fn both_hold(&self) -> Option<bool> {
        match (self.confluence.answer, self.completeness.answer) {
            (Answer::NotConfluent, _) | (_, Answer::Incomplete) => Some(false),
            (Answer::Confluent, Answer::Complete) => Some(true),
            _ => None,
        }
    }
}

pub struct Reporter<'p> {
    problem: &'p Problem,
    notation: Notation,
    symbols: FxHashSet<&'p str>,
}

impl<'p> Reporter<'p> {
    pub fn new(problem: &'p Problem) -> Reporter<'p> {
        let symbols = problem.system.symbols.iter().map(|symbol| symbol.name.as_str()).collect();
        Reporter { problem, notation: Notation::of(problem), symbols }
    }

    pub fn confluence(&self, store: &Store, found: &Confluence) -> ConfluenceReport {
        let mut counterexample = None;
        if let Verdict::NotConfluent(found_one) = &found.verdict {
            let mut printer = self.pair_printer(store, &found.pairs[found_one.pair].0);
            counterexample = Some(CounterexampleReport {
                pair: found_one.pair,
                peak: printer.term(found_one.peak),
                reducts: found_one.ends.map(|end| printer.term(end)),
                normal_forms: found_one.are_normal,
            });
        }
        let (answer, reason) = describe(&found.verdict, !found.pairs.is_empty());
        let pairs = found.pairs.iter().map(|(pair, status)| self.pair(store, pair, *status));
        ConfluenceReport { answer, reason, counterexample, critical_pairs: pairs.collect() }
    }

    fn pair(&self, store: &Store, pair: &CriticalPair, status: Status) -> PairReport {
        let mut printer = self.pair_printer(store, pair);
        let (peak, reducts) = (printer.term(pair.peak), pair.reducts.map(|it| printer.term(it)));
        let mut side = |term: TermId| {
            printer.term_under(term, if store.loose(term) == 0 { 0 } else { pair.binders })
        };
        let conditions = pair.conditions.iter().map(|&condition| match condition {
            Condition::Join(first, second) => format!("{} = {}", side(first), side(second)),
            Condition::InState(term, state) => {
                format!("{} in {}", side(term), self.notation.state(state))
            }
        });
        let steps = pair.parties.map(|party| match party {
            Party::Rule(rule) => format!("rule {}", rule + 1),
            Party::Beta => "beta".into(),
            Party::Eta => "eta".into(),
        });
        PairReport { steps, peak, reducts, conditions: conditions.collect(), status }
    }

    fn pair_printer<'a>(&'a self, store: &'a Store, pair: &CriticalPair) -> Printer<'a> {
        let names = pair.variables.iter().map(|it| it.as_ref().map(|it| it.name.clone()));
        self.printer(store, names)
    }

    /// A printer that primes the variables' names until they are distinct.
    fn printer<'a>(
        &'a self,
        store: &'a Store,
        names: impl Iterator<Item = Option<String>>,
    ) -> Printer<'a> {
        let mut taken = FxHashSet::default();
        let mut distinct = |mut name: String| {
            while self.symbols.contains(name.as_str()) || !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        let names = names.map(|name| name.map(&mut distinct).unwrap_or_default());
        self.notation.printer(store).names(names).limit(TERM_CHARACTERS)
    }

    pub fn completeness(&self, store: &Store, definitions: &[Definition]) -> CompletenessReport {
        let definitions: Vec<_> = definitions.iter().map(|it| self.definition(store, it)).collect();
        let some = |answer| definitions.iter().any(|definition| definition.answer == answer);
        let answer = overall(some(Answer::Incomplete), some(Answer::Unknown));
        CompletenessReport { answer, reason: None, definitions }
    }

    fn definition(&self, store: &Store, definition: &Definition) -> DefinitionReport {
        let (mut missing, mut undecided) = (Vec::new(), Vec::new());
        let show = |case| {
            let names = occurrences(store, case).map(|number| Some(format!("x{}", number + 1)));
            self.printer(store, names).term(case)
        };
        for gap in &definition.gaps {
            match *gap {
                Gap::Missing(case) => {
                    missing.push(MissingCase { case: show(case), instance: None })
                }
                Gap::Partly { case, stuck } => {
                    let instance = self.printer(store, std::iter::empty()).term(stuck);
                    missing.push(MissingCase { case: show(case), instance: Some(instance) });
                }
                Gap::Guarded(case) => {
                    let reason = "its conditions may not reduce to a value".into();
                    undecided.push(UndecidedCase { case: show(case), reason });
                }
                Gap::Undecided { case, rule } => {
                    undecided.push(UndecidedCase { case: show(case), reason: self.doubt(rule) });
                }
            }
        }
        DefinitionReport {
            symbol: self.notation.symbol(definition.symbol).into(),
            answer: overall(!missing.is_empty(), !undecided.is_empty() || !definition.is_finished),
            missing,
            undecided,
            all_cases_examined: definition.is_finished,
        }
    }

    fn doubt(&self, rule: Option<usize>) -> String {
        let Some(index) = rule else {
            return "it is not known which of its instances are values".into();
        };
        let (store, rule) = (&self.problem.system.store, &self.problem.system.rules[index]);
        let what = if !rule.conditions.is_empty() {
            "has conditions"
        } else if !is_left_linear(store, rule) {
            "repeats a variable"
        } else if has_extra_variables(store, rule) {
            "has a variable that its left side lacks"
        } else {
            "matches on a function"
        };
        format!("rule {} {what}", index + 1)
    }
}

fn overall(some_missing: bool, some_unknown: bool) -> Answer {
    match (some_missing, some_unknown) {
        (true, _) => Answer::Incomplete,
        (false, true) => Answer::Unknown,
        (false, false) => Answer::Complete,
    }
}

fn describe(verdict: &Verdict, has_pairs: bool) -> (Answer, String) {
    let (answer, reason) = match verdict {
        Verdict::Orthogonal if has_pairs => {
            (Answer::Confluent, "the rules are left-linear, and every critical pair is trivial")
        }
        Verdict::Orthogonal => {
            (Answer::Confluent, "the rules are left-linear, and have no critical pair")
        }
        Verdict::Convergent => {
            (Answer::Confluent, "the system terminates, and no critical pair diverges")
        }
        Verdict::LocallyConfluent => {
            (Answer::LocallyConfluent, "no critical pair diverges, but termination is not proved")
        }
        Verdict::NotConfluent(found) if found.are_normal => {
            (Answer::NotConfluent, "a term has two normal forms")
        }
        Verdict::NotConfluent(_) => {
            (Answer::NotConfluent, "a term has two reducts with no common reduct")
        }
        Verdict::Unknown(obstacle) => return (Answer::Unknown, describe_obstacle(*obstacle)),
    };
    (answer, reason.into())
}

fn describe_obstacle(obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::VariableOnTheLeft(rule) => {
            format!("the left side of rule {} is a variable", rule + 1)
        }
        Obstacle::ExtraVariable(rule) => {
            format!("rule {} has a variable that its left side lacks", rule + 1)
        }
        Obstacle::UnstableConstraint(rule) => format!(
            "a step inside the term that rule {} constrains might break the constraint",
            rule + 1
        ),
        Obstacle::TooManyPairs => "the budget ran out before all critical pairs were found".into(),
        Obstacle::NotJoined(1) => "a critical pair was neither joined nor refuted".into(),
        Obstacle::NotJoined(count) => {
            format!("{count} critical pairs were neither joined nor refuted")
        }
        Obstacle::ConditionsWithoutTermination => {
            "with join conditions, critical pairs tell nothing until termination is proved".into()
        }
    }
}
