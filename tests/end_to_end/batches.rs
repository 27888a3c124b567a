//! Many problems in one call.

use crate::program::{BEYOND, Folder, LOOP, MALFORMED, PLUS, UNSUPPORTED};
use idts_kernel::{Scope, verify};
use serde_json::Value;

fn folder() -> Folder {
    Folder::with(&[
        ("in/plus.idts", PLUS),
        ("in/more/beyond.trs", BEYOND),
        ("in/notes.txt", "not a problem"),
        ("ac.ari", UNSUPPORTED),
        ("bad.trs", MALFORMED),
        ("loop.trs", LOOP),
    ])
}

/// The output with one space between words, and no times.
fn timeless(stdout: &str) -> Vec<String> {
    let words = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        let is_time = |word: &str| word == "s" || word.contains('.') && word.parse::<f64>().is_ok();
        words.into_iter().filter(|word| !is_time(word)).collect::<Vec<_>>().join(" ")
    };
    stdout.lines().map(words).collect()
}

#[test]
fn each_problem_has_a_line_in_order_and_totals_follow() {
    let run = folder().run("bad.trs in ac.ari in/plus.idts absent/a.ari --jobs 3");
    assert_eq!((run.status, &*run.stderr), (2, ""));
    insta::assert_snapshot!(timeless(&run.stdout).join("\n"));
}

#[test]
fn the_worst_answer_is_the_exit_status() {
    let folder = folder();
    folder.expect("in", 0);
    folder.expect("in loop.trs", 1);
    folder.expect("in loop.trs ac.ari", 3);
    folder.expect("in loop.trs ac.ari bad.trs", 2);
}

#[test]
fn options_reach_every_problem() {
    let folder = folder();
    folder.expect("in --timeout inf", 0);
    assert!(folder.expect("in --schema-only", 3).contains("1 YES, 0 NO, 1 MAYBE"));
    assert!(folder.expect("in --category Derivational_Complexity", 3).contains("2 MAYBE"));
}

#[test]
fn json_gives_a_line_a_problem_and_nothing_else() {
    let run = folder().run("in ac.ari bad.trs --json");
    let answer = |line| serde_json::from_str::<Value>(line).unwrap()["answer"].clone();
    let answers: Vec<_> = run.stdout.lines().map(answer).collect();
    assert_eq!(answers, ["YES", "YES", "MAYBE", "ERROR"]);
    assert!(run.stderr.starts_with("total 4: 2 YES"), "{}", run.stderr);
}

#[test]
fn certificates_mirror_the_folders_and_never_collide() {
    let files = [("a/p.idts", PLUS), ("a/p.trs", BEYOND), ("b/p.idts", PLUS), ("b/-q.trs", BEYOND)];
    let folder = Folder::with(&files);
    folder.write("b/r.ari", UNSUPPORTED);
    folder.expect("a b -o=-out", 3);
    let mut written = folder.files();
    written.retain(|name| name.starts_with("-out"));
    assert_eq!(written, ["-out/a/p.idts.bin", "-out/a/p.trs.bin", "-out/b/-q.bin", "-out/b/p.bin"]);
    assert!(written.iter().all(|name| verify(&folder.read(name), Scope::Everything).is_ok()));
}

#[test]
fn bad_usage_is_refused_before_any_work() {
    let folder = folder();
    folder.write("empty/notes.txt", "");
    folder.refuses("in empty", "no file under this folder");
    folder.refuses("in -", "standard input");
    folder.refuses("in -o ac.ari", "is a folder");
    folder.refuses("in --jobs 0", "--jobs");
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_on_its_line() {
    let folder = Folder::with(&[("in/a\n\u{1b}[2J.idts", PLUS)]);
    let stdout = folder.expect("in", 0);
    assert!(stdout.lines().count() == 2 && !stdout.contains('\u{1b}'), "{stdout}");
}

#[cfg(unix)]
#[test]
fn a_problem_that_times_out_holds_up_no_other() {
    let folder = folder();
    folder.pipe("in/blocked.idts");
    let stdout = folder.expect("in --timeout 1.5", 3);
    assert!(stdout.contains("2 YES, 0 NO, 1 MAYBE (1 timed out)"), "{stdout}");
}

/// Sends a signal to the search of a batch's first problem, while that waits for its file.
#[cfg(target_os = "linux")]
fn with_signal(signal: &str, timeout: u32) -> String {
    use std::process::{Command, Stdio};
    let folder = folder();
    folder.pipe("in/blocked.idts");
    let mut command = folder.command(&format!("in --jobs 1 --timeout {timeout}"));
    let batch = command.stdout(Stdio::piped()).spawn().unwrap();
    let _writer = std::fs::File::create(folder.path("in/blocked.idts")).unwrap();
    let is_search = |process: &std::fs::DirEntry| {
        let status = std::fs::read_to_string(process.path().join("status")).unwrap_or_default();
        status.lines().any(|line| line == format!("PPid:\t{}", batch.id()))
    };
    let search = std::fs::read_dir("/proc").unwrap().flatten().find(is_search).unwrap();
    let kill = format!("kill -{signal} {}", search.file_name().display());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    String::from_utf8(batch.wait_with_output().unwrap().stdout).unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn a_search_that_dies_is_one_error() {
    let stdout = with_signal("KILL", 60);
    assert!(stdout.contains("SIGKILL") && stdout.contains("2 YES, 0 NO, 0 MAYBE"), "{stdout}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_search_that_cannot_stop_itself_is_stopped() {
    let stdout = with_signal("STOP", 2);
    assert!(stdout.contains("2 YES, 0 NO, 1 MAYBE (1 timed out)"), "{stdout}");
}
