//! The tree of steps that shows that no infinite chain of calls exists.

use super::node::Node;
use super::writer::Writer;
use super::{graph, orders, precedence, projection};
use crate::search::Call;
use idts_kernel::certificate::ChainStep;
use std::collections::BTreeSet;

/// Branches that would stand deeper than this stand beside their parent.
const MAX_DEPTH: usize = 8;
/// The most symbols that the heading of a branch names.
const NAMED_SYMBOLS: usize = 6;

/// The lines of one chain step, which list the calls that it removes, and the lists of calls that
/// it leaves, exactly as the kernel does.
pub struct Explained<'a> {
    pub node: Node,
    pub remaining: Vec<Vec<&'a Call>>,
}

fn step<'a>(writer: &Writer, calls: &[&'a Call], step: &ChainStep) -> Option<Explained<'a>> {
    Some(match step {
        ChainStep::Precedence(step) => precedence::explain(writer, calls, step),
        ChainStep::Graph(groups) => graph::explain(writer, calls, groups),
        ChainStep::Projection(step) => projection::explain(writer, calls, step),
        ChainStep::Interpretation(order, claims) => {
            orders::interpretation(writer, calls, order, claims)
        }
        ChainStep::PathOrder(order, claims) => orders::path_order(writer, calls, order, claims),
        _ => return None,
    })
}

/// A list of calls, with the steps that it goes through until it is divided.
struct Branch {
    node: Node,
    parent: usize,
    depth: usize,
    /// Its earliest call. Branches are shown in the order of the rules, which the user controls.
    first: Option<(usize, u32)>,
}

pub fn explain(writer: &Writer, calls: &[&Call], steps: &[ChainStep]) -> Option<Node> {
    if calls.is_empty() {
        return None;
    }
    let root = Node::text("No infinite chain of calls");
    let mut branches = vec![Branch { node: root, parent: 0, depth: 0, first: None }];
    let mut pending = vec![(0, calls.to_vec())];
    for (number, next) in steps.iter().enumerate().take_while(|_| !writer.is_spent()) {
        let (at, calls) = pending.pop()?;
        let Some(Explained { node, mut remaining }) = step(writer, &calls, next) else {
            branches[at].node.children.push(Node::unknown_step());
            break;
        };
        branches[at].node.children.push(node);
        remaining.retain(|calls| !calls.is_empty());
        // The first graph always branches, so that a second cycle does not move the first one's lines.
        let divides = remaining.len() > 1 || (number == 0 && matches!(next, ChainStep::Graph(_)));
        for calls in remaining.into_iter().rev() {
            if divides {
                branches.push(branch(writer, &branches, at, &calls));
            }
            pending.push((if divides { branches.len() - 1 } else { at }, calls));
        }
    }
    nest(branches)
}

fn branch(writer: &Writer, branches: &[Branch], at: usize, calls: &[&Call]) -> Branch {
    let callers: BTreeSet<_> = calls.iter().map(|call| writer.symbol(call.caller)).collect();
    let mut node = Node::text("The cycles through ");
    node = node.codes(callers.iter().copied().take(NAMED_SYMBOLS));
    if callers.len() > NAMED_SYMBOLS {
        node = node.words(" and others");
    }
    let parent = if branches[at].depth < MAX_DEPTH { at } else { branches[at].parent };
    let first = calls.iter().map(|call| (call.rule, call.step)).min();
    Branch { node, parent, depth: branches[parent].depth + 1, first }
}

/// Puts each branch under its parent, which comes before it.
fn nest(branches: Vec<Branch>) -> Option<Node> {
    let mut inner = vec![Vec::new(); branches.len()];
    for (index, Branch { node, parent, first, .. }) in branches.into_iter().enumerate().rev() {
        let mut children = std::mem::take(&mut inner[index]);
        children.sort_by_key(|&(first, _)| first);
        let node = node.children(children.into_iter().map(|(_, child)| child));
        inner[parent].push((first, node));
    }
    inner.first_mut()?.pop().map(|(_, root)| root)
}
