//! The stronger closure: reducts, and recursion on sorts that are not strictly positive.

use crate::script::{Script, check, edit};
use idts_kernel::Family;

#[test]
fn a_reduct_of_a_conclusion_is_a_conclusion() {
    check(
        r"sym a : o; k : (o -> o) -> o; f : (o -> o) -> o
          rule f (\x:o. k (\y:o. x)) => k (\y:o. a)
          derive 1
          access argument 0
          closure accessible 0, call a, apply 0 1, reduce 2
          goals 3
          precedence",
        &[Family::Closure],
        &[
            ("reduce 2", "reduce 0", "beta-redex"),
            ("reduce 2", "reduce 2, reduce 3", "beta-redex"),
            ("reduce 2", "reduce 3", "reference"),
            ("goals 3", "goals 2", "closure-goal"),
        ],
    );
}

/// The continuation `G` is asked only about terms that came before `c G`.
const CONTINUATION: &str = r"
    sym d : t; c : ((t -> o) -> o) -> t; f : t -> t -> o
    var G : (t -> o) -> o; y : t
    rule f y (c G) => G (\k:t. f y k)
    levels o < t
    position c 0
    derive 1
    locals t
    access argument 0, argument 1, constructor 1 0
    closure accessible 0, smaller 1 0, call f 0 1, feed 1 2
    goals 3
    precedence f
    status f stage 1
    call 0 smaller 1";

#[test]
fn a_continuation_is_fed_a_function_on_smaller_terms() {
    check(
        CONTINUATION,
        &[Family::Closure],
        &[
            ("feed 1 2", "feed 0 2", "smaller-step"),
            ("feed 1 2", "feed 1 3", "reference"),
            ("feed 1 2", "feed 1 0", "type-application"),
            ("smaller 1 0", "smaller 2 0", "reference"),
            ("smaller 1 0", "smaller 0 0", "constructor-accessible"),
            ("smaller 1 0", "smaller 1 1", "constructor-accessible"),
            ("call 0 smaller 1", "call 0 smaller 0", "smaller-step"),
            ("stage", "height", "descent-measure"),
        ],
    );
}

#[test]
fn the_smaller_variable_is_no_local_and_no_local_is_smaller() {
    let steps = "call f 0 1, feed 1 2\n    goals 3";
    check(
        CONTINUATION,
        &[Family::Closure],
        &[
            (steps, "call f 0 1, abstract 0 2, accessible 2, apply 4 3\ngoals 5", "closure-goal"),
            (steps, "variable 0, call f 0 2, feed 1 3\ngoals 4", "closure-goal"),
            (
                steps,
                "variable 0, call f 0 2, abstract 0 3, accessible 2, apply 5 4\ngoals 6",
                "smaller-pair",
            ),
        ],
    );
}

#[test]
fn the_smaller_variable_is_below_its_own_holder_only() {
    let swapped = edit(&edit(CONTINUATION, "f y k", "f k y"), "call f 0 1", "call f 1 0");
    Script::new(&swapped).is_rejected("smaller-pair");
    Script::new(&edit(&swapped, "stage 1", "stage 0")).is_rejected("smaller-pair");
}

#[test]
fn the_missing_argument_of_a_call_is_not_the_smaller_variable() {
    let steps = "call f 0 1, feed 1 2\n    goals 3";
    check(
        CONTINUATION,
        &[Family::Closure],
        &[
            (steps, "call f 0, apply 2 1, feed 1 3\ngoals 4", "smaller-pair"),
            (steps, "call f, apply 2 0, apply 3 1, feed 1 4\ngoals 5", "smaller-pair"),
        ],
    );
}

#[test]
fn the_schema_has_no_descent_to_a_smaller_variable() {
    let script = Script::new(
        "sym f : o -> o
         var x : o
         rule f x => f x
         precedence f
         status f stage 0
         call 0 smaller 0",
    );
    script.is_rejected("smaller-step");
    script.is_beyond_the_schema(&[Family::Closure]);
}

#[test]
fn each_smaller_step_has_a_variable_of_its_own() {
    check(
        r"sym c : ((t -> o) -> o) -> t; f : t -> t -> o
          var G, H : (t -> o) -> o
          rule f (c G) (c H) => G (\j:t. H (\k:t. f j k))
          levels o < t
          position c 0
          derive 1
          closure smaller 0 0, smaller 1 0, call f 0 1, feed 1 2, feed 0 3
          goals 4
          precedence f
          status f stage 0
          call 0 smaller 0",
        &[Family::Closure],
        &[
            ("call 0 smaller 0", "call 0 smaller 1", "smaller-pair"),
            ("call f 0 1", "call f 1 1", "closure-goal"),
        ],
    );
}

#[test]
fn a_contracted_function_ends_with_the_variables_only_use() {
    let text = edit(&edit(CONTINUATION, r"\k:t. f y k", "f y"), "feed", "contracted");
    check(
        &text,
        &[Family::Closure],
        &[
            ("call f 0 1", "call f 1 1", "feed-contracted"),
            ("call f 0 1", "call f 0 0", "feed-contracted"),
            ("contracted 1 2", "contracted 1 1", "feed-contracted"),
            ("contracted", "feed", "closure-goal"),
        ],
    );
}

#[test]
fn a_continuation_takes_a_function_on_its_holders_level() {
    for (ty, is_continuation) in [
        ("(t -> o) -> o", true),
        ("(peer -> o -> o) -> o -> t", true),
        ("t", false),
        ("o -> t", false),
        ("(o -> o) -> t", false),
        ("((o -> t) -> o) -> t", false),
        ("o -> (t -> o) -> t", false),
    ] {
        let script = Script::new(&format!(
            "sym a : o; b : peer; c : ({ty}) -> t; f : t -> o
             var G : {ty}
             rule f (c G) => a
             levels o < t peer
             position c 0
             derive 1
             closure smaller 0 0, call a
             goals 1
             precedence"
        ));
        match is_continuation {
            true => script.is_accepted(&[Family::Closure]),
            false => _ = script.is_rejected("smaller-continuation"),
        }
    }
}
