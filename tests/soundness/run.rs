//! The size of a run, and what it has counted.

use fastrand::Rng;
use idts_search::{Options, Outcome, Problem, prove};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

/// A number from the environment, for a run that is longer than the usual one.
pub fn setting(name: &str, usual: u64) -> u64 {
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} is no number"));
    std::env::var(name).map_or(usual, parse)
}

/// Options that keep the hard systems cheap.
pub fn briefly() -> Options {
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(setting("HUNT_MILLISECONDS", 20)));
    options
}

/// Reads a system and searches for a proof, which the kernel must not reject.
pub fn answer(text: &str, options: &Options) -> Outcome {
    let problem = Problem::parse("generated", text.as_bytes());
    let outcome = prove(&problem.unwrap_or_else(|error| panic!("{error}")), options);
    if let Outcome::Maybe(unproved) = &outcome {
        assert!(!unproved.reason().contains("the kernel rejected"), "{text}{unproved}");
    }
    outcome
}

const FAILURES: &str = "failures";
const MOST_FAILURES: u64 = 200;

#[derive(Default)]
pub struct Tally(Mutex<BTreeMap<String, u64>>);

impl Tally {
    /// Tries one seed after another, until `unit` has been counted `HUNT_COUNT` times. Each thread
    /// calls `prepare` for its own trial. A trial that panics does not end the run.
    pub fn run<Trial: FnMut(&mut Rng, &Tally)>(
        unit: &str,
        usual: u64,
        prepare: impl Fn() -> Trial + Sync,
    ) -> Tally {
        let (count, tally) = (setting("HUNT_COUNT", usual), Tally::default());
        let next_seed = AtomicU64::new(setting("HUNT_SEED", 0));
        let work = || {
            let mut trial = prepare();
            while tally.get(unit) < count && tally.get(FAILURES) < MOST_FAILURES {
                tally.attempt(next_seed.fetch_add(1, Ordering::Relaxed), &mut trial);
            }
        };
        std::thread::scope(|scope| {
            (0..setting("HUNT_THREADS", 1)).for_each(|_| drop(scope.spawn(work)));
        });
        tally.counts().iter().for_each(|(what, count)| println!("{count:>10}  {what}"));
        assert_eq!(tally.get(FAILURES), 0, "some seeds fail");
        tally
    }

    fn attempt(&self, seed: u64, trial: &mut impl FnMut(&mut Rng, &Tally)) {
        if catch_unwind(AssertUnwindSafe(|| trial(&mut Rng::with_seed(seed), self))).is_err() {
            println!("that was HUNT_SEED={seed}\n");
            self.count(FAILURES);
        }
        if (seed + 1).is_multiple_of(10_000) {
            println!("up to seed {seed}: {:?}", self.counts());
        }
    }

    fn counts(&self) -> MutexGuard<'_, BTreeMap<String, u64>> {
        self.0.lock().unwrap()
    }

    pub fn count(&self, what: impl Into<String>) {
        *self.counts().entry(what.into()).or_default() += 1;
    }

    pub fn get(&self, what: &str) -> u64 {
        self.counts().get(what).copied().unwrap_or(0)
    }
}
