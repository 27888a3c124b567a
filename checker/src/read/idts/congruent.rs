//! Congruent types: from the rules between constructors to the states of their normal forms.

use super::automaton::{Alphabet, Automaton, Constructor, MAX_STEPS, Pattern};
use super::cursor::{Cursor, Parse, fail};
use super::inductive::not_inductive;
use super::lexer::Kind;
use super::signature::Signature;
use super::{terms, types};
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::surface::{Binder, Name, Rule, Shape, State, Symbol, Term, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// `congruent int with Pos = s(_), Neg = p(_)`
pub struct Declaration {
    pub sort: Name,
    pub shapes: Vec<NamedShape>,
}

pub struct NamedShape {
    name: Name,
    pub term: Term,
    pub wildcards: Vec<Binder>,
}

pub fn parse(cursor: &mut Cursor, signature: &Signature) -> Parse<Declaration> {
    let sort = cursor.name("an inductive type")?;
    if cursor.kind() == Kind::End {
        return Ok(Declaration { sort, shapes: Vec::new() });
    }
    if !cursor.take_text("with") {
        return fail(cursor.expected("`with`, as in `congruent int with Pos = s(_)`"));
    }
    let shapes = cursor.separated(Kind::Comma, |cursor| {
        let name = cursor.name("a name for a state")?;
        cursor.expect(Kind::Equals, "`=` and a shape, such as `s(_)`")?;
        let (term, wildcards) = terms::pattern(cursor, signature)?;
        Ok(NamedShape { name, term, wildcards })
    })?;
    Ok(Declaration { sort, shapes })
}

/// The congruent types and all that they are built from, numbered.
#[derive(Default)]
struct Data<'a> {
    sorts: Vec<&'a Name>,
    sort_numbers: FxHashMap<&'a str, usize>,
    constructors: Vec<&'a Symbol>,
    constructor_numbers: FxHashMap<&'a str, usize>,
}

impl<'a> Data<'a> {
    fn gather(
        signature: &Signature<'a>,
        declarations: &'a [Declaration],
    ) -> Parse<(Self, Alphabet)> {
        let mut data = Data::default();
        for declaration in declarations {
            data.number(&declaration.sort, signature)?;
        }
        let (mut constructors, mut output) = (Vec::new(), 0);
        while let Some(&sort) = data.sorts.get(output) {
            for symbol in signature.constructors(&sort.text) {
                let inputs = types::split(&symbol.ty).0.into_iter().map(|input| match input {
                    Type::Sort(sort) => data.number(sort, signature),
                    Type::Arrow(..) => fail(not_basic(symbol, data.sorts[output])),
                });
                let inputs = inputs.collect::<Parse<_>>()?;
                data.constructor_numbers.insert(&symbol.name.text, constructors.len());
                data.constructors.push(symbol);
                constructors.push(Constructor { inputs, output, commutative: symbol.commutative });
            }
            output += 1;
        }
        Ok((data, Alphabet::new(constructors)))
    }

    fn number(&mut self, sort: &'a Name, signature: &Signature) -> Parse<usize> {
        if !signature.is_inductive(&sort.text) {
            return fail(not_inductive(signature, sort, "the automaton of a congruent type"));
        }
        Ok(*self.sort_numbers.entry(&sort.text).or_insert_with(|| {
            self.sorts.push(sort);
            self.sorts.len() - 1
        }))
    }

    fn constructor(&self, head: &Term) -> Option<usize> {
        let Shape::Symbol(name) = &head.shape else { return None };
        self.constructor_numbers.get(&**name).copied()
    }

    /// Whether a term is made of constructors and variables alone, which are added to `variables`.
    fn is_pattern<'t>(&self, term: &'t Term, variables: &mut Vec<(&'t str, &'t Span)>) -> bool {
        let (head, arguments) = terms::spine(term);
        if let (Shape::Name(name), []) = (&head.shape, arguments) {
            variables.push((name, &head.span));
            return true;
        }
        self.constructor(head).is_some() && arguments.iter().all(|a| self.is_pattern(a, variables))
    }

    /// The pattern of a term that [`Data::is_pattern`], or `None` if it is a variable.
    fn pattern(&self, term: &Term, alphabet: &mut Alphabet) -> Option<Pattern> {
        let (head, arguments) = terms::spine(term);
        let constructor = self.constructor(head)?;
        let nested = |argument| self.pattern(argument, alphabet).map(|inner| alphabet.nest(inner));
        let mut arguments: Vec<_> = arguments.iter().map(nested).collect();
        // A left side that lacks arguments is given variables for them.
        arguments.resize(alphabet.constructors[constructor].inputs.len(), None);
        Some(Pattern { constructor, arguments })
    }

    /// Adds the left side of a rule to the alphabet, if it can match a term of constructors.
    fn add_rule(&self, rule: &Rule, alphabet: &mut Alphabet) -> Parse<()> {
        let mut variables = Vec::new();
        if !self.is_pattern(&rule.left, &mut variables) {
            return Ok(());
        }
        let Some(left_side) = self.pattern(&rule.left, alphabet) else { return Ok(()) };
        let help =
            "the automaton of normal forms is built only for unconditional, left-linear rules";
        if let Some(error) =
            repetition(&variables, "this rule between constructors is not left-linear")
        {
            return fail(error.help(help));
        }
        if !rule.conditions.is_empty() {
            let message = "this rule between constructors has a condition";
            return fail(Diagnostic::error(message, rule.span.clone()).help(help));
        }
        alphabet.forbid(left_side);
        Ok(())
    }

    fn add_shape(
        &self,
        shape: &Term,
        sort: &Name,
        alphabet: &mut Alphabet,
    ) -> Parse<Option<Pattern>> {
        let mut variables = Vec::new();
        if !self.is_pattern(shape, &mut variables) || !self.has_sort(shape, &sort.text) {
            let error = format!("this is no shape of the type {}", quoted(&sort.text));
            let help = "a shape is made of `_` and of constructors with all their arguments";
            return fail(Diagnostic::error(error, shape.span.clone()).help(help));
        }
        match repetition(&variables, "this shape repeats a variable") {
            Some(error) => fail(error),
            None => Ok(self.pattern(shape, alphabet)),
        }
    }

    fn has_sort(&self, shape: &Term, sort: &str) -> bool {
        let (head, arguments) = terms::spine(shape);
        let Some(constructor) = self.constructor(head) else { return true };
        let (inputs, output) = types::split(&self.constructors[constructor].ty);
        output.text == sort
            && inputs.len() == arguments.len()
            && arguments
                .iter()
                .zip(inputs)
                .all(|(a, ty)| self.has_sort(a, &types::split(ty).1.text))
    }
}

fn not_basic(constructor: &Symbol, sort: &Name) -> Diagnostic {
    let message = format!("{} cannot be part of a congruent type", quoted(&sort.text));
    Diagnostic::error(message, sort.span.clone())
        .label("a congruent type must be basic")
        .related(constructor.name.span.clone(), "this constructor takes a function")
}

fn repetition(variables: &[(&str, &Span)], message: &str) -> Option<Diagnostic> {
    let mut first = FxHashMap::default();
    variables.iter().find_map(|&(name, span)| {
        let earlier = first.insert(name, span)?;
        let error = Diagnostic::error(message, span.clone()).label("it occurs again here");
        Some(error.related(earlier.clone(), format!("{} occurs here", quoted(name))))
    })
}

/// The states of the statement: the automaton's own, and then unions of its transitions.
#[derive(Default)]
pub struct NormalForms<'a> {
    data: Data<'a>,
    congruent: FxHashSet<&'a str>,
    automaton: Automaton,
    /// For each constructor, the numbers of its transitions.
    headed: Vec<Vec<usize>>,
    states: Vec<Union>,
    by_transitions: FxHashMap<Vec<usize>, usize>,
    taken_names: FxHashSet<String>,
}

struct Union {
    name: Option<Name>,
    sort: usize,
    transitions: Vec<usize>,
}

impl<'a> NormalForms<'a> {
    /// The rules and the shapes are resolved.
    pub fn new(
        signature: &Signature<'a>,
        declarations: &'a [Declaration],
        rules: &[Rule],
    ) -> Parse<NormalForms<'a>> {
        let Some(first) = declarations.first() else { return Ok(NormalForms::default()) };
        let (data, mut alphabet) = Data::gather(signature, declarations)?;
        for rule in rules {
            data.add_rule(rule, &mut alphabet)?;
        }
        let mut shapes = Vec::new();
        for Declaration { sort, shapes: named } in declarations {
            for shape in named {
                let pattern = data.add_shape(&shape.term, sort, &mut alphabet)?;
                shapes.push((shape, data.sort_numbers[&*sort.text], pattern));
            }
        }
        let is_small = |built: &Automaton| built.transitions.len() * shapes.len() <= MAX_STEPS;
        let Some(automaton) = alphabet.automaton(data.sorts.len()).filter(is_small) else {
            let message = "the automaton of normal forms is too large to build";
            return fail(Diagnostic::error(message, first.sort.span.clone()));
        };
        let mut forms = NormalForms { data, automaton, ..NormalForms::default() };
        forms.congruent.extend(declarations.iter().map(|declaration| &*declaration.sort.text));
        forms.taken_names.extend(signature.file.states.iter().map(|state| state.name.text.clone()));
        forms.add_own_states();
        for (shape, sort, pattern) in shapes {
            forms.name_shape(shape, sort, pattern, &alphabet)?;
        }
        for state in 0..forms.automaton.states.len() {
            forms.name(state, &first.sort.span);
        }
        Ok(forms)
    }

    fn add_own_states(&mut self) {
        let mut into = vec![Vec::new(); self.automaton.states.len()];
        self.headed = vec![Vec::new(); self.data.constructors.len()];
        for (number, transition) in self.automaton.transitions.iter().enumerate() {
            into[transition.target].push(number);
            self.headed[transition.constructor].push(number);
        }
        for (state, transitions) in into.into_iter().enumerate() {
            self.union(self.automaton.states[state].sort, transitions);
        }
    }

    /// The state that has exactly these transitions.
    fn union(&mut self, sort: usize, transitions: Vec<usize>) -> usize {
        *self.by_transitions.entry(transitions).or_insert_with_key(|transitions| {
            self.states.push(Union { name: None, sort, transitions: transitions.clone() });
            self.states.len() - 1
        })
    }

    fn name_shape(
        &mut self,
        shape: &NamedShape,
        sort: usize,
        pattern: Option<Pattern>,
        alphabet: &Alphabet,
    ) -> Parse<()> {
        let Automaton { states, transitions: all } = &self.automaton;
        let has_shape = |&number: &usize| match &pattern {
            None => states[all[number].target].sort == sort,
            Some(pattern) => {
                pattern.constructor == all[number].constructor
                    && alphabet.matches(pattern, states, &all[number].arguments)
            }
        };
        let transitions: Vec<_> = (0..all.len()).filter(has_shape).collect();
        if transitions.is_empty() {
            return fail(Diagnostic::error(
                "no normal form has this shape",
                shape.term.span.clone(),
            ));
        }
        let (state, name) = (self.union(sort, transitions.clone()), Some(shape.name.clone()));
        match self.states[state].name {
            None => self.states[state].name = name,
            Some(_) => self.states.push(Union { name, sort, transitions }),
        }
        self.taken_names.insert(shape.name.text.clone());
        Ok(())
    }

    /// A state's name, which is made up from its sort and first constructor if it has none.
    fn name(&mut self, state: usize, span: &Span) -> Name {
        let Union { name, sort, transitions } = &mut self.states[state];
        let made_up = || {
            let constructor = self.automaton.transitions[transitions[0]].constructor;
            let constructor = &self.data.constructors[constructor].name.text;
            let mut text = format!("{}_{constructor}", self.data.sorts[*sort].text);
            while !self.taken_names.insert(text.clone()) {
                text += &format!("_{state}");
            }
            Name::new(text, span.clone())
        };
        name.get_or_insert_with(made_up).clone()
    }

    pub fn is_congruent(&self, sort: &str) -> bool {
        self.congruent.contains(sort)
    }

    /// The state of the normal forms that a congruent type's constructor heads, if there are any.
    pub fn headed_by(&mut self, constructor: &Symbol, span: &Span) -> Option<Name> {
        let transitions =
            self.headed[self.data.constructor_numbers[&*constructor.name.text]].clone();
        let target = self.automaton.transitions[*transitions.first()?].target;
        let state = self.union(self.states[target].sort, transitions);
        Some(Name::new(self.name(state, span).text, span.clone()))
    }

    pub fn into_states(self) -> Vec<State> {
        let name = |state: &Union| state.name.clone().expect("each state is named when it is made");
        let transition = |&number: &usize| {
            let transition = &self.automaton.transitions[number];
            let arguments = transition.arguments.iter().map(|&state| name(&self.states[state]));
            (self.data.constructors[transition.constructor].name.clone(), arguments.collect())
        };
        let state = |state: &Union| State {
            name: name(state),
            sort: Some(self.data.sorts[state.sort].clone()),
            transitions: state.transitions.iter().map(transition).collect(),
        };
        self.states.iter().map(state).collect()
    }
}
