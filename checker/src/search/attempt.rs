//! A termination proof in progress, beyond the schema: the rules removed so far, and the steps
//! found on the calls of those that remain.

use super::chains::Chains;
use super::closure::Underivable;
use super::orders::Orders;
use super::reification::reify;
use super::{Deadline, dynamic, removal};
use crate::system::System;
use idts_kernel::certificate::{Dynamic, Proof, Ranking, Reduction, Termination, Transformation};

pub struct Attempt {
    /// The system less the rules that have been removed.
    system: System,
    /// The index in the statement of each rule that remains.
    origins: Vec<usize>,
    removals: Vec<Transformation>,
    reification: Option<Transformation>,
    chains: Result<Chains, Option<Underivable>>,
    /// The other way from the remaining rules to calls.
    dynamic: Option<(Ranking, Chains)>,
    /// Patterns bar that way even if their rules have been removed.
    statement_has_patterns: bool,
    deadline: Deadline,
}

impl Attempt {
    pub fn new(system: &System, deadline: Deadline) -> Attempt {
        let (system, origins) = (system.clone(), (0..system.rules.len()).collect());
        let mut attempt = Attempt {
            statement_has_patterns: system.has_patterns(),
            system,
            origins,
            removals: Vec::new(),
            reification: None,
            chains: Err(None),
            dynamic: None,
            deadline,
        };
        attempt.derive();
        attempt
    }

    fn derive(&mut self) {
        (self.reification, self.chains) = (None, Chains::new(self.system.clone(), self.deadline));
        if self.chains.is_err()
            && let Some((step, reified)) = reify(&self.system)
            && let Ok(chains) = Chains::new(reified, self.deadline)
        {
            (self.reification, self.chains) = (Some(step), Ok(chains));
        }
    }

    /// Removes some rules, if this effort finds how, and starts afresh on the others.
    pub fn remove_rules(&mut self, effort: u32) -> bool {
        let Some((step, removed)) = removal::find(&self.system, effort, self.deadline) else {
            return false;
        };
        if let Transformation::Eta(_) = step {
            self.system.reduction = Reduction::BetaEta;
        }
        let rules = self.system.rules.drain(..).zip(self.origins.drain(..)).zip(removed);
        (self.system.rules, self.origins) =
            rules.filter_map(|(rule, is_removed)| (!is_removed).then_some(rule)).unzip();
        self.removals.push(step);
        self.dynamic = None;
        self.derive();
        true
    }

    /// Takes dynamic calls as well, if this effort finds a ranking.
    pub fn rank_calls(&mut self, effort: u32) -> bool {
        let is_hopeless =
            |chains: &Chains| chains.open().any(|set| dynamic::would_keep(chains.system(), &set));
        if self.statement_has_patterns || self.chains.as_ref().is_ok_and(is_hopeless) {
            return false;
        }
        let mut system = self.system.clone();
        let found =
            dynamic::find(&mut system, effort, self.deadline).and_then(|(ranking, calls)| {
                Some((ranking, Chains::dynamic(system, calls, self.deadline)?))
            });
        found.map(|found| self.dynamic = Some(found)).is_some()
    }

    /// Works on the calls with projections, and with the first `efforts` levels of orders.
    pub fn order_calls(&mut self, efforts: u32) {
        let dynamic = self.dynamic.iter_mut().map(|(_, chains)| chains);
        for chains in self.chains.iter_mut().chain(dynamic) {
            let (orders, deadline) = (Orders::default(), self.deadline);
            chains.advance(efforts, deadline, |system, set, effort| {
                orders.find(system, set, effort, deadline)
            });
        }
    }

    pub fn proof(&self) -> Option<Proof> {
        self.static_proof().map(Proof::Termination).or_else(|| {
            let (ranking, chains) = self.dynamic.as_ref()?;
            let (chains, transformations) = (chains.proof()?.chains, self.removals.clone());
            Some(Proof::Dynamic(Dynamic { transformations, ranking: ranking.clone(), chains }))
        })
    }

    fn static_proof(&self) -> Option<Termination> {
        let proof = self.chains.as_ref().ok()?.proof()?;
        let transformations = self.removals.iter().chain(&self.reification).cloned().collect();
        Some(Termination { transformations, ..proof })
    }

    /// The calls, or why there are none.
    pub fn chains(&self) -> Result<&Chains, Option<Underivable>> {
        self.chains.as_ref().map_err(|why| *why)
    }

    /// The index in the statement of a rule that remains. Reification adds rules that have none.
    pub fn origin(&self, rule: usize) -> Option<usize> {
        self.origins.get(rule).copied()
    }
}
