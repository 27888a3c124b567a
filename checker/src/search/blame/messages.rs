//! The wording of each reason for `MAYBE`.

use crate::diagnostic::{Diagnostic, quoted};
use crate::print::Notation;
use crate::problem::{Mention, Problem, Span};
use crate::search::Call;
use crate::search::closure::Underivable;
use crate::search::descent::Descents;
use crate::search::grants::Grant;
use crate::search::multiset::{Relation, Table};
use crate::system::System;
use idts_kernel::certificate::{Measure, SymbolId, Term, TermId};

/// The most places that one message underlines.
const MOST_PLACES: usize = 12;

pub struct Messages<'a> {
    problem: &'a Problem,
    notation: Notation,
}

impl<'a> Messages<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Messages { problem, notation: Notation::of(problem) }
    }

    pub fn underivable(&self, why: Underivable) -> Diagnostic {
        let (rule, number) = match why {
            Underivable::Variable { rule, number } => (rule, number),
            Underivable::Head { rule } => {
                let message =
                    format!("the left side of rule {} is not headed by a symbol", rule + 1);
                return Diagnostic::note(message, self.rule_span(rule))
                    .label("outside the General Schema's definition of a rule");
            }
        };
        let System { rules, store, .. } = &self.problem.system;
        let name = quoted(&rules[rule].variables[number as usize].name);
        let span = self.mention(rule, Mention::Variable(number), 0);
        let is_it = |node| matches!(store.term(node), Term::Variable(other, _) if other == number);
        if !store.nodes(rules[rule].left).any(is_it) {
            let message = format!("the left side of rule {} lacks the variable {name}", rule + 1);
            return Diagnostic::note(message, span).label("an extra variable");
        }
        Diagnostic::note(format!("variable {name} of rule {} is not accessible", rule + 1), span)
            .label("its value might not be computable")
            .help("a variable is accessible if it has a basic type, or if the left side holds it through positive constructors, abstractions and applications to bound variables")
    }

    /// The calls and pins are together the reason that no precedence and statuses exist.
    pub fn no_status(&self, descents: Descents, calls: &[&Call], pins: &[usize]) -> Diagnostic {
        let system = descents.system();
        let label =
            |call: &&Call| (self.call_span(system, call, call.rule), describe(descents, call));
        let mut places: Vec<_> = calls.iter().take(MOST_PLACES).map(label).collect();
        places.extend(
            pins.iter().map(|&pin| (self.problem.pins[pin].1.clone(), "pinned here".into())),
        );
        let rules = rule_list(calls.iter().map(|call| call.rule));
        let message = match calls {
            [] => "the pins cannot all hold".to_string(),
            _ if !pins.is_empty() => {
                format!("no precedence and status with these pins fit {rules}")
            }
            [call] => format!(
                "the call to {} in {rules} does not descend in any status",
                self.symbol(call.callee)
            ),
            _ => format!("no one status makes these calls of {rules} all descend"),
        };
        note(message, places)
    }

    /// The rules together need assumptions that conflict.
    pub fn conflict(
        &self,
        rules: &[usize],
        conflict: &[Grant],
        variable: Option<Underivable>,
    ) -> Diagnostic {
        let assumption = |grant: &Grant| match *grant {
            Grant::Constructor(symbol) => format!("{} is a constructor", self.symbol(symbol)),
            Grant::Position(symbol, at) => {
                format!("argument {} of {} is accessible", at + 1, self.symbol(symbol))
            }
            Grant::Basic(sort) => format!("{} is basic", quoted(self.notation.sort(sort))),
        };
        let mut places = Vec::new();
        if let Some(Underivable::Variable { rule, number }) = variable {
            places.push((
                self.mention(rule, Mention::Variable(number), 0),
                "not accessible otherwise".into(),
            ));
        }
        let others = rules.iter().filter(|&&rule| variable.is_none_or(|why| why.rule() != rule));
        places.extend(
            others
                .take(MOST_PLACES)
                .map(|&rule| (self.rule_span(rule), "needs some of these".into())),
        );
        let assumptions: Vec<_> = conflict.iter().take(MOST_PLACES).map(assumption).collect();
        let is_about_basic = conflict.iter().any(|grant| matches!(grant, Grant::Basic(_)));
        let why = if is_about_basic {
            "a basic type holds no function"
        } else {
            "a type would not be positive enough"
        };
        note(
            format!("no choice of constructors suits {}", rule_list(rules.iter().copied())),
            places,
        )
        .help(format!("it cannot be that {}: {why}", assumptions.join(" and ")))
    }

    /// The calls of `system` may follow each other forever, for all that was found.
    pub fn unordered(
        &self,
        system: &System,
        calls: &[&Call],
        origin: impl Fn(usize) -> Option<usize>,
    ) -> Option<Diagnostic> {
        let located: Vec<_> =
            calls.iter().filter_map(|&call| Some((call, origin(call.rule)?))).collect();
        let label =
            |&(call, rule): &(&Call, usize)| (self.call_span(system, call, rule), String::new());
        let places: Vec<_> = located.iter().take(MOST_PLACES).map(label).collect();
        let rules = rule_list(located.iter().map(|&(_, rule)| rule));
        let message = match located.len() {
            0 => return None,
            1 => format!("no order was found in which this recursive call of {rules} descends"),
            count => {
                format!("no order was found for these {count} mutually recursive calls of {rules}")
            }
        };
        Some(note(message, places))
    }

    pub fn too_large(&self) -> Diagnostic {
        let message = "no precedence and statuses exist, and too many rules share the fault to single them out";
        Diagnostic::note(message, 0..0)
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        quoted(self.notation.symbol(symbol))
    }

    fn rule_span(&self, rule: usize) -> Span {
        self.problem.origins[rule].span.clone()
    }

    fn mention(&self, rule: usize, wanted: Mention, skip: usize) -> Span {
        let mentions = self.problem.origins[rule].mentions.iter();
        let found = mentions.filter(|(mention, _)| *mention == wanted).nth(skip);
        found.map_or_else(|| self.rule_span(rule), |(_, span)| span.clone())
    }

    /// The call is one of `system`, where its rule may have another number than in the source.
    fn call_span(&self, system: &System, call: &Call, origin: usize) -> Span {
        let (store, rule) = (&system.store, &system.rules[call.rule]);
        let mut occurrences = Vec::new();
        rule.evaluated()
            .into_iter()
            .for_each(|term| applications(system, term, call.callee, &mut occurrences));
        // The call has locals where the source has bound variables.
        let is_same = |written, derived| {
            crate::search::align::align(
                store,
                (written, derived),
                0,
                &mut |written, derived, binders| match (store.term(written), store.term(derived)) {
                    (Term::Bound(index, _), Term::Variable(number, _)) if index >= binders => {
                        Some(number as usize >= rule.variables.len())
                    }
                    _ => None,
                },
            )
        };
        let is_it = |written: &Vec<TermId>| {
            written.iter().zip(&call.arguments).all(|(&a, &b)| is_same(a, b))
        };
        self.mention(
            origin,
            Mention::Symbol(call.callee),
            occurrences.iter().position(is_it).unwrap_or(0),
        )
    }
}

/// The arguments of each occurrence of a symbol, heads before arguments.
fn applications(system: &System, term: TermId, symbol: SymbolId, found: &mut Vec<Vec<TermId>>) {
    let (head, arguments) = system.store.spine(term);
    let inside = match system.store.term(head) {
        Term::Symbol(other) if other == symbol => {
            found.push(arguments.clone());
            Vec::new()
        }
        Term::Lambda(_, body) => vec![body],
        Term::Plug(function, argument) => vec![function, argument],
        _ => Vec::new(),
    };
    inside.into_iter().chain(arguments).for_each(|part| applications(system, part, symbol, found));
}

/// What the call does to each argument that it can be compared in.
fn describe(descents: Descents, call: &Call) -> String {
    let [height, stage] =
        [Measure::Height, Measure::Stage].map(|measure| Table::new(descents, call, measure));
    let mut facts = Vec::new();
    for (at, (height, stage)) in height.0.iter().zip(&stage.0).enumerate() {
        let order = (at..height.len()).chain(0..at.min(height.len()));
        facts.extend(order.into_iter().find_map(|from| {
            let relation = match (height[from], stage[from]) {
                (Relation::Equal, _) => "=",
                (Relation::Smaller, Relation::Smaller) => "<",
                (Relation::Smaller, _) => "< (as a subterm only)",
                (_, Relation::Smaller) => "< (through constructors only)",
                _ => return None,
            };
            Some(format!("argument {} {relation} x{}", at + 1, from + 1))
        }));
    }
    facts.truncate(MOST_PLACES);
    if facts.is_empty() {
        "no argument is smaller than one of the left side".into()
    } else {
        facts.join(", ")
    }
}

/// A note on the first place, with the others beside it.
fn note(message: String, places: Vec<(Span, String)>) -> Diagnostic {
    let mut places = places.into_iter();
    let (span, label) = places.next().unwrap_or_default();
    places.fold(Diagnostic::note(message, span).label(label), |note, (span, label)| {
        note.related(span, label)
    })
}

fn rule_list(rules: impl Iterator<Item = usize>) -> String {
    let mut rules: Vec<usize> = rules.collect();
    rules.sort_unstable();
    rules.dedup();
    let shown: Vec<_> = rules.iter().take(MOST_PLACES).map(|rule| (rule + 1).to_string()).collect();
    match rules.len() {
        1 => format!("rule {}", shown[0]),
        count if count > MOST_PLACES => {
            format!("rules {} and {} more", shown.join(", "), count - MOST_PLACES)
        }
        _ => format!("rules {}", shown.join(", ")),
    }
}
