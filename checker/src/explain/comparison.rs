//! How the arguments of a call compare with those of its left side.

use super::node::Node;
use super::writer::Writer;
use crate::search::Call;
use idts_kernel::certificate::{Cover, Descent, Measure, Move};

/// The most moves of a descent, and the most positions of a slot, that are shown.
const SHOWN_MOVES: usize = 8;
const SHOWN_POSITIONS: usize = 64;

pub fn measure(measure: Measure) -> &'static str {
    match measure {
        Measure::Height => "Measure::Height",
        Measure::Stage => "Measure::Stage",
        Measure::Application => "Measure::Application",
        _ => "Measure",
    }
}

/// `x2` or `mul(x1, x3)`, as a status spells it.
pub fn multiset(positions: &[u32]) -> String {
    let shown = positions.iter().take(SHOWN_POSITIONS);
    let mut arguments: Vec<_> = shown.map(|position| format!("x{}", position + 1)).collect();
    arguments.extend((positions.len() > SHOWN_POSITIONS).then(|| "...".into()));
    match &arguments[..] {
        [only] => only.clone(),
        _ => format!("mul({})", arguments.join(", ")),
    }
}

/// Whether some position of the left side is not cancelled by an equal argument.
pub fn decreases(before: &[u32], covers: &[Cover]) -> bool {
    covers.iter().filter(|cover| cover.descent.is_none()).count() < before.len()
}

/// A line for each argument of the call at the positions `after`.
pub fn explain(
    writer: &Writer,
    call: &Call,
    (before, after): (&[u32], &[u32]),
    covers: &[Cover],
) -> Vec<Node> {
    let line = |(cover, &position): (&Cover, &u32)| {
        let greater = writer.term(call.rule, call.left[before[cover.by as usize] as usize]);
        let smaller = writer.term(call.rule, call.arguments[position as usize]);
        match &cover.descent {
            None => Node::formula(format!("{greater} = {smaller}")),
            Some(why) => {
                descent(writer, call, Node::formula(format!("{greater} > {smaller}")), why)
            }
        }
    };
    covers.iter().zip(after).take_while(|_| !writer.is_spent()).map(line).collect()
}

fn descent(writer: &Writer, call: &Call, line: Node, why: &Descent) -> Node {
    match why {
        Descent::Subterm { binders, .. } if binders.is_empty() => {
            line.words(", a strict subterm").step("Descent::Subterm")
        }
        Descent::Subterm { .. } => {
            line.words(", a deeper subterm under its binders").step("Descent::Subterm")
        }
        Descent::Constructor(moves) => {
            let shown = moves.iter().take(SHOWN_MOVES);
            let line = shown.fold(line, |line, &next| follow(writer, call, line, next));
            let rest = if moves.len() > SHOWN_MOVES { ", and so on" } else { "" };
            line.words(rest).step("Descent::Constructor")
        }
        Descent::Smaller(_) => {
            line.words(", which its continuation may ask about").step("Descent::Smaller")
        }
        Descent::Application(_) => {
            line.words(", the same function on a strict subterm").step("Descent::Application")
        }
        _ => line.child(Node::unknown_step()),
    }
}

fn follow(writer: &Writer, call: &Call, line: Node, next: Move) -> Node {
    let value =
        |step: u32| writer.term(call.rule, writer.derived[call.rule].closure[step as usize]);
    match next {
        Move::Argument(position) => line.words(format!(", its argument {}", position + 1)),
        Move::Apply(step) => line.words(", applied to ").code(value(step)),
        Move::Instantiate(step) => line.words(", at ").code(value(step)),
        _ => line.child(Node::unknown_step()),
    }
}
