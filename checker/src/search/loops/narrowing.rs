//! Reductions with free variables, and the moves that extend them.
//!
//! The search keeps only the two ends of each reduction. Once it has found a loop, it makes the
//! same moves again with a [`Trace`], which records the steps between the ends.

use super::rules::Rules;
use super::terms::{self, Position, locate};
use super::unify::{Owner, Unifier};
use crate::system::Store;
use idts_kernel::certificate::{LoopStep, Rewrite, Rule, Term, TermId, Turn, Type};
use idts_kernel::limits::TERM_DEPTH;

/// Variables from this number on are new to every reduction and every rule.
pub const FRESH: u32 = 1 << 30;

/// The nodes by which a term may outgrow twice the largest side of a rule.
const SPARE_NODES: u32 = 200;

/// The nodes that a unifier may visit, for each node that a term may have.
const FUEL_PER_NODE: u32 = 16;

/// `start` reduces to a term that contains `end`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Ends {
    pub start: TermId,
    /// Bound variables escape from it if it stands under binders.
    pub end: TermId,
    /// Whether that takes at least one step of the relation.
    pub has_step: bool,
}

#[derive(Clone, Copy)]
pub struct Move {
    /// In the start for a backward move, and otherwise in the end.
    pub position: Position,
    pub action: Action,
}

#[derive(Clone, Copy)]
pub enum Action {
    /// Narrows with a rule.
    Forward(u32),
    /// Narrows with a rule that is read from right to left.
    Backward(u32),
    Beta,
    Eta,
    Exchange,
    /// Gives the variable at the head of the subterm a value, and applies that.
    Guess(TermId),
    /// Goes on with the subterm alone.
    Focus,
}

impl Action {
    pub fn at(self, position: Position) -> Move {
        Move { position, action: self }
    }
}

#[derive(Default)]
pub struct Trace {
    pub steps: Vec<LoopStep>,
    /// Where the end stands in the term that the steps lead to.
    pub focus: Vec<Turn>,
}

pub struct Narrower<'a> {
    pub rules: &'a Rules<'a>,
    pub store: Store,
    /// The most nodes in either end.
    size_limit: u32,
    /// The visits to nodes so far, roughly.
    pub work: u64,
    pub trace: Option<Trace>,
    /// What the last forward move took over from its redex unchanged.
    pub inherited: Vec<TermId>,
}

impl<'a> Narrower<'a> {
    pub fn new(rules: &'a Rules) -> Narrower<'a> {
        let store = rules.system.store.clone();
        let sides = rules.system.rules.iter().flat_map(|rule| [rule.left, rule.right]);
        let size_limit = 2 * sides.map(|side| store.size(side)).max().unwrap_or(0) + SPARE_NODES;
        Narrower { rules, store, size_limit, work: 0, trace: None, inherited: Vec::new() }
    }

    pub fn fuel_per_move(&self) -> u32 {
        self.size_limit.saturating_mul(FUEL_PER_NODE)
    }

    /// The most general instance of a left side, applied to this many further variables.
    pub fn seed(&mut self, rule: u32, extra: u32) -> Option<Ends> {
        let rule = &self.rules.system.rules[rule as usize];
        let mut term = rule.left;
        for number in 0..extra {
            let Type::Arrow(input, _) = self.store.ty(self.store.type_of(term)) else {
                return None;
            };
            let argument = self.store.add(Term::Variable(2 * FRESH + number, input));
            term = self.store.add(Term::Apply(term, argument));
        }
        let mut unifier = Unifier::new(&mut self.store, self.rules, u32::MAX, &mut self.work);
        fill_patterns(&mut unifier, rule, self.rules.is_modulo())?;
        let start = unifier.resolve((term, Owner::Rule))?;
        Some(Ends { start, end: start, has_step: false })
    }

    pub fn make(&mut self, ends: Ends, chosen: Move) -> Option<Ends> {
        self.inherited.clear();
        let term = if let Action::Backward(_) = chosen.action { ends.start } else { ends.end };
        let (path, subterm) = locate(&self.store, term, chosen.position);
        self.work += 1 + path.len() as u64;
        let ends = match chosen.action {
            Action::Forward(rule) => self.forward(ends, &path, subterm, rule)?,
            Action::Backward(rule) => self.backward(ends, path, subterm, rule)?,
            Action::Beta => self.step(ends, &path, Rewrite::Beta)?,
            Action::Eta => self.step(ends, &path, Rewrite::Eta)?,
            Action::Exchange => self.step(ends, &path, Rewrite::Exchange)?,
            Action::Guess(value) => self.guess(ends, &path, subterm, value)?,
            Action::Focus => {
                self.trace.iter_mut().for_each(|trace| trace.focus.extend(&path));
                Ends { end: subterm, ..ends }
            }
        };
        self.within_limit(ends)
    }

    fn within_limit(&self, ends: Ends) -> Option<Ends> {
        let fits =
            |term| self.store.size(term) <= self.size_limit && self.store.depth(term) <= TERM_DEPTH;
        (fits(ends.start) && fits(ends.end)).then_some(ends)
    }

    /// Applies the substitution that `build` makes to the whole reduction. `build` also returns
    /// terms of a rule, whose instances come back.
    pub fn instantiate(
        &mut self,
        ends: Ends,
        build: impl FnOnce(&mut Unifier) -> Option<Vec<TermId>>,
    ) -> Option<(Ends, Vec<TermId>)> {
        // A trace repeats what has succeeded, and has more terms to go through.
        let fuel = if self.trace.is_some() { u32::MAX } else { self.fuel_per_move() };
        let mut unifier = Unifier::new(&mut self.store, self.rules, fuel, &mut self.work);
        let mut terms = build(&mut unifier)?;
        let start = unifier.resolve((ends.start, Owner::Reduction))?;
        let end = unifier.resolve((ends.end, Owner::Reduction))?;
        for term in &mut terms {
            *term = unifier.resolve((*term, Owner::Rule))?;
        }
        for step in self.trace.iter_mut().flat_map(|trace| &mut trace.steps) {
            if let Rewrite::Rule { values, .. } = &mut step.rewrite {
                for value in values {
                    *value = unifier.resolve((*value, Owner::Reduction))?;
                }
            }
        }
        Some((Ends { start, end, ..ends }, terms))
    }

    /// Unifies a subterm with one side of a rule. Returns the instance of the other side, and the
    /// values of the rule's variables.
    fn narrow(
        &mut self,
        ends: Ends,
        subterm: TermId,
        rule: &Rule,
        (side, other): (TermId, TermId),
    ) -> Option<(Ends, TermId, Vec<TermId>)> {
        let is_modulo = self.rules.is_modulo();
        let (ends, mut values) = self.instantiate(ends, |unifier| {
            unifier.unify((subterm, Owner::Reduction), (side, Owner::Rule), 0)?;
            fill_patterns(unifier, rule, is_modulo)?;
            let variables = (0..).zip(&rule.variables);
            let variables = variables.map(|(n, v)| unifier.store.add(Term::Variable(n, v.ty)));
            Some(variables.chain([other]).collect())
        })?;
        Some((ends, values.pop()?, values))
    }

    fn forward(&mut self, ends: Ends, path: &[Turn], subterm: TermId, rule: u32) -> Option<Ends> {
        let found = &self.rules.system.rules[rule as usize];
        let (ends, reduct, values) =
            self.narrow(ends, subterm, found, (found.left, found.right))?;
        self.inherited.extend(values.iter().filter(|&&value| self.store.sort_of(value).is_some()));
        self.record(path, Rewrite::Rule { rule, values });
        let end = terms::replace(&mut self.store, ends.end, path, reduct);
        let ends = Ends { end, has_step: true, ..ends };
        if self.rules.is_modulo() { self.normalise(ends) } else { Some(ends) }
    }

    fn backward(
        &mut self,
        ends: Ends,
        path: Vec<Turn>,
        subterm: TermId,
        rule: u32,
    ) -> Option<Ends> {
        let found = &self.rules.system.rules[rule as usize];
        let (ends, redex, values) = self.narrow(ends, subterm, found, (found.right, found.left))?;
        let start = terms::replace(&mut self.store, ends.start, &path, redex);
        if let Some(trace) = &mut self.trace {
            trace.steps.insert(0, LoopStep { path, rewrite: Rewrite::Rule { rule, values } });
        }
        Some(Ends { start, has_step: true, ..ends })
    }

    fn step(&mut self, ends: Ends, path: &[Turn], rewrite: Rewrite) -> Option<Ends> {
        let redex = terms::follow(&self.store, ends.end, path);
        let reduct = terms::reduct(&mut self.store, &self.rules.system.rules, redex, &rewrite);
        self.work += u64::from(self.store.size(ends.end));
        let has_step = ends.has_step || rewrite != Rewrite::Exchange;
        self.record(path, rewrite);
        let end = terms::replace(&mut self.store, ends.end, path, reduct);
        self.within_limit(Ends { end, has_step, ..ends })
    }

    fn record(&mut self, path: &[Turn], rewrite: Rewrite) {
        if let Some(trace) = &mut self.trace {
            trace.steps.push(LoopStep { path: [&trace.focus, path].concat(), rewrite });
        }
    }

    /// Contracts all the beta-redexes of the end, if that takes few steps.
    fn normalise(&mut self, mut ends: Ends) -> Option<Ends> {
        const MOST_STEPS: u32 = 64;
        for _ in 0..MOST_STEPS {
            let store = &self.store;
            let redex = store.nodes(ends.end).position(|node| terms::is_beta_redex(store, node));
            let Some(position) = redex else { return Some(ends) };
            ends = self.step(ends, &locate(store, ends.end, position as u32).0, Rewrite::Beta)?;
        }
        None
    }

    fn guess(&mut self, ends: Ends, path: &[Turn], call: TermId, value: TermId) -> Option<Ends> {
        let (variable, arguments) = self.store.spine(call);
        let (mut ends, _) = self.instantiate(ends, |unifier| {
            unifier.unify((variable, Owner::Reduction), (value, Owner::Reduction), 0)?;
            Some(Vec::new())
        })?;
        if self.rules.has_patterns && !arguments.is_empty() {
            return self.restart(ends.start);
        }
        for later in (0..arguments.len()).rev() {
            ends =
                self.step(ends, &[path, &vec![Turn::Function; later]].concat(), Rewrite::Beta)?;
        }
        Some(ends)
    }

    /// Begins again from the normal form of a start, to which the old steps need not apply.
    fn restart(&mut self, start: TermId) -> Option<Ends> {
        let mut start = self.normalise(Ends { start, end: start, has_step: false })?.end;
        if self.rules.is_modulo() {
            start = terms::long_form(&mut self.store, start);
        }
        self.trace.iter_mut().for_each(|trace| *trace = Trace::default());
        Some(Ends { start, end: start, has_step: false })
    }
}

/// Gives each pattern variable that has no value the most general one: `\x. P x` for a new `P`.
fn fill_patterns(unifier: &mut Unifier, rule: &Rule, is_modulo: bool) -> Option<()> {
    for (number, declared) in (0..).zip(&rule.variables).filter(|(_, found)| found.arity > 0) {
        let variable = (unifier.store.add(Term::Variable(number, declared.ty)), Owner::Rule);
        if unifier.value(variable).is_some() {
            continue;
        }
        let store = &mut *unifier.store;
        let inputs = store.split_type(declared.ty).0;
        let parameters = terms::parameters(store, &inputs[..declared.arity as usize]);
        let function = store.add(Term::Variable(FRESH + number, declared.ty));
        let body = store.apply(function, &parameters);
        let value = terms::abstract_over(store, &parameters, body);
        let value = if is_modulo { terms::long_form(store, value) } else { value };
        unifier.unify((value, Owner::Rule), variable, 0)?;
    }
    Some(())
}
