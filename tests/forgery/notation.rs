//! A terse notation for statements, so that these tests need nothing from the search.
//!
//! ```text
//! sym 0 : nat; s : nat -> nat; p/2 : nat -> nat -> nat     (`/2` is an arity; the default is 0)
//! var x, y : nat; F : nat -> nat
//! commutative p
//! eta                                                      (or `modulo`; the default is beta alone)
//! state even : nat = 0 | s odd                             (states are numbered as first named)
//! rule p (s x) y => s (p x y) if x = y, y in even
//! rule k (\n:nat. F[n]) => F[0]                            (brackets make a pattern variable)
//! ```

use idts_kernel::certificate::*;

/// A statement under construction. It checks nothing, so it can be ill formed.
#[derive(Clone)]
pub struct Fixture {
    pub statement: Statement,
    declared: Vec<(String, TypeId)>,
}

type Tokens = std::iter::Peekable<std::vec::IntoIter<String>>;

fn tokens(text: &str) -> Tokens {
    let spaced =
        "()[],;:.\\/".chars().fold(text.to_string(), |t, c| t.replace(c, &format!(" {c} ")));
    spaced.split_whitespace().map(String::from).collect::<Vec<_>>().into_iter().peekable()
}

fn eat(tokens: &mut Tokens, wanted: &str) -> bool {
    tokens.next_if(|token| token == wanted).is_some()
}

fn expect(tokens: &mut Tokens, wanted: &str) {
    assert_eq!(tokens.next().as_deref(), Some(wanted));
}

pub fn intern<T: PartialEq>(table: &mut Vec<T>, entry: T) -> u32 {
    table.iter().position(|known| *known == entry).unwrap_or_else(|| {
        table.push(entry);
        table.len() - 1
    }) as u32
}

#[derive(Default)]
struct Scope {
    variables: Vec<Variable>,
    binders: Vec<(String, TypeId)>,
}

impl Fixture {
    pub fn new(text: &str) -> Fixture {
        let (sorts, types, symbols, states, terms, rules) = Default::default();
        let reduction = Reduction::Beta;
        let statement = Statement { reduction, sorts, types, symbols, states, terms, rules };
        let mut fixture = Fixture { statement, declared: Vec::new() };
        text.lines().for_each(|line| fixture.line(&mut tokens(line)));
        fixture
    }

    fn line(&mut self, tokens: &mut Tokens) {
        match tokens.next().as_deref() {
            None => {}
            Some(kind @ ("sym" | "var")) => self.declarations(kind == "sym", tokens),
            Some("eta") => self.statement.reduction = Reduction::BetaEta,
            Some("modulo") => self.statement.reduction = Reduction::ModuloBetaEta,
            Some("commutative") => {
                let symbol = self.symbol(&tokens.next().unwrap());
                self.statement.symbols[symbol.index()].commutative = true;
            }
            Some("state") => self.transitions(tokens),
            Some("rule") => self.rule(tokens),
            Some(other) => panic!("no line starts with {other}"),
        }
        assert_eq!(tokens.next(), None);
    }

    fn declarations(&mut self, are_symbols: bool, tokens: &mut Tokens) {
        while tokens.peek().is_some() {
            let mut names = Vec::new();
            while !eat(tokens, ":") {
                let name = tokens.next().unwrap();
                let arity =
                    if eat(tokens, "/") { tokens.next().unwrap().parse().unwrap() } else { 0 };
                names.push((name, arity));
                eat(tokens, ",");
            }
            let ty = self.read_type(tokens);
            for (name, arity) in names {
                if are_symbols {
                    self.statement.symbols.push(Symbol { name, ty, arity, commutative: false });
                } else {
                    self.declared.push((name, ty));
                }
            }
            eat(tokens, ";");
        }
    }

    fn state(&mut self, name: String) -> StateId {
        let states = &mut self.statement.states;
        StateId(states.iter().position(|state| state.name == name).unwrap_or_else(|| {
            states.push(State { name, sort: SortId(0), transitions: Vec::new() });
            states.len() - 1
        }) as u32)
    }

    fn transitions(&mut self, tokens: &mut Tokens) {
        let state = (self.state(tokens.next().unwrap()).index(), expect(tokens, ":")).0;
        self.statement.states[state].sort = self.sort(&tokens.next().unwrap());
        while eat(tokens, "=") || eat(tokens, "|") {
            let symbol = self.symbol(&tokens.next().unwrap());
            let sources = std::iter::from_fn(|| tokens.next_if(|token| token != "|"));
            let sources = sources.map(|name| self.state(name)).collect();
            self.statement.states[state].transitions.push((symbol, sources));
        }
    }

    fn rule(&mut self, tokens: &mut Tokens) {
        let mut scope = Scope::default();
        let left = self.read_term(tokens, &mut scope);
        expect(tokens, "=>");
        let right = self.read_term(tokens, &mut scope);
        let mut conditions = Vec::new();
        while eat(tokens, "if") || eat(tokens, ",") {
            let first = self.read_term(tokens, &mut scope);
            conditions.push(if eat(tokens, "in") {
                Condition::InState(first, self.state(tokens.next().unwrap()))
            } else {
                expect(tokens, "=");
                Condition::Join(first, self.read_term(tokens, &mut scope))
            });
        }
        self.statement.rules.push(Rule { variables: scope.variables, left, right, conditions });
    }

    pub fn symbol(&self, name: &str) -> SymbolId {
        SymbolId(self.statement.symbols.iter().position(|s| s.name == name).expect(name) as u32)
    }

    pub fn sort(&self, name: &str) -> SortId {
        SortId(self.statement.sorts.iter().position(|sort| sort == name).expect(name) as u32)
    }

    pub fn ty(&mut self, text: &str) -> TypeId {
        self.read_type(&mut tokens(text))
    }

    /// A term outside any rule. Its variables are numbered in the order of the `var` lines.
    pub fn term(&mut self, text: &str) -> TermId {
        let variable =
            |(name, ty): &(String, TypeId)| Variable { name: name.clone(), ty: *ty, arity: 0 };
        let variables = self.declared.iter().map(variable).collect();
        self.read_term(&mut tokens(text), &mut Scope { variables, binders: Vec::new() })
    }

    pub fn add(&mut self, term: Term) -> TermId {
        TermId(intern(&mut self.statement.terms, term))
    }

    fn read_type(&mut self, tokens: &mut Tokens) -> TypeId {
        let input = if eat(tokens, "(") {
            (self.read_type(tokens), expect(tokens, ")")).0
        } else {
            let sort = SortId(intern(&mut self.statement.sorts, tokens.next().unwrap()));
            TypeId(intern(&mut self.statement.types, Type::Sort(sort)))
        };
        if !eat(tokens, "->") {
            return input;
        }
        let arrow = Type::Arrow(input, self.read_type(tokens));
        TypeId(intern(&mut self.statement.types, arrow))
    }

    fn read_term(&mut self, tokens: &mut Tokens, scope: &mut Scope) -> TermId {
        let mut term = self.read_atom(tokens, scope);
        let ends = [")", "]", ",", "=>", "=", "if", "in"];
        while tokens.peek().is_some_and(|token| !ends.contains(&&**token)) {
            let argument = self.read_atom(tokens, scope);
            term = self.add(Term::Apply(term, argument));
        }
        term
    }

    fn read_atom(&mut self, tokens: &mut Tokens, scope: &mut Scope) -> TermId {
        let name = tokens.next().unwrap();
        if name == "(" {
            return (self.read_term(tokens, scope), expect(tokens, ")")).0;
        }
        if name == "\\" {
            let binder = (tokens.next().unwrap(), expect(tokens, ":")).0;
            let ty = (self.read_type(tokens), expect(tokens, ".")).0;
            scope.binders.push((binder, ty));
            let body = self.read_term(tokens, scope);
            scope.binders.pop();
            return self.add(Term::Lambda(ty, body));
        }
        if let Some(((_, ty), index)) =
            scope.binders.iter().rev().zip(0..).find(|(b, _)| b.0 == name)
        {
            return self.add(Term::Bound(index, *ty));
        }
        let Some(&(_, ty)) = self.declared.iter().find(|declared| declared.0 == name) else {
            return self.add(Term::Symbol(self.symbol(&name)));
        };
        let number = scope.variables.iter().position(|v| v.name == name).unwrap_or_else(|| {
            scope.variables.push(Variable { name, ty, arity: 0 });
            scope.variables.len() - 1
        });
        let (mut term, mut arity) = (self.add(Term::Variable(number as u32, ty)), 0);
        if eat(tokens, "[") {
            while !eat(tokens, "]") {
                let argument = self.read_term(tokens, scope);
                (term, arity) = (self.add(Term::Plug(term, argument)), arity + 1);
                eat(tokens, ",");
            }
        }
        scope.variables[number].arity = arity;
        term
    }
}
