//! Systems that need an order on their calls.

use idts_search::{Certified, Family, Options, Outcome, Problem, explain, prove};

#[track_caller]
fn certified(source: &str, family: Family) -> Certified {
    let problem = Problem::parse("test", source.as_bytes()).unwrap();
    let Outcome::Yes(certified) = prove(&problem, &Options::default()) else {
        panic!("no proof of termination for {source}");
    };
    assert!(certified.families().contains(&family), "{:?}", certified.families());
    certified
}

fn first_order(rules: &str) -> String {
    format!("(VAR x y z) (RULES {rules})")
}

const LISTS: &str = "
    inductive bool = true | false
    inductive nat = 0 | s(nat)
    inductive list = nil | cons(nat, list)\n";

#[test]
fn a_call_descends_through_a_map() {
    let rules = "
        symbol map : (nat -> nat, list) -> list
        rule map(F, nil) -> nil
        rule map(F, cons(x, l)) -> cons(F x, map(F, l))
        symbol spread : (nat -> nat, list) -> list
        rule spread(F, cons(x, l)) -> cons(x, spread(F, map(F, l)))";
    let proof = certified(&format!("{LISTS}{rules}"), Family::Interpretation);
    insta::assert_snapshot!(explain(proof.bytes()).unwrap().to_string());
}

#[test]
fn a_call_descends_through_a_filter_that_duplicates_its_list() {
    let rules = "
        symbol pick : (bool, list, list) -> list
        rule pick(true, l, m) -> l
        rule pick(false, l, m) -> m
        symbol filter : (nat -> bool, list) -> list
        rule filter(P, nil) -> nil
        rule filter(P, cons(x, l)) -> pick(P x, cons(x, filter(P, l)), filter(P, l))
        symbol sieve : (nat -> nat -> bool, list) -> list
        rule sieve(R, cons(x, l)) -> cons(x, sieve(R, filter(R x, l)))";
    certified(&format!("{LISTS}{rules}"), Family::Interpretation);
}

#[test]
fn conditions_and_commutativity_do_not_stand_in_the_way() {
    let rules = "
        symbol min : (nat, nat) -> nat commutative
        rule min(0, y) -> 0
        rule min(s(x), s(y)) -> s(min(x, y))
        symbol f : (nat, nat) -> nat
        rule f(s(x), s(y)) -> f(min(x, y), 0) if f(x, y) = 0
        rule f(s(x), 0) -> f(min(x, 0), s(0))";
    certified(&format!("{LISTS}{rules}"), Family::Interpretation);
}

#[test]
fn a_predecessor_takes_a_negative_constant() {
    let rules = "p(s(x)) -> x  times(s(x), y) -> plus(times(p(s(x)), y), y)
                 plus(s(x), y) -> s(plus(p(s(x)), y))";
    certified(&first_order(rules), Family::Interpretation);
}

#[test]
fn an_argument_that_grows_faster_than_any_polynomial_takes_a_path_order() {
    let rules = "ack(0, y) -> s(y)  ack(s(x), 0) -> ack(x, s(0))
                 ack(s(x), s(y)) -> ack(x, ack(s(x), y))  f(ack(s(x), y)) -> f(ack(x, ack(x, y)))";
    let proof = certified(&first_order(rules), Family::PathOrder);
    insta::assert_snapshot!(explain(proof.bytes()).unwrap().to_string());
}

#[test]
fn a_numeral_ten_thousand_deep_may_stand_in_a_usable_rule() {
    let numeral = format!("{}0{}", "s(".repeat(10_000), ")".repeat(10_000));
    let rules = format!("big(x) -> {numeral}  f(box(x), y) -> f(big(x), pair(y, y))");
    certified(&first_order(&rules), Family::Interpretation);
}
