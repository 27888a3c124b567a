//! A rule set as written: names with their places, not yet resolved or typed.
//!
//! Every reader produces a [`File`], which [`super::elaborate`] turns into a problem. A reader
//! refuses nesting beyond [`MAX_DEPTH`] before it builds a deeper tree, chains of infix operators
//! and arrows included, since walking and dropping a tree recurse.

use crate::problem::{Caveat, Fixity, Span};
use idts_kernel::certificate::Reduction;

/// The deepest that a term or a type may be nested.
pub const MAX_DEPTH: usize = 1 << 16;

/// The declarations and rules of a file. Declarations hold throughout it.
#[derive(Clone, Debug)]
pub struct File {
    pub dialect: Dialect,
    pub sorts: Vec<Name>,
    pub symbols: Vec<Symbol>,
    /// The variables declared for all rules.
    pub variables: Vec<Binder>,
    pub states: Vec<State>,
    pub rules: Vec<Rule>,
    /// The types declared inductive, with their constructors. Both are declared above too.
    pub inductives: Vec<(Name, Vec<Name>)>,
    pub operators: Vec<(Name, Fixity)>,
    pub pins: Vec<(Pin, Span)>,
    pub caveats: Vec<Caveat>,
}

impl File {
    pub fn new(dialect: Dialect) -> File {
        File {
            dialect,
            sorts: Vec::new(),
            symbols: Vec::new(),
            variables: Vec::new(),
            states: Vec::new(),
            rules: Vec::new(),
            inductives: Vec::new(),
            operators: Vec::new(),
            pins: Vec::new(),
            caveats: Vec::new(),
        }
    }
}

/// What the rules of a file mean.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// Under `ModuloBetaEta` rules are normalised, and matching is by patterns.
    pub reduction: Reduction,
    pub matching: Matching,
    pub partial: Partial,
    pub undeclared: Undeclared,
}

/// What `F x` means on a left side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    /// A literal application.
    Plain,
    /// A pattern, which fixes the arity of `F`.
    Patterns,
}

/// What becomes of a symbol or a pattern variable that has fewer arguments than its arity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial {
    Refused,
    /// It is eta-expanded. At the head of a left side, both sides get fresh variables instead.
    Expanded,
}

/// What a name in a rule is, if nothing declares or binds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undeclared {
    Refused,
    Variable,
    /// A variable if it occurs in the left side below the head, and otherwise an error. It is for
    /// the reader to tell such a variable from a misspelt constructor.
    VariableOfLeftSide,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(text: impl Into<String>, span: Span) -> Name {
        Name { text: text.into(), span }
    }
}

#[derive(Clone, Debug)]
pub enum Type {
    Sort(Name),
    Arrow(Box<Type>, Box<Type>),
}

impl Type {
    /// The curried type from `inputs` to `output`.
    pub fn arrows(inputs: Vec<Type>, output: Type) -> Type {
        inputs.into_iter().rfold(output, |ty, input| Type::Arrow(Box::new(input), Box::new(ty)))
    }
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: Name,
    /// Its whole, curried type.
    pub ty: Type,
    pub arity: u32,
    pub commutative: bool,
}

/// A bound or free variable where it is introduced. A missing type is inferred.
#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Name,
    pub ty: Option<Box<Type>>,
}

/// A state of the tree automaton.
#[derive(Clone, Debug)]
pub struct State {
    pub name: Name,
    /// If missing, it is the output of the first transition's symbol.
    pub sort: Option<Name>,
    /// Symbols, each with the states of its arguments.
    pub transitions: Vec<(Name, Vec<Name>)>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub span: Span,
    /// The variables declared for this rule alone, which hide all else of their names.
    pub variables: Vec<Binder>,
    pub left: Term,
    pub right: Term,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Join(Term, Term),
    InState(Term, Name),
}

#[derive(Clone, Debug)]
pub struct Term {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// The first that exists of: a bound variable, a variable of the rule, a symbol, a variable of
    /// the file, and what [`Dialect::undeclared`] makes of it.
    Name(String),
    /// A name that can only be a symbol.
    Symbol(String),
    /// A name that cannot be a symbol.
    Variable(String),
    /// `f(a, b)`, `f a b` and `a + b` alike. The head may itself be an application.
    Apply(Box<Term>, Vec<Term>),
    Lambda(Box<Binder>, Box<Term>),
    /// `(t : type)`.
    Typed(Box<Term>, Box<Type>),
}

impl Term {
    pub fn name(name: Name) -> Term {
        Term { shape: Shape::Name(name.text), span: name.span }
    }

    /// `head` applied to `arguments`, if there are any.
    pub fn apply(head: Term, arguments: Vec<Term>, span: Span) -> Term {
        if arguments.is_empty() {
            return head;
        }
        Term { shape: Shape::Apply(Box::new(head), arguments), span }
    }

    pub fn lambda(binder: Binder, body: Term, span: Span) -> Term {
        Term { shape: Shape::Lambda(Box::new(binder), Box::new(body)), span }
    }
}

/// A [`crate::problem::Pin`] whose symbols are still names.
#[derive(Clone, Debug)]
pub enum Pin {
    /// Positions count from 0. The elaborator checks that the symbol has them, each named once.
    Status(Name, Vec<Vec<u32>>),
    Above(Name, Name),
    Equivalent(Name, Name),
}
