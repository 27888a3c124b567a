//! Weighted path orders, with a quasi-precedence and a filtering of arguments. Without weights
//! they are the lexicographic path orders; with sums for weights they include Knuth and Bendix's.

mod derivation;
mod role;

use super::encoder::{Comparison, Encoder, Order, Solution};
use super::problem::{HeadId, Node, NodeId, Sides};
use super::weights::{self, Weights, polynomial};
use crate::search::sat::{Bit, Circuit};
use idts_kernel::certificate::{ChainStep, PathOrder};
use role::OpenRole;
use rustc_hash::FxHashMap;

const NEVER: Comparison = Comparison { weak: Bit::FALSE, strict: Bit::FALSE };
const EQUAL: Comparison = Comparison { weak: Bit::TRUE, strict: Bit::FALSE };

pub struct Paths {
    weights: Option<Box<dyn Weights>>,
    roles: Vec<OpenRole>,
    ranks: FxHashMap<[HeadId; 2], Comparison>,
    known: FxHashMap<Sides, Compared>,
}

/// What is known of two terms.
#[derive(Clone, Copy)]
struct Compared {
    whole: Comparison,
    weights: Comparison,
}

impl Comparison {
    fn map(self, mut change: impl FnMut(Bit) -> Bit) -> Comparison {
        Comparison { weak: change(self.weak), strict: change(self.strict) }
    }

    /// This comparison, with `next` to break a tie.
    fn then(self, circuit: &mut Circuit, next: Comparison) -> Comparison {
        next.map(|bit| {
            let tie_broken = circuit.and(self.weak, bit);
            circuit.or(self.strict, tie_broken)
        })
    }

    /// Holds if one of the cases does together with its condition.
    fn any(circuit: &mut Circuit, cases: &[(Bit, Comparison)]) -> Comparison {
        let cases: Vec<_> =
            cases.iter().map(|&(when, it)| it.map(|bit| circuit.and(when, bit))).collect();
        let weak = circuit.any(cases.iter().map(|case| case.weak));
        Comparison { weak, strict: circuit.any(cases.iter().map(|case| case.strict)) }
    }

    /// Holds if each of the cases does whose condition holds.
    fn all(circuit: &mut Circuit, cases: &[(Bit, Comparison)]) -> Comparison {
        let cases: Vec<_> =
            cases.iter().map(|&(when, it)| it.map(|bit| circuit.implies(when, bit))).collect();
        let weak = circuit.all(cases.iter().map(|case| case.weak));
        Comparison { weak, strict: circuit.all(cases.iter().map(|case| case.strict)) }
    }
}

impl Paths {
    /// The weights are linear or maxima, of one component, and subtract nothing: so a head weighs
    /// at least each argument that it regards.
    pub fn new(encoder: &mut Encoder, weights: Option<Box<dyn Weights>>) -> Option<Paths> {
        let heads = 0..encoder.problem.heads.len();
        let roles = heads.map(|head| OpenRole::new(encoder, head, weights.as_deref()));
        let roles = roles.collect::<Option<_>>()?;
        Some(Paths { weights, roles, ranks: FxHashMap::default(), known: FxHashMap::default() })
    }

    /// For each argument that a node's head may compare or collapse to, whether it does.
    fn arguments(&self, encoder: &Encoder, node: NodeId) -> Vec<(Bit, NodeId)> {
        let Some((head, arguments)) = encoder.problem.applied(node) else { return Vec::new() };
        let role = &self.roles[head];
        role.positions.iter().zip(&role.kept).map(|(&it, &kept)| (kept, arguments[it])).collect()
    }

    fn collapses(&self, encoder: &Encoder, node: NodeId) -> Bit {
        encoder.problem.applied(node).map_or(Bit::FALSE, |(head, _)| self.roles[head].collapses)
    }

    /// The left head is collapsed first, then the right one, and then what stays is compared.
    fn compare_anew(
        &mut self,
        encoder: &mut Encoder,
        [left, right]: Sides,
        weights: Comparison,
    ) -> Option<Comparison> {
        let (mut from_left, mut to_right) = (Vec::new(), Vec::new());
        for (kept, argument) in self.arguments(encoder, left) {
            from_left.push((kept, self.compare(encoder, [argument, right])?));
        }
        for (kept, argument) in self.arguments(encoder, right) {
            to_right.push((kept, self.compare(encoder, [left, argument])?));
        }
        let heads = self.compare_heads(encoder, [left, right])?;
        let [left_collapses, right_collapses] = [left, right].map(|it| self.collapses(encoder, it));
        let circuit = &mut encoder.circuit;
        let (some, each) =
            (Comparison::any(circuit, &from_left), Comparison::all(circuit, &to_right));
        let unweighted = heads.map(|bit| {
            let by_heads = circuit.and(each.strict, bit);
            circuit.or(some.weak, by_heads)
        });
        let kept = weights.then(circuit, unweighted);
        let cases = [
            (left_collapses, some),
            (circuit.and(!left_collapses, right_collapses), each),
            (circuit.and(!left_collapses, !right_collapses), kept),
        ];
        Some(Comparison::all(circuit, &cases))
    }

    /// Compares the ranks, and then the arguments in turn.
    fn compare_heads(&mut self, encoder: &mut Encoder, sides: Sides) -> Option<Comparison> {
        let problem = encoder.problem;
        Some(match sides.map(|node| &problem.nodes[node]) {
            [_, Node::Unknown(_)] => NEVER,
            [_, Node::Least(_)] => EQUAL,
            [Node::Applied(f, _), Node::Applied(g, _)] => {
                let ranks = *self.ranks.entry([*f, *g]).or_insert_with(|| {
                    self.roles[*f].compare_ranks(&mut encoder.circuit, &self.roles[*g])
                });
                let in_turn = self.compare_in_turn(encoder, sides, [*f, *g])?;
                ranks.then(&mut encoder.circuit, in_turn)
            }
            [_, Node::Applied(g, _)] => Comparison { weak: self.roles[*g].is_least, ..NEVER },
        })
    }

    fn compare_in_turn(
        &mut self,
        encoder: &mut Encoder,
        sides: Sides,
        [f, g]: [HeadId; 2],
    ) -> Option<Comparison> {
        let [lefts, rights] = sides.map(|node| self.arguments(encoder, node));
        let mut pairs = Vec::new();
        for (i, &(_, left)) in lefts.iter().enumerate() {
            for (j, &(_, right)) in rights.iter().enumerate().filter(|&(j, _)| f != g || i == j) {
                pairs.push((i, j, self.compare(encoder, [left, right])?));
            }
        }
        let (f, g) = (&self.roles[f], &self.roles[g]);
        let turns = f.turns.len().min(g.turns.len());
        let mut rest = Comparison { weak: !g.has_turn(turns), strict: f.has_turn(turns) };
        for turn in (0..turns).rev() {
            encoder.tick()?;
            let circuit = &mut encoder.circuit;
            let met = pairs
                .iter()
                .map(|&(i, j, it)| (circuit.and(f.turns[turn][i], g.turns[turn][j]), it));
            let met: Vec<_> = met.collect();
            let both = Comparison::all(circuit, &met).then(circuit, rest);
            let ends = Comparison { weak: !g.has_turn(turn), strict: f.has_turn(turn) };
            let go_on = circuit.and(f.has_turn(turn), g.has_turn(turn));
            rest = Comparison::all(circuit, &[(go_on, both), (!go_on, ends)]);
        }
        Some(rest)
    }
}

impl Order for Paths {
    fn regards(&self, head: HeadId, position: usize) -> Bit {
        match &self.weights {
            Some(weights) => weights.regards(head, position),
            None => self.roles[head].keeps(position),
        }
    }

    fn compare(&mut self, encoder: &mut Encoder, sides: Sides) -> Option<Comparison> {
        if sides[0] == sides[1] {
            return Some(EQUAL);
        }
        if let Some(known) = self.known.get(&sides) {
            return Some(known.whole);
        }
        encoder.tick()?;
        let weights = match &mut self.weights {
            Some(weights) => weights.compare(encoder, sides)?,
            None => EQUAL,
        };
        let whole = self.compare_anew(encoder, sides, weights)?;
        self.known.insert(sides, Compared { whole, weights });
        Some(whole)
    }

    fn step(&self, solution: &Solution) -> ChainStep {
        let Solution { problem, model, heads, .. } = solution;
        let weights = weights::interpretation(solution, 1, |head| match &self.weights {
            Some(weights) => weights.function(model, head),
            // The greatest weight of an argument, which makes every weight 0.
            None => {
                let kept = self.roles[head].chosen_positions(model).into_iter();
                vec![kept.map(|position| polynomial([(&[(position, 0)][..], 1)], 0)).collect()]
            }
        });
        let roles = heads.iter().map(|&it| (problem.heads[it].head, self.roles[it].chosen(model)));
        let (steps, goals) = derivation::derive(self, solution);
        let order = PathOrder { weights, roles: roles.collect(), steps, goals };
        ChainStep::PathOrder(order, solution.orientation.clone())
    }
}
