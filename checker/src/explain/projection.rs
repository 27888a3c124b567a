//! `ChainStep::Projection`: one multiset of arguments for each symbol, which no call increases.

use super::chains::Explained;
use super::comparison::{self, multiset};
use super::node::Node;
use super::writer::Writer;
use crate::search::Call;
use idts_kernel::certificate::Projection;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub fn explain<'a>(writer: &Writer, calls: &[&'a Call], step: &Projection) -> Explained<'a> {
    let slots: FxHashMap<_, _> = step.positions.iter().map(|(f, slot)| (*f, &slot[..])).collect();
    let slot = |symbol| slots.get(&symbol).copied().unwrap_or_default();
    let (mut removed, mut kept, mut remaining) = (Vec::new(), Vec::new(), Vec::new());
    for (&call, covers) in calls.iter().zip(&step.comparisons) {
        let (before, after) = (slot(call.caller), slot(call.callee));
        let lines = comparison::explain(writer, call, (before, after), covers);
        let node = Node::formula(writer.call(call)).children(lines);
        if comparison::decreases(before, covers) {
            removed.push(node);
        } else {
            kept.push(node);
            remaining.push(call);
        }
    }
    let symbols = calls.iter().flat_map(|call| [call.caller, call.callee]);
    let symbols: BTreeMap<_, _> = symbols.map(|symbol| (writer.symbol(symbol), symbol)).collect();
    let projections = symbols.into_iter().map(|(name, symbol)| match slot(symbol) {
        [] => Node::formula(name).words(" keeps no argument"),
        positions => Node::formula(name).words(" keeps ").code(multiset(positions)),
    });
    let node = Node::text("No call increases the arguments that are kept")
        .step("ChainStep::Projection")
        .step(comparison::measure(step.measure))
        .children(projections)
        .children(Node::text("these calls decrease them, and are removed").over(removed))
        .children(Node::text("these calls remain").over(kept));
    Explained { node, remaining: vec![remaining] }
}
