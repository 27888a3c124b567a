//! A best-first search through reductions, from every left side at once.

use super::closing::close;
use super::moves::{self, Kind};
use super::narrowing::{Action, Ends, Move, Narrower, Trace};
use super::rules::Rules;
use super::terms::head;
use crate::search::Deadline;
use crate::system::Store;
use idts_kernel::certificate::Loop;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most terms and reductions that one search makes: they take well under a gigabyte.
const MOST_ENTRIES: usize = 8_000_000;

/// The order of the search. A reduction weighs the nodes of its ends and the prices of its moves.
#[derive(Clone, Copy)]
pub struct Strategy {
    /// Cheapest first.
    pub prices: [(Kind, u32); 4],
}

/// How a reduction came about.
#[derive(Clone, Copy)]
enum Origin {
    /// From a left side.
    Seed,
    /// From an earlier node.
    Move(u32, Move),
}

#[derive(Clone, Copy)]
struct Node {
    ends: Ends,
    origin: Origin,
    price: u32,
}

/// Why the search stops early.
enum Stop {
    /// The reduction of this node can be closed.
    Found(u32),
    OutOfWork,
}

pub struct Frontier<'a> {
    narrower: Narrower<'a>,
    strategy: Strategy,
    nodes: Vec<Node>,
    seen: FxHashSet<Ends>,
    /// A weight, a node, and the index of the prices of the moves to try from it.
    queue: BinaryHeap<Reverse<(u32, u32, u8)>>,
    /// The most work that the narrower may do.
    budget: u64,
    deadline: Deadline,
}

impl<'a> Frontier<'a> {
    pub fn new(rules: &'a Rules, strategy: Strategy, budget: u64, deadline: Deadline) -> Self {
        let (nodes, seen, queue) = Default::default();
        let narrower = Narrower::new(rules);
        // However large the rules are, there is enough to take a step.
        let budget = budget + u64::from(narrower.fuel_per_move());
        Frontier { narrower, strategy, nodes, seen, queue, budget, deadline }
    }

    /// A loop, and the store that holds its terms.
    pub fn run(mut self) -> Option<(Store, Loop)> {
        let Err(Stop::Found(node)) = self.explore() else { return None };
        let found = self.retrace(node)?;
        Some((self.narrower.store, found))
    }

    fn explore(&mut self) -> Result<(), Stop> {
        for entry in self.narrower.rules.recursive.all() {
            for extra in 0.. {
                let Some(ends) = self.narrower.seed(entry.rule, extra) else { break };
                let seed = self.keep(ends, Origin::Seed, 0);
                self.try_move(seed, Action::Forward(entry.rule).at(extra), 0)?;
            }
        }
        while let Some(Reverse((weight, node, index))) = self.queue.pop() {
            let (kind, price) = self.strategy.prices[index as usize];
            let ends = self.nodes[node as usize].ends;
            self.check_budget()?;
            let Some(moves) = moves::list(&mut self.narrower, ends, kind) else { continue };
            if let Some((_, next)) = self.strategy.prices.get(index as usize + 1) {
                self.queue.push(Reverse((weight - price + next, node, index + 1)));
            }
            moves.into_iter().try_for_each(|chosen| self.try_move(node, chosen, price))?;
        }
        Ok(())
    }

    fn size(&self, ends: Ends) -> u32 {
        self.narrower.store.size(ends.start) + self.narrower.store.size(ends.end)
    }

    fn check_budget(&self) -> Result<(), Stop> {
        let Narrower { store, rules, work, .. } = &self.narrower;
        let new_terms = store.terms().len() - rules.system.store.terms().len();
        let is_spent = *work > self.budget || new_terms + self.nodes.len() > MOST_ENTRIES;
        if is_spent || self.deadline.passed() { Err(Stop::OutOfWork) } else { Ok(()) }
    }

    fn keep(&mut self, ends: Ends, origin: Origin, price: u32) -> u32 {
        self.nodes.push(Node { ends, origin, price });
        self.nodes.len() as u32 - 1
    }

    fn try_move(&mut self, parent: u32, chosen: Move, price: u32) -> Result<(), Stop> {
        self.check_budget()?;
        let Node { ends: before, price: paid, .. } = self.nodes[parent as usize];
        let Some(ends) = self.narrower.make(before, chosen) else { return Ok(()) };
        let (origin, price) = (Origin::Move(parent, chosen), paid + price);
        let is_at_top = match chosen.action {
            Action::Forward(_) | Action::Beta | Action::Eta | Action::Guess(_) => {
                ends.has_step && chosen.position <= head(&self.narrower.store, before.end).1
            }
            Action::Backward(_) | Action::Exchange | Action::Focus => false,
        };
        if !is_at_top {
            return self.offer(ends, origin, price);
        }
        let focuses = moves::focuses(&self.narrower, ends);
        let node = self.keep(ends, origin, price);
        focuses
            .into_iter()
            .try_for_each(|position| self.try_move(node, Action::Focus.at(position), 0))
    }

    fn offer(&mut self, ends: Ends, origin: Origin, price: u32) -> Result<(), Stop> {
        if !self.seen.insert(ends) {
            return Ok(());
        }
        let node = self.keep(ends, origin, price);
        self.narrower.work += u64::from(self.size(ends));
        if close(&mut self.narrower, ends).is_some() {
            return Err(Stop::Found(node));
        }
        let weight = self.size(ends) + price + self.strategy.prices[0].1;
        self.queue.push(Reverse((weight, node, 0)));
        Ok(())
    }

    /// Makes the moves that led to a node again, and records their steps.
    fn retrace(&mut self, mut node: u32) -> Option<Loop> {
        let mut moves = Vec::new();
        while let Origin::Move(parent, chosen) = self.nodes[node as usize].origin {
            moves.push(chosen);
            node = parent;
        }
        let narrower = &mut self.narrower;
        narrower.trace = Some(Trace::default());
        let seed = self.nodes[node as usize].ends;
        let ends = moves.into_iter().rev().try_fold(seed, |ends, m| narrower.make(ends, m))?;
        // The empty substitution numbers the variables of the start in order.
        let (ends, _) = narrower.instantiate(ends, |_| Some(Vec::new()))?;
        let (Ends { start, .. }, values) = close(narrower, ends)?;
        let Trace { steps, focus: path } = narrower.trace.take()?;
        Some(Loop { start, steps, path, values: values.into_iter().map(|pair| pair.1).collect() })
    }
}
