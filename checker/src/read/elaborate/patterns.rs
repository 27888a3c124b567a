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
    let mut fixed: Vec<Option<(usize, &Span)>> = vec![None; variables.len()];
    for (position, occurrence) in occurrences.iter().enumerate() {
        let &Occurrence { mention, ref span, arguments: given, plugged } = occurrence;
        let Mention::Variable(variable) = mention else { continue };
        let name = || quoted(variables[variable as usize].0);
        if dialect.matching == Matching::Plain {
            if plugged.is_none() {
                continue;
            }
            let message = format!("{} is used as a pattern, but matching is plain", name());
            return Err(Diagnostic::error(message, span.clone()));
        }
        let is_on_left = position < on_left;
        let stated = plugged.or(is_on_left.then_some(given));
        let (arity, first) = *fixed[variable as usize].get_or_insert((stated.unwrap_or(0), span));
        let count = match stated {
            Some(stated) if stated != arity => stated,
            _ if is_on_left && given != arity => given,
            _ if given < arity && dialect.partial == Partial::Refused => given,
            _ => continue,
        };
        let takes = arguments(arity);
        let message = format!("the variable {} takes {takes}, but is given {count}", name());
        let error = Diagnostic::error(message, span.clone());
        return Err(error.related(first.clone(), "this fixes its arity"));
    }
    Ok(fixed.iter().map(|fixed| fixed.map_or(0, |(arity, _)| arity)).collect())
}

pub fn not_a_pattern(name: &str, span: Span) -> Diagnostic {
    let label = format!("the arguments of {} must be distinct bound variables", quoted(name));
    Diagnostic::error("this left side is not a pattern", span).label(label)
}
