//! Types and typed names: parsing them, and taking them apart.

use super::cursor::{Cursor, Parse, fail};
use super::lexer::Kind;
use crate::diagnostic::Diagnostic;
use crate::read::elaborate::limits::{Limit, MAX_TYPE_NODES};
use crate::read::surface::{Binder, Name, Type};

pub fn parse(cursor: &mut Cursor) -> Parse<Type> {
    let mut parser = TypeParser { start: cursor.span().start, cursor, sorts: 0 };
    parser.arrows(0)
}

/// A symbol's type and its arity, which is the length of a leading list before an arrow.
pub fn parse_with_arity(cursor: &mut Cursor) -> Parse<(Type, u32)> {
    if cursor.kind() != Kind::Open {
        return Ok((parse(cursor)?, 0));
    }
    let mut inputs = cursor.arguments(parse)?;
    if cursor.kind() != Kind::Arrow && inputs.len() == 1 {
        return Ok((inputs.remove(0), 0));
    }
    cursor.expect(Kind::Arrow, "`->` and the type of the result")?;
    let output = parse(cursor)?;
    function(cursor, inputs, output)
}

/// The type from `inputs` to `output`, and the number of inputs.
pub fn function(cursor: &Cursor, inputs: Vec<Type>, output: Type) -> Parse<(Type, u32)> {
    if inputs.iter().map(|input| size(input) + 1).sum::<usize>() + size(&output) > MAX_TYPE_NODES {
        return fail(too_large(cursor, split(&inputs[0]).1.span.start));
    }
    let arity = inputs.len() as u32;
    Ok((Type::arrows(inputs, output), arity))
}

struct TypeParser<'a, 'b> {
    cursor: &'b mut Cursor<'a>,
    start: usize,
    sorts: usize,
}

impl TypeParser<'_, '_> {
    fn arrows(&mut self, depth: usize) -> Parse<Type> {
        if depth > MAX_TYPE_NODES || 2 * self.sorts + 1 > MAX_TYPE_NODES {
            return fail(too_large(self.cursor, self.start));
        }
        let opening = self.cursor.span();
        let input = if self.cursor.take(Kind::Open) {
            let inner = self.arrows(depth + 1)?;
            if self.cursor.kind() == Kind::Comma {
                let help = "only a symbol's own arguments form a list: here, write `a -> b -> c`";
                return fail(self.cursor.expected("`)`").help(help));
            }
            self.cursor.close(opening)?;
            inner
        } else {
            self.sorts += 1;
            Type::Sort(self.cursor.name("a type")?)
        };
        if !self.cursor.take(Kind::Arrow) {
            return Ok(input);
        }
        Ok(Type::Arrow(Box::new(input), Box::new(self.arrows(depth + 1)?)))
    }
}

fn too_large(cursor: &Cursor, start: usize) -> Diagnostic {
    Limit::Type.at(cursor.since(start))
}

/// `x y : type`, where the type may be left out.
pub fn binders(cursor: &mut Cursor) -> Parse<Vec<Binder>> {
    let mut names = vec![cursor.name("the name of a variable")?];
    while cursor.kind().is_name() {
        names.push(cursor.name("the name of a variable")?);
    }
    let ty = if cursor.take(Kind::Colon) { Some(Box::new(parse(cursor)?)) } else { None };
    if let Some(ty) = &ty {
        check_sharing(&names, ty)?;
    }
    Ok(names.into_iter().map(|name| Binder { name, ty: ty.clone() }).collect())
}

/// Each name gets a copy of the type, so a short text could otherwise fill the memory.
pub fn check_sharing(names: &[Name], ty: &Type) -> Parse<()> {
    if names.len() * (size(ty) - 1) > MAX_TYPE_NODES {
        let error = Diagnostic::error("too many names share one type", names[0].span.clone());
        return fail(error.help("declare them in several groups"));
    }
    Ok(())
}

pub fn size(ty: &Type) -> usize {
    match ty {
        Type::Sort(_) => 1,
        Type::Arrow(input, output) => size(input) + size(output) + 1,
    }
}

/// All the argument types, and the final sort.
pub fn split(mut ty: &Type) -> (Vec<&Type>, &Name) {
    let mut inputs = Vec::new();
    loop {
        match ty {
            Type::Sort(sort) => return (inputs, sort),
            Type::Arrow(input, output) => {
                inputs.push(&**input);
                ty = output;
            }
        }
    }
}

/// The input and the output of a function type.
pub fn arrow(ty: &Type) -> Option<(&Type, &Type)> {
    match ty {
        Type::Sort(_) => None,
        Type::Arrow(input, output) => Some((input, output)),
    }
}

/// The type that is left after this many arguments, if it takes so many.
pub fn after(ty: &Type, arguments: usize) -> Option<&Type> {
    (0..arguments).try_fold(ty, |ty, _| Some(arrow(ty)?.1))
}

/// Every occurrence of a sort, from left to right.
pub fn sorts(ty: &Type) -> Vec<&Name> {
    let (inputs, output) = split(ty);
    inputs.into_iter().flat_map(sorts).chain([output]).collect()
}

pub fn same(one: &Type, other: &Type) -> bool {
    match (one, other) {
        (Type::Sort(one), Type::Sort(other)) => one.text == other.text,
        (Type::Arrow(a, b), Type::Arrow(c, d)) => same(a, c) && same(b, d),
        _ => false,
    }
}
