//! A system as a file in the project's language. Names follow from positions alone.

use super::system::{Condition, Reduction, Rule, Symbol, System};
use super::term::{Head, Term, Type, Variable};
use std::fmt;

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Sort(sort) => write!(formatter, "s{sort}"),
            Type::Arrow(input, output) if matches!(**input, Type::Arrow(..)) => {
                write!(formatter, "({input}) -> {output}")
            }
            Type::Arrow(input, output) => write!(formatter, "{input} -> {output}"),
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let inputs = list(self.ty.inputs().take(self.arity).map(Type::to_string));
        let output = self.ty.results().nth(self.arity).ok_or(fmt::Error)?.to_string();
        if self.arity > 0 || output.starts_with('(') {
            write!(formatter, "({inputs}) -> ")?;
        }
        write!(formatter, "{output}{}", if self.commutative { " commutative" } else { "" })
    }
}

/// `names` holds the free variables, and then the binders above the term.
fn term_text(term: &Term, names: &mut Vec<Variable>) -> String {
    let head = match &term.head {
        Head::Symbol(symbol) => format!("f{symbol}"),
        Head::Variable(head) => {
            format!("x{}", names.iter().rposition(|name| name == head).expect("it is in scope"))
        }
        Head::Lambda(binder, body) => {
            names.push(binder.clone());
            let body = term_text(body, names);
            names.pop();
            format!("(\\(x{} : {}). {body})", names.len(), binder.ty)
        }
    };
    if term.arguments.is_empty() {
        return head;
    }
    format!("{head}({})", list(term.arguments.iter().map(|part| term_text(part, names))))
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&term_text(self, &mut self.free_variables()))
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut names = self.variables();
        if !names.is_empty() {
            let declared = names.iter().enumerate().map(|(at, it)| format!("x{at} : {}", it.ty));
            write!(formatter, "{{{}}} ", list(declared))?;
        }
        let mut text = |term| term_text(term, &mut names);
        write!(formatter, "{} -> {}", text(&self.left), text(&self.right))?;
        let conditions = list(self.conditions.iter().map(|condition| match condition {
            Condition::Join(one, other) => format!("{} = {}", text(one), text(other)),
            Condition::InState(term, state) => format!("{} in q{state}", text(term)),
        }));
        write!(formatter, "{}{conditions}", if conditions.is_empty() { "" } else { " if " })
    }
}

impl fmt::Display for System {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let reduction = match self.reduction {
            Reduction::Beta => "beta",
            Reduction::BetaEta => "beta eta",
            Reduction::Modulo => "modulo beta eta",
        };
        writeln!(formatter, "reduction {reduction}")?;
        if self.has_patterns() {
            writeln!(formatter, "matching patterns")?;
        }
        writeln!(formatter, "sort {}", list((0..self.sorts).map(|sort| format!("s{sort}"))))?;
        for (number, symbol) in self.symbols.iter().enumerate() {
            writeln!(formatter, "symbol f{number} : {symbol}")?;
        }
        for (number, state) in self.states.iter().enumerate() {
            write!(formatter, "state q{number} : s{}", state.sort)?;
            for (at, (symbol, states)) in state.transitions.iter().enumerate() {
                write!(formatter, " {} f{symbol}", if at == 0 { '=' } else { '|' })?;
                if !states.is_empty() {
                    write!(formatter, "({})", list(states.iter().map(|it| format!("q{it}"))))?;
                }
            }
            writeln!(formatter)?;
        }
        self.rules.iter().try_for_each(|rule| writeln!(formatter, "rule {rule}"))
    }
}
