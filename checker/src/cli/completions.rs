//! `idts-search completions`: a shell's completions, for either program.

use super::CommandLine;
use super::terminal::{self, Fallible};
use clap::{Command, CommandFactory, ValueEnum, ValueHint, arg};
use clap_complete::Shell;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(idts-search completions bash)
  idts-search completions fish idts-kernel > ~/.config/fish/completions/idts-kernel.fish")]
pub struct Arguments {
    /// The shell to write them for
    shell: Shell,
    /// The program to complete
    #[arg(default_value = "idts-search")]
    program: Program,
}

#[derive(Clone, Copy, ValueEnum)]
enum Program {
    IdtsSearch,
    IdtsKernel,
}

pub fn run(&Arguments { shell, program }: &Arguments) -> Fallible<ExitCode> {
    let mut command = match program {
        Program::IdtsSearch => CommandLine::command(),
        Program::IdtsKernel => kernel_command(),
    };
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    // For bash, clap_complete 4.6 spells a program's hyphen in two ways, and no subcommand matches.
    let script = String::from_utf8_lossy(&script).replace("idts__subcmd__", "idts__");
    terminal::write(script.as_bytes()).map(|_| ExitCode::SUCCESS)
}

/// The kernel's flags are restated here, so that what is trusted needs no code for shells.
fn kernel_command() -> Command {
    let verify = Command::new("verify").about("Check certificates").args([
        arg!(<CERT>...).value_hint(ValueHint::AnyPath),
        arg!(--"schema-only" "Accept the repaired General Schema and nothing else"),
        arg!(--expect <DIGEST> "Demand this statement digest"),
        arg!(--claim <CLAIM> "Demand this claim").value_parser(["non-terminating", "terminating"]),
    ]);
    let show = Command::new("show").about("Print the statement that a certificate is about");
    let show = show.arg(arg!(<CERT>).value_hint(ValueHint::FilePath));
    Command::new("idts-kernel").version(env!("CARGO_PKG_VERSION")).subcommands([verify, show])
}
