//! Confluence and completeness of definitions. Nothing here is certified.
//!
//! docs/analyse.md says what each answer means and why it is true. A negative answer always comes
//! with a term on which it was checked, and whatever runs out of budget is unknown.

mod cases;
mod completeness;
mod conditions;
mod confluence;
mod constructors;
mod index;
mod instances;
mod overlaps;
mod reducts;
mod report;
mod samples;
mod shape;
#[cfg(test)]
mod tests;
mod text;
mod unify;

pub use report::Report;

use crate::eval::Rewriter;
use crate::problem::Problem;
use crate::stack::with_deep_stack;
use constructors::Constructors;
use reducts::Explorer;
use report::Reporter;
use std::cell::LazyCell;

/// The most nodes that each of the two questions may add to the system's.
const MAX_SIZE: usize = 4_000_000;

/// `terminates` says whether the problem is proved to terminate. It is asked only if that matters.
pub fn analyse(problem: &Problem, terminates: impl FnOnce() -> bool + Send) -> Report {
    if let Some(caveat) = problem.caveats.first() {
        return Report::unsupported(&caveat.feature);
    }
    with_deep_stack(|| {
        let terminates = LazyCell::new(terminates);
        let reporter = Reporter::new(problem);
        let new_explorer = || Explorer::new(Rewriter::new(&problem.system, 0, MAX_SIZE));
        let mut explorer = new_explorer();
        let constructors = Constructors::of(problem, &explorer.rewriter);
        let found = confluence::confluence(&mut explorer, &constructors, || *terminates);
        let confluence = reporter.confluence(&explorer.rewriter.store, &found);
        explorer = new_explorer();
        let definitions = completeness::completeness(&mut explorer, &constructors, || *terminates);
        Report::new(confluence, reporter.completeness(&explorer.rewriter.store, &definitions))
    })
}
