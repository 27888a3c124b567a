//! `ChainStep::Precedence`: the General Schema's precedence and statuses.

use super::chains::Explained;
use super::comparison::{self, multiset};
use super::node::Node;
use super::writer::Writer;
use crate::search::Call;
use idts_kernel::certificate::{Comparison, Precedence, Slot, SymbolId};
use std::collections::BTreeMap;

/// The most slots of a status that are shown.
const SHOWN_SLOTS: usize = 64;

pub fn explain<'a>(writer: &Writer, calls: &[&'a Call], step: &Precedence) -> Explained<'a> {
    let removed = (calls.iter().zip(&step.comparisons))
        .map(|(call, by)| Node::formula(writer.call(call)).child(descent(writer, call, step, by)));
    let node = Node::text("Each call goes down the precedence, or decreases in the status")
        .step("ChainStep::Precedence")
        .children(order(writer, calls, step))
        .children(Node::text("so these calls are removed").over(removed));
    Explained { node, remaining: Vec::new() }
}

/// The pairs of the precedence that the calls rely on, and the statuses of the recursive symbols.
pub fn order(writer: &Writer, calls: &[&Call], step: &Precedence) -> Vec<Node> {
    let (mut pairs, mut recursive) = (BTreeMap::new(), BTreeMap::new());
    for call in calls {
        let [caller, callee] = [call.caller, call.callee].map(|symbol| writer.symbol(symbol));
        if is_recursive(call, step) {
            recursive.insert(caller, call.caller);
            pairs.insert((caller.min(callee), caller.max(callee)), "=");
        } else {
            pairs.insert((caller, callee), ">");
        }
    }
    let pairs = pairs.into_iter().filter(|((first, second), _)| first != second);
    let pairs =
        pairs.map(|((f, g), sign)| Node::text("precedence ").code(format!("{f} {sign} {g}")));
    let statuses = recursive.into_iter().map(|(name, symbol)| status(name, slots(symbol, step)));
    pairs.chain(statuses).collect()
}

fn status(symbol: &str, slots: &[Slot]) -> Node {
    let shown = &slots[..slots.len().min(SHOWN_SLOTS)];
    let mut parts: Vec<_> = shown.iter().map(|slot| multiset(&slot.positions)).collect();
    parts.extend((shown.len() < slots.len()).then(|| "...".into()));
    let line = Node::text("status ").code(format!("{symbol} = lex({})", parts.join(", ")));
    shown.iter().fold(line, |line, slot| line.step(comparison::measure(slot.measure)))
}

/// Why one call is allowed. The kernel reads no comparison beyond the first that decreases.
pub fn descent(writer: &Writer, call: &Call, step: &Precedence, by: &[Comparison]) -> Node {
    if !is_recursive(call, step) {
        let [caller, callee] = [call.caller, call.callee].map(|symbol| writer.symbol(symbol));
        return Node::formula(callee).words(" is below ").code(caller).step("call-below");
    }
    let mut node = Node::text("the arguments decrease").step("call-recursive");
    for (Slot { positions, .. }, covers) in slots(call.caller, step).iter().zip(by) {
        let lines = comparison::explain(writer, call, (positions, positions), covers);
        let decreases = comparison::decreases(positions, covers);
        if let [_] = positions[..] {
            node.children.extend(lines);
        } else {
            let verb = if decreases { " decreases" } else { " stays equal" };
            node.children.push(Node::formula(multiset(positions)).words(verb).children(lines));
        }
        if decreases {
            break;
        }
    }
    node
}

fn is_recursive(call: &Call, step: &Precedence) -> bool {
    step.ranks[call.caller.index()] == step.ranks[call.callee.index()]
}

fn slots(symbol: SymbolId, step: &Precedence) -> &[Slot] {
    &step.statuses[step.ranks[symbol.index()] as usize]
}
