//! Resolving the names and inferring the types of one rule, or of one lone term.

use super::limits::Limit;
use super::scope::{Scope, arguments, unknown};
use super::unify::{Failure, Guess, Unifier};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::{Mention, Span};
use crate::read::surface::{self, Binder, Dialect, Partial, Shape, Undeclared};
use idts_kernel::certificate::{SymbolId, Term, TermId, TypeId};
use rustc_hash::FxHashMap;

/// Where a term stands, which decides what an undeclared name in it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    HeadOfLeftSide,
    LeftSide,
    Elsewhere,
}

/// A node whose types may be unknown. Its children are earlier nodes.
#[derive(Clone, Copy, Debug)]
enum Node {
    Symbol(SymbolId),
    Variable(usize),
    /// Its de Bruijn index, and the number of its binder.
    Bound(u32, usize),
    Apply(usize, usize),
    Lambda(usize, usize),
    Faulty,
}

/// A symbol or a free variable, with the application that it heads.
#[derive(Clone, Debug)]
pub struct Occurrence {
    pub mention: Mention,
    pub span: Span,
    pub arguments: usize,
}

/// A free or bound variable, where it first appears.
struct Local<'a> {
    name: &'a str,
    span: &'a Span,
    ty: Guess,
}

/// The result. Terms are in the scope's store, and use no `Plug`.
pub struct Inferred<'a> {
    /// One for each index that [`Inference::check`] returned.
    pub terms: Vec<TermId>,
    pub variables: Vec<(&'a str, TypeId)>,
    /// Heads before arguments.
    pub occurrences: Vec<Occurrence>,
}

pub struct Inference<'a, 'scope> {
    pub scope: &'scope mut Scope,
    pub unifier: Unifier,
    pub place: Place,
    pub occurrences: Vec<Occurrence>,
    dialect: Dialect,
    nodes: Vec<Node>,
    declared: FxHashMap<&'a str, Option<TypeId>>,
    variables: Vec<Local<'a>>,
    variable_numbers: FxHashMap<&'a str, usize>,
    binders: Vec<Local<'a>>,
    /// For each name that is bound here, the number of its binder and the depth of that.
    bound: FxHashMap<&'a str, (usize, u32)>,
    depth: u32,
    earlier_errors: usize,
}

impl<'a, 'scope> Inference<'a, 'scope> {
    pub fn new(scope: &'scope mut Scope, dialect: Dialect, variables: &'a [Binder]) -> Self {
        let earlier_errors = scope.errors.len();
        let mut declared = FxHashMap::default();
        for Binder { name, ty } in scope.distinct("variable", variables, |binder| &binder.name) {
            declared.insert(&*name.text, ty.as_ref().and_then(|ty| scope.ty(ty, &name.span)));
        }
        Inference {
            scope,
            unifier: Unifier::default(),
            place: Place::Elsewhere,
            occurrences: Vec::new(),
            dialect,
            nodes: Vec::new(),
            declared,
            variables: Vec::new(),
            variable_numbers: FxHashMap::default(),
            binders: Vec::new(),
            bound: FxHashMap::default(),
            depth: 0,
            earlier_errors,
        }
    }

    /// Checks a term against a type, and returns its index in [`Inferred::terms`].
    pub fn check(&mut self, term: &'a surface::Term, expected: Guess) -> usize {
        let (mut head, mut given) = (term, Vec::new());
        while let Shape::Apply(function, arguments) = &head.shape {
            given.extend(arguments.iter().rev());
            head = function;
        }
        given.reverse();
        let hint = if given.is_empty() { expected } else { self.unifier.unknown() };
        let (mut node, ty) = self.head(head, hint, &term.span, given.len());
        if self.place == Place::HeadOfLeftSide {
            self.place = Place::LeftSide;
        }
        let inputs = self.inputs(head, ty, &given, expected, &term.span);
        for (argument, input) in given.into_iter().zip(inputs) {
            let argument = self.check(argument, input);
            node = self.push(Node::Apply(node, argument));
        }
        node
    }

    /// The type that each argument must have, for a head of type `ty` to yield `expected`.
    fn inputs(
        &mut self,
        head: &surface::Term,
        ty: Guess,
        given: &[&surface::Term],
        expected: Guess,
        span: &Span,
    ) -> Vec<Guess> {
        let (mut inputs, mut output) = (Vec::with_capacity(given.len()), ty);
        for argument in given {
            let Some((input, rest)) = self.unifier.split(&self.scope.system.store, output) else {
                let (takes, has) = (arguments(inputs.len()), given.len());
                let message = format!("{} takes {takes}, but is given {has}", subject(head));
                let label = format!("has type {}", self.show(ty));
                let error = Diagnostic::error(message, argument.span.clone()).label("one too many");
                self.scope.report(error.related(head.span.clone(), label));
                inputs.resize_with(given.len(), || self.unifier.unknown());
                return inputs;
            };
            inputs.push(input);
            output = rest;
        }
        self.expect(expected, output, span);
        inputs
    }

    fn head(
        &mut self,
        head: &'a surface::Term,
        hint: Guess,
        whole: &Span,
        count: usize,
    ) -> (usize, Guess) {
        let (node, ty) = match &head.shape {
            Shape::Lambda(binder, body) => return self.lambda(binder, body, hint),
            Shape::Typed(term, ty) => return self.typed(term, ty, count),
            Shape::Symbol(name) => self.symbol(name, &head.span),
            Shape::Name(name) if self.is_symbol(name) => self.symbol(name, &head.span),
            Shape::Name(name) | Shape::Variable(name) => self.variable(name, &head.span),
            Shape::Apply(..) => unreachable!("a head is no application"),
        };
        let mention = match node {
            Node::Symbol(symbol) if self.is_short(symbol, count, whole) => {
                return (self.push(Node::Faulty), self.unifier.unknown());
            }
            Node::Symbol(symbol) => Mention::Symbol(symbol),
            Node::Variable(number) => Mention::Variable(number as u32),
            _ => return (self.push(node), ty),
        };
        self.occurrences.push(Occurrence { mention, span: whole.clone(), arguments: count });
        (self.push(node), ty)
    }

    /// A term with its type written out, and `count` arguments after that.
    fn typed(
        &mut self,
        term: &'a surface::Term,
        ty: &surface::Type,
        count: usize,
    ) -> (usize, Guess) {
        let ty = self.scope.ty(ty, &term.span);
        let (ty, first) = (self.guess(ty), self.occurrences.len());
        let node = self.check(term, ty);
        let mut head = node;
        while let Node::Apply(function, _) = self.nodes[head] {
            head = function;
        }
        if let Node::Variable(_) = self.nodes[head] {
            self.occurrences[first].arguments += count;
        }
        (node, ty)
    }

    /// Reports a symbol with too few arguments, where that is an error.
    fn is_short(&mut self, symbol: SymbolId, count: usize, span: &Span) -> bool {
        let symbol = self.scope.system.symbol(symbol);
        let is_short = self.dialect.partial == Partial::Refused && count < symbol.arity as usize;
        if is_short {
            let (name, takes) = (quoted(&symbol.name), arguments(symbol.arity as usize));
            let message = format!("{name} takes {takes}, but is given {count}");
            self.scope.report(Diagnostic::error(message, span.clone()));
        }
        is_short
    }

    fn lambda(
        &mut self,
        binder: &'a Binder,
        body: &'a surface::Term,
        hint: Guess,
    ) -> (usize, Guess) {
        let (name, span) = (binder.name.text.as_str(), &binder.name.span);
        let hinted = self.unifier.split(&self.scope.system.store, hint);
        let (mut input, output) =
            hinted.unwrap_or_else(|| (self.unifier.unknown(), self.unifier.unknown()));
        if let Some(declared) = binder.ty.as_ref().and_then(|ty| self.scope.ty(ty, span)) {
            self.expect(input, Guess::Known(declared), span);
            input = Guess::Known(declared);
        }
        let number = self.binders.len();
        self.binders.push(Local { name, span, ty: input });
        let hidden = self.bound.insert(name, (number, self.depth));
        self.depth += 1;
        let body = self.check(body, output);
        self.depth -= 1;
        match hidden {
            Some(outer) => self.bound.insert(name, outer),
            None => self.bound.remove(name),
        };
        let ty = if hinted.is_some() { hint } else { self.unifier.arrow(input, output) };
        (self.push(Node::Lambda(number, body)), ty)
    }

    fn is_symbol(&self, name: &str) -> bool {
        self.scope.symbols.contains_key(name)
            && !self.bound.contains_key(name)
            && !self.declared.contains_key(name)
    }

    fn symbol(&mut self, name: &str, span: &Span) -> (Node, Guess) {
        match self.scope.symbol(name, span) {
            Some(id) => (Node::Symbol(id), Guess::Known(self.scope.system.symbol(id).ty)),
            None => (Node::Faulty, self.unifier.unknown()),
        }
    }

    fn variable(&mut self, name: &'a str, span: &'a Span) -> (Node, Guess) {
        if let Some(&(binder, depth)) = self.bound.get(name) {
            return (Node::Bound(self.depth - 1 - depth, binder), self.binders[binder].ty);
        }
        if let Some(&number) = self.variable_numbers.get(name) {
            return (Node::Variable(number), self.variables[number].ty);
        }
        let declared = self.declared.get(name).or_else(|| self.scope.variables.get(name)).copied();
        if declared.is_none() {
            self.check_undeclared(name, span);
        }
        let (number, ty) = (self.variables.len(), self.guess(declared.flatten()));
        self.variable_numbers.insert(name, number);
        self.variables.push(Local { name, span, ty });
        (Node::Variable(number), ty)
    }

    fn check_undeclared(&mut self, name: &str, span: &Span) {
        let help = match (self.dialect.undeclared, self.place) {
            (Undeclared::Variable, _) | (Undeclared::VariableOfLeftSide, Place::LeftSide) => {
                return self.scope.check_name(name, span);
            }
            _ if self.scope.has_enough_errors() => return,
            (Undeclared::Refused, _) => "nothing declares or binds it",
            (_, Place::HeadOfLeftSide) => "a left side starts with a declared symbol",
            (_, Place::Elsewhere) => "neither a declared symbol nor a variable of the left side",
        };
        let declared = self.scope.symbols.keys().chain(self.scope.variables.keys());
        let known = declared.map(String::as_str).chain(self.variables.iter().map(|v| v.name));
        self.scope.report(unknown("name", name, span, known).label(help));
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn guess(&mut self, ty: Option<TypeId>) -> Guess {
        ty.map_or_else(|| self.unifier.unknown(), Guess::Known)
    }

    fn show(&mut self, ty: Guess) -> String {
        quoted(&self.unifier.show(&self.scope.system, ty))
    }

    fn expect(&mut self, expected: Guess, found: Guess, span: &Span) {
        let error = match self.unifier.unify(&self.scope.system.store, expected, found) {
            Ok(()) => return,
            Err(_) if self.scope.has_enough_errors() => return,
            Err(Failure::TooLarge) => Limit::Type.at(span.clone()),
            Err(Failure::ContainsItself) => {
                Diagnostic::error("the type of this term would contain itself", span.clone())
            }
            Err(_) => {
                let (expected, found) = (self.show(expected), self.show(found));
                let message = format!("mismatched types: expected {expected}, found {found}");
                Diagnostic::error(message, span.clone()).label(format!("has type {found}"))
            }
        };
        self.scope.report(error);
    }

    /// The typed terms, unless there was an error.
    pub fn finish(mut self) -> Option<Inferred<'a>> {
        let is_faulty = self.nodes.iter().any(|node| matches!(node, Node::Faulty));
        if is_faulty || self.scope.errors.len() > self.earlier_errors {
            return None;
        }
        let (binders, locals) =
            (std::mem::take(&mut self.binders), std::mem::take(&mut self.variables));
        for binder in &binders {
            // A declared variable of the same name settles what inference leaves open.
            if let Some(&Some(ty)) = self.scope.variables.get(binder.name) {
                self.unifier.unify(&self.scope.system.store, binder.ty, Guess::Known(ty)).ok();
            }
        }
        let binders: Vec<_> = binders.iter().map(|it| self.resolve(it)).collect::<Option<_>>()?;
        let variables: Vec<_> =
            locals.iter().map(|it| Some((it.name, self.resolve(it)?))).collect::<Option<_>>()?;
        if self.scope.has_enough_errors() {
            return None;
        }
        let mut terms: Vec<TermId> = Vec::with_capacity(self.nodes.len());
        let system = &mut self.scope.system;
        for &node in &self.nodes {
            terms.push(match node {
                Node::Symbol(symbol) => system.symbol_term(symbol),
                Node::Variable(n) => system.store.add(Term::Variable(n as u32, variables[n].1)),
                Node::Bound(index, binder) => system.store.add(Term::Bound(index, binders[binder])),
                Node::Apply(f, a) => system.store.add(Term::Apply(terms[f], terms[a])),
                Node::Lambda(x, body) => system.store.add(Term::Lambda(binders[x], terms[body])),
                Node::Faulty => unreachable!("a faulty term is not built"),
            });
        }
        Some(Inferred { terms, variables, occurrences: self.occurrences })
    }

    fn resolve(&mut self, local: &Local<'_>) -> Option<TypeId> {
        let error = match self.unifier.resolve(&mut self.scope.system.store, local.ty) {
            Ok(ty) => return Some(ty),
            Err(Failure::TooLarge) => Limit::Type.at(local.span.clone()),
            Err(_) => {
                let message = format!("cannot infer the type of {}", quoted(local.name));
                let label = format!("known only to have type {}", self.show(local.ty));
                Diagnostic::error(message, local.span.clone()).label(label)
            }
        };
        self.scope.report(error);
        None
    }
}

/// How a message refers to the head of an application.
fn subject(head: &surface::Term) -> String {
    match &head.shape {
        Shape::Name(name) | Shape::Symbol(name) | Shape::Variable(name) => quoted(name),
        _ => "this function".into(),
    }
}
