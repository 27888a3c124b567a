//! Systems that loop, each with the proof that a literal reading of the paper, or the obvious way
//! to implement it, would accept. They include every row of "Departures from the paper" in SPEC.md.

use crate::script::{Script, edit};

/// One test for each system, with the condition that stops each forged proof of it.
macro_rules! looping {
    ($($name:ident: $system:expr, $($proof:expr => $condition:literal),+;)+) => {$(
        #[test]
        fn $name() {
            $(Script::new(&format!("{}\n{}", $system, $proof)).is_rejected($condition);)+
        }
    )+};
}

/// The untyped lambda calculus, behind two boxes.
const BOXED_FUNCTION: &str = "
    sym box : t -> b; fn : (o -> o) -> t; k : b -> o; app : o -> o -> o
    var F : o -> o; y : o
    rule app (k (box (fn F))) y => F y
    levels o < b t
    derive 1
    access argument 0, basic 0 argument, constructor 1 0, constructor 2 0, argument 1
    closure accessible 3, accessible 4, apply 0 1
    goals 2";

// Accessibility, positivity and basic sorts.
looping! {
    basic_is_hereditary: BOXED_FUNCTION,
        "constructors box fn \n basic b \n precedence" => "basic-hereditary",
        "constructors box fn \n precedence" => "basic-sort";

    basic_covers_the_class:
        edit(BOXED_FUNCTION, "levels", "sym back : b -> t; peel : t -> b
        var z : b
        rule peel (back z) => z
        levels"),
        "constructors box back fn \n basic b \n precedence" => "basic-hereditary",
        "constructors box back fn \n basic b t \n precedence" => "basic-hereditary";

    basic_subterm_under_a_binder: r"
        sym k : (o -> o) -> o; app : o -> o -> o
        var F : o -> o; y : o
        rule app (k (\x:o. F x)) y => F y",
        "basic o
        derive 1
        access argument 0, basic 0 argument body, function 1, argument 1
        closure accessible 2, accessible 3, apply 0 1
        goals 2
        precedence" => "basic-closed";

    applied_free_variable: "
        sym f : o -> o
        var F : o -> o; x : o
        rule f (F x) => F (F x)",
        "derive 1
        access argument 0, function 0
        closure accessible 1, accessible 0, apply 0 1
        goals 2
        precedence" => "function-local";

    negative_type: "
        sym d : (t -> t) -> t; app : t -> t -> t
        var F : t -> t; y : t
        rule app (d F) y => F y",
        "constructors d \n precedence" => "strictly-positive",
        "position d 0 \n precedence" => "positive",
        "precedence" => "constructor-accessible";

    negative_through_the_class: "
        sym c : (t -> o) -> b; d : b -> t; app : t -> t -> o
        var F : t -> o; y : t
        rule app (d (c F)) y => F y
        constructors c d",
        "levels o < b t \n precedence" => "strictly-positive",
        "levels o < t < b \n precedence" => "sort-order";

    functional_output_is_no_constructor: "
        sym wrap : ((o -> o) -> o) -> o -> o; un : (o -> o) -> (o -> o) -> o
        var G : (o -> o) -> o; H : o -> o
        rule un (wrap G) H => G H",
        "constructors wrap \n precedence" => "strictly-positive",
        "position wrap 1 \n precedence" => "constructor-applied";

    first_order_part_over_a_non_basic_type: "
        sym fn : (o -> o) -> t; k : t -> o; un : o -> t; ap : t -> o -> o
        var x : t; y : o; F : o -> o
        rule un (k x) => x
        rule ap (fn F) y => F y
        levels o < t",
        "constructors fn k \n precedence" => "sort-order",
        "constructors fn
        basic t
        derive 1
        access argument 0, basic 0 argument
        closure accessible 1
        goals 0
        precedence" => "basic-hereditary";

    a_condition_applies_a_hidden_function: "
        sym a : o; k : (o -> o) -> o; app : o -> o -> o
        var F : o -> o; y : o
        rule app (k F) y => a if F y = a",
        "derive 1 \n closure call a \n goals 0 \n precedence" => "closure-goal",
        "precedence" => "constructor-accessible";
}

// Bound variables and beta.
looping! {
    binder_captures: r"
        sym s, f : nat -> nat
        var x : nat
        rule f (s x) => (\x:nat. f x) (s x)
        constructors s
        precedence f",
        "status f height 0 \n call 0 subterm argument" => "subterm-equal",
        "status f stage 0 \n call 0 moves argument 0" => "constructor-equal";

    bound_variable_escapes: r"
        sym k : (o -> o) -> o; f : o -> o
        rule f (k (\x:o. x)) => (\x:o. f x) (k (\x:o. x))",
        "precedence f \n status f height 0 \n call 0 subterm argument body" => "subterm-equal";

    bound_variable_is_not_the_free_one: r"
        sym k : (o -> o) -> o; g : ((o -> o) -> o -> o) -> o -> o -> o
        var F : o -> o
        rule g (\F:o -> o. F) (k F) => F",
        "derive 1
        locals o -> o
        access argument 0, body 0 0, argument 2
        closure accessible 1, accessible 2, apply 0 1
        goals 2
        precedence" => "closure-goal";

    erased_by_beta: r"
        sym f : o -> o
        var x : o
        rule f x => (\y:o. x) (f x)",
        "derive 1 \n access argument 0 \n closure accessible 0 \n goals 0 \n precedence"
            => "closure-goal";

    beta_is_a_separate_step: r"
        sym a : o; h : (o -> o) -> o
        var F : o -> o
        rule h F => F (h (\x:o. a))",
        "precedence h \n status h height 0 \n call 0 equal" => "multiset-equal",
        "graph 0" => "graph-recursive";

    pattern_swaps_binders: r"
        sym f : (o -> o -> o) -> o
        var F : o -> o -> o
        rule f (\x:o. \y:o. F[y, x]) => f (\x:o. \y:o. F[x, y])",
        "precedence f \n status f height 0 \n call 0 subterm body body binding 1 0"
            => "subterm-strict";
}

// What counts as a call, and the precedence.
looping! {
    partial_application_is_a_call: r"
        sym f : o -> o
        var x : o
        rule f x => (\G:o -> o. G x) f",
        "precedence f" => "precedence-calls",
        "precedence f \n status f height 0 \n call 0 equal" => "multiset-equal";

    passes_itself_to_an_iterator: "
        sym 0 : nat; s, r : nat -> nat; it : (nat -> nat) -> nat -> nat -> nat
        var K : nat -> nat; m, x : nat
        rule it K 0 x => s (K x)
        rule it K (s m) x => it K m x
        rule r (s m) => it r (s 0) (s m)
        constructors s
        precedence it < r
        status it height 1
        status r height 0
        call 0 subterm argument",
        "call" => "precedence-calls",
        "call 0 subterm argument \n call" => "subterm-equal";

    constructors_obey_the_precedence: "
        sym c, f, p : o -> o
        var x : o
        rule f x => c x
        rule c x => f x
        rule p (c x) => x
        constructors c",
        "precedence f < c \n call" => "precedence-calls",
        "precedence f < c \n call \n call" => "call-below";

    nullary_cycle: "
        sym a, b : o
        rule a => b
        rule b => a",
        "precedence" => "precedence-calls",
        "precedence a b \n call \n call" => "call-recursive";

    congruent_types_that_only_normalise_weakly: "
        sym a, b : o
        rule a => b
        rule a => a
        constructors a b",
        "precedence b < a" => "precedence-calls",
        "precedence b < a \n call" => "call-recursive";

    prenex_with_miniscoping: r"
        sym and : form -> form -> form; all : (t -> form) -> form
        var P, Q : t -> form; q : form
        rule and (all (\x:t. P[x])) q => all (\x:t. and P[x] q)
        rule all (\x:t. and P[x] Q[x]) => and (all (\x:t. P[x])) (all (\x:t. Q[x]))
        rule all (\x:t. q) => q
        levels t < form
        constructors and all",
        "precedence all < and
        status and stage 0
        status all height 0
        call 0 moves argument 0 instantiate 0
        call
        call 0 subterm body function argument binding 0
        call 0 subterm body argument binding 0
        call" => "call-below";

    first_order_part_duplicates: "
        sym a, b : o; f : o -> o -> o -> o; or : o -> o -> o
        var x, y : o
        rule f a b x => f x x x
        rule or x y => x
        rule or x y => y",
        "precedence" => "precedence-calls",
        "graph 0" => "graph-recursive";

    lambda_as_choice: "
        sym a, b : o; f : o -> o -> o -> o; h : (o -> o) -> o
        var x : o; F : o -> o
        rule f a b x => f x x x
        rule h F => F a
        rule h F => F b",
        "precedence" => "precedence-calls",
        "graph 0" => "graph-recursive";
}

// Statuses and the orders on arguments.
looping! {
    one_call_never_descends: "
        sym s, f : nat -> nat
        var x : nat
        rule f (s x) => f x
        rule f x => f x
        constructors s",
        "precedence f \n status f height 0 \n call 0 subterm argument \n call 0 equal"
            => "call-recursive",
        "projection height f 0 \n call 0 subterm argument \n call 0 equal" => "chain-steps";

    multiset_reuses_an_equal: "
        sym s : nat -> nat; f : nat -> nat -> nat
        var x, y : nat
        rule f (s x) y => f (s x) x
        constructors s",
        "precedence f \n status f height 0 1 \n call 0 equal, 0 subterm argument"
            => "multiset-once";

    commutative_lexicographic: "
        sym s : o -> o; p/2 : o -> o -> o
        commutative p
        var x, y : o
        rule p (s x) y => p x (s y)
        constructors s",
        "precedence p \n status p height 0 \n call 0 subterm argument" => "slot-commutative";

    statuses_differ: "
        sym s : nat -> nat; f, g : nat -> nat -> nat
        var x, y : nat
        rule f (s x) y => g x (s y)
        rule g x (s y) => f (s x) y
        constructors s",
        "precedence f g \n status f height 0 \n call 0 subterm argument \n call 1 subterm argument"
            => "reference",
        "projection height f 0, g 1 \n call 0 subterm argument \n call 0 subterm argument"
            => "subterm-equal";

    call_inside_the_applied_argument: "
        sym lim : (nat -> ord) -> ord; f : ord -> nat
        var F : nat -> ord
        rule f (lim F) => f (F (f (lim F)))
        levels nat < ord
        constructors lim
        precedence f
        status f stage 0",
        "call 0 moves argument 0 apply 2" => "precedence-calls",
        "call 0 equal \n call 0 moves argument 0 apply 2" => "call-recursive";

    wrapper_hides_no_descent: "
        sym sup, w : (nat -> t) -> t; g : t -> nat
        var F : nat -> t
        rule g (sup F) => g (w F)
        rule w F => sup F
        levels nat < t
        constructors sup w",
        "precedence w < g \n status g stage 0 \n call \n call 0 moves argument 0"
            => "constructor-equal";

    two_orders_in_one_slot: "
        sym lim : (nat -> ord) -> ord; h : ord -> nat; k : nat -> ord; f : ord -> ord -> nat
        var F : nat -> ord; y : ord
        rule f (lim F) y => f (F (h y)) y
        rule f (k (h y)) y => f y y
        levels nat < ord
        constructors lim
        derive 2
        access argument 1
        closure accessible 0, call f 0 0
        goals 1
        precedence f
        call 0 moves argument 0 apply 1
        call 0 subterm argument argument",
        "status f stage 0" => "descent-measure",
        "status f height 0" => "descent-measure";

    two_orders_across_types: "
        sym c : (o -> o) -> t; h : t -> o; f : t -> t -> o; g : o -> t -> o
        var F : o -> o; y : t
        rule f (c F) y => g (F (h y)) y
        rule g (h y) y => f y y
        levels o < t
        constructors c
        derive 2
        access argument 1
        closure accessible 0, call f 0 0
        goals 1
        precedence f g
        call 0 moves argument 0 apply 1
        call 0 subterm argument",
        "status f stage 0" => "descent-measure",
        "status f height 0" => "descent-measure";
}
