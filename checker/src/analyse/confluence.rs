//! Confluence, by critical pairs. docs/analyse.md argues each verdict.

use super::conditions::{are_contradictory, are_unsatisfiable, unstable_constraint};
use super::constructors::Constructors;
use super::instances::{generic_values, ground_variants, projecting_variants};
use super::overlaps::{CriticalPair, critical_pairs};
use super::reducts::{Explorer, Truth, map_sides};
use super::samples::{Samples, Universe};
use super::shape::{has_extra_variables, is_left_linear};
use crate::eval::{Rewriter, Stop};
use crate::system::System;
use idts_kernel::certificate::{Condition, SymbolId, TermId};
use serde::Serialize;

/// The work for each of the three tasks: to list the pairs, to join them, and to refute one.
const TASK_WORK: u64 = 20_000_000;
const PAIR_WORK: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// The two reducts are equal.
    Trivial,
    Joinable,
    /// No instance meets its constraints.
    Unsatisfiable,
    /// Its join conditions cannot all hold if their sides are confluent.
    Contradictory,
    NotJoined,
}

/// A term with two reducts that have no common reduct.
pub struct Counterexample {
    /// The critical pair that the term is an instance of.
    pub pair: usize,
    pub peak: TermId,
    pub ends: [TermId; 2],
    /// If not, each end has finitely many reducts.
    pub are_normal: bool,
}

pub enum Verdict {
    /// Left-linear, with no conditions and no commutativity, and all pairs are trivial.
    Orthogonal,
    /// Terminating, and all pairs are dealt with.
    Convergent,
    LocallyConfluent,
    NotConfluent(Counterexample),
    Unknown(Obstacle),
}

#[derive(Clone, Copy)]
pub enum Obstacle {
    VariableOnTheLeft(usize),
    ExtraVariable(usize),
    UnstableConstraint(usize),
    TooManyPairs,
    NotJoined(usize),
    ConditionsWithoutTermination,
}

pub struct Confluence {
    pub pairs: Vec<(CriticalPair, Status)>,
    pub verdict: Verdict,
}

/// `terminates` says whether termination is proved. It is asked only if that matters.
pub fn confluence(
    explorer: &mut Explorer,
    constructors: &Constructors,
    terminates: impl FnOnce() -> bool,
) -> Confluence {
    let system = explorer.rewriter.system;
    if let Some(rule) = system.rules.iter().position(|it| system.store.plugged(it.left).is_some()) {
        let verdict = Verdict::Unknown(Obstacle::VariableOnTheLeft(rule));
        return Confluence { pairs: Vec::new(), verdict };
    }
    explorer.rewriter.work = TASK_WORK;
    let (pairs, is_all) = critical_pairs(&mut explorer.rewriter);
    explorer.rewriter.work = TASK_WORK;
    let samples = Samples::new(explorer, &Universe::Ground(&ground_symbols(system, constructors)));
    let judge = |pair| {
        let status = explorer.within(PAIR_WORK, |explorer| status(explorer, &samples, &pair));
        (pair, status.unwrap_or(Status::NotJoined))
    };
    let pairs: Vec<_> = pairs.into_iter().map(judge).collect();
    let mut verdict = match obstacle(&explorer.rewriter, &pairs, is_all) {
        Some(obstacle) => Verdict::Unknown(obstacle),
        None => without_obstacle(system, &pairs, terminates),
    };
    if matches!(verdict, Verdict::Unknown(_) | Verdict::LocallyConfluent) {
        explorer.rewriter.work = TASK_WORK;
        verdict = refute(explorer, &samples, &pairs).map_or(verdict, Verdict::NotConfluent);
    }
    Confluence { pairs, verdict }
}

/// The symbols of the terms that are tried in conditions.
fn ground_symbols(system: &System, constructors: &Constructors) -> Vec<SymbolId> {
    if !system.has_conditions() {
        return Vec::new();
    }
    let transitions = system.states.iter().flat_map(|state| &state.transitions);
    let mut symbols: Vec<_> = transitions.map(|it| it.0).chain(constructors.all()).collect();
    symbols.sort();
    symbols.dedup();
    symbols
}

fn status(explorer: &mut Explorer, samples: &Samples, pair: &CriticalPair) -> Result<Status, Stop> {
    let rewriter = &mut explorer.rewriter;
    // A joining of `F x` is one of every instance only where terms are taken modulo beta.
    let values = match rewriter.is_modulo() {
        true => generic_values(rewriter, pair)?,
        false => vec![None; pair.variables.len()],
    };
    let mut instance = |term| rewriter.instantiate(term, &values);
    let (first, second) = (instance(pair.reducts[0])?, instance(pair.reducts[1])?);
    let conditions = pair.conditions.iter().map(|&condition| map_sides(condition, &mut instance));
    let conditions = conditions.collect::<Result<Vec<_>, _>>()?;
    Ok(if rewriter.equal(first, second)? {
        Status::Trivial
    } else if are_unsatisfiable(explorer, samples, pair)? {
        Status::Unsatisfiable
    } else if explorer.joins(first, second)? == Truth::Yes {
        Status::Joinable
    } else if are_contradictory(explorer, &conditions)? {
        Status::Contradictory
    } else {
        Status::NotJoined
    })
}

/// Why the pairs do not show local confluence, even if the system terminates.
fn obstacle(
    rewriter: &Rewriter,
    pairs: &[(CriticalPair, Status)],
    is_all: bool,
) -> Option<Obstacle> {
    let system = rewriter.system;
    let extra = system.rules.iter().position(|rule| has_extra_variables(&system.store, rule));
    let open = pairs.iter().filter(|&&(_, status)| status == Status::NotJoined).count();
    (extra.map(Obstacle::ExtraVariable))
        .or((!is_all).then_some(Obstacle::TooManyPairs))
        .or((open > 0).then_some(Obstacle::NotJoined(open)))
        .or_else(|| unstable_constraint(rewriter).map(Obstacle::UnstableConstraint))
}

fn without_obstacle(
    system: &System,
    pairs: &[(CriticalPair, Status)],
    terminates: impl FnOnce() -> bool,
) -> Verdict {
    let is_weakly_orthogonal = !system.has_conditions()
        && !system.has_commutative_symbols()
        && system.rules.iter().all(|rule| is_left_linear(&system.store, rule))
        && pairs.iter().all(|&(_, status)| status == Status::Trivial);
    let mut conditions = system.rules.iter().flat_map(|rule| &rule.conditions);
    if is_weakly_orthogonal {
        Verdict::Orthogonal
    } else if terminates() {
        Verdict::Convergent
    } else if conditions.any(|condition| matches!(condition, Condition::Join(..))) {
        Verdict::Unknown(Obstacle::ConditionsWithoutTermination)
    } else {
        Verdict::LocallyConfluent
    }
}

/// Looks for a counterexample, first where a pair was not joined. Without termination, the peak of
/// a joinable pair may be one too.
fn refute(
    explorer: &mut Explorer,
    samples: &Samples,
    pairs: &[(CriticalPair, Status)],
) -> Option<Counterexample> {
    let order = [Status::NotJoined, Status::Contradictory, Status::Joinable];
    let with = |wanted| (0..pairs.len()).filter(move |&index| pairs[index].1 == wanted);
    order.into_iter().flat_map(with).find_map(|index| {
        let task =
            |explorer: &mut Explorer| counterexample(explorer, samples, index, &pairs[index].0);
        explorer.within(PAIR_WORK, task).flatten()
    })
}

fn counterexample(
    explorer: &mut Explorer,
    samples: &Samples,
    index: usize,
    pair: &CriticalPair,
) -> Result<Option<Counterexample>, Stop> {
    let generic = generic_values(&mut explorer.rewriter, pair)?;
    let store = &mut explorer.rewriter.store;
    let mut variants = ground_variants(store, samples, pair, &generic);
    variants.extend(projecting_variants(store, pair, &generic));
    for values in std::iter::once(&generic).chain(&variants) {
        let peak = explorer.rewriter.instantiate(pair.peak, values)?;
        if let Some(ends) = explorer.two_normal_forms(peak)? {
            return Ok(Some(Counterexample { pair: index, peak, ends, are_normal: true }));
        }
    }
    let mut instance = |term| explorer.rewriter.instantiate(term, &generic);
    let (peak, ends) =
        (instance(pair.peak)?, [instance(pair.reducts[0])?, instance(pair.reducts[1])?]);
    let are_apart = pair.conditions.is_empty() && explorer.joins(ends[0], ends[1])? == Truth::No;
    Ok(are_apart.then_some(Counterexample { pair: index, peak, ends, are_normal: false }))
}
