//! The search's answers for generated systems, against the naive rewriter's.

use crate::generate::{Generator, features};
use crate::naive::{System, assert_no_loop, check_claim, find_loop};
use crate::run::{Tally, answer, setting};
use fastrand::Rng;
use idts_kernel::certificate::Certificate;
use idts_search::Outcome;
use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

#[test]
fn no_generated_system_gets_a_false_answer() {
    let (generator, mut seen) = (Generator::new(), HashSet::new());
    let tally = Tally::run("systems", 150, |random, tally| {
        let system = generator.system(random);
        let text = system.to_string();
        if seen.insert(BuildHasherDefault::<DefaultHasher>::new().hash_one(&text)) {
            tally.count("systems");
            let _shown = ShownOnPanic(&text);
            judge_answer(&system, answer(&text, setting("HUNT_MILLISECONDS", 20)), random, tally);
        }
    });
    if tally.get("systems") >= 100 {
        assert!(tally.get("YES") >= 10, "too few proofs were put to the test");
        assert!(tally.get("NO, and the hunt finds a loop") >= tally.get("NO") * 3 / 4);
    }
}

fn judge_answer(system: &System, outcome: Outcome, random: &mut Rng, tally: &mut Tally) {
    let visits = setting("HUNT_VISITS", 200) as usize;
    let word = match outcome {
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
            "NO"
        }
        Outcome::Maybe(unproved) => {
            assert!(!unproved.reason().contains("the kernel rejected"), "{unproved}");
            "MAYBE"
        }
        other => panic!("an unknown outcome: {other:?}"),
    };
    tally.count(word);
    if find_loop(system, random, visits).is_some() {
        tally.count(format!("{word}, and the hunt finds a loop"));
    }
}

struct ShownOnPanic<'a>(&'a str);

impl Drop for ShownOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("{}", self.0);
        }
    }
}
