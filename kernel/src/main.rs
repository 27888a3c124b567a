//! The command line of the kernel.

use clap::{Args, Parser};
use idts_kernel::certificate::{Certificate, Proof};
use idts_kernel::{Rejection, Scope, limits};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::{fs, process::ExitCode};

/// Replays termination certificates, with no search.
#[derive(Parser)]
#[command(version, after_help = include_str!("examples.txt"))]
enum Command {
    /// Check certificates
    Verify(Demands),
    /// Print the statement that a certificate is about, without checking the proof
    Show { cert: PathBuf },
}

#[derive(Args)]
struct Demands {
    /// A certificate, or a folder for all the .bin files under it
    #[arg(required = true)]
    cert: Vec<PathBuf>,
    /// Accept the repaired General Schema and nothing else
    #[arg(long)]
    schema_only: bool,
    /// Demand this statement digest, and termination unless --claim says otherwise
    #[arg(long, value_name = "DIGEST")]
    expect: Option<String>,
    /// Demand this claim
    #[arg(long, value_parser = CLAIMS)]
    claim: Option<String>,
}

const CLAIMS: [&str; 2] = ["non-terminating", "terminating"];

/// Ordered so that the worst of several is the exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Accepted,
    Refused,
    Unreadable,
}

fn main() -> ExitCode {
    let status = match Command::parse() {
        Command::Show { cert } => report(&cert, show, |text| text),
        Command::Verify(demands) => match &demands.cert[..] {
            [path] if !path.is_dir() => report(path, |bytes| verify(bytes, &demands), |text| text),
            _ => verify_all(&demands),
        },
    };
    ExitCode::from(status as u8)
}

/// The text to print, for acceptance or for refusal.
type Outcome = Result<String, String>;

fn refused(why: Rejection) -> String {
    format!("{}\n{why}", if why.condition == "unsupported" { "UNSUPPORTED" } else { "REJECTED" })
}

fn show(bytes: &[u8]) -> Outcome {
    let Certificate { statement, proof } = Certificate::from_bytes(bytes).map_err(refused)?;
    let shown = idts_kernel::describe(&statement).map_err(refused)?;
    let claim = CLAIMS[usize::from(!matches!(proof, Proof::Loop(_)))];
    Ok(format!("# unchecked claim: {claim}\n# digest: {}\n{}", shown.digest, shown.text.trim_end()))
}

fn verify(bytes: &[u8], demands: &Demands) -> Outcome {
    let scope = if demands.schema_only { Scope::SchemaOnly } else { Scope::Everything };
    let verdict = idts_kernel::verify(bytes, scope).map_err(refused)?;
    let (claim, digest) = (CLAIMS[usize::from(verdict.terminating)], verdict.digest);
    if demands.expect.as_ref().is_some_and(|expected| !expected.eq_ignore_ascii_case(&digest)) {
        return Err(format!("REJECTED\ncondition expect-digest fails: the digest is {digest}"));
    }
    let wanted = demands.claim.as_deref().or(demands.expect.as_ref().map(|_| "terminating"));
    if wanted.is_some_and(|wanted| wanted != claim) {
        return Err(format!("REJECTED\ncondition expect-claim fails: the claim is {claim}"));
    }
    let families: Vec<String> =
        verdict.families.iter().map(|family| format!("{family:?}")).collect();
    Ok(format!("CERTIFIED {claim}\ndigest: {digest}\nfamilies: {}", families.join(", ")))
}

fn verify_all(demands: &Demands) -> Status {
    let mut statuses = Vec::new();
    for path in &demands.cert {
        match certificates(path) {
            Ok(files) if files.is_empty() => statuses.push(complain(path, "no .bin file here")),
            Ok(files) => statuses.extend(files.iter().map(|file| {
                let one_line = |text: String| format!("{}\t{file:?}", text.replace('\n', "\t"));
                report(file, |bytes| verify(bytes, demands), one_line)
            })),
            Err(error) => statuses.push(complain(path, error)),
        }
    }
    let [accepted, refused, unreadable] = [Status::Accepted, Status::Refused, Status::Unreadable]
        .map(|wanted| statuses.iter().filter(|&&status| status == wanted).count());
    let totals = print(&format!("{accepted} certified, {refused} not, {unreadable} unreadable"));
    statuses.into_iter().fold(totals, Status::max)
}

/// Links to folders are not followed below the top, so that the walk ends.
fn certificates(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        let path = entry?.path();
        if path.symlink_metadata()?.is_dir() {
            files.extend(certificates(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "bin") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

fn report(
    path: &Path,
    judge: impl Fn(&[u8]) -> Outcome,
    lay_out: impl Fn(String) -> String,
) -> Status {
    // One byte more than the limit is enough for the decoder to refuse the file.
    let (enough, mut bytes) = (limits::FILE_BYTES as u64 + 1, Vec::new());
    let read = fs::File::open(path).and_then(|file| file.take(enough).read_to_end(&mut bytes));
    match read.map(|_| judge(&bytes)) {
        Ok(Ok(text)) => print(&lay_out(text)),
        Ok(Err(text)) => print(&lay_out(text)).max(Status::Refused),
        Err(error) => complain(path, error),
    }
}

/// A reader that has gone away changes no verdict, but output that was lost must be noticed.
fn print(line: &str) -> Status {
    let lost =
        writeln!(io::stdout(), "{line}").err().filter(|e| e.kind() != io::ErrorKind::BrokenPipe);
    lost.map_or(Status::Accepted, |error| complain(Path::new("standard output"), error))
}

fn complain(path: &Path, error: impl std::fmt::Display) -> Status {
    _ = writeln!(io::stderr(), "error: {path:?}: {error}");
    Status::Unreadable
}
