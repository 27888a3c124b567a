//! Taking terms apart, and substituting in them without capture.

use crate::prelude::*;

type Binary = fn(TermId, TermId) -> Term;

impl Store {
    /// The head of a term and the arguments that it is applied to. `F[x]` is a head.
    pub fn spine(&self, term: TermId) -> Checked<(TermId, Vec<TermId>)> {
        self.unwind(term, Term::Apply)
    }

    /// `F` and the arguments in `F[..]`. Any other term is itself, with none.
    pub fn unplug(&self, term: TermId) -> Checked<(TermId, Vec<TermId>)> {
        self.unwind(term, Term::Plug)
    }

    fn unwind(&self, mut head: TermId, node: Binary) -> Checked<(TermId, Vec<TermId>)> {
        let mut arguments = Vec::new();
        while let found @ (Term::Apply(f, a) | Term::Plug(f, a)) = self.term(head)
            && found == node(f, a)
        {
            arguments.push(a);
            head = f;
        }
        self.spend(1 + arguments.len())?;
        arguments.reverse();
        Ok((head, arguments))
    }

    /// The symbol at the head of a term, with its arguments.
    pub fn symbol_spine(&self, term: TermId) -> Checked<Option<(SymbolId, Vec<TermId>)>> {
        let (head, arguments) = self.spine(term)?;
        Ok(match self.term(head) {
            Term::Symbol(symbol) => Some((symbol, arguments)),
            _ => None,
        })
    }

    pub fn apply(&mut self, head: TermId, arguments: &[TermId]) -> Checked<TermId> {
        arguments.iter().try_fold(head, |term, &argument| self.add(Term::Apply(term, argument)))
    }

    pub fn follow(&self, term: TermId, path: &[Turn]) -> Checked<TermId> {
        path.iter().try_fold(term, |term, turn| match (turn, self.term(term)) {
            (Turn::Function, Term::Apply(next, _))
            | (Turn::Argument, Term::Apply(_, next))
            | (Turn::Body, Term::Lambda(_, next)) => Ok(next),
            _ => reject!("path", "a path leaves its term"),
        })
    }

    /// The free variables of a term, once for each occurrence.
    pub fn variables(&self, term: TermId) -> Checked<Vec<TermId>> {
        self.spend(self.facts(term).size as usize)?;
        let (mut pending, mut found) = (vec![term], Vec::new());
        while let Some(next) = pending.pop() {
            match self.term(next) {
                Term::Apply(f, a) | Term::Plug(f, a) => pending.extend([a, f]),
                Term::Lambda(_, body) => pending.push(body),
                Term::Variable(..) => found.push(next),
                Term::Symbol(_) | Term::Bound(..) => {}
            }
        }
        Ok(found)
    }

    /// Rebuilds a term from the top. `replace` sees each node with the number of binders above
    /// it, and returns its replacement, or `None` to go on inside it.
    pub fn rebuild<F>(&mut self, term: TermId, binders: u32, replace: &mut F) -> Checked<TermId>
    where
        F: FnMut(&mut Store, TermId, u32) -> Checked<Option<TermId>>,
    {
        if let Some(replacement) = replace(self, term, binders)? {
            return Ok(replacement);
        }
        let node = self.term(term);
        let mut inside = |part, more| self.rebuild(part, binders + more, replace);
        let node = match node {
            Term::Apply(f, a) => Term::Apply(inside(f, 0)?, inside(a, 0)?),
            Term::Plug(f, a) => Term::Plug(inside(f, 0)?, inside(a, 0)?),
            Term::Lambda(ty, body) => Term::Lambda(ty, inside(body, 1)?),
            _ => return Ok(term),
        };
        self.add(node)
    }

    /// The contractum of a beta-redex. No bound variable may escape from either part.
    pub fn contract(&mut self, function: TermId, argument: TermId) -> Checked<TermId> {
        self.add(Term::Apply(function, argument))?;
        let Term::Lambda(_, body) = self.term(function) else {
            reject!("beta-redex", "the function is not an abstraction");
        };
        self.rebuild(body, 0, &mut |store, node, binders| match store.term(node) {
            _ if store.facts(node).loose <= binders => Ok(Some(node)),
            Term::Bound(..) => Ok(Some(argument)),
            _ => Ok(None),
        })
    }

    /// The abstraction of `body` over a free variable. No bound variable may escape from it.
    pub fn close(&mut self, variable: TermId, body: TermId) -> Checked<TermId> {
        let wanted = self.facts(variable);
        let body = self.rebuild(body, 0, &mut |store, node, binders| match node == variable {
            true => store.add(Term::Bound(binders, wanted.ty)).map(Some),
            false => Ok((store.facts(node).variables < wanted.variables).then_some(node)),
        })?;
        self.add(Term::Lambda(wanted.ty, body))
    }
}
