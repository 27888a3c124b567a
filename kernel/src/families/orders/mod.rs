//! Orders on calls: no call ascends, and no rule that may rewrite its arguments does.

pub mod data;
mod interpretation;
mod path;
mod polynomial;
mod usable;
mod view;

pub use usable::Applicable;

use super::Shared;
use crate::prelude::*;
use crate::termination::Remaining;
use interpretation::Values;
use path::Comparer;
use view::Node;

/// What is shown of two terms, in rising strength.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    Unknown,
    AtLeast,
    Greater,
}

/// The two sides of a call or of a usable rule, and what must be shown of them.
struct Goal {
    sides: [Node; 2],
    needed: Relation,
    rule: usize,
}

pub fn interpretation<'a>(
    context: &mut Context,
    shared: &mut Shared,
    set: &[&'a Call],
    (order, orientation): (&Interpretation, &Orientation),
) -> Checked<Remaining<'a>> {
    let applicable = applicable(context, shared);
    let goals = goals(context, applicable.rules, set, orientation)?;
    let mut values = Values::new(context, order)?;
    applicable.check(context, &goals, &orientation.usable, &values.regarded)?;
    for goal in &goals {
        goal.check(values.compare(goal.sides))?;
    }
    Ok(remaining(set, orientation))
}

pub fn path_order<'a>(
    context: &mut Context,
    shared: &mut Shared,
    set: &[&'a Call],
    (order, orientation): (&PathOrder, &Orientation),
) -> Checked<Remaining<'a>> {
    let applicable = applicable(context, shared);
    let goals = goals(context, applicable.rules, set, orientation)?;
    let complete = order.goals.len() == goals.len();
    ensure!(complete, "path-goals", "there is not one step for each call and usable rule");
    let mut comparer = Comparer::new(context, order)?;
    applicable.check(context, &goals, &orientation.usable, comparer.regarded())?;
    for (goal, &step) in goals.iter().zip(&order.goals) {
        goal.check(comparer.compare(goal.sides, step, order.steps.len()))?;
    }
    Ok(remaining(set, orientation))
}

fn applicable<'a, 'b>(context: &Context, shared: &'b mut Shared<'a>) -> &'b mut Applicable<'a> {
    shared.applicable.get_or_insert_with(|| Applicable::new(context, shared.rules))
}

/// The calls, and then the usable rules, each brought to a base type.
fn goals(
    context: &mut Context,
    rules: &[Derived],
    set: &[&Call],
    orientation: &Orientation,
) -> Checked<Vec<Goal>> {
    let Context { statement, store, .. } = context;
    let complete = orientation.strict.len() == set.len();
    ensure!(complete, "order-calls", "there is not one claim for each call");
    let mut goals = Vec::new();
    for (call, &strict) in set.iter().zip(&orientation.strict) {
        let left = Node::marked(store, call.rule.head, &call.rule.arguments)?;
        let sides = [left, Node::marked(store, call.callee, &call.arguments)?];
        let needed = if strict { Relation::Greater } else { Relation::AtLeast };
        goals.push(Goal { sides, needed, rule: call.rule.index });
    }
    for &index in &orientation.usable {
        let rule = entry(rules, index, "rule")?;
        let Rule { left, right, .. } = statement.rules[rule.index];
        let added = &rule.arguments[store.spine(left)?.1.len()..];
        let sides = [store.apply(left, added)?, store.apply(right, added)?].map(Node::inner);
        goals.push(Goal { sides, needed: Relation::AtLeast, rule: rule.index });
    }
    Ok(goals)
}

fn remaining<'a>(set: &[&'a Call], orientation: &Orientation) -> Remaining<'a> {
    let weak = set.iter().zip(&orientation.strict).filter(|(_, strict)| !**strict);
    vec![weak.map(|(&call, _)| call).collect()]
}

impl Goal {
    fn check(&self, shown: Checked<Relation>) -> Checked {
        let checked = shown.and_then(|shown| {
            ensure!(shown >= Relation::AtLeast, "order-weak", "it may ascend");
            ensure!(shown >= self.needed, "order-strict", "it may fail to descend");
            Ok(())
        });
        checked.at(|| self.place())
    }

    fn place(&self) -> String {
        let kind = if self.sides[0].marked { "a call of " } else { "" };
        format!("{kind}rule {}", self.rule + 1)
    }
}
