//! Decides what each name in a rule is. Symbols become [`Shape::Symbol`], literals become
//! numerals, and the names that nothing declares are variables if they pass the spelling rule.

use super::lexer::{self, Kind};
use super::numerals::{self, Numerals};
use super::signature::Signature;
use super::spelling::{self, Spelling};
use super::{terms, types};
use crate::diagnostic::{Diagnostic, MAX_ERRORS, quoted};
use crate::problem::Span;
use crate::read::surface::{Binder, Condition, Rule, Shape, Symbol, Term, Type};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Resolver<'a> {
    signature: &'a Signature<'a>,
    spelling: Spelling<'a>,
    numerals: Numerals<'a>,
    /// The variables in the current rule's braces.
    declared: FxHashSet<String>,
    /// How many binders of each name are open.
    bound: FxHashMap<String, usize>,
    depth: usize,
    /// The occurrences of the other names in the current rule.
    uses: Vec<Use<'a>>,
    errors: Vec<Diagnostic>,
}

struct Use<'a> {
    name: String,
    span: Span,
    arguments: Arguments,
    near_miss: Option<&'a Symbol>,
}

#[derive(Clone, Copy, PartialEq)]
enum Arguments {
    None,
    BoundVariables(usize),
    Others(usize),
}

/// How a name is used in a rule as a whole.
#[derive(Default)]
struct Usage {
    count: usize,
    is_on_the_left: bool,
    is_unapplied_on_the_left: bool,
}

impl<'a> Resolver<'a> {
    /// `defined` holds the symbols that head a rule.
    pub fn new(signature: &'a Signature<'a>, defined: &FxHashSet<&str>) -> Resolver<'a> {
        let data_symbols = signature.data_symbols(defined);
        Resolver {
            signature,
            spelling: Spelling::new(signature, &data_symbols),
            numerals: Numerals::new(&data_symbols),
            declared: FxHashSet::default(),
            bound: FxHashMap::default(),
            depth: 0,
            uses: Vec::new(),
            errors: Vec::new(),
        }
    }

    pub fn rule(&mut self, rule: &mut Rule) -> Vec<Diagnostic> {
        self.start(&rule.variables);
        let ty = self.evident_type(&rule.left);
        self.term(&mut rule.left, None);
        let on_the_left = self.uses.len();
        self.term(&mut rule.right, ty);
        for condition in &mut rule.conditions {
            match condition {
                Condition::Join(left, right) => {
                    let ty = self.evident_type(left).or_else(|| self.evident_type(right));
                    self.term(left, ty);
                    self.term(right, ty);
                }
                Condition::InState(term, _) => self.term(term, None),
            }
        }
        let hint = |name: &str| format!("if it is a variable, say so: `rule {{{name}}} ...`");
        self.finish(on_the_left, Some(&terms::spine(&rule.left).0.span), hint)
    }

    /// A term outside any rule. Its names are judged like those of a left side.
    pub fn lone_term(&mut self, term: &mut Term, variables: &[Binder]) -> Vec<Diagnostic> {
        self.start(variables);
        self.term(term, None);
        let hint = |name: &str| format!("if it is a variable, call it `_{name}`");
        self.finish(self.uses.len(), None, hint)
    }

    fn start(&mut self, variables: &[Binder]) {
        self.declared = variables.iter().map(|variable| variable.name.text.clone()).collect();
        self.uses.clear();
    }

    fn symbol(&self, name: &str) -> Option<&'a Symbol> {
        self.signature.symbol(name).filter(|_| !self.is_local(name))
    }

    fn is_local(&self, name: &str) -> bool {
        self.is_bound(name) || self.declared.contains(name)
    }

    fn is_bound(&self, name: &str) -> bool {
        self.bound.get(name).is_some_and(|&binders| binders > 0)
    }

    /// The type of an unresolved term that a symbol heads.
    fn evident_type(&self, term: &Term) -> Option<&'a Type> {
        let (Term { shape: Shape::Name(name), .. }, arguments) = terms::spine(term) else {
            return None;
        };
        types::after(&self.symbol(name)?.ty, arguments.len())
    }

    /// `expected` is the type that the term's place calls for, where that is evident.
    fn term(&mut self, term: &mut Term, expected: Option<&Type>) {
        self.depth += 1;
        match &mut term.shape {
            Shape::Apply(head, arguments) => {
                let mut ty = self.head(head, self.classify(arguments), expected);
                for argument in arguments {
                    let arrow = ty.and_then(types::arrow);
                    self.term(argument, arrow.map(|(input, _)| input));
                    ty = arrow.map(|(_, output)| output);
                }
            }
            Shape::Lambda(binder, body) => {
                *self.bound.entry(binder.name.text.clone()).or_default() += 1;
                self.term(body, expected.and_then(|ty| types::after(ty, 1)));
                *self.bound.entry(binder.name.text.clone()).or_default() -= 1;
            }
            Shape::Typed(inner, ty) => self.term(inner, Some(ty)),
            Shape::Name(_) => drop(self.head(term, Arguments::None, expected)),
            Shape::Symbol(_) | Shape::Variable(_) => {}
        }
        self.depth -= 1;
    }

    fn classify(&self, arguments: &[Term]) -> Arguments {
        let is_bound = |term: &Term| match &term.shape {
            Shape::Name(name) => self.is_bound(name),
            _ => false,
        };
        if arguments.iter().all(is_bound) {
            Arguments::BoundVariables(arguments.len())
        } else {
            Arguments::Others(arguments.len())
        }
    }

    /// Resolves the head of an application, and gives its type if it is a symbol.
    fn head(
        &mut self,
        head: &mut Term,
        arguments: Arguments,
        expected: Option<&Type>,
    ) -> Option<&'a Type> {
        let Shape::Name(name) = &mut head.shape else {
            self.term(head, None);
            return None;
        };
        if let Some(symbol) = self.symbol(name) {
            head.shape = Shape::Symbol(std::mem::take(name));
            return Some(&symbol.ty);
        }
        if !self.is_local(name) {
            self.undeclared(name.clone(), head, arguments, expected);
        }
        None
    }

    #[inline(never)] // Its locals would enlarge every frame of the recursion.
    fn undeclared(
        &mut self,
        name: String,
        head: &mut Term,
        arguments: Arguments,
        expected: Option<&Type>,
    ) {
        let count = match arguments {
            Arguments::None => 0,
            Arguments::BoundVariables(count) | Arguments::Others(count) => count,
        };
        if count == 0 && numerals::is_literal(&name) && !self.signature.is_variable(&name) {
            match self.numerals.expand(&name, &head.span, expected, self.depth) {
                Ok(numeral) => *head = numeral,
                Err(error) => self.errors.push(*error),
            }
        } else {
            let near_miss = self.spelling.near_miss(&name, count, expected);
            self.uses.push(Use { name, span: head.span.clone(), arguments, near_miss });
        }
    }

    /// Judges the uses, of which the first `on_the_left` introduce variables.
    fn finish(
        &mut self,
        on_the_left: usize,
        rule_head: Option<&Span>,
        hint: impl Fn(&str) -> String,
    ) -> Vec<Diagnostic> {
        let mut errors = std::mem::take(&mut self.errors);
        let mut usages: FxHashMap<&str, Usage> = FxHashMap::default();
        for (position, used) in self.uses.iter().enumerate() {
            let usage = usages.entry(&used.name).or_default();
            usage.count += 1;
            if position < on_the_left {
                usage.is_on_the_left = true;
                usage.is_unapplied_on_the_left |= used.arguments == Arguments::None;
            }
        }
        let mut reported = FxHashSet::default();
        for (position, used) in self.uses.iter().enumerate() {
            let usage = &usages[&*used.name];
            if reported.contains(&used.name) || errors.len() > MAX_ERRORS {
                continue;
            }
            let error = if position < on_the_left {
                let doubt = self.doubt(used, usage, rule_head == Some(&used.span));
                doubt.map(|doubt| self.not_a_variable(used, doubt, &hint))
            } else {
                (!usage.is_on_the_left).then(|| self.not_on_the_left(used, on_the_left))
            };
            if let Some(error) = error {
                reported.insert(&used.name);
                errors.push(error);
            }
        }
        errors
    }

    /// Why a name on a left side cannot be taken for a variable.
    fn doubt(&self, used: &Use, usage: &Usage, heads_the_rule: bool) -> Option<Doubt> {
        let name = &used.name;
        let is_function_letter = spelling::is_short(name) && name.starts_with(char::is_uppercase);
        let is_applied = matches!(used.arguments, Arguments::Others(_));
        let is_pattern = matches!(used.arguments, Arguments::BoundVariables(_));
        if self.signature.is_variable(name) {
            None
        } else if heads_the_rule || !could_name_a_variable(name) {
            Some(Doubt::MustBeSymbol)
        } else if name.starts_with('_') || (is_function_letter && is_pattern) {
            None
        } else if used.near_miss.is_some() {
            Some(Doubt::NearMiss)
        } else if is_applied && !is_function_letter && !usage.is_unapplied_on_the_left {
            Some(Doubt::Applied)
        } else {
            (usage.count == 1 && spelling::is_word(name)).then_some(Doubt::UsedOnce)
        }
    }

    fn not_a_variable(
        &self,
        used: &Use,
        doubt: Doubt,
        hint: impl Fn(&str) -> String,
    ) -> Diagnostic {
        let label = match doubt {
            Doubt::MustBeSymbol => "no symbol has this name",
            Doubt::NearMiss => "too close to a symbol's name to be taken for a variable",
            Doubt::Applied => "applied like a constructor, so not taken for a variable",
            Doubt::UsedOnce => "a word that occurs only once is not taken for a variable",
        };
        let message = format!("{} is not declared", quoted(&used.name));
        let mut error = Diagnostic::error(message, used.span.clone()).label(label);
        error.help.extend(self.suggestion(used, &[]));
        error.help.push(match doubt {
            Doubt::MustBeSymbol => "`symbol` and `inductive` declare symbols".into(),
            _ => hint(&crate::print::name(&used.name)),
        });
        error
    }

    fn not_on_the_left(&self, used: &Use, on_the_left: usize) -> Diagnostic {
        let name = quoted(&used.name);
        let message = format!("{name} is neither a symbol nor a variable of the left side");
        let mut error = Diagnostic::error(message, used.span.clone());
        let variables: Vec<_> = self.uses[..on_the_left].iter().map(|used| &*used.name).collect();
        error.help.extend(self.suggestion(used, &variables));
        if error.help.is_empty() && used.arguments == Arguments::None {
            let name = crate::print::name(&used.name);
            error.help.push(format!("to allow an extra variable, write `rule {{{name}}} ...`"));
        }
        error
    }

    fn suggestion(&self, used: &Use, variables: &[&str]) -> Option<String> {
        match used.near_miss {
            Some(symbol) => Some(format!("did you mean {}?", quoted(&symbol.name.text))),
            None => self.spelling.suggestion(&used.name, variables),
        }
    }
}

#[derive(Clone, Copy)]
enum Doubt {
    MustBeSymbol,
    NearMiss,
    Applied,
    UsedOnce,
}

/// Operators and names that start with a digit are variables only if they are declared so.
fn could_name_a_variable(name: &str) -> bool {
    let is_operator = lexer::tokens(name).next().is_some_and(|first| first.kind == Kind::Operator);
    !is_operator && !name.starts_with(char::is_numeric)
}
