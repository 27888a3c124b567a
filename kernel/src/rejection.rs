//! The way to say no.

use std::fmt;

/// A condition of SPEC.md that does not hold. It quotes no name from the certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The condition's name in SPEC.md. It is `unsupported` for a newer format version.
    pub condition: &'static str,
    /// Where it fails (the rewrite rule, the step and so on), and how.
    pub message: String,
}

pub type Checked<T = ()> = Result<T, Rejection>;

macro_rules! reject {
    ($condition:literal, $($detail:tt)+) => {{
        let message = format!("condition {} fails: {}", $condition, format_args!($($detail)+));
        return Err($crate::Rejection { condition: $condition, message });
    }};
}

macro_rules! ensure {
    ($holds:expr, $($why:tt)+) => {
        if !$holds { reject!($($why)+) }
    };
}

/// The entry that an index from the certificate names.
pub fn entry<'a, T>(table: &'a [T], index: u32, what: &str) -> Checked<&'a T> {
    ensure!((index as usize) < table.len(), "reference", "no {what} has index {index}");
    Ok(&table[index as usize])
}

pub trait Locate {
    /// Names the place around the failure, if there is one.
    fn at(self, place: impl FnOnce() -> String) -> Self;
}

impl<T> Locate for Checked<T> {
    fn at(self, place: impl FnOnce() -> String) -> Self {
        self.map_err(|why| Rejection {
            message: format!("{:.200}: {}", place(), why.message),
            ..why
        })
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Rejection {}
