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

use super::{Call, Deadline};
use crate::system::System;
use idts_kernel::certificate::ChainStep;
use methods::LEVELS;
use problem::Problem;

/// The number of levels of effort. Level 0 is the cheapest.
pub const EFFORTS: u32 = LEVELS.len() as u32;

/// A step that removes some of the calls, and which ones it removes.
pub fn find(
    system: &System,
    set: &[&Call],
    effort: u32,
    deadline: Deadline,
) -> Option<(ChainStep, Vec<bool>)> {
    let problem = Problem::new(system, set);
    let (budget, methods) = LEVELS[effort as usize];
    methods.iter().find_map(|method| method.attempt(&problem, budget, deadline))
}
