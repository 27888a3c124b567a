//! Reads the steps of a path order's comparisons off a model.

use super::{EQUAL, Paths};
use crate::search::orders::encoder::{Comparison, Solution};
use crate::search::orders::problem::{NodeId, Sides};
use idts_kernel::certificate::PathStep;
use rustc_hash::FxHashMap;

/// The steps, and the last one for each goal.
pub fn derive(paths: &Paths, solution: &Solution) -> (Vec<PathStep>, Vec<u32>) {
    let (steps, numbers, derived) = Default::default();
    let mut writer = Writer { paths, solution, steps, numbers, derived };
    let goals = solution.goals.iter().map(|&sides| writer.derive(sides)).collect();
    (writer.steps, goals)
}

struct Writer<'a> {
    paths: &'a Paths,
    solution: &'a Solution<'a>,
    steps: Vec<PathStep>,
    numbers: FxHashMap<PathStep, u32>,
    derived: FxHashMap<Sides, u32>,
}

impl Writer<'_> {
    /// The left side is at least the right one. The step is strict if the model says so.
    fn derive(&mut self, sides: Sides) -> u32 {
        let sides = self.collapse(sides);
        if let Some(&number) = self.derived.get(&sides) {
            return number;
        }
        let step = self.step(sides);
        let number = *self.numbers.entry(step).or_insert_with_key(|step| {
            self.steps.push(step.clone());
            self.steps.len() as u32 - 1
        });
        self.derived.insert(sides, number);
        number
    }

    fn step(&mut self, sides @ [left, right]: Sides) -> PathStep {
        let model = &self.solution.model;
        if left == right {
            return PathStep::Same;
        }
        if model.holds(self.paths.known[&sides].weights.strict) {
            return PathStep::Weight;
        }
        let [lefts, rights] = sides.map(|node| self.arguments(node));
        if let Some(index) =
            lefts.iter().position(|&it| model.holds(self.compared([it, right]).weak))
        {
            let premise = self.derive([lefts[index], right]);
            return PathStep::Argument { index: index as u32, premise };
        }
        let above = rights.iter().map(|&argument| self.derive([left, argument])).collect();
        let mut in_turn = Vec::new();
        if self.rank(left) == self.rank(right) {
            for pair in lefts.into_iter().zip(rights).map(Sides::from) {
                in_turn.push(self.derive(pair));
                if model.holds(self.compared(pair).strict) {
                    break;
                }
            }
        }
        PathStep::Heads { above, in_turn }
    }

    fn compared(&self, sides: Sides) -> Comparison {
        if sides[0] == sides[1] { EQUAL } else { self.paths.known[&sides].whole }
    }

    /// Collapses the heads in the order in which the encoding does.
    fn collapse(&self, mut sides: Sides) -> Sides {
        for side in 0..2 {
            while sides[0] != sides[1]
                && let Some((head, _)) = self.solution.problem.applied(sides[side])
                && self.solution.model.holds(self.paths.roles[head].collapses)
            {
                sides[side] = self.arguments(sides[side])[0];
            }
        }
        sides
    }

    fn arguments(&self, node: NodeId) -> Vec<NodeId> {
        let Some((head, arguments)) = self.solution.problem.applied(node) else {
            return Vec::new();
        };
        let positions = self.paths.roles[head].chosen_positions(&self.solution.model);
        positions.into_iter().map(|position| arguments[position]).collect()
    }

    fn rank(&self, node: NodeId) -> u32 {
        let head = self.solution.problem.applied(node).map(|(head, _)| head);
        head.map_or(0, |head| self.paths.roles[head].chosen_rank(&self.solution.model))
    }
}
