//! `idts-search explain`: the proof in a certificate, for people.

use super::terminal::{self, Fallible, shown};
use super::{input, output};
use crate::explain::explain;
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  idts-search explain cert.bin
  idts-search explain cert.bin --html -o proof.html
  idts-search explain cert.bin --dot | dot -Tpdf > calls.pdf

Exit status: 0, or 1 if the kernel does not accept the certificate, or 2 for an unreadable file.")]
pub struct Arguments {
    /// The certificate, or - for standard input
    cert: PathBuf,
    /// Write one self-contained page, with folding derivations and the call graph
    #[arg(long, conflicts_with = "dot")]
    html: bool,
    /// Write the call graph in Graphviz's language
    #[arg(long)]
    dot: bool,
    /// Where to write it
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

pub fn run(Arguments { cert, html, dot, output }: &Arguments) -> Fallible<ExitCode> {
    output::check(output, cert)?;
    output::spare_rule_sets(output)?;
    let text = match explain(&input::read(cert)?) {
        Ok(explanation) if *html => explanation.html(),
        Ok(explanation) if *dot => explanation.dot(),
        Ok(explanation) => explanation.to_string(),
        Err(why) => {
            let cert = shown(cert);
            terminal::remark(format_args!("error: the kernel does not accept {cert}: {why}"));
            return Ok(ExitCode::FAILURE);
        }
    };
    output::write(output, text.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}
