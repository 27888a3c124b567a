//! `ChainStep::Graph`: the calls that lie on no cycle are dropped.

use super::chains::Explained;
use super::node::Node;
use super::writer::Writer;
use crate::search::Call;
use idts_kernel::certificate::Group;

pub fn explain<'a>(writer: &Writer, calls: &[&'a Call], groups: &[Group]) -> Explained<'a> {
    let members = |group: &Group| group.calls.iter().map(|&at| calls[at as usize]).collect();
    let (recursive, others): (Vec<_>, Vec<_>) = groups.iter().partition(|group| group.recursive);
    let mut dropped: Vec<&Call> = others.into_iter().flat_map(members).collect();
    dropped.sort_by_key(|call| (call.rule, call.step));
    let dropped = dropped.into_iter().map(|call| Node::formula(writer.call(call)));
    let node = Node::text("A chain ends up within one group of cycles of the call graph")
        .step("ChainStep::Graph")
        .children(Node::text("these calls are on no cycle, and are removed").over(dropped));
    Explained { node, remaining: recursive.into_iter().map(members).collect() }
}
