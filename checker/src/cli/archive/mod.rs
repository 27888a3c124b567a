//! `idts-search archive`: keeps each rule set of a folder beside its certificate.

mod entry;
mod manifest;

use super::prove::Effort;
use super::report::{Answer, Report};
use super::terminal::{self, Failure, Fallible, shown};
use super::{folders, input, output, workers};
use crate::diagnostic::printable;
use entry::{Entry, Fault, Inspection};
use idts_kernel::Scope;
use manifest::Line;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  idts-search archive certs/            prove what has changed, and write certs/SHA256SUMS
  idts-search archive certs/ --check    write nothing, and fail unless all is in order

Exit status: 0 if the archive is in order, 1 if it is not, 2 for an unreadable rule set or usage.")]
pub struct Arguments {
    /// The folder of rule sets
    folder: PathBuf,
    /// Write nothing: report what is missing, damaged, stale, orphaned or not in the manifest
    #[arg(long, conflicts_with_all = ["force", "prune"])]
    check: bool,
    /// Search again even where the certificate is good
    #[arg(long)]
    force: bool,
    /// Delete the certificates that belong to no rule set
    #[arg(long)]
    prune: bool,
    #[command(flatten)]
    effort: Effort,
}

/// What became of one file.
enum Fate {
    Kept([Line; 2]),
    Proved([Line; 2], Report),
    Removed,
    Faulty(Fault),
    Unread(Failure),
}

#[derive(Default)]
struct Tally {
    lines: Vec<Line>,
    kept: usize,
    proved: usize,
    faults: usize,
    has_unread: bool,
}

pub fn run(arguments: &Arguments) -> Fallible<ExitCode> {
    let folder = &arguments.folder;
    let (entries, orphans) = survey(folder)?;
    let old = entry::read_file(&folder.join(manifest::NAME)).ok();
    let listed = manifest::lines(old.as_deref().unwrap_or_default());
    let mut tally = Tally::default();
    let work = |entry: &Entry| (folder.join(&entry.source), tend(entry, arguments, &listed));
    workers::in_parallel(&entries, arguments.effort, work, |(source, fate)| {
        tally.record(&source, fate.unwrap_or_else(Fate::Unread)).map(|()| true)
    })?;
    for orphan in orphans.iter().map(|orphan| folder.join(orphan)) {
        tally.record(&orphan, tend_orphan(&orphan, arguments))?;
    }
    finish_manifest(arguments, old.as_deref(), &mut tally)?;
    let Tally { kept, proved, faults, has_unread, .. } = tally;
    terminal::print(format_args!("{kept} up to date, {proved} proved, {faults} at fault"))?;
    Ok(ExitCode::from(if has_unread { Failure::STATUS } else { u8::from(faults > 0) }))
}

/// The rule sets of the folder, and the certificates that belong to none.
fn survey(folder: &Path) -> Fallible<(Vec<Entry>, Vec<PathBuf>)> {
    if !folder.is_dir() {
        return Err(Failure::at(folder, "an archive is a folder, and this is not one"));
    }
    let files = folders::files_under(folder)?.into_iter();
    let (sources, mut orphans): (Vec<_>, Vec<_>) =
        files.partition(|it| input::is_named_as_source(it));
    if sources.is_empty() {
        return Err(input::no_sources(folder));
    }
    let certificates = folders::certificate_names(&sources)?;
    let owned: BTreeSet<_> = certificates.iter().collect();
    orphans.retain(|file| folders::is_named_as_certificate(file) && !owned.contains(file));
    let pairs = sources.into_iter().zip(certificates);
    Ok((pairs.map(|(source, certificate)| Entry { source, certificate }).collect(), orphans))
}

fn tend(entry: &Entry, arguments: &Arguments, listed: &BTreeSet<&[u8]>) -> Fallible<Fate> {
    let Arguments { folder, check, force, effort, .. } = arguments;
    let scope = if effort.schema_only { Scope::SchemaOnly } else { Scope::Everything };
    let Inspection { source_line, has_pins, certificate_line } = entry.inspect(folder, scope)?;
    let is_listed = |line: &Line| listed.contains(&line[..]);
    match certificate_line {
        Err(fault) if *check => return Ok(Fate::Faulty(fault)),
        Ok(line) if *check && !(is_listed(&source_line) && is_listed(&line)) => {
            let cause = format!("{} lacks its hash or that of its certificate", manifest::NAME);
            return Ok(Fate::Faulty(Fault::new("unlisted", cause)));
        }
        Ok(line) if !force && (!has_pins || is_listed(&source_line)) => {
            return Ok(Fate::Kept([source_line, line]));
        }
        _ => {}
    }
    let [source, certificate] = [&entry.source, &entry.certificate].map(|path| folder.join(path));
    let report = workers::search(&source, Some(&certificate), *effort, None);
    if !matches!(report.answer, Answer::Yes | Answer::No) {
        let cause = format!("{}: {}", report.answer, report.remark());
        return Ok(Fate::Faulty(Fault::new("unproved", cause)));
    }
    // The manifest vouches for the files as they now are, so they are read again.
    let Inspection { source_line, certificate_line, .. } = entry.inspect(folder, scope)?;
    Ok(certificate_line.map_or_else(Fate::Faulty, |line| Fate::Proved([source_line, line], report)))
}

fn tend_orphan(path: &Path, arguments: &Arguments) -> Fate {
    if !entry::read_file(path).is_ok_and(|bytes| input::is_certificate(&bytes)) {
        return Fate::Faulty(Fault::new("orphaned", "it is no certificate, but is named as one"));
    }
    if !arguments.prune {
        return Fate::Faulty(Fault::new("orphaned", "it has no rule set; --prune deletes it"));
    }
    match fs::remove_file(path) {
        Ok(()) => Fate::Removed,
        Err(error) => {
            Fate::Faulty(Fault::new("orphaned", format!("it cannot be deleted: {error}")))
        }
    }
}

/// Writes the manifest if it has changed, or checks that it lists nothing more than it should.
fn finish_manifest(arguments: &Arguments, old: Option<&[u8]>, tally: &mut Tally) -> Fallible {
    let (path, new) = (arguments.folder.join(manifest::NAME), tally.lines.concat());
    if !arguments.check {
        return if old == Some(&new) { Ok(()) } else { output::write(&path, &new) };
    }
    let fault = match old {
        None => Fault::new("missing", "the archive has no manifest"),
        Some(old) if tally.faults == 0 && manifest::lines(old) != manifest::lines(&new) => {
            Fault::new("stale", "it has lines that stand for no rule set or certificate")
        }
        Some(_) => return Ok(()),
    };
    tally.record(&path, Fate::Faulty(fault))
}

impl Tally {
    /// Counts a file, and prints a line unless it was in order.
    fn record(&mut self, path: &Path, fate: Fate) -> Fallible {
        let (word, remark) = match fate {
            Fate::Kept(lines) => {
                self.kept += 1;
                self.lines.extend(lines);
                return Ok(());
            }
            Fate::Proved(lines, report) => {
                self.proved += 1;
                self.lines.extend(lines);
                ("proved", format!("{}: {}", report.answer, report.remark()))
            }
            Fate::Removed => ("removed", "it had no rule set".into()),
            Fate::Faulty(Fault { word, cause }) => {
                self.faults += 1;
                (word, cause)
            }
            Fate::Unread(failure) => {
                self.faults += 1;
                self.has_unread = true;
                ("unread", Report::failed(&failure).remark())
            }
        };
        terminal::print(format_args!("{word:8}  {}  ({})", shown(path), printable(&remark)))
    }
}
