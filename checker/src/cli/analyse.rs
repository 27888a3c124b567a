//! `idts-search analyse`: confluence and completeness of definitions, which are not certified.

use super::terminal::{self, Failure, Fallible};
use super::{clock, input};
use crate::analyse::analyse;
use crate::prove::{Options, Outcome, prove};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

#[derive(clap::Args)]
#[command(after_help = "Example:
  idts-search analyse certs/curried-identity.idts

Exit status: 0 if confluent and complete, 1 if either is refuted, 3 otherwise,
2 for bad input or usage.")]
pub struct Arguments {
    /// The rule set, or - for standard input
    file: PathBuf,
    /// The time for the proof of termination, where confluence needs one
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = clock::parse_seconds)]
    timeout: Duration,
    /// List every critical pair and every missing case
    #[arg(long)]
    all: bool,
    /// Print everything as one line of JSON
    #[arg(long)]
    json: bool,
}

pub fn run(&Arguments { ref file, timeout, all, json }: &Arguments) -> Fallible<ExitCode> {
    let problem = input::read_problem(file)?;
    let report = analyse(&problem, || {
        let (problem, options) =
            (problem.clone(), Options { timeout: Some(timeout), ..Options::default() });
        clock::within(timeout, move || matches!(prove(&problem, &options), Outcome::Yes(_)))
            == Some(true)
    });
    let text = match (json, all) {
        (true, _) => serde_json::to_string(&report).map_err(Failure::new)? + "\n",
        (false, true) => format!("{report:#}"),
        (false, false) => report.to_string(),
    };
    terminal::write(text.as_bytes())?;
    Ok(ExitCode::from(match report.both_hold() {
        Some(true) => 0,
        Some(false) => 1,
        None => 3,
    }))
}
