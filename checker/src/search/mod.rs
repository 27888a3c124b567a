//! The search for proofs. Nothing here is trusted: the kernel replays whatever it finds.

mod align;
mod attempt;
mod blame;
mod call;
mod chains;
mod closure;
mod components;
mod deadline;
mod descent;
pub mod dynamic;
pub mod functionals;
mod grants;
pub mod loops;
mod multiset;
mod orders;
mod precedence;
mod reification;
mod removal;
mod sat;
mod schedule;
mod schema;
mod sort_order;

pub use blame::blame;
pub use call::Call;
pub use closure::missing_arguments;
pub use deadline::Deadline;
pub use reification::reify_types;
pub use schedule::{Wanted, search};
