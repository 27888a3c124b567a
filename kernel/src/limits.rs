//! Fixed bounds, so that no input can exhaust the stack, the memory or the user's patience.

use crate::prelude::*;

/// The largest certificate, in bytes.
pub const FILE_BYTES: usize = 1 << 26;
/// The longest name, in bytes.
pub const NAME_BYTES: usize = 1 << 10;
/// The most nodes in a type, unfolded.
pub const TYPE_NODES: u32 = 1 << 12;
/// The most nodes on a path down a term.
pub const TERM_DEPTH: u32 = 1 << 16;
/// The most nodes in a term, unfolded and with the types of its binders.
pub const UNFOLDED_NODES: u32 = 1 << 24;
/// The longest text of a statement, in bytes.
pub const TEXT_BYTES: usize = 1 << 26;
/// The units of work allowed for any certificate. A visit to a node is one unit.
pub const WORK: usize = 1 << 26;
/// The further units of work allowed for each byte of a certificate.
pub const WORK_PER_BYTE: usize = 32;

/// Enough for [`TERM_DEPTH`] frames, which are larger without optimisation.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 1 << 30 } else { 1 << 28 };

/// Runs `check` on a stack of its own. Every recursion is bounded by a depth that has already
/// been checked, so this stack is enough whatever the caller's.
pub(crate) fn with_deep_stack<T: Send>(check: impl FnOnce() -> Checked<T> + Send) -> Checked<T> {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, check) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => reject!("limit-memory", "no stack could be reserved: {error}"),
        }
    })
}
