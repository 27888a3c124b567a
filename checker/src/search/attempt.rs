//! A termination proof in progress, beyond the schema: the rules removed so far, and the steps
//! found on the calls of those that remain.

use super::Deadline;
use super::chains::Chains;
use super::closure::Underivable;
use super::reification::reify;
use crate::system::System;
use idts_kernel::certificate::{Termination, Transformation};

pub struct Attempt {
    /// The system less the rules that have been removed.
    system: System,
    /// The index in the statement of each rule that remains.
    origins: Vec<usize>,
    removals: Vec<Transformation>,
    reification: Option<Transformation>,
    chains: Result<Chains, Option<Underivable>>,
    deadline: Deadline,
}

impl Attempt {
    pub fn new(system: &System, deadline: Deadline) -> Attempt {
        let (system, origins) = (system.clone(), (0..system.rules.len()).collect());
        let mut attempt = Attempt {
            system,
            origins,
            removals: Vec::new(),
            reification: None,
            chains: Err(None),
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

    /// Works on the calls with projections, and with the first `efforts` levels of orders.
    pub fn order_calls(&mut self, efforts: u32) {
        if let Ok(chains) = &mut self.chains {
            chains.advance(efforts, self.deadline, |_, _, _| None);
        }
    }

    pub fn proof(&self) -> Option<Termination> {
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
