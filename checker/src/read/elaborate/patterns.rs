//! The arities of pattern variables, and the errors in their use.

use super::infer::Occurrence;
use super::scope::arguments;
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::{Mention, Span};
use crate::read::surface::{Dialect, Matching, Partial};
use idts_kernel::certificate::TypeId;

/// The arity of each variable. The first `on_left` occurrences are those of the left side.
pub fn arities(
    dialect: Dialect,
    variables: &[(&str, TypeId)],
    occurrences: &[Occurrence],
    on_left: usize,
) -> Result<Vec<usize>, Diagnostic> {
    if dialect.matching == Matching::Plain {
        return Ok(vec![0; variables.len()]);
    }
    let mut fixed: Vec<Option<(usize, &Span)>> = vec![None; variables.len()];
    for (position, occurrence) in occurrences.iter().enumerate() {
        let &Occurrence { mention, ref span, arguments: given } = occurrence;
        let Mention::Variable(variable) = mention else { continue };
        let is_on_left = position < on_left;
        let own_arity = if is_on_left { given } else { 0 };
        let (arity, first) = *fixed[variable as usize].get_or_insert((own_arity, span));
        let may_differ = !is_on_left && (given > arity || dialect.partial == Partial::Expanded);
        if given == arity || may_differ {
            continue;
        }
        let name = quoted(variables[variable as usize].0);
        let takes = arguments(arity);
        let message = format!("the variable {name} takes {takes}, but is given {given}");
        let error = Diagnostic::error(message, span.clone());
        return Err(error.related(first.clone(), "this fixes its arity"));
    }
    Ok(fixed.iter().map(|fixed| fixed.map_or(0, |(arity, _)| arity)).collect())
}

pub fn not_a_pattern(name: &str, span: Span) -> Diagnostic {
    let label = format!("the arguments of {} must be distinct bound variables", quoted(name));
    Diagnostic::error("this left side is not a pattern", span).label(label)
}
