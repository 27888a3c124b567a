//! Each rule's derivation as a tree. A shared step is shown once, and a deep tree in parts.

use super::node::Node;
use super::writer::Writer;
use idts_kernel::certificate::{Access, Closure, Derivation, Stronger};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A step that stands deeper than this starts a tree of its own.
const MAX_DEPTH: usize = 24;

/// The calls, by rule and closure step, each with its justification if that is to stand under it.
pub type Notes = FxHashMap<(usize, u32), Option<Node>>;

pub fn explain(writer: &Writer, derivations: &[Derivation], mut notes: Notes) -> Option<Node> {
    let shown = derivations.iter().enumerate().take_while(|_| !writer.is_spent());
    Node::text("Rules").over(shown.map(|(rule, derivation)| {
        let (shown, postponed) = Default::default();
        Tree { writer, rule, derivation, notes: &mut notes, shown, postponed }.rule()
    }))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Access(u32),
    Closure(u32),
}

struct Tree<'a, 'system> {
    writer: &'a Writer<'system>,
    rule: usize,
    derivation: &'a Derivation,
    notes: &'a mut Notes,
    shown: FxHashSet<Step>,
    postponed: VecDeque<Step>,
}

impl Tree<'_, '_> {
    fn rule(mut self) -> Node {
        let mut node = Node::formula(self.writer.rule(self.rule));
        let left = self.writer.derived[self.rule].left;
        if left != self.writer.system.rules[self.rule].left {
            let left = self.writer.term(self.rule, left);
            node = node.child(Node::text("with all its arguments, the left side is ").code(left));
        }
        for &goal in &self.derivation.goals {
            node.children.extend(self.parts(Step::Closure(goal)));
        }
        // A step that leads to no goal may still be a call, or be used by a descent.
        for (number, kind) in self.derivation.closure.iter().enumerate().rev() {
            let step = Step::Closure(number as u32);
            let is_local = matches!(kind, Closure::Variable { .. });
            if !is_local && !self.shown.contains(&step) && !self.writer.is_spent() {
                node.children.extend(self.parts(step));
            }
        }
        node
    }

    /// The tree of a step, and then those of the steps that were too deep in it.
    fn parts(&mut self, root: Step) -> Vec<Node> {
        let mut parts = vec![self.tree(root, 0)];
        while let Some(step) = self.postponed.pop_front() {
            if !self.shown.contains(&step) && !self.writer.is_spent() {
                parts.push(self.tree(step, 0));
            }
        }
        parts
    }

    fn tree(&mut self, step: Step, depth: usize) -> Node {
        let derived = &self.writer.derived[self.rule];
        let term = match step {
            Step::Access(number) => derived.accessible[number as usize],
            Step::Closure(number) => derived.closure[number as usize],
        };
        let line = Node::formula(self.writer.term(self.rule, term));
        let (names, premises) = self.inference(step);
        if !premises.is_empty() && self.shown.contains(&step) {
            return line.words(", derived above");
        }
        if !premises.is_empty() && depth == MAX_DEPTH {
            self.postponed.push_back(step);
            return line.words(", derived below");
        }
        self.shown.insert(step);
        let mut node = Node { steps: names, ..line };
        if let Some(local) = self.local(step) {
            let local = self.writer.term(self.rule, derived.locals[local as usize]);
            node = node.words(", with ").code(local).words(" for the bound variable");
        }
        if let Step::Closure(number) = step
            && let Some(note) = self.notes.get_mut(&(self.rule, number))
        {
            node = node.words(", a call").children(note.take());
        }
        let writer = self.writer;
        let premises = premises.into_iter().take_while(|_| !writer.is_spent());
        node.children(premises.map(|premise| self.tree(premise, depth + 1)))
    }

    /// The local that stands for the binder that a step opens or closes.
    fn local(&self, step: Step) -> Option<u32> {
        match step {
            Step::Access(number) => match self.derivation.access[number as usize] {
                Access::Body { local, .. } => Some(local),
                _ => None,
            },
            Step::Closure(number) => match self.derivation.closure[number as usize] {
                Closure::Abstract { local, .. } => Some(local),
                Closure::Accessible { of } => self.local(Step::Access(of)),
                _ => None,
            },
        }
    }

    /// The names and the premises of a step. An accessible term takes one line for its two steps.
    fn inference(&self, step: Step) -> (Vec<&'static str>, Vec<Step>) {
        let (name, premises) = match step {
            Step::Access(number) => access(&self.derivation.access[number as usize]),
            Step::Closure(number) => match &self.derivation.closure[number as usize] {
                Closure::Accessible { of } => {
                    let (name, premises) = access(&self.derivation.access[*of as usize]);
                    return (vec!["Closure::Accessible", name], premises);
                }
                step => closure(step),
            },
        };
        (vec![name], premises)
    }
}

fn access(step: &Access) -> (&'static str, Vec<Step>) {
    let (name, of) = match *step {
        Access::Body { of, .. } => ("Access::Body", of),
        Access::Constructor { of, .. } => ("Access::Constructor", of),
        Access::Function { of } => ("Access::Function", of),
        Access::Basic { of, .. } => ("Access::Basic", of),
        Access::Argument(_) => return ("Access::Argument", Vec::new()),
        _ => return ("Access", Vec::new()),
    };
    (name, vec![Step::Access(of)])
}

fn closure(step: &Closure) -> (&'static str, Vec<Step>) {
    let earlier = |steps: &[u32]| steps.iter().copied().map(Step::Closure).collect::<Vec<_>>();
    match *step {
        Closure::Variable { .. } => ("Closure::Variable", Vec::new()),
        Closure::Pattern { of, ref arguments } => {
            ("Closure::Pattern", [vec![Step::Access(of)], earlier(arguments)].concat())
        }
        Closure::Apply { function, argument } => ("Closure::Apply", earlier(&[function, argument])),
        Closure::Abstract { body, .. } => ("Closure::Abstract", earlier(&[body])),
        Closure::Call { ref arguments, .. } => ("Closure::Call", earlier(arguments)),
        Closure::Stronger(Stronger::Reduce { redex }) => ("Stronger::Reduce", earlier(&[redex])),
        Closure::Stronger(Stronger::Smaller { .. }) => ("Stronger::Smaller", Vec::new()),
        Closure::Stronger(Stronger::Feed { variable, body, .. }) => {
            ("Stronger::Feed", earlier(&[variable, body]))
        }
        _ => ("Closure", Vec::new()),
    }
}
