//! The size of a run, and what it has counted.

use fastrand::Rng;
use idts_search::{Options, Outcome, Problem, prove};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// A number from the environment, for a run that is longer than the usual one.
pub fn setting(name: &str, usual: u64) -> u64 {
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} is no number"));
    std::env::var(name).map_or(usual, parse)
}

/// Reads a system and searches for a proof.
pub fn answer(text: &str, milliseconds: u64) -> Outcome {
    let problem = Problem::parse("generated", text.as_bytes());
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(milliseconds));
    prove(&problem.unwrap_or_else(|error| panic!("{error}")), &options)
}

#[derive(Default)]
pub struct Tally {
    counts: BTreeMap<String, u64>,
    failed_seeds: Vec<u64>,
}

impl Tally {
    /// Tries one seed after another, until `unit` has been counted `HUNT_COUNT` times. A trial
    /// that panics does not end the run, and its seed alone repeats it.
    pub fn run(unit: &str, usual: u64, mut trial: impl FnMut(&mut Rng, &mut Tally)) -> Tally {
        let (count, first) = (setting("HUNT_COUNT", usual), setting("HUNT_SEED", 0));
        let mut tally = Tally::default();
        for seed in first.. {
            if tally.get(unit) >= count || tally.failed_seeds.len() >= 20 {
                break;
            }
            let work = AssertUnwindSafe(|| trial(&mut Rng::with_seed(seed), &mut tally));
            if catch_unwind(work).is_err() {
                println!("that was HUNT_SEED={seed}\n");
                tally.failed_seeds.push(seed);
            }
            if seed % 20_000 == 19_999 {
                println!("up to seed {seed}: {:?}", tally.counts);
            }
        }
        tally.counts.iter().for_each(|(what, count)| println!("{count:>10}  {what}"));
        assert!(tally.failed_seeds.is_empty(), "these seeds fail: {:?}", tally.failed_seeds);
        tally
    }

    pub fn count(&mut self, what: impl Into<String>) {
        *self.counts.entry(what.into()).or_default() += 1;
    }

    pub fn get(&self, what: &str) -> u64 {
        self.counts.get(what).copied().unwrap_or(0)
    }
}
