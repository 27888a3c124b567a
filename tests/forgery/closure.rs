//! Accessibility and the closure: how a rule is reduced to its calls.

use crate::script::{Script, check, edit};
use idts_kernel::Family;
use idts_kernel::certificate::*;

const EVERY_PLAIN_STEP: &str = r"
    sym lim : (nat -> ord) -> ord; s : ord -> ord; f : ord -> ord
    var F : nat -> ord
    rule f (lim (\n:nat. F n)) => lim (\m:nat. s (F m))
    levels nat < ord
    constructors lim
    derive 1
    locals nat, nat
    access argument 0, constructor 0 0, body 1 0, function 2
    closure variable 1, accessible 3, apply 1 0, call s 2, abstract 1 3, call lim 4
    goals 5
    precedence";

#[test]
fn each_step_needs_premises_of_its_kind() {
    check(
        EVERY_PLAIN_STEP,
        &[],
        &[
            ("constructors lim", "constructors s", "constructor-accessible"),
            ("constructor 0 0", "constructor 0 1", "constructor-accessible"),
            ("function 2", "function 2, constructor 2 0", "constructor-accessible"),
            ("function 2", "function 2, constructor 1 0", "constructor-applied"),
            ("function 2", "function 2, body 3 0", "beta-redex"),
            ("function 2", "function 2, function 1", "function-local"),
            ("function 2", "function 2, function 0", "function-local"),
            ("locals nat, nat", "locals ord, nat", "type-application"),
            ("apply 1 0", "apply 0 1", "type-application"),
            ("call s 2", "call s 0", "type-application"),
            ("call s 2", "call s 2 2", "type-application"),
        ],
    );
}

#[test]
fn steps_refer_only_to_what_comes_before() {
    let forgeries = [
        ("locals nat, nat", "locals nat, nat, #5"),
        ("argument 0", "argument 1"),
        ("constructor 0 0", "constructor 1 0"),
        ("body 1 0", "body 2 0"),
        ("body 1 0", "body 1 2"),
        ("function 2", "function 3"),
        ("function 2", "function 2, basic 4"),
        ("variable 1", "variable 2"),
        ("accessible 3", "accessible 4"),
        ("accessible 3", "pattern 4"),
        ("apply 1 0", "apply 2 0"),
        ("apply 1 0", "apply 1 2"),
        ("call s 2", "call s 3"),
        ("call s 2", "call #3 2"),
        ("abstract 1 3", "abstract 2 3"),
        ("abstract 1 3", "abstract 1 4"),
        ("goals 5", "goals 6"),
    ];
    check(EVERY_PLAIN_STEP, &[], &forgeries.map(|(honest, forged)| (honest, forged, "reference")));
}

#[test]
fn the_goal_is_the_right_side() {
    check(
        EVERY_PLAIN_STEP,
        &[],
        &[
            ("goals 5", "goals 3", "closure-goal"),
            ("goals 5", "goals", "closure-goal"),
            ("goals 5", "goals 5 5", "closure-goal"),
            ("abstract 1 3", "abstract 0 3", "closure-goal"),
        ],
    );
}

#[test]
fn each_rule_has_one_derivation() {
    let script = Script::new(EVERY_PLAIN_STEP);
    script.with(|_, proof| proof.derivations.clear()).is_rejected("rule-covered");
    script.with(|statement, _| statement.rules.clear()).is_rejected("rule-covered");
}

#[test]
fn a_left_side_is_headed_by_a_symbol() {
    check(
        "sym a : o; f : o -> o
         var x : o; F : o -> o
         rule f x => a
         precedence",
        &[],
        &[
            ("rule f x", "rule x", "rule-head"),
            ("rule f x", "rule F x", "rule-head"),
            ("rule f x", r"rule (\y:o. y) x", "rule-head"),
        ],
    );
}

#[test]
fn a_local_is_none_of_the_rules_variables() {
    check(
        "sym f : o -> o -> o
         var x, y : o
         rule f x x => x
         derive 1
         locals o
         access argument 0
         closure accessible 0, variable 0
         goals 0
         precedence",
        &[],
        &[("goals 0", "goals 1", "closure-goal"), ("=> x", "=> y", "closure-goal")],
    );
    let unbound = "sym a : o\nvar y : o\nrule a => y\nderive 1\nlocals o\nclosure variable 0";
    Script::new(&format!("{unbound}\ngoals 0\nprecedence")).is_rejected("closure-goal");
}

#[test]
fn a_rule_at_a_function_type_is_derived_with_new_arguments() {
    check(
        "sym f : (o -> o -> o) -> o -> o -> o
         var F : o -> o -> o
         rule f F => F
         derive 1
         locals o
         access argument 0, argument 1, argument 2
         closure accessible 0, accessible 1, accessible 2, variable 0, apply 0 1, apply 4 2
         goals 5
         precedence",
        &[],
        &[
            ("goals 5", "goals 0", "closure-goal"),
            ("apply 4 2", "apply 4 1", "closure-goal"),
            ("apply 0 1", "apply 0 3", "closure-goal"),
            ("apply 4 2", "apply 4 3", "closure-goal"),
            ("argument 2", "argument 3", "reference"),
        ],
    );
}

#[test]
fn a_function_is_reached_only_through_a_fresh_local() {
    check(
        r"sym a : o; f : o -> (o -> o -> o) -> o
          var F : o -> o -> o; x : o
          rule f x (\y:o. \z:o. F y z) => F x x
          derive 1
          locals o, o
          access argument 1, body 0 0, body 1 1, function 2, function 3, argument 0
          closure accessible 4, accessible 5, apply 0 1, apply 2 1
          goals 3
          precedence",
        &[],
        &[
            ("body 1 1", "body 1 0", "function-fresh"),
            ("F y z", "F z z", "function-fresh"),
            ("F y z", r"F ((\w:o. z) a) z", "function-fresh"),
            ("F y z", "F y a", "function-local"),
            ("F y z", "F y x", "function-local"),
        ],
    );
}

#[test]
fn the_last_variable_of_a_rule_is_not_a_local() {
    let text = "
        sym f : o -> o
        var F : o -> o; x : o
        rule f (F x) => F x
        derive 1
        locals o, o
        access argument 0
        closure accessible 0
        goals 0
        precedence";
    check(text, &[Family::Closure], &[("argument 0", "argument 0, function 0", "function-local")]);
}

const BASIC_SUBTERM: &str = r"
    sym k : (nat -> nat) -> o; g : nat -> nat -> nat; f : o -> nat
    var x : nat
    rule f (k (\n:nat. g x n)) => x
    basic nat
    derive 1
    access argument 0, basic 0 argument body function argument
    closure accessible 1
    goals 0
    precedence";

#[test]
fn a_closed_subterm_of_a_basic_sort_is_accessible_anywhere() {
    let path = "argument body function argument";
    check(
        BASIC_SUBTERM,
        &[],
        &[
            ("basic nat", "basic o", "basic-sort"),
            (path, "argument", "basic-sort"),
            (path, "argument body", "basic-closed"),
            (path, "argument body argument", "basic-closed"),
            (path, "body", "path"),
            (path, "argument function", "path"),
            (path, "argument argument", "path"),
            (path, "argument body function argument argument", "path"),
        ],
    );
}

#[test]
fn a_basic_subterm_with_a_local_is_beyond_the_schema() {
    let text = r"
        sym g : nat -> nat -> nat; f : (nat -> nat) -> nat
        var x : nat
        rule f (\n:nat. g x n) => x
        basic nat
        derive 1
        locals nat
        access argument 0, body 0 0, basic 1 function argument
        closure accessible 2
        goals 0
        precedence";
    check(text, &[], &[]);
    let with_local = edit(text, "function argument", "function argument, basic 1 argument");
    check(&with_local, &[Family::Closure], &[]);
}

#[test]
fn a_variable_that_is_not_accessible_is_beyond_the_schema() {
    let text = r"
        sym k : (o -> o) -> o; f : o -> o -> o
        var F : o -> o; x : o
        rule f (k (\y:o. F y)) x => x if x = x
        derive 1
        access argument 0, argument 1
        closure accessible 0, accessible 1
        goals 1 1 1
        precedence";
    check(text, &[], &[]);
    for (sides, goals) in [
        (r"k (\y:o. F y) if x = x", "goals 0 1 1"),
        (r"x if k (\y:o. F y) = x", "goals 1 0 1"),
        (r"x if x = k (\y:o. F y)", "goals 1 1 0"),
    ] {
        let text = edit(&edit(text, "x if x = x", sides), "goals 1 1 1", goals);
        check(&text, &[Family::Closure], &[]);
    }
}

#[test]
fn a_pattern_takes_any_arguments_from_the_closure() {
    check(
        r"sym a, b : o; f : (o -> o -> o) -> o
          var F : o -> o -> o
          rule f (\x:o. \y:o. F[x, y]) => F[a, b]
          derive 1
          locals o, o
          access argument 0, body 0 0, body 1 1
          closure call a, call b, pattern 2 0 1
          goals 2
          precedence",
        &[],
        &[
            ("body 1 1", "body 1 0", "pattern-distinct"),
            ("pattern 2 0 1", "pattern 2 0", "pattern-arguments"),
            ("pattern 2 0 1", "pattern 2 0 1 1", "pattern-arguments"),
            ("pattern 2 0 1", "pattern 0 0 1", "pattern-arguments"),
            ("pattern 2 0 1", "pattern 2 1 0", "closure-goal"),
            ("pattern 2 0 1", "pattern 2 0 2", "reference"),
            ("call b", "call f", "type-application"),
            ("body 1 1", "body 1 1, function 2", "function-local"),
            ("body 1 1", "body 1 1, basic 2 function", "path"),
            ("body 1 1", "body 1 1, basic 2 argument", "path"),
        ],
    );
}

#[test]
fn opening_and_closing_binders_captures_nothing() {
    let function = r"\y:o. k (\z:o. p (p y z) (k (\w:o. p w y)))";
    let text = format!(
        r"sym p : o -> o -> o; k, f : (o -> o) -> o
          rule f ({function}) => k (\u:o. k ({function}))
          derive 1
          locals o, o
          access argument 0, body 0 0
          closure accessible 1, abstract 0 0, call k 1, abstract 1 2, call k 3
          goals 4
          precedence"
    );
    check(&text, &[], &[("body 0 0", "body 0 1", "closure-goal")]);
}

#[test]
fn locals_are_abstracted_in_any_order() {
    check(
        r"sym p : o -> o -> o; a : (o -> o -> o) -> o; b : o
          rule b => a (\x:o. \y:o. p x y)
          derive 1
          locals o, o
          closure variable 0, variable 1, call p 1 0, abstract 0 2, abstract 1 3, call a 4
          goals 5
          precedence",
        &[],
        &[("call p 1 0", "call p 0 1", "closure-goal")],
    );
}

#[test]
fn join_conditions_are_derived_in_order_and_constraints_are_not() {
    check(
        "sym 0 : nat; s, f : nat -> nat
         var x, y : nat
         state any : nat = 0 | s any
         rule f x => x if 0 = s x, f y in any, s x = x
         derive 1
         access argument 0
         closure accessible 0, call 0, call s 0
         goals 0 1 2 2 0
         precedence",
        &[],
        &[
            ("goals 0 1 2 2 0", "goals 0", "closure-goal"),
            ("goals 0 1 2 2 0", "goals 0 1 2", "closure-goal"),
            ("goals 0 1 2 2 0", "goals 0 2 1 2 0", "closure-goal"),
            ("s x = x", "s x = f x", "closure-goal"),
        ],
    );
}

#[test]
fn a_rejection_names_the_rule_and_the_step() {
    let message = |honest, forged, condition| {
        Script::new(&edit(EVERY_PLAIN_STEP, honest, forged)).is_rejected(condition)
    };
    assert_eq!(
        message("argument 0", "argument 7", "reference"),
        "rule 1: step 0, Access::Argument(7): condition reference fails: no argument has index 7"
    );
    let closure = message("apply 1 0", "apply 0 1", "type-application");
    assert!(closure.starts_with("rule 1: step 2, Closure::Apply {"), "{closure}");
    let long = Access::Basic { of: 9, path: vec![Turn::Body; 1000] };
    let script = Script::new(EVERY_PLAIN_STEP).with(|_, p| p.derivations[0].access.push(long));
    assert!(script.is_rejected("reference").len() < 300);
}
