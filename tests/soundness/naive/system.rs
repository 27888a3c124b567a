//! Rewrite systems, and what their signatures say about terms.

use super::term::{Head, Term, Type, Variable};

#[derive(Clone, Debug, Default)]
pub struct System {
    pub reduction: Reduction,
    pub sorts: usize,
    pub symbols: Vec<Symbol>,
    pub states: Vec<State>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reduction {
    #[default]
    Beta,
    BetaEta,
    Modulo,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub ty: Type,
    pub arity: usize,
    pub commutative: bool,
}

#[derive(Clone, Debug)]
pub struct State {
    pub sort: usize,
    pub transitions: Vec<(usize, Vec<usize>)>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub left: Term,
    pub right: Term,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Join(Term, Term),
    InState(Term, usize),
}

impl Rule {
    /// The left side, the right side, and then the terms of the conditions.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms = vec![&self.left, &self.right];
        for condition in &self.conditions {
            match condition {
                Condition::Join(one, other) => terms.extend([one, other]),
                Condition::InState(term, _) => terms.push(term),
            }
        }
        terms
    }

    /// In order of first occurrence.
    pub fn variables(&self) -> Vec<Variable> {
        let mut free = Vec::new();
        self.terms().iter().for_each(|term| term.add_free_variables(&mut Vec::new(), &mut free));
        free
    }
}

impl System {
    pub fn has_patterns(&self) -> bool {
        let variables = |rule: &Rule| rule.left.free_variables();
        self.rules.iter().flat_map(variables).any(|variable| variable.arity > 0)
    }

    pub fn is_defined(&self, symbol: usize) -> bool {
        self.rules.iter().any(|rule| matches!(rule.left.head, Head::Symbol(it) if it == symbol))
    }

    pub fn type_of(&self, term: &Term) -> Type {
        let head = match &term.head {
            Head::Symbol(symbol) => &self.symbols[*symbol].ty,
            Head::Variable(variable) => &variable.ty,
            Head::Lambda(binder, body) => &Type::arrow(binder.ty.clone(), self.type_of(body)),
        };
        head.results().nth(term.arguments.len()).expect("terms are well typed").clone()
    }

    /// How many more arguments the head of a term needs.
    pub fn missing_arguments(&self, term: &Term) -> usize {
        let arity = match &term.head {
            Head::Symbol(symbol) => self.symbols[*symbol].arity,
            Head::Variable(variable) => variable.arity,
            Head::Lambda(..) => 0,
        };
        arity.saturating_sub(term.arguments.len())
    }

    pub fn respects_arities(&self, term: &Term) -> bool {
        self.missing_arguments(term) == 0 && term.parts().all(|part| self.respects_arities(part))
    }

    pub fn commutes(&self, term: &Term) -> bool {
        let is_marked = matches!(term.head, Head::Symbol(it) if self.symbols[it].commutative);
        is_marked && term.arguments.len() >= 2
    }

    /// The term with the first two arguments exchanged, if its head commutes.
    pub fn exchange(&self, term: &Term) -> Option<Term> {
        self.commutes(term).then(|| {
            let mut arguments = term.arguments.clone();
            arguments.swap(0, 1);
            Term::new(term.head.clone(), arguments)
        })
    }

    /// Whether a state holds a term.
    pub fn holds(&self, state: usize, term: &Term) -> bool {
        self.states[state].transitions.iter().any(|(symbol, states)| {
            let all_hold = |term: &Term| {
                states.iter().zip(&term.arguments).all(|(&state, part)| self.holds(state, part))
            };
            matches!(term.head, Head::Symbol(head) if head == *symbol)
                && (all_hold(term) || self.exchange(term).is_some_and(|term| all_hold(&term)))
        })
    }

    /// The beta-normal eta-long form. On a left side, the arguments of patterns stay bare.
    pub fn long_normal(&self, term: &Term, is_left: bool) -> Term {
        if let Some(reduct) = term.beta() {
            return self.long_normal(&reduct, is_left);
        }
        if let Type::Arrow(input, _) = self.type_of(term) {
            let binder = Variable::fresh(&input);
            let body = self.long_normal(&term.apply(&[binder.term()]), is_left);
            return Term::lambda(binder, body);
        }
        if is_left && matches!(&term.head, Head::Variable(head) if head.arity > 0) {
            return term.clone();
        }
        let arguments = term.arguments.iter().map(|part| self.long_normal(part, is_left));
        Term::new(term.head.clone(), arguments.collect())
    }

    /// The term as the relation takes it.
    pub fn admit(&self, term: Term) -> Term {
        if self.reduction == Reduction::Modulo { self.long_normal(&term, false) } else { term }
    }
}
