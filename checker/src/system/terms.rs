//! Taking terms apart and substituting in them. Recursion is as deep as the term.

use super::Store;
use idts_kernel::certificate::{SymbolId, Term, TermId, Turn};

impl Store {
    /// The head of a term and the arguments that it is applied to. `F[x]` is a head.
    pub fn spine(&self, mut term: TermId) -> (TermId, Vec<TermId>) {
        let mut arguments = Vec::new();
        while let Term::Apply(function, argument) = self.term(term) {
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        (term, arguments)
    }

    /// The symbol at the head of a term, with its arguments.
    pub fn symbol_spine(&self, term: TermId) -> Option<(SymbolId, Vec<TermId>)> {
        let (head, arguments) = self.spine(term);
        match self.term(head) {
            Term::Symbol(symbol) => Some((symbol, arguments)),
            _ => None,
        }
    }

    /// The number of `F` and the arguments in `F[..]`, which has none if `F` is plain.
    pub fn plugged(&self, mut term: TermId) -> Option<(u32, Vec<TermId>)> {
        let mut arguments = Vec::new();
        while let Term::Plug(function, argument) = self.term(term) {
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        match self.term(term) {
            Term::Variable(number, _) => Some((number, arguments)),
            _ => None,
        }
    }

    pub fn apply(&mut self, head: TermId, arguments: &[TermId]) -> TermId {
        arguments.iter().fold(head, |term, &argument| self.add(Term::Apply(term, argument)))
    }

    /// The immediate subterms that a path may enter.
    pub fn children(
        &self,
        term: TermId,
    ) -> impl DoubleEndedIterator<Item = (Turn, TermId)> + use<> {
        let children = match self.term(term) {
            Term::Apply(f, a) => [Some((Turn::Function, f)), Some((Turn::Argument, a))],
            Term::Lambda(_, body) => [Some((Turn::Body, body)), None],
            _ => [None, None],
        };
        children.into_iter().flatten()
    }

    /// Every node of a term, heads before arguments, those inside `F[..]` too.
    pub fn nodes(&self, term: TermId) -> impl Iterator<Item = TermId> {
        let mut pending = vec![term];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match self.term(next) {
                Term::Apply(f, a) | Term::Plug(f, a) => pending.extend([a, f]),
                Term::Lambda(_, body) => pending.push(body),
                _ => {}
            }
            Some(next)
        })
    }

    /// Rebuilds a term from the top. `replace` sees each node with the number of binders above
    /// it, and returns its replacement, or `None` to go on inside it.
    pub fn rebuild<F>(&mut self, term: TermId, binders: u32, replace: &mut F) -> TermId
    where
        F: FnMut(&mut Store, TermId, u32) -> Option<TermId>,
    {
        if let Some(replacement) = replace(self, term, binders) {
            return replacement;
        }
        let node = match self.term(term) {
            Term::Apply(f, a) => {
                Term::Apply(self.rebuild(f, binders, replace), self.rebuild(a, binders, replace))
            }
            Term::Plug(f, a) => {
                Term::Plug(self.rebuild(f, binders, replace), self.rebuild(a, binders, replace))
            }
            Term::Lambda(ty, body) => Term::Lambda(ty, self.rebuild(body, binders + 1, replace)),
            _ => return term,
        };
        self.add(node)
    }

    /// The term as it reads under `by` more binders.
    pub fn shift(&mut self, term: TermId, by: u32) -> TermId {
        self.rebuild(term, 0, &mut |store, node, binders| match store.term(node) {
            _ if by == 0 || store.loose(node) <= binders => Some(node),
            Term::Bound(index, ty) => Some(store.add(Term::Bound(index + by, ty))),
            _ => None,
        })
    }

    /// The body of an abstraction with `value` for its bound variable.
    pub fn instantiate(&mut self, body: TermId, value: TermId) -> TermId {
        self.rebuild(body, 0, &mut |store, node, binders| match store.term(node) {
            _ if store.loose(node) <= binders => Some(node),
            Term::Bound(index, _) if index == binders => Some(store.shift(value, binders)),
            Term::Bound(index, ty) => Some(store.add(Term::Bound(index - 1, ty))),
            _ => None,
        })
    }
}
