//! Systems that need rule removal or dynamic calls, and systems beside them that loop.

use idts_kernel::Family;
use idts_search::{Certified, Options, Outcome, Problem, explain, prove};

fn certified(source: &str, family: Family) -> Certified {
    let problem = Problem::parse("test.idts", source.as_bytes()).unwrap();
    match prove(&problem, &Options::default()) {
        Outcome::Yes(certified) if certified.families().contains(&family) => certified,
        other => panic!("{source}\n{other:?}"),
    }
}

fn explanation(source: &str, family: Family) -> String {
    explain(certified(source, family).bytes()).unwrap().to_string()
}

#[test]
fn a_quantifier_over_its_own_sort_is_pulled_out() {
    insta::assert_snapshot!(explanation(
        "sort form
         symbol all : (form -> form) -> form
         symbol and : (form, form) -> form
         symbol top : form
         rule and(p, all(\\x. Q x)) -> all(\\x. and(p, Q x))",
        Family::Removal
    ));
}

#[test]
fn a_left_side_may_be_headed_by_a_variable() {
    let source = "reduction beta
         sort o
         symbol a : o
         symbol f : (o) -> o
         rule {F : o -> o} F a -> f(a)";
    assert!(explanation(source, Family::Removal).contains("beyond a symbol's arity adds 1"));
}

#[test]
fn eta_written_as_a_rule_is_absorbed() {
    let source = "reduction beta
         inductive nat = 0 | s(nat)
         symbol iterate : (nat -> nat, nat, nat) -> nat
         rule iterate(F, 0, x) -> x
         rule iterate(F, s(n), x) -> F iterate(F, n, x)
         rule {F : nat -> nat} (\\x. F x) -> F";
    assert!(explanation(source, Family::Removal).contains("Transformation::Eta"));
}

const TREES: &str = "inductive tree = node(forest)
         inductive forest = nil | cons(tree, forest)
     symbol map : (tree -> tree, forest) -> forest
     rule map(F, nil) -> nil
     rule map(F, cons(t, ts)) -> cons(F t, map(F, ts))";

#[test]
fn a_recursive_call_is_passed_to_an_iterator() {
    let source = format!(
        "{TREES}
         symbol copy : (tree) -> tree
         rule copy(node(ts)) -> node(map(\\t. copy(t), ts))"
    );
    insta::assert_snapshot!(explanation(&source, Family::Dynamic));
}

#[test]
fn an_iterated_call_may_carry_a_function_along() {
    let source = "sort label
         inductive tree = node(label, forest)
         inductive forest = nil | cons(tree, forest)
         symbol map : (tree -> tree, forest) -> forest
         symbol relabel : (label -> label) -> tree -> tree
         rule map(F, nil) -> nil
         rule map(F, cons(t, ts)) -> cons(F t, map(F, ts))
         rule relabel(G) node(x, ts) -> node(G x, map(relabel(G), ts))";
    certified(source, Family::Dynamic);
}

#[test]
fn a_call_may_be_nested_by_the_function_that_it_is_passed_to() {
    let source = "inductive nat = 0 | s(nat)
         symbol both : (nat -> nat, nat) -> nat
         symbol same : (nat) -> nat
         rule both(F, x) -> F (F x)
         rule same(0) -> 0
         rule same(s(x)) -> s(both(\\y. same(y), x))";
    certified(source, Family::Dynamic);
}

#[test]
fn a_negative_type_is_harmless_if_arguments_are_cleaned() {
    let source = "sort term
         symbol lam : (term -> term) -> term
         symbol app : (term, term) -> term
         symbol s : (term) -> term
         symbol clean : (term) -> term
         rule app(lam(F), x) -> F clean(x)
         rule clean(s(x)) -> s(clean(x))";
    certified(source, Family::Dynamic);
}
