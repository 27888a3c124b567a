//! Small random systems over one signature, in which the choice of constructors matters.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ty {
    N,
    O,
    /// `n -> o`, the only function type.
    Fun,
}

/// Each symbol's name, argument types and result. The first [`DEFINED`] head the rules.
pub const SYMBOLS: [(&str, &[Ty], Ty); 7] = [
    ("f", &[Ty::O, Ty::N, Ty::N], Ty::O),
    ("g", &[Ty::O, Ty::N], Ty::N),
    ("z", &[], Ty::N),
    ("s", &[Ty::N], Ty::N),
    ("lim", &[Ty::Fun], Ty::O),
    ("h", &[Ty::O], Ty::N),
    ("k", &[Ty::N], Ty::O),
];
pub const DEFINED: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tm {
    Var(Ty, u8),
    /// Each binder, of type `n`, has a number of its own.
    Bound(u8),
    Sym(usize, Vec<Tm>),
    App(Box<Tm>, Box<Tm>),
    Lam(u8, Box<Tm>),
}

impl Tm {
    pub fn ty(&self) -> Ty {
        match self {
            Tm::Var(ty, _) => *ty,
            Tm::Bound(_) => Ty::N,
            Tm::Sym(symbol, _) => SYMBOLS[*symbol].2,
            Tm::App(..) => Ty::O,
            Tm::Lam(..) => Ty::Fun,
        }
    }

    pub fn children(&self) -> Vec<&Tm> {
        match self {
            Tm::Sym(_, arguments) => arguments.iter().collect(),
            Tm::App(function, argument) => vec![function, argument],
            Tm::Lam(_, body) => vec![body],
            _ => Vec::new(),
        }
    }

    /// The term itself comes first.
    pub fn subterms(&self) -> Vec<&Tm> {
        [self].into_iter().chain(self.children().into_iter().flat_map(Tm::subterms)).collect()
    }

    pub fn is_closed(&self) -> bool {
        let all = self.subterms();
        let is_bound = |x: &u8| all.iter().any(|term| matches!(term, Tm::Lam(y, _) if x == y));
        all.iter().all(|term| if let Tm::Bound(x) = term { is_bound(x) } else { true })
    }
}

impl fmt::Display for Tm {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Tm::Var(ty, number) => write!(out, "_{ty:?}{number}"),
            Tm::Bound(binder) => write!(out, "b{binder}"),
            Tm::App(function, argument) => write!(out, "({function})({argument})"),
            Tm::Lam(binder, body) => write!(out, "\\b{binder} : n. {body}"),
            Tm::Sym(symbol, arguments) if arguments.is_empty() => {
                write!(out, "{}", SYMBOLS[*symbol].0)
            }
            Tm::Sym(symbol, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(Tm::to_string).collect();
                write!(out, "{}({})", SYMBOLS[*symbol].0, arguments.join(", "))
            }
        }
    }
}

pub fn text(rules: &[(Tm, Tm)]) -> String {
    let name = |ty: &Ty| ["n", "o", "n -> o"][*ty as usize];
    let mut text = String::from("sort n, o\nvariable _Fun0 : n -> o, _Fun1 : n -> o\n");
    for (symbol, inputs, output) in &SYMBOLS {
        let inputs: Vec<_> = inputs.iter().map(name).collect();
        text += &format!("symbol {symbol} : ({}) -> {}\n", inputs.join(", "), name(output));
    }
    rules.iter().fold(text, |text, (left, right)| text + &format!("rule {left} -> {right}\n"))
}

pub struct Generator {
    state: u64,
    binders: u8,
    scope: Vec<u8>,
}

impl Generator {
    pub fn system(seed: u64) -> Vec<(Tm, Tm)> {
        let mut generator = Generator { state: seed, binders: 0, scope: Vec::new() };
        (0..1 + generator.below(3)).map(|_| generator.rule()).collect()
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn rule(&mut self) -> (Tm, Tm) {
        let head = self.below(DEFINED);
        let left = self.symbol(head, 3, None);
        let parts = left.subterms().into_iter().skip(1);
        let is_plain =
            |part: &&Tm| part.subterms().iter().all(|t| !matches!(t, Tm::Lam(..) | Tm::Bound(_)));
        let parts: Vec<&Tm> = parts.filter(is_plain).collect();
        let right = match self.below(3) {
            0 => self.term(left.ty(), 3, Some(&parts)),
            _ => self.symbol(head, 2, Some(&parts)),
        };
        (left, right)
    }

    fn symbol(&mut self, symbol: usize, depth: usize, parts: Option<&[&Tm]>) -> Tm {
        let arguments =
            SYMBOLS[symbol].1.iter().map(|&ty| self.term(ty, depth.saturating_sub(1), parts));
        Tm::Sym(symbol, arguments.collect())
    }

    /// A right side reuses `parts` of its left side, where a left side has new variables.
    fn term(&mut self, ty: Ty, depth: usize, parts: Option<&[&Tm]>) -> Tm {
        if ty == Ty::N && !self.scope.is_empty() && self.below(2) == 0 {
            let choice = self.below(self.scope.len());
            return Tm::Bound(self.scope[choice]);
        }
        let fitting: Vec<_> = parts.into_iter().flatten().filter(|part| part.ty() == ty).collect();
        if parts.is_none()
            && (depth == 0 || self.below(3) == 0 || ty == Ty::Fun && self.below(2) == 0)
        {
            return Tm::Var(ty, self.below(2) as u8);
        } else if !fitting.is_empty() && (depth == 0 || self.below(4) > 0) {
            return (**fitting[self.below(fitting.len())]).clone();
        }
        match ty {
            Ty::Fun => {
                self.binders += 1;
                self.scope.push(self.binders);
                let body = self.term(Ty::O, depth, parts);
                Tm::Lam(self.scope.pop().unwrap(), Box::new(body))
            }
            Ty::N if depth == 0 => self.symbol(2, 0, parts),
            Ty::O if depth == 0 => self.symbol(6, 0, parts),
            Ty::O if self.below(4) == 0 => {
                let [function, argument] =
                    [Ty::Fun, Ty::N].map(|ty| self.term(ty, depth - 1, parts));
                Tm::App(Box::new(function), Box::new(argument))
            }
            _ => {
                let symbol =
                    if ty == Ty::N { [1, 2, 3, 3, 5] } else { [0, 4, 4, 4, 6] }[self.below(5)];
                self.symbol(symbol, depth, parts)
            }
        }
    }
}
