//! The rules that may rewrite the part of a call's arguments that an order looks at.

use super::Goal;
use super::view::{Node, Regarded, View};
use crate::families::graph::RuleIndex;
use crate::prelude::*;
use std::collections::hash_map::Entry;

/// The rules that may apply at the root of each term met so far. All order steps share it.
pub struct Applicable<'a> {
    pub(super) rules: &'a [Derived],
    index: RuleIndex<'a>,
    known: HashMap<TermId, Vec<usize>>,
}

impl<'a> Applicable<'a> {
    pub fn new(context: &Context, rules: &'a [Derived]) -> Applicable<'a> {
        Applicable { rules, index: RuleIndex::new(context, rules), known: HashMap::new() }
    }

    /// Checks that only usable rules may apply at the regarded places of the goals' right sides.
    pub(super) fn check(
        &mut self,
        context: &Context,
        goals: &[Goal],
        usable: &[u32],
        regarded: &Regarded,
    ) -> Checked {
        let usable: HashSet<usize> = usable.iter().map(|&rule| rule as usize).collect();
        let mut pending: Vec<(Node, &Goal)> = goals.iter().map(|it| (it.sides[1], it)).collect();
        let mut seen = HashSet::new();
        while let Some((node, goal)) = pending.pop() {
            if seen.insert(node)
                && let View::Applied(head, arguments) = node.view(&context.store)?
            {
                if !head.marked {
                    let rules = self.at_root(context, node.term, head.symbol, &arguments)?;
                    all_usable(&context.store, rules, &usable).at(|| goal.place())?;
                }
                let below = (0..).zip(arguments).filter(|&(i, _)| regarded.contains(&(head, i)));
                pending.extend(below.map(|(_, argument)| (Node::inner(argument), goal)));
            }
        }
        Ok(())
    }

    fn at_root(
        &mut self,
        context: &Context,
        term: TermId,
        symbol: SymbolId,
        arguments: &[TermId],
    ) -> Checked<&[usize]> {
        Ok(match self.known.entry(term) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(self.index.following(context, symbol, arguments)?),
        })
    }
}

fn all_usable(store: &Store, rules: &[usize], usable: &HashSet<usize>) -> Checked {
    if let Some(rule) = rules.iter().find(|rule| !usable.contains(rule)) {
        reject!("order-usable", "rule {} may apply, and is not usable", rule + 1);
    }
    store.spend(rules.len())
}
