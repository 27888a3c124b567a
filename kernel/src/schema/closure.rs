//! Accessibility and the computable closure. Each step concludes one term, which is computable
//! whenever the arguments of the left side and the calls up to that step are, whatever computable
//! terms stand for the locals.

use super::sorts;
use crate::prelude::*;

/// A rule, with what its derivation has concluded so far.
pub struct Derived {
    pub index: usize,
    pub head: SymbolId,
    /// The arguments of the left side, then new variables until it has a base type.
    pub arguments: Vec<TermId>,
    /// They are numbered on from the last of those variables, in order.
    pub locals: Vec<TermId>,
    /// The first number that no variable has.
    pub unused: u32,
    pub accessible: Vec<TermId>,
    pub closure: Vec<TermId>,
    /// The argument and position that each [`Stronger::Smaller`] step named.
    pub continuations: HashMap<u32, (u32, u32)>,
}

impl Derived {
    pub fn premise(&self, step: u32) -> Checked<TermId> {
        entry(&self.closure, step, "earlier closure step").copied()
    }

    pub fn access(&self, context: &mut Context, step: &Access) -> Checked<TermId> {
        let accessed = |step| entry(&self.accessible, step, "earlier accessibility step").copied();
        // An accessible term has no variable numbered above the locals.
        let first_local = self.unused - self.locals.len() as u32;
        let store = &mut context.store;
        match *step {
            Access::Argument(index) => entry(&self.arguments, index, "argument").copied(),
            Access::Body { of, local } => store.contract(accessed(of)?, self.local(local)?),
            Access::Constructor { of, position } => {
                sorts::argument(context, accessed(of)?, position)
            }
            Access::Function { of } => {
                if let Term::Apply(function, local) = store.term(accessed(of)?)
                    && matches!(store.term(local), Term::Variable(n, _) if n >= first_local)
                {
                    let fresh = !store.variables(function)?.contains(&local);
                    ensure!(fresh, "function-fresh", "the local occurs in the function too");
                    return Ok(function);
                }
                reject!("function-local", "the premise is not an application to a local")
            }
            Access::Basic { of, ref path } => {
                let subterm = store.follow(accessed(of)?, path)?;
                let basic =
                    store.sort_of(subterm).is_some_and(|s| context.sorts.basic.contains(&s));
                ensure!(basic, "basic-sort", "the subterm's type is not a basic sort");
                ensure!(
                    store.facts(subterm).loose == 0,
                    "basic-closed",
                    "a bound variable escapes"
                );
                if store.facts(subterm).variables > first_local {
                    context.enter(Family::Closure)?;
                }
                Ok(subterm)
            }
        }
    }

    pub fn conclude(&mut self, context: &mut Context, step: &Closure) -> Checked<TermId> {
        let accessed = |step| entry(&self.accessible, step, "accessibility step").copied();
        let store = &mut context.store;
        match *step {
            Closure::Variable { local } => self.local(local),
            Closure::Accessible { of } => accessed(of),
            Closure::Pattern { of, ref arguments } => {
                // What fills the premise is locals, since the left side is a Miller pattern.
                let (variable, locals) = store.unplug(accessed(of)?)?;
                let distinct = locals.iter().collect::<HashSet<_>>().len() == locals.len();
                ensure!(distinct, "pattern-distinct", "one local stands for two binders");
                ensure!(locals.len() == arguments.len(), "pattern-arguments", "the arities differ");
                arguments
                    .iter()
                    .try_fold(variable, |f, &a| store.add(Term::Plug(f, self.premise(a)?)))
            }
            Closure::Apply { function, argument } => {
                store.add(Term::Apply(self.premise(function)?, self.premise(argument)?))
            }
            Closure::Abstract { local, body } => {
                store.close(self.local(local)?, self.premise(body)?)
            }
            Closure::Call { symbol, ref arguments } => {
                let head = store.add(Term::Symbol(symbol))?;
                arguments.iter().try_fold(head, |f, &a| store.add(Term::Apply(f, self.premise(a)?)))
            }
            Closure::Stronger(step) => {
                families::closure::conclude(context.enter(Family::Closure)?, self, step)
            }
        }
    }

    fn local(&self, index: u32) -> Checked<TermId> {
        entry(&self.locals, index, "local").copied()
    }
}
