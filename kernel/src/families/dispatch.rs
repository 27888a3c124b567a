//! Hands each transformation and chain step to its family.

use super::functionals::removal;
use super::graph::{self, Graph};
use super::orders::{self, Applicable};
use super::{projection, reification};
use crate::prelude::*;
use crate::schema::precedence;

pub fn transform(context: &mut Context, step: &Transformation) -> Checked {
    let is_reified = context.families.contains(&Family::Reification);
    ensure!(!is_reified, "reify-last", "a transformation follows the reification");
    match step {
        Transformation::Reify(types) => {
            reification::transform(context.enter(Family::Reification)?, types)
        }
        Transformation::Remove(step) => removal::transform(context.enter(Family::Removal)?, step),
        Transformation::Eta(rule) => removal::absorb_eta(context.enter(Family::Removal)?, *rule),
    }
}

/// The sets of calls that a chain step leaves.
pub type Remaining<'a> = Vec<Vec<&'a Call<'a>>>;

/// What the chain steps of one proof share.
pub struct Chains<'a> {
    rules: &'a [Derived],
    calls: &'a [Call<'a>],
    graph: Option<Graph>,
    applicable: Option<Applicable<'a>>,
}

impl<'a> Chains<'a> {
    pub fn new(rules: &'a [Derived], calls: &'a [Call]) -> Chains<'a> {
        Chains { rules, calls, graph: None, applicable: None }
    }

    pub fn check(
        &mut self,
        context: &mut Context,
        set: &[&'a Call],
        step: &ChainStep,
    ) -> Checked<Remaining<'a>> {
        match step {
            ChainStep::Precedence(step) => {
                precedence::check(context, set, step).map(|()| Vec::new())
            }
            ChainStep::Graph(groups) => {
                context.enter(Family::Graph)?;
                let graph = match &mut self.graph {
                    Some(graph) => graph,
                    unset => unset.insert(Graph::new(context, self.rules, self.calls)?),
                };
                graph::check(context, graph, set, groups)
            }
            ChainStep::Projection(step) => {
                projection::check(context.enter(Family::Projection)?, set, step)
            }
            ChainStep::Interpretation(order, claims) => {
                let applicable = self.applicable(context.enter(Family::Interpretation)?);
                orders::interpretation(context, applicable, set, (order, claims))
            }
            ChainStep::PathOrder(order, claims) => {
                let applicable = self.applicable(context.enter(Family::PathOrder)?);
                orders::path_order(context, applicable, set, (order, claims))
            }
        }
    }

    fn applicable(&mut self, context: &Context) -> &mut Applicable<'a> {
        self.applicable.get_or_insert_with(|| Applicable::new(context, self.rules))
    }
}
