//! A chain ends up in one group of calls, since it can never go back to an earlier one.
//!
//! A call may be followed by a rule if the part of its arguments that no reduction changes
//! unifies with the rule's left side.

use super::Shared;
use crate::prelude::*;
use crate::termination::Remaining;

/// What every reduct of every instance of a term looks like.
enum Shape {
    Any,
    Symbol(SymbolId, Vec<Shape>),
    Lambda(Box<Shape>),
    /// Headed by a variable that is bound within the term.
    Bound,
}

/// For each call, by its rule and step, the rules that may follow it. All graph steps share it.
pub struct Graph {
    successors: HashMap<(usize, usize), Vec<usize>>,
}

pub fn check<'a>(
    context: &Context,
    shared: &mut Shared,
    set: &[&'a Call],
    groups: &[Group],
) -> Checked<Remaining<'a>> {
    let graph = match &mut shared.graph {
        Some(graph) => graph,
        unset => unset.insert(Graph::new(context, shared.rules, shared.calls)?),
    };
    let mut listed: Vec<u32> = groups.iter().flat_map(|group| &group.calls).copied().collect();
    listed.sort_unstable();
    let is_partition = listed.into_iter().eq(0..set.len() as u32);
    ensure!(is_partition, "graph-partition", "the groups do not hold each call once");
    let members =
        |group: &Group| group.calls.iter().map(|&place| set[place as usize]).collect::<Vec<_>>();
    let mut first_group = HashMap::new();
    for (index, group) in groups.iter().enumerate().rev() {
        first_group.extend(members(group).iter().map(|call| (call.rule.index, index)));
    }
    for (index, group) in groups.iter().enumerate() {
        for call in members(group) {
            let successors = &graph.successors[&(call.rule.index, call.step)];
            context.store.spend(successors.len())?;
            let earliest = successors.iter().filter_map(|rule| first_group.get(rule)).min();
            goes_forward(index, earliest, group).at(|| call.place())?;
        }
    }
    Ok(groups.iter().filter(|group| group.recursive).map(members).collect())
}

fn goes_forward(index: usize, earliest: Option<&usize>, group: &Group) -> Checked {
    let Some(&earliest) = earliest else { return Ok(()) };
    ensure!(earliest >= index, "graph-order", "a call of an earlier group may follow");
    ensure!(
        earliest != index || group.recursive,
        "graph-recursive",
        "a call of its group may follow"
    );
    Ok(())
}

impl Graph {
    fn new(context: &Context, rules: &[Derived], calls: &[Call]) -> Checked<Graph> {
        let index = RuleIndex::new(context, rules);
        let mut successors = HashMap::new();
        for call in calls {
            let following = index.following(context, call.callee, &call.arguments)?;
            successors.insert((call.rule.index, call.step), following);
        }
        Ok(Graph { successors })
    }
}

/// The rules of each symbol.
pub struct RuleIndex<'a> {
    by_head: Vec<Vec<&'a Derived>>,
    /// Whether arguments stay where they are. If not, only the callee is looked at.
    rigid: bool,
}

impl<'a> RuleIndex<'a> {
    pub fn new(context: &Context, rules: &'a [Derived]) -> RuleIndex<'a> {
        let mut by_head = vec![Vec::new(); context.statement.symbols.len()];
        rules.iter().for_each(|rule| by_head[rule.head.index()].push(rule));
        let rigid = context.statement.symbols.iter().all(|symbol| !symbol.commutative);
        RuleIndex { by_head, rigid }
    }

    /// The rules that may rewrite the symbol with reducts of instances of these arguments.
    pub fn following(
        &self,
        context: &Context,
        symbol: SymbolId,
        arguments: &[TermId],
    ) -> Checked<Vec<usize>> {
        // Shapes cost as much as the arguments are large, at each level of a numeral.
        if self.by_head[symbol.index()].is_empty() {
            return Ok(Vec::new());
        }
        let estimate = Estimate { context, by_head: &self.by_head, rigid: self.rigid };
        estimate.matching_rules(symbol, &estimate.shapes(arguments)?)
    }
}

struct Estimate<'a> {
    context: &'a Context,
    by_head: &'a [Vec<&'a Derived>],
    rigid: bool,
}

impl Estimate<'_> {
    /// The rules that may rewrite the symbol with these arguments, or with the first few. A rule
    /// that needs more arguments is counted too, which only loses precision.
    fn matching_rules(&self, symbol: SymbolId, shapes: &[Shape]) -> Checked<Vec<usize>> {
        let mut found = Vec::new();
        for rule in &self.by_head[symbol.index()] {
            if all_fit(&self.context.store, &rule.arguments, shapes, &mut HashMap::new())? {
                found.push(rule.index);
            }
        }
        Ok(found)
    }

    fn shapes(&self, terms: &[TermId]) -> Checked<Vec<Shape>> {
        terms
            .iter()
            .map(|&term| if self.rigid { self.shape(term) } else { Ok(Shape::Any) })
            .collect()
    }

    fn shape(&self, term: TermId) -> Checked<Shape> {
        let store = &self.context.store;
        store.spend(WORK_TO_KEEP)?;
        let (head, arguments) = store.spine(term)?;
        let has_eta = self.context.statement.reduction == Reduction::BetaEta;
        Ok(match store.term(head) {
            Term::Symbol(symbol) => {
                let shapes = self.shapes(&arguments)?;
                let is_stuck = self.matching_rules(symbol, &shapes)?.is_empty();
                if is_stuck { Shape::Symbol(symbol, shapes) } else { Shape::Any }
            }
            Term::Lambda(_, body) if arguments.is_empty() && !has_eta => {
                Shape::Lambda(Box::new(self.shape(body)?))
            }
            Term::Bound(..) => Shape::Bound,
            _ => Shape::Any,
        })
    }
}

/// Shapes and edges take memory, as terms do.
const WORK_TO_KEEP: usize = 8;

/// The first shape that each plain variable of a left side has met.
type Bindings<'a> = HashMap<u32, &'a Shape>;

fn all_fit<'a>(
    store: &Store,
    patterns: &[TermId],
    shapes: &'a [Shape],
    bindings: &mut Bindings<'a>,
) -> Checked<bool> {
    for (&pattern, shape) in patterns.iter().zip(shapes) {
        if !fits(store, pattern, shape, bindings)? {
            return Ok(false);
        }
    }
    store.spend(WORK_TO_KEEP + patterns.len())?;
    Ok(true)
}

/// False only if no instance of the pattern has the shape.
fn fits<'a>(
    store: &Store,
    pattern: TermId,
    shape: &'a Shape,
    bindings: &mut Bindings<'a>,
) -> Checked<bool> {
    if matches!(shape, Shape::Any) {
        return store.spend(1).map(|()| true);
    }
    let (head, arguments) = store.spine(pattern)?;
    match (store.term(head), shape) {
        (Term::Variable(number, _), _) if arguments.is_empty() => {
            overlap(store, bindings.entry(number).or_insert(shape), shape)
        }
        (Term::Variable(..) | Term::Plug(..), _) | (Term::Bound(..), Shape::Bound) => Ok(true),
        (Term::Symbol(symbol), Shape::Symbol(other, shapes)) if symbol == *other => {
            all_fit(store, &arguments, shapes, bindings)
        }
        (Term::Lambda(_, body), Shape::Lambda(inner)) if arguments.is_empty() => {
            fits(store, body, inner, bindings)
        }
        _ => Ok(false),
    }
}

/// False only if no term has both shapes.
fn overlap(store: &Store, first: &Shape, second: &Shape) -> Checked<bool> {
    store.spend(1)?;
    match (first, second) {
        (Shape::Any, _) | (_, Shape::Any) | (Shape::Bound, Shape::Bound) => Ok(true),
        (Shape::Lambda(first), Shape::Lambda(second)) => overlap(store, first, second),
        (Shape::Symbol(f, firsts), Shape::Symbol(g, seconds)) if f == g => {
            for (first, second) in firsts.iter().zip(seconds) {
                if !overlap(store, first, second)? {
                    return Ok(false);
                }
            }
            Ok(true)
        }
        _ => Ok(false),
    }
}
