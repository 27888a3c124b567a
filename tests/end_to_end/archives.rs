//! Keeping a folder of rule sets and certificates up to date.

use crate::program::{BEYOND, Folder, LOOP, MALFORMED, PLUS, UNSUPPORTED};
use std::fs;

fn archive() -> Folder {
    let folder = Folder::with(&[("plus.idts", PLUS), ("more/beyond.trs", BEYOND)]);
    folder.expect("archive .", 0);
    folder
}

fn contents(folder: &Folder) -> Vec<(Vec<u8>, String)> {
    folder.files().into_iter().map(|name| (folder.read(&name), name)).collect()
}

/// Check mode fails with this word about this file, and writes nothing.
#[track_caller]
fn finds(folder: &Folder, word: &str, file: &str) {
    let before = contents(folder);
    let stdout = folder.expect("archive . --check", 1);
    assert!(stdout.starts_with(&format!("{word:8}  ./{file}  (")), "{stdout}");
    assert_eq!(contents(folder), before);
}

/// An update proves so many rule sets again, and leaves the archive in order.
#[track_caller]
fn mends(folder: &Folder, proved: usize) {
    let stdout = folder.expect("archive .", 0);
    assert!(stdout.ends_with(&format!(" {proved} proved, 0 at fault\n")), "{stdout}");
    folder.expect("archive . --check", 0);
}

#[test]
fn each_certificate_goes_beside_its_source() {
    let folder = Folder::with(&[("plus.idts", PLUS), ("more/beyond.trs", BEYOND)]);
    insta_cmd::assert_cmd_snapshot!(folder.command("archive ."));
    let files = ["SHA256SUMS", "more/beyond.bin", "more/beyond.trs", "plus.bin", "plus.idts"];
    assert_eq!(folder.files(), files);
    assert_eq!(folder.expect("archive . --check", 0), "2 up to date, 0 proved, 0 at fault\n");
}

#[test]
fn nothing_is_written_twice() {
    let folder = archive();
    let time = |name: &String| fs::metadata(folder.path(name)).unwrap().modified().unwrap();
    let times = || folder.files().iter().map(time).collect::<Vec<_>>();
    let before = times();
    mends(&folder, 0);
    assert_eq!(times(), before);
    assert!(folder.expect("archive . --force", 0).contains("2 proved"));
}

#[test]
fn a_missing_or_damaged_certificate_is_found_and_mended() {
    let folder = archive();
    let mut bytes = folder.read("plus.bin");
    bytes[20] ^= 1;
    folder.write("plus.bin", bytes);
    finds(&folder, "damaged", "plus.idts");
    mends(&folder, 1);
    fs::remove_file(folder.path("plus.bin")).unwrap();
    finds(&folder, "missing", "plus.idts");
    mends(&folder, 1);
}

#[test]
fn a_certificate_of_another_statement_is_found_and_mended() {
    let folder = archive();
    folder.write("plus.bin", folder.read("more/beyond.bin"));
    finds(&folder, "stale", "plus.idts");
    mends(&folder, 1);
    folder.write("plus.idts", format!("{PLUS}rule plus(0, x) -> x"));
    finds(&folder, "stale", "plus.idts");
    mends(&folder, 1);
}

#[test]
fn a_comment_changes_the_manifest_alone_but_a_pin_changes_the_proof() {
    let folder = archive();
    let before = folder.read("plus.bin");
    folder.write("plus.idts", format!("# Addition.\n{PLUS}"));
    finds(&folder, "unlisted", "plus.idts");
    mends(&folder, 0);
    folder.write("plus.idts", format!("{PLUS}status plus = lex(mul(x1, x2))"));
    mends(&folder, 1);
    mends(&folder, 0);
    assert_ne!(folder.read("plus.bin"), before);
}

#[test]
fn a_loop_does_not_stand_for_a_file_that_gains_a_strategy() {
    let folder = Folder::with(&[("loop.trs", LOOP)]);
    mends(&folder, 1);
    folder.write("loop.trs", format!("{LOOP} (STRATEGY INNERMOST)"));
    finds(&folder, "stale", "loop.trs");
}

#[test]
fn schema_only_holds_for_old_certificates_too() {
    assert!(archive().expect("archive . --check --schema-only", 1).starts_with("rejected"));
}

#[test]
fn the_manifest_is_checked() {
    let folder = archive();
    let manifest = String::from_utf8(folder.read("SHA256SUMS")).unwrap();
    folder.write("SHA256SUMS", format!("{manifest}{:064}  gone.bin\n", 0));
    finds(&folder, "stale", "SHA256SUMS");
    folder.write("SHA256SUMS", manifest.replace("plus.bin", "minus.bin"));
    finds(&folder, "unlisted", "plus.idts");
    fs::remove_file(folder.path("SHA256SUMS")).unwrap();
    finds(&folder, "unlisted", "more/beyond.trs");
    mends(&folder, 0);
    assert_eq!(folder.read("SHA256SUMS"), manifest.as_bytes());
}

#[test]
fn an_orphan_is_deleted_only_on_request_and_only_if_it_is_a_certificate() {
    let folder = archive();
    fs::remove_file(folder.path("plus.idts")).unwrap();
    finds(&folder, "orphaned", "plus.bin");
    folder.expect("archive .", 1);
    assert!(folder.path("plus.bin").exists());
    folder.expect("archive . --prune", 0);
    folder.expect("archive . --check", 0);
    folder.write("data.bin", "precious");
    folder.expect("archive . --prune", 1);
    assert_eq!(folder.read("data.bin"), b"precious");
}

#[test]
fn a_failure_damages_nothing_and_stops_nothing_else() {
    let folder = archive();
    let before = folder.read("plus.bin");
    for (source, status, word) in [(UNSUPPORTED, 1, "unproved"), (MALFORMED, 2, "unread")] {
        folder.write("plus.idts", source);
        folder.write(format!("{word}.idts"), PLUS);
        let stdout = folder.expect("archive .", status);
        assert!(stdout.starts_with(word) && stdout.contains("1 proved, 1 at fault"), "{stdout}");
        assert_eq!(folder.read("plus.bin"), before);
        assert!(!String::from_utf8(folder.read("SHA256SUMS")).unwrap().contains("plus"));
    }
}

#[test]
fn only_a_folder_with_rule_sets_is_an_archive() {
    let folder = Folder::with(&[("plus.idts", PLUS), ("empty/notes.txt", "")]);
    folder.refuses("archive plus.idts", "an archive is a folder");
    folder.refuses("archive empty --check", "no file under this folder");
    folder.refuses("archive . --check --prune", "--prune");
}

#[cfg(target_os = "linux")]
#[test]
fn sha256sum_accepts_the_manifest_whatever_the_names() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt, process::Command};
    let folder = archive();
    let names: [&[u8]; 6] = [b"a b", b" *c", b"-d", b"e\\f", b"g\nh\r", b"\xff\xc3\xa9"];
    for name in names {
        folder.write(OsStr::from_bytes(&[name, b".idts"].concat()), PLUS);
    }
    mends(&folder, names.len());
    let mut check = Command::new("sha256sum");
    let output =
        check.args(["--strict", "-c", "SHA256SUMS"]).current_dir(folder.path(".")).output();
    let run = crate::program::Run::from(output.unwrap());
    assert_eq!((run.status, run.stdout.lines().count()), (0, 2 * (names.len() + 2)));
}
