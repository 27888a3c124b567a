//! Rule removal: a strictly monotonic polynomial interpretation under which no rule increases.

use super::Deadline;
use super::closure::missing_arguments;
use super::functionals::{
    Algebra, Evaluator, Exact, Form, Meanings, Ordinary, Polynomial, Semiring, Shape, compare,
    maximise, symbols_in_rules,
};
use super::sat::{Circuit, Model, Natural};
use crate::system::System;
use idts_kernel::certificate::{Aspect, Removal, Rule, SymbolId, Term, TermId, Transformation};

/// One level of effort.
struct Level {
    shape: Shape,
    /// Numbers in comparisons stay below this.
    ceiling: u32,
    conflicts: u64,
    most_rules: usize,
}

const LEVELS: [Level; 4] = [
    Level {
        shape: Shape { constant: 1, coefficient: 1, nested: false, products: false },
        ceiling: 6,
        conflicts: 2_000,
        most_rules: 2_000,
    },
    Level {
        shape: Shape { constant: 3, coefficient: 2, nested: false, products: false },
        ceiling: 16,
        conflicts: 5_000,
        most_rules: 200,
    },
    Level {
        shape: Shape { constant: 2, coefficient: 2, nested: false, products: true },
        ceiling: 16,
        conflicts: 10_000,
        most_rules: 40,
    },
    Level {
        shape: Shape { constant: 3, coefficient: 3, nested: true, products: true },
        ceiling: 32,
        conflicts: 30_000,
        most_rules: 20,
    },
];

/// The number of levels of effort.
pub const EFFORTS: u32 = LEVELS.len() as u32;

/// A step that deletes some rules, and which those are.
pub fn find(
    system: &System,
    effort: u32,
    deadline: Deadline,
) -> Option<(Transformation, Vec<bool>)> {
    let level = &LEVELS[effort as usize];
    let is_argued = !system.has_conditions() && !system.has_commutative_symbols();
    (is_argued && system.rules.len() <= level.most_rules).then_some(())?;
    if let Some(eta) = system.rules.iter().position(|rule| is_eta(system, rule)) {
        let removed = (0..system.rules.len()).map(|index| index == eta).collect();
        return Some((Transformation::Eta(eta as u32), removed));
    }
    let mut system = system.clone();
    let System { rules, store, .. } = &mut system;
    let extra = |rule: &Rule| missing_arguments(store, rule.left, rule.variables.len() as u32);
    let extra: Vec<Vec<TermId>> = rules.iter().map(extra).collect();
    let task = Task { system: &system, extra, deadline };
    let (meanings, model) = task.solve(level)?;
    task.certify(&meanings, &model)
}

/// Whether the rule is `\x. s x -> s`.
fn is_eta(system: &System, rule: &Rule) -> bool {
    let store = &system.store;
    let Term::Lambda(_, body) = store.term(rule.left) else { return false };
    let Term::Apply(function, argument) = store.term(body) else { return false };
    function == rule.right && matches!(store.term(argument), Term::Bound(..))
}

struct Task<'a> {
    system: &'a System,
    /// For each rule, the variables that bring it to a base type.
    extra: Vec<Vec<TermId>>,
    deadline: Deadline,
}

impl Task<'_> {
    fn solve(&self, level: &Level) -> Option<(Meanings<Natural>, Model)> {
        let mut semiring = Ordinary(Circuit::new(level.ceiling));
        let surcharge = Some(semiring.0.natural(1));
        let mut meanings = Meanings { forms: Default::default(), flat: Vec::new(), surcharge };
        for symbol in symbols_in_rules(self.system) {
            let form = Form::unknown(&mut semiring, self.system, symbol, &[], level.shape);
            self.require_strictness(&mut semiring.0, symbol, &form);
            meanings.forms.insert((Aspect::Size, symbol), form);
        }
        let algebra = Algebra::new(semiring, self.deadline);
        let mut evaluator = Evaluator::new(self.system, &meanings, algebra);
        let mut decreases = Vec::new();
        for index in 0..self.system.rules.len() {
            let [left, right] = self.sides(&mut evaluator, index)?;
            let holds = evaluator.algebra.at_least(&left, &right)?;
            evaluator.algebra.semiring.0.require(holds);
            decreases.push(evaluator.algebra.has_margin(&left, &right));
        }
        let mut circuit = evaluator.algebra.semiring.0;
        circuit.require_any(decreases.iter().copied());
        let model = maximise(&mut circuit, &decreases, level.conflicts, self.deadline)?;
        Some((meanings, model))
    }

    /// Each argument that is a function stands alone in some summand.
    fn require_strictness(&self, circuit: &mut Circuit, symbol: SymbolId, form: &Form<Natural>) {
        let store = &self.system.store;
        for (position, ty) in (0..).zip(store.split_type(self.system.symbol(symbol).ty).0) {
            if !store.split_type(ty).0.is_empty() {
                let summands = form.rows.last().into_iter().flatten();
                let alone =
                    summands.filter(|it| matches!(&it.1[..], [only] if only.argument == position));
                circuit.require_any(alone.map(|(coefficient, _)| coefficient.positive()));
            }
        }
    }

    fn sides<S: Semiring>(
        &self,
        evaluator: &mut Evaluator<S>,
        index: usize,
    ) -> Option<[Polynomial<S::Number>; 2]> {
        let Rule { left, right, .. } = self.system.rules[index];
        let mut size = |side| evaluator.denote(side, &self.extra[index], Aspect::Size);
        Some([size(left)?, size(right)?])
    }

    fn certify(
        &self,
        unknown: &Meanings<Natural>,
        model: &Model,
    ) -> Option<(Transformation, Vec<bool>)> {
        let read = |(&(_, symbol), form): (_, &Form<_>)| form.read::<Ordinary>(model, symbol);
        let functionals: Vec<_> = unknown.forms.iter().filter_map(read).collect();
        let surcharge = model.value(unknown.surcharge.as_ref()?);
        let meanings = Meanings::of_removal(&functionals, surcharge);
        let algebra = Algebra::new(Exact::Ordinary, self.deadline);
        let mut evaluator = Evaluator::new(self.system, &meanings, algebra);
        let inequality = |index| {
            let [left, right] = self.sides(&mut evaluator, index)?;
            compare(Exact::Ordinary, &left, &right)
        };
        let rules = (0..self.system.rules.len()).map(inequality).collect::<Option<Vec<_>>>()?;
        let removed: Vec<bool> = rules.iter().map(|inequality| inequality.strict).collect();
        let step = Transformation::Remove(Removal { functionals, surcharge, rules });
        removed.contains(&true).then_some((step, removed))
    }
}
