//! The steps of the relation. A step may be missed, but none is made up.

use super::system::{Condition, Reduction, Rule, System};
use super::term::{Head, Substitution, Term, Variable};

/// How deeply conditions may depend on further conditions.
pub const NESTING: usize = 2;
/// How many reducts of each side of a condition are compared.
const JOIN_REDUCTS: usize = 5;
/// Larger terms are not followed.
pub const LARGEST: usize = 60;

impl System {
    /// The steps that rewrite the head of a term with some of its arguments.
    pub fn head_reducts(&self, term: &Term, nesting: usize) -> Vec<Term> {
        let mut reducts = Vec::from_iter(term.beta());
        if self.reduction == Reduction::BetaEta {
            reducts.extend(term.eta().filter(|reduct| self.missing_arguments(reduct) == 0));
        }
        for (rule, count, mut values) in self.redexes(term) {
            if rule.conditions.iter().all(|it| self.is_met(it, &mut values, nesting)) {
                let reduct = rule.right.substitute(&mut values).apply(&term.arguments[count..]);
                reducts.push(self.admit(reduct));
            }
        }
        reducts
    }

    /// The steps within the parts of a term.
    pub fn inner_reducts(&self, term: &Term, nesting: usize) -> Vec<Term> {
        let mut reducts = Vec::new();
        for (index, part) in term.parts().enumerate() {
            let all = self.reducts(part, nesting);
            reducts.extend(all.into_iter().map(|reduct| term.with_part(index, reduct)));
        }
        reducts
    }

    /// The condition steps from the head of a term.
    pub fn evaluated(&self, term: &Term) -> Vec<Term> {
        let mut sides = Vec::new();
        if self.rules.iter().all(|rule| rule.conditions.is_empty()) {
            return sides;
        }
        for (rule, _, mut values) in self.redexes(term) {
            for condition in &rule.conditions {
                if let Condition::Join(one, other) = condition {
                    sides.extend([one, other].map(|it| self.admit(it.substitute(&mut values))));
                }
            }
        }
        sides
    }

    fn reducts(&self, term: &Term, nesting: usize) -> Vec<Term> {
        let mut reducts = self.head_reducts(term, nesting);
        reducts.extend(self.inner_reducts(term, nesting));
        reducts
    }

    /// Each rule whose left side matches the head with some number of its arguments.
    fn redexes(&self, term: &Term) -> Vec<(&Rule, usize, Substitution)> {
        let mut redexes = Vec::new();
        for rule in &self.rules {
            let own = rule.left.arguments.len();
            let most = match (&rule.left.head, &term.head) {
                (Head::Variable(_), _) => usize::MAX,
                (Head::Symbol(one), Head::Symbol(other)) if one == other => own,
                (Head::Lambda(..), Head::Lambda(..)) => own,
                _ => continue,
            };
            for count in own..=most.min(term.arguments.len()) {
                let redex = term.prefix(count);
                for mut values in self.matches(&rule.left, &redex) {
                    self.fill_extra_variables(rule, &redex, &mut values);
                    redexes.push((rule, count, values));
                }
            }
        }
        redexes
    }

    pub fn is_met(&self, condition: &Condition, values: &mut Substitution, nesting: usize) -> bool {
        let mut instance = |term: &Term| self.admit(term.substitute(values));
        match condition {
            Condition::InState(term, state) => self.holds(*state, &instance(term)),
            Condition::Join(..) if nesting == 0 => false,
            Condition::Join(one, other) => {
                let [ones, others] =
                    [one, other].map(|side| self.some_reducts(instance(side), nesting - 1));
                ones.iter().any(|one| others.iter().any(|other| self.same(one, other)))
            }
        }
    }

    /// The term and its nearest reducts.
    fn some_reducts(&self, term: Term, nesting: usize) -> Vec<Term> {
        let (mut found, mut next) = (vec![term], 0);
        while next < found.len() && found.len() < JOIN_REDUCTS && found[next].size() <= LARGEST {
            found.extend(self.reducts(&found[next], nesting));
            next += 1;
        }
        found
    }

    /// A variable that the left side lacks may have any value, and the worst holds the redex again.
    fn fill_extra_variables(&self, rule: &Rule, redex: &Term, values: &mut Substitution) {
        for variable in rule.right.free_variables() {
            if values.iter().all(|(known, _)| *known != variable) {
                let binder = Variable::fresh(&self.type_of(redex));
                let value = Term::new(Head::Lambda(binder, variable.term()), vec![redex.clone()]);
                values.push((variable, value));
            }
        }
    }
}
