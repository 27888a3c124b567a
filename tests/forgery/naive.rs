//! Derivations as a credulous reader would write them: every variable is reached by walking down
//! to it, and every right side is rebuilt piece by piece. Whether that is allowed is for the
//! kernel to say.

use crate::notation::Fixture;
use idts_kernel::certificate::*;
use std::collections::HashMap;

impl Fixture {
    /// A proof with naive derivations and no chain steps yet. The sorts in `levels` are in
    /// rising order (`"nat < tree forest"`), and any others are below them.
    pub fn naive_proof(&self, constructors: &str, levels: &str) -> Termination {
        let mut sorts =
            SortOrder { levels: vec![0; self.statement.sorts.len()], ..SortOrder::default() };
        for (level, names) in (1..).zip(levels.split('<')) {
            names.split_whitespace().for_each(|name| sorts.levels[self.sort(name).index()] = level);
        }
        sorts.constructors =
            constructors.split_whitespace().map(|name| self.symbol(name)).collect();
        let derivations = self.statement.rules.iter().map(|rule| derive(&self.statement, rule));
        Termination { sorts, derivations: derivations.collect(), ..Termination::default() }
    }
}

/// Each symbol of a right side is one `Call` step, after those of its arguments.
fn derive(statement: &Statement, rule: &Rule) -> Derivation {
    let mut builder = Builder {
        statement,
        derivation: Derivation::default(),
        reached: HashMap::new(),
        binders: Vec::new(),
    };
    let (head, arguments) = builder.spine(rule.left);
    for (index, &argument) in (0..).zip(&arguments) {
        builder.reach(argument, vec![Down::Argument(index)]);
    }
    let mut extra = Vec::new();
    if let Term::Symbol(symbol) = statement.terms[head.index()] {
        let (mut ty, mut index) = (statement.symbols[symbol.index()].ty, 0);
        while let Type::Arrow(_, output) = statement.types[ty.index()] {
            if index >= arguments.len() as u32 {
                let of = builder.access(&[Down::Argument(index)]);
                extra.push(builder.push(Closure::Accessible { of }));
            }
            (ty, index) = (output, index + 1);
        }
    }
    for term in rule.evaluated() {
        let goal = builder.build(term, std::mem::take(&mut extra));
        builder.derivation.goals.push(goal);
    }
    builder.derivation
}

#[derive(Clone, Copy)]
enum Down {
    Argument(u32),
    Body(TypeId),
    Constructor(u32),
    Function,
}

struct Builder<'a> {
    statement: &'a Statement,
    derivation: Derivation,
    /// The way to the first occurrence of each variable.
    reached: HashMap<u32, Vec<Down>>,
    binders: Vec<u32>,
}

impl Builder<'_> {
    fn spine(&self, mut head: TermId) -> (TermId, Vec<TermId>) {
        let mut arguments = Vec::new();
        while let Term::Apply(function, argument) = self.statement.terms[head.index()] {
            arguments.insert(0, argument);
            head = function;
        }
        (head, arguments)
    }

    fn reach(&mut self, term: TermId, way: Vec<Down>) {
        let then = |down| [&way[..], &[down]].concat();
        let (head, arguments) = self.spine(term);
        match (self.statement.terms[term.index()], self.statement.terms[head.index()]) {
            (Term::Variable(number, _), _) => _ = self.reached.entry(number).or_insert(way),
            (Term::Plug(function, _), _) => self.reach(function, way),
            (Term::Lambda(ty, body), _) => self.reach(body, then(Down::Body(ty))),
            (_, Term::Symbol(_)) => {
                (0..).zip(arguments).for_each(|(i, a)| self.reach(a, then(Down::Constructor(i))));
            }
            (Term::Apply(function, _), _) => self.reach(function, then(Down::Function)),
            _ => {}
        }
    }

    fn local(&mut self, ty: TypeId) -> u32 {
        self.derivation.locals.push(ty);
        self.derivation.locals.len() as u32 - 1
    }

    fn access(&mut self, way: &[Down]) -> u32 {
        way.iter().fold(0, |of, down| {
            let step = match *down {
                Down::Argument(index) => Access::Argument(index),
                Down::Body(ty) => Access::Body { of, local: self.local(ty) },
                Down::Constructor(position) => Access::Constructor { of, position },
                Down::Function => Access::Function { of },
            };
            self.derivation.access.push(step);
            self.derivation.access.len() as u32 - 1
        })
    }

    fn push(&mut self, step: Closure) -> u32 {
        self.derivation.closure.push(step);
        self.derivation.closure.len() as u32 - 1
    }

    fn build(&mut self, term: TermId, extra: Vec<u32>) -> u32 {
        let (head, arguments) = self.spine(term);
        let mut arguments: Vec<u32> =
            arguments.into_iter().map(|a| self.build(a, vec![])).collect();
        arguments.extend(extra);
        let function = match self.statement.terms[head.index()] {
            Term::Symbol(symbol) => return self.push(Closure::Call { symbol, arguments }),
            Term::Bound(index, _) => self.push(Closure::Variable {
                local: self.binders[self.binders.len() - 1 - index as usize],
            }),
            Term::Lambda(ty, body) => {
                let local = self.local(ty);
                self.binders.push(local);
                let body = self.build(body, vec![]);
                self.binders.pop();
                self.push(Closure::Abstract { local, body })
            }
            _ => self.variable(head),
        };
        arguments
            .into_iter()
            .fold(function, |function, argument| self.push(Closure::Apply { function, argument }))
    }

    fn variable(&mut self, mut term: TermId) -> u32 {
        let mut arguments = Vec::new();
        while let Term::Plug(function, argument) = self.statement.terms[term.index()] {
            arguments.insert(0, self.build(argument, vec![]));
            term = function;
        }
        let Term::Variable(number, _) = self.statement.terms[term.index()] else { unreachable!() };
        let of = self.access(&self.reached[&number].clone());
        self.push(if arguments.is_empty() {
            Closure::Accessible { of }
        } else {
            Closure::Pattern { of, arguments }
        })
    }
}
