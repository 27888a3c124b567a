//! The signature of a classic file, in which every name that is no variable is a symbol.

use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::features::Budget;
use crate::read::surface::{Binder, Condition, File, Name, Shape, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// What the sections other than the rules say of names.
#[derive(Default)]
pub struct Declarations {
    pub variables: Vec<Name>,
    pub arities: Vec<(Name, u32)>,
    pub commutative: FxHashSet<String>,
}

impl Declarations {
    pub fn declare(self, file: &mut File) -> Result<(), Diagnostic> {
        let mut uses = Uses {
            variables: self.variables.iter().map(|name| (&*name.text, &name.span)).collect(),
            ..Uses::default()
        };
        for (name, arity) in &self.arities {
            uses.symbol(&name.text, &name.span, *arity)?;
        }
        for rule in &file.rules {
            uses.term(&rule.left)?;
            uses.term(&rule.right)?;
            for condition in &rule.conditions {
                if let Condition::Join(left, right) = condition {
                    uses.term(left)?;
                    uses.term(right)?;
                }
            }
        }
        file.symbols = uses.symbols;
        for symbol in &mut file.symbols {
            symbol.commutative = self.commutative.contains(&symbol.name.text);
        }
        file.variables = self.variables.into_iter().map(|name| Binder { name, ty: None }).collect();
        Ok(())
    }
}

#[derive(Default)]
struct Uses<'a> {
    variables: FxHashMap<&'a str, &'a Span>,
    symbols: Vec<Symbol>,
    positions: FxHashMap<&'a str, usize>,
    budget: Budget,
}

impl<'a> Uses<'a> {
    fn term(&mut self, term: &'a Term) -> Result<(), Diagnostic> {
        let (head, arguments) = match &term.shape {
            Shape::Apply(head, arguments) => (&**head, &arguments[..]),
            _ => (term, &[][..]),
        };
        if let Shape::Name(name) = &head.shape
            && !(arguments.is_empty() && self.variables.contains_key(&**name))
        {
            self.symbol(name, &head.span, arguments.len() as u32)?;
        }
        arguments.iter().try_for_each(|argument| self.term(argument))
    }

    fn symbol(&mut self, name: &'a str, span: &Span, arity: u32) -> Result<(), Diagnostic> {
        let error = |fault| Diagnostic::error(format!("{} {fault}", quoted(name)), span.clone());
        if let Some(&declared) = self.variables.get(name) {
            let error = error("is a variable, but is used as a symbol".into());
            return Err(error.related(declared.clone(), "declared here"));
        }
        let position = *self.positions.entry(name).or_insert(self.symbols.len());
        match self.symbols.get(position) {
            None => self
                .symbols
                .push(self.budget.unsorted_symbol(Name::new(name, span.clone()), arity)?),
            Some(first) if first.arity != arity => {
                let error = error(format!("has arity {arity} here, and {} before", first.arity));
                return Err(error.related(first.name.span.clone(), "its first use"));
            }
            Some(_) => {}
        }
        Ok(())
    }
}
