//! Small systems as text, each spelt out by a list of random choices.

use proptest::prelude::*;

pub struct Generator {
    choices: std::vec::IntoIter<u8>,
    has_patterns: bool,
    is_higher_order: bool,
    /// The variables that may be used. A left side may use any, and adds them here.
    variables: Vec<&'static str>,
    is_on_the_left: bool,
}

pub fn choices() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 160)
}

const SIGNATURE: &str = "
inductive o = a | b | s(o)
symbol g : (o) -> o
symbol h : (o -> o) -> o
symbol k : o -> o
state Even : o = a | s(Odd)
state Odd : o = s(Even)
";

impl Generator {
    pub fn new(choices: Vec<u8>) -> Generator {
        let (choices, variables) = (choices.into_iter(), Vec::new());
        Generator {
            choices,
            has_patterns: false,
            is_higher_order: false,
            variables,
            is_on_the_left: false,
        }
    }

    fn choose(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |choice| choice as usize % count)
    }

    fn one_of<'a>(&mut self, options: &[&'a str]) -> &'a str {
        options[self.choose(options.len())]
    }

    /// Rules of any kind.
    pub fn system(&mut self) -> String {
        let reduction = self.one_of(&["beta", "beta eta", "beta eta", "modulo beta eta"]);
        self.has_patterns = self.choose(2) == 0 || reduction.starts_with("modulo");
        self.is_higher_order = self.choose(4) > 0;
        let matching = if self.has_patterns { "patterns" } else { "plain" };
        let mut text = format!("matching {matching}\nreduction {reduction}{}", self.signature());
        for _ in 0..=self.choose(3) {
            text += &self.rule(|generator| generator.application(2, 0));
        }
        text
    }

    /// Rules for `f` by constructor cases, and perhaps one between constructors.
    pub fn definition(&mut self) -> String {
        let mut text = self.signature();
        text += self.one_of(&["", "", "rule s(s(x)) -> x\n", "rule s(b) -> a\n", "rule b -> a\n"]);
        for _ in 0..=self.choose(5) {
            text +=
                &self.rule(|generator| format!("f({}, {})", generator.case(), generator.case()));
        }
        text
    }

    /// A term with no free variable.
    pub fn closed_term(&mut self) -> String {
        self.variables.clear();
        self.application(3, 0)
    }

    fn signature(&mut self) -> String {
        format!("{SIGNATURE}symbol f : (o, o) -> o{}\n", self.one_of(&["", "", " commutative"]))
    }

    fn rule(&mut self, left: impl Fn(&mut Generator) -> String) -> String {
        self.variables.clear();
        self.is_on_the_left = true;
        let left = left(self);
        self.is_on_the_left = false;
        let depth = self.choose(3);
        let right = self.term(depth, 0);
        let condition = match self.choose(8) {
            0 => format!(" if {} in {}", self.leaf(0), self.one_of(&["Even", "Odd"])),
            1 => format!(" if {} = {}", self.term(1, 0), self.one_of(&["a", "b"])),
            _ => String::new(),
        };
        let declared =
            |name: &&str| format!("{name} : {}", if *name == "F" { "o -> o" } else { "o" });
        let declared: Vec<_> = self.variables.iter().map(declared).collect();
        let declared = if declared.is_empty() {
            String::new()
        } else {
            format!("{{{}}}", declared.join(", "))
        };
        format!("rule {declared} {left} -> {right}{condition}\n")
    }

    fn case(&mut self) -> String {
        if self.choose(3) == 0 { format!("s({})", self.case()) } else { self.leaf(0) }
    }

    fn variable(&mut self, name: &'static str) -> Option<&'static str> {
        if self.is_on_the_left && !self.variables.contains(&name) {
            self.variables.push(name);
        }
        self.variables.contains(&name).then_some(name)
    }

    fn leaf(&mut self, binders: usize) -> String {
        match self.choose(if binders > 0 { 9 } else { 6 }) {
            0 => "a".into(),
            1 => "b".into(),
            2 | 3 => self.variable("x").unwrap_or("a").into(),
            4 | 5 => self.variable("y").unwrap_or("b").into(),
            _ => format!("z{}", self.choose(binders)),
        }
    }

    fn term(&mut self, depth: usize, binders: usize) -> String {
        match self.choose(if self.is_higher_order { 6 } else { 4 }) {
            2 | 3 if depth > 0 => self.application(depth, binders),
            4 | 5 if self.is_on_the_left && self.has_patterns => match binders {
                0 => self.leaf(0),
                _ => format!("{}(z{})", self.variable("F").unwrap_or("k"), self.choose(binders)),
            },
            4 | 5 => {
                let depth = depth.saturating_sub(1);
                let argument =
                    if depth == 0 { self.leaf(binders) } else { self.term(depth, binders) };
                format!("({})({argument})", self.function(depth, binders))
            }
            _ => self.leaf(binders),
        }
    }

    fn application(&mut self, depth: usize, binders: usize) -> String {
        let depth = depth - 1;
        match self.choose(if self.is_higher_order { 7 } else { 4 }) {
            0 | 1 => format!("f({}, {})", self.term(depth, binders), self.term(depth, binders)),
            2 => format!("g({})", self.term(depth, binders)),
            3 => format!("s({})", self.term(depth, binders)),
            4 => format!("k({})", self.term(depth, binders)),
            _ => format!("h({})", self.function(depth + 1, binders)),
        }
    }

    fn function(&mut self, depth: usize, binders: usize) -> String {
        match self.choose(5) {
            0 => "k".into(),
            1 | 2 if !(self.is_on_the_left && self.has_patterns) => {
                self.variable("F").unwrap_or("k").into()
            }
            _ if depth == 0 => format!("\\z{binders} : o. {}", self.leaf(binders + 1)),
            _ => format!("\\z{binders} : o. {}", self.term(depth - 1, binders + 1)),
        }
    }
}
