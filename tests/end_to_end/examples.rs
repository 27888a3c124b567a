//! The archive in certs/. docs/archives.md says how to refresh it.

use crate::program::Folder;
use idts_search::{Options, Outcome, Problem, explain, prove};
use std::fs;
use std::path::{Path, PathBuf};

const ARCHIVE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../certs");

/// Each source with its archived certificate.
fn examples() -> Vec<(PathBuf, Vec<u8>)> {
    let paths = fs::read_dir(ARCHIVE).unwrap().map(|entry| entry.unwrap().path());
    let sources = paths.filter(|path| path.extension().is_some_and(|ending| ending == "idts"));
    let with_certificate = |source: PathBuf| {
        let certificate = fs::read(source.with_extension("bin"));
        let certificate = certificate.unwrap_or_else(|error| panic!("{source:?}: {error}"));
        (source, certificate)
    };
    let examples: Vec<_> = sources.map(with_certificate).collect();
    assert!(!examples.is_empty());
    examples
}

fn name(source: &Path) -> &str {
    source.file_stem().unwrap().to_str().unwrap()
}

#[test]
fn the_archive_is_in_order() {
    let output = Folder::with(&[]).command("archive --check").arg(ARCHIVE).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

#[test]
fn the_search_still_gives_the_archived_bytes() {
    let is_stale = |(source, archived): &&(PathBuf, Vec<u8>)| {
        let problem = Problem::parse(name(source), &fs::read(source).unwrap()).unwrap();
        let outcome = prove(&problem, &Options::default());
        !matches!(outcome, Outcome::Yes(found) | Outcome::No(found) if found.bytes() == archived)
    };
    let examples = examples();
    let stale: Vec<_> = examples.iter().filter(is_stale).map(|(source, _)| name(source)).collect();
    assert!(stale.is_empty(), "run `idts-search archive certs --force` for {stale:?}");
}

#[test]
fn each_certificate_reads_as_its_snapshot() {
    for (source, certificate) in examples() {
        insta::assert_snapshot!(name(&source), explain(&certificate).unwrap());
    }
}

#[test]
fn every_step_of_each_certificate_is_explained() {
    for (source, certificate) in examples() {
        let explanation = explain(&certificate).unwrap().to_string();
        assert!(!explanation.contains("cannot explain"), "{source:?}");
    }
}
