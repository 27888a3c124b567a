//! A slow rewriter on trees, which follows the definition of the relation and shares no code with
//! the one under test. Its only function type is `o -> o`, so it needs no types.

use crate::system::{Store, System};
use idts_kernel::certificate::{Condition, Reduction, StateId, SymbolId, Term, TermId};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree {
    /// With as many arguments as its arity. Those of a commutative symbol are sorted.
    Symbol(SymbolId, Vec<Tree>),
    /// With the arguments that are plugged in.
    Variable(u32, Vec<Tree>),
    Bound(u32),
    Apply(Box<Tree>, Box<Tree>),
    Lambda(Box<Tree>),
}

type Values = BTreeMap<u32, Tree>;

pub struct Naive<'a>(pub &'a System);

impl Naive<'_> {
    pub fn tree(&self, store: &Store, term: TermId) -> Tree {
        let trees = |terms: Vec<TermId>| terms.iter().map(|&it| self.tree(store, it)).collect();
        if let Some((number, arguments)) = store.plugged(term) {
            return Tree::Variable(number, trees(arguments));
        }
        if let Some((symbol, arguments)) = store.symbol_spine(term)
            && arguments.len() == self.0.symbol(symbol).arity as usize
        {
            return self.symbol(symbol, trees(arguments));
        }
        match store.term(term) {
            Term::Bound(index, _) => Tree::Bound(index),
            Term::Apply(f, a) => {
                Tree::Apply(self.tree(store, f).into(), self.tree(store, a).into())
            }
            Term::Lambda(_, body) => Tree::Lambda(self.tree(store, body).into()),
            other => panic!("{other:?} is short of its arity"),
        }
    }

    pub fn symbol(&self, symbol: SymbolId, mut arguments: Vec<Tree>) -> Tree {
        if self.0.symbol(symbol).commutative {
            arguments.sort();
        }
        Tree::Symbol(symbol, arguments)
    }

    /// Everything that the term reduces to, unless that is too much to find.
    pub fn closure(&self, term: &Tree, fuel: u32) -> Option<BTreeSet<Tree>> {
        let (mut found, mut pending) = (BTreeSet::from([term.clone()]), vec![term.clone()]);
        while let Some(next) = pending.pop() {
            if found.len() > 40 || size(&next) > 30 {
                return None;
            }
            let steps = self.steps(&next, fuel)?;
            pending.extend(steps.into_iter().filter(|it| found.insert(it.clone())));
        }
        Some(found)
    }

    /// The results of one step. `fuel` bounds the nesting of conditions.
    pub fn steps(&self, term: &Tree, fuel: u32) -> Option<Vec<Tree>> {
        let mut steps = self.steps_at_the_top(term, fuel)?;
        for (position, part) in parts(term).into_iter().enumerate() {
            for reduct in self.steps(part, fuel)? {
                let mut parts: Vec<_> = parts(term).into_iter().cloned().collect();
                parts[position] = reduct;
                steps.push(self.with_parts(term, parts));
            }
        }
        Some(steps)
    }

    fn steps_at_the_top(&self, term: &Tree, fuel: u32) -> Option<Vec<Tree>> {
        let mut steps = Vec::new();
        if let Tree::Apply(function, argument) = term
            && let Tree::Lambda(body) = &**function
        {
            steps.push(self.open(body, &[(**argument).clone()], 0));
        }
        if let Tree::Lambda(body) = term
            && let Tree::Apply(function, argument) = &**body
            && self.0.reduction == Reduction::BetaEta
            && **argument == Tree::Bound(0)
        {
            steps.extend(self.close(function, &[], 1));
        }
        for rule in &self.0.rules {
            for values in self.matches(&self.tree(&self.0.store, rule.left), term, 0, Values::new())
            {
                let instance = |side| self.instance(&self.tree(&self.0.store, side), &values, 0);
                let mut applies = true;
                for &condition in &rule.conditions {
                    applies &= match condition {
                        Condition::InState(side, state) => self.holds(state, &instance(side)),
                        Condition::Join(first, second) => {
                            let closure =
                                |side| self.closure(&instance(side), fuel.checked_sub(1)?);
                            !closure(first)?.is_disjoint(&closure(second)?)
                        }
                    };
                }
                steps.extend(applies.then(|| instance(rule.right)));
            }
        }
        Some(steps)
    }

    /// The generated automata use no commutative symbol.
    fn holds(&self, state: StateId, term: &Tree) -> bool {
        let Tree::Symbol(symbol, arguments) = term else { return false };
        self.0.states[state.index()].transitions.iter().any(|(head, states)| {
            head == symbol && states.iter().zip(arguments).all(|(&it, term)| self.holds(it, term))
        })
    }

    fn matches(&self, pattern: &Tree, term: &Tree, depth: u32, mut values: Values) -> Vec<Values> {
        let mut orders = vec![parts(term)];
        match (pattern, term) {
            (Tree::Variable(number, parameters), _) => {
                let Some(value) = self.close(term, parameters, depth) else { return Vec::new() };
                let agrees = *values.entry(*number).or_insert(value.clone()) == value;
                return Vec::from_iter(agrees.then_some(values));
            }
            (Tree::Symbol(head, _), Tree::Symbol(other, arguments)) if head == other => {
                orders.extend(
                    self.0.symbol(*head).commutative.then(|| arguments.iter().rev().collect()),
                );
            }
            (Tree::Apply(..), Tree::Apply(..)) | (Tree::Lambda(_), Tree::Lambda(_)) => {}
            _ if pattern == term => {}
            _ => return Vec::new(),
        }
        let depth = depth + binders(pattern);
        let in_order = |order: Vec<&Tree>| {
            parts(pattern).into_iter().zip(order).fold(
                vec![values.clone()],
                |all, (pattern, term)| {
                    all.into_iter()
                        .flat_map(|values| self.matches(pattern, term, depth, values))
                        .collect()
                },
            )
        };
        orders.into_iter().flat_map(in_order).collect()
    }

    fn instance(&self, term: &Tree, values: &Values, depth: u32) -> Tree {
        let inside = |part| self.instance(part, values, depth + binders(term));
        let parts: Vec<_> = parts(term).into_iter().map(inside).collect();
        match term {
            Tree::Variable(number, _) => self.open(&values[number], &parts, depth),
            _ => self.with_parts(term, parts),
        }
    }

    /// Takes a term out from under `depth` binders, of which `parameters` stay, as its own.
    fn close(&self, term: &Tree, parameters: &[Tree], depth: u32) -> Option<Tree> {
        self.map_loose(term, 0, &|index| {
            let own = parameters.iter().rev().position(|it| *it == Tree::Bound(index));
            let outer = || Some(index.checked_sub(depth)? + parameters.len() as u32);
            own.map(|position| position as u32).or_else(outer).map(Tree::Bound)
        })
    }

    /// The inverse of `close`, with any terms for the parameters.
    fn open(&self, value: &Tree, arguments: &[Tree], depth: u32) -> Tree {
        let replace = |index: u32| match arguments.iter().rev().nth(index as usize) {
            Some(argument) => Some(argument.clone()),
            None => Some(Tree::Bound(index - arguments.len() as u32 + depth)),
        };
        self.map_loose(value, 0, &replace).expect("every variable is replaced")
    }

    fn map_loose(
        &self,
        term: &Tree,
        depth: u32,
        replace: &dyn Fn(u32) -> Option<Tree>,
    ) -> Option<Tree> {
        match *term {
            Tree::Bound(index) if index >= depth && depth == 0 => replace(index),
            Tree::Bound(index) if index >= depth => {
                Some(self.open(&replace(index - depth)?, &[], depth))
            }
            _ => {
                let inside = |part| self.map_loose(part, depth + binders(term), replace);
                Some(
                    self.with_parts(
                        term,
                        parts(term).into_iter().map(inside).collect::<Option<_>>()?,
                    ),
                )
            }
        }
    }

    fn with_parts(&self, term: &Tree, parts: Vec<Tree>) -> Tree {
        match *term {
            Tree::Symbol(symbol, _) => self.symbol(symbol, parts),
            Tree::Variable(number, _) => Tree::Variable(number, parts),
            Tree::Bound(index) => Tree::Bound(index),
            Tree::Apply(..) => Tree::Apply(parts[0].clone().into(), parts[1].clone().into()),
            Tree::Lambda(_) => Tree::Lambda(parts[0].clone().into()),
        }
    }
}

pub fn parts(term: &Tree) -> Vec<&Tree> {
    match term {
        Tree::Symbol(_, arguments) | Tree::Variable(_, arguments) => arguments.iter().collect(),
        Tree::Bound(_) => Vec::new(),
        Tree::Apply(function, argument) => vec![function, argument],
        Tree::Lambda(body) => vec![body],
    }
}

fn binders(term: &Tree) -> u32 {
    u32::from(matches!(term, Tree::Lambda(_)))
}

fn size(term: &Tree) -> usize {
    1 + parts(term).into_iter().map(size).sum::<usize>()
}
