//! Parses terms and rules, once the operators are known.
//!
//! The parser recurses once for each level of nesting. `#[inline(never)]` keeps the locals of the
//! helpers out of those frames.

use super::cursor::{Cursor, Parse, fail};
use super::lexer::Kind;
use super::signature::Signature;
use super::types;
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::{Associativity, Fixity, Span};
use crate::read::elaborate::limits::Limit;
use crate::read::surface::{Binder, Condition, MAX_DEPTH, Name, Rule, Shape, Term};
use rustc_hash::FxHashSet;

/// `rule {variables} left -> right if conditions`, after the keyword, which is at `start`.
pub fn rule(cursor: &mut Cursor, signature: &Signature, start: usize) -> Parse<Rule> {
    let mut variables = Vec::new();
    if cursor.take(Kind::OpenBrace) && !cursor.take(Kind::CloseBrace) {
        variables.extend(cursor.separated(Kind::Comma, types::binders)?.into_iter().flatten());
        cursor.expect(Kind::CloseBrace, "`,` or `}`")?;
    }
    let (left, wildcards) = pattern(cursor, signature)?;
    variables.extend(wildcards);
    cursor.expect(Kind::Arrow, "`->`")?;
    let right = term(cursor, signature)?;
    let mut conditions = Vec::new();
    if cursor.take(Kind::If) {
        conditions = cursor.separated(Kind::Comma, |cursor| condition(cursor, signature))?;
    }
    Ok(Rule { span: cursor.since(start), variables, left, right, conditions })
}

fn condition(cursor: &mut Cursor, signature: &Signature) -> Parse<Condition> {
    let subject = term(cursor, signature)?;
    if cursor.take(Kind::In) {
        return Ok(Condition::InState(subject, cursor.name("a state")?));
    }
    if !cursor.take(Kind::Equals) {
        let help = "conditions look like `if u = v, w in State`";
        return fail(cursor.expected("`=` or `in`").help(help));
    }
    Ok(Condition::Join(subject, term(cursor, signature)?))
}

pub fn term(cursor: &mut Cursor, signature: &Signature) -> Parse<Term> {
    Ok(TermParser { cursor, signature, nesting: 0, wildcards: None }.term()?.term)
}

/// A term that may hold `_`, and the variables that were made up for those.
pub fn pattern(cursor: &mut Cursor, signature: &Signature) -> Parse<(Term, Vec<Binder>)> {
    let wildcards =
        Wildcards { start: cursor.clone(), taken: None, last_number: 0, made: Vec::new() };
    let mut parser = TermParser { cursor, signature, nesting: 0, wildcards: Some(wildcards) };
    let term = parser.term()?.term;
    Ok((term, parser.wildcards.map_or(Vec::new(), |wildcards| wildcards.made)))
}

struct TermParser<'a, 'b> {
    cursor: &'b mut Cursor<'a>,
    signature: &'b Signature<'b>,
    nesting: usize,
    wildcards: Option<Wildcards<'a>>,
}

struct Wildcards<'a> {
    start: Cursor<'a>,
    /// The names in the declaration, gathered at the first wildcard.
    taken: Option<FxHashSet<String>>,
    last_number: usize,
    made: Vec<Binder>,
}

struct Parsed {
    term: Term,
    depth: usize,
    /// Its span with the parentheses around it.
    extent: Span,
}

/// A left operand and its operator, waiting for the right operand.
struct Waiting {
    left: Parsed,
    operator: Parsed,
    fixity: Fixity,
}

impl TermParser<'_, '_> {
    fn term(&mut self) -> Parse<Parsed> {
        // The deepest term may have one more pair of parentheses around it.
        if self.nesting > MAX_DEPTH {
            return fail(Limit::Depth.at(self.cursor.span()));
        }
        self.nesting += 1;
        let mut waiting = Vec::new();
        let mut operand = self.operand()?;
        while let Some(fixity) = self.fixity(self.cursor) {
            let operator = self.name()?;
            let left = reduce(&mut waiting, operand, Some((&operator, fixity)))?;
            waiting.push(Waiting { left, operator, fixity });
            operand = self.operand()?;
        }
        self.nesting -= 1;
        reduce(&mut waiting, operand, None)
    }

    fn fixity(&self, at: &Cursor) -> Option<Fixity> {
        let is_bare = matches!(at.kind(), Kind::Word | Kind::Operator);
        if is_bare { self.signature.fixity(at.text()) } else { None }
    }

    fn starts_operand(&self, at: &Cursor) -> bool {
        matches!(at.kind(), Kind::Open | Kind::Lambda | Kind::Wildcard)
            || (at.kind().is_name() && self.fixity(at).is_none())
    }

    /// An application, after any prefix operators.
    fn operand(&mut self) -> Parse<Parsed> {
        let mut prefixes = Vec::new();
        while self.is_at_prefix_operator() {
            prefixes.push(self.name()?);
        }
        let mut operand = self.application()?;
        while let Some(prefix) = prefixes.pop() {
            let span = self.cursor.since(prefix.extent.start);
            operand = apply(prefix, vec![operand], span)?;
        }
        Ok(operand)
    }

    #[inline(never)]
    fn is_at_prefix_operator(&self) -> bool {
        let is_unary = || self.signature.symbol(self.cursor.text()).is_none_or(|s| s.arity == 1);
        self.cursor.kind() == Kind::Operator
            && self.fixity(self.cursor).is_none()
            && is_unary()
            && {
                let next = self.cursor.ahead();
                self.starts_operand(&next) && !next.is_at_call()
            }
    }

    /// `head a b`, or `head (a, b)` with a space.
    fn application(&mut self) -> Parse<Parsed> {
        let head = self.call()?;
        let mut arguments = Vec::new();
        while self.starts_operand(self.cursor) {
            match self.cursor.kind() {
                Kind::Operator => return fail(self.not_infix()),
                Kind::Open => match <[Parsed; 1]>::try_from(self.group()?) {
                    Ok([only]) => arguments.push(self.calls(only)?),
                    Err(several) => arguments.extend(several),
                },
                _ => arguments.push(self.call()?),
            }
        }
        let span = self.cursor.since(head.extent.start);
        apply(head, arguments, span)
    }

    #[inline(never)]
    fn not_infix(&self) -> Diagnostic {
        let name = self.cursor.text();
        let error = Diagnostic::error(
            format!("{} is not declared as an infix operator", quoted(name)),
            self.cursor.span(),
        );
        match self.signature.symbol(name) {
            Some(symbol) if types::after(&symbol.ty, 2).is_some() => {
                error.help("add `infixl 6`, or the like, to its declaration")
            }
            Some(_) => error.help("as an argument, it needs parentheses around it"),
            None if name.contains("->") => error.help("put spaces around `->`"),
            None if matches!(name, "=>" | "-->" | "⇒") => error.help("a rule's arrow is `->`"),
            None if name == "==" => error.help("a condition is written `u = v`"),
            None if matches!(name, "∧" | "&&") => error.help("commas separate conditions"),
            None => error.help("an operator is declared as in `symbol + : (a, a) -> a infixl 6`"),
        }
    }

    /// An atom with the lists of arguments that touch it, which bind tightest.
    fn call(&mut self) -> Parse<Parsed> {
        let atom = match self.cursor.kind() {
            Kind::Lambda => self.abstraction()?,
            Kind::Open => self.parenthesised()?,
            Kind::Wildcard => self.wildcard()?,
            _ => self.lone_name()?,
        };
        self.calls(atom)
    }

    fn calls(&mut self, mut head: Parsed) -> Parse<Parsed> {
        while self.cursor.is_at_call() {
            let arguments = self.group()?;
            let span = self.cursor.since(head.extent.start);
            head = apply(head, arguments, span)?;
        }
        Ok(head)
    }

    /// `(a, b)`, where each term may have a type after it.
    fn group(&mut self) -> Parse<Vec<Parsed>> {
        let opening = self.cursor.span();
        self.cursor.advance();
        let mut terms = Vec::new();
        while (terms.is_empty() && self.cursor.kind() != Kind::Close)
            || self.cursor.take(Kind::Comma)
        {
            let term = self.term()?;
            terms.push(self.annotated(term)?);
        }
        self.cursor.close(opening.clone())?;
        if let [only] = terms.as_mut_slice() {
            only.extent = self.cursor.since(opening.start);
        }
        Ok(terms)
    }

    #[inline(never)]
    fn annotated(&mut self, inner: Parsed) -> Parse<Parsed> {
        if !self.cursor.take(Kind::Colon) {
            return Ok(inner);
        }
        let shape = Shape::Typed(Box::new(inner.term), Box::new(types::parse(self.cursor)?));
        parsed(shape, inner.depth + 1, self.cursor.since(inner.extent.start))
    }

    fn parenthesised(&mut self) -> Parse<Parsed> {
        let start = self.cursor.span().start;
        match <[Parsed; 1]>::try_from(self.group()?) {
            Ok([only]) => Ok(only),
            Err(_) => {
                let message = "this list of arguments follows no function";
                fail(Diagnostic::error(message, self.cursor.since(start)))
            }
        }
    }

    /// `\x y. body`, `\x : nat. body` or `\(x : nat) (F : nat -> nat). body`.
    #[inline(never)]
    fn abstraction(&mut self) -> Parse<Parsed> {
        let start = self.cursor.span().start;
        self.cursor.advance();
        let mut binders = Vec::new();
        while binders.is_empty() || !self.cursor.take(Kind::Dot) {
            match self.cursor.kind() {
                Kind::Open => binders.extend(self.cursor.arguments(types::binders)?.concat()),
                Kind::Wildcard => {
                    // No name in the source is empty, so this one hides nothing.
                    binders.push(Binder { name: Name::new("", self.cursor.span()), ty: None });
                    self.cursor.advance();
                }
                kind if kind.is_name() || binders.is_empty() => {
                    binders.extend(types::binders(self.cursor)?);
                }
                _ => return fail(self.cursor.expected("`.` after the bound variables")),
            }
        }
        let mut body = self.term()?;
        while let Some(binder) = binders.pop() {
            let shape = Shape::Lambda(Box::new(binder), Box::new(body.term));
            body = parsed(shape, body.depth + 1, self.cursor.since(start))?;
        }
        Ok(body)
    }

    #[inline(never)]
    fn wildcard(&mut self) -> Parse<Parsed> {
        let span = self.cursor.span();
        let Some(wildcards) = &mut self.wildcards else {
            return fail(Diagnostic::error("`_` may stand only on the left side of a rule", span));
        };
        self.cursor.advance();
        let taken =
            wildcards.taken.get_or_insert_with(|| wildcards.start.clone().names().collect());
        let name = loop {
            wildcards.last_number += 1;
            let name = format!("_{}", wildcards.last_number);
            if !taken.contains(&name) && self.signature.symbol(&name).is_none() {
                break name;
            }
        };
        wildcards.made.push(Binder { name: Name::new(&name, span.clone()), ty: None });
        parsed(Shape::Name(name), 1, span)
    }

    /// A name where a term starts. An infix operator may stand there alone or before `(`.
    #[inline(never)]
    fn lone_name(&mut self) -> Parse<Parsed> {
        if self.fixity(self.cursor).is_some() {
            let next = self.cursor.ahead();
            if self.starts_operand(&next) && next.kind() != Kind::Open {
                return fail(self.cursor.expected("a term").label("this operator is infix"));
            }
        }
        self.name()
    }

    #[inline(never)]
    fn name(&mut self) -> Parse<Parsed> {
        let name = self.cursor.name("a term")?;
        parsed(Shape::Name(name.text), 1, name.span)
    }
}

/// Gives `right` to the waiting operators that bind tighter than the next one, if there is one.
#[inline(never)]
fn reduce(
    waiting: &mut Vec<Waiting>,
    mut right: Parsed,
    next: Option<(&Parsed, Fixity)>,
) -> Parse<Parsed> {
    while let Some(last) = waiting.pop() {
        if let Some((operator, fixity)) = next {
            let both = |side| [last.fixity, fixity].iter().all(|f| f.associativity == side);
            let is_level = last.fixity.level == fixity.level;
            if last.fixity.level < fixity.level || (is_level && both(Associativity::Right)) {
                waiting.push(last);
                break;
            }
            if is_level && !both(Associativity::Left) {
                let error =
                    Diagnostic::error("these operators need parentheses", operator.extent.clone());
                let label = "it has the same level, and they do not associate the same way";
                return fail(error.related(last.operator.extent, label));
            }
        }
        let span = last.left.extent.start..right.extent.end;
        right = apply(last.operator, vec![last.left, right], span)?;
    }
    Ok(right)
}

/// An application whose head is no application.
#[inline(never)]
fn apply(head: Parsed, arguments: Vec<Parsed>, span: Span) -> Parse<Parsed> {
    let Some(deepest) = arguments.iter().map(|argument| argument.depth).max() else {
        return Ok(Parsed { extent: span, ..head });
    };
    let depth = deepest.max(head.depth) + 1;
    let (head, mut all) = match head.term.shape {
        Shape::Apply(head, earlier) => (head, earlier),
        _ => (Box::new(head.term), Vec::with_capacity(arguments.len())),
    };
    all.extend(arguments.into_iter().map(|argument| argument.term));
    parsed(Shape::Apply(head, all), depth, span)
}

fn parsed(shape: Shape, depth: usize, span: Span) -> Parse<Parsed> {
    if depth > MAX_DEPTH {
        return fail(Limit::Depth.at(span));
    }
    Ok(Parsed { term: Term { shape, span: span.clone() }, depth, extent: span })
}

/// The head of a parsed term, and its arguments.
pub fn spine(term: &Term) -> (&Term, &[Term]) {
    match &term.shape {
        Shape::Apply(head, arguments) => (head, arguments),
        Shape::Typed(inner, _) => spine(inner),
        _ => (term, &[]),
    }
}
