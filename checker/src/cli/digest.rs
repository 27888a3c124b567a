//! `idts-search digest`: what `idts-kernel verify --expect` takes.

use super::input;
use super::terminal::{self, Failure, Fallible};
use crate::diagnostic::printable;
use crate::problem::Problem;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Example:
  idts-kernel verify cert.bin --expect \"$(idts-search digest rules.idts)\"")]
pub struct Arguments {
    /// The rule set, or - for standard input
    file: PathBuf,
}

pub fn run(Arguments { file }: &Arguments) -> Fallible<ExitCode> {
    let problem = input::read_problem(file)?;
    terminal::print(digest(&problem, file)?)?;
    for caveat in &problem.caveats {
        let feature = printable(&caveat.feature);
        terminal::remark(format_args!("warning: the statement leaves out {feature}"));
    }
    Ok(ExitCode::SUCCESS)
}

pub fn digest(problem: &Problem, file: &Path) -> Fallible<String> {
    problem.digest().map_err(|rejection| Failure::at(file, rejection))
}
