//! Each reader against the statement that the kernel prints for it.

mod ari;
mod elaborate;
mod encodings;
mod limits;
mod sections;
mod xtc;

use crate::problem::Problem;

fn problem(text: &str) -> Problem {
    Problem::parse("test", text.as_bytes()).unwrap()
}

fn description(problem: &Problem) -> idts_kernel::Description {
    idts_kernel::describe(&problem.system.to_statement()).unwrap()
}

fn digest(text: &str) -> String {
    description(&problem(text)).digest
}

/// The kernel's lines that start with `keyword`, without it.
fn lines(text: &str, keyword: &str) -> Vec<String> {
    let statement = description(&problem(text)).text;
    statement.lines().filter_map(|line| Some(line.strip_prefix(keyword)?.trim().into())).collect()
}

/// Which answers carry over from the system to the file, and the features that say so.
fn caveats(text: &str) -> (&'static str, String) {
    let caveats = problem(text).caveats;
    let yes = caveats.iter().all(|caveat| caveat.yes_carries_over);
    let answers = match (yes, caveats.iter().all(|caveat| caveat.no_carries_over)) {
        (true, true) => "both",
        (true, false) => "YES",
        (false, true) => "NO",
        (false, false) => "neither",
    };
    (answers, caveats.into_iter().map(|caveat| caveat.feature).collect::<Vec<_>>().join("; "))
}

/// Checks that the first error has `cause` in it, and stands where `marked` has a `§`.
#[track_caller]
fn assert_refused(marked: &str, cause: &str) {
    let error = Problem::parse("test", marked.replace('§', "").as_bytes()).map(drop).unwrap_err();
    let place = crate::diagnostic::line_and_column(marked, marked.find('§').unwrap());
    assert!(error.message().contains(cause), "{error}");
    assert_eq!(error.position(), place, "{error}");
}
