use super::{assert_refused, caveats, digest, lines, problem};
use crate::problem::Problem;

const HIGHER: &str = "(format higher-order) (sort o) (fun a o) (fun g (-> o o))
    (fun f (-> (-> o o) o)) (fun h (-> (-> o o o) o))";

#[test]
fn an_applied_variable_on_the_left_is_a_pattern() {
    let text = format!("{HIGHER} (rule (h (lambda ((x o)) (F x))) (F a a)) (rule (f G) (G a))");
    let system = problem(&text).system;
    let arities: Vec<_> = system.rules.iter().map(|rule| rule.variables[0].arity).collect();
    assert_eq!(arities, [1, 0]);
    assert_eq!(lines(&text, "rule")[0], r"{F : o -> o -> o} h(\v1 : o. F(v1)) -> F(a, a)");
    assert_eq!(lines(&text, "reduction"), ["beta"]);
    assert!(system.symbols.iter().all(|symbol| symbol.arity == 0));
}

#[test]
fn what_is_no_pattern_is_refused() {
    for (rule, cause) in [
        ("(g §(F a)) a", "not a pattern"),
        ("(h (lambda ((x o) (y o)) §(F x x))) a", "not a pattern"),
        ("(h (lambda ((x o) (y o)) (g §(F (g x))))) a", "not a pattern"),
        ("(f (lambda ((x o)) (F x))) (f §F)", "takes 1 argument, but is given 0"),
        ("(f (lambda ((x o)) (h (lambda ((y o) (z o)) (k (F x) §(F x y)))))) a", "`F` takes"),
    ] {
        assert_refused(&format!("{HIGHER} (fun k (-> (-> o o) o o)) (rule {rule})"), cause);
    }
}

#[test]
fn first_order_symbols_keep_their_arity() {
    let unsorted = "(format TRS) (fun |0| 0) (fun + 2) (rule (+ x |0|) x) (rule x y)";
    assert_eq!(lines(unsorted, "symbol"), ["\"+\" : (o, o) -> o", "0 : o"]);
    assert_eq!(lines(unsorted, "rule")[1], "{x : o, y : o} x -> y");
    let sorted = "(format MSTRS) (sort n) (sort b) (fun even (-> n b)) (fun t b) (rule (even x) t)";
    assert_eq!(lines(sorted, "symbol"), ["even : (n) -> b", "t : b"]);
}

#[test]
fn quotes_and_comments_change_nothing() {
    let plain = "(format TRS) (fun f 1) (rule (f x) x)";
    let dressed = "; (rule\n(meta-info (origin \"a) b\"))\n(format TRS)(fun |f| 1) ; )\n(rule (f |x|) x :cost 2)";
    assert_eq!(digest(dressed), digest(plain));
    assert_eq!(caveats(dressed).0, "both");
}

#[test]
fn each_feature_says_which_answers_hold() {
    for (format, rest, answers, feature) in [
        ("ETRS", "(fun p 2 :theory C)", "both", ""),
        ("ETRS", "(fun p 2 :theory AC)", "NO", "theory AC"),
        ("ETRS", "(fun p 2 :theory A)", "NO", "theory A "),
        ("TRS", "(rule (f x) x :cost 0)", "YES", "relative rules"),
        ("ETRS", "(fun p 2 :theory AC) (rule (f x) x :cost 0)", "neither", "; relative"),
        ("CSTRS", "(fun p 2 :replacement-map (1))", "YES", "context-sensitive"),
        ("CTRS join", "(rule (f x) x (= x (f x)))", "both", ""),
        ("CTRS oriented", "(rule (f x) x)", "both", ""),
        ("CTRS oriented", "(rule (f x) x (= x (f x)))", "YES", "oriented"),
        ("CTRS semi-equational", "(rule (f x) x (= x x))", "NO", "semi-equational"),
        ("CTRS join", "(rule (f x) x (= y z))", "NO", "extra variables"),
        ("CTRS oriented", "(rule (f x) y (= x y))", "neither", "extra variables"),
        ("LCTRS", "(theory Ints)", "neither", "LCTRS"),
        ("PTRS", "(prule (f x) ((x :prob 1)))", "neither", "probabilistic"),
        ("TRS :number 2", "(rule (f x) x :index 1)", "neither", ":number"),
    ] {
        let found = caveats(&format!("(format {format}) (fun f 1) {rest}"));
        assert!(found.0 == answers && found.1.contains(feature), "{format} {rest}: {found:?}");
    }
}

#[test]
fn errors_have_their_cause_and_place() {
    for (text, cause) in [
        ("(format §TSR)", "unknown format `TSR`"),
        ("§(fun f 1)", "expected `(format NAME)`"),
        ("(format §CTRS)", "kind of conditions is missing"),
        ("(format TRS) (fun f §-1)", "natural number"),
        ("(format TRS) (fun f 1) (fun §f 2)", "declared twice"),
        ("(format TRS) (fun f 1) (rule (f x) §f)", "takes 1 argument, but is given 0"),
        ("(format TRS) (fun f 1) (rule (f x §x) x)", "takes 1 argument, but is given 2"),
        ("(format TRS) (fun f 1) (rule (f x) (§x x))", "unknown symbol `x`"),
        ("(format TRS) (fun f 1) (rule (f x) x §(= x x))", "no conditions"),
        ("(format TRS) (fun f 1) (rule (f x) x)§)", "closes nothing"),
        ("(format TRS) (fun a 0) (rule a a§\u{200b})", "U+200B"),
        ("(format TRS) (fun §|f 1)", "never closed"),
        ("(format TRS) (fun §|| 1)", "cannot be empty"),
        ("(format ETRS) (fun §f 3 :theory C)", "commutative"),
        ("(format MSTRS) (sort o) (fun f (-> §(-> o o) o))", "expected a sort"),
        ("(format MSTRS) (sort o) (fun f §p)", "unknown type `p`"),
        ("(format higher-order) (sort o) (fun a o) (rule a §(lambda () a))", "lambda"),
        ("§ \n", "empty"),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn every_unclosed_rule_is_shown() {
    let text = "(format TRS)\n(fun f 1)\n(rule (f (f x) x)\n(rule (f x) x)\n(rule (f x x)\n";
    insta::assert_snapshot!(Problem::parse("open.ari", text.as_bytes()).unwrap_err(), @r"
    error: this rule is never closed
     --> open.ari:3:1
      |
    3 | (rule (f (f x) x)
      | ^^^^^^^^^^^^^^^^^ a closing parenthesis is missing

    error: this rule is never closed
     --> open.ari:5:1
      |
    5 | (rule (f x x)
      | ^^^^^^^^^^^^^ a closing parenthesis is missing
    ");
}
