//! The two kinds of signature, and types.

use super::Reader;
use super::xml::{Element, tag};
use crate::diagnostic::Diagnostic;
use crate::problem::Caveat;
use crate::read::elaborate::limits::{Limit, MAX_TYPE_NODES};
use crate::read::features;
use crate::read::surface::{Binder, Symbol, Type};

impl Reader<'_> {
    pub(super) fn signature(&mut self, signature: &Element<'_>) -> Result<(), Diagnostic> {
        while let Some(part) = self.xml.child(signature)? {
            match (signature.name, part.name) {
                ("signature", "funcsym") => self.first_order_symbol(&part)?,
                ("signature", _) => return Err(part.unexpected(&tag("funcsym"))),
                (_, "variableTypeInfo") => self.variables(&part)?,
                (_, "functionSymbolTypeInfo") => self.symbols(&part)?,
                _ => return Err(part.unexpected("the types of variables or of symbols")),
            }
        }
        Ok(())
    }

    fn first_order_symbol(&mut self, declaration: &Element<'_>) -> Result<(), Diagnostic> {
        let name = self.xml.text_of(declaration, "name")?;
        let arity = features::number(&self.xml.text_of(declaration, "arity")?)?;
        let mut symbol = self.budget.unsorted_symbol(name, arity)?;
        while let Some(part) = self.xml.child(declaration)? {
            match part.name {
                "theory" => symbol.commutative |= self.file.add_theory(&self.xml.text(&part)?)?,
                "replacementmap" => {
                    self.xml.skip(&part)?;
                    self.file.add_caveat(Caveat::narrowing(features::CONTEXT_SENSITIVE, part.span));
                }
                _ => return Err(part.unexpected("a theory or a replacement map")),
            }
        }
        self.file.symbols.push(symbol);
        Ok(())
    }

    fn variables(&mut self, list: &Element<'_>) -> Result<(), Diagnostic> {
        while let Some(declaration) = self.xml.repeated(list, "varDeclaration")? {
            let variable = self.binder(&declaration)?;
            self.xml.end(&declaration)?;
            self.file.variables.push(variable);
        }
        Ok(())
    }

    /// The next two children: a variable and its type.
    pub(super) fn binder(&mut self, parent: &Element<'_>) -> Result<Binder, Diagnostic> {
        let name = self.xml.text_of(parent, "var")?;
        Ok(Binder { name, ty: Some(Box::new(self.type_in(parent, 0)?)) })
    }

    fn symbols(&mut self, list: &Element<'_>) -> Result<(), Diagnostic> {
        while let Some(declaration) = self.xml.repeated(list, "funcDeclaration")? {
            let name = self.xml.text_of(&declaration, "name")?;
            let parts = self.xml.expect(&declaration, "typeDeclaration")?;
            let mut types = Vec::new();
            while let Some(part) = self.xml.repeated(&parts, "type")? {
                types.push(self.ty(&part, types.len())?);
            }
            self.xml.end(&declaration)?;
            let output = types.pop().ok_or_else(|| parts.lacks(&tag("type")))?;
            let (arity, ty) = (types.len() as u32, Type::arrows(types, output));
            self.file.symbols.push(Symbol { name, ty, arity, commutative: false });
        }
        Ok(())
    }

    fn type_in(&mut self, parent: &Element<'_>, depth: usize) -> Result<Type, Diagnostic> {
        let element = self.xml.expect(parent, "type")?;
        self.ty(&element, depth)
    }

    fn ty(&mut self, element: &Element<'_>, depth: usize) -> Result<Type, Diagnostic> {
        if depth > MAX_TYPE_NODES {
            return Err(Limit::Type.at(element.span.clone()));
        }
        let choices = "`<basic>` or `<arrow>`";
        let kind = self.xml.child(element)?.ok_or_else(|| element.lacks(choices))?;
        let ty = match kind.name {
            "basic" => {
                let sort = self.xml.text(&kind)?;
                self.sorts.push(sort.clone());
                Type::Sort(sort)
            }
            "arrow" => {
                let (input, output) =
                    (self.type_in(&kind, depth + 1)?, self.type_in(&kind, depth + 1)?);
                self.xml.end(&kind)?;
                Type::Arrow(Box::new(input), Box::new(output))
            }
            _ => return Err(kind.unexpected(choices)),
        };
        self.xml.end(element)?;
        Ok(ty)
    }
}
