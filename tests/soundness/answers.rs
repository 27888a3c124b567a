//! The search's answers for generated systems, against the naive rewriter's.

use crate::generate::{Generator, features};
use crate::naive::{System, assert_no_loop, check_claim, find_loop};
use crate::run::{Tally, answer, briefly, setting};
use fastrand::Rng;
use idts_kernel::certificate::Certificate;
use idts_search::Outcome;
use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Mutex;

#[test]
fn no_generated_system_gets_a_false_answer() {
    let seen = &Mutex::new(HashSet::new());
    let tally = Tally::run("systems", 150, || {
        let generator = Generator::new();
        move |random: &mut Rng, tally: &Tally| {
            let system = generator.system(random);
            let text = system.to_string();
            let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(&text);
            if seen.lock().unwrap().insert(hash) {
                tally.count("systems");
                let _shown = ShownOnPanic(&text);
                judge_answer(&system, &text, random, tally);
            }
        }
    });
    if tally.get("systems") >= 100 {
        assert!(tally.get("YES") >= 10, "too few proofs were put to the test");
        assert!(tally.get("NO, and the hunt finds a loop") >= tally.get("NO") * 2 / 3);
    }
}

fn judge_answer(system: &System, text: &str, random: &mut Rng, tally: &Tally) {
    let visits = setting("HUNT_VISITS", 200) as usize;
    let word = match answer(text, &briefly()) {
        Outcome::Yes(certified) => {
            assert_no_loop(system, random, visits);
            tally.count("YES");
            certified.families().iter().for_each(|it| tally.count(format!("YES by {it:?}")));
            features(system).for_each(|feature| tally.count(format!("YES with {feature}")));
            return;
        }
        Outcome::No(certified) => {
            let certificate = Certificate::from_bytes(certified.bytes()).unwrap();
            if check_claim(&certificate, random, visits) {
                tally.count("NO, replayed");
            }
            if random.u32(..3) == 0 {
                assert_no_other_answer(text);
                tally.count("NO, and searched for termination alone");
            }
            "NO"
        }
        Outcome::Maybe(_) => "MAYBE",
        other => panic!("an unknown outcome: {other:?}"),
    };
    tally.count(word);
    if find_loop(system, random, visits).is_some() {
        tally.count(format!("{word}, and the hunt finds a loop"));
    }
}

/// A loop that is found early would hide a false proof of termination.
fn assert_no_other_answer(text: &str) {
    let mut options = briefly();
    options.termination_only = true;
    assert!(matches!(answer(text, &options), Outcome::Maybe(_)), "both answers are proved");
}

struct ShownOnPanic<'a>(&'a str);

impl Drop for ShownOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("{}", self.0);
        }
    }
}
