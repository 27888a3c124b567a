//! Room for recursion that is as deep as the deepest term allowed.

use std::cell::Cell;

/// Unoptimised frames are several times larger. Only the pages touched cost memory.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 1 << 30 } else { 1 << 28 };

thread_local! {
    static IS_DEEP: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` on a thread with a large stack, unless this thread is one.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if IS_DEEP.get() {
        return work();
    }
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
                IS_DEEP.set(true);
                work()
            });
        let outcome = thread.expect("the system has no memory for a thread's stack").join();
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
