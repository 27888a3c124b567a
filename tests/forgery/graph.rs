//! The call graph: its groups, and its estimate of which rule may follow a call.

use crate::script::{Script, check};
use idts_kernel::{Family, Scope};

/// The calls are `f` to `f`, `f` to `g`, `g` to `g` and `g` to `h`.
const TWO_CYCLES: &str = "
    sym s, h : o -> o; f, g : o -> o -> o
    var x, y : o
    rule f (s x) y => f x y
    rule f x y => g x y
    rule g x (s y) => g x y
    rule g x y => h x
    rule h x => x
    constructors s
    graph recursive 0, 1, recursive 2, 3
    precedence f
    status f height 0
    call 0 subterm argument
    precedence g
    status g height 1
    call 0 subterm argument";

const GROUPS: &str = "recursive 0, 1, recursive 2, 3";

#[test]
fn the_groups_hold_each_call_once() {
    let forged = [
        "recursive 0, 1, recursive 2",
        "recursive 0, recursive 2, 3",
        "recursive 0, 1, recursive 2, 3, 3",
        "recursive 0, 1, recursive 2, 3 4",
        "recursive 0, 1, recursive 2, 1",
        "",
    ];
    check(TWO_CYCLES, &[Family::Graph], &forged.map(|groups| (GROUPS, groups, "graph-partition")));
}

#[test]
fn no_call_leads_back_to_an_earlier_group() {
    check(
        TWO_CYCLES,
        &[Family::Graph],
        &[
            (GROUPS, "1, recursive 0, recursive 2, 3", "graph-order"),
            (GROUPS, "recursive 0, 1, 3, recursive 2", "graph-order"),
            (GROUPS, "recursive 0, recursive 2, 1, 3", "graph-order"),
            (GROUPS, "0, 1, recursive 2, 3", "graph-recursive"),
            (GROUPS, "recursive 0, 1 3, recursive 2", "graph-recursive"),
        ],
    );
}

#[test]
fn each_recursive_group_needs_a_step_in_its_turn() {
    check(
        TWO_CYCLES,
        &[Family::Graph],
        &[
            (GROUPS, "recursive 0, 1, recursive 2, recursive 3", "chain-steps"),
            (GROUPS, "recursive 0, recursive 1, recursive 2, 3", "call-below"),
        ],
    );
}

#[test]
fn the_earliest_call_of_a_following_rule_counts() {
    // The last call leads back to the first rule, whose calls stand on both sides of it.
    let script = Script::new(
        "sym a, b, c, d : o; p : o -> o -> o
         rule a => p b c
         rule b => a
         rule c => d
         graph 0, 2, 1",
    );
    let message = script.is_rejected("graph-order");
    assert!(message.starts_with("chain step 0: rule 2: the call at closure step 0: "), "{message}");
}

#[test]
fn a_later_graph_step_sees_only_the_calls_that_are_left() {
    check(
        "sym s, f, g, h : o -> o
         var x : o
         rule h x => f x
         rule f (s x) => g x
         rule g x => f x
         constructors s
         graph recursive, 0, recursive 2 1
         projection height f 0, g 0
         call 0 equal
         call 0 subterm argument
         graph 0",
        &[Family::Graph, Family::Projection],
        &[("graph 0", "graph 2", "graph-partition")],
    );
}

/// Whether the kernel reckons that the call `f call` may be followed by a rule for `f left`.
/// The symbols `d` and `e` head rules, `x` and `F` are the caller's variables.
#[track_caller]
fn may_follow(relation: &str, left: &str, call: &str) -> bool {
    let inner_calls = call.matches(['d', 'e']).count();
    let later: String = (1..=1 + inner_calls).map(|place| format!(" {place}")).collect();
    let script = Script::new(&format!(
        "sym a, b : o; s, t, d, e : o -> o; p/2 : o -> o -> o; k : (o -> o) -> o
         sym f : o -> o -> (o -> o) -> o; start : o -> (o -> o) -> o
         var x, y, w : o; F, G, H : o -> o
         {relation}
         rule f {left} => start a s
         rule start x F => f {call}
         rule d a => b
         rule e => s
         graph 0,{later}"
    ));
    match script.verify(Scope::Everything) {
        Ok(_) => false,
        Err(why) if why.condition == "graph-order" => true,
        Err(why) => panic!("{why}"),
    }
}

#[track_caller]
fn check_estimates(relation: &str, rows: &[(&str, &str, bool)]) {
    for &(left, call, follows) in rows {
        assert_eq!(may_follow(relation, left, call), follows, "f {left} after f {call}");
    }
}

#[test]
fn symbols_that_no_rule_rewrites_stay() {
    check_estimates(
        "",
        &[
            ("a b G", "a b s", true),
            ("b b G", "a b s", false),
            ("a a G", "a b s", false),
            ("a b t", "a b s", false),
            ("y w G", "a b s", true),
            ("a b t", "x x F", true),
            ("(s a) y G", "(s x) a s", true),
            ("(s a) y G", "(s b) a s", false),
            ("(s a) y G", "(t a) a s", false),
            ("(d b) y G", "(d b) a s", true),
            ("b y G", "(d b) a s", false),
            ("(H a) y G", "(s b) a s", true),
            (r"((\z:o. z) a) y G", "a a s", false),
            (r"((\z:o. z) a) y G", r"((\z:o. z) a) a s", true),
        ],
    );
}

#[test]
fn what_may_be_rewritten_may_become_anything() {
    check_estimates(
        "",
        &[
            ("b y G", "(d a) a s", true),
            ("b y G", "(d x) a s", true),
            ("b y G", "(d (d a)) a s", true),
            ("(s b) y G", "(s (d a)) a s", true),
            ("(t b) y G", "(s (d a)) a s", false),
            ("(s a) y G", "(e a) a s", true),
            ("y w s", "a a e", true),
            ("b y G", "(F a) a s", true),
            ("b y G", r"((\z:o. z) b) a s", true),
        ],
    );
}

#[test]
fn a_repeated_variable_meets_shapes_that_overlap() {
    check_estimates(
        "",
        &[
            ("y y G", "a a s", true),
            ("y y G", "a b s", false),
            ("y y G", "x b s", true),
            ("y y G", "(s x) (s b) s", true),
            ("y y G", "(s b) (s x) s", true),
            ("y y G", "(s a) (s b) s", false),
            ("y y G", "(p a a) (p a b) s", false),
            ("y y G", "(p a a) (p b a) s", false),
            ("y y G", "(d a) b s", true),
            ("(p y y) y G", "(p x a) b s", false),
            ("y y G", r"(k (\z:o. z)) (k (\z:o. z)) s", true),
            ("y y G", r"(k (\z:o. z)) (k (\z:o. a)) s", false),
            ("y y G", r"(k (\z:o. s z)) (k s) s", false),
            ("(H y) (H w) G", "(s a) (s b) s", true),
        ],
    );
}

#[test]
fn an_abstraction_stays_one_without_eta() {
    let rows = [
        (r"y w (\z:o. z)", r"a a (\z:o. z)", true),
        (r"y w (\z:o. z)", r"a a (\z:o. a)", false),
        (r"y w (\z:o. a)", r"a a (\z:o. z)", false),
        (r"y w (\z:o. z)", r"a a (\z:o. F z)", true),
        (r"y w (\z:o. b)", r"a a (\z:o. d z)", false),
        (r"y w (\z:o. H[z])", r"a a (\z:o. s z)", true),
        (r"y w s", r"a a (\z:o. s z)", false),
        (r"y w ((\u:o. s) a)", r"a a (\z:o. s z)", false),
    ];
    check_estimates("", &rows);
    check_estimates("eta", &rows.map(|(left, call, _)| (left, call, true)));
    check_estimates("eta", &[(r"y w (\z:o. s z)", "a a s", false)]);
}

#[test]
fn a_commutative_symbol_leaves_only_the_callee() {
    let (left, call) = ("(p a b) y G", "(p b a) a s");
    assert!(!may_follow("", left, call));
    assert!(may_follow("commutative p", left, call));
}
