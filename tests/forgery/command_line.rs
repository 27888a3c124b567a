//! The program `idts-kernel`: its first lines, its exit statuses, and folders.

use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{describe, limits};
use insta_cmd::assert_cmd_snapshot;
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::process::{Command, Output};

/// A certificate for `f x => x`, with this last step.
fn certificate(step: Option<ChainStep>) -> Certificate {
    let fixture = Fixture::new("sym f : o -> o\nvar x : o\nrule f x => x");
    let mut proof = fixture.naive_proof("", "");
    proof.chains.extend(step);
    Certificate { statement: fixture.statement, proof: Proof::Termination(proof) }
}

fn schema() -> Certificate {
    let step = Precedence { ranks: vec![0], statuses: vec![vec![]], comparisons: vec![] };
    certificate(Some(ChainStep::Precedence(step)))
}

/// A certificate for `a => a`.
fn looping() -> Certificate {
    let statement = Fixture::new("sym a : o\nrule a => a").statement;
    let step = LoopStep { path: vec![], rewrite: Rewrite::Rule { rule: 0, values: vec![] } };
    let proof =
        Loop { start: statement.rules[0].left, steps: vec![step], path: vec![], values: vec![] };
    Certificate { statement, proof: Proof::Loop(proof) }
}

fn digest() -> String {
    describe(&schema().statement).unwrap().digest
}

/// The same body under the next format version.
fn newer() -> Vec<u8> {
    let mut bytes = schema().to_bytes();
    bytes.truncate(bytes.len() - 32);
    bytes[8] += 1;
    [&bytes[..], &Sha256::digest(&bytes)].concat()
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("schema.bin", &schema().to_bytes());
        folder.write("graph.bin", &certificate(Some(ChainStep::Graph(vec![]))).to_bytes());
        folder.write("forged.bin", &certificate(None).to_bytes());
        folder.write("damaged.bin", &schema().to_bytes()[..50]);
        folder.write("newer.bin", &newer());
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_idts-kernel"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// Checks the exit status, and how standard output starts and what else it holds.
    #[track_caller]
    fn expect(&self, arguments: &str, status: i32, start: &str, part: &str) {
        let Output { status: found, stdout, .. } = self.command(arguments).output().unwrap();
        let stdout = String::from_utf8(stdout).unwrap();
        assert_eq!(found.code(), Some(status), "{arguments}: {stdout}");
        assert!(stdout.starts_with(start) && stdout.contains(part), "{arguments}: {stdout}");
    }
}

#[test]
fn one_certificate_has_its_verdict_on_the_first_line() {
    let folder = Folder::new();
    assert_cmd_snapshot!("certified", folder.command("verify graph.bin"));
    assert_cmd_snapshot!("rejected", folder.command("verify forged.bin"));
    assert_cmd_snapshot!("unsupported", folder.command("verify newer.bin"));
    assert_cmd_snapshot!("unreadable", folder.command("verify absent.bin"));
    folder.expect("verify damaged.bin", 1, "REJECTED\n", "bytes-hash");
}

#[test]
fn schema_only_refuses_other_families() {
    let folder = Folder::new();
    folder.expect("verify --schema-only schema.bin", 0, "CERTIFIED terminating\n", "Schema\n");
    folder.expect("verify --schema-only graph.bin", 1, "REJECTED\n", "schema-only");
}

#[test]
fn expect_demands_the_whole_digest_in_either_case() {
    let (folder, digest) = (Folder::new(), digest());
    for right in [digest.clone(), digest.to_uppercase()] {
        let arguments = format!("verify schema.bin --expect {right}");
        folder.expect(&arguments, 0, "CERTIFIED terminating\n", &digest);
    }
    for wrong in ["", &digest[..63], &format!("{digest}0"), &"0".repeat(64)] {
        let arguments = format!("verify schema.bin --expect={wrong}");
        folder.expect(&arguments, 1, "REJECTED\ncondition expect-digest fails", &digest);
    }
}

#[test]
fn claim_demands_its_claim() {
    let folder = Folder::new();
    for pin in [String::new(), format!("--expect {}", digest())] {
        let arguments = |claim| format!("verify schema.bin --claim {claim} {pin}");
        folder.expect(&arguments("terminating"), 0, "CERTIFIED terminating\n", "");
        folder.expect(&arguments("non-terminating"), 1, "REJECTED\n", "expect-claim");
    }
}

#[test]
fn expect_alone_does_not_let_a_loop_pass() {
    let folder = Folder::new();
    folder.write("loop.bin", &looping().to_bytes());
    let pinned =
        format!("verify loop.bin --expect {}", describe(&looping().statement).unwrap().digest);
    let accepted = "CERTIFIED non-terminating\n";
    folder.expect("verify loop.bin", 0, accepted, "families: Loop\n");
    folder.expect(&pinned, 1, "REJECTED\n", "expect-claim fails: the claim is non-terminating");
    folder.expect(&format!("{pinned} --claim non-terminating"), 0, accepted, "");
    folder.expect("verify loop.bin --claim terminating", 1, "REJECTED\n", "expect-claim");
    folder.expect("verify loop.bin --schema-only", 1, "REJECTED\n", "schema-only");
    folder.expect("show loop.bin", 0, "# unchecked claim: non-terminating\n", "rule a -> a\n");
}

#[test]
fn show_prints_the_statement_without_checking_the_proof() {
    let folder = Folder::new();
    assert_cmd_snapshot!("show", folder.command("show forged.bin"));
    folder.expect("show damaged.bin", 1, "REJECTED\n", "bytes-hash");
    folder.expect("show newer.bin", 1, "UNSUPPORTED\n", "");
    folder.expect("show absent.bin", 2, "", "");
    let mut ill_formed = schema();
    ill_formed.statement.symbols[0].arity = 2;
    folder.write("ill-formed.bin", &ill_formed.to_bytes());
    folder.expect("show ill-formed.bin", 1, "REJECTED\n", "symbol-arity");
}

#[test]
fn a_folder_stands_for_the_certificates_under_it() {
    let folder = Folder::new();
    folder.write("good/deep.bin/inner.bin", &schema().to_bytes());
    folder.write("good/notes.txt", b"");
    folder.write("good/bin", b"");
    folder.write("empty/notes.txt", b"");
    assert_cmd_snapshot!("folder", folder.command("verify ."));
    assert_cmd_snapshot!("empty", folder.command("verify empty"));
    folder.expect("verify good", 0, "CERTIFIED", "\n1 certified, 0 not, 0 unreadable\n");
    folder.expect("verify good schema.bin", 0, "CERTIFIED", "\n2 certified, 0 not, 0 unreadable\n");
    folder.expect("verify good/bin good", 1, "REJECTED", "\n1 certified, 1 not, 0 unreadable\n");
    folder.expect("verify absent newer.bin", 2, "UNSUP", "\n0 certified, 1 not, 1 unreadable\n");
    folder.expect("verify good graph.bin --schema-only", 1, "CERTIFIED", "\n1 certified, 1 not");
    folder.expect("verify good --claim non-terminating", 1, "REJECTED", "expect-claim");
}

#[cfg(unix)]
#[test]
fn a_link_to_a_folder_is_followed_only_at_the_top_and_names_stay_text() {
    let folder = Folder::new();
    folder.write("good/a\nCERTIFIED.bin", &schema().to_bytes());
    std::os::unix::fs::symlink(".", folder.0.path().join("good/again")).unwrap();
    folder.expect("verify good/again", 0, "CERTIFIED", "a\\nCERTIFIED.bin\"\n1 certified, 0 not");
}

#[test]
fn a_file_is_read_one_byte_past_the_limit() {
    let folder = Folder::new();
    let large = File::create(folder.0.path().join("large.bin")).unwrap();
    for (excess, condition) in [(0, "bytes-magic"), (1, "limit-file")] {
        large.set_len(limits::FILE_BYTES as u64 + excess).unwrap();
        folder.expect("verify large.bin", 1, "REJECTED\n", condition);
    }
}

#[test]
fn a_closed_pipe_changes_no_verdict() {
    let folder = Folder::new();
    for (arguments, status) in [("verify schema.bin", 0), ("verify forged.bin", 1), ("verify .", 1)]
    {
        let (_, writer) = std::io::pipe().unwrap();
        let output = folder.command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &b""[..]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn lost_output_is_an_error() {
    let folder = Folder::new();
    for arguments in ["verify schema.bin", "verify forged.bin", "verify .", "show schema.bin"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = folder.command(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("standard output"));
    }
}

#[test]
fn usage_is_explained() {
    let folder = Folder::new();
    for arguments in ["", "verify", "show", "verify schema.bin --claim maybe"] {
        folder.expect(arguments, 2, "", "");
    }
    folder.expect("--help", 0, "Replays", "Examples:");
    assert_cmd_snapshot!("verify_help", folder.command("verify --help"));
}
