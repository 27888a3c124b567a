//! Substitution in terms of any depth, in time linear in their shared size.
//!
//! The *value* of a variable of arity n is a term whose n innermost loose variables are its
//! parameters. Any further ones belong to the context of the redex.

use super::rewriter::{Rewriter, Stop, map_parts, parts};
use idts_kernel::certificate::{Term, TermId, TypeId};
use rustc_hash::FxHashMap;

/// A smaller term is rebuilt faster than it is looked up.
const WORTH_REMEMBERING: u32 = 16;

/// An occurrence of a variable that is bound outside the term.
#[derive(Clone, Copy)]
struct Loose {
    /// Its index, as seen from the top of the term.
    index: u32,
    ty: TypeId,
    /// The term's own binders above it.
    binders: u32,
}

enum Task {
    Enter,
    Leave,
}

impl Rewriter<'_> {
    /// A term of a rule with values for its variables. Those without one stay.
    pub fn instantiate(&mut self, term: TermId, values: &[Option<TermId>]) -> Result<TermId, Stop> {
        self.instantiate_under(term, values, 0)
    }

    fn instantiate_under(
        &mut self,
        term: TermId,
        values: &[Option<TermId>],
        binders: u32,
    ) -> Result<TermId, Stop> {
        let node = match self.store.term(term) {
            Term::Symbol(_) | Term::Bound(..) => return Ok(term),
            Term::Apply(function, argument) => Term::Apply(
                self.instantiate_under(function, values, binders)?,
                self.instantiate_under(argument, values, binders)?,
            ),
            Term::Lambda(binder, body) => {
                Term::Lambda(binder, self.instantiate_under(body, values, binders + 1)?)
            }
            Term::Variable(number, _) if binders == 0 => {
                return Ok(values[number as usize].unwrap_or(term));
            }
            Term::Variable(number, _) => {
                let value = values[number as usize];
                return value.map_or(Ok(term), |value| self.substitute(value, &[], binders));
            }
            Term::Plug(function, argument) => {
                let (number, mut arguments) = self.store.plugged(term).expect("a plugged variable");
                if let Some(value) = values[number as usize] {
                    for argument in &mut arguments {
                        *argument = self.instantiate_under(*argument, values, binders)?;
                    }
                    return self.substitute(value, &arguments, binders);
                }
                Term::Plug(
                    self.instantiate_under(function, values, binders)?,
                    self.instantiate_under(argument, values, binders)?,
                )
            }
        };
        self.add(node)
    }

    /// Puts `arguments` for a value's parameters, and moves it under `lift` more binders.
    pub fn substitute(
        &mut self,
        value: TermId,
        arguments: &[TermId],
        lift: u32,
    ) -> Result<TermId, Stop> {
        if self.store.loose(value) == 0 || (arguments.is_empty() && lift == 0) {
            return Ok(value);
        }
        let count = arguments.len() as u32;
        let mut shifted = FxHashMap::default();
        let result = self.map_loose(value, |rewriter, Loose { index, ty, binders }| {
            if index >= count {
                return rewriter.add(Term::Bound(index - count + lift + binders, ty)).map(Some);
            }
            let argument = arguments[(count - 1 - index) as usize];
            if binders == 0 || rewriter.store.loose(argument) == 0 {
                return Ok(Some(argument));
            }
            if let Some(&known) = shifted.get(&(argument, binders)) {
                return Ok(Some(known));
            }
            let moved = rewriter.substitute(argument, &[], binders)?;
            shifted.insert((argument, binders), moved);
            Ok(Some(moved))
        })?;
        Ok(result.expect("every variable has a replacement"))
    }

    /// The value that gives `term` when it is plugged with `parameters`, which are among the
    /// `depth` innermost bound variables. There is none if the term needs another of those.
    pub fn abstract_over(
        &mut self,
        term: TermId,
        depth: u32,
        parameters: &[TermId],
    ) -> Result<Option<TermId>, Stop> {
        if depth == 0 || self.store.loose(term) == 0 {
            return Ok(Some(term));
        }
        self.map_loose(term, |rewriter, Loose { index, ty, binders }| {
            let is_this = |&parameter| rewriter.store.term(parameter) == Term::Bound(index, ty);
            let renamed = match parameters.iter().rev().position(is_this) {
                Some(position) => position as u32,
                None if index < depth => return Ok(None),
                None => index - depth + parameters.len() as u32,
            };
            rewriter.add(Term::Bound(renamed + binders, ty)).map(Some)
        })
    }

    /// Replaces each loose variable, unless `replace` refuses one.
    fn map_loose(
        &mut self,
        term: TermId,
        mut replace: impl FnMut(&mut Self, Loose) -> Result<Option<TermId>, Stop>,
    ) -> Result<Option<TermId>, Stop> {
        let mut tasks = vec![(Task::Enter, term, 0)];
        let mut results = Vec::new();
        let mut remembered = FxHashMap::default();
        while let Some((task, term, binders)) = tasks.pop() {
            let node = self.store.term(term);
            let is_large = self.store.size(term) > WORTH_REMEMBERING;
            if let Task::Leave = task {
                let node = map_parts(node, |_| results.pop().expect("each part has a result"));
                let rebuilt = self.add(node)?;
                if is_large {
                    remembered.insert((term, binders), rebuilt);
                }
                results.push(rebuilt);
            } else if self.store.loose(term) <= binders {
                results.push(term);
            } else if let Term::Bound(index, ty) = node {
                match replace(self, Loose { index: index - binders, ty, binders })? {
                    Some(replacement) => results.push(replacement),
                    None => return Ok(None),
                }
            } else if is_large && let Some(&known) = remembered.get(&(term, binders)) {
                results.push(known);
            } else {
                // The last part is done first, which leaves the first part's result on top.
                let inside = binders + u32::from(matches!(node, Term::Lambda(..)));
                tasks.push((Task::Leave, term, binders));
                tasks.extend(parts(node).map(|part| (Task::Enter, part, inside)));
            }
        }
        Ok(results.pop())
    }
}
