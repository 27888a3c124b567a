//! Decimal literals, which stand for unary numerals.

use super::types;
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::elaborate::limits::Limit;
use crate::read::surface::{MAX_DEPTH, Shape, Symbol, Term, Type};
use rustc_hash::FxHashMap;

/// The most that the literals of a text may add up to. A few digits stand for a large term.
const MAX_TOTAL: usize = 1 << 20;

pub struct Numerals<'a> {
    /// The constant and the successor of each sort whose data is made of just those.
    sorts: FxHashMap<&'a str, [&'a Symbol; 2]>,
    total: usize,
}

pub fn is_literal(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

impl<'a> Numerals<'a> {
    pub fn new(data_symbols: &[&'a Symbol]) -> Numerals<'a> {
        let mut by_sort: FxHashMap<&str, Vec<&Symbol>> = FxHashMap::default();
        for &symbol in data_symbols {
            by_sort.entry(&types::split(&symbol.ty).1.text).or_default().push(symbol);
        }
        let sorts = by_sort.into_iter().filter_map(|(sort, symbols)| {
            let mut pair = <[&Symbol; 2]>::try_from(symbols).ok()?;
            pair.sort_by_key(|symbol| types::size(&symbol.ty));
            let (input, output) = types::arrow(&pair[1].ty)?;
            (types::same(input, output) && types::same(input, &pair[0].ty)).then_some((sort, pair))
        });
        Numerals { sorts: sorts.collect(), total: 0 }
    }

    /// The numeral for a literal that stands `depth` deep, where a term of type `expected` is due.
    pub fn expand(
        &mut self,
        literal: &str,
        span: &Span,
        expected: Option<&Type>,
        depth: usize,
    ) -> Result<Term, Box<Diagnostic>> {
        let [zero, successor] = self.constructors(expected).map_err(|help| {
            let message = format!("{} is not declared", quoted(literal));
            Diagnostic::error(message, span.clone()).help(help)
        })?;
        let value = literal.parse().unwrap_or(usize::MAX);
        if value.saturating_add(depth) > MAX_DEPTH {
            return Err(Limit::Depth
                .at(span.clone())
                .label("this stands for a unary numeral")
                .into());
        }
        self.total += value;
        if self.total > MAX_TOTAL {
            let message = format!("the decimal literals add up to more than {MAX_TOTAL}");
            return Err(Diagnostic::error(message, span.clone()).into());
        }
        let leaf =
            |s: &Symbol| Term { shape: Shape::Symbol(s.name.text.clone()), span: span.clone() };
        Ok((0..value)
            .fold(leaf(zero), |term, _| Term::apply(leaf(successor), vec![term], span.clone())))
    }

    fn constructors(&self, expected: Option<&Type>) -> Result<[&'a Symbol; 2], &'static str> {
        let found = match expected {
            Some(Type::Sort(sort)) => self.sorts.get(&*sort.text),
            Some(Type::Arrow(..)) => None,
            None if self.sorts.len() > 1 => {
                return Err("several types have numerals: choose one, as in `(2 : nat)`");
            }
            None => self.sorts.values().next(),
        };
        found.copied().ok_or(
            "a number stands for a numeral only at a type with just a constant and a successor",
        )
    }
}
