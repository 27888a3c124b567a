//! The command line, which docs/command-line.md describes. Each command is one file.

mod analyse;
mod archive;
mod batch;
mod category;
mod clock;
mod completions;
mod convert;
mod digest;
mod eval;
mod explain;
mod folders;
mod input;
mod output;
mod prove;
mod report;
mod terminal;
mod workers;

use clap::{Parser, Subcommand};
use std::process::ExitCode;
use terminal::Fallible;

/// Proves or disproves the termination of a rewrite system, with a certificate for idts-kernel.
#[derive(Parser)]
#[command(name = "idts-search", version, after_help = include_str!("examples.txt"))]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    prove: prove::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Verify a certificate, and print its proof as a person would write it
    Explain(explain::Arguments),
    /// Write a rule set in another format, unless its meaning would change
    Convert(convert::Arguments),
    /// Print the statement digest that `idts-kernel verify --expect` takes
    Digest(digest::Arguments),
    /// Bring a folder of rule sets and certificates up to date, or check it
    Archive(archive::Arguments),
    /// Print a shell's completions for idts-search or idts-kernel
    Completions(completions::Arguments),
    /// Normalise a term under a rule set (not certified)
    Eval(eval::Arguments),
    /// Examine confluence and the completeness of definitions (not certified)
    #[command(alias = "analyze")]
    Analyse(analyse::Arguments),
}

/// Runs `idts-search` on the arguments of this process. It is no part of the library's interface.
pub fn run_command_line() -> ExitCode {
    dispatch(CommandLine::parse()).unwrap_or_else(|failure| failure.report())
}

fn dispatch(line: CommandLine) -> Fallible<ExitCode> {
    match line.command {
        None if line.prove.name => terminal::print("idts").map(|()| ExitCode::SUCCESS),
        None if batch::is_batch(&line.prove.files) => batch::run(&line.prove),
        None => Ok(prove::run(line.prove)),
        Some(Command::Archive(arguments)) => archive::run(&arguments),
        Some(Command::Completions(arguments)) => completions::run(&arguments),
        Some(Command::Explain(arguments)) => explain::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Digest(arguments)) => digest::run(&arguments),
        Some(Command::Eval(arguments)) => eval::run(&arguments),
        Some(Command::Analyse(arguments)) => analyse::run(&arguments),
    }
}
