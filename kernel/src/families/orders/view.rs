//! Terms as an order sees them: first-order, with unknowns for what it cannot look into.

use crate::prelude::*;

/// A term, and whether it is a side of a call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    pub term: TermId,
    pub marked: bool,
}

pub enum View {
    /// Any term of function type.
    Least,
    /// A term of base type that is not headed by a symbol: it may have any value.
    Unknown,
    Applied(Head, Vec<TermId>),
}

/// The argument positions on which the value of each head depends.
pub type Regarded = HashSet<(Head, u32)>;

impl Node {
    pub fn inner(term: TermId) -> Node {
        Node { term, marked: false }
    }

    pub fn marked(store: &mut Store, symbol: SymbolId, arguments: &[TermId]) -> Checked<Node> {
        let head = store.add(Term::Symbol(symbol))?;
        Ok(Node { term: store.apply(head, arguments)?, marked: true })
    }

    pub fn view(self, store: &Store) -> Checked<View> {
        if store.sort_of(self.term).is_none() {
            return Ok(View::Least);
        }
        Ok(store.symbol_spine(self.term)?.map_or(View::Unknown, |(symbol, arguments)| {
            View::Applied(Head { symbol, marked: self.marked }, arguments)
        }))
    }
}

/// Indexes what a certificate says of some heads.
pub fn by_head<T>(list: &[(Head, T)]) -> Checked<HashMap<Head, &T>> {
    let table: HashMap<Head, &T> = list.iter().map(|(head, meaning)| (*head, meaning)).collect();
    ensure!(table.len() == list.len(), "order-once", "a head is listed twice");
    Ok(table)
}

/// Checks that the head has arguments at these positions.
pub fn check_positions(
    context: &Context,
    head: Head,
    mut positions: impl Iterator<Item = u32>,
) -> Checked {
    let count = context.signature(head.symbol)?.0.len() as u32;
    let exist = positions.all(|position| position < count);
    ensure!(exist, "order-position", "symbol {} lacks an argument", head.symbol.0);
    Ok(())
}
