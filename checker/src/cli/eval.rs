//! `idts-search eval`: the normal form of a term, which is not certified.

use super::input;
use super::terminal::{self, Failure, Fallible};
use crate::diagnostic::{printable, quoted};
use crate::eval::{Action, Evaluation, Limits, Observer, Outcome, Step, Stop, evaluate};
use crate::print::{Notation, Printer};
use crate::problem::Problem;
use crate::read::elaborate::LoneTerm;
use crate::read::idts::read_term;
use crate::stack::with_deep_stack;
use crate::system::Store;
use clap::value_parser;
use serde_json::json;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// The exit status when there is no normal form to print.
const STOPPED: u8 = 3;
/// The terms of a trace, and the term at which an evaluation stopped, are cut short after this.
const STEP_CHARACTERS: usize = 10_000;
const REACHED_CHARACTERS: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  idts-search eval certs/ackermann.idts 'Ack(s(s(0)), s(0))'
  idts-search eval certs/differentiation-patterns.idts 'D(\\x. sin(x))' --trace

Exit status: 0 for a normal form, 3 if the evaluation stopped, 2 for bad input or usage.")]
pub struct Arguments {
    /// The rule set, or - for standard input
    file: PathBuf,
    /// The term, in the project's language, or - for standard input
    term: String,
    /// Show each step, with its rule
    #[arg(long)]
    trace: bool,
    /// Stop after this many steps
    #[arg(long, value_name = "STEPS", default_value_t = 50_000_000)]
    max_steps: u64,
    /// Stop once this many nodes are in use. Each takes up to 300 bytes
    #[arg(long, value_name = "NODES", default_value_t = 4_000_000)]
    #[arg(value_parser = value_parser!(u32).range(1000..=1_000_000_000))]
    max_size: u32,
    /// Evaluate even if the file has a feature that is not supported, leaving that feature out
    #[arg(long)]
    ignore_unsupported: bool,
    /// Print one line of JSON, after one for each step under --trace
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Fallible<ExitCode> {
    let text = term_text(arguments)?;
    let mut problem = input::read_problem(&arguments.file)?;
    let term = read_term(&mut problem, &text)?;
    let task = Task { arguments, notation: Notation::of(&problem), problem, term };
    if !arguments.ignore_unsupported && !task.problem.caveats.is_empty() {
        return task.refuse();
    }
    for feature in task.unsupported() {
        terminal::remark(format_args!("warning: the evaluation leaves out {feature}"));
    }
    with_deep_stack(|| task.report(&task.evaluate()?))
}

fn term_text(Arguments { file, term, .. }: &Arguments) -> Fallible<String> {
    let path = Path::new(term);
    if !input::is_standard(path) {
        return Ok(term.clone());
    }
    if input::is_standard(file) {
        return Err(Failure::new("standard input cannot give both the rule set and the term"));
    }
    String::from_utf8(input::read(path)?).map_err(|_| Failure::new("the term is not UTF-8"))
}

struct Task<'a> {
    arguments: &'a Arguments,
    problem: Problem,
    notation: Notation,
    term: LoneTerm,
}

impl Task<'_> {
    fn unsupported(&self) -> Vec<String> {
        self.problem.caveats.iter().map(|caveat| printable(&caveat.feature)).collect()
    }

    fn printer<'p>(&'p self, store: &'p Store) -> Printer<'p> {
        self.notation.printer(store).variables(&self.term.variables)
    }

    fn evaluate(&self) -> Fallible<Evaluation> {
        let Arguments { trace, json, max_steps, max_size, .. } = *self.arguments;
        let system = &self.problem.system;
        if trace && !json {
            let mut printer = self.printer(&system.store).limit(STEP_CHARACTERS);
            terminal::print(format_args!(
                "steps (not certified) from {}",
                printer.term(self.term.term)
            ))?;
        }
        let (mut number, mut written) = (0, Ok(true));
        let mut show = |store: &Store, step: Step| {
            number += 1;
            written = terminal::write((self.step_line(store, number, &step) + "\n").as_bytes());
            if let Ok(true) = written { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let observer = trace.then_some(&mut show as Observer);
        let limits = Limits { steps: max_steps, size: max_size as usize };
        let evaluation = evaluate(system, self.term.term, limits, observer);
        written.map(|_| evaluation)
    }

    fn step_line(&self, store: &Store, number: u64, step: &Step) -> String {
        let mut printer = self.printer(store).limit(STEP_CHARACTERS);
        let mut term = printer.term_under(step.term, step.binders);
        let by = match step.action {
            Action::Rule(rule) => format!("rule {}", rule + 1),
            Action::Beta => "beta".into(),
            Action::Eta => "eta".into(),
            Action::Condition(rule, other_side) => {
                term = format!("{term} = {}", printer.term_under(other_side, step.binders));
                format!("condition of rule {}", rule + 1)
            }
        };
        let nesting = step.nesting;
        if self.arguments.json {
            let line = json!({"certified": false, "step": number, "by": by, "nesting": nesting, "term": term});
            return line.to_string();
        }
        /// Conditions may nest without end.
        const DEEPEST_INDENT: usize = 20;
        format!("{number:>4}  {}{by}: {term}", "| ".repeat(nesting.min(DEEPEST_INDENT)))
    }

    fn refuse(&self) -> Fallible<ExitCode> {
        let features = self.unsupported().join(" and ");
        let reason = format!(
            "the file has {features}, which is not supported; --ignore-unsupported evaluates without it"
        );
        self.stopped(0, &reason, None)
    }

    fn report(&self, evaluation: &Evaluation) -> Fallible<ExitCode> {
        let mut printer = self.printer(&evaluation.store);
        match evaluation.outcome {
            Outcome::Normal(term) => self.finished(evaluation, &printer.term(term)),
            Outcome::Stopped { cause: Stop::Interrupted, .. } => Ok(ExitCode::from(STOPPED)),
            Outcome::Stopped { cause, reached, in_condition_of } => {
                let mut reason = self.describe(cause);
                if let Some(rule) = in_condition_of {
                    reason = format!("in a condition of rule {}, {reason}", rule + 1);
                }
                let reached = reached.map(|term| printer.limit(REACHED_CHARACTERS).term(term));
                self.stopped(evaluation.steps, &reason, reached)
            }
        }
    }

    fn describe(&self, cause: Stop) -> String {
        match cause {
            Stop::Steps => "the step limit was reached; --max-steps raises it".into(),
            Stop::Work => {
                "the steps took more work than the step limit allows; --max-steps raises it".into()
            }
            Stop::Size => format!(
                "the term outgrew the limit of {} nodes; --max-size raises it",
                self.arguments.max_size
            ),
            Stop::ExtraVariable { rule, variable } => {
                let name = quoted(&self.problem.system.rules[rule].variables[variable].name);
                format!("rule {} matches, but its left side gives no value to {name}", rule + 1)
            }
            Stop::Interrupted => "the output was closed".into(),
        }
    }

    fn finished(&self, evaluation: &Evaluation, term: &str) -> Fallible<ExitCode> {
        let Evaluation { steps, refuted_a_condition, .. } = *evaluation;
        if self.arguments.json {
            terminal::print(json!({
                "certified": false,
                "answer": "normal-form",
                "term": term,
                "steps": steps,
                "assumes_confluence": refuted_a_condition,
                "ignored": self.unsupported(),
            }))?;
        } else {
            terminal::print(term)?;
            let proviso = if refuted_a_condition { ", if the rules are confluent" } else { "" };
            terminal::remark(format_args!(
                "not certified: a normal form after {}{proviso}",
                count(steps)
            ));
        }
        Ok(ExitCode::SUCCESS)
    }

    fn stopped(&self, steps: u64, reason: &str, reached: Option<String>) -> Fallible<ExitCode> {
        if self.arguments.json {
            terminal::print(json!({
                "certified": false,
                "answer": "stopped",
                "reason": reason,
                "reached": reached,
                "steps": steps,
            }))?;
        } else {
            terminal::remark(format_args!(
                "not certified: stopped after {}: {reason}",
                count(steps)
            ));
            if let Some(term) = reached {
                terminal::remark(format_args!("the term so far: {term}"));
            }
        }
        Ok(ExitCode::from(STOPPED))
    }
}

fn count(steps: u64) -> String {
    if steps == 1 { "1 step".into() } else { format!("{steps} steps") }
}
