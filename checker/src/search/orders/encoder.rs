//! What the encodings of all orders share: the circuit, its budget, and the search for a model in
//! which the usable rules and the calls are oriented.

use super::problem::{HeadId, NodeId, Problem, Sides};
use crate::search::Deadline;
use crate::search::chains::Removal;
use crate::search::sat::{Bit, Circuit, Model};
use idts_kernel::certificate::{ChainStep, Orientation};

/// Whether the left side is at least the right side, and whether it is greater.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub weak: Bit,
    pub strict: Bit,
}

/// A family of orders, with unknown parameters.
pub trait Order {
    /// Whether the value of the head depends on this argument.
    fn regards(&self, head: HeadId, position: usize) -> Bit;

    /// `None` if the budget runs out.
    fn compare(&mut self, encoder: &mut Encoder, sides: Sides) -> Option<Comparison>;

    fn step(&self, solution: &Solution) -> ChainStep;
}

/// What one attempt may cost.
#[derive(Clone, Copy)]
pub struct Budget {
    pub gates: usize,
    pub conflicts: u64,
}

pub struct Encoder<'a> {
    pub problem: &'a Problem,
    pub circuit: Circuit,
    budget: Budget,
    deadline: Deadline,
    steps: usize,
}

/// A model, and the part of the problem that matters in it.
pub struct Solution<'a> {
    pub problem: &'a Problem,
    pub model: Model,
    /// The heads at regarded places.
    pub heads: Vec<HeadId>,
    /// The calls, and then the usable rules.
    pub goals: Vec<Sides>,
    pub orientation: Orientation,
}

/// The number of gates from which it pays to branch on the unknowns alone.
const LARGE_CIRCUIT: usize = 10_000;

/// How often, and for how many conflicts, a model is improved to remove more calls.
const IMPROVEMENTS: usize = 12;
const IMPROVEMENT_CONFLICTS: u64 = 100;

impl<'a> Encoder<'a> {
    pub fn new(problem: &'a Problem, ceiling: u32, budget: Budget, deadline: Deadline) -> Self {
        Encoder { problem, circuit: Circuit::new(ceiling), budget, deadline, steps: 0 }
    }

    /// Counts a step of the encoding, and says whether it may go on.
    pub fn tick(&mut self) -> Option<()> {
        self.steps += 1;
        let is_late = self.steps.is_multiple_of(64) && self.deadline.passed();
        (!is_late && self.steps + self.circuit.size() <= self.budget.gates).then_some(())
    }

    /// Looks for an order of the family in which some call descends.
    pub fn orient(mut self, mut order: impl Order) -> Option<Removal> {
        let mut strict = Vec::new();
        for &sides in &self.problem.calls {
            let comparison = order.compare(&mut self, sides)?;
            self.circuit.require(comparison.weak);
            strict.push(comparison.strict);
        }
        self.require_usable_rules(&mut order)?;
        let model = self.most_strict(&strict)?;
        let strict = strict.iter().map(|&bit| model.holds(bit)).collect();
        let solution = Solution::new(self.problem, &order, model, strict);
        Some((order.step(&solution), solution.orientation.strict))
    }

    fn require_usable_rules(&mut self, order: &mut impl Order) -> Option<()> {
        let problem = self.problem;
        let usable: Vec<Bit> = problem.rules.iter().map(|_| self.circuit.bit()).collect();
        let mut reasons = vec![Vec::new(); problem.nodes.len()];
        problem.calls.iter().for_each(|&[_, right]| reasons[right].push(Bit::TRUE));
        for (&(_, sides), &usable) in problem.rules.iter().zip(&usable) {
            let comparison = order.compare(self, sides)?;
            self.circuit.require_any([!usable, comparison.weak]);
            reasons[sides[1]].push(usable);
        }
        while let Some(own) = reasons.pop() {
            let node = reasons.len();
            let regarded = self.circuit.any(own);
            for &rule in &problem.applicable[node] {
                self.circuit.require_any([!regarded, usable[rule]]);
            }
            let Some((head, arguments)) = problem.applied(node) else { continue };
            for (position, &argument) in arguments.iter().enumerate() {
                reasons[argument].push(self.circuit.and(regarded, order.regards(head, position)));
            }
        }
        Some(())
    }

    fn most_strict(&mut self, strict: &[Bit]) -> Option<Model> {
        if self.circuit.size() > LARGE_CIRCUIT {
            self.circuit.branch_on_inputs();
        }
        self.circuit.require_any(strict.iter().copied());
        let mut model = self.circuit.solve(&[], self.budget.conflicts, self.deadline).model()?;
        for _ in 0..IMPROVEMENTS {
            let (gained, open): (Vec<Bit>, Vec<Bit>) =
                strict.iter().partition(|&&it| model.holds(it));
            gained.into_iter().for_each(|bit| self.circuit.require(bit));
            self.circuit.require_any(open);
            match self.circuit.solve(&[], IMPROVEMENT_CONFLICTS, self.deadline).model() {
                Some(better) => model = better,
                None => break,
            }
        }
        // A search that the clock cut short must not leave its trace in a certificate.
        (!self.deadline.passed()).then_some(model)
    }
}

impl<'a> Solution<'a> {
    fn new(problem: &'a Problem, order: &impl Order, model: Model, strict: Vec<bool>) -> Self {
        let regarded = |node: NodeId| {
            let (head, arguments) = problem.applied(node).unwrap_or_default();
            let model = &model;
            let arguments = arguments.iter().enumerate();
            arguments.filter(move |&(i, _)| model.holds(order.regards(head, i))).map(|(_, &it)| it)
        };
        let mut is_usable = vec![false; problem.rules.len()];
        let mut seen = vec![false; problem.nodes.len()];
        let mut pending: Vec<NodeId> = problem.calls.iter().map(|sides| sides[1]).collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                pending.extend(regarded(node));
                for &rule in &problem.applicable[node] {
                    is_usable[rule] = true;
                    pending.push(problem.rules[rule].1[1]);
                }
            }
        }
        let usable = problem.rules.iter().zip(is_usable).filter(|(_, is_usable)| *is_usable);
        let mut usable: Vec<(u32, Sides)> = usable.map(|(&rule, _)| rule).collect();
        usable.sort_unstable();
        let goals: Vec<Sides> =
            problem.calls.iter().chain(usable.iter().map(|it| &it.1)).copied().collect();
        goals.iter().for_each(|&[left, _]| seen[left] = true);
        let mut heads = Vec::new();
        for node in (0..problem.nodes.len()).rev() {
            if seen[node] {
                regarded(node).for_each(|argument| seen[argument] = true);
                heads.extend(problem.applied(node).map(|(head, _)| head));
            }
        }
        heads.sort_unstable_by_key(|&head| problem.heads[head].head);
        heads.dedup();
        let usable = usable.iter().map(|&(index, _)| index).collect();
        Solution { problem, model, heads, goals, orientation: Orientation { usable, strict } }
    }
}
