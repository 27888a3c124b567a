//! The text of a statement, and its digest.

use crate::notation::Fixture;
use crate::script::{Script, edit};
use idts_kernel::certificate::*;
use idts_kernel::{Description, Scope, describe};
use sha2::{Digest, Sha256};

fn described(text: &str) -> Description {
    describe(&Fixture::new(text).statement).unwrap()
}

const EVERY_FORM: &str = r"
    sym s/1 : nat -> nat; 0 : nat; p/2 : nat -> nat -> nat; curried : nat -> nat
    sym lim/1 : (nat -> Ord) -> Ord; rec : (nat -> nat) -> nat; half/1 : nat -> (nat -> nat) -> nat
    commutative p
    var x, y : nat; F : nat -> nat -> nat; G : nat -> nat
    state odd : nat = s even | p odd even
    state even : nat = 0 | s odd
    state none : Ord
    eta
    rule s 0 => 0
    rule rec (\m:nat. rec F[m]) => F[0] x if x = 0, s x in odd
    rule half y G => (\m:nat. \H:nat -> nat. H m) y G
    rule curried => \m:nat. (\n:nat. m) m";

const EVERY_FORM_SHOWN: &str = r"matching patterns
reduction beta eta
sort Ord
sort nat
symbol 0 : nat
symbol curried : nat -> nat
symbol half : (nat) -> (nat -> nat) -> nat
symbol lim : (nat -> Ord) -> Ord
symbol p : (nat, nat) -> nat commutative
symbol rec : () -> (nat -> nat) -> nat
symbol s : (nat) -> nat
state even : nat = 0 | s(odd)
state none : Ord
state odd : nat = s(even) | p(odd, even)
rule s(0) -> 0
rule {F : nat -> nat -> nat, x : nat} rec(\v1 : nat. rec(F(v1))) -> F(0, x) if x = 0, s(x) in odd
rule {y : nat, G : nat -> nat} half(y, G) -> (\v1 : nat. \v2 : nat -> nat. v2(v1))(y, G)
rule curried -> (\v1 : nat. (\v2 : nat. v1)(v1))
";

#[test]
fn every_form_is_printed_as_specified() {
    assert_eq!(described(EVERY_FORM).text, EVERY_FORM_SHOWN);
    assert_eq!(described("").text, "matching plain\nreduction beta\n");
    assert_eq!(described("modulo").text, "matching plain\nreduction modulo beta eta\n");
}

#[test]
fn the_digest_hashes_the_text_without_the_names_of_variables() {
    let numbered = [('F', "?0"), ('x', "?1"), ('y', "?0"), ('G', "?1"), ('v', "$")];
    let (signature, rules) = EVERY_FORM_SHOWN.split_at(EVERY_FORM_SHOWN.find("rule").unwrap());
    let rules = numbered.iter().fold(rules.to_string(), |text, &(old, new)| text.replace(old, new));
    let hash = Sha256::digest(format!("{signature}{rules}"));
    assert_eq!(described(EVERY_FORM).digest, format!("{hash:x}"));
}

#[test]
fn digests_never_change() {
    for (text, digest) in [
        ("", "25e53bc7e8e13ae94ec617f54bb4fd39a7fd7dc674af3a272f579794637c6a0b"),
        (EVERY_FORM, "562fa6ea55abe7a438808130457f45d0fa46da90a14148e8cae22bec8f0f5edd"),
    ] {
        assert_eq!(described(text).digest, digest);
    }
}

#[test]
fn a_name_that_could_pass_for_syntax_is_quoted() {
    for (name, shown) in [
        ("aZ_09'", "aZ_09'"),
        ("0", "0"),
        ("__", "__"),
        ("rule", "rule"),
        ("iff", "iff"),
        ("if", r#""if""#),
        ("in", r#""in""#),
        ("_", r#""_""#),
        ("'a", r#""'a""#),
        ("?0", r#""?0""#),
        ("$1", r#""$1""#),
        ("(a, b) -> ~", r#""(a, b) -> ~""#),
        (r#"a"b\u{a}"#, r#""a\"b\\u{a}""#),
        ("a\nrule b", r#""a\u{a}rule b""#),
        ("\0\u{1b}\u{1f}\u{7f}", r#""\u{0}\u{1b}\u{1f}\u{7f}""#),
        ("é\u{202e}\u{10ffff}", r#""\u{e9}\u{202e}\u{10ffff}""#),
    ] {
        let mut fixture = Fixture::new("sym c : o\nstate q : o = c\nrule c => c if c in q");
        let Statement { sorts, symbols, states, .. } = &mut fixture.statement;
        (sorts[0], symbols[0].name, states[0].name) = (name.into(), name.into(), name.into());
        let expected = "sort N\nsymbol N : N\nstate N : N = N\nrule N -> N if N in N\n";
        let text = describe(&fixture.statement).unwrap().text;
        assert_eq!(text, described("").text + &expected.replace('N', shown));

        let mut fixture = Fixture::new("sym c : o\nvar x : o\nrule c => x");
        fixture.statement.rules[0].variables[0].name = name.into();
        let text = describe(&fixture.statement).unwrap().text;
        assert!(text.ends_with(&format!("\nrule {{{shown} : o}} c -> {shown}\n")), "{text}");
    }
}

#[test]
fn a_bound_variable_hides_no_name() {
    for (symbol, variable, bound) in [
        ("a", "x", "v1"),
        ("v1", "x", "v_1"),
        ("a", "v1", "v_1"),
        ("v", "v_27", "v__1"),
        ("v_", "v1a", "v1"),
    ] {
        let text = format!(
            r"sym {symbol} : o -> o
              var {variable} : o
              rule {symbol} => \z:o. {variable}"
        );
        let shown = described(&text).text;
        assert!(shown.ends_with(&format!("(\\{bound} : o. {variable})\n")), "{shown}");
    }
}

const PINNED: &str = r"
    sym a, b : o; c : t; p/2 : o -> o -> o; k : (o -> o) -> o
    var x, y : o; F : o -> o
    state q : o = a | p q r
    state r : o = b
    rule p x y => x if y in q, a = b
    rule k (\z:o. F z) => k (\z:o. k (\w:o. z))";

#[test]
fn the_digest_ignores_variable_names_and_the_order_of_tables() {
    let rearranged = r"
        var unused : t -> t -> t; G : o -> o; x, y : o
        sym k : (o -> o) -> o; p/2 : o -> o -> o; c : t; b, a : o
        state r : o = b
        state q : o = a | p q r
        rule p y x => y if x in q, a = b
        rule k (\u:o. G u) => k (\u:o. k (\z:o. u))";
    let mut fixture = Fixture::new(rearranged);
    fixture.term("p b b");
    assert_eq!(describe(&fixture.statement).unwrap().digest, described(PINNED).digest);
}

#[test]
fn the_digest_depends_on_all_else() {
    let mut digests = vec![described(PINNED).digest];
    for (old, new) in [
        ("c : t", "d : t"),
        ("c : t", "c : u"),
        ("c : t", "c : t -> t"),
        ("c : t", "c/1 : t -> t"),
        ("c : t", "c, d : t"),
        ("var x", "var w : unused; x"),
        ("k : (", "k/1 : ("),
        ("state r", "commutative p\nstate r"),
        ("state r", "eta\nstate r"),
        ("r : o = b", "r : o = a"),
        ("a | p q r", "p q r | a"),
        ("p q r", "p r q"),
        ("=> x", "=> y"),
        ("y in q", "y in r"),
        ("a = b", "b = a"),
        ("y in q, a = b", "a = b, y in q"),
        ("F z", "F[z]"),
        ("o. z)", "o. w)"),
    ] {
        let digest = described(&edit(PINNED, old, new)).digest;
        assert!(!digests.contains(&digest), "{old} to {new}");
        digests.push(digest);
    }
    let mut statement = Fixture::new(PINNED).statement;
    statement.rules.reverse();
    assert!(!digests.contains(&describe(&statement).unwrap().digest));
}

#[test]
fn a_verdict_has_the_statements_digest_whatever_the_proof() {
    let statement = "sym a : o; s : o -> o\nrule s a => a";
    let reified = "reify o -> o
        derive 2
        access argument 0, argument 1
        closure accessible 0, accessible 1, apply 0 1
        goals 2
        graph";
    for proof in ["precedence", "graph", reified] {
        let verdict = Script::new(&format!("{statement}\n{proof}")).verify(Scope::Everything);
        assert_eq!(verdict.unwrap().digest, described(statement).digest);
    }
}
