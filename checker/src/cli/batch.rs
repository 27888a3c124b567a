//! `idts-search FILE... FOLDER...`: a line for each problem, and then totals.

use super::prove::Arguments;
use super::report::{Answer, Report};
use super::terminal::{self, Failure, Fallible};
use super::{folders, input, output, workers};
use crate::diagnostic::printable;
use rustc_hash::FxHashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

struct Task {
    /// As the user would write it.
    file: PathBuf,
    /// Its path from the innermost folder that holds all the arguments, if its own folder exists.
    place: Option<PathBuf>,
    certificate: Option<PathBuf>,
}

pub fn is_batch(files: &[PathBuf]) -> bool {
    files.len() > 1 || files.iter().any(|file| !input::is_standard(file) && file.is_dir())
}

pub fn run(arguments: &Arguments) -> Fallible<ExitCode> {
    let start = Instant::now();
    let mut problems = problems(&arguments.files)?;
    if let Some(folder) = &arguments.output {
        name_certificates(folder, &mut problems)?;
    }
    let mut reports = Vec::new();
    let work = |task: &Task| solve(task, arguments);
    workers::in_parallel(&problems, arguments.effort, work, |report| {
        let line = if arguments.json { report.json() } else { line(&report) };
        reports.push(report);
        // With no reader and no certificates to write, the rest would be work for nobody.
        Ok(terminal::write(format!("{line}\n").as_bytes())? || arguments.output.is_some())
    })?;
    let totals = totals(&reports, start.elapsed());
    if arguments.json {
        terminal::remark(totals);
    } else {
        terminal::print(totals)?;
    }
    Ok(reports.iter().map(|report| report.answer).max().unwrap_or_default().status())
}

/// Each problem once.
fn problems(arguments: &[PathBuf]) -> Fallible<Vec<Task>> {
    let (mut problems, mut common) = (Vec::new(), None::<PathBuf>);
    for argument in arguments {
        if input::is_standard(argument) {
            return Err(Failure::new("standard input cannot be part of a batch"));
        }
        let folder = if argument.is_dir() { argument } else { output::folder_of(argument) };
        let name = argument.file_name().unwrap_or_default();
        let Ok(folder) = folder.canonicalize() else {
            // The search will say what is wrong with it, and the others go on.
            problems.push((argument.clone(), None));
            continue;
        };
        if argument.is_dir() {
            let sources = sources_under(argument)?.into_iter();
            problems
                .extend(sources.map(|source| (argument.join(&source), Some(folder.join(&source)))));
        } else {
            problems.push((argument.clone(), Some(folder.join(name))));
        }
        let so_far = common.as_deref().unwrap_or(&folder);
        common = so_far.ancestors().find(|it| folder.starts_with(it)).map(Path::to_owned);
    }
    let mut seen = FxHashSet::default();
    problems.retain(|(_, place)| place.is_none() || seen.insert(place.clone()));
    let shared = common.map_or(1, |common| common.components().count());
    let shorten = |place: PathBuf| place.components().skip(shared).collect();
    Ok(problems
        .into_iter()
        .map(|(file, place)| Task { file, place: place.map(shorten), certificate: None })
        .collect())
}

fn sources_under(folder: &Path) -> Fallible<Vec<PathBuf>> {
    let mut files = folders::files_under(folder)?;
    files.retain(|file| input::is_named_as_source(file));
    if files.is_empty() { Err(input::no_sources(folder)) } else { Ok(files) }
}

fn name_certificates(folder: &Path, tasks: &mut [Task]) -> Fallible {
    if output::is_standard(folder) || (folder.exists() && !folder.is_dir()) {
        return Err(Failure::at(folder, "the output of a batch is a folder, and this is not one"));
    }
    let places: Vec<_> = tasks.iter().filter_map(|task| task.place.clone()).collect();
    let names = folders::certificate_names(&places)?;
    for (task, name) in tasks.iter_mut().filter(|task| task.place.is_some()).zip(names) {
        task.certificate = Some(folder.join(name));
    }
    fs::create_dir_all(folder).map_err(|error| Failure::at(folder, error))
}

fn solve(Task { file, certificate, .. }: &Task, arguments: &Arguments) -> Report {
    let certificate = certificate.as_deref();
    if let Some(folder) = certificate.map(output::folder_of)
        && let Err(error) = fs::create_dir_all(folder)
    {
        return Report::failed(&Failure::at(folder, error)).about(file, Duration::ZERO);
    }
    workers::search(file, certificate, arguments.effort, arguments.category.as_deref())
}

fn line(report: &Report) -> String {
    let Report { answer, seconds, file, .. } = report;
    format!("{answer:5} {seconds:7.3} s  {}  ({})", printable(file), report.remark())
}

fn totals(reports: &[Report], time: Duration) -> String {
    let [yes, no, maybe, errors] = [Answer::Yes, Answer::No, Answer::Maybe, Answer::Error]
        .map(|answer| reports.iter().filter(|report| report.answer == answer).count());
    let late = reports.iter().filter(|report| report.timed_out).count();
    format!(
        "total {}: {yes} YES, {no} NO, {maybe} MAYBE ({late} timed out), {errors} ERROR in {:.2} s",
        reports.len(),
        time.as_secs_f64(),
    )
}
