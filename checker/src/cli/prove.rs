//! `idts-search FILE`: the answer for one problem, within its time.

use super::report::{Answer, Report};
use super::terminal::{self, Failure, Fallible, shown};
use super::{category, clock, input, output};
use crate::explain::proof_text;
use crate::prove::{Certified, Options, Outcome, prove};
use crate::stack::with_deep_stack;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How long after the timeout a search may take to stop by itself and say how far it came.
const TIME_TO_STOP: Duration = Duration::from_millis(250);
/// How long after the timeout the answer has to be written.
const TIME_TO_WRITE: Duration = Duration::from_millis(800);
/// Standard error may be the pipe that blocks.
const TIME_TO_COMPLAIN: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub struct Arguments {
    /// A rule set, or - for standard input. Several files, or folders, are a batch
    #[arg(value_name = "FILE", required_unless_present = "name")]
    pub files: Vec<PathBuf>,
    /// Write the certificate here. For a batch, this is a folder
    #[arg(short, long, value_name = "CERT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub effort: Effort,
    /// Print one line of JSON for each problem
    #[arg(long)]
    pub json: bool,
    /// The category of the Termination Competition, which may imply a strategy
    #[arg(long)]
    pub category: Option<String>,
    /// Print the name of the solver, for the competition's harness
    #[arg(long)]
    pub name: bool,
}

/// What a search may use.
#[derive(clap::Args, Clone, Copy)]
pub struct Effort {
    /// Give up on a problem after this long, or never with inf
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = clock::parse_seconds)]
    pub timeout: Duration,
    /// Use the repaired General Schema and nothing else
    #[arg(long)]
    pub schema_only: bool,
    /// How many problems to work on at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
}

/// An answer with all that goes with it.
struct Finding {
    report: Report,
    certificate: Option<Certified>,
    /// What a person reads after the summary.
    details: String,
}

pub fn run(arguments: Arguments) -> ExitCode {
    let (start, timeout) = (Instant::now(), arguments.effort.timeout);
    let arguments = Arc::new(arguments);
    let shared = arguments.clone();
    let search = move || with_deep_stack(|| find(&shared, start));
    let finding =
        clock::within(timeout.saturating_add(TIME_TO_STOP), search).unwrap_or_else(|| {
            let report = Report::timed_out();
            let details = report.reason.clone().unwrap_or_default();
            Ok(Finding { report, certificate: None, details })
        });
    // Writing may block too, on a pipe that nobody reads.
    let time_left = timeout.saturating_add(TIME_TO_WRITE).saturating_sub(start.elapsed());
    let write = move || deliver(&arguments, finding, start).unwrap_or_else(|it| it.report());
    clock::within(time_left.max(TIME_TO_STOP), write).unwrap_or_else(|| {
        let failure = Failure::new("the time ran out while the answer was being written");
        clock::within(TIME_TO_COMPLAIN, move || failure.report());
        ExitCode::from(Failure::STATUS)
    })
}

fn find(arguments: &Arguments, start: Instant) -> Fallible<Finding> {
    let file = &arguments.files[0];
    if let Some(target) = &arguments.output {
        output::check(target, file)?;
        output::spare_rule_sets(target)?;
    }
    let mut problem = input::read_problem(file)?;
    problem.caveats.extend(arguments.category.as_deref().and_then(category::caveat));
    let Effort { timeout, schema_only, .. } = arguments.effort;
    let time_left = timeout.saturating_sub(start.elapsed());
    let options = Options { schema_only, timeout: Some(time_left), ..Options::default() };
    Ok(match prove(&problem, &options) {
        Outcome::Yes(certified) => certified_finding(Answer::Yes, certified, String::new()),
        Outcome::No(certified) => {
            let steps = proof_text(certified.bytes()).map_err(Failure::new)?;
            certified_finding(Answer::No, certified, steps)
        }
        Outcome::Maybe(unproved) => {
            let (timed_out, reason) = (unproved.timed_out(), Some(unproved.reason().into()));
            let report = Report { timed_out, reason, ..Report::default() };
            Finding { report, certificate: None, details: unproved.to_string() }
        }
    })
}

fn certified_finding(answer: Answer, certified: Certified, details: String) -> Finding {
    let families = certified.families().iter().map(|family| format!("{family:?}")).collect();
    let digest = Some(certified.digest().into());
    let report = Report { answer, digest, families, ..Report::default() };
    Finding { report, certificate: Some(certified), details }
}

/// Writes the certificate, and only then the answer.
fn deliver(arguments: &Arguments, found: Fallible<Finding>, start: Instant) -> Fallible<ExitCode> {
    let target = arguments.output.as_deref();
    // A certificate on standard output has it to itself.
    let print = |text: String| match target {
        Some(target) if output::is_standard(target) => {
            terminal::remark(text);
            Ok(())
        }
        _ => terminal::print(text),
    };
    let json = |report: Report| report.about(&arguments.files[0], start.elapsed()).json();
    match found.and_then(|finding| save(finding, target)) {
        Ok(finding) => {
            let status = finding.report.answer.status();
            print(if arguments.json { json(finding.report) } else { text(&finding) })?;
            Ok(status)
        }
        Err(failure) if arguments.json => print(json(Report::failed(&failure))).and(Err(failure)),
        Err(failure) => Err(failure),
    }
}

fn save(mut finding: Finding, target: Option<&Path>) -> Fallible<Finding> {
    if let (Some(certified), Some(target)) = (&finding.certificate, target) {
        output::write(target, certified.bytes())?;
        finding.report.certificate = Some(target.to_string_lossy().into());
    }
    Ok(finding)
}

fn text(Finding { report, details, .. }: &Finding) -> String {
    let mut text = report.answer.to_string();
    if let Some(digest) = &report.digest {
        text += &format!("\ndigest: {digest}\nfamilies: {}", report.families.join(", "));
        let place = report.certificate.as_ref().map(|path| shown(path.as_ref()));
        let place = place.as_deref().unwrap_or("checked, but not kept (-o CERT keeps it)");
        text += &format!("\ncertificate: {place}");
    }
    if !details.is_empty() {
        text += "\n";
        text += details.trim_end();
    }
    text
}
