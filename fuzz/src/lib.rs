//! What must hold for any input. docs/evidence.md says how to run the targets.

mod certificate;
#[path = "../../tests/soundness/naive/mod.rs"]
pub mod naive;
mod source;

pub use certificate::check_certificate;
pub use source::{Reader, check_source};

/// Names from the input must not reach a terminal as control characters.
#[track_caller]
fn assert_printable(text: &str) {
    assert!(!text.chars().any(|c| c.is_control() && c != '\n'), "{text:?}");
}
