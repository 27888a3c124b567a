//! Projections: one multiset of arguments for each symbol.

use crate::script::{Script, check, edit};
use idts_kernel::Family;

/// No one status serves both symbols.
const SWAPPING: &str = "
    sym s : o -> o; f, g : o -> o -> o
    var x, y : o
    rule f (s x) y => g (s y) x
    rule g y x => f x (s y)
    constructors s
    projection height f 0, g 1
    call 0 subterm argument
    call 0 equal
    precedence f < g
    call";

#[test]
fn a_projection_leaves_the_calls_that_do_not_decrease() {
    check(
        SWAPPING,
        &[Family::Projection],
        &[
            ("precedence f < g\n    call", "", "chain-steps"),
            ("f < g", "g < f", "call-below"),
            ("f x (s y)", "f (s x) y", "multiset-equal"),
            ("g 1", "g 0", "subterm-equal"),
            ("projection height", "projection stage", "descent-measure"),
        ],
    );
}

#[test]
fn a_projection_is_well_formed() {
    check(
        SWAPPING,
        &[Family::Projection],
        &[
            ("g 1", "g 1, f 0", "projection-once"),
            ("g 1", "g 1, s 1", "slot-position"),
            ("g 1", "g 1, #3", "reference"),
            ("call 0 equal", "", "projection-calls"),
            ("call 0 equal", "call 0 equal\ncall", "projection-calls"),
            ("f, g : o -> o -> o", "f, g/2 : o -> o -> o\ncommutative g", "slot-commutative"),
        ],
    );
}

#[test]
fn a_symbol_that_is_not_listed_has_the_least_multiset() {
    let text = "
        sym f, g : o -> o
        var x : o
        rule f x => g x
        rule g x => x
        projection stage f 0
        call";
    check(text, &[Family::Projection], &[("stage f 0", "stage", "chain-steps")]);
    let looping = edit(text, "g x => x", "g x => f x");
    for (covers, condition) in [("", "multiset-covered"), ("0 equal", "reference")] {
        Script::new(&format!("{looping}\ncall {covers}")).is_rejected(condition);
    }
}
