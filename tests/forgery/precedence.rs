//! Precedences and statuses.

use crate::notation::Fixture;
use crate::script::{Script, check, edit};
use idts_kernel::certificate::*;

#[test]
fn ordinal_addition_descends_in_its_second_argument_only() {
    let fixture = Fixture::new(
        "sym lim : (nat -> ord) -> ord; plus : ord -> ord -> ord
         var x : ord; F : nat -> ord
         rule plus x (lim F) => lim (\\n:nat. plus x (F n))",
    );
    let proof = |position| {
        let mut proof = fixture.naive_proof("lim", "nat < ord");
        let descent = Some(Descent::Constructor(vec![Move::Argument(0), Move::Apply(1)]));
        proof.chains.push(ChainStep::Precedence(Precedence {
            ranks: vec![0, 1],
            statuses: vec![
                vec![],
                vec![Slot { measure: Measure::Stage, positions: vec![position] }],
            ],
            comparisons: vec![vec![vec![Cover { by: 0, descent }]]],
        }));
        Proof::Termination(proof)
    };
    assert!(fixture.accepts(&proof(1)).terminating);
    fixture.rejects(&proof(0), "constructor-accessible");
}

const ACKERMANN: &str = "
    sym 0 : nat; s, f : nat -> nat; ack : nat -> nat -> nat
    var x, y : nat
    rule ack (s x) (s y) => ack x (ack (s x) y)
    rule f x => ack x x
    constructors s
    precedence ack < f
    status ack height 0, stage 1
    call 0 equal; 0 moves argument 0
    call 0 subterm argument
    call";

#[test]
fn slots_are_compared_in_order_until_one_decreases() {
    check(
        ACKERMANN,
        &[],
        &[
            ("0 equal; 0 moves argument 0", "0 equal", "call-recursive"),
            ("height 0, stage 1", "height 0", "call-recursive"),
            ("call 0 subterm argument", "call", "call-recursive"),
            ("call 0 subterm argument", "call 0 equal; 0 equal", "multiset-equal"),
            ("0 equal;", "1 equal;", "reference"),
        ],
    );
    check(&edit(ACKERMANN, "0 subterm argument", "0 subterm argument; 9 equal"), &[], &[]);
}

#[test]
fn a_call_goes_down_the_precedence_or_stays() {
    check(ACKERMANN, &[], &[("ack < f", "f < ack", "call-below")]);
    // A symbol that heads no rule makes no call, whatever its rank.
    check(&edit(ACKERMANN, "ack < f", "ack < f < s"), &[], &[]);
}

#[test]
fn every_symbol_of_a_rank_has_the_positions_of_its_status() {
    check(
        ACKERMANN,
        &[],
        &[
            ("stage 1", "stage 1, stage 2", "slot-position"),
            ("stage 1", "stage 1, stage 0 2", "slot-position"),
            ("ack < f", "ack s < f", "slot-position"),
        ],
    );
}

#[test]
fn the_lists_of_a_precedence_have_the_right_lengths() {
    type Change = fn(&mut Precedence);
    let changes: [(Change, &str); 5] = [
        (|step| step.ranks.push(0), "precedence-ranks"),
        (|step| _ = step.ranks.pop(), "precedence-ranks"),
        (|step| _ = step.statuses.pop(), "reference"),
        (|step| step.comparisons.push(Vec::new()), "precedence-calls"),
        (|step| _ = step.comparisons.pop(), "precedence-calls"),
    ];
    for (change, condition) in changes {
        let forged = Script::new(ACKERMANN).with(|_, proof| match &mut proof.chains[0] {
            ChainStep::Precedence(step) => change(step),
            _ => unreachable!(),
        });
        forged.is_rejected(condition);
    }
}

#[test]
fn steps_and_lists_of_calls_run_out_together() {
    for script in [ACKERMANN, "precedence"].map(Script::new) {
        script.is_accepted(&[]);
        script.with(|_, proof| proof.chains.clear()).is_rejected("chain-steps");
        script.with(|_, proof| proof.chains.extend_from_within(..)).is_rejected("chain-steps");
    }
}

#[test]
fn multisets_are_compared_by_covers() {
    for (arguments, covers, failure) in [
        ("y x", "1 equal, 0 subterm argument", None),
        ("x y", "0 subterm argument, 1 equal", None),
        ("x x", "0 subterm argument, 0 subterm argument", None),
        ("y (s x)", "1 equal, 0 equal", Some("call-recursive")),
        ("y x", "0 equal, 0 subterm argument", Some("multiset-equal")),
        ("y y", "1 equal, 1 equal", Some("multiset-once")),
        ("(s x) x", "0 equal, 0 subterm argument", Some("multiset-once")),
        ("x (s x)", "0 subterm argument, 0 equal", Some("multiset-once")),
        ("x (s y)", "0 subterm argument", Some("multiset-covered")),
        ("x y", "0 subterm argument, 1 equal, 1 equal", Some("multiset-covered")),
    ] {
        let script = Script::new(&format!(
            "sym s : o -> o; f : o -> o -> o -> o
             var x, y, z : o
             rule f z (s x) y => f z {arguments}
             constructors s
             precedence f
             status f height 1 2
             call {covers}"
        ));
        match failure {
            None => script.is_accepted(&[]),
            Some(condition) => _ = script.is_rejected(condition),
        }
    }
}

#[test]
fn commutative_arguments_share_every_slot() {
    let text = "
        sym s : o -> o; p/2 : o -> o -> o -> o
        commutative p
        var x, y, z : o
        rule p (s x) y z => p x y z
        constructors s
        precedence p
        status p height 2, height 0 1
        call 0 equal; 0 subterm argument, 1 equal";
    let slots = ["stage 0", "stage 1", "stage 0 2", "stage 0 1 1", "stage 0 0 1"];
    for slot in slots {
        check(text, &[], &[("0 1", &format!("0 1, {slot}"), "slot-commutative")]);
    }
    check(&edit(text, "0 1", "0 1, stage 1 0 2 0 1"), &[], &[]);
}

#[test]
fn the_missing_arguments_of_a_call_are_new_variables() {
    let text = r"
        sym s : o -> o; k : (o -> o) -> o; f : o -> o -> o
        var x, y : o
        rule f (s x) y => k (f x)
        constructors s
        precedence f
        status f height 0
        call 0 subterm argument";
    let forgeries =
        [("height 0\n        call", "height 1, height 0\ncall 0 equal;", "multiset-equal")];
    check(text, &[], &forgeries);
    // Nor are they the variables that are added to a rule at a function type.
    check(&edit(text, "y => k (f x)", r"=> \z:o. k (f x)"), &[], &forgeries);
}

#[test]
fn a_condition_makes_calls() {
    check(
        "sym a : o; s, f : o -> o
         var x : o
         rule f (s x) => a if a = f x
         constructors s
         precedence f
         status f height 0
         call 0 subterm argument",
        &[],
        &[("= f x", "= f (s x)", "subterm-equal")],
    );
}
