//! The repaired General Schema: all the inference rules that `--schema-only` trusts.

pub mod calls;
mod closure;
pub mod descent;
pub mod precedence;
pub mod sorts;

pub use {calls::Call, closure::Derived, sorts::Sorts};
