//! A statement in the project's language, in a form that no choice of names can make ambiguous:
//! printable ASCII, one declaration a line, no infix, and every variable declared with its type.
//! The digest is the hash of that text, so what a user pins is what they have read.

use crate::prelude::*;
use sha2::{Digest, Sha256};
use std::fmt::{self, Display, Write, from_fn};

pub fn text(context: &Context) -> Checked<String> {
    let variables = context.statement.rules.iter().flat_map(|rule| &rule.variables);
    let symbols = context.statement.symbols.iter().map(|symbol| &symbol.name);
    let names = symbols.chain(variables.map(|variable| &variable.name));
    let stems = names.map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    let taken: HashSet<&str> = stems.collect();
    // Bound variables are a stem and a number, and must hide no other name.
    let stem = (0..).map(|n| format!("v{}", "_".repeat(n))).find(|stem| !taken.contains(&**stem));
    Printer { context, stem }.render()
}

pub fn digest(context: &Context) -> Checked<String> {
    Ok(format!("{:x}", Sha256::digest(Printer { context, stem: None }.render()?)))
}

/// A string that refuses to grow past the limit: shared terms may unfold to any size.
struct Bounded(String);

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        if self.0.len() <= limits::TEXT_BYTES { Ok(()) } else { Err(fmt::Error) }
    }
}

fn name(name: &str) -> impl Display {
    let is_word = name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_' || c == b'\'');
    let is_bare = is_word && !name.starts_with('\'') && !["if", "in", "_"].contains(&name);
    let escaped = name.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        _ => c.escape_unicode().to_string(),
    });
    let quoted = list(["\"", "", "\""], escaped);
    from_fn(move |f| if is_bare { f.write_str(name) } else { quoted.fmt(f) })
}

/// The items after `open`, with `between` between them, before `close`. Nothing for no items.
fn list<I>([open, between, close]: [&str; 3], items: I) -> impl Display
where
    I: Iterator<Item: Display> + Clone,
{
    from_fn(move |f| {
        let mut items = items.clone();
        let Some(first) = items.next() else { return Ok(()) };
        write!(f, "{open}{first}")?;
        items.try_for_each(|item| write!(f, "{between}{item}"))?;
        f.write_str(close)
    })
}

fn sorted<T>(declarations: &[T], name: fn(&T) -> &String) -> Vec<&T> {
    let mut sorted: Vec<&T> = declarations.iter().collect();
    sorted.sort_by_key(|declaration| name(declaration));
    sorted
}

struct Printer<'a> {
    context: &'a Context,
    /// The stem of bound variables' names. The digest has none, and names no variable.
    stem: Option<String>,
}

impl Printer<'_> {
    fn render(&self) -> Checked<String> {
        let mut text = Bounded(String::new());
        ensure!(self.statement(&mut text).is_ok(), "limit-text", "the statement is too long");
        Ok(text.0)
    }

    fn statement(&self, out: &mut Bounded) -> fmt::Result {
        let Statement { reduction, sorts, symbols, states, rules, .. } = &self.context.statement;
        let matching = if self.context.has_patterns { "patterns" } else { "plain" };
        let reduction = ["beta", "beta eta", "modulo beta eta"][*reduction as usize];
        writeln!(out, "matching {matching}\nreduction {reduction}")?;
        for sort in sorted(sorts, |name| name) {
            writeln!(out, "sort {}", name(sort))?;
        }
        for symbol in sorted(symbols, |symbol| &symbol.name) {
            self.symbol(out, symbol)?;
        }
        for state in sorted(states, |state| &state.name) {
            let transitions = state.transitions.iter().map(|(symbol, sources)| {
                let sources = sources.iter().map(|source| name(&states[source.index()].name));
                let sources = list(["(", ", ", ")"], sources);
                from_fn(move |f| write!(f, "{}{sources}", name(&symbols[symbol.index()].name)))
            });
            let (state, sort) = (name(&state.name), name(&sorts[state.sort.index()]));
            writeln!(out, "state {state} : {sort}{}", list([" = ", " | ", ""], transitions))?;
        }
        rules.iter().try_for_each(|rule| self.rule(out, rule))
    }

    fn ty(&self, ty: TypeId) -> impl Display {
        from_fn(move |f| match self.context.store.ty(ty) {
            Type::Sort(sort) => name(&self.context.statement.sorts[sort.index()]).fmt(f),
            Type::Arrow(a, b) => match self.context.store.ty(a) {
                Type::Sort(_) => write!(f, "{} -> {}", self.ty(a), self.ty(b)),
                Type::Arrow(..) => write!(f, "({}) -> {}", self.ty(a), self.ty(b)),
            },
        })
    }

    fn symbol(&self, out: &mut Bounded, symbol: &Symbol) -> fmt::Result {
        let (mut inputs, mut rest) = (Vec::new(), symbol.ty);
        while let Type::Arrow(input, output) = self.context.store.ty(rest)
            && inputs.len() < symbol.arity as usize
        {
            inputs.push(self.ty(input).to_string());
            rest = output;
        }
        let (name, rest) = (name(&symbol.name), self.ty(rest).to_string());
        // A type that opens with a parenthesis would itself be read as a list of arguments.
        let is_listed = symbol.arity > 0 || rest.starts_with('(');
        let inputs = if is_listed { format!("({}) -> ", inputs.join(", ")) } else { String::new() };
        let theory = if symbol.commutative { " commutative" } else { "" };
        writeln!(out, "symbol {name} : {inputs}{rest}{theory}")
    }

    fn rule(&self, out: &mut Bounded, rule: &Rule) -> fmt::Result {
        let side = |term| self.term(rule, term, 0, false);
        let variables = (0..).zip(&rule.variables).map(|(number, Variable { ty, .. })| {
            from_fn(move |f| write!(f, "{} : {}", self.variable(rule, number), self.ty(*ty)))
        });
        let conditions = rule.conditions.iter().map(|condition| {
            from_fn(move |f| match *condition {
                Condition::Join(left, right) => write!(f, "{} = {}", side(left), side(right)),
                Condition::InState(term, state) => {
                    let state = name(&self.context.statement.states[state.index()].name);
                    write!(f, "{} in {state}", side(term))
                }
            })
        });
        write!(out, "rule {}{}", list(["{", ", ", "} "], variables), side(rule.left))?;
        writeln!(out, " -> {}{}", side(rule.right), list([" if ", ", ", ""], conditions))
    }

    fn variable(&self, rule: &Rule, number: u32) -> impl Display {
        from_fn(move |f| match self.stem {
            Some(_) => name(&rule.variables[number as usize].name).fmt(f),
            None => write!(f, "?{number}"),
        })
    }

    /// An abstraction goes in parentheses unless it is `delimited` already.
    fn term(&self, rule: &Rule, term: TermId, binders: u32, delimited: bool) -> impl Display {
        from_fn(move |f| {
            let Context { statement, store, .. } = self.context;
            let (mut head, mut arguments) = (term, Vec::new());
            while let Term::Apply(function, argument) | Term::Plug(function, argument) =
                store.term(head)
            {
                arguments.push(self.term(rule, argument, binders, true));
                head = function;
            }
            let stem = self.stem.as_deref().unwrap_or("$");
            match store.term(head) {
                Term::Symbol(symbol) => name(&statement.symbols[symbol.index()].name).fmt(f)?,
                Term::Variable(number, _) => self.variable(rule, number).fmt(f)?,
                Term::Bound(index, _) => write!(f, "{stem}{}", binders - index)?,
                Term::Lambda(ty, body) if delimited && head == term => {
                    let body = self.term(rule, body, binders + 1, true);
                    write!(f, "\\{stem}{} : {}. {body}", binders + 1, self.ty(ty))?;
                }
                _ => write!(f, "({})", self.term(rule, head, binders, true))?,
            }
            write!(f, "{}", list(["(", ", ", ")"], arguments.iter().rev()))
        })
    }
}
