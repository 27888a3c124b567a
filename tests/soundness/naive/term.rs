//! Simple types, and terms with named variables.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Sort(usize),
    Arrow(Rc<Type>, Rc<Type>),
}

impl Type {
    pub fn arrow(input: Type, output: Type) -> Type {
        Type::Arrow(input.into(), output.into())
    }

    pub fn function(inputs: Vec<Type>, output: Type) -> Type {
        inputs.into_iter().rev().fold(output, |output, input| Type::arrow(input, output))
    }

    /// The type itself, then what is left of it after each further argument.
    pub fn results(&self) -> impl Iterator<Item = &Type> {
        std::iter::successors(Some(self), |ty| match ty {
            Type::Arrow(_, output) => Some(output),
            Type::Sort(_) => None,
        })
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Type> {
        self.results().filter_map(|ty| match ty {
            Type::Arrow(input, _) => Some(&**input),
            Type::Sort(_) => None,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: u64,
    pub ty: Type,
    /// How many arguments a substitution contracts at once. Only pattern variables have any.
    pub arity: usize,
}

impl Variable {
    pub fn fresh(ty: &Type) -> Variable {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Variable { name: NEXT.fetch_add(1, Ordering::Relaxed), ty: ty.clone(), arity: 0 }
    }

    pub fn term(&self) -> Term {
        Term::new(Head::Variable(self.clone()), Vec::new())
    }
}

impl PartialEq for Variable {
    fn eq(&self, other: &Variable) -> bool {
        self.name == other.name
    }
}

#[derive(Clone, Debug)]
pub enum Head {
    Symbol(usize),
    Variable(Variable),
    Lambda(Variable, Term),
}

#[derive(Clone, Debug)]
pub struct Term(Rc<Spine>);

#[derive(Debug)]
pub struct Spine {
    pub head: Head,
    pub arguments: Vec<Term>,
}

impl Deref for Term {
    type Target = Spine;

    fn deref(&self) -> &Spine {
        &self.0
    }
}

pub type Substitution = Vec<(Variable, Term)>;

impl Term {
    pub fn new(head: Head, arguments: Vec<Term>) -> Term {
        Term(Rc::new(Spine { head, arguments }))
    }

    pub fn symbol(symbol: usize) -> Term {
        Term::new(Head::Symbol(symbol), Vec::new())
    }

    pub fn lambda(binder: Variable, body: Term) -> Term {
        Term::new(Head::Lambda(binder, body), Vec::new())
    }

    pub fn apply(&self, more: &[Term]) -> Term {
        if more.is_empty() {
            return self.clone();
        }
        Term::new(self.head.clone(), [&self.arguments, more].concat())
    }

    /// The head with its first `count` arguments.
    pub fn prefix(&self, count: usize) -> Term {
        if count == self.arguments.len() {
            return self.clone();
        }
        Term::new(self.head.clone(), self.arguments[..count].to_vec())
    }

    pub fn as_variable(&self) -> Option<&Variable> {
        match &self.head {
            Head::Variable(variable) if self.arguments.is_empty() => Some(variable),
            _ => None,
        }
    }

    /// The arguments, and then the body if the head is an abstraction.
    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        self.arguments.iter().chain(match &self.head {
            Head::Lambda(_, body) => Some(body),
            _ => None,
        })
    }

    pub fn with_part(&self, index: usize, part: Term) -> Term {
        let (mut head, mut arguments) = (self.head.clone(), self.arguments.clone());
        match &mut head {
            Head::Lambda(_, body) if index == arguments.len() => *body = part,
            _ => arguments[index] = part,
        }
        Term::new(head, arguments)
    }

    pub fn size(&self) -> usize {
        1 + self.parts().map(Term::size).sum::<usize>()
    }

    /// The term, its parts, their parts and so on. Bound variables may escape from them.
    pub fn subterms(&self) -> Vec<Term> {
        let mut all = vec![self.clone()];
        all.extend(self.parts().flat_map(Term::subterms));
        all
    }

    pub fn mentions(&self, variable: &Variable) -> bool {
        let in_head = match &self.head {
            Head::Symbol(_) => false,
            Head::Variable(head) => head == variable,
            Head::Lambda(binder, body) => binder != variable && body.mentions(variable),
        };
        in_head || self.arguments.iter().any(|argument| argument.mentions(variable))
    }

    /// In order of first occurrence, heads before arguments.
    pub fn free_variables(&self) -> Vec<Variable> {
        let mut free = Vec::new();
        self.add_free_variables(&mut Vec::new(), &mut free);
        free
    }

    pub fn add_free_variables(&self, bound: &mut Vec<Variable>, free: &mut Vec<Variable>) {
        match &self.head {
            Head::Variable(head) if !bound.contains(head) && !free.contains(head) => {
                free.push(head.clone());
            }
            Head::Lambda(binder, body) => {
                bound.push(binder.clone());
                body.add_free_variables(bound, free);
                bound.pop();
            }
            _ => {}
        }
        self.arguments.iter().for_each(|argument| argument.add_free_variables(bound, free));
    }

    /// Every binder on the way gets a new name, so nothing is captured.
    pub fn substitute(&self, values: &mut Substitution) -> Term {
        let arguments: Vec<Term> = self.arguments.iter().map(|it| it.substitute(values)).collect();
        if let Head::Variable(head) = &self.head
            && let Some((_, value)) = values.iter().rfind(|(variable, _)| variable == head)
        {
            let contract = |term: Term, _| term.beta().expect("a pattern's value abstracts");
            return (0..head.arity).fold(value.apply(&arguments), contract);
        }
        match &self.head {
            Head::Lambda(binder, body) => {
                let renamed = Variable::fresh(&binder.ty);
                values.push((binder.clone(), renamed.term()));
                let body = body.substitute(values);
                values.pop();
                Term::new(Head::Lambda(renamed, body), arguments)
            }
            head => Term::new(head.clone(), arguments),
        }
    }

    /// Contracts the redex at the head.
    pub fn beta(&self) -> Option<Term> {
        let Head::Lambda(binder, body) = &self.head else { return None };
        let (argument, rest) = self.arguments.split_first()?;
        Some(body.substitute(&mut vec![(binder.clone(), argument.clone())]).apply(rest))
    }

    /// Contracts the head, if it is `\x. s x` with no `x` in `s`.
    pub fn eta(&self) -> Option<Term> {
        let Head::Lambda(binder, body) = &self.head else { return None };
        let (last, others) = body.arguments.split_last()?;
        let function = body.prefix(others.len());
        let is_redex = last.as_variable() == Some(binder) && !function.mentions(binder);
        is_redex.then(|| function.apply(&self.arguments))
    }
}
