//! The weighted path order, replayed from the steps that the certificate names.

use super::Relation;
use super::interpretation::Values;
use super::view::{self, Node, Regarded, View};
use crate::prelude::*;

/// A comparison that is remembered takes memory, as a term does.
const WORK_TO_KEEP: usize = 16;

pub struct Comparer<'a> {
    store: &'a Store,
    weights: Values<'a>,
    roles: HashMap<Head, &'a Role>,
    steps: &'a [PathStep],
    known: HashMap<([Node; 2], u32), Relation>,
}

/// A term whose head does not collapse. One with no head has rank 0 and no arguments.
struct Kept {
    node: Node,
    rank: u32,
    arguments: Vec<Node>,
}

fn positions(role: &Role) -> &[u32] {
    match role {
        Role::Collapse(position) => std::slice::from_ref(position),
        Role::Keep { positions, .. } => positions,
    }
}

impl<'a> Comparer<'a> {
    pub fn new(context: &'a Context, order: &'a PathOrder) -> Checked<Comparer<'a>> {
        ensure!(order.weights.dimension == 1, "path-dimension", "a weight is not one number");
        let weights = Values::new(context, &order.weights)?;
        for (head, role) in &order.roles {
            view::check_positions(context, *head, positions(role).iter().copied())?;
            let symbol = head.symbol.0;
            for &position in positions(role) {
                let commutes = context.statement.symbols[symbol as usize].commutative;
                ensure!(
                    !commutes || position > 1,
                    "order-commutative",
                    "symbol {symbol} is lopsided"
                );
                let [at_least, at_most] = weights.bounds(*head, position)?;
                ensure!(at_least, "path-simple", "symbol {symbol} may weigh less than an argument");
                let fits = at_most || matches!(role, Role::Keep { .. });
                ensure!(fits, "path-collapse", "symbol {symbol} may weigh more than its argument");
            }
        }
        let (store, roles) = (&context.store, view::by_head(&order.roles)?);
        Ok(Comparer { store, weights, roles, steps: &order.steps, known: HashMap::new() })
    }

    /// By **path-simple**, the weight depends on each position that a role names.
    pub fn regarded(&self) -> &Regarded {
        &self.weights.regarded
    }

    /// What a step shows of two terms. It must be one of the first `earlier` steps.
    pub fn compare(&mut self, sides: [Node; 2], step: u32, earlier: usize) -> Checked<Relation> {
        let reason = entry(&self.steps[..earlier], step, "earlier path step")?;
        self.store.spend(WORK_TO_KEEP)?;
        if let Some(&known) = self.known.get(&(sides, step)) {
            return Ok(known);
        }
        let (left, right) = (self.keep(sides[0])?, self.keep(sides[1])?);
        let relation = match (self.weights.compare(sides)?, reason) {
            (Relation::Greater, PathStep::Weight) => Relation::Greater,
            (Relation::Unknown, _) | (_, PathStep::Weight) => {
                reject!("path-weight", "step {step} has too little weight on the left")
            }
            (_, PathStep::Same) => {
                ensure!(left.node == right.node, "path-same", "the terms of step {step} differ");
                Relation::AtLeast
            }
            (_, &PathStep::Argument { index, premise }) => {
                let argument = *entry(&left.arguments, index, "compared argument")?;
                self.compare([argument, right.node], premise, step as usize)?;
                Relation::Greater
            }
            (_, PathStep::Heads { above, in_turn }) => {
                self.above(&left, &right, above, step)?;
                self.heads(&left, &right, in_turn, step)?
            }
        };
        self.known.insert((sides, step), relation);
        Ok(relation)
    }

    fn above(&mut self, left: &Kept, right: &Kept, premises: &[u32], step: u32) -> Checked {
        let is_known = !matches!(right.node.view(self.store)?, View::Unknown);
        ensure!(is_known, "path-unknown", "step {step} has an unknown on the right");
        let complete = premises.len() == right.arguments.len();
        ensure!(complete, "path-above", "step {step} has not one premise an argument");
        for (&argument, &premise) in right.arguments.iter().zip(premises) {
            let shown = self.compare([left.node, argument], premise, step as usize)?;
            ensure!(shown == Relation::Greater, "path-above", "step {step} has a weak premise");
        }
        Ok(())
    }

    fn heads(
        &mut self,
        left: &Kept,
        right: &Kept,
        in_turn: &[u32],
        step: u32,
    ) -> Checked<Relation> {
        ensure!(left.rank >= right.rank, "path-rank", "step {step} has the lower rank on the left");
        if left.rank != right.rank {
            return Ok(Relation::Greater);
        }
        for (index, &smaller) in right.arguments.iter().enumerate() {
            let Some((&greater, &premise)) = left.arguments.get(index).zip(in_turn.get(index))
            else {
                reject!("path-in-turn", "step {step} leaves an argument on the right unmatched");
            };
            if self.compare([greater, smaller], premise, step as usize)? == Relation::Greater {
                return Ok(Relation::Greater);
            }
        }
        let is_longer = left.arguments.len() > right.arguments.len();
        Ok(if is_longer { Relation::Greater } else { Relation::AtLeast })
    }

    fn keep(&self, mut node: Node) -> Checked<Kept> {
        while let View::Applied(head, arguments) = node.view(self.store)?
            && let Some(role) = self.roles.get(&head)
        {
            self.store.spend(positions(role).len())?;
            let argument = |&position: &u32| Node::inner(arguments[position as usize]);
            match role {
                Role::Collapse(position) => node = argument(position),
                Role::Keep { rank, positions } => {
                    let arguments = positions.iter().map(argument).collect();
                    return Ok(Kept { node, rank: *rank, arguments });
                }
            }
        }
        Ok(Kept { node, rank: 0, arguments: Vec::new() })
    }
}
