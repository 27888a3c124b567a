//! Terms and types.

use super::Reader;
use super::expression::{Expression, Kind};
use super::header::Order;
use crate::diagnostic::Diagnostic;
use crate::read::elaborate::limits::{Limit, MAX_TYPE_NODES};
use crate::read::features;
use crate::read::surface::{Binder, MAX_DEPTH, Term, Type};

impl Reader {
    pub(super) fn term(&self, expression: &Expression<'_>) -> Result<Term, Diagnostic> {
        self.term_at(expression, 0)
    }

    fn term_at(&self, expression: &Expression<'_>, depth: usize) -> Result<Term, Diagnostic> {
        if depth >= MAX_DEPTH {
            return Err(Limit::Depth.at(expression.span.clone()));
        }
        let Kind::List(items) = &expression.kind else {
            return Ok(Term::name(expression.name("a term")?));
        };
        let (head, arguments) =
            items.split_first().ok_or_else(|| expression.unexpected("a term"))?;
        let head = match self.header.order {
            Order::Higher if head.word() == Some("lambda") => {
                return self.lambda(expression, depth);
            }
            Order::Higher => self.term_at(head, depth + 1)?,
            _ => features::symbol_term(head.name("a function symbol")?),
        };
        let arguments = arguments.iter().map(|argument| self.term_at(argument, depth + 1));
        Ok(Term::apply(head, arguments.collect::<Result<_, _>>()?, expression.span.clone()))
    }

    fn lambda(&self, expression: &Expression<'_>, depth: usize) -> Result<Term, Diagnostic> {
        let malformed = || expression.malformed("(lambda ((NAME TYPE) ...) BODY)");
        let Some((_, [Expression { kind: Kind::List(binders), .. }, body])) = expression.form()
        else {
            return Err(malformed());
        };
        if binders.is_empty() {
            return Err(malformed());
        }
        binders.iter().try_rfold(self.term_at(body, depth + binders.len())?, |body, declaration| {
            Ok(Term::lambda(binder(declaration)?, body, expression.span.clone()))
        })
    }
}

fn binder(expression: &Expression<'_>) -> Result<Binder, Diagnostic> {
    match &expression.kind {
        Kind::List(items) if items.len() == 2 => {
            Ok(Binder { name: items[0].name("a name")?, ty: Some(Box::new(ty(&items[1], 0)?)) })
        }
        _ => Err(expression.malformed("(NAME TYPE)")),
    }
}

/// A type under so many arrows.
pub fn ty(expression: &Expression<'_>, depth: usize) -> Result<Type, Diagnostic> {
    let Some(("->", [inputs @ .., output])) = expression.form() else {
        return Ok(Type::Sort(expression.name("a type")?));
    };
    let depth = depth + inputs.len().max(1);
    if depth > MAX_TYPE_NODES {
        return Err(Limit::Type.at(expression.span.clone()));
    }
    let inputs = inputs.iter().map(|input| ty(input, depth)).collect::<Result<_, _>>()?;
    Ok(Type::arrows(inputs, ty(output, depth)?))
}

/// A type whose parts are all sorts, and its number of arguments.
pub fn first_order_type(expression: &Expression<'_>) -> Result<(Type, u32), Diagnostic> {
    let parts = expression.form().map_or(&[][..], |(_, parts)| parts);
    for part in parts {
        part.name("a sort")?;
    }
    Ok((ty(expression, 0)?, parts.len().saturating_sub(1) as u32))
}
