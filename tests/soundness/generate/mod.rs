//! Small well-typed systems, biased to those on which a termination argument may go wrong.

mod cases;
mod features;
mod form;
mod neighbour;
mod scratch;

pub use cases::{Case, looping_cases, terminating_cases};
pub use features::features;
pub use neighbour::neighbour;

use crate::naive::{System, find_loop, pick};
use fastrand::Rng;

pub struct Generator {
    cases: Vec<Case>,
    percent_from_scratch: u32,
}

impl Generator {
    /// `HUNT_NEAR` keeps it near the cases that have this text in their titles.
    pub fn new() -> Generator {
        let near = std::env::var("HUNT_NEAR").unwrap_or_default();
        let mut cases: Vec<Case> = looping_cases().into_iter().chain(terminating_cases()).collect();
        cases.retain(|case| case.title.contains(&near));
        assert!(!cases.is_empty(), "no case has {near:?} in its title");
        Generator { cases, percent_from_scratch: if near.is_empty() { 40 } else { 0 } }
    }

    /// Half of all candidates loop at a glance. They teach little, so few of those are kept.
    pub fn system(&self, random: &mut Rng) -> System {
        loop {
            let system = self.candidate(random);
            if chance(random, 8) || find_loop(&system, random, system.rules.len()).is_none() {
                return system;
            }
        }
    }

    /// A system from scratch, or one that is a few changes away from a known case.
    fn candidate(&self, random: &mut Rng) -> System {
        if chance(random, self.percent_from_scratch) {
            return scratch::system(random);
        }
        let case = pick(random, &self.cases).system.clone();
        (0..random.u32(1..=4)).fold(case, |system, _| neighbour(&system, random))
    }
}

fn chance(random: &mut Rng, percent: u32) -> bool {
    random.u32(..100) < percent
}

/// A number below `bound`, which is the same on every platform.
pub fn below(random: &mut Rng, bound: usize) -> usize {
    random.u32(..bound as u32) as usize
}
