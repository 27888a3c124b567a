//! A whole problem as text in the project's language.

use super::{Notation, name, status};
use crate::problem::{Associativity, Fixity, Pin, Problem};
use crate::system::System;
use idts_kernel::certificate::{Reduction, Rule, SortId, State, SymbolId, Type, TypeId};
use rustc_hash::FxHashSet;

/// Text that reads back to the same statement, with the same inductive types, operators and pins.
/// Caveats are not written: a caller that must keep the meaning refuses a problem that has any.
pub fn write_problem(problem: &Problem) -> String {
    let writer = Writer { problem, system: &problem.system, notation: Notation::of(problem) };
    let paragraphs = [
        writer.relation(),
        writer.types(),
        writer.symbols(),
        problem.system.states.iter().map(|state| writer.state(state)).collect(),
        problem.system.rules.iter().map(|rule| writer.rule(rule)).collect(),
        problem.pins.iter().map(|(pin, _)| writer.pin(pin)).collect(),
    ];
    let paragraphs = paragraphs.iter().filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

struct Writer<'a> {
    problem: &'a Problem,
    system: &'a System,
    notation: Notation,
}

impl Writer<'_> {
    fn relation(&self) -> Vec<String> {
        let reduction = match self.system.reduction {
            Reduction::Beta => "beta",
            Reduction::BetaEta => "beta eta",
            Reduction::ModuloBetaEta => "modulo beta eta",
        };
        let is_modulo = self.system.reduction == Reduction::ModuloBetaEta;
        let matching = if is_modulo || self.system.has_patterns() { "patterns" } else { "plain" };
        vec![format!("matching {matching}"), format!("reduction {reduction}")]
    }

    fn types(&self) -> Vec<String> {
        let inductives = &self.problem.inductives;
        let inductive: FxHashSet<_> = inductives.iter().map(|&(sort, _)| sort).collect();
        let sorts = (0..self.system.sorts.len() as u32).map(SortId);
        let sorts = sorts.filter(|sort| !inductive.contains(sort));
        let mut lines: Vec<_> =
            sorts.map(|sort| format!("sort {}", self.notation.sort(sort))).collect();
        for (sort, constructors) in inductives {
            let constructors = constructors.iter().map(|&symbol| self.constructor(symbol));
            let name = self.notation.sort(*sort);
            lines.push(format!("inductive {name}{}", alternatives(constructors)));
        }
        lines
    }

    fn constructor(&self, symbol: SymbolId) -> String {
        let (inputs, _) = self.signature(symbol);
        applied(self.notation.symbol(symbol), &inputs) + &self.attributes(symbol)
    }

    fn symbols(&self) -> Vec<String> {
        let constructors: FxHashSet<_> =
            self.problem.inductives.iter().flat_map(|(_, constructors)| constructors).collect();
        let symbols = (0..self.system.symbols.len() as u32).map(SymbolId);
        symbols.filter(|symbol| !constructors.contains(symbol)).map(|s| self.symbol(s)).collect()
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        let (inputs, output) = self.signature(symbol);
        let mut ty = self.ty(output);
        if !inputs.is_empty() || ty.starts_with('(') {
            ty = format!("({}) -> {ty}", inputs.join(", "));
        }
        format!("symbol {} : {ty}{}", self.notation.symbol(symbol), self.attributes(symbol))
    }

    /// The types of the arguments within a symbol's arity, and the type that is left.
    fn signature(&self, symbol: SymbolId) -> (Vec<String>, TypeId) {
        let symbol = self.system.symbol(symbol);
        let (mut inputs, mut rest) = (Vec::new(), symbol.ty);
        while inputs.len() < symbol.arity as usize
            && let Type::Arrow(input, output) = self.system.store.ty(rest)
        {
            inputs.push(self.ty(input));
            rest = output;
        }
        (inputs, rest)
    }

    fn attributes(&self, symbol: SymbolId) -> String {
        let mut text = String::new();
        if let Some(Fixity { associativity, level }) = self.notation.symbols[symbol.index()].fixity
        {
            text = match associativity {
                Associativity::Left => format!(" infixl {level}"),
                Associativity::Right => format!(" infixr {level}"),
                Associativity::Neither => format!(" infix {level}"),
            };
        }
        if self.system.symbol(symbol).commutative {
            text += " commutative";
        }
        text
    }

    fn state(&self, state: &State) -> String {
        let transitions = state.transitions.iter().map(|(symbol, states)| {
            let states: Vec<_> = states.iter().map(|&s| self.notation.state(s).into()).collect();
            applied(self.notation.symbol(*symbol), &states)
        });
        let sort = self.notation.sort(state.sort);
        format!("state {} : {sort}{}", name(&state.name), alternatives(transitions))
    }

    fn rule(&self, rule: &Rule) -> String {
        let variables: Vec<_> = (rule.variables.iter())
            .map(|variable| format!("{} : {}", name(&variable.name), self.ty(variable.ty)))
            .collect();
        let printer = self.notation.printer(&self.system.store);
        let text = printer.variables(&rule.variables).with_types().rule(rule);
        if variables.is_empty() {
            format!("rule {text}")
        } else {
            format!("rule {{{}}} {text}", variables.join(", "))
        }
    }

    fn pin(&self, pin: &Pin) -> String {
        let symbol = |symbol: &SymbolId| self.notation.symbol(*symbol);
        match pin {
            Pin::Status(f, slots) => format!("status {} = {}", symbol(f), status(slots)),
            Pin::Above(f, g) => format!("precedence {} > {}", symbol(f), symbol(g)),
            Pin::Equivalent(f, g) => format!("precedence {} = {}", symbol(f), symbol(g)),
        }
    }

    fn ty(&self, ty: TypeId) -> String {
        self.notation.ty(&self.system.store, ty)
    }
}

fn applied(head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { head.to_owned() } else { format!("{head}({})", arguments.join(", ")) }
}

/// ` = a | b | c`, or nothing if there are no alternatives.
fn alternatives(items: impl Iterator<Item = String>) -> String {
    let separators = std::iter::once(" = ").chain(std::iter::repeat(" | "));
    separators.zip(items).map(|(separator, item)| separator.to_owned() + &item).collect()
}
