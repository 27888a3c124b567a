//! Equality and matching, up to the names of binders and the order of commutative arguments.

use super::system::System;
use super::term::{Head, Substitution, Term, Variable};

/// The binders that two terms have passed together, outermost first.
type Binders = Vec<(Variable, Variable)>;

impl System {
    /// The substitutions that take `pattern` to `term`.
    pub fn matches(&self, pattern: &Term, term: &Term) -> Vec<Substitution> {
        Matcher { system: self, binders: Vec::new(), is_rigid: false }.term(
            pattern,
            term,
            Vec::new(),
        )
    }

    pub fn same(&self, one: &Term, other: &Term) -> bool {
        let mut matcher = Matcher { system: self, binders: Vec::new(), is_rigid: true };
        !matcher.term(one, other, Vec::new()).is_empty()
    }

    /// A number that terms share if they are the same, and rarely otherwise.
    pub fn fingerprint(&self, term: &Term, binders: &mut Vec<u64>) -> u64 {
        let mix = |hash: u64, part: u64| {
            (hash.rotate_left(23) ^ part).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let head = match &term.head {
            Head::Symbol(symbol) => mix(1, *symbol as u64),
            Head::Variable(head) => match binders.iter().rposition(|&name| name == head.name) {
                Some(level) => mix(2, level as u64),
                None => mix(3, head.name),
            },
            Head::Lambda(binder, body) => {
                binders.push(binder.name);
                let body = self.fingerprint(body, binders);
                binders.pop();
                mix(4, body)
            }
        };
        let mut parts = term.arguments.iter().map(|part| self.fingerprint(part, binders));
        let unordered = if self.commutes(term) { 2 } else { 0 };
        let start = parts.by_ref().take(unordered).fold(head, u64::wrapping_add);
        parts.fold(start, mix)
    }
}

struct Matcher<'a> {
    system: &'a System,
    binders: Binders,
    /// Whether a free variable matches only itself.
    is_rigid: bool,
}

impl Matcher<'_> {
    /// The ways to extend `values` so that they take `pattern` to `term`.
    fn term(&mut self, pattern: &Term, term: &Term, values: Substitution) -> Vec<Substitution> {
        if let Head::Variable(variable) = &pattern.head
            && !self.is_rigid
            && self.pattern_level(variable).is_none()
        {
            return self.flexible(variable, &pattern.arguments, term, values);
        }
        if pattern.arguments.len() != term.arguments.len() {
            return Vec::new();
        }
        let found = self.head(&pattern.head, &term.head, values);
        let mut all = match self.system.exchange(term) {
            Some(other) => self.each(&pattern.arguments, &other.arguments, found.clone()),
            None => Vec::new(),
        };
        all.extend(self.each(&pattern.arguments, &term.arguments, found));
        // Equal commutative arguments would double the answers at each level.
        all.truncate(if self.is_rigid { 1 } else { 8 });
        all
    }

    fn head(&mut self, pattern: &Head, head: &Head, values: Substitution) -> Vec<Substitution> {
        let agree = match (pattern, head) {
            (Head::Symbol(one), Head::Symbol(other)) => one == other,
            (Head::Variable(one), Head::Variable(other)) => {
                let level = self.pattern_level(one);
                level == self.term_level(other) && (level.is_some() || one == other)
            }
            (Head::Lambda(one, inside), Head::Lambda(other, body)) if one.ty == other.ty => {
                self.binders.push((one.clone(), other.clone()));
                let found = self.term(inside, body, values);
                self.binders.pop();
                return found;
            }
            _ => false,
        };
        if agree { vec![values] } else { Vec::new() }
    }

    fn each(
        &mut self,
        patterns: &[Term],
        terms: &[Term],
        found: Vec<Substitution>,
    ) -> Vec<Substitution> {
        patterns.iter().zip(terms).fold(found, |found, (pattern, term)| {
            found.into_iter().flat_map(|values| self.term(pattern, term, values)).collect()
        })
    }

    /// A free variable with arguments: first those of its pattern, then literal ones.
    fn flexible(
        &mut self,
        variable: &Variable,
        arguments: &[Term],
        term: &Term,
        mut values: Substitution,
    ) -> Vec<Substitution> {
        let (plugged, applied) = arguments.split_at(variable.arity);
        let Some(kept) = term.arguments.len().checked_sub(applied.len()) else { return Vec::new() };
        let Some(value) = self.value(variable, plugged, term.prefix(kept)) else {
            return Vec::new();
        };
        match values.iter().find(|(known, _)| known == variable) {
            Some((_, earlier)) if !self.system.same(earlier, &value) => return Vec::new(),
            Some(_) => {}
            None => values.push((variable.clone(), value)),
        }
        self.each(applied, &term.arguments[kept..], vec![values])
    }

    /// The term, abstracted over a pattern's arguments, if the variable may have that value.
    fn value(&self, variable: &Variable, plugged: &[Term], term: Term) -> Option<Term> {
        let mut value = term;
        for argument in plugged.iter().rev() {
            let level = self.pattern_level(argument.as_variable()?)?;
            value = Term::lambda(self.binders[level].1.clone(), value);
        }
        let escapes = self.binders.iter().any(|(_, binder)| value.mentions(binder));
        let fits = self.system.missing_arguments(&value) == 0
            && self.system.type_of(&value) == variable.ty;
        (fits && !escapes).then_some(value)
    }

    fn pattern_level(&self, variable: &Variable) -> Option<usize> {
        self.binders.iter().rposition(|(binder, _)| binder == variable)
    }

    fn term_level(&self, variable: &Variable) -> Option<usize> {
        self.binders.iter().rposition(|(_, binder)| binder == variable)
    }
}
