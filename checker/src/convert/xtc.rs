//! Writing XTC, a rule or a declaration to a line.

use super::names::{Names, Typing};
use super::{Obstacle, is_unsorted, refuse_rules};
use crate::diagnostic::is_hidden;
use crate::system::System;
use idts_kernel::certificate::{Condition, Rule, SortId, Symbol, Term, TermId, Type, TypeId};
use rustc_hash::FxHashSet;

pub fn write(system: &System) -> Result<String, Obstacle> {
    let cause = "its matching is plain, and this rule has a pattern";
    refuse_rules(system, cause, |rule| rule.variables.iter().any(|variable| variable.arity > 0))?;
    let is_unsorted = is_unsorted(system, system.has_commutative_symbols());
    if system.has_commutative_symbols() && !is_unsorted {
        return Err(Obstacle::new(
            "its commutative symbols need a first-order system with one sort",
        ));
    }
    let can_write = |c| !is_hidden(c) && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let names = Names::new(system, Typing::PerFile, can_write)?;
    let text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<problem type=\"termination\">".into();
    let mut writer = Writer { system, names, text };
    writer.line("trs", |writer| {
        writer.list("rules", &system.rules, "rule", Writer::rule);
        if is_unsorted {
            writer.list("signature", &system.symbols, "funcsym", Writer::first_order_symbol);
        } else {
            writer.line("higherOrderSignature", Writer::higher_order_signature);
        }
        if system.has_conditions() {
            writer.line("conditiontype", |writer| writer.text += "JOIN");
        }
    });
    Ok(writer.text + "\n<strategy>FULL</strategy>\n</problem>\n")
}

struct Writer<'a> {
    system: &'a System,
    names: Names<'a>,
    text: String,
}

impl Writer<'_> {
    fn element(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.text.extend(["<", tag, ">"]);
        content(self);
        self.text.extend(["</", tag, ">"]);
    }

    fn line(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.text += "\n";
        self.element(tag, content);
    }

    fn list<T>(&mut self, tag: &str, items: &[T], item_tag: &str, write: fn(&mut Self, &T)) {
        self.line(tag, |writer| {
            items.iter().for_each(|item| writer.line(item_tag, |writer| write(writer, item)));
            writer.text += "\n";
        });
    }

    /// White space is written as references, since readers drop it around a name.
    fn name(&mut self, tag: &str, name: &str) {
        self.element(tag, |writer| {
            for character in quick_xml::escape::partial_escape(name).chars() {
                if character.is_whitespace() {
                    writer.text += &format!("&#{};", u32::from(character));
                } else {
                    writer.text.push(character);
                }
            }
        });
    }

    fn first_order_symbol(&mut self, symbol: &Symbol) {
        self.name("name", &symbol.name);
        self.name("arity", &symbol.arity.to_string());
        if symbol.commutative {
            self.name("theory", "C");
        }
    }

    fn higher_order_signature(&mut self) {
        self.line("variableTypeInfo", |writer| {
            for (name, ty) in writer.names.declared.clone() {
                writer.line("varDeclaration", |writer| {
                    writer.name("var", &name);
                    writer.ty(ty);
                });
            }
            writer.mention_unused_sorts();
            writer.text += "\n";
        });
        self.list("functionSymbolTypeInfo", &self.system.symbols, "funcDeclaration", Self::symbol);
    }

    /// A sort exists only if a type names it, so each that none does gets a variable.
    fn mention_unused_sorts(&mut self) {
        let types: FxHashSet<_> = self.system.store.types().iter().collect();
        for (sort, name) in (0..).zip(&self.system.sorts) {
            if !types.contains(&Type::Sort(SortId(sort))) {
                self.line("varDeclaration", |writer| {
                    writer.name("var", &format!("{}_{sort}", writer.names.spare()));
                    writer.element("type", |writer| writer.name("basic", name));
                });
            }
        }
    }

    fn symbol(&mut self, symbol: &Symbol) {
        self.name("name", &symbol.name);
        self.element("typeDeclaration", |writer| {
            let mut rest = symbol.ty;
            for _ in 0..symbol.arity {
                if let Type::Arrow(input, output) = writer.system.store.ty(rest) {
                    writer.ty(input);
                    rest = output;
                }
            }
            writer.ty(rest);
        });
    }

    fn ty(&mut self, ty: TypeId) {
        self.element("type", |writer| match writer.system.store.ty(ty) {
            Type::Sort(sort) => writer.name("basic", &writer.system.sorts[sort.index()]),
            Type::Arrow(input, output) => writer.element("arrow", |writer| {
                writer.ty(input);
                writer.ty(output);
            }),
        });
    }

    fn rule(&mut self, rule: &Rule) {
        self.sides(rule, rule.left, rule.right);
        if rule.conditions.is_empty() {
            return;
        }
        self.element("conditions", |writer| {
            for condition in &rule.conditions {
                if let Condition::Join(left, right) = *condition {
                    writer.element("condition", |writer| writer.sides(rule, left, right));
                }
            }
        });
    }

    fn sides(&mut self, rule: &Rule, left: TermId, right: TermId) {
        self.element("lhs", |writer| writer.term(rule, left, 0));
        self.element("rhs", |writer| writer.term(rule, right, 0));
    }

    fn term(&mut self, rule: &Rule, term: TermId, binders: u32) {
        let (head, arguments) = self.system.store.spine(term);
        let arity = match self.system.store.term(head) {
            Term::Symbol(symbol) => self.system.symbol(symbol).arity as usize,
            _ => 0,
        };
        let (own, applied) = arguments.split_at(arity);
        self.text += &"<application>".repeat(applied.len());
        self.head(rule, head, own, binders);
        for &argument in applied {
            self.term(rule, argument, binders);
            self.text += "</application>";
        }
    }

    fn head(&mut self, rule: &Rule, head: TermId, arguments: &[TermId], binders: u32) {
        match self.system.store.term(head) {
            Term::Symbol(symbol) => self.element("funapp", |writer| {
                writer.name("name", &writer.system.symbol(symbol).name);
                for &argument in arguments {
                    writer.element("arg", |writer| writer.term(rule, argument, binders));
                }
            }),
            Term::Variable(number, _) => {
                let name = self.names.free(&rule.variables[number as usize]).to_owned();
                self.name("var", &name);
            }
            Term::Bound(index, _) => self.name("var", &self.names.bound(binders - 1 - index)),
            Term::Lambda(ty, body) => self.element("lambda", |writer| {
                writer.name("var", &writer.names.bound(binders));
                writer.ty(ty);
                writer.term(rule, body, binders + 1);
            }),
            Term::Apply(..) | Term::Plug(..) => unreachable!("a plain head has no arguments"),
        }
    }
}
