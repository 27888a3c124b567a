//! `idts-search convert`: the same rule set in another format.

use super::terminal::{Failure, Fallible};
use super::{input, output};
use crate::convert::Format;
use clap::ValueEnum;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  idts-search convert problem.xml
  idts-search convert problem.xml --to ari
  idts-search convert problem.trs -o problem.xml")]
pub struct Arguments {
    /// The rule set, or - for standard input
    file: PathBuf,
    /// The format to write [default: the one that the output's name ends in, or else idts]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Target>,
    /// Where to write it
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    Idts,
    Ari,
    #[value(alias = "xml")]
    Xtc,
}

pub fn run(Arguments { file, to, output }: &Arguments) -> Fallible<ExitCode> {
    output::check(output, file)?;
    let format = match to.map_or_else(|| named_by(output), Ok)? {
        Target::Idts => Format::Idts,
        Target::Ari => Format::Ari,
        Target::Xtc => Format::Xtc,
    };
    let text = input::read_problem(file)?.convert(format).map_err(Failure::new)?;
    output::write(output, text.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn named_by(output: &Path) -> Fallible<Target> {
    match Target::from_str(&output.extension().unwrap_or_default().to_string_lossy(), true) {
        Ok(target) => Ok(target),
        Err(_) if input::is_named_as_source(output) => {
            Err(Failure::at(output, "this format is read but not written: choose one with --to"))
        }
        Err(_) => Ok(Target::Idts),
    }
}
