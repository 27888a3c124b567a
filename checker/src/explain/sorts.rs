//! The order on types, as far as the constructors need it, and the constructors.

use super::node::Node;
use super::writer::Writer;
use crate::system::Store;
use idts_kernel::certificate::{SortId, SortOrder, SymbolId, Type, TypeId};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// What is said of one sort. Everything is in the order of its names.
#[derive(Clone, Default)]
struct Facts<'a> {
    above: BTreeSet<&'a str>,
    mutual: BTreeSet<&'a str>,
    constructors: BTreeSet<&'a str>,
    positions: BTreeSet<(&'a str, u32)>,
}

pub fn explain(writer: &Writer, order: &SortOrder) -> Option<Node> {
    let mut all = vec![Facts::default(); writer.system.sorts.len()];
    for symbol in order.constructors.iter().copied().collect::<FxHashSet<_>>() {
        hold(writer, order, &mut all, symbol, None).constructors.insert(writer.symbol(symbol));
    }
    for (symbol, position) in order.positions.iter().copied().collect::<FxHashSet<_>>() {
        let facts = hold(writer, order, &mut all, symbol, Some(position));
        facts.positions.insert((writer.symbol(symbol), position));
    }
    let basic: FxHashSet<_> = order.basic.iter().collect();
    let mut sorts: Vec<_> = (0..).map(SortId).zip(all).collect();
    sorts.sort_by_key(|&(sort, _)| writer.notation.sort(sort));
    let sorts = sorts.into_iter().filter_map(|(sort, facts)| {
        let is_basic = basic.contains(&sort).then(|| Node::text("basic"));
        Node::formula(writer.notation.sort(sort)).over(is_basic.into_iter().chain(facts.lines()))
    });
    Node::text("Types, as far as the proof uses them").over(sorts)
}

/// Records the sorts that a symbol holds at one position, or at all, under the sort that it builds.
fn hold<'a, 'all>(
    writer: &Writer<'a>,
    order: &SortOrder,
    all: &'all mut [Facts<'a>],
    symbol: SymbolId,
    position: Option<u32>,
) -> &'all mut Facts<'a> {
    let store = &writer.system.store;
    let (inputs, holder) = store.split_type(writer.system.symbol(symbol).ty);
    let held = position.map_or(inputs.clone(), |position| vec![inputs[position as usize]]);
    let facts = &mut all[holder.index()];
    for sort in sorts_in(store, held).filter(|&sort| sort != holder) {
        let is_lower = order.levels[sort.index()] < order.levels[holder.index()];
        let list = if is_lower { &mut facts.above } else { &mut facts.mutual };
        list.insert(writer.notation.sort(sort));
    }
    facts
}

fn sorts_in(store: &Store, mut pending: Vec<TypeId>) -> impl Iterator<Item = SortId> {
    std::iter::from_fn(move || {
        loop {
            match store.ty(pending.pop()?) {
                Type::Sort(sort) => return Some(sort),
                Type::Arrow(input, output) => pending.extend([input, output]),
            }
        }
    })
}

impl Facts<'_> {
    fn lines(self) -> impl Iterator<Item = Node> {
        let lists = [
            ("above ", self.above),
            ("mutually inductive with ", self.mutual),
            ("constructors: ", self.constructors),
        ];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        let positions = self.positions.into_iter().map(|(symbol, position)| {
            Node::text(format!("argument {} of ", position + 1))
                .code(symbol)
                .words(" is accessible")
        });
        lists.map(|(words, names)| Node::text(words).codes(names)).chain(positions)
    }
}
