//! The data of a certificate.

mod statement;

pub use statement::*;
