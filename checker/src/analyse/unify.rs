//! Unification of Miller patterns, modulo commutativity. An applied plain variable is rigid: it is
//! a literal application.

use super::reducts::MAX_DEPTH;
use crate::eval::{Rewriter, Stop, Swaps, parts};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId, Type, TypeId, Variable};

/// A substitution in the making. A value may mention variables that were solved after it.
#[derive(Clone)]
pub struct Unifier {
    variables: Vec<Variable>,
    values: Vec<Option<TermId>>,
}

/// A variable's parameters, as its value refers to them, and the type of that value.
pub fn parameters(store: &mut Store, variable: &Variable) -> (Vec<TermId>, TypeId) {
    let (mut parameters, mut ty) = (Vec::new(), variable.ty);
    for index in (0..variable.arity).rev() {
        let Type::Arrow(input, output) = store.ty(ty) else { unreachable!("the arity fits") };
        parameters.push(store.add(Term::Bound(index, input)));
        ty = output;
    }
    (parameters, ty)
}

impl Unifier {
    pub fn new(variables: &[Variable]) -> Unifier {
        Unifier { variables: variables.to_vec(), values: vec![None; variables.len()] }
    }

    /// By number, the variables that have no value.
    pub fn unsolved(self) -> Vec<Option<Variable>> {
        let solved = self.variables.into_iter().zip(self.values);
        solved.map(|(variable, value)| value.is_none().then_some(variable)).collect()
    }

    /// Values that rename another rule's variables apart, and let them depend on the variables of
    /// these binders, outermost first.
    pub fn lift(
        &mut self,
        store: &mut Store,
        variables: &[Variable],
        binders: &[TypeId],
    ) -> Vec<Option<TermId>> {
        let lift_one = |variable: &Variable| {
            let (own, ty) = parameters(store, variable);
            let indices = (0..binders.len() as u32).rev().map(|index| index + variable.arity);
            let context =
                indices.zip(binders).map(|(index, &ty)| store.add(Term::Bound(index, ty)));
            let arguments: Vec<_> = context.chain(own).collect();
            Some(self.fresh(store, variable.name.clone(), &arguments, ty))
        };
        variables.iter().map(lift_one).collect()
    }

    /// A new variable, plugged with these arguments to make a term of this type.
    fn fresh(
        &mut self,
        store: &mut Store,
        name: String,
        arguments: &[TermId],
        ty: TypeId,
    ) -> TermId {
        let inputs: Vec<_> = arguments.iter().map(|&argument| store.type_of(argument)).collect();
        let ty = store.arrows(&inputs, ty);
        let head = store.add(Term::Variable(self.variables.len() as u32, ty));
        self.variables.push(Variable { name, ty, arity: arguments.len() as u32 });
        self.values.push(None);
        arguments.iter().fold(head, |term, &argument| store.add(Term::Plug(term, argument)))
    }

    /// The term with no solved variable left in it.
    pub fn resolve(&self, rewriter: &mut Rewriter, mut term: TermId) -> Result<TermId, Stop> {
        loop {
            if rewriter.store.depth(term) > MAX_DEPTH {
                return Err(Stop::Size);
            }
            let next = rewriter.instantiate(term, &self.values)?;
            if next == term {
                return Ok(term);
            }
            term = next;
        }
    }

    fn is_solved(&self, store: &Store, term: TermId) -> bool {
        store.plugged(term).is_some_and(|(number, _)| self.values[number as usize].is_some())
    }

    /// Extends the substitution to make the terms equal, with the swaps of one attempt.
    pub fn unify(
        &mut self,
        rewriter: &mut Rewriter,
        swaps: &mut Swaps,
        terms: (TermId, TermId),
    ) -> Result<bool, Stop> {
        let mut equations = vec![terms];
        while let Some((mut first, mut second)) = equations.pop() {
            rewriter.spend(1)?;
            for term in [&mut first, &mut second] {
                if self.is_solved(&rewriter.store, *term) {
                    *term = self.resolve(rewriter, *term)?;
                }
            }
            let store = &rewriter.store;
            let is_solvable = match (store.plugged(first), store.plugged(second)) {
                _ if first == second => true,
                _ if store.type_of(first) != store.type_of(second) => false,
                (Some((one, left)), Some((other, right))) if one == other => {
                    self.restrict(&mut rewriter.store, one, |at| left[at] == right[at]);
                    true
                }
                (_, Some((number, arguments))) => {
                    self.solve(rewriter, number, &arguments, first)?
                }
                (Some((number, arguments)), _) => {
                    self.solve(rewriter, number, &arguments, second)?
                }
                (None, None) => decompose(rewriter, swaps, (first, second), &mut equations),
            };
            if !is_solvable {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Solves `F[arguments] = term`.
    fn solve(
        &mut self,
        rewriter: &mut Rewriter,
        number: u32,
        arguments: &[TermId],
        term: TermId,
    ) -> Result<bool, Stop> {
        let term = self.resolve(rewriter, term)?;
        if rewriter.is_partial(term) || !self.prune(rewriter, number, arguments, term)? {
            return Ok(false);
        }
        let term = self.resolve(rewriter, term)?;
        let value = rewriter.abstract_over(term, rewriter.store.loose(term), arguments)?;
        self.values[number as usize] = value;
        Ok(value.is_some())
    }

    /// Takes from the variables in `term` the parameters that `F[arguments]` cannot supply.
    /// Fails if `F` itself is among those variables.
    fn prune(
        &mut self,
        rewriter: &mut Rewriter,
        number: u32,
        arguments: &[TermId],
        term: TermId,
    ) -> Result<bool, Stop> {
        let supplied: Vec<_> = arguments.iter().map(|&it| rewriter.store.loose(it)).collect();
        let mut pending = vec![(term, 0)];
        while let Some((term, binders)) = pending.pop() {
            rewriter.spend(1)?;
            if self.is_solved(&rewriter.store, term) {
                pending.push((self.resolve(rewriter, term)?, binders));
            } else if let Some((other, needed)) = rewriter.store.plugged(term) {
                if other == number {
                    return Ok(false);
                }
                let is_supplied = |loose| loose <= binders || supplied.contains(&(loose - binders));
                let kept: Vec<_> =
                    needed.iter().map(|&it| is_supplied(rewriter.store.loose(it))).collect();
                if kept.contains(&false) {
                    self.restrict(&mut rewriter.store, other, |at| kept[at]);
                }
            } else {
                let node = rewriter.store.term(term);
                let inside = binders + u32::from(matches!(node, Term::Lambda(..)));
                pending.extend(parts(node).map(|part| (part, inside)));
            }
        }
        Ok(true)
    }

    /// Makes a variable depend only on its parameters at the positions kept.
    fn restrict(&mut self, store: &mut Store, number: u32, keep: impl Fn(usize) -> bool) {
        let variable = self.variables[number as usize].clone();
        let (all, ty) = parameters(store, &variable);
        let kept: Vec<_> = (0..all.len()).filter(|&at| keep(at)).map(|at| all[at]).collect();
        self.values[number as usize] = Some(self.fresh(store, variable.name, &kept, ty));
    }
}

/// Adds the equations between the parts of two distinct rigid terms, if their tops agree.
fn decompose(
    rewriter: &Rewriter,
    swaps: &mut Swaps,
    (first, second): (TermId, TermId),
    equations: &mut Vec<(TermId, TermId)>,
) -> bool {
    if let Some((symbol, left)) = rewriter.commuting(first)
        && let Some((other, right)) = rewriter.commuting(second)
    {
        equations.extend(left.into_iter().zip(swaps.order(right)).rev());
        return symbol == other;
    }
    let nodes = (rewriter.store.term(first), rewriter.store.term(second));
    equations.extend(parts(nodes.0).rev().zip(parts(nodes.1).rev()));
    matches!(nodes, (Term::Apply(..), Term::Apply(..)) | (Term::Lambda(..), Term::Lambda(..)))
}

/// A quick test that two left sides cannot be unified, whichever variables they share.
pub fn clash(rewriter: &mut Rewriter, first: TermId, second: TermId) -> Result<bool, Stop> {
    rewriter.spend(1)?;
    if let Some((symbol, _)) = rewriter.commuting(first) {
        return Ok(rewriter.head(second).is_some()
            && rewriter.commuting(second).is_none_or(|(other, _)| other != symbol));
    }
    Ok(match (rewriter.store.term(first), rewriter.store.term(second)) {
        (Term::Variable(..) | Term::Plug(..), _) | (_, Term::Variable(..) | Term::Plug(..)) => {
            false
        }
        (Term::Apply(f, a), Term::Apply(g, b)) => clash(rewriter, f, g)? || clash(rewriter, a, b)?,
        (Term::Lambda(_, one), Term::Lambda(_, other)) => clash(rewriter, one, other)?,
        _ => first != second,
    })
}
