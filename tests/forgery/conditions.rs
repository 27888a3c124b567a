//! The kernel, SPEC.md and these tests name the same conditions.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The Rust files under a folder, without their comment lines.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return String::new();
    }
    let text = fs::read_to_string(path).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| c.is_ascii_lowercase() || c == '-')
}

/// The first string after each `ensure!` and `reject!`, and each name that the command line
/// writes out as `condition NAME fails`.
fn raised() -> BTreeSet<String> {
    let code = code(&in_project("kernel/src"));
    let after = |opening| code.split(opening).skip(1);
    let by_macro = after("ensure!(").chain(after("reject!(")).filter_map(|r| r.split('"').nth(1));
    let written_out = after("condition ").filter_map(|rest| Some(rest.split_once(" fails")?.0));
    by_macro.chain(written_out).filter(|name| is_name(name)).map(String::from).collect()
}

fn specified() -> BTreeSet<String> {
    let text = fs::read_to_string(in_project("SPEC.md")).unwrap();
    text.split("**").skip(1).step_by(2).filter(|bold| is_name(bold)).map(String::from).collect()
}

#[test]
fn the_kernel_raises_just_the_conditions_that_are_specified() {
    let (raised, specified) = (raised(), specified());
    assert!(raised.contains("function-fresh") && raised.contains("expect-digest"));
    let unspecified: Vec<_> = raised.difference(&specified).collect();
    assert!(unspecified.is_empty(), "not in bold in SPEC.md: {unspecified:?}");
    let never_raised: Vec<_> = specified.difference(&raised).collect();
    assert!(never_raised.is_empty(), "not raised by the kernel: {never_raised:?}");
}

#[test]
fn some_forgery_fails_on_each_condition() {
    let files = fs::read_dir(in_project("tests/forgery")).unwrap();
    let others = files.map(|file| file.unwrap().path()).filter(|p| !p.ends_with("conditions.rs"));
    let tests: String = others.map(|path| code(&path)).collect();
    let is_asserted = |name: &String| {
        tests.contains(&format!("\"{name}\"")) || tests.contains(&format!("condition {name} fails"))
    };
    let untested: Vec<_> = specified().into_iter().filter(|name| !is_asserted(name)).collect();
    assert!(untested.is_empty(), "no test expects {untested:?}");
}
