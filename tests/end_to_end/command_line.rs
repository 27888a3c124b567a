//! `idts-search` on one problem, and its small commands.

use crate::program::{BEYOND, Folder, LOOP, MALFORMED, PLUS, Run, UNSUPPORTED};
use idts_kernel::{Scope, verify};
use insta_cmd::assert_cmd_snapshot;
use serde_json::{Value, json};
use std::fs::{self, File};
use std::process::Stdio;
use std::time::{Duration, Instant};

fn folder() -> Folder {
    Folder::with(&[
        ("plus.idts", PLUS),
        ("beyond.trs", BEYOND),
        ("loop.trs", LOOP),
        ("ac.ari", UNSUPPORTED),
        ("bad.trs", MALFORMED),
    ])
}

#[test]
fn each_answer_has_its_first_line_and_status() {
    let folder = folder();
    assert_cmd_snapshot!("yes", folder.command("plus.idts -o plus.bin"));
    assert_cmd_snapshot!("maybe", folder.command("ac.ari"));
    assert_cmd_snapshot!("unread", folder.command("bad.trs"));
    assert!(verify(&folder.read("plus.bin"), Scope::SchemaOnly).unwrap().terminating);
}

#[test]
fn a_loop_is_shown_step_by_step() {
    let folder = folder();
    assert_cmd_snapshot!("no", folder.command("loop.trs -o loop.bin"));
    assert!(!verify(&folder.read("loop.bin"), Scope::Everything).unwrap().terminating);
}

#[test]
fn schema_only_limits_the_search() {
    let folder = folder();
    assert!(folder.expect("beyond.trs", 0).starts_with("YES\n"));
    assert!(folder.expect("beyond.trs --schema-only", 3).starts_with("MAYBE\n"));
}

#[test]
fn the_competitions_calls_work_and_a_category_implies_its_strategy() {
    let folder = folder();
    assert_eq!(folder.expect("--name", 0), "idts\n");
    for (category, file, status) in [
        ("TRS_Standard", "plus.idts", 0),
        ("TRS_Standard", "loop.trs", 1),
        ("TRS_Innermost", "plus.idts", 0),
        ("TRS_Innermost", "loop.trs", 3),
        ("TRS_Outermost", "loop.trs", 3),
        ("Runtime_Complexity_Innermost_Rewriting", "plus.idts", 3),
    ] {
        let answer = folder.expect(&format!("--timeout=60 --category={category} {file}"), status);
        assert_eq!(answer.contains(category), status == 3, "{answer}");
    }
}

#[test]
fn json_is_one_line_with_every_field() {
    let folder = folder();
    let line = |arguments, status| -> Value {
        let stdout = folder.expect(arguments, status);
        assert_eq!(stdout.lines().count(), 1);
        serde_json::from_str(&stdout).unwrap()
    };
    let yes = line("plus.idts --json -o plus.bin", 0);
    let expected = json!({
        "file": "plus.idts", "answer": "YES", "seconds": yes["seconds"].as_f64().unwrap(),
        "digest": folder.expect("digest plus.idts", 0).trim(), "families": ["Schema"],
        "certificate": "plus.bin", "timed_out": false, "reason": null, "line": null, "column": null,
    });
    assert_eq!(yes, expected);
    assert!(line("ac.ari --json", 3)["reason"].as_str().unwrap().contains("AC"));
    let error = line("bad.trs --json", 2);
    assert_eq!(json!([error["answer"], error["line"], error["column"]]), json!(["ERROR", 2, 16]));
}

#[test]
fn standard_input_and_output_can_stand_for_files() {
    let folder = folder();
    folder.expect("plus.idts -o plus.bin", 0);
    for target in ["-", "/dev/stdout"] {
        let mut command = folder.command(&format!("- -o {target}"));
        let output = command.stdin(File::open(folder.path("plus.idts")).unwrap()).output().unwrap();
        assert_eq!(output.stdout, folder.read("plus.bin"));
        assert!(output.stderr.starts_with(b"YES\n"));
    }
}

#[test]
fn the_timeout_holds_while_waiting_for_input() {
    let (folder, start) = (folder(), Instant::now());
    let (never_ends, _writer) = std::io::pipe().unwrap();
    let mut command = folder.command("- --timeout 0.05 -o out.bin");
    let run = Run::from(command.stdin(never_ends).output().unwrap());
    assert_eq!((run.status, &*run.stdout), (3, "MAYBE\ntimeout\n"));
    // Far more than it takes, so that a busy machine passes.
    assert!(start.elapsed() < Duration::from_secs(10) && !folder.path("out.bin").exists());
}

#[test]
fn bad_usage_names_its_cause() {
    let folder = folder();
    folder.expect("plus.idts --timeout inf -o plus.bin", 0);
    folder.refuses("", "Usage");
    folder.refuses("--json", "FILE");
    folder.refuses("absent.idts", "absent.idts: ");
    folder.refuses("plus.bin", "this is a certificate");
    folder.refuses("plus.idts -o absent/plus.bin", "its folder does not exist");
    folder.refuses("plus.idts -o .", "this is a folder");
    for timeout in ["-1", "nan", "soon", ""] {
        folder.refuses(&format!("plus.idts --timeout={timeout}"), "a number of seconds");
    }
}

#[test]
fn only_an_answer_writes_a_certificate() {
    let folder = folder();
    folder.write("old.bin", "old");
    let before = folder.files();
    for target in ["old.bin", "new.bin"] {
        folder.expect(&format!("ac.ari -o {target}"), 3);
        folder.expect(&format!("bad.trs -o {target}"), 2);
    }
    assert_eq!((folder.files(), folder.read("old.bin")), (before.clone(), b"old".to_vec()));
    folder.expect("plus.idts -o old.bin", 0);
    assert_eq!(folder.files(), before);
    assert!(verify(&folder.read("old.bin"), Scope::Everything).is_ok());
}

#[test]
fn no_rule_set_is_overwritten() {
    let folder = folder();
    fs::hard_link(folder.path("plus.idts"), folder.path("alias")).unwrap();
    folder.refuses("plus.idts -o ./plus.idts", "overwrite the input");
    folder.refuses("plus.idts -o alias", "overwrite the input");
    folder.refuses("convert plus.idts -o plus.idts", "overwrite the input");
    folder.refuses("-o plus.idts beyond.trs", "overwrite a rule set");
    let redirected = File::open(folder.path("alias")).unwrap();
    let run = Run::from(folder.command("- -o alias").stdin(redirected).output().unwrap());
    assert!(run.stderr.contains("overwrite the input"), "{}", run.stderr);
    assert_eq!(folder.read("plus.idts"), PLUS.as_bytes());
}

#[cfg(unix)]
#[test]
fn a_write_replaces_the_file_whole_and_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder();
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    folder.expect("plus.idts -o new.bin", 0);
    assert_eq!(mode("new.bin"), mode("plus.idts"));

    folder.write("old.bin", "old");
    fs::set_permissions(folder.path("old.bin"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("old.bin", folder.path("link.bin")).unwrap();
    let reader = File::open(folder.path("old.bin")).unwrap();
    folder.expect("plus.idts -o link.bin", 0);
    assert!(folder.path("link.bin").is_symlink());
    assert_eq!((folder.read("old.bin"), mode("old.bin")), (folder.read("new.bin"), 0o640));
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
}

#[cfg(unix)]
#[test]
fn a_pipe_is_written_to_and_not_replaced() {
    let folder = folder();
    folder.pipe("pipe");
    let certificate = std::thread::scope(|scope| {
        let reader = scope.spawn(|| folder.read("pipe"));
        folder.expect("plus.idts -o pipe", 0);
        reader.join().unwrap()
    });
    assert!(verify(&certificate, Scope::Everything).is_ok() && !folder.path("pipe").is_file());
    // With no reader, the timeout ends the wait.
    folder.refuses("plus.idts -o pipe --timeout 1", "being written");
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let folder = folder();
    for (arguments, status) in [
        ("plus.idts -o plus.bin", 0),
        ("ac.ari", 3),
        ("plus.idts beyond.trs", 0),
        ("explain plus.bin", 0),
        ("convert plus.idts", 0),
        ("digest plus.idts", 0),
        ("completions bash", 0),
        ("--help", 0),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let run = Run::from(folder.command(arguments).stdout(writer).output().unwrap());
        assert_eq!((run.status, &*run.stderr), (status, ""), "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn lost_output_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let run = Run::from(folder().command("plus.idts").stdout(full).output().unwrap());
    assert!(run.status == 2 && run.stderr.contains("standard output"), "{}", run.stderr);
}

#[test]
fn no_color_wins_over_a_wish_for_colour() {
    let folder = folder();
    let is_coloured = |no_color| {
        let mut command = folder.command("bad.trs");
        command.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color).stdout(Stdio::null());
        command.output().unwrap().stderr.contains(&0x1b)
    };
    assert!(is_coloured("") && !is_coloured("1"));
}

#[test]
fn the_digest_is_the_kernels_and_survives_conversion() {
    let folder = folder();
    folder.expect("beyond.trs -o beyond.bin", 0);
    let digest = verify(&folder.read("beyond.bin"), Scope::Everything).unwrap().digest + "\n";
    assert_eq!(folder.expect("digest beyond.trs", 0), digest);
    for (name, start) in [("out.idts", "matching"), ("out.ari", "(format"), ("out.xml", "<")] {
        folder.expect(&format!("convert beyond.trs -o {name}"), 0);
        assert!(folder.read(name).starts_with(start.as_bytes()), "{name}");
        assert_eq!(folder.expect(&format!("digest {name}"), 0), digest);
    }
    assert_eq!(folder.expect("convert beyond.trs --to ari", 0).as_bytes(), folder.read("out.ari"));
}

#[test]
fn what_the_statement_leaves_out_is_not_passed_over() {
    let folder = folder();
    // Otherwise a pin would survive a change from C to AC, under which the rules may loop.
    folder.refuses("digest ac.ari", "AC");
    assert_eq!(folder.expect("digest ac.ari --claim non-terminating", 0).trim().len(), 64);
    folder.refuses("convert ac.ari -o out.idts", "AC");
    folder.refuses("convert plus.idts -o out.trs", "--to");
    assert!(!folder.path("out.idts").exists() && !folder.path("out.trs").exists());
}

#[test]
fn help_has_examples() {
    let folder = folder();
    for command in ["", "explain", "convert", "digest", "archive", "completions"] {
        assert!(folder.expect(&format!("{command} --help"), 0).contains("\nExample"), "{command}");
    }
}

#[test]
fn completions_know_both_programs() {
    let folder = folder();
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(folder.expect(&format!("completions {shell}"), 0).contains("prune"), "{shell}");
    }
    // The kernel's own tests keep this snapshot true.
    let help = include_str!("../forgery/snapshots/forgery__command_line__verify_help.snap");
    let script = folder.expect("completions bash idts-kernel", 0);
    let (_, options) = help.split_once("Options:").unwrap();
    let flags =
        options.split_whitespace().filter(|word| word.starts_with("--") && *word != "-----");
    assert_eq!(flags.filter(|flag| !script.contains(flag)).collect::<Vec<_>>(), [""; 0]);
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_the_flags_of_subcommands() {
    let folder = folder();
    for (program, command, typed, completed) in
        [("search", "archive", "--ch", "--check\n"), ("kernel", "verify", "--cl", "--claim\n")]
    {
        let script = folder.expect(&format!("completions bash idts-{program}"), 0)
            + &format!(
                "COMP_WORDS=(idts-{program} {command} {typed}); COMP_CWORD=2
                 _idts__{program} idts-{program} {typed} {command}; echo ${{COMPREPLY[@]}}"
            );
        let bash = std::process::Command::new("bash").args(["-c", &script]).output().unwrap();
        assert_eq!(Run::from(bash).stdout, completed);
    }
}
