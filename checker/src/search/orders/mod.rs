//! Orders on calls: interpretations and path orders, found by the SAT solver together with the
//! rules that they make usable.

mod encoder;
mod form;
mod maxima;
mod methods;
mod path;
mod problem;
mod sums;
mod weights;

use super::chains::{Removal, RuleIndex};
use super::{Call, Deadline};
use crate::system::System;
use methods::LEVELS;
use problem::Problem;
use std::cell::OnceCell;

/// The number of levels of effort. Level 0 is the cheapest.
pub const EFFORTS: u32 = LEVELS.len() as u32;

/// The search for orders on the calls of one system.
#[derive(Default)]
pub struct Orders {
    /// Built once, so that a small set of calls costs little in a large system.
    index: OnceCell<RuleIndex>,
}

impl Orders {
    /// A step that removes some of the calls, and which ones it removes.
    pub fn find(
        &self,
        system: &System,
        set: &[&Call],
        effort: u32,
        deadline: Deadline,
    ) -> Option<Removal> {
        let problem = Problem::new(system, self.index.get_or_init(|| RuleIndex::new(system)), set);
        let (budget, methods) = LEVELS[effort as usize];
        methods.iter().find_map(|method| method.attempt(&problem, budget, deadline))
    }
}

#[cfg(test)]
mod tests;
