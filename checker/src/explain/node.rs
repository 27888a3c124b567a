//! The tree that an explanation is made of. It holds plain text: each renderer escapes its own.

/// One line, and the lines that justify it. Keep trees shallow, since renderers recurse.
///
/// `Node::text("status ").code("f").words(" is needed").step("call-recursive").child(..)`
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub pieces: Vec<Piece>,
    /// The names, in SPEC.md, of the steps that the line stands for.
    pub steps: Vec<&'static str>,
    pub children: Vec<Node>,
}

#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    /// A name, a term or a formula.
    Code(String),
}

impl Node {
    /// A line that starts with words.
    pub fn text(words: impl Into<String>) -> Node {
        Node::default().words(words)
    }

    /// A line that starts with a name, a term or a formula.
    pub fn formula(code: impl Into<String>) -> Node {
        Node::default().code(code)
    }

    /// The kernel's enums may grow, so every match on them needs this arm.
    pub fn unknown_step() -> Node {
        Node::text("The kernel accepts a step here that this version cannot explain")
    }

    pub fn words(mut self, words: impl Into<String>) -> Node {
        self.pieces.push(Piece::Words(words.into()));
        self
    }

    pub fn code(mut self, code: impl Into<String>) -> Node {
        self.pieces.push(Piece::Code(code.into()));
        self
    }

    /// A list, with commas between its items.
    pub fn codes(self, items: impl IntoIterator<Item = impl Into<String>>) -> Node {
        items.into_iter().enumerate().fold(self, |node, (place, item)| {
            if place == 0 { node.code(item) } else { node.words(", ").code(item) }
        })
    }

    pub fn step(mut self, name: &'static str) -> Node {
        self.steps.push(name);
        self
    }

    pub fn child(self, child: Node) -> Node {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Node>) -> Node {
        self.children.extend(children);
        self
    }

    /// A heading over these lines, or nothing if there are none.
    pub fn over(self, children: impl IntoIterator<Item = Node>) -> Option<Node> {
        Some(self.children(children)).filter(|node| !node.children.is_empty())
    }
}
