//! The verdict on a claim. A false one is a panic that shows the system.

use super::decode::decode;
use super::hunt::find_loop;
use super::replay::confirms_loop;
use super::system::System;
use super::term::Term;
use fastrand::Rng;
use idts_kernel::certificate::{Certificate, Proof};

pub fn assert_no_loop(system: &System, random: &mut Rng, visits: usize) {
    if let Some(way) = find_loop(system, random, visits) {
        let way: Vec<String> = way.iter().map(Term::to_string).collect();
        panic!("this is said to terminate:\n{system}but it loops:\n{}", way.join("\n"));
    }
}

/// Tests the claim of a certificate that the kernel accepts. It is `false` for one too large.
pub fn check_claim(certificate: &Certificate, random: &mut Rng, visits: usize) -> bool {
    let Some(system) = decode(&certificate.statement) else { return false };
    let Proof::Loop(proof) = &certificate.proof else {
        assert_no_loop(&system, random, visits);
        return true;
    };
    let confirmed = confirms_loop(&system, &certificate.statement, proof);
    assert!(confirmed != Some(false), "a loop cannot be confirmed:\n{system}{proof:?}");
    confirmed.is_some()
}
