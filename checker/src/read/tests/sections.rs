use super::{assert_refused, caveats, digest, lines};

const HRS: &str =
    "(FUN a : o  g : o -> o  p : o -> o -> o  f : (o -> o) -> o  k : ((o -> o) -> o) -> o)
    (VAR x : o  y : o  F : o -> o  G : o -> o -> o  H : (o -> o) -> o)";

fn hrs_rule(rule: &str) -> String {
    lines(&format!("{HRS} (RULES {rule})"), "rule").concat()
}

#[test]
fn a_classic_file_means_what_its_ari_does() {
    let ari = "(format ETRS) (fun 0 0) (fun + 2 :theory C) (fun == 2) (fun u 3)
        (rule (+ x 0) x) (rule (== x x) 0)";
    let classic = "(COMMENT (nested) -> , |) (RULES +(x,0())->x ==(x, x) -> 0)
        (VAR x y) (THEORY (C +)) (SIG (u 3))";
    assert_eq!(digest(classic), digest(ari));
    assert_eq!(caveats(classic).0, "both");
}

#[test]
fn each_section_says_which_answers_hold() {
    for (rest, answers, feature) in [
        (") (STRATEGY INNERMOST", "YES", "innermost"),
        (") (STRATEGY CONTEXTSENSITIVE (f 1)", "YES", "context-sensitive"),
        (") (STARTTERM CONSTRUCTOR-BASED", "YES", "start terms"),
        (") (THEORY (AC p)", "NO", "theory AC"),
        (") (THEORY (EQUATIONS f(x) == x)", "NO", "equations"),
        (") (STRATEGIE INNERMOST", "neither", "`STRATEGIE`"),
        ("a ->= b", "YES", "relative"),
        ("a -> b | a -><- b", "both", ""),
        ("a -> b | a -><- b, a -> b", "YES", "oriented"),
        ("a -> b | a == b) (CONDITIONTYPE JOIN", "both", ""),
        ("a -> b|a==b) (CONDITIONTYPE ORIENTED", "YES", "oriented"),
        ("a -> b | a == b) (CONDITIONTYPE SEMI-EQUATIONAL", "NO", "semi-equational"),
        ("a -> b | a == b", "neither", "no stated kind"),
    ] {
        let found = caveats(&format!("(VAR x) (RULES f(x) -> x {rest})"));
        assert!(found.0 == answers && found.1.contains(feature), "{rest}: {found:?}");
    }
}

#[test]
fn errors_have_their_cause_and_place() {
    for (text, cause) in [
        ("(VAR x) (RULES f(x) -> §f(x, x))", "arity 2 here, and 1 before"),
        ("(VAR x) (RULES f(x) -> §x(a))", "is a variable"),
        ("(VAR x) (RULES f(x §-> x)", "expected `,` or `)`"),
        ("(VAR x) (RULES f(x) -> x§\n", "the end of the file"),
        ("(VAR x) (RULES f(x) -> x)§)", "expected a section"),
        ("(RULES a §b -> b a)", "expected `->`"),
        ("(RULES a -> b) (§COMMENT (", "never closed"),
        ("§(VAR x)", "no `(RULES ...)`"),
        ("(FUN a : o) (VAR §a : o) (RULES)", "variable and as a symbol"),
        ("(FUN a : o) (RULES a -> §b)", "unknown name `b`"),
        ("(FUN a : o) (RULES a -> a a §-> a)", "expected `,` or `)`"),
    ] {
        assert_refused(text, cause);
    }
    assert_refused(&format!("{HRS} (RULES g §F(a) -> a)"), "not a pattern");
}

#[test]
fn hrs_rules_are_brought_to_long_normal_form_at_base_type() {
    assert_eq!(lines(&format!("{HRS} (RULES)"), "reduction"), ["modulo beta eta"]);
    for (rule, normal) in [
        ("f F -> f g", r"{F : o -> o} f(\v1 : o. F(v1)) -> f(\v1 : o. g(v1))"),
        (r"p x -> \y. y", "{x : o, x1 : o} p(x, x1) -> x1"),
        (r"g ((\x. a) y) -> (\F. F (F a)) g", "g(a) -> g(g(a))"),
        (r"p ((\x. a) x) y -> y", "{y : o} p(a, y) -> y"),
        ("a -> f F", r"{F : o -> o} a -> f(\v1 : o. F(v1))"),
        (
            r"k (\z. H (\x. z x)) -> H g",
            r"{H : (o -> o) -> o} k(\v1 : o -> o. H(v1)) -> H(\v1 : o. g(v1))",
        ),
        (
            r"f (\x. f (G x)) -> f (G a)",
            r"{G : o -> o -> o} f(\v1 : o. f(\v2 : o. G(v1, v2))) -> f(\v1 : o. G(a, v1))",
        ),
    ] {
        assert_eq!(hrs_rule(rule), normal);
    }
}

#[test]
fn hrs_application_has_several_spellings() {
    for spelling in ["p (g x) y", "p g(x) y", "p (g x, y)", "(p (g x)) (y)", "p(g x) y"] {
        assert_eq!(hrs_rule(&format!("{spelling} -> x")), hrs_rule("p(g(x), y) -> x"));
    }
}
