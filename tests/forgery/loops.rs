//! Loops. Most forgeries are about systems that terminate.

use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{Family, Scope};

/// A path is spelt with the first letters of its turns.
fn path(letters: &str) -> Vec<Turn> {
    let turn = |letter| match letter {
        'f' => Turn::Function,
        'a' => Turn::Argument,
        'b' => Turn::Body,
        _ => panic!("{letter} is no turn"),
    };
    letters.chars().map(turn).collect()
}

/// A term. In `\x:o. | f x`, the binders before the bar are outside it.
fn term(fixture: &mut Fixture, text: &str) -> TermId {
    let outside = text.split_once('|').map_or(0, |(binders, _)| binders.matches('\\').count());
    let whole = fixture.term(&text.replace('|', ""));
    (0..outside).fold(whole, |term, _| match fixture.statement.terms[term.index()] {
        Term::Lambda(_, body) => body,
        _ => panic!("a binder is missing"),
    })
}

/// Spells a step or an instance: `PATH @ WHAT ; VALUE ; ...`, where a number names a rule.
fn parts<'a>(fixture: &mut Fixture, text: &'a str) -> (Vec<Turn>, &'a str, Vec<TermId>) {
    let (letters, rest) = text.split_once('@').expect("a path comes first");
    let mut rest = rest.split(';');
    let what = rest.next().unwrap().trim();
    (path(letters.trim()), what, rest.map(|value| term(fixture, value)).collect())
}

fn build(system: &str, start: &str, steps: &[&str], instance: &str) -> (Fixture, Loop) {
    let mut fixture = Fixture::new(system);
    let start = term(&mut fixture, start);
    let step = |text: &&str| {
        let (path, what, values) = parts(&mut fixture, text);
        let rewrite = match what {
            "beta" => Rewrite::Beta,
            "eta" => Rewrite::Eta,
            "exchange" => Rewrite::Exchange,
            number => Rewrite::Rule { rule: number.parse().unwrap(), values },
        };
        LoopStep { path, rewrite }
    };
    let steps = steps.iter().map(step).collect();
    let (path, _, values) = parts(&mut fixture, instance);
    (fixture, Loop { start, steps, path, values })
}

#[track_caller]
fn accepts(system: &str, start: &str, steps: &[&str], instance: &str) {
    let (fixture, proof) = build(system, start, steps, instance);
    let verdict = fixture.accepts(&Proof::Loop(proof));
    assert_eq!((verdict.terminating, verdict.families), (false, vec![Family::Loop]));
}

#[track_caller]
fn rejects(system: &str, start: &str, steps: &[&str], instance: &str, condition: &str) {
    let (fixture, proof) = build(system, start, steps, instance);
    fixture.rejects(&Proof::Loop(proof), condition);
}

const FROM: &str = "sym z : o; s, from : o -> o; cons : o -> o -> o
    var x : o
    rule from x => cons x (from (s x))";

#[test]
fn a_term_reduces_to_a_context_around_its_instance() {
    accepts(FROM, "from x", &["@ 0; x"], "a @; s x");
    accepts(FROM, "from x", &["@ 0; x", "a @ 0; s x"], "aa @; s (s x)");
    rejects(FROM, "from x", &["@ 0; x"], "a @; x", "loop-instance");
    rejects(FROM, "from x", &["@ 0; x"], "@; s x", "loop-instance");
    rejects(FROM, "from z", &["@ 0; z"], "a @; s z", "loop-instance");
}

#[test]
fn the_schema_has_no_loops() {
    let (fixture, proof) = build(FROM, "from x", &["@ 0; x"], "a @; s x");
    let rejection = fixture.verify(&Proof::Loop(proof), Scope::SchemaOnly).unwrap_err();
    assert_eq!(rejection.condition, "schema-only");
}

#[test]
fn a_rejection_counts_steps_from_one() {
    let (fixture, proof) = build(FROM, "from x", &["@ 0; x", "a @ 0; x"], "aa @; s (s x)");
    let rejection = fixture.verify(&Proof::Loop(proof), Scope::Everything).unwrap_err();
    assert!(rejection.message.starts_with("loop step 2: condition loop-redex"), "{rejection}");
}

#[test]
fn every_index_and_path_must_lead_somewhere() {
    rejects(FROM, "from x", &["@ 1; x"], "a @; s x", "reference");
    rejects(FROM, "from x", &["@ 0"], "a @; s x", "reference");
    rejects(FROM, "from x", &["@ 0; x"], "a @", "reference");
    rejects(FROM, "from x", &["b @ 0; x"], "a @; s x", "path");
    rejects(FROM, "from x", &["@ 0; x"], "aaaa @; s x", "path");
    let (fixture, proof) = build(FROM, "from x", &["@ 0; x"], "a @; s x");
    let missing = TermId(fixture.statement.terms.len() as u32);
    fixture.rejects(&Proof::Loop(Loop { start: missing, ..proof.clone() }), "reference");
    fixture.rejects(&Proof::Loop(Loop { values: vec![missing], ..proof }), "reference");
}

#[test]
fn a_rule_needs_its_redex() {
    let system = "sym z : o; s, f : o -> o \n var x : o \n rule f (s x) => f x";
    rejects(system, "f x", &["@ 0; x"], "@; x", "loop-redex");
}

#[test]
fn a_loop_takes_a_step() {
    let system = "sym a, b : o; p/2 : o -> o -> o \n commutative p";
    rejects(system, "a", &[], "@", "loop-step");
    rejects(system, "p a b", &["@ exchange", "@ exchange"], "@", "loop-step");
}

#[test]
fn only_a_commutative_symbol_exchanges_its_arguments() {
    let system = "sym s : o -> o; p/2 : o -> o -> o \n var x, y : o \n rule p (s x) y => p x (s y)";
    let (steps, instance) = (["@ 0; x; y", "@ exchange"], "@; y; x");
    let commutative = format!("{system} \n commutative p");
    accepts(&commutative, "p (s x) y", &steps, instance);
    rejects(system, "p (s x) y", &steps, instance, "loop-commutative");
    rejects(&commutative, "p (s x) y", &["@ 0; x; y", "f @ exchange"], "@", "loop-commutative");
}

#[test]
fn a_rule_with_conditions_is_not_used() {
    let system = "sym a, b : o \n rule a => a if a = b";
    rejects(system, "a", &["@ 0"], "@", "loop-unconditional");
}

#[test]
fn rules_outside_the_schema_apply() {
    accepts("sym a : o; f : o -> o \n var x : o \n rule a => f x", "a", &["@ 0; a"], "a @");
    let headless = "sym a : o; f : o -> o \n var F : o -> o \n rule F a => f (F a)";
    accepts(headless, "f a", &["@ 0; f"], "a @");
    let abstraction = "sym f : o -> o \n rule \\x:o. x => \\y:o. f ((\\x:o. x) y)";
    accepts(abstraction, "\\x:o. x", &["@ 0"], "baf @");
}

#[test]
fn a_value_has_the_type_of_its_variable() {
    let system = "sym a : o; b : t; k : o -> t \n var x : o; y : t \n rule a => x";
    accepts(system, "a", &["@ 0; a"], "@");
    rejects(system, "a", &["@ 0; k a"], "a @", "loop-typed");
    rejects("sym b : t \n var x : o \n rule x => x", "x", &["@ 0; x"], "@; b", "loop-typed");
}

const LAMBDA: &str = "sym d : (t -> t) -> t; app : t -> t -> t
    var F : t -> t; y : t
    rule app (d F) y => F y";

#[test]
fn beta_contracts_a_redex() {
    let start = "app (d (\\x:t. app x x)) (d (\\x:t. app x x))";
    let unfold = "@ 0; \\x:t. app x x; d (\\x:t. app x x)";
    accepts(LAMBDA, start, &[unfold, "@ beta"], "@");
    rejects(LAMBDA, start, &["@ beta"], "@", "beta-redex");
    rejects(LAMBDA, start, &[unfold, "f @ beta"], "@", "beta-redex");
}

#[test]
fn beta_under_binders_keeps_each_variable_with_its_binder() {
    let system = "sym k : (o -> o) -> o; p : o -> o -> o -> o
        var u, v : o
        rule k (\\x:o. p x u v) => k (\\z:o. k (\\x:o. (\\y:o. k (\\w:o. p w y z)) x))";
    let steps = ["@ 0; u; v", "abab @ beta"];
    let instance = |u, v| format!("abab @; \\z:o. \\x:o. | {u}; \\z:o. \\x:o. | {v}");
    accepts(system, "k (\\w:o. p w u v)", &steps, &instance("x", "z"));
    rejects(system, "k (\\w:o. p w u v)", &steps, &instance("z", "x"), "loop-instance");
}

#[test]
fn no_binder_captures_a_value() {
    // Under the outer binder, a value with index 0 is well scoped, and is not the inner variable.
    let system = "sym k : (o -> o) -> o \n var u : o \n rule k (\\x:o. u) => k (\\x:o. x)";
    let start = "\\y:o. k (\\x:o. x)";
    rejects(system, start, &["b @ 0; \\y:o. | y"], "@", "loop-redex");
    let steps = ["@ 0; u"];
    rejects(system, "k (\\x:o. u)", &steps, "@; \\x:o. | x", "loop-scope");
}

#[test]
fn every_bound_variable_has_a_binder_of_its_type() {
    let system = "sym f : o -> o; k : (t -> o) -> o \n var x : o \n rule f x => k (\\y:t. f x)";
    accepts(system, "f x", &["@ 0; x"], "ab @; x");
    rejects(system, "\\y:o. | f y", &["@ 0; \\y:o. | y"], "ab @", "loop-scope");
    rejects(system, "f x", &["@ 0; x"], "ab @; \\y:o. | y", "loop-scope");
    let nested = "sym f : o -> o \n var x : o \n rule f x => f x";
    accepts(nested, "\\y:o. \\z:t. f y", &["bb @ 0; \\y:o. \\z:t. | y"], "@");
    rejects(nested, "\\y:o. \\z:t. f y", &["bb @ 0; \\z:t. \\y:o. | y"], "@", "loop-scope");
}

#[test]
fn eta_is_a_step_only_where_the_statement_says_so() {
    let system = "sym g : o -> o; f : (o -> o) -> o \n rule f g => f (\\x:o. g x)";
    let steps = ["@ 0", "a @ eta"];
    accepts(&format!("eta \n {system}"), "f g", &steps, "@");
    rejects(system, "f g", &steps, "@", "loop-eta");
}

#[test]
fn eta_removes_the_only_use_of_a_variable() {
    let system = "eta \n sym a : o; p : o -> o -> o; k : (o -> o) -> o";
    let forged = |body: &str, condition| {
        let start = format!("\\y:o. k (\\x:o. {body})");
        rejects(system, &start, &["ba @ eta"], "@", condition);
    };
    forged("p y x", "loop-instance");
    for body in ["p x x", "p a y", "p y a", "x"] {
        forged(body, "eta-redex");
    }
    let outer = "eta \n sym p : o -> o -> o; k : (o -> o) -> o \n var u : o
        rule k (p u) => k (\\y:o. k (\\x:o. p y x))";
    accepts(outer, "k (p u)", &["@ 0; u", "aba @ eta"], "ab @; \\y:o. | y");
}

#[test]
fn symbols_keep_their_arity() {
    let system = |arity| {
        format!(
            "sym a : o; g/{arity} : o -> o; f : o -> o \n var F : o -> o; x : o
            rule f (F x) => f (g x)"
        )
    };
    accepts(&system(0), "f (g a)", &["@ 0; g; a"], "@");
    rejects(&system(1), "f (g a)", &["@ 0; g; a"], "@", "loop-arity");
    rejects(&system(1), "f (F a)", &["@ 0; F; a"], "@; g", "loop-arity");
    let passed = "eta \n sym g/1 : o -> o; f : (o -> o) -> o \n var F : o -> o \n rule f F => f F";
    rejects(passed, "f g", &["@ 0; F"], "@", "loop-arity");
    rejects(passed, "f (\\x:o. g x)", &["a @ eta"], "@", "loop-arity");
}

const SWAP: &str = "sym f : (o -> o -> o) -> o; p : o -> o -> o
    var G : o -> o -> o
    rule f (\\x:o. \\y:o. G[y, x]) => f (\\x:o. \\y:o. G[x, y])";

#[test]
fn a_pattern_is_filled_at_once() {
    let start = "f (\\x:o. \\y:o. p x y)";
    let (there, back) = ("@ 0; \\y:o. \\x:o. p x y", "@ 0; \\x:o. \\y:o. p x y");
    accepts(SWAP, start, &[there, back], "@");
    rejects(SWAP, start, &[there], "@", "loop-instance");
    rejects(SWAP, start, &[there, "@ 0; p"], "@", "beta-redex");
    rejects(SWAP, "f (\\x:o. \\y:o. G[x, y])", &[there, back], "@", "loop-plug");
}

#[test]
fn modulo_beta_nothing_repeats_inside_what_beta_erases() {
    let system = "sym a : o; h : (((o -> o) -> o) -> o) -> o
        var F : ((o -> o) -> o) -> o
        rule h (\\K:(o -> o) -> o. F[K]) \
            => F[\\G:o -> o. G (h (\\K:(o -> o) -> o. K (\\x:o. a)))]";
    let value = "\\K:(o -> o) -> o. K (\\x:o. a)";
    let (start, step) = (format!("h ({value})"), format!("@ 0; {value}"));
    accepts(system, &start, &[&step], "fba @");
    rejects(&format!("modulo \n {system}"), &start, &[&step], "fba @", "loop-long");
}

#[test]
fn modulo_beta_a_rule_waits_for_the_normal_form() {
    // The second rule's redex stands in an argument that beta erases.
    let system = "sym a, b : o; h : (((o -> o) -> o) -> o) -> o
        var F : ((o -> o) -> o) -> o
        rule h (\\K:(o -> o) -> o. F[K]) => F[\\G:o -> o. a]
        rule b => b";
    let (start, value) = ("h (\\K:(o -> o) -> o. K (\\x:o. b))", "\\K:(o -> o) -> o. K (\\x:o. b)");
    let steps = [&format!("@ 0; {value}"), "ab @ 1", "@ beta"];
    rejects(system, start, &steps, "@", "loop-instance");
    rejects(&format!("modulo \n {system}"), start, &steps, "@", "loop-long");
}

#[test]
fn modulo_beta_a_loop_goes_through_long_normal_terms() {
    let system = "modulo \n sym a : o; h : ((o -> o) -> o) -> o; k : (o -> o) -> o
        var F : (o -> o) -> o
        rule h (\\G:o -> o. F[G]) => F[\\y:o. h (\\G:o -> o. G y)]";
    let start = "h (\\G:o -> o. G a)";
    let unfold = "@ 0; \\G:o -> o. G a";
    accepts(system, start, &[unfold, "@ beta"], "@");
    rejects(system, &format!("(\\y:o. {start}) a"), &["@ beta", unfold], "@", "loop-long");
    rejects(system, "h k", &["@ beta"], "@", "loop-long");
}

#[test]
fn a_short_certificate_cannot_build_a_huge_term() {
    let (mut fixture, mut proof) = build("sym a : o; p : o -> o -> o", "a", &["@ beta"], "@");
    let (pair, ty) = (fixture.term("p"), fixture.ty("o"));
    let leaves = [fixture.add(Term::Bound(0, ty)), fixture.term("a")];
    let [body, argument] = leaves.map(|leaf| {
        (0..12).fold(leaf, |tree, _| {
            let half = fixture.add(Term::Apply(pair, tree));
            fixture.add(Term::Apply(half, tree))
        })
    });
    let function = fixture.add(Term::Lambda(ty, body));
    proof.start = fixture.add(Term::Apply(function, argument));
    fixture.rejects(&Proof::Loop(proof), "limit-size");
}

#[test]
fn a_step_may_be_inside_the_function_of_an_application() {
    let system = FROM.replace("cons x (from (s x))", "cons (from (s x)) x");
    accepts(&system, "from x", &["@ 0; x", "fa @ 0; s x"], "fafa @; s (s x)");
}
