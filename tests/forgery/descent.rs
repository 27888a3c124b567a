//! The two orders on arguments.

use crate::script::{Script, check, edit};
use idts_kernel::Family;

#[test]
fn a_strict_subterm_is_lower() {
    check(
        "sym 0 : nat; s, f : nat -> nat; p : nat -> nat -> nat
         var x, y : nat
         rule f (p (s x) y) => f x
         constructors s p
         precedence f
         status f height 0
         call 0 subterm function argument argument",
        &[],
        &[
            ("function argument argument", "", "subterm-strict"),
            ("function argument argument", "argument", "subterm-equal"),
            ("function argument argument", "function argument", "subterm-equal"),
            ("function argument argument", "argument argument", "path"),
            ("height", "stage", "descent-measure"),
            ("height", "application", "descent-measure"),
        ],
    );
}

#[test]
fn a_subterm_may_be_a_function_or_stand_under_a_binder() {
    check(
        r"sym k : (o -> o) -> o; f : (o -> o) -> o
          rule f (\x:o. k (\y:o. y)) => f (\y:o. y)
          precedence f
          status f height 0
          call 0 subterm body argument",
        &[],
        &[(r"k (\y:o. y)", r"k (\y:o. x)", "subterm-equal")],
    );
}

const UNDER_BINDERS: &str = r"
    sym s : o -> o; k : (o -> o) -> o; f : (o -> o -> o) -> o
    var F : o -> o -> o -> o
    rule f (\x:o. \y:o. s (k (\z:o. F[x, y, z]))) => f (\x:o. \y:o. k (\z:o. F[y, x, z]))
    derive 1
    locals o, o, o
    basic o
    access argument 0, body 0 0, body 1 1, basic 2 argument
    closure accessible 3, abstract 0 0, abstract 1 1, call f 2
    goals 3
    precedence f
    status f height 0
    call 0 subterm body body argument binding 1 0";

#[test]
fn a_subterm_may_have_its_binders_put_back_in_any_order() {
    check(
        UNDER_BINDERS,
        &[Family::Closure],
        &[
            ("binding 1 0", "binding 0 1", "subterm-equal"),
            ("binding 1 0", "binding 1 4294967295", "subterm-equal"),
            ("binding 1 0", "binding 1", "subterm-equal"),
            ("binding 1 0", "binding 1 1", "subterm-renaming"),
            ("body body argument", "body body", "subterm-strict"),
            ("argument binding 1 0", "argument argument binding 1 0 2", "path"),
        ],
    );
}

#[test]
fn two_binders_never_stand_for_one() {
    check(
        r"sym s : o -> o; p : o -> o -> o; f : (o -> o -> o) -> o
          rule f (\x:o. \y:o. s (p x y)) => f (\x:o. \y:o. p x y)
          precedence f
          status f height 0
          call 0 subterm body body argument binding 0 1",
        &[Family::Closure],
        &[("s (p x y)", "s (p y y)", "subterm-equal")],
    );
    let merged = r"
        sym s : o -> o; p : o -> o -> o; f : (o -> o -> o) -> o
        rule f (\x:o. \y:o. s (p y y)) => f (\x:o. \y:o. p x y)
        precedence f
        status f height 0
        call 0 subterm body body argument binding 0 0";
    Script::new(merged).is_rejected("subterm-renaming");
}

#[test]
fn the_schema_puts_binders_back_only_for_patterns() {
    let text = r"
        sym sin : real -> real; D : (real -> real) -> real -> real
        var F : real -> real
        rule D (\x:real. sin F[x]) => D (\x:real. F[x])
        constructors sin
        precedence D
        status D height 0
        call 0 subterm body argument binding 0";
    check(text, &[], &[]);
    check(&format!("{text}\neta"), &[], &[]);
    check(&text.replace("F[x]", "(F x)"), &[Family::Closure], &[]);
}

const THROUGH_CONSTRUCTORS: &str = r"
    sym 0 : nat; s : ord -> ord; lim : (nat -> ord) -> ord; f : ord -> ord
    var F : nat -> ord
    rule f (s (lim F)) => f (F 0)
    levels nat < ord
    constructors s lim
    derive 1
    access argument 0, constructor 0 0, constructor 1 0
    closure call 0, accessible 2, apply 1 0, call f 2, call 0
    goals 3
    precedence f
    status f stage 0
    call 0 moves argument 0 argument 0 apply 0";

#[test]
fn what_constructors_hold_has_an_earlier_stage() {
    let moves = "argument 0 argument 0 apply 0";
    check(
        THROUGH_CONSTRUCTORS,
        &[],
        &[
            (moves, "", "constructor-moves"),
            (moves, "apply 0", "type-application"),
            (moves, "instantiate 0", "type-application"),
            (moves, "argument 0", "constructor-equal"),
            (moves, "argument 0 argument 0", "constructor-equal"),
            (moves, "argument 1", "constructor-accessible"),
            (moves, "argument 0 argument 0 argument 0", "constructor-applied"),
            (moves, "argument 0 argument 0 apply 1", "type-application"),
            (moves, "argument 0 argument 0 instantiate 0", "beta-redex"),
            ("stage", "height", "descent-measure"),
        ],
    );
}

#[test]
fn a_move_uses_only_steps_before_the_call() {
    check(
        THROUGH_CONSTRUCTORS,
        &[],
        &[
            ("0 apply 0", "0 apply 3", "reference"),
            ("0 apply 0", "0 apply 4", "reference"),
            ("0 apply 0", "0 instantiate 4", "reference"),
        ],
    );
}

#[test]
fn the_stage_of_a_function_is_beyond_the_schema() {
    let system = "
        sym 0 : nat; lim : (nat -> ord) -> ord; f : ord -> ord; g : (nat -> ord) -> ord
        var F : nat -> ord
        rule f (lim F) => g F
        rule g F => f (F 0)
        levels nat < ord
        constructors lim";
    let (to_function, from_function) = ("call 0 moves argument 0", "call 0 moves apply 0");
    let with_calls =
        |first, second| format!("{system}\nprecedence f g\nstatus f stage 0\n{first}\n{second}");
    check(
        &with_calls(to_function, from_function),
        &[Family::Closure],
        &[
            ("=> f (F 0)", "=> f (lim F)", "type-application"),
            ("moves apply 0", "moves", "constructor-moves"),
        ],
    );
    // Each descent needs the family, though only one of its two terms is a function.
    Script::new(&with_calls(to_function, "call")).is_beyond_the_schema(&[Family::Closure]);
    let only_from = edit(&with_calls("", from_function), "=> g F", "=> lim F");
    check(&only_from, &[Family::Closure], &[]);
}

#[test]
fn the_schema_instantiates_binders_only_for_patterns() {
    let text = r"
        sym not : form -> form; all, some : (t -> form) -> form
        var P : t -> form
        rule not (all (\x:t. P[x])) => some (\x:t. not P[x])
        levels t < form
        constructors all
        precedence not
        status not stage 0
        call 0 moves argument 0 instantiate 0";
    check(text, &[], &[("instantiate 0", "apply 0", "constructor-equal")]);
    check(&format!("{text}\nmodulo"), &[], &[]);
    check(&text.replace("P[x]", "(P x)"), &[Family::Closure], &[]);
}

#[test]
fn a_rejection_names_the_call_and_the_descent() {
    let forged = edit(THROUGH_CONSTRUCTORS, " argument 0 apply 0", "");
    assert_eq!(
        Script::new(&forged).is_rejected("constructor-equal"),
        "chain step 0: rule 1: the call at closure step 3: Descent::Constructor([Argument(0)]): \
         condition constructor-equal fails: the moves miss the call's argument"
    );
}
