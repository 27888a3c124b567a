//! The known cases, and a reader for their notation.
//!
//! A case is a comment and then lines: `symbol f g : TYPE`, `variable x y : TYPE`,
//! `commutative f`, `rule TERM => TERM` with perhaps `if TERM = TERM`, and one of the words `eta`,
//! `patterns` and `modulo`. Symbols are curried, and an abstraction is `\x. TERM` for a declared
//! variable `x`.

use super::form::{is_acceptable, normalise, set_arities};
use super::scratch::make_commutative;
use crate::naive::{Condition, Reduction, Rule, Symbol, System, Term, Type, Variable};
use std::collections::HashMap;

pub struct Case {
    pub title: &'static str,
    pub system: System,
}

pub fn looping_cases() -> Vec<Case> {
    read(include_str!("looping.txt"))
}

pub fn terminating_cases() -> Vec<Case> {
    read(include_str!("terminating.txt"))
}

fn read(text: &'static str) -> Vec<Case> {
    let case = |text: &'static str| {
        let (title, lines) = text.split_once('\n').expect("a case has a title");
        let mut reader = Reader::default();
        lines.split(['\n', ';']).for_each(|line| reader.line(line));
        normalise(&mut reader.system);
        assert!(is_acceptable(&reader.system), "{title}");
        Case { title, system: reader.system }
    };
    text.split("\n\n").map(case).collect()
}

#[derive(Default)]
struct Reader {
    system: System,
    sorts: HashMap<String, usize>,
    symbols: HashMap<String, usize>,
    variables: HashMap<String, Variable>,
    /// What is left of the line, last token first.
    tokens: Vec<String>,
}

impl Reader {
    fn line(&mut self, line: &str) {
        let spaced = ["(", ")", "\\", "."]
            .iter()
            .fold(line.to_owned(), |line, mark| line.replace(mark, &format!(" {mark} ")));
        self.tokens = spaced.split_whitespace().rev().map(str::to_owned).collect();
        match self.next().as_str() {
            "" => {}
            "eta" => self.system.reduction = Reduction::BetaEta,
            "modulo" => self.system.reduction = Reduction::Modulo,
            "patterns" => set_arities(&mut self.system, |_, occurrence| occurrence.arguments.len()),
            "commutative" => {
                let name = self.next();
                make_commutative(&mut self.system.symbols[self.symbols[&name]]);
            }
            "rule" => self.rule(),
            keyword => self.declare(keyword),
        }
    }

    fn next(&mut self) -> String {
        self.tokens.pop().unwrap_or_default()
    }

    fn skip(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next == token).is_some()
    }

    fn declare(&mut self, keyword: &str) {
        let names: Vec<String> =
            std::iter::from_fn(|| self.tokens.pop()).take_while(|it| it != ":").collect();
        let ty = self.ty();
        for name in names {
            if keyword == "variable" {
                self.variables.insert(name, Variable::fresh(&ty));
            } else {
                self.symbols.insert(name, self.system.symbols.len());
                self.system.symbols.push(Symbol { ty: ty.clone(), arity: 0, commutative: false });
            }
        }
    }

    fn ty(&mut self) -> Type {
        let first = match self.next().as_str() {
            "(" => (self.ty(), self.next()).0,
            name => Type::Sort(*self.sorts.entry(name.into()).or_insert(self.system.sorts)),
        };
        self.system.sorts = self.sorts.len();
        if self.skip("->") { Type::arrow(first, self.ty()) } else { first }
    }

    fn rule(&mut self) {
        let (left, right) = (self.term(), self.term());
        let conditions =
            (!self.tokens.is_empty()).then(|| Condition::Join(self.term(), self.term()));
        self.system.rules.push(Rule { left, right, conditions: Vec::from_iter(conditions) });
    }

    /// A term, and the token that ends it.
    fn term(&mut self) -> Term {
        let mut parts = Vec::new();
        loop {
            match self.next().as_str() {
                "" | ")" | "=>" | "if" | "=" => return Term::apply(&parts[0], &parts[1..]),
                "(" => parts.push(self.term()),
                "\\" => return self.abstraction(),
                name => parts.push(match self.symbols.get(name) {
                    Some(&symbol) => Term::symbol(symbol),
                    None => self.variables[name].term(),
                }),
            }
        }
    }

    fn abstraction(&mut self) -> Term {
        let name = self.next();
        let declared = self.variables[&name].clone();
        let binder = Variable::fresh(&declared.ty);
        self.variables.insert(name.clone(), binder.clone());
        let body = if self.skip(".") { self.term() } else { self.abstraction() };
        self.variables.insert(name, declared);
        Term::lambda(binder, body)
    }
}
