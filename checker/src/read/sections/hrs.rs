//! The HRS format of the confluence problem database: patterns, and terms modulo beta and eta.

use super::scanner::Scanner;
use crate::diagnostic::{Diagnostic, quoted};
use crate::read::elaborate::limits::{Limit, MAX_TYPE_NODES};
use crate::read::features;
use crate::read::surface::{Binder, Dialect, File, Matching, Name, Partial, Rule, Symbol};
use crate::read::surface::{Term, Type, Undeclared};
use idts_kernel::certificate::Reduction;
use rustc_hash::FxHashMap;

const SIGNS: [&str; 4] = ["->", ":", "\\", "."];

const DIALECT: Dialect = Dialect {
    reduction: Reduction::ModuloBetaEta,
    matching: Matching::Patterns,
    partial: Partial::Expanded,
    undeclared: Undeclared::Refused,
};

pub fn read(text: &str) -> Result<File, Diagnostic> {
    let mut scanner = Scanner::new(text, &SIGNS);
    let (mut file, mut sorts, mut has_rules) = (File::new(DIALECT), Vec::new(), false);
    while let Some(section) = scanner.section()? {
        match section.text.as_str() {
            "FUN" => file.symbols.extend(declarations(&mut scanner, &mut sorts)?.map(symbol)),
            "VAR" => file.variables.extend(declarations(&mut scanner, &mut sorts)?.map(variable)),
            "RULES" => {
                has_rules = true;
                file.rules.extend(scanner.list(rule)?);
            }
            _ => super::pass_over(&mut scanner, &section, &mut file)?,
        }
    }
    features::declare_sorts(&mut file, sorts);
    check_disjoint(&file)?;
    if has_rules { Ok(file) } else { Err(super::no_rules()) }
}

/// In an eta-long term a symbol has all the arguments of its type.
fn symbol((name, ty): (Name, Type)) -> Symbol {
    let outputs = std::iter::successors(Some(&ty), |ty| match ty {
        Type::Arrow(_, output) => Some(output),
        Type::Sort(_) => None,
    });
    Symbol { name, arity: outputs.count() as u32 - 1, ty, commutative: false }
}

fn variable((name, ty): (Name, Type)) -> Binder {
    Binder { name, ty: Some(Box::new(ty)) }
}

fn check_disjoint(file: &File) -> Result<(), Diagnostic> {
    let symbols: FxHashMap<_, _> =
        file.symbols.iter().map(|it| (&it.name.text, &it.name.span)).collect();
    for Binder { name, .. } in &file.variables {
        if let Some(&symbol) = symbols.get(&name.text) {
            let message =
                format!("{} is declared as a variable and as a symbol", quoted(&name.text));
            return Err(
                Diagnostic::error(message, name.span.clone()).related(symbol.clone(), "the symbol")
            );
        }
    }
    Ok(())
}

/// The rest of a section of declarations. Every sort that they mention is added to `sorts`.
fn declarations(
    scanner: &mut Scanner<'_>,
    sorts: &mut Vec<Name>,
) -> Result<impl Iterator<Item = (Name, Type)> + use<>, Diagnostic> {
    let mut declarations = Vec::new();
    while !scanner.take(")") {
        let name = scanner.word("a declaration or `)`")?;
        scanner.expect(":")?;
        declarations.push((name, ty(scanner, sorts, 0)?));
    }
    Ok(declarations.into_iter())
}

fn ty(scanner: &mut Scanner<'_>, sorts: &mut Vec<Name>, depth: usize) -> Result<Type, Diagnostic> {
    if depth > MAX_TYPE_NODES {
        return Err(Limit::Type.at(scanner.start..scanner.start));
    }
    let first = if scanner.take("(") {
        let inner = ty(scanner, sorts, depth + 1)?;
        scanner.expect(")")?;
        inner
    } else {
        let sort = scanner.word("a type")?;
        sorts.push(sort.clone());
        Type::Sort(sort)
    };
    if !scanner.take("->") {
        return Ok(first);
    }
    Ok(Type::Arrow(Box::new(first), Box::new(ty(scanner, sorts, depth + 1)?)))
}

fn rule(scanner: &mut Scanner<'_>) -> Result<Rule, Diagnostic> {
    let start = scanner.start;
    let left = term(scanner, 0)?;
    scanner.expect("->")?;
    let right = term(scanner, 0)?;
    Ok(features::rule(left, right, scanner.since(start)))
}

/// `f(a, b)`, `f (a, b)` and `f a b` are one term, and `f g(a)` is `f (g a)`.
fn term(scanner: &mut Scanner<'_>, depth: usize) -> Result<Term, Diagnostic> {
    scanner.check_depth(depth)?;
    let start = scanner.start;
    let head = if scanner.take("(") {
        let inner = term(scanner, depth + 1)?;
        scanner.expect(")")?;
        inner
    } else {
        operand(scanner, depth)?
    };
    let mut arguments = Vec::new();
    loop {
        if scanner.take("(") {
            arguments.extend(scanner.list(|scanner| term(scanner, depth + 1))?);
        } else if scanner.is_at_word() || scanner.is_at("\\") {
            arguments.push(operand(scanner, depth + 1)?);
        } else {
            return Ok(Term::apply(head, arguments, scanner.since(start)));
        }
    }
}

/// An abstraction, or a name with the arguments that touch it.
fn operand(scanner: &mut Scanner<'_>, depth: usize) -> Result<Term, Diagnostic> {
    let start = scanner.start;
    if scanner.take("\\") {
        let mut names = vec![scanner.word("a variable")?];
        while !scanner.take(".") {
            names.push(scanner.word("a variable or `.`")?);
        }
        let body = term(scanner, depth + names.len())?;
        let bind = |body, name| Term::lambda(Binder { name, ty: None }, body, scanner.since(start));
        return Ok(names.into_iter().rfold(body, bind));
    }
    let head = Term::name(scanner.word("a term")?);
    if !(scanner.is_adjacent() && scanner.take("(")) {
        return Ok(head);
    }
    let arguments = scanner.list(|scanner| term(scanner, depth + 1))?;
    Ok(Term::apply(head, arguments, scanner.since(start)))
}
