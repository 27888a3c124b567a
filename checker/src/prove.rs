//! From a problem to an answer that the kernel has accepted.

use crate::diagnostic::{Diagnostic, printable};
use crate::problem::{Caveat, Problem};
use crate::search::{self, Deadline, Wanted};
use crate::stack::with_deep_stack;
use idts_kernel::certificate::Certificate;
use idts_kernel::{Family, Scope, Verdict};
use std::fmt;
use std::time::Duration;

/// How to search. The default uses every technique, with no time limit.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Use the repaired General Schema and nothing else.
    pub schema_only: bool,
    /// Look for no loop, so that the answer is never `No`.
    pub termination_only: bool,
    /// Give up after about this long. It never changes which certificate is found.
    pub timeout: Option<Duration>,
}

/// The answer to a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The rules terminate.
    Yes(Certified),
    /// The rules do not terminate.
    No(Certified),
    /// No proof was found either way.
    Maybe(Unproved),
}

/// A certificate that the kernel has accepted.
#[derive(Clone, Debug)]
pub struct Certified {
    bytes: Vec<u8>,
    verdict: Verdict,
}

/// Why there is no proof. `Display` shows what is at fault, underlined in the source.
#[derive(Clone, Debug)]
pub struct Unproved {
    timed_out: bool,
    reason: String,
    text: String,
}

/// Searches for a proof of termination or of non-termination, and has the kernel replay it.
pub fn prove(problem: &Problem, options: &Options) -> Outcome {
    let deadline = Deadline::after(options.timeout);
    let pins: Vec<_> = problem.pins.iter().map(|(pin, _)| pin.clone()).collect();
    let wanted = Wanted {
        termination: problem.caveats.iter().all(|caveat| caveat.yes_carries_over),
        non_termination: !options.termination_only
            && problem.caveats.iter().all(|caveat| caveat.no_carries_over),
        schema_only: options.schema_only,
        pins: &pins,
    };
    let searched = with_deep_stack(|| {
        search::search(&problem.system, wanted, deadline).map_err(|attempt| {
            let blame = || search::blame(problem, wanted, attempt.as_deref(), deadline);
            let faults = if wanted.termination { blame() } else { Vec::new() };
            Unproved::new(problem, faults, deadline.passed())
        })
    });
    match searched {
        Ok(certificate) => certify(certificate, options),
        Err(unproved) => Outcome::Maybe(unproved),
    }
}

fn certify(certificate: Certificate, options: &Options) -> Outcome {
    let bytes = certificate.to_bytes();
    drop(certificate);
    let scope = if options.schema_only { Scope::SchemaOnly } else { Scope::Everything };
    match idts_kernel::verify(&bytes, scope) {
        Ok(verdict) if verdict.terminating => Outcome::Yes(Certified { bytes, verdict }),
        Ok(verdict) => Outcome::No(Certified { bytes, verdict }),
        Err(why) => {
            let reason = format!("the kernel rejected the proof that was found: {why}");
            Outcome::Maybe(Unproved { timed_out: false, text: reason.clone(), reason })
        }
    }
}

impl Certified {
    /// The certificate, as `idts-kernel verify` reads it.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The statement digest, as `idts-kernel verify --expect` takes it.
    pub fn digest(&self) -> &str {
        &self.verdict.digest
    }

    /// The families of inference rules that the proof relies on.
    pub fn families(&self) -> &[Family] {
        &self.verdict.families
    }
}

impl Unproved {
    fn new(problem: &Problem, faults: Vec<Diagnostic>, timed_out: bool) -> Unproved {
        let (mild, fatal): (Vec<_>, Vec<_>) =
            problem.caveats.iter().partition(|c| c.yes_carries_over);
        let notes = fatal.into_iter().chain(mild).map(unsupported).chain(faults);
        let notes: Vec<Diagnostic> = notes.take(crate::diagnostic::MAX_ERRORS).collect();
        let mut parts: Vec<_> =
            notes.iter().map(|note| note.render(&problem.source, false)).collect();
        let reason = match notes.first() {
            Some(note) if !timed_out => printable(&note.message),
            _ => {
                let reason = if timed_out { "timeout" } else { "no proof was found" };
                parts.insert(0, reason.into());
                reason.into()
            }
        };
        Unproved { timed_out, reason, text: parts.join("\n\n") }
    }

    /// Whether the time limit cut the search off.
    pub fn timed_out(&self) -> bool {
        self.timed_out
    }

    /// The first reason, on one line.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

fn unsupported(caveat: &Caveat) -> Diagnostic {
    let label = match (caveat.yes_carries_over, caveat.no_carries_over) {
        (true, _) => "only termination without it can be proved",
        (_, true) => "only non-termination without it can be proved",
        _ => "no answer without it would hold for this file",
    };
    Diagnostic::note(format!("not supported: {}", caveat.feature), caveat.span.clone()).label(label)
}

impl fmt::Display for Unproved {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
