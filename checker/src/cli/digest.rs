//! `idts-search digest`: what `idts-kernel verify --expect` takes.

use super::input;
use super::terminal::{self, Failure, Fallible};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Example:
  idts-kernel verify cert.bin --expect \"$(idts-search digest rules.idts)\"")]
pub struct Arguments {
    /// The rule set, or - for standard input
    file: PathBuf,
    /// The claim that will be verified. A file that such a certificate cannot cover is refused
    #[arg(long, default_value = "terminating")]
    claim: Claim,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Claim {
    Terminating,
    NonTerminating,
}

pub fn run(Arguments { file, claim }: &Arguments) -> Fallible<ExitCode> {
    let problem = input::read_problem(file)?;
    let digest = match claim {
        Claim::Terminating => problem.digest(),
        Claim::NonTerminating => problem.digest_if(|caveat| caveat.no_carries_over),
    };
    terminal::print(digest.map_err(|why| Failure::at(file, why))?)?;
    Ok(ExitCode::SUCCESS)
}
