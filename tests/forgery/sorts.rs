//! The order on sorts: which arguments may be accessible, and which sorts basic.

use crate::script::{Script, check};
use idts_kernel::Family;

/// A symbol `c` that holds an argument of this type, in a term of sort `t`.
fn holding(ty: &str, proof: &str) -> Script {
    Script::new(&format!(
        "sym c : low -> ({ty}) -> t; other : peer -> high
         levels low < t peer < high
         {proof}
         precedence"
    ))
}

#[test]
fn strictly_positive_arguments_are_accessible_either_way() {
    for ty in ["low", "t", "peer", "low -> t", "low -> low -> peer", "(low -> low) -> t"] {
        holding(ty, "constructors c").is_accepted(&[]);
        holding(ty, "position c 1").is_accepted(&[Family::Closure]);
    }
}

#[test]
fn arguments_that_are_only_positive_need_the_stronger_closure() {
    for ty in ["(t -> low) -> low", "(peer -> low) -> t", "((low -> t) -> low) -> t"] {
        holding(ty, "constructors c").is_rejected("strictly-positive");
        holding(ty, "position c 1").is_accepted(&[Family::Closure]);
    }
}

#[test]
fn other_arguments_are_never_accessible() {
    for (ty, condition) in [
        ("high", "sort-order"),
        ("low -> high", "sort-order"),
        ("t -> low", "strictly-positive"),
        ("peer -> low", "strictly-positive"),
        ("high -> low", "strictly-positive"),
        ("low -> t -> low", "strictly-positive"),
        ("t -> low -> low", "strictly-positive"),
        ("(low -> t) -> low", "strictly-positive"),
        ("(high -> low) -> low", "strictly-positive"),
        ("((t -> low) -> low) -> low", "strictly-positive"),
    ] {
        holding(ty, "constructors c").is_rejected(condition);
        holding(ty, "position c 1").is_rejected("positive");
        holding(ty, "position c 0").is_accepted(&[Family::Closure]);
    }
}

#[test]
fn a_basic_sort_holds_only_basic_sorts() {
    for (access, families) in [("constructors c", &[][..]), ("position c 1", &[Family::Closure])] {
        let with_basic = |ty, sorts| holding(ty, &format!("{access}\nbasic {sorts}"));
        with_basic("peer", "low peer t").is_accepted(families);
        with_basic("peer", "low peer").is_accepted(families);
        with_basic("peer", "low t").is_rejected("basic-hereditary");
        with_basic("low -> low", "low t").is_rejected("basic-hereditary");
    }
}

#[test]
fn each_sort_has_one_level() {
    let script = holding("t", "");
    script.with(|_, proof| proof.sorts.levels.push(0)).is_rejected("sort-levels");
    script.with(|_, proof| _ = proof.sorts.levels.pop()).is_rejected("sort-levels");
}

#[test]
fn the_order_names_only_what_exists() {
    for line in ["basic #4", "constructors #2", "position #2 0", "position c 2"] {
        holding("t", line).is_rejected("reference");
    }
}

#[test]
fn a_single_position_gives_no_access_to_the_others() {
    check(
        "sym pair : (o -> o) -> o -> o; app : o -> o -> o
         var F : o -> o; x, y : o
         rule app (pair F x) y => x
         position pair 1
         precedence",
        &[Family::Closure],
        &[("=> x", "=> F y", "constructor-accessible")],
    );
}
