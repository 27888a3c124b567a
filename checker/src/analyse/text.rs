//! The report as a person reads it.

use super::confluence::Status;
use super::report::{
    Answer, CompletenessReport, ConfluenceReport, DefinitionReport, PairReport, Report,
};
use std::fmt::{Display, Formatter, Result};

/// The most pairs, and the most cases of one symbol, that are shown unless all are asked for.
const SHOWN: usize = 10;

/// The alternate form, `{:#}`, lists every critical pair and every case.
impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> Result {
        confluence(out, &self.confluence)?;
        writeln!(out)?;
        completeness(out, &self.completeness)
    }
}

impl Display for Answer {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(match self {
            Answer::Confluent => "confluent",
            Answer::LocallyConfluent => "locally confluent",
            Answer::NotConfluent => "not confluent",
            Answer::Complete => "complete",
            Answer::Incomplete => "incomplete",
            Answer::Unknown => "unknown",
        })
    }
}

impl Display for Status {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(match self {
            Status::Trivial => "trivial",
            Status::Joinable => "joinable",
            Status::Unsatisfiable => "with unsatisfiable constraints",
            Status::Contradictory => "with contradictory conditions",
            Status::NotJoined => "not joined",
        })
    }
}

fn confluence(out: &mut Formatter, report: &ConfluenceReport) -> Result {
    writeln!(out, "confluence (not certified): {}\n  {}", report.answer, report.reason)?;
    if let Some(found) = &report.counterexample {
        writeln!(out, "    {}", found.peak)?;
        found.reducts.iter().try_for_each(|reduct| writeln!(out, "    ->* {reduct}"))?;
    }
    let pairs = &report.critical_pairs;
    tally(out, pairs)?;
    let shown: Vec<_> = match &report.counterexample {
        _ if out.alternate() => pairs.iter().collect(),
        Some(found) => vec![&pairs[found.pair]],
        None => pairs.iter().filter(|pair| pair.status == Status::NotJoined).collect(),
    };
    list(out, "  ", &shown, |out, shown| pair(out, shown))
}

fn tally(out: &mut Formatter, pairs: &[PairReport]) -> Result {
    use Status::*;
    let counts = [Trivial, Joinable, Unsatisfiable, Contradictory, NotJoined].map(|status| {
        let count = pairs.iter().filter(|pair| pair.status == status).count();
        (count > 0).then(|| format!("{count} {status}"))
    });
    let counts: Vec<_> = counts.into_iter().flatten().collect();
    if counts.is_empty() {
        Ok(())
    } else {
        writeln!(out, "  critical pairs: {}", counts.join(", "))
    }
}

fn pair(out: &mut Formatter, pair: &PairReport) -> Result {
    writeln!(out, "  {} and {}, {}", pair.steps[0], pair.steps[1], pair.status)?;
    match pair.conditions.as_slice() {
        [] => writeln!(out, "    {}", pair.peak)?,
        conditions => writeln!(out, "    {} if {}", pair.peak, conditions.join(", "))?,
    }
    let mut steps = pair.reducts.iter().zip(&pair.steps);
    steps.try_for_each(|(reduct, step)| writeln!(out, "    -> {reduct}   by {step}"))
}

fn completeness(out: &mut Formatter, report: &CompletenessReport) -> Result {
    writeln!(out, "completeness (not certified): {}", report.answer)?;
    match &report.reason {
        Some(reason) => writeln!(out, "  {reason}"),
        None if report.definitions.is_empty() => writeln!(out, "  every symbol is a constructor"),
        None => report.definitions.iter().try_for_each(|it| definition(out, it)),
    }
}

fn definition(out: &mut Formatter, definition: &DefinitionReport) -> Result {
    writeln!(out, "  {}: {}", definition.symbol, definition.answer)?;
    list(out, "    ", &definition.missing, |out, missing| match &missing.instance {
        None => writeln!(out, "    no rule covers {}", missing.case),
        Some(instance) => {
            writeln!(out, "    no rule covers {instance}, an instance of {}", missing.case)
        }
    })?;
    list(out, "    ", &definition.undecided, |out, undecided| {
        writeln!(out, "    undecided: {}, since {}", undecided.case, undecided.reason)
    })?;
    if !definition.all_cases_examined {
        writeln!(out, "    the budget ran out before all cases were examined")?;
    }
    Ok(())
}

fn list<T>(
    out: &mut Formatter,
    indent: &str,
    items: &[T],
    show: impl Fn(&mut Formatter, &T) -> Result,
) -> Result {
    let count = if out.alternate() { items.len() } else { items.len().min(SHOWN) };
    items[..count].iter().try_for_each(|item| show(out, item))?;
    match items.len() - count {
        0 => Ok(()),
        more => writeln!(out, "{indent}and {more} more, which --all lists"),
    }
}
