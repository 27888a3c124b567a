//! Many problems at once. Each search is a process of its own, so that no timeout, crash or lack
//! of memory reaches the others.

use super::clock;
use super::prove::Effort;
use super::report::Report;
use super::terminal::{Failure, Fallible};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// A search stops itself. This is how long after its timeout it is killed if it has not.
const TIME_TO_EXIT: Duration = Duration::from_millis(950);

/// Does the work for each item in parallel, and hands over the results in the order of the items,
/// for as long as `take` returns true. Meanwhile a terminal shows a progress bar.
pub fn in_parallel<Item: Sync, Done: Send>(
    items: &[Item],
    effort: Effort,
    work: impl Fn(&Item) -> Done + Sync,
    mut take: impl FnMut(Done) -> Fallible<bool>,
) -> Fallible {
    let jobs = effort.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(items.len()).max(1)).build();
    let (sender, receiver) = mpsc::channel();
    let bar = progress_bar(items.len());
    let outcome = pool.map_err(Failure::new)?.in_place_scope(|scope| {
        scope.spawn(|_| {
            let numbered = items.iter().enumerate().par_bridge();
            numbered.try_for_each_with(sender, |to, (at, item)| to.send((at, work(item))).ok());
        });
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (number, done) in receiver {
            bar.inc(1);
            early.insert(number, done);
            while let Some(done) = early.remove(&next) {
                next += 1;
                if !bar.suspend(|| take(done))? {
                    return Ok(());
                }
            }
        }
        Ok(())
    });
    bar.finish_and_clear();
    outcome
}

fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {elapsed}");
    let bar = ProgressBar::new(length as u64).with_style(style.expect("the template is fixed"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(500));
    }
    bar
}

/// Runs `idts-search` on one file.
pub fn search(
    file: &Path,
    output: Option<&Path>,
    effort: Effort,
    category: Option<&str>,
) -> Report {
    let start = Instant::now();
    let timeout = format!("--timeout={}", effort.timeout.as_secs_f64());
    let mut arguments: Vec<OsString> = vec!["--json".into(), timeout.into()];
    arguments.extend(effort.schema_only.then(|| "--schema-only".into()));
    arguments.extend(category.map(|category| format!("--category={category}").into()));
    arguments
        .extend(output.map(|path| OsString::from_iter(["--output=".as_ref(), path.as_os_str()])));
    arguments.extend(["--".into(), file.into()]);
    let report = match run(&arguments, effort.timeout.saturating_add(TIME_TO_EXIT)) {
        Ok(Some((status, text))) => read_report(status, &text),
        Ok(None) => Report::timed_out(),
        Err(error) => Report::failed(&Failure::new(format!("no search could start: {error}"))),
    };
    report.about(file, start.elapsed())
}

/// How this program ends on the arguments, and all that it prints, unless it takes too long.
fn run(arguments: &[OsString], limit: Duration) -> io::Result<Option<(ExitStatus, String)>> {
    let (mut reader, writer) = io::pipe()?;
    let mut child = Command::new(std::env::current_exe()?)
        .args(arguments)
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let printed = clock::within(limit, move || {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).map(|_| String::from_utf8_lossy(&bytes).into_owned())
    });
    if printed.is_none() {
        child.kill()?;
    }
    let status = child.wait()?;
    Ok(printed.transpose()?.map(|text| (status, text)))
}

fn read_report(status: ExitStatus, text: &str) -> Report {
    text.lines().find_map(|line| serde_json::from_str(line).ok()).unwrap_or_else(|| {
        let words: Vec<_> = text.lines().filter(|line| !line.is_empty()).take(2).collect();
        let message = format!("the search failed with {status} {}", words.join(" "));
        Report::failed(&Failure::new(message.trim_end()))
    })
}
