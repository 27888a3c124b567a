//! Both programs under a cap on memory and processor time, on either side of their limits.

use crate::program::{Folder, Run};
use idts_kernel::certificate::{Certificate, Closure, Proof, SymbolId, Term, TermId};
use idts_kernel::limits::FILE_BYTES;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// Room for the search's stack and the kernel's, which are larger without optimisation, and 1 GiB.
const MEBIBYTES: usize = 1024 + 2 * if cfg!(debug_assertions) { 1024 } else { 256 };
const SECONDS: usize = if cfg!(debug_assertions) { 30 } else { 5 };

const SEARCH: &str = env!("CARGO_BIN_EXE_idts-search");

/// Cargo builds it along with the tests of the workspace, but not with those of this crate alone.
static KERNEL: LazyLock<PathBuf> = LazyLock::new(|| {
    let path = Path::new(SEARCH).with_file_name("idts-kernel");
    if !path.exists() {
        let mut build = Command::new(env!("CARGO"));
        build.args(["build", "--workspace", "--bin", "idts-kernel"]);
        assert!(
            build
                .args((!cfg!(debug_assertions)).then_some("--release"))
                .status()
                .unwrap()
                .success()
        );
    }
    path
});

/// Runs the kernel for `verify` and `show`, and the search for anything else.
fn capped(folder: &Folder, arguments: &str) -> Run {
    let is_for_kernel = arguments.starts_with("verify") || arguments.starts_with("show");
    let program = if is_for_kernel { &KERNEL } else { Path::new(SEARCH) };
    let caps = format!("ulimit -v {} && ulimit -t {SECONDS}", MEBIBYTES * 1024);
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!(r#"{caps} && exec "$0" {arguments}"#)).arg(program);
    shell.current_dir(folder.path("")).output().unwrap().into()
}

#[track_caller]
fn succeeds(folder: &Folder, arguments: &str) -> String {
    let run = capped(folder, arguments);
    assert_eq!(run.status, 0, "{arguments}: {:.500}{:.500}", run.stdout, run.stderr);
    run.stdout
}

#[track_caller]
fn refuses(folder: &Folder, arguments: &str, status: i32, cause: &str) {
    let run = capped(folder, arguments);
    let message = run.stdout + &run.stderr;
    assert!(run.status == status && message.contains(cause), "{arguments}: {message:.1000}");
    assert!(message.len() < 20_000, "{arguments}: the refusal has {} bytes", message.len());
}

/// Takes a source through every command, and gives the statement and the explanation.
fn through_both_programs(source: &str) -> [String; 2] {
    let folder = Folder::with(&[("source", source)]);
    assert!(succeeds(&folder, "source -o cert.bin --timeout inf").starts_with("YES"));
    assert!(succeeds(&folder, "verify cert.bin").starts_with("CERTIFIED terminating"));
    ["show cert.bin", "explain cert.bin"].map(|arguments| succeeds(&folder, arguments))
}

fn nested(open: &str, depth: usize, inner: &str, close: &str) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

fn xtc(rules: &str, symbols: &str) -> String {
    format!("<problem><trs><rules>{rules}</rules><signature>{symbols}</signature></trs></problem>")
}

#[test]
fn a_source_of_four_megabytes_is_certified() {
    let call = |symbol: &str, argument: &str| {
        format!("\n<funapp>\n<name>{symbol}</name>\n<arg>{argument}</arg>\n</funapp>")
    };
    let declare = |name: &str| format!("<funcsym><name>{name}</name><arity>1</arity></funcsym>\n");
    let (mut rules, mut symbols, mut count) = (String::new(), declare("successor"), 0);
    while rules.len() < 4_000_000 {
        let name = format!("function_{count}");
        let numeral =
            |depth| (0..depth).fold("<var>x</var>".into(), |it: String, _| call("successor", &it));
        let [left, right] = [20, 19].map(|depth| call(&name, &numeral(depth)));
        rules += &format!("<rule><lhs>{left}</lhs><rhs>{right}</rhs></rule>");
        symbols += &declare(&name);
        count += 1;
    }
    let [statement, explanation] = through_both_programs(&xtc(&rules, &symbols));
    assert_eq!(statement.matches("\nrule ").count(), count);
    assert!(explanation.contains(&format!("function_{}(", count - 1)));
}

#[test]
fn a_numeral_ten_thousand_deep_is_certified() {
    let numeral = nested("s(", 10_000, "x", ")");
    let source = format!("(VAR x) (RULES up(x) -> {numeral}  down({numeral}) -> down(x))");
    let [statement, explanation] = through_both_programs(&source);
    assert_eq!(statement.matches(&numeral).count(), 2);
    assert!(explanation.matches("[Closure::Call]").count() > 10_000);
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let folder = Folder::with(&[]);
    std::fs::File::create(folder.path("huge")).unwrap().set_len(100 * FILE_BYTES as u64).unwrap();
    refuses(&folder, "huge", 2, "limit of 64 MiB");
    for command in ["verify", "show", "explain"] {
        refuses(&folder, &format!("{command} huge"), 1, "limit-file");
    }
}

#[test]
fn a_source_past_a_limit_is_refused() {
    let numbers = "inductive nat = 0 | s(nat)\nsymbol f : (nat) -> nat\n";
    let constructors: Vec<String> = (0..1000).map(|number| format!("c{number}(t)")).collect();
    let wide = format!("({}o) -> o", "o -> ".repeat(2000));
    let many = "rule a -> f(\\x. a)\n".repeat(4200);
    let words = "inductive bit = o | i\ninductive word = nil | c(bit, word)\ncongruent word\n";
    let late_bit = nested("c(_, ", 40, "c(i, _)", ")");
    let twice = r"(\f x. f (f x)) ".repeat(6);
    for (source, cause) in [
        (format!("(RULES a -> {})", nested("s(", 70_000, "a", ")")), "limit of 65536 levels"),
        (format!("sort o\nsymbol f : {}o", "o -> ".repeat(2048)), "limit of 4096 nodes"),
        (format!("(RULES {} -> a)", "n".repeat(1025)), "limit of 1024 bytes"),
        (format!("{numbers}{}", "rule f(x) -> 60000\n".repeat(18)), "more than 1048576"),
        (
            format!("inductive t = {}\nrecursor r : t -> t", constructors.join(" | ")),
            "more than 4096 nodes",
        ),
        (
            format!("sort o\nsymbol a : o\nsymbol f : ({wide}) -> o\n{many}"),
            "limit of 16777216 nodes",
        ),
        (format!("{words}rule {late_bit} -> nil"), "too large to build"),
        (format!("(FUN a : o  s : o -> o) (RULES a -> {twice} s a)"), "too many beta steps"),
    ] {
        let folder = Folder::with(&[("source", &source)]);
        refuses(&folder, "source -o cert.bin", 2, cause);
        assert_eq!(folder.files(), ["source"]);
    }
}

#[test]
fn xml_entities_are_not_expanded() {
    let entity =
        |level: usize| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10));
    let entities: String = (1..20).map(entity).collect();
    let problem = xtc("", "<funcsym><name>&e19;</name><arity>0</arity></funcsym>");
    let source = format!("<!DOCTYPE problem [<!ENTITY e0 'x'>{entities}]>{problem}");
    refuses(&Folder::with(&[("source", &source)]), "source", 2, "not expanded");
}

/// A true certificate for `f(x) -> t`, where `t` has `x` 2^`times` times, in a folder.
fn doubling(times: u32) -> Folder {
    let folder = Folder::with(&[("source", "(VAR x) (RULES f(x) -> c(x, x))")]);
    succeeds(&folder, "source -o cert.bin");
    let mut certificate = Certificate::from_bytes(&folder.read("cert.bin")).unwrap();
    let Certificate { statement, proof: Proof::Termination(proof) } = &mut certificate else {
        panic!("the rule follows the schema");
    };
    let symbol = SymbolId(statement.symbols.iter().position(|it| it.name == "c").unwrap() as u32);
    let pair = statement.terms.iter().position(|&it| it == Term::Symbol(symbol)).unwrap();
    let (right, derivation) = (&mut statement.rules[0].right, &mut proof.derivations[0]);
    for _ in 1..times {
        let half = TermId(statement.terms.len() as u32);
        statement
            .terms
            .extend([Term::Apply(TermId(pair as u32), *right), Term::Apply(half, *right)]);
        *right = TermId(half.0 + 1);
        derivation.closure.push(Closure::Call { symbol, arguments: vec![derivation.goals[0]; 2] });
        derivation.goals[0] = derivation.closure.len() as u32 - 1;
    }
    folder.write("cert.bin", certificate.to_bytes());
    assert!(folder.read("cert.bin").len() < 2000);
    folder
}

#[test]
fn a_tiny_certificate_that_unfolds_past_the_limit_is_refused() {
    for times in [23, 100] {
        let folder = doubling(times);
        for command in ["verify", "show", "explain"] {
            refuses(&folder, &format!("{command} cert.bin"), 1, "limit-size");
        }
    }
}

#[test]
fn a_tiny_certificate_that_unfolds_within_the_limit_is_accepted() {
    // An unoptimised build takes too long near the limit.
    let times = if cfg!(debug_assertions) { 16 } else { 21 };
    let folder = doubling(times);
    assert!(succeeds(&folder, "verify cert.bin").starts_with("CERTIFIED terminating"));
    assert_eq!(succeeds(&folder, "show cert.bin").matches("c(x, x)").count(), 1 << (times - 1));
    assert!(succeeds(&folder, "explain cert.bin").contains("The system terminates."));
}
