//! Random well-typed terms, built from symbols and from given pieces.

use super::system::System;
use super::term::{Head, Term, Type, Variable};
use fastrand::Rng;

/// Which new free variables a term may have. One always stands in where nothing else fits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Novelty {
    None,
    /// Plain variables, which may be applied to anything.
    Plain,
    /// Miller patterns.
    Patterns,
}

pub struct Inventor<'a> {
    pub novelty: Novelty,
    system: &'a System,
    random: &'a mut Rng,
    pieces: Vec<Piece>,
    bound: Vec<Variable>,
}

/// A term that may stand alone or take arguments.
struct Piece {
    term: Term,
    ty: Type,
    weight: u32,
}

const BOUND_WEIGHT: u32 = 12;

pub fn pick<'a, T>(random: &mut Rng, items: &'a [T]) -> &'a T {
    &items[random.u32(..items.len() as u32) as usize]
}

impl<'a> Inventor<'a> {
    pub fn new(system: &'a System, random: &'a mut Rng) -> Inventor<'a> {
        let (pieces, bound) = (Vec::new(), Vec::new());
        let mut inventor = Inventor { novelty: Novelty::None, system, random, pieces, bound };
        for symbol in 0..system.symbols.len() {
            inventor.offer(Term::symbol(symbol), if system.is_defined(symbol) { 4 } else { 2 });
        }
        inventor
    }

    pub fn offer(&mut self, term: Term, weight: u32) {
        self.pieces.push(Piece { ty: self.system.type_of(&term), term, weight });
    }

    /// What is invented from now on stands under this binder.
    pub fn enter(&mut self, binder: &Variable) {
        self.bound.push(binder.clone());
        self.offer(binder.term(), BOUND_WEIGHT);
    }

    pub fn term(&mut self, ty: &Type, depth: u32) -> Term {
        if matches!(ty, Type::Arrow(..)) && self.chance(50) {
            return self.abstraction(ty, 1, depth);
        }
        if self.novelty != Novelty::None && self.chance(if depth == 0 { 80 } else { 35 }) {
            return self.new_variable(ty, depth);
        }
        if depth > 0 && self.chance(3) {
            return self.redex(ty, depth - 1);
        }
        match self.choose_piece(ty, depth) {
            Some((piece, count)) => self.complete(&piece, count, depth.saturating_sub(1)),
            None if matches!(ty, Type::Arrow(..)) => self.abstraction(ty, 1, depth),
            None => Variable::fresh(ty).term(),
        }
    }

    /// A term that starts with at least `binders` abstractions.
    pub fn abstraction(&mut self, ty: &Type, binders: usize, depth: u32) -> Term {
        let (Type::Arrow(input, output), 1..) = (ty, binders) else { return self.term(ty, depth) };
        let binder = Variable::fresh(input);
        self.enter(&binder);
        let body = self.abstraction(output, binders - 1, depth);
        self.bound.pop();
        self.pieces.retain(|piece| piece.term.as_variable() != Some(&binder));
        Term::lambda(binder, body)
    }

    /// The term with `count` more arguments.
    pub fn complete(&mut self, term: &Term, count: usize, depth: u32) -> Term {
        let ty = self.system.type_of(term);
        let more: Vec<Term> = ty.inputs().take(count).map(|ty| self.term(ty, depth)).collect();
        term.apply(&more)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    /// A piece, and the number of arguments that give it the type.
    fn choose_piece(&mut self, ty: &Type, depth: u32) -> Option<(Term, usize)> {
        let (mut chosen, mut total) = (None, 0);
        for piece in &self.pieces {
            let Some(count) = piece.ty.results().position(|result| result == ty) else { continue };
            if count >= self.system.missing_arguments(&piece.term) && (depth > 0 || count == 0) {
                total += piece.weight;
                if self.random.u32(..total) < piece.weight {
                    chosen = Some((&piece.term, count));
                }
            }
        }
        chosen.map(|(term, count)| (term.clone(), count))
    }

    fn redex(&mut self, ty: &Type, depth: u32) -> Term {
        let function = Type::arrow(self.some_type(), ty.clone());
        let function = self.abstraction(&function, 1, depth + 1);
        self.complete(&function, 1, depth)
    }

    fn some_type(&mut self) -> Type {
        let results: Vec<&Type> = pick(self.random, &self.pieces).ty.results().collect();
        (*pick(self.random, &results)).clone()
    }

    fn new_variable(&mut self, ty: &Type, depth: u32) -> Term {
        let mut arguments: Vec<Term> = self.bound.iter().map(Variable::term).collect();
        arguments.retain(|_| self.chance(75));
        if self.chance(25) {
            arguments.reverse();
        }
        if self.novelty == Novelty::Plain && depth > 0 && self.chance(15) {
            let ty = self.some_type();
            arguments.push(self.term(&ty, depth - 1));
        }
        let inputs = arguments.iter().map(|argument| self.system.type_of(argument)).collect();
        let arity = if self.novelty == Novelty::Patterns { arguments.len() } else { 0 };
        let variable = Variable { arity, ..Variable::fresh(&Type::function(inputs, ty.clone())) };
        // It may come again, which makes a left side non-linear.
        self.offer(variable.term(), 2);
        Term::new(Head::Variable(variable), arguments)
    }
}
