//! From assumptions about sorts to an order that justifies them, or to a conflict among them.

use super::components::components;
use super::grants::{Grant, Strength, Used};
use crate::system::{Store, System};
use idts_kernel::certificate::{SortId, SortOrder, Type, TypeId};
use std::collections::VecDeque;

/// The sorts in the type of an accessible argument, each with whether it must be strictly lower
/// than the sort that holds the argument.
pub fn occurrences(store: &Store, ty: TypeId, strength: Strength) -> Vec<(SortId, bool)> {
    let (mut found, mut pending) = (Vec::new(), vec![(ty, false)]);
    while let Some((ty, strict)) = pending.pop() {
        match store.ty(ty) {
            Type::Sort(sort) => found.push((sort, strict)),
            Type::Arrow(input, output) => {
                pending
                    .extend([(input, strength == Strength::Schema || !strict), (output, strict)]);
            }
        }
    }
    found
}

/// A sort holds another, through one accessible argument.
struct Edge {
    to: usize,
    strict: bool,
    functional: bool,
    grant: Grant,
}

/// The order that the assumptions need, or some of them that cannot hold together.
pub fn realise(system: &System, used: &Used) -> Result<SortOrder, Vec<Grant>> {
    let edges = edges(system, used);
    let all =
        || edges.iter().enumerate().flat_map(|(from, out)| out.iter().map(move |e| (from, e)));
    let mut order = SortOrder { levels: vec![0; edges.len()], ..SortOrder::default() };
    for (level, class) in (0..).zip(components(edges.len(), all().map(|(from, e)| (from, e.to)))) {
        class.into_iter().for_each(|sort| order.levels[sort] = level);
    }
    if let Some((from, edge)) =
        all().find(|(from, e)| e.strict && order.levels[*from] == order.levels[e.to])
    {
        let (mut cycle, _) = way_to(&reach(&edges, vec![edge.to]), from);
        cycle.push(edge.grant);
        return Err(cycle);
    }
    let mut wanted_basic = Vec::new();
    for &grant in used {
        match grant {
            Grant::Constructor(symbol) => order.constructors.push(symbol),
            Grant::Position(symbol, position) => order.positions.push((symbol, position)),
            Grant::Basic(sort) => wanted_basic.push(sort.index()),
        }
    }
    let held = reach(&edges, wanted_basic);
    if let Some((from, edge)) = all().find(|(from, e)| e.functional && held[*from].is_some()) {
        let (mut conflict, root) = way_to(&held, from);
        conflict.extend([edge.grant, Grant::Basic(SortId(root as u32))]);
        return Err(conflict);
    }
    order.basic = (0..).map(SortId).zip(held).filter_map(|(sort, way)| way.map(|_| sort)).collect();
    Ok(order)
}

/// The same assumptions with whole constructors, where they allow it: that asks less of the kernel.
pub fn plainest(system: &System, used: &Used) -> Option<SortOrder> {
    let whole = used.iter().map(|&grant| match grant {
        Grant::Position(symbol, _) => Grant::Constructor(symbol),
        other => other,
    });
    realise(system, &whole.collect()).or_else(|_| realise(system, used)).ok()
}

fn edges(system: &System, used: &Used) -> Vec<Vec<Edge>> {
    let store = &system.store;
    let mut edges: Vec<Vec<Edge>> = system.sorts.iter().map(|_| Vec::new()).collect();
    for &grant in used {
        let (symbol, only, strength) = match grant {
            Grant::Constructor(symbol) => (symbol, None, Strength::Schema),
            Grant::Position(symbol, position) => (symbol, Some(position), Strength::Stronger),
            Grant::Basic(_) => continue,
        };
        let (inputs, output) = store.split_type(system.symbol(symbol).ty);
        for (_, ty) in (0..).zip(inputs).filter(|(at, _)| only.is_none_or(|only| only == *at)) {
            let functional = matches!(store.ty(ty), Type::Arrow(..));
            let edge =
                |(to, strict): (SortId, bool)| Edge { to: to.index(), strict, functional, grant };
            edges[output.index()].extend(occurrences(store, ty, strength).into_iter().map(edge));
        }
    }
    edges
}

#[derive(Clone, Copy)]
enum Way {
    Root,
    From(usize, Grant),
}

fn reach(edges: &[Vec<Edge>], roots: Vec<usize>) -> Vec<Option<Way>> {
    let mut ways = vec![None; edges.len()];
    roots.iter().for_each(|&root| ways[root] = Some(Way::Root));
    let mut pending = VecDeque::from(roots);
    while let Some(sort) = pending.pop_front() {
        for edge in &edges[sort] {
            if ways[edge.to].is_none() {
                ways[edge.to] = Some(Way::From(sort, edge.grant));
                pending.push_back(edge.to);
            }
        }
    }
    ways
}

/// The assumptions on the way to a sort, and the root that the way starts from.
fn way_to(ways: &[Option<Way>], mut sort: usize) -> (Vec<Grant>, usize) {
    let mut grants = Vec::new();
    while let Some(Way::From(previous, grant)) = ways[sort] {
        grants.push(grant);
        sort = previous;
    }
    (grants, sort)
}
