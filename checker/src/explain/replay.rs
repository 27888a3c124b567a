//! The term that each step of a derivation concludes. The kernel has checked every step.

use crate::search::Call;
use crate::system::{Store, System};
use idts_kernel::certificate::{Access, Closure, Derivation, Stronger, Term, TermId, Type, TypeId};
use rustc_hash::FxHashSet;

/// A rule with the conclusions of its derivation.
pub struct Derived {
    /// The left side, with new variables until it has a base type.
    pub left: TermId,
    pub locals: Vec<TermId>,
    pub accessible: Vec<TermId>,
    pub closure: Vec<TermId>,
    /// The rule's variables and the new ones, by number.
    pub names: Vec<String>,
}

/// The conclusions for each rule, and all the calls in their order, unless a step is unknown.
pub fn derive(system: &mut System, all: &[Derivation]) -> Option<(Vec<Derived>, Vec<Call>)> {
    let heads = system.rules.iter().map(|rule| Some(system.store.symbol_spine(rule.left)?.0));
    let heads: Vec<_> = heads.collect::<Option<_>>()?;
    let defined: FxHashSet<_> = heads.iter().collect();
    let symbols: FxHashSet<_> = system.symbols.iter().map(|symbol| symbol.name.clone()).collect();
    let (mut derived, mut calls, mut bounds) = (Vec::new(), Vec::new(), Bounds::default());
    for (rule, (derivation, &caller)) in all.iter().zip(&heads).enumerate() {
        let mut replay = Replay::new(system, rule, derivation, &symbols, &mut bounds);
        replay.run()?;
        let unused = replay.derived.names.len() as u32;
        for (step, (kind, &term)) in
            (0..).zip(derivation.closure.iter().zip(&replay.derived.closure))
        {
            if let Closure::Call { symbol: callee, .. } = *kind
                && defined.contains(&callee)
            {
                let store = &mut replay.system.store;
                let (types, _) = store.split_type(store.type_of(term));
                let (_, mut arguments) = store.spine(term);
                arguments
                    .extend((unused..).zip(types).map(|(n, ty)| store.add(Term::Variable(n, ty))));
                let left = replay.arguments.clone();
                calls.push(Call { rule, step, caller, left, callee, arguments });
            }
        }
        derived.push(replay.derived);
    }
    Some((derived, calls))
}

struct Replay<'a> {
    system: &'a mut System,
    derivation: &'a Derivation,
    symbols: &'a FxHashSet<String>,
    bounds: &'a mut Bounds,
    /// The names of the rule's own variables.
    variables: FxHashSet<String>,
    arguments: Vec<TermId>,
    derived: Derived,
}

impl<'a> Replay<'a> {
    fn new(
        system: &'a mut System,
        rule: usize,
        derivation: &'a Derivation,
        symbols: &'a FxHashSet<String>,
        bounds: &'a mut Bounds,
    ) -> Replay<'a> {
        let rule = &system.rules[rule];
        let names: Vec<_> = rule.variables.iter().map(|variable| variable.name.clone()).collect();
        let variables = names.iter().cloned().collect();
        let (accessible, closure, arguments, locals) = Default::default();
        let derived = Derived { left: rule.left, locals, accessible, closure, names };
        Replay { system, derivation, symbols, bounds, variables, arguments, derived }
    }

    fn run(&mut self) -> Option<()> {
        let store = &self.system.store;
        let (missing, _) = store.split_type(store.type_of(self.derived.left));
        let added: Vec<_> = missing.into_iter().map(|ty| self.new_variable(ty)).collect();
        self.derived.left = self.system.store.apply(self.derived.left, &added);
        self.arguments = self.system.store.spine(self.derived.left).1;
        self.derived.locals =
            self.derivation.locals.iter().map(|&ty| self.new_variable(ty)).collect();
        for step in &self.derivation.access {
            let conclusion = self.access(step)?;
            self.derived.accessible.push(conclusion);
        }
        for step in &self.derivation.closure {
            let conclusion = self.conclude(step)?;
            self.derived.closure.push(conclusion);
        }
        Some(())
    }

    /// They are named `z1`, `z2` and so on.
    fn new_variable(&mut self, ty: TypeId) -> TermId {
        let number = self.derived.names.len();
        let mut name = format!("z{}", number + 1 - self.variables.len());
        while self.symbols.contains(&name) || self.variables.contains(&name) {
            name.push('\'');
        }
        self.derived.names.push(name);
        self.system.store.add(Term::Variable(number as u32, ty))
    }

    fn access(&mut self, step: &Access) -> Option<TermId> {
        let store = &mut self.system.store;
        let premise = |of: u32| self.derived.accessible[of as usize];
        match *step {
            Access::Argument(position) => Some(self.arguments[position as usize]),
            Access::Body { of, local } => {
                contract(store, premise(of), self.derived.locals[local as usize])
            }
            Access::Constructor { of, position } => Some(argument(store, premise(of), position)),
            Access::Function { of } => Some(application(store, premise(of))?.0),
            Access::Basic { of, ref path } => path.iter().try_fold(premise(of), |term, turn| {
                store.children(term).find(|(way, _)| way == turn).map(|(_, child)| child)
            }),
            _ => None,
        }
    }

    fn conclude(&mut self, step: &Closure) -> Option<TermId> {
        let store = &mut self.system.store;
        let premise = |step: u32| self.derived.closure[step as usize];
        Some(match *step {
            Closure::Variable { local } => self.derived.locals[local as usize],
            Closure::Accessible { of } => self.derived.accessible[of as usize],
            Closure::Pattern { of, ref arguments } => {
                let mut head = self.derived.accessible[of as usize];
                while let Term::Plug(inner, _) = store.term(head) {
                    head = inner;
                }
                arguments
                    .iter()
                    .fold(head, |term, &step| store.add(Term::Plug(term, premise(step))))
            }
            Closure::Apply { function, argument } => {
                store.add(Term::Apply(premise(function), premise(argument)))
            }
            Closure::Abstract { local, body } => self.bounds.abstraction(
                store,
                self.derived.locals[local as usize],
                premise(body),
            )?,
            Closure::Call { symbol, ref arguments } => {
                let head = self.system.symbol_term(symbol);
                let arguments: Vec<_> = arguments.iter().map(|&step| premise(step)).collect();
                self.system.store.apply(head, &arguments)
            }
            Closure::Stronger(step) => self.stronger(step)?,
            _ => return None,
        })
    }

    fn stronger(&mut self, step: Stronger) -> Option<TermId> {
        let premise = |step: u32| self.derived.closure[step as usize];
        match step {
            Stronger::Reduce { redex } => {
                let (function, argument) = application(&self.system.store, premise(redex))?;
                contract(&mut self.system.store, function, argument)
            }
            Stronger::Smaller { .. } => {
                let store = &self.system.store;
                let input = |ty| match store.ty(ty) {
                    Type::Arrow(input, _) => Some(input),
                    Type::Sort(_) => None,
                };
                let ty = input(input(store.type_of(self.continuation(step)?))?)?;
                Some(self.new_variable(ty))
            }
            Stronger::Feed { variable, body, contracted } => {
                let Closure::Stronger(smaller) = self.derivation.closure[variable as usize] else {
                    return None;
                };
                let continuation = self.continuation(smaller)?;
                let store = &mut self.system.store;
                let function = if contracted {
                    application(store, premise(body))?.0
                } else {
                    self.bounds.abstraction(store, premise(variable), premise(body))?
                };
                Some(store.add(Term::Apply(continuation, function)))
            }
            _ => None,
        }
    }

    fn continuation(&self, step: Stronger) -> Option<TermId> {
        let Stronger::Smaller { argument: holder, position } = step else { return None };
        Some(argument(&self.system.store, self.arguments[holder as usize], position))
    }
}

fn argument(store: &Store, term: TermId, position: u32) -> TermId {
    store.spine(term).1[position as usize]
}

fn application(store: &Store, term: TermId) -> Option<(TermId, TermId)> {
    let Term::Apply(function, argument) = store.term(term) else { return None };
    Some((function, argument))
}

fn contract(store: &mut Store, function: TermId, argument: TermId) -> Option<TermId> {
    let Term::Lambda(_, body) = store.term(function) else { return None };
    Some(store.instantiate(body, argument))
}

/// For each term of the store, a number above those of its free variables. With it, an abstraction
/// skips the subterms that the kernel skips, and so takes no more work than the kernel allows.
#[derive(Default)]
struct Bounds(Vec<u32>);

impl Bounds {
    fn abstraction(&mut self, store: &mut Store, variable: TermId, body: TermId) -> Option<TermId> {
        let Term::Variable(number, ty) = store.term(variable) else { return None };
        for &term in &store.terms()[self.0.len()..] {
            self.0.push(match term {
                Term::Variable(number, _) => number.saturating_add(1),
                Term::Apply(f, a) | Term::Plug(f, a) => self.0[f.index()].max(self.0[a.index()]),
                Term::Lambda(_, body) => self.0[body.index()],
                Term::Symbol(_) | Term::Bound(..) => 0,
            });
        }
        let body = store.rebuild(body, 0, &mut |store, node, binders| {
            if node == variable {
                return Some(store.add(Term::Bound(binders, ty)));
            }
            (self.0[node.index()] <= number).then_some(node)
        });
        Some(store.add(Term::Lambda(ty, body)))
    }
}
