//! The first-order view of a set of calls and of the rules that may rewrite their arguments.

use crate::search::Call;
use crate::search::chains::{Estimate, RuleIndex};
use crate::system::System;
use idts_kernel::certificate::{Head, TermId, Type};
use rustc_hash::FxHashMap;

/// An index into [`Problem::nodes`]. Arguments come before the terms that hold them.
pub type NodeId = usize;
/// An index into [`Problem::heads`].
pub type HeadId = usize;
/// A left side and a right side.
pub type Sides = [NodeId; 2];

/// What tells apart the terms that an order cannot look into.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Term(TermId),
    /// A variable that brings a rule to a base type.
    Added(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    /// A term of function type, which has the least value.
    Least(Origin),
    /// A term of base type that is not headed by a symbol.
    Unknown(Origin),
    Applied(HeadId, Vec<NodeId>),
}

pub struct Signature {
    pub head: Head,
    /// The positions of its arguments of base type.
    pub positions: Vec<usize>,
    pub commutative: bool,
}

#[derive(Default)]
pub struct Problem {
    pub heads: Vec<Signature>,
    pub nodes: Vec<Node>,
    pub calls: Vec<Sides>,
    /// The rules that are usable if every position is regarded, with their places in the system.
    pub rules: Vec<(u32, Sides)>,
    /// For each node of a right side, those of these rules that may apply at its root.
    pub applicable: Vec<Vec<usize>>,
}

impl Problem {
    pub fn new(system: &System, index: &RuleIndex, set: &[&Call]) -> Problem {
        let mut builder = Builder::new(system, index);
        for call in set {
            let sides = [(call.caller, &call.left), (call.callee, &call.arguments)];
            let sides = sides.map(|(symbol, arguments)| {
                let arguments = arguments.iter().map(|&term| builder.view(term, &[])).collect();
                builder.apply(Head { symbol, marked: true }, arguments)
            });
            builder.problem.calls.push(sides);
        }
        builder.add_usable_rules();
        builder.problem
    }

    /// The head of a node and its arguments, if it has a head.
    pub fn applied(&self, node: NodeId) -> Option<(HeadId, &[NodeId])> {
        match &self.nodes[node] {
            Node::Applied(head, arguments) => Some((*head, arguments)),
            _ => None,
        }
    }
}

struct Builder<'a> {
    system: &'a System,
    estimate: Estimate<'a>,
    problem: Problem,
    head_ids: FxHashMap<Head, HeadId>,
    node_ids: FxHashMap<Node, NodeId>,
    viewed: FxHashMap<TermId, NodeId>,
    /// The term that each node with an unmarked head stands for, until its rules are known.
    unvisited: FxHashMap<NodeId, TermId>,
    rule_places: FxHashMap<usize, usize>,
}

impl<'a> Builder<'a> {
    fn new(system: &'a System, index: &'a RuleIndex) -> Builder<'a> {
        let (problem, head_ids, node_ids, viewed, unvisited, rule_places) = Default::default();
        let estimate = Estimate::new(system, index);
        Builder { system, estimate, problem, head_ids, node_ids, viewed, unvisited, rule_places }
    }

    fn node(&mut self, node: Node) -> NodeId {
        *self.node_ids.entry(node).or_insert_with_key(|node| {
            self.problem.nodes.push(node.clone());
            self.problem.applicable.push(Vec::new());

            self.problem.nodes.len() - 1
        })
    }

    fn apply(&mut self, head: Head, arguments: Vec<NodeId>) -> NodeId {
        let Problem { heads, nodes, .. } = &mut self.problem;
        let head = *self.head_ids.entry(head).or_insert_with(|| {
            let is_base = |&position: &usize| !matches!(nodes[arguments[position]], Node::Least(_));
            let positions = (0..arguments.len()).filter(is_base).collect();
            let commutative = self.system.symbol(head.symbol).commutative;
            heads.push(Signature { head, positions, commutative });
            heads.len() - 1
        });
        self.node(Node::Applied(head, arguments))
    }

    /// The view of a term applied to some further arguments.
    fn view(&mut self, term: TermId, added: &[NodeId]) -> NodeId {
        let store = &self.system.store;
        if added.is_empty() && store.sort_of(term).is_none() {
            return self.node(Node::Least(Origin::Term(term)));
        }
        if let Some(&node) = self.viewed.get(&term) {
            return node;
        }
        let node = match store.symbol_spine(term) {
            None => self.node(Node::Unknown(Origin::Term(term))),
            Some((symbol, arguments)) => {
                let arguments = arguments.iter().map(|&argument| self.view(argument, &[]));
                let arguments = arguments.chain(added.iter().copied()).collect();
                let node = self.apply(Head { symbol, marked: false }, arguments);
                self.unvisited.insert(node, term);
                node
            }
        };
        self.viewed.insert(term, node);
        node
    }

    fn sides(&mut self, index: usize) -> Sides {
        let (store, rule) = (&self.system.store, &self.system.rules[index]);
        let (inputs, _) = store.split_type(store.type_of(rule.left));
        let added = inputs.iter().enumerate().map(|(number, &ty)| match store.ty(ty) {
            Type::Sort(_) => self.node(Node::Unknown(Origin::Added(number))),
            Type::Arrow(..) => self.node(Node::Least(Origin::Added(number))),
        });
        let added: Vec<NodeId> = added.collect();
        [rule.left, rule.right].map(|term| self.view(term, &added))
    }

    fn add_usable_rules(&mut self) {
        let rights = self.problem.calls.iter().filter_map(|sides| self.problem.applied(sides[1]));
        let mut pending: Vec<NodeId> =
            rights.flat_map(|(_, arguments)| arguments).copied().collect();
        while let Some(node) = pending.pop() {
            let term = self.unvisited.remove(&node);
            let Some((symbol, arguments)) = term.and_then(|it| self.system.store.symbol_spine(it))
            else {
                continue;
            };
            pending.extend(self.problem.applied(node).unwrap_or_default().1);
            let rules: Vec<usize> = self.estimate.rules_for(symbol, &arguments).collect();
            for index in rules {
                let count = self.problem.rules.len();
                let place = *self.rule_places.entry(index).or_insert(count);
                if place == count {
                    let sides = self.sides(index);
                    self.problem.rules.push((index as u32, sides));
                    pending.push(sides[1]);
                }
                self.problem.applicable[node].push(place);
            }
        }
    }
}
