//! The tree of steps that shows that no infinite chain of calls exists. It is built a little at a
//! time, so that other searches can run in between.

mod graph;
mod projection;

pub use graph::{Estimate, RuleIndex};

use super::closure::{self, Choices, Derived, Underivable};
use super::descent::Descents;
use super::grants::{Grants, Settled, Strength, Used, settle};
use super::sort_order::{plainest, realise};
use super::{Call, Deadline};
use crate::system::System;
use graph::Graph;
use idts_kernel::certificate::{ChainStep, Measure, Termination};
use std::collections::BTreeSet;

/// A step, and which calls of its set it removes.
pub type Removal = (ChainStep, Vec<bool>);

pub struct Chains {
    system: System,
    derived: Derived,
    grants: Grants,
    used: Used,
    graph: Graph,
    /// Parents come before their children.
    nodes: Vec<Node>,
}

/// A set of calls, and the step on it once there is one.
struct Node {
    set: Vec<usize>,
    step: Option<ChainStep>,
    children: Vec<usize>,
    /// How many of the techniques, in order, have failed on it.
    tried: u32,
}

impl Chains {
    /// Derives the rules and splits their calls. The error is `None` if time or room ran out.
    pub fn new(mut system: System, deadline: Deadline) -> Result<Chains, Option<Underivable>> {
        let rules: Vec<usize> = (0..system.rules.len()).collect();
        let settled = settle(&mut system, Strength::Stronger, deadline, |system, grants, used| {
            closure::derive(system, &rules, Choices { grants, taken_apart: &BTreeSet::new() }, used)
        });
        let Settled { found: derived, grants, used, .. } = settled.map_err(|why| why.failure)?;
        Chains::split(system, derived, (grants, used), deadline).ok_or(None)
    }

    /// Splits dynamic calls, whose arguments terminate but need not be computable.
    pub fn dynamic(system: System, derived: Derived, deadline: Deadline) -> Option<Chains> {
        let grants = Grants::none(&system);
        Chains::split(system, derived, (grants, Used::new()), deadline)
    }

    fn split(
        system: System,
        derived: Derived,
        (grants, used): (Grants, Used),
        deadline: Deadline,
    ) -> Option<Chains> {
        let graph = Graph::new(&system, &derived, deadline)?;
        let all = (0..derived.calls.len()).collect();
        let mut chains = Chains { system, derived, grants, used, graph, nodes: Vec::new() };
        chains.add_split(all);
        Some(chains)
    }

    /// Adds a set, with a graph step on it unless it is strongly connected already.
    fn add_split(&mut self, set: Vec<usize>) -> usize {
        let groups = self.graph.split(&self.derived.calls, &set);
        let parent = self.add(set);
        if matches!(&groups[..], [group] if group.recursive) {
            return parent;
        }
        for group in groups.iter().filter(|group| group.recursive) {
            let child = self
                .add(group.calls.iter().map(|&at| self.nodes[parent].set[at as usize]).collect());
            self.nodes[parent].children.push(child);
        }
        self.nodes[parent].step = Some(ChainStep::Graph(groups));
        parent
    }

    fn add(&mut self, set: Vec<usize>) -> usize {
        self.nodes.push(Node { set, step: None, children: Vec::new(), tried: 0 });
        self.nodes.len() - 1
    }

    /// Tries projections and then the first `efforts` levels of `order` on each open set.
    pub fn advance(
        &mut self,
        efforts: u32,
        deadline: Deadline,
        mut order: impl FnMut(&System, &[&Call], u32) -> Option<Removal>,
    ) {
        let mut next = 0;
        while next < self.nodes.len() && !deadline.passed() {
            let node = &self.nodes[next];
            if node.step.is_some() || node.tried > efforts {
                next += 1;
                continue;
            }
            let calls: Vec<&Call> =
                node.set.iter().map(|&call| &self.derived.calls[call]).collect();
            let found = match node.tried.checked_sub(1) {
                None => self.project(&calls, deadline).map(|(removal, used)| {
                    self.used = used;
                    removal
                }),
                Some(effort) => order(&self.system, &calls, effort),
            };
            match found {
                Some(removal) => self.apply(next, removal),
                None => self.nodes[next].tried += 1,
            }
        }
    }

    /// A projection whose assumptions hold together with those made so far, and all of those.
    fn project(&self, calls: &[&Call], deadline: Deadline) -> Option<(Removal, Used)> {
        let descents = Descents::new(&self.system, &self.grants, &self.derived.conclusions);
        let is_reified = self.system.symbols.last().is_some_and(|symbol| symbol.name.is_empty());
        let measures = [Measure::Height, Measure::Stage].into_iter();
        measures.chain(is_reified.then_some(Measure::Application)).find_map(|measure| {
            let mut used = Used::new();
            let (step, removed) = projection::find(descents, calls, measure, &mut used, deadline)?;
            let is_settled = used.is_subset(&self.used);
            used.extend(&self.used);
            let holds = is_settled || realise(&self.system, &used).is_ok();
            holds.then_some(((ChainStep::Projection(step), removed), used))
        })
    }

    fn apply(&mut self, node: usize, (step, removed): Removal) {
        let set = self.nodes[node].set.iter().zip(removed);
        let remaining: Vec<usize> =
            set.filter(|(_, removed)| !removed).map(|(&call, _)| call).collect();
        self.nodes[node].step = Some(step);
        if !remaining.is_empty() {
            let child = self.add_split(remaining);
            self.nodes[node].children.push(child);
        }
    }

    /// The sets of calls that no step has dealt with.
    pub fn open(&self) -> impl Iterator<Item = Vec<&Call>> {
        let open = self.nodes.iter().filter(|node| node.step.is_none());
        open.map(|node| node.set.iter().map(|&call| &self.derived.calls[call]).collect())
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    /// The proof, if no set is open.
    pub fn proof(&self) -> Option<Termination> {
        let (mut chains, mut pending) = (Vec::new(), vec![0]);
        self.open().next().is_none().then_some(())?;
        while let Some(node) = pending.pop() {
            chains.push(self.nodes[node].step.clone()?);
            pending.extend(self.nodes[node].children.iter().rev());
        }
        let (sorts, derivations) =
            (plainest(&self.system, &self.used)?, self.derived.derivations.clone());
        Some(Termination { sorts, derivations, chains, ..Termination::default() })
    }
}
