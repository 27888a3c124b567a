//! From the tables of a well-formed statement to a naive system.

use super::system::{Condition, Reduction, Rule, State, Symbol, System};
use super::term::{Term, Type, Variable};
use idts_kernel::certificate::{self as data, Statement, TermId, TypeId};

/// Shared terms become trees, so only this many nodes are unfolded.
const MOST_NODES: usize = 2000;

/// The system, unless it is too large for a naive rewriter.
pub fn decode(statement: &Statement) -> Option<System> {
    let mut decoder = Decoder::new(statement);
    let symbols = statement.symbols.iter().map(|symbol| Symbol {
        ty: decoder.ty(symbol.ty),
        arity: symbol.arity as usize,
        commutative: symbol.commutative,
    });
    Some(System {
        reduction: match statement.reduction {
            data::Reduction::Beta => Reduction::Beta,
            data::Reduction::BetaEta => Reduction::BetaEta,
            data::Reduction::ModuloBetaEta => Reduction::Modulo,
        },
        sorts: statement.sorts.len(),
        symbols: symbols.collect(),
        states: statement.states.iter().map(state).collect(),
        rules: statement.rules.iter().map(|rule| decoder.rule(rule)).collect::<Option<_>>()?,
    })
}

fn state(state: &data::State) -> State {
    let transitions = state.transitions.iter().map(|(symbol, states)| {
        (symbol.index(), states.iter().map(|state| state.index()).collect())
    });
    State { sort: state.sort.index(), transitions: transitions.collect() }
}

pub struct Decoder<'a> {
    statement: &'a Statement,
    nodes_left: usize,
    /// The free variables so far, with their numbers.
    free: Vec<(u32, Variable)>,
}

impl Decoder<'_> {
    pub fn new(statement: &Statement) -> Decoder<'_> {
        Decoder { statement, nodes_left: MOST_NODES, free: Vec::new() }
    }

    fn ty(&self, ty: TypeId) -> Type {
        match self.statement.types[ty.index()] {
            data::Type::Sort(sort) => Type::Sort(sort.index()),
            data::Type::Arrow(input, output) => Type::arrow(self.ty(input), self.ty(output)),
        }
    }

    fn rule(&mut self, rule: &data::Rule) -> Option<Rule> {
        let variables = rule.variables.iter().map(|variable| Variable {
            arity: variable.arity as usize,
            ..Variable::fresh(&self.ty(variable.ty))
        });
        self.free = (0..).zip(variables).collect();
        let mut term = |term| self.term(term, &mut Vec::new());
        let (left, right) = (term(rule.left)?, term(rule.right)?);
        let conditions = rule.conditions.iter().map(|&condition| match condition {
            data::Condition::Join(one, other) => Some(Condition::Join(term(one)?, term(other)?)),
            data::Condition::InState(it, state) => {
                Some(Condition::InState(term(it)?, state.index()))
            }
        });
        Some(Rule { left, right, conditions: conditions.collect::<Option<_>>()? })
    }

    pub fn term(&mut self, term: TermId, bound: &mut Vec<Variable>) -> Option<Term> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        Some(match *self.statement.terms.get(term.index())? {
            data::Term::Symbol(symbol) => Term::symbol(symbol.index()),
            data::Term::Variable(number, ty) => self.variable(number, &self.ty(ty)).term(),
            data::Term::Bound(index, _) => bound.iter().nth_back(index as usize)?.term(),
            data::Term::Apply(function, argument) | data::Term::Plug(function, argument) => {
                self.term(function, bound)?.apply(&[self.term(argument, bound)?])
            }
            data::Term::Lambda(ty, body) => {
                bound.push(Variable::fresh(&self.ty(ty)));
                let body = self.term(body, bound)?;
                Term::lambda(bound.pop()?, body)
            }
        })
    }

    fn variable(&mut self, number: u32, ty: &Type) -> Variable {
        let known = self.free.iter().find(|(it, variable)| *it == number && variable.ty == *ty);
        known.map(|(_, variable)| variable.clone()).unwrap_or_else(|| {
            let variable = Variable::fresh(ty);
            self.free.push((number, variable.clone()));
            variable
        })
    }
}
