//! The judge is tried first: it finds the loops that are known, and makes none up.

use crate::generate::{looping_cases, terminating_cases};
use crate::naive::{check_claim, find_loop};
use crate::run::answer;
use fastrand::Rng;
use idts_kernel::certificate::{Certificate, Term};
use idts_search::{Options, Outcome};

#[test]
fn the_hunt_finds_every_known_loop() {
    for case in looping_cases() {
        let found = find_loop(&case.system, &mut Rng::with_seed(0), 200_000);
        assert!(found.is_some(), "{}", case.title);
    }
}

#[test]
fn the_hunt_finds_no_loop_in_the_terminating_cases() {
    for case in terminating_cases() {
        let found = find_loop(&case.system, &mut Rng::with_seed(0), 500);
        assert!(found.is_none(), "{}", case.title);
    }
}

/// The certificate for a system with `f(a) -> f(from)`, in which that becomes `f(a) -> f(to)`.
fn with_another_right_side(from: &str, to: &str) -> Certificate {
    let text = format!("(RULES f(a) -> f({from})  g -> {to})");
    let (Outcome::Yes(certified) | Outcome::No(certified)) = answer(&text, &Options::default())
    else {
        panic!("{text} has no answer");
    };
    let mut certificate = Certificate::from_bytes(certified.bytes()).unwrap();
    let statement = &mut certificate.statement;
    let Term::Apply(function, _) = statement.terms[statement.rules[0].right.index()] else {
        panic!("the right side is an application");
    };
    statement.terms.push(Term::Apply(function, statement.rules[1].right));
    statement.rules[0].right.0 = statement.terms.len() as u32 - 1;
    certificate
}

#[test]
#[should_panic(expected = "loops")]
fn a_false_claim_of_termination_is_caught() {
    check_claim(&with_another_right_side("b", "a"), &mut Rng::with_seed(0), 100);
}

#[test]
#[should_panic(expected = "cannot be confirmed")]
fn a_false_claim_of_a_loop_is_caught() {
    check_claim(&with_another_right_side("a", "b"), &mut Rng::with_seed(0), 100);
}
