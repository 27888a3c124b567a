//! Well-formedness of a statement, its text and its digest.

mod rules;
mod signature;
mod text;

pub use text::{digest, text};

use crate::prelude::*;

pub fn check(context: &Context) -> Checked {
    let symbol_names = signature::check(context)?;
    for (index, rule) in context.statement.rules.iter().enumerate() {
        rules::check(context, rule, &symbol_names).at(|| format!("rule {}", index + 1))?;
    }
    Ok(())
}
