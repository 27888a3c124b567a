//! Critical pairs. Beta and eta take part as rules with patterns, at each type where they can.

use super::index::Index;
use super::reducts::map_sides;
use super::unify::{Unifier, clash};
use crate::eval::{Rewriter, Stop, Swaps};
use crate::system::Store;
use idts_kernel::certificate::{Condition, Reduction, Rule, Variable};
use idts_kernel::certificate::{Term, TermId, Turn, Type, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// The most pairs that are listed.
const MAX_PAIRS: usize = 100_000;

/// What makes one of the two steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Party {
    Rule(usize),
    Beta,
    Eta,
}

pub struct CriticalPair {
    /// The step at the top, then the one at or below it.
    pub parties: [Party; 2],
    pub peak: TermId,
    pub reducts: [TermId; 2],
    pub conditions: Vec<Condition>,
    /// The binders above the second step. Its conditions may mention their variables.
    pub binders: u32,
    /// By number. Those that unification solved are gone.
    pub variables: Vec<Option<Variable>>,
}

/// The critical pairs, and whether they are all. No left side may be a bare variable.
pub fn critical_pairs(rewriter: &mut Rewriter) -> (Vec<CriticalPair>, bool) {
    let own = rewriter.system.rules.iter().cloned().enumerate();
    let mut rules: Vec<_> = own.map(|(index, rule)| (Party::Rule(index), rule)).collect();
    rules.extend(beta_and_eta(rewriter));
    let mut search = Search::new(rewriter, &rules);
    let is_all = (0..rules.len()).all(|outer| search.below(outer, rules[outer].1.left).is_ok());
    (search.pairs, is_all)
}

/// The instances of beta and eta that may overlap a rule: those at the type of a function that a
/// left side applies or abstracts.
fn beta_and_eta(rewriter: &mut Rewriter) -> Vec<(Party, Rule)> {
    let system = rewriter.system;
    let nodes = system.rules.iter().flat_map(|rule| system.store.nodes(rule.left));
    let functions = nodes.filter_map(|node| match system.store.term(node) {
        Term::Apply(function, _) if !rewriter.is_partial(function) => Some(function),
        Term::Lambda(..) => Some(node),
        _ => None,
    });
    let types: BTreeSet<_> = functions.map(|function| system.store.type_of(function)).collect();
    let mut rules = Vec::new();
    for ty in types {
        if system.reduction != Reduction::ModuloBetaEta {
            rules.push((Party::Beta, beta(&mut rewriter.store, ty)));
        }
        if system.reduction == Reduction::BetaEta {
            rules.push((Party::Eta, eta(&mut rewriter.store, ty)));
        }
    }
    rules
}

/// `(\x. Z[x]) Y -> Z[Y]`
fn beta(store: &mut Store, ty: TypeId) -> Rule {
    let (input, function, bound) = function_and_bound(store, ty);
    let argument = store.add(Term::Variable(1, input));
    let body = store.add(Term::Plug(function, bound));
    let abstraction = store.add(Term::Lambda(input, body));
    Rule {
        variables: vec![variable("Z", ty, 1), variable("Y", input, 0)],
        left: store.add(Term::Apply(abstraction, argument)),
        right: store.add(Term::Plug(function, argument)),
        conditions: Vec::new(),
    }
}

/// `\x. Z x -> Z`
fn eta(store: &mut Store, ty: TypeId) -> Rule {
    let (input, function, bound) = function_and_bound(store, ty);
    let body = store.add(Term::Apply(function, bound));
    let left = store.add(Term::Lambda(input, body));
    Rule { variables: vec![variable("Z", ty, 0)], left, right: function, conditions: Vec::new() }
}

/// The input type of a function type, variable 0 of that function type, and a bound argument.
fn function_and_bound(store: &mut Store, ty: TypeId) -> (TypeId, TermId, TermId) {
    let Type::Arrow(input, _) = store.ty(ty) else { unreachable!("it is a function's type") };
    (input, store.add(Term::Variable(0, ty)), store.add(Term::Bound(0, input)))
}

fn variable(name: &str, ty: TypeId, arity: u32) -> Variable {
    Variable { name: name.into(), ty, arity }
}

struct Search<'s, 'a> {
    rewriter: &'s mut Rewriter<'a>,
    rules: &'s [(Party, Rule)],
    by_head: Index,
    by_type: FxHashMap<TypeId, Vec<usize>>,
    headless_by_type: FxHashMap<TypeId, Vec<usize>>,
    /// The way from the top of the outer left side to the place of the overlap.
    path: Vec<(TermId, Turn)>,
    pairs: Vec<CriticalPair>,
}

impl<'s, 'a> Search<'s, 'a> {
    fn new(rewriter: &'s mut Rewriter<'a>, rules: &'s [(Party, Rule)]) -> Self {
        let mut by_type: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut headless_by_type = by_type.clone();
        for (index, (_, rule)) in rules.iter().enumerate() {
            let ty = rewriter.store.type_of(rule.left);
            by_type.entry(ty).or_default().push(index);
            if rewriter.head(rule.left).is_none() {
                headless_by_type.entry(ty).or_default().push(index);
            }
        }
        let by_head = Index::new(rewriter);
        Search {
            rewriter,
            rules,
            by_head,
            by_type,
            headless_by_type,
            path: Vec::new(),
            pairs: Vec::new(),
        }
    }

    /// Finds the overlaps at and below a part of the outer rule's left side.
    fn below(&mut self, outer: usize, part: TermId) -> Result<(), Stop> {
        if self.rewriter.store.plugged(part).is_some() {
            return Ok(());
        }
        let is_own = |index: usize| matches!(self.rules[index].0, Party::Rule(_));
        let mut candidates = self.candidates(part);
        self.rewriter.spend(candidates.len())?;
        // An overlap at the top is the same from both sides. Beta and eta only overlap trivially.
        candidates.retain(|&inner| !self.path.is_empty() || outer <= inner);
        candidates.retain(|&inner| is_own(outer) || is_own(inner));
        for inner in candidates {
            if !clash(self.rewriter, part, self.rules[inner].1.left)? {
                self.overlap(outer, inner, part)?;
            }
        }
        for (turn, child) in self.rewriter.store.children(part) {
            self.path.push((part, turn));
            self.below(outer, child)?;
            self.path.pop();
        }
        Ok(())
    }

    /// The rules that may apply to an instance of the term.
    fn candidates(&self, term: TermId) -> Vec<usize> {
        let ty = self.rewriter.store.type_of(term);
        if self.rewriter.is_partial(term) {
            return Vec::new();
        }
        let is_rigid = self.rewriter.head(term).is_some();
        let others = if is_rigid { &self.headless_by_type } else { &self.by_type };
        let mut candidates = self.by_head.candidates(self.rewriter, term);
        candidates.extend(others.get(&ty).into_iter().flatten());
        candidates
    }

    /// Adds a pair for each unifier of `part` and the inner rule's left side.
    fn overlap(&mut self, outer: usize, inner: usize, part: TermId) -> Result<(), Stop> {
        let is_same_redex = outer == inner && self.path.is_empty();
        let ((outer_party, outer), (inner_party, inner)) = (&self.rules[outer], &self.rules[inner]);
        let binders = self.binders()?;
        let mut start = Unifier::new(&outer.variables);
        let lifted = start.lift(&mut self.rewriter.store, &inner.variables, &binders);
        let mut lift = |term| self.rewriter.instantiate(term, &lifted);
        let (left, right) = (lift(inner.left)?, lift(inner.right)?);
        let mut conditions = outer.conditions.clone();
        for &condition in &inner.conditions {
            conditions.push(map_sides(condition, &mut lift)?);
        }
        let replaced = self.replace(right)?;
        let (mut swaps, mut seen) = (Swaps::default(), FxHashSet::default());
        loop {
            let mut unifier = start.clone();
            if unifier.unify(self.rewriter, &mut swaps, (part, left))? {
                let mut resolve = |term| unifier.resolve(self.rewriter, term);
                let pair = CriticalPair {
                    parties: [*outer_party, *inner_party],
                    peak: resolve(outer.left)?,
                    reducts: [resolve(outer.right)?, resolve(replaced)?],
                    conditions: (conditions.iter().map(|&it| map_sides(it, &mut resolve)))
                        .collect::<Result<_, _>>()?,
                    binders: binders.len() as u32,
                    variables: unifier.unsolved(),
                };
                let is_one_step =
                    is_same_redex && self.rewriter.equal(pair.reducts[0], pair.reducts[1])?;
                if !is_one_step
                    && (!conditions.is_empty() || seen.insert((pair.peak, pair.reducts)))
                {
                    self.pairs.push(pair);
                }
            }
            if self.pairs.len() > MAX_PAIRS {
                return Err(Stop::Size);
            }
            if !swaps.advance() {
                return Ok(());
            }
        }
    }

    /// The types of the binders on the path, outermost first.
    fn binders(&mut self) -> Result<Vec<TypeId>, Stop> {
        self.rewriter.spend(self.path.len())?;
        let binder = |&(node, _): &(TermId, Turn)| match self.rewriter.store.term(node) {
            Term::Lambda(ty, _) => Some(ty),
            _ => None,
        };
        Ok(self.path.iter().filter_map(binder).collect())
    }

    /// The outer left side with this term at the end of the path.
    fn replace(&mut self, term: TermId) -> Result<TermId, Stop> {
        self.path.iter().rev().try_fold(term, |term, &(parent, turn)| {
            self.rewriter.add(match (self.rewriter.store.term(parent), turn) {
                (Term::Apply(_, argument), Turn::Function) => Term::Apply(term, argument),
                (Term::Apply(function, _), _) => Term::Apply(function, term),
                (Term::Lambda(binder, _), _) => Term::Lambda(binder, term),
                _ => unreachable!("a path goes through applications and abstractions"),
            })
        })
    }
}
