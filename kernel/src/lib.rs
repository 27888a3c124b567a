//! The trusted verifier.

pub mod certificate;
