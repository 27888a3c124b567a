//! At every effort, the kernel accepts what the searches find, and loops yield nothing.

use crate::Problem;
use crate::search::{Deadline, dynamic, removal};
use crate::system::System;
use idts_kernel::Scope;
use idts_kernel::certificate::{Certificate, Dynamic, Proof, Termination};

fn system(rules: &str) -> System {
    let source = format!(
        "sort o
         symbol a : o
         symbol s : (o) -> o
         symbol f : (o) -> o
         symbol p : (o, o) -> o
         symbol q : (o, o) -> o
         symbol lam : (o -> o) -> o
         symbol at : (o -> o, o) -> o
         {rules}"
    );
    Problem::parse("test.idts", source.as_bytes()).unwrap().system
}

/// The first condition that fails, in a proof that stops short.
fn failure(system: &System, proof: Proof) -> &'static str {
    let bytes = Certificate { statement: system.to_statement(), proof }.to_bytes();
    idts_kernel::verify(&bytes, Scope::Everything).unwrap_err().condition
}

/// Whether each level of effort removes a rule.
fn removes(rules: &str) -> Vec<bool> {
    let system = system(rules);
    let found = (0..removal::EFFORTS).map(|effort| {
        let (step, _) = removal::find(&system, effort, Deadline::after(None))?;
        let proof = Termination { transformations: vec![step], ..Termination::default() };
        assert_eq!(failure(&system, Proof::Termination(proof)), "sort-levels");
        Some(())
    });
    found.map(|found| found.is_some()).collect()
}

/// Whether each level of effort finds a ranking.
fn ranks(rules: &str) -> Vec<bool> {
    let system = system(rules);
    let found = (0..dynamic::EFFORTS).map(|effort| {
        let (ranking, _) = dynamic::find(&mut system.clone(), effort, Deadline::after(None))?;
        let proof = Dynamic { ranking, ..Dynamic::default() };
        assert_eq!(failure(&system, Proof::Dynamic(proof)), "chain-steps");
        Some(())
    });
    found.map(|found| found.is_some()).collect()
}

#[test]
fn larger_templates_remove_more() {
    assert_eq!(removes("rule at(F, s(x)) -> F x"), [true; 4]);
    assert_eq!(removes("rule f(x) -> p(x, p(x, x))"), [false, true, true, true]);
    assert_eq!(removes("rule p(s(x), y) -> q(y, p(x, y))"), [false, false, true, true]);
    assert_eq!(removes("rule at(F, x) -> F (F x)"), [false, false, false, true]);
}

#[test]
fn no_rule_of_a_loop_is_removed() {
    assert_eq!(removes("rule a -> lam(\\x. a)"), [false; 4]);
    assert_eq!(removes("rule p(lam(F), x) -> F x"), [false; 4]);
}

#[test]
fn rankings_are_found_where_functions_get_small_arguments() {
    assert_eq!(ranks("rule p(lam(F), x) -> F f(x)"), [true; 3]);
    assert_eq!(ranks("rule p(lam(F), x) -> F x"), [false; 3]);
    assert_eq!(ranks("rule at(F, x) -> F x \n rule f(x) -> at(\\y. f(y), x)"), [false; 3]);
}
