//! Honest certificates, changed and sealed again. Whatever the kernel accepts must be true.

use crate::encode::overwrite;
use crate::generate::{Generator, neighbour};
use crate::mutate::Mutator;
use crate::naive::{System, check_claim, decode, find_loop};
use crate::run::{Tally, answer, briefly};
use fastrand::Rng;
use idts_kernel::certificate::{Certificate, Proof};
use idts_kernel::{Family, Scope, describe, verify};
use idts_search::{Certified, Outcome, explain};

const NEIGHBOURS: usize = 8;
const MUTANTS: usize = 24;
const VISITS: usize = 200;

/// A certificate that the search has found for a generated system. Most are of the schema, so
/// most of those are passed over.
fn honest(generator: &Generator, random: &mut Rng, tally: &Tally) -> Option<Certificate> {
    let certified = certify(&generator.system(random))?;
    if certified.families() == [Family::Schema] && random.u32(..4) > 0 {
        return None;
    }
    tally.count("certificates");
    certified.families().iter().for_each(|it| tally.count(format!("certificates with {it:?}")));
    Some(Certificate::from_bytes(certified.bytes()).unwrap())
}

fn certify(system: &System) -> Option<Certified> {
    match answer(&system.to_string(), &briefly()) {
        Outcome::Yes(certified) | Outcome::No(certified) => Some(certified),
        _ => None,
    }
}

/// Whether the kernel accepts the certificate. If so, its claim is tested and it is explained.
fn submit(certificate: &Certificate, what: &str, random: &mut Rng, tally: &Tally) -> bool {
    tally.count(what);
    let bytes = certificate.to_bytes();
    let is_accepted = verify(&bytes, Scope::Everything).is_ok();
    if is_accepted {
        tally.count(format!("{what}, accepted"));
        check_claim(certificate, random, VISITS);
        explain(&bytes).expect("the kernel has accepted it");
    }
    is_accepted
}

#[test]
fn no_proof_holds_under_a_nearby_statement_that_is_false() {
    let tally = Tally::run("certificates", 25, || {
        let (generator, mut mutator) = (Generator::new(), Mutator::default());
        move |random: &mut Rng, tally: &Tally| {
            let Some(original) = honest(&generator, random, tally) else { return };
            let Some(system) = decode(&original.statement) else { return };
            mutator.learn(&original.proof, random);
            for _ in 0..NEIGHBOURS {
                transplant(&original, &neighbour(&system, random), &mutator, random, tally);
            }
        }
    });
    assert!(tally.get("transplants, accepted") > 0, "no transplant reaches the end of the kernel");
    assert!(tally.get("termination proofs under a looping statement") > 0);
}

fn transplant(
    original: &Certificate,
    system: &System,
    mutator: &Mutator,
    random: &mut Rng,
    tally: &Tally,
) {
    let mut forged = original.clone();
    overwrite(&mut forged.statement, system);
    let claims_loop = matches!(forged.proof, Proof::Loop(_));
    let what = if !claims_loop && find_loop(system, random, VISITS).is_some() {
        "termination proofs under a looping statement"
    } else if claims_loop
        && certify(system).is_some_and(|it| !it.families().contains(&Family::Loop))
    {
        "loops under a terminating statement"
    } else {
        submit(&forged, "transplants", random, tally);
        return;
    };
    describe(&forged.statement).unwrap_or_else(|why| panic!("{system}is not well formed: {why}"));
    assert!(!submit(&forged, what, random, tally), "{system}{forged:?}");
    // One more change may be all that the proof lacks.
    for _ in 0..MUTANTS / 4 {
        let has_same_claim = |proof: &Proof| matches!(proof, Proof::Loop(_)) == claims_loop;
        if let Some(proof) = mutator.mutate(&original.proof, random).filter(has_same_claim) {
            forged.proof = proof;
            let what = format!("{what}, with a field changed");
            assert!(!submit(&forged, &what, random, tally), "{system}{forged:?}");
        }
    }
}

#[test]
fn no_change_to_a_field_proves_a_false_claim() {
    let tally = Tally::run("certificates", 25, || {
        let (generator, mut mutator) = (Generator::new(), Mutator::default());
        move |random: &mut Rng, tally: &Tally| {
            let Some(mut current) = honest(&generator, random, tally) else { return };
            mutator.learn(&current, random);
            for _ in 0..MUTANTS {
                let Some(mutant) = mutator.mutate(&current, random) else { continue };
                // Going on from what is accepted reaches proofs that no search would write.
                if submit(&mutant, "mutants", random, tally) {
                    current = mutant;
                }
            }
        }
    });
    assert!((1..tally.get("mutants") / 2).contains(&tally.get("mutants, accepted")));
}
