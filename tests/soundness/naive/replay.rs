//! A second opinion on the proof of a loop.

use super::decode::Decoder;
use super::hunt::loops_from;
use super::steps::NESTING;
use super::system::{Reduction, System};
use super::term::{Head, Term, Variable};
use idts_kernel::certificate::{Loop, Rewrite, Statement, Turn};

const VISITS: usize = 5000;

/// Whether the steps of the proof repeat its start, or else other steps from there go on for ever.
/// There is no answer if the start is too large.
pub fn confirms_loop(system: &System, statement: &Statement, proof: &Loop) -> Option<bool> {
    let mut replay = Replay { system, decoder: Decoder::new(statement) };
    let start = replay.decoder.term(proof.start, &mut Vec::new())?;
    let repeats = replay.run(&start, proof).is_some() || loops_from(system, &start, VISITS);
    Some(repeats && is_in_relation(system, &start))
}

fn is_in_relation(system: &System, term: &Term) -> bool {
    system.respects_arities(term) && system.same(term, &system.admit(term.clone()))
}

struct Replay<'a> {
    system: &'a System,
    decoder: Decoder<'a>,
}

impl Replay<'_> {
    fn run(&mut self, start: &Term, proof: &Loop) -> Option<()> {
        let system = self.system;
        let mut term = start.clone();
        for step in &proof.steps {
            if matches!(step.rewrite, Rewrite::Rule { .. }) && !is_in_relation(system, &term) {
                return None;
            }
            let mut rewrite = |redex: &Term, bound: &mut _| self.take(&step.rewrite, redex, bound);
            term = change_at(&term, &step.path, &mut Vec::new(), &mut rewrite)?;
            system.respects_arities(&term).then_some(())?;
        }
        let moves = proof.steps.iter().any(|step| step.rewrite != Rewrite::Exchange);
        (moves && is_in_relation(system, &term)).then_some(())?;
        let mut repeats = |part: &Term, _: &mut _| {
            (!system.matches(start, part).is_empty()).then(|| part.clone())
        };
        change_at(&term, &proof.path, &mut Vec::new(), &mut repeats).map(drop)
    }

    fn take(&mut self, rewrite: &Rewrite, redex: &Term, bound: &mut Vec<Variable>) -> Option<Term> {
        let system = self.system;
        match rewrite {
            Rewrite::Rule { rule, values } => {
                let rule = system.rules.get(*rule as usize)?;
                let values = values.iter().map(|&value| self.decoder.term(value, bound));
                let values: Vec<Term> = values.collect::<Option<_>>()?;
                let mut values: Vec<_> = rule.variables().into_iter().zip(values).collect();
                let fits = values.iter().all(|(variable, value)| {
                    system.type_of(value) == variable.ty && system.respects_arities(value)
                });
                let applies = fits
                    && system.same(&rule.left.substitute(&mut values), redex)
                    && rule.conditions.iter().all(|it| system.is_met(it, &mut values, NESTING));
                applies.then(|| rule.right.substitute(&mut values))
            }
            Rewrite::Beta => redex.beta(),
            Rewrite::Eta if system.reduction == Reduction::BetaEta => redex.eta(),
            Rewrite::Exchange => system.exchange(redex),
            _ => None,
        }
    }
}

/// Changes the subterm at a path. The change also sees the binders above it.
fn change_at(
    term: &Term,
    path: &[Turn],
    bound: &mut Vec<Variable>,
    change: &mut dyn FnMut(&Term, &mut Vec<Variable>) -> Option<Term>,
) -> Option<Term> {
    let Some((turn, rest)) = path.split_first() else { return change(term, bound) };
    let count = term.arguments.len();
    match (turn, &term.head, count) {
        (Turn::Body, Head::Lambda(binder, body), 0) => {
            bound.push(binder.clone());
            Some(term.with_part(0, change_at(body, rest, bound, change)?))
        }
        (Turn::Function, _, 1..) => {
            let function = change_at(&term.prefix(count - 1), rest, bound, change)?;
            Some(function.apply(&term.arguments[count - 1..]))
        }
        (Turn::Argument, _, 1..) => {
            let argument = change_at(&term.arguments[count - 1], rest, bound, change)?;
            Some(term.with_part(count - 1, argument))
        }
        _ => None,
    }
}
