use super::{description, digest, problem};
use crate::convert::Format;
use crate::diagnostic::MAX_ERRORS;
use crate::problem::Problem;
use crate::read::decode::MAX_FILE_BYTES;
use crate::read::surface::MAX_DEPTH;

fn nested(open: &str, depth: usize, inner: &str, close: &str) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

fn ari_numeral(depth: usize) -> String {
    format!("(format TRS) (fun a 0) (fun s 1) (rule a {})", nested("(s ", depth, "a", ")"))
}

fn classic_numeral(depth: usize) -> String {
    format!("(RULES a -> {})", nested("s(", depth, "a", ")"))
}

fn hrs(rule: &str) -> String {
    format!("(FUN a : o  s : o -> o) (RULES {rule})")
}

#[track_caller]
fn assert_past_limit(text: &str, cause: &str) {
    let error = Problem::parse("test", text.as_bytes()).map(drop).unwrap_err();
    assert!(error.message().contains(cause) && error.to_string().len() < 20_000, "{error}");
}

#[test]
fn a_numeral_ten_thousand_deep_is_read_in_every_format() {
    let numeral = problem(&classic_numeral(10_000));
    let expected = description(&numeral).digest;
    for format in [Format::Idts, Format::Ari, Format::Xtc] {
        assert_eq!(digest(&numeral.convert(format).unwrap()), expected);
    }
    let system = problem(&hrs(&format!("a -> {}", nested("s (", 10_000, "a", ")")))).system;
    assert_eq!(system.store.depth(system.rules[0].right), 10_001);
}

#[test]
fn the_limit_on_depth_is_the_kernels() {
    description(&problem(&ari_numeral(MAX_DEPTH - 1)));
    assert_past_limit(&ari_numeral(MAX_DEPTH), "nested deeper");
    let pairs = nested("p(", MAX_DEPTH / 2, "a", ",a)");
    assert_past_limit(&format!("(RULES a -> {pairs})"), "nested deeper");
}

#[test]
fn deeper_nesting_is_refused() {
    let depth = 4 * MAX_DEPTH;
    let xtc = |inner: &str| format!("<problem><trs>{inner}</trs></problem>");
    for text in [
        ari_numeral(depth),
        classic_numeral(depth),
        hrs(&"(".repeat(depth)),
        hrs(&format!("\\{}. a", "x ".repeat(depth))),
        format!("(format higher-order) (rule (lambda ({}) x) x)", "(x o)".repeat(depth / 2)),
        xtc(&format!("<rules><rule><lhs>{}", "<application>".repeat(depth))),
    ] {
        assert_past_limit(&text, "nested deeper");
    }
    let signature = "<higherOrderSignature><variableTypeInfo><varDeclaration><var>x</var>";
    for text in [
        "(format TRS) (fun f 4000000000)".into(),
        format!("(format higher-order) (sort o) (fun f (-> {}))", "o ".repeat(3000)),
        format!("(FUN f : {}o)", "o -> ".repeat(depth)),
        xtc(&format!("{signature}{}", "<type><arrow>".repeat(depth))),
    ] {
        assert_past_limit(&text, "a type here is larger");
    }
}

#[test]
fn short_rules_with_huge_types_or_normal_forms_are_refused() {
    let twice = r"(\f x. f (f x)) ";
    assert_past_limit(&hrs(&format!("a -> {} s a", twice.repeat(6))), "too many beta steps");
    assert_past_limit(&hrs(&format!("a -> {} a", r"(\x. x) ".repeat(60))), "a type here is larger");
}

#[test]
fn huge_files_and_names_are_refused() {
    assert_past_limit(&" ".repeat(MAX_FILE_BYTES + 1), "limit of 64 MiB");
    description(&problem(&format!("(RULES {} -> a)", "n".repeat(1024))));
    assert_past_limit(&format!("(RULES {} -> a)", "n".repeat(1025)), "limit of 1024 bytes");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let text = format!("(format TRS) (fun a 0)\n{}", "(rule a (b a))\n".repeat(1000));
    let shown = Problem::parse("test", text.as_bytes()).unwrap_err().to_string();
    assert_eq!(shown.matches("error: unknown symbol").count(), MAX_ERRORS);
    assert!(shown.ends_with("errors are shown"));
}
