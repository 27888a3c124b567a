//! `ChainStep::Interpretation` and `ChainStep::PathOrder`: an order in which no call ascends.

use super::chains::Explained;
use super::node::Node;
use super::writer::Writer;
use crate::search::Call;
use idts_kernel::certificate::{
    Head, Interpretation, Monomial, Orientation, PathOrder, Polynomial, Role,
};
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub fn interpretation<'a>(
    writer: &Writer,
    calls: &[&'a Call],
    order: &Interpretation,
    orientation: &Orientation,
) -> Explained<'a> {
    let title = match order.dimension {
        1 => "No call increases this interpretation in the natural numbers".into(),
        n => format!(
            "No call increases this interpretation in vectors of {n} natural numbers, \
             whose first component decides what is smaller"
        ),
    };
    let node = Node::text(title).step("ChainStep::Interpretation");
    oriented(writer, calls, node.children(functions(writer, order)), orientation)
}

pub fn path_order<'a>(
    writer: &Writer,
    calls: &[&'a Call],
    order: &PathOrder,
    orientation: &Orientation,
) -> Explained<'a> {
    let mut roles: Vec<_> = order.roles.iter().collect();
    roles.sort_by_key(|(head, _)| name(writer, *head));
    let filtering = roles.iter().map(|(head, role)| filter(writer, *head, role));
    let mut monomials = order.weights.functions.iter().flat_map(|(_, function)| {
        function.iter().flatten().flat_map(|polynomial| &polynomial.monomials)
    });
    // Without a constant, every term weighs 0.
    let weights = monomials.any(|monomial| monomial.factors.is_empty()).then(|| {
        Node::text("terms are first compared by weight").children(functions(writer, &order.weights))
    });
    let node = Node::text("No call ascends in this lexicographic path order")
        .step("ChainStep::PathOrder")
        .children(weights)
        .child(Node::text("precedence ").code(precedence(writer, &roles)))
        .children(Node::text("arguments, in the order of comparison").over(filtering.flatten()));
    oriented(writer, calls, node, orientation)
}

fn oriented<'a>(
    writer: &Writer,
    calls: &[&'a Call],
    order: Node,
    orientation: &Orientation,
) -> Explained<'a> {
    let having = |wanted: bool| {
        let claims = calls.iter().zip(&orientation.strict);
        claims.filter(move |(_, strict)| **strict == wanted).map(|(&call, _)| call)
    };
    let lines = |wanted| having(wanted).map(|call| Node::formula(writer.call(call)));
    let usable = orientation.usable.iter().take_while(|_| !writer.is_spent());
    let usable = usable.map(|&rule| Node::formula(writer.rule(rule as usize)));
    let node = order
        .children(Node::text("only these rules are usable, and none of them ascends").over(usable))
        .children(Node::text("these calls descend, and are removed").over(lines(true)))
        .children(Node::text("these calls remain").over(lines(false)));
    Explained { node, remaining: vec![having(false).collect()] }
}

/// The caller and the callee of a call are marked `#`, as is usual for dependency pairs.
fn name(writer: &Writer, head: Head) -> String {
    format!("{}{}", writer.symbol(head.symbol), if head.marked { "#" } else { "" })
}

fn parameter(position: u32) -> String {
    format!("x{}", position + 1)
}

fn arity(writer: &Writer, head: Head) -> u32 {
    writer.system.store.split_type(writer.system.symbol(head.symbol).ty).0.len() as u32
}

fn applied(writer: &Writer, head: Head, positions: impl Iterator<Item = u32>) -> String {
    let parameters: Vec<String> = positions.map(parameter).collect();
    match parameters.is_empty() {
        true => name(writer, head),
        false => format!("{}({})", name(writer, head), parameters.join(", ")),
    }
}

fn generic(writer: &Writer, head: Head) -> String {
    applied(writer, head, 0..arity(writer, head))
}

fn functions(writer: &Writer, order: &Interpretation) -> Vec<Node> {
    let is_vector = order.dimension > 1;
    let line = |(head, components): &(Head, Vec<Vec<Polynomial>>)| {
        let components: Vec<String> = components.iter().map(|it| maximum(it, is_vector)).collect();
        let value = components.join(", ");
        let value = if is_vector { format!("({value})") } else { value };
        format!("[{}] = {value}", generic(writer, *head))
    };
    let mut lines: Vec<String> = order.functions.iter().map(line).collect();
    lines.sort_unstable();
    let rest = Node::text("every other symbol, and every function, is worth 0");
    lines.into_iter().map(Node::formula).chain([rest]).collect()
}

fn maximum(polynomials: &[Polynomial], is_vector: bool) -> String {
    let mut options: Vec<String> = polynomials.iter().map(|it| sum(it, is_vector)).collect();
    if polynomials.iter().all(|polynomial| polynomial.minus > 0) {
        options.push("0".into());
    }
    match &options[..] {
        [only] => only.clone(),
        _ => format!("max({})", options.join(", ")),
    }
}

fn sum(polynomial: &Polynomial, is_vector: bool) -> String {
    let parts: Vec<String> = polynomial.monomials.iter().map(|it| product(it, is_vector)).collect();
    let added = if parts.is_empty() { "0".into() } else { parts.join(" + ") };
    if polynomial.minus == 0 { added } else { format!("{added} - {}", polynomial.minus) }
}

fn product(Monomial { coefficient, factors }: &Monomial, is_vector: bool) -> String {
    let multiplier = (*coefficient != 1 || factors.is_empty()).then(|| coefficient.to_string());
    let factors = factors.iter().map(|&(position, component)| match is_vector {
        true => format!("{}.{}", parameter(position), component + 1),
        false => parameter(position),
    });
    multiplier.into_iter().chain(factors).collect::<Vec<_>>().join("*")
}

fn precedence(writer: &Writer, roles: &[&(Head, Role)]) -> String {
    let mut classes = BTreeMap::<_, Vec<String>>::new();
    for (head, role) in roles {
        if let Role::Keep { rank, .. } = role {
            classes.entry(Reverse(rank)).or_default().push(name(writer, *head));
        }
    }
    classes.values().map(|class| class.join(" = ")).collect::<Vec<_>>().join(" > ")
}

/// Nothing for a constant.
fn filter(writer: &Writer, head: Head, role: &Role) -> Option<Node> {
    let kept = match role {
        Role::Collapse(position) => parameter(*position),
        Role::Keep { positions, .. } => applied(writer, head, positions.iter().copied()),
    };
    (arity(writer, head) > 0).then(|| Node::formula(generic(writer, head)).words(" as ").code(kept))
}
