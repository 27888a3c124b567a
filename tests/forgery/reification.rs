//! Applications as constructors, and the measure on them.

use crate::script::{Script, check, edit};
use idts_kernel::Family;

/// The new symbol is `#5`, and its rule is the second.
const APPLIED_ON_THE_LEFT: &str = "
    sym 0 : nat; s : nat -> nat; a : o; f : o -> o; p/2 : o -> o -> o
    var F, G : nat -> o; n : nat
    rule f (F (s n)) => f (F n)
    reify nat -> o
    levels nat < o
    constructors s #5
    derive 1
    access argument 0, constructor 0 0, constructor 0 1, constructor 2 0
    closure accessible 1, accessible 3, call #5 0 1, call f 2
    goals 3
    derive 2
    access argument 0, argument 1
    closure accessible 0, accessible 1, apply 0 1
    goals 2
    projection application f 0
    call
    call 0 application argument";

const FAMILIES: &[Family] = &[Family::Reification, Family::Projection];

#[test]
fn a_reified_application_descends_in_its_argument() {
    check(
        APPLIED_ON_THE_LEFT,
        FAMILIES,
        &[
            ("application argument", "application", "subterm-strict"),
            ("application argument", "application function", "subterm-equal"),
            ("application argument", "application body", "path"),
            ("projection application", "projection height", "descent-measure"),
            ("projection application", "projection stage", "descent-measure"),
            ("constructors s #5", "constructors s", "constructor-accessible"),
            ("levels nat < o", "levels nat o", "strictly-positive"),
            ("call #5 0 1", "apply 0 1", "closure-goal"),
        ],
    );
}

#[test]
fn the_new_rule_is_derived_too() {
    let script = Script::new(APPLIED_ON_THE_LEFT);
    script.with(|_, proof| _ = proof.derivations.pop()).is_rejected("rule-covered");
    check(APPLIED_ON_THE_LEFT, FAMILIES, &[("goals 2", "goals 1", "closure-goal")]);
}

#[test]
fn only_some_types_and_relations_are_reified() {
    let reify = "reify nat -> o";
    check(
        APPLIED_ON_THE_LEFT,
        FAMILIES,
        &[
            (reify, "reify nat -> o, o", "reify-type"),
            (reify, "reify nat -> o, o -> o -> o", "reify-type"),
            (reify, "reify nat -> o, nat -> o", "reify-type"),
            (reify, "reify nat -> o, #6", "reference"),
            (reify, "reify nat -> o\nreify", "reify-last"),
            (reify, "reify nat -> o\ncommutative p", "reify-relation"),
            ("f (F n)", "f (F n) if a = a", "reify-relation"),
            ("f (F n)", "f (F n) if a in q\nstate q : o", "reify-relation"),
        ],
    );
}

/// The derivation needs no access, so that only the descent can fail. The new symbol is `#5`.
const FIXED_FUNCTIONS: &str = "
    sym 0 : nat; s : nat -> nat; g, h : nat -> o; f : o -> o
    rule f (g (s 0)) => f (g 0)
    reify nat -> o
    levels nat < o
    constructors #5
    derive 1
    closure call g, call 0, call #5 0 1, call f 2
    goals 3
    derive 2
    access argument 0, argument 1
    closure accessible 0, accessible 1, apply 0 1
    goals 2
    projection application f 0
    call
    call 0 application argument";

#[test]
fn both_terms_apply_one_function_in_an_open_application() {
    let open = "constructors #5";
    check(
        FIXED_FUNCTIONS,
        FAMILIES,
        &[
            ("f (g (s 0))", "f (h (s 0))", "application-function"),
            ("f (g (s 0))", "f (f (g (s 0)))", "application-reified"),
            ("rule f (g (s 0))", "var x : o\nrule f x", "application-reified"),
            (open, "position #5 0", "constructor-accessible"),
            (open, "position #5 1", "constructor-accessible"),
        ],
    );
    let by_positions = edit(FIXED_FUNCTIONS, open, "position #5 0\nposition #5 1");
    check(&by_positions, &[Family::Closure, Family::Reification, Family::Projection], &[]);
}

#[test]
fn a_declared_constructor_is_no_application() {
    let text = "
        sym s : nat -> nat; at : (nat -> o) -> nat -> o; f : o -> o
        var F : nat -> o; n : nat
        rule f (at F (s n)) => f (at F n)
        levels nat < o
        constructors s at
        precedence f
        status f application 0
        call 0 application argument";
    let script = Script::new(text);
    script.is_rejected("application-reified");
    script.is_beyond_the_schema(&[Family::Reification]);
}

#[test]
fn every_application_is_reified_but_those_on_the_spine_of_a_left_side() {
    let text = r"
        sym f, s : o -> o; k : (o -> o) -> o
        rule f (s (k (\x:o. s x))) => s (s (k (\x:o. s x)))
        reify o -> o
        derive 1
        locals o
        access argument 0
        closure call s, accessible 0, call #3 0 1
        closure variable 0, call #3 0 3, abstract 0 4, call k 5, call #3 0 6, call #3 0 7
        goals 8
        derive 2
        access argument 0, argument 1
        closure accessible 0, accessible 1, apply 0 1
        goals 2
        graph 0 1 2 3";
    let families = [Family::Reification, Family::Graph];
    check(text, &families, &[("call #3 0 7", "call s 7", "closure-goal")]);
    // Step 2 concludes the same term, from the argument of the left side.
    check(&edit(text, "goals 8", "goals 2"), &families, &[]);
}

#[test]
fn a_slot_of_equal_arguments_needs_no_family_whatever_its_measure() {
    check(
        "sym s : o -> o; f : o -> o -> o
         var x, y : o
         rule f x (s y) => f x y
         constructors s
         precedence f
         status f application 0, height 1
         call 0 equal; 0 subterm argument",
        &[],
        &[("0 equal", "0 subterm argument", "descent-measure")],
    );
}
