//! Writing a problem in another format, unless that would change what it means.

mod ari;
mod names;
#[cfg(test)]
mod tests;
mod xtc;

use crate::diagnostic::{line_and_column, printable};
use crate::problem::Problem;
use crate::stack::with_deep_stack;
use crate::system::System;
use idts_kernel::certificate::{Reduction, Rule, Term, Type, TypeId};
use std::fmt;

/// A format that [`Problem::convert`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The project's own language.
    Idts,
    /// ARI: `TRS`, `CTRS`, `ETRS`, `MSTRS` or `higher-order`, whichever fits first.
    Ari,
    /// The XML format of the Termination Problem Database.
    Xtc,
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Format::Idts => "the idts language",
            Format::Ari => "ARI",
            Format::Xtc => "XTC",
        })
    }
}

/// Why a problem cannot be written in a format. `Display` names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConvertError {
    place: String,
    format: Format,
    cause: String,
}

impl fmt::Display for ConvertError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: cannot convert to {}: {}", self.place, self.format, self.cause)
    }
}

impl std::error::Error for ConvertError {}

/// What a format cannot express, with the position of the first rule that has it.
struct Obstacle {
    cause: String,
    rule: Option<usize>,
}

impl Obstacle {
    fn new(cause: impl Into<String>) -> Obstacle {
        Obstacle { cause: cause.into(), rule: None }
    }
}

impl Problem {
    /// The problem as text in `format`, which terminates exactly if this problem does.
    ///
    /// ```
    /// use idts_search::{Format, Problem};
    ///
    /// let problem = Problem::parse("twice.trs", b"(VAR x) (RULES f(f(x)) -> x)")?;
    /// assert_eq!(problem.convert(Format::Ari)?, "(format TRS)\n(fun f 1)\n(rule (f (f x)) x)\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn convert(&self, format: Format) -> Result<String, ConvertError> {
        let error = |cause, offset: Option<usize>| {
            let mut place = printable(&self.source.name);
            if let Some((line, column)) = offset.map(|at| line_and_column(&self.source.text, at)) {
                place += &format!(":{line}:{column}");
            }
            ConvertError { place, format, cause }
        };
        if let Some(caveat) = self.caveats.first() {
            let cause = format!("the file has {}, which is not supported", caveat.feature);
            return Err(error(cause, Some(caveat.span.start)));
        }
        let written = with_deep_stack(|| match format {
            Format::Idts => Ok(crate::print::write_problem(self)),
            Format::Ari => check_relation(&self.system).and_then(|()| ari::write(&self.system)),
            Format::Xtc => check_relation(&self.system).and_then(|()| xtc::write(&self.system)),
        });
        written.map_err(|Obstacle { cause, rule }| {
            error(cause, rule.map(|rule| self.origins[rule].span.start))
        })
    }
}

/// Neither ARI nor XTC has eta or states. Eta does not bear on the termination of first-order rules.
fn check_relation(system: &System) -> Result<(), Obstacle> {
    let cause = match system.reduction {
        _ if !system.states.is_empty() => "it has no automaton states",
        Reduction::Beta => return Ok(()),
        _ if is_first_order(system) && !system.has_conditions() => return Ok(()),
        Reduction::BetaEta => "it has no eta steps, and this system has",
        Reduction::ModuloBetaEta => {
            "it does not take terms modulo beta and eta, as this system does"
        }
    };
    Err(Obstacle::new(cause))
}

/// Refuses a system for the first rule that is at fault.
fn refuse_rules(
    system: &System,
    cause: &str,
    is_at_fault: impl Fn(&Rule) -> bool,
) -> Result<(), Obstacle> {
    match system.rules.iter().position(is_at_fault) {
        Some(rule) => Err(Obstacle { cause: cause.into(), rule: Some(rule) }),
        None => Ok(()),
    }
}

/// Whether symbols always have all their arguments, and nothing else is a function.
fn is_first_order(system: &System) -> bool {
    let store = &system.store;
    let is_sort = |ty: TypeId| matches!(store.ty(ty), Type::Sort(_));
    let is_first_order_node = |node| match store.term(node) {
        Term::Variable(_, ty) => is_sort(ty),
        node => !matches!(node, Term::Lambda(..)),
    };
    let mut terms =
        system.rules.iter().flat_map(|rule| rule.evaluated().into_iter().chain([rule.left]));
    system.symbols.iter().all(|symbol| {
        let (inputs, _) = store.split_type(symbol.ty);
        inputs.len() == symbol.arity as usize && inputs.into_iter().all(is_sort)
    }) && terms.all(|term| store.nodes(term).all(is_first_order_node))
}

/// Whether to write a system without sorts: if its sort is the one that readers give to such a
/// file, or else if it has one sort and the sorted format lacks something that it `needs`.
fn is_unsorted(system: &System, needs: bool) -> bool {
    matches!(&system.sorts[..], [sort] if needs || sort == crate::read::ONLY_SORT)
        && is_first_order(system)
}
