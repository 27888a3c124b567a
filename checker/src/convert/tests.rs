use super::Format::{self, Ari, Idts, Xtc};
use crate::problem::Problem;

const HIGHER: &str = "reduction beta\nsort o, unused\nsymbol a : o\nsymbol g : o -> o\n\
    symbol f : () -> (o -> o) -> o\n";
const FIRST: &str = "sort nat\nsymbol 0 : nat\nsymbol + : (nat, nat) -> nat";

fn convert(text: &str, format: Format) -> Result<String, String> {
    let problem = Problem::parse("in", text.as_bytes()).unwrap();
    problem.convert(format).map_err(|error| error.to_string())
}

fn digest(text: &str) -> String {
    let problem = Problem::parse("out", text.as_bytes()).unwrap();
    idts_kernel::describe(&problem.system.to_statement()).unwrap().digest
}

#[test]
fn what_a_format_can_express_keeps_its_digest() {
    let all = &[Idts, Ari, Xtc][..];
    let awkward = r#"reduction beta
sort "->", " <a> "
symbol lambda, z_1 : "->" -> " <a> "
symbol "é; (", "0" : () -> ("->" -> " <a> ") -> " <a> " -> " <a> "
rule {"x|"} lambda "x|" -> "é; ("(\y. z_1 y, z_1 "x|")
rule {"x|", x} "0"("x|", x) -> x
rule "0"(x) -> \y. y"#;
    for (text, formats) in [
        ("(VAR x y) (RULES f(x, y) -> x  x -> y)".into(), all),
        ("(VAR x y) (RULES f(x, y) -> x | x -><- y, a -><- x)".into(), all),
        ("(VAR x y) (RULES f(x, y) -> x) (THEORY (C f))".into(), all),
        ("(VAR x y) (RULES f(x, y) -> x | x -><- y) (THEORY (C f))".into(), &[Idts, Xtc]),
        (format!("reduction beta\n{FIRST}\nrule +(x, 0) -> x"), all),
        (format!("{HIGHER}rule f(F) -> f(\\x. f(\\y. F x))"), all),
        (
            format!("{HIGHER}rule f(\\x : o. F (g x)) -> (\\y. y) a if F a = a")
                .replace("rule", "rule {F : o -> o}"),
            &[Idts, Xtc],
        ),
        (format!("matching patterns\n{HIGHER}rule f(\\x. g (F x)) -> F a"), &[Idts, Ari]),
        (awkward.into(), all),
    ] {
        for &format in formats {
            let written = convert(&text, format).unwrap();
            assert_eq!(digest(&written), digest(&text), "{written}");
        }
    }
}

#[test]
fn some_conversions_keep_only_the_meaning() {
    let without_eta = convert(&format!("{FIRST} commutative\nrule +(x, 0) -> x"), Ari);
    insta::assert_snapshot!(without_eta.unwrap(), @r"
    (format ETRS)
    (fun |0| 0)
    (fun + 2 :theory C)
    (rule (+ x |0|) x)
    ");
    let curried =
        "reduction beta\nsort o\nsymbol f : (o -> o, o) -> o\nrule f(F, x) -> f(\\y. y, F x)";
    insta::assert_snapshot!(convert(curried, Ari).unwrap(), @r"
    (format higher-order)
    (sort o)
    (fun f (-> (-> o o) o o))
    (rule (f F x) (f (lambda ((z_1 o)) z_1) (F x)))
    ");
}

#[test]
fn a_change_of_meaning_is_refused_by_its_cause() {
    let higher = |rest: &str| format!("{HIGHER}{rest}");
    let foreign = &[Ari, Xtc][..];
    for (text, formats, cause) in [
        ("(RULES a ->= b)".into(), &[Idts, Ari, Xtc][..], "relative rules"),
        (HIGHER.replace("beta", "beta eta"), foreign, "no eta"),
        (format!("{FIRST}\nrule +(x, 0) -> x if x = 0"), foreign, "no eta"),
        (HIGHER.replace("beta", "modulo beta eta"), foreign, "modulo beta and eta"),
        (higher("state S : o = a"), foreign, "states"),
        (higher("symbol p : (o, o) -> o commutative"), foreign, "commutative symbols need"),
        (higher(r#"symbol "\u{1b}" : o"#), foreign, r"cannot spell the name `\u{1b}`"),
        (higher(r#"symbol "|" : o"#), &[Ari], "cannot spell"),
        (higher("matching patterns\nrule f(\\x. F x) -> a"), &[Xtc], "has a pattern"),
        (higher("rule f(\\x. F x) -> a"), &[Ari], "as a pattern"),
        (higher("rule {F} F a -> a"), &[Ari], "start with a symbol"),
        (higher("rule g(x) -> (\\y. y) x"), &[Ari], "beta-redex"),
        (higher("rule {y} g(x) -> y"), &[Ari], "the left side lacks"),
        (higher("rule g(x) -> x if x = a"), &[Ari], "conditions need"),
        ("(RULES a -> b | a -><- b) (THEORY (C f))".into(), &[Ari], "conditions and commutative"),
    ] {
        for &format in formats {
            let error = convert(&text, format).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
    let error = convert(&higher("rule a -> a\nrule {y} g(x) -> y"), Ari).unwrap_err();
    assert!(error.starts_with("in:7:"), "{error}");
}
