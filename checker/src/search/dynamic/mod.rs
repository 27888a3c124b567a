//! Dynamic calls: sizes that no rule raises, and ranks that fall wherever a function is applied.

mod candidates;

pub use candidates::{OpenRule, level_calls, open_rules};

use super::closure::{Conclusions, Derived};
use super::functionals::{
    Algebra, Evaluator, Exact, Form, Meanings, Offset, Shape, Tropical, compare, maximise,
    symbols_in_rules,
};
use super::sat::{Circuit, Model};
use super::{Call, Deadline};
use crate::system::System;
use idts_kernel::certificate::{Aspect, Ranking, SortId, SymbolId, Term};
use std::collections::BTreeSet;

/// One level of effort.
struct Level {
    shape: Shape,
    /// Numbers in comparisons stay below this.
    ceiling: u32,
    conflicts: u64,
    most_rules: usize,
}

const LEVELS: [Level; 3] = [
    Level {
        shape: Shape { constant: 2, coefficient: 2, nested: false, products: false },
        ceiling: 6,
        conflicts: 2_000,
        most_rules: 100,
    },
    Level {
        shape: Shape { constant: 3, coefficient: 3, nested: true, products: false },
        ceiling: 10,
        conflicts: 10_000,
        most_rules: 40,
    },
    Level {
        shape: Shape { constant: 3, coefficient: 3, nested: false, products: true },
        ceiling: 10,
        conflicts: 20_000,
        most_rules: 30,
    },
];

/// The number of levels of effort.
pub const EFFORTS: u32 = LEVELS.len() as u32;

/// A ranking, and the calls that it leaves.
pub fn find(system: &mut System, effort: u32, deadline: Deadline) -> Option<(Ranking, Derived)> {
    let level = &LEVELS[effort as usize];
    let is_argued =
        !(system.has_conditions() || system.has_commutative_symbols() || system.has_patterns());
    let is_higher_order = system.store.terms().iter().any(|&term| match term {
        Term::Variable(_, ty) => !system.store.split_type(ty).0.is_empty(),
        _ => matches!(term, Term::Lambda(..)),
    });
    (is_argued && is_higher_order && system.rules.len() <= level.most_rules).then_some(())?;
    let rules = open_rules(system)?;
    let task = Task { system, rules, deadline };
    let (meanings, model) = task.solve(level)?;
    let ranking = task.certify(&meanings, &model)?;
    let calls = level_calls(&system.store, &task.rules, &ranking)?;
    let conclusions = task.rules.iter().map(|rule| Conclusions {
        left: system.store.spine(rule.left).1,
        ..Conclusions::default()
    });
    Some((ranking, Derived { calls, conclusions: conclusions.collect(), ..Derived::default() }))
}

/// Whether these calls are first-order, so that a ranking would only bring them back, and double the
/// work of the orders.
pub fn would_keep(system: &System, calls: &[&Call]) -> bool {
    let store = &system.store;
    let is_base = |term| store.sort_of(term).is_some();
    calls.iter().all(|call| {
        let variables = system.rules[call.rule].variables.len() as u32;
        let is_first_order = |node| match store.term(node) {
            Term::Variable(number, _) => number < variables && is_base(node),
            Term::Apply(_, argument) => is_base(argument),
            term => matches!(term, Term::Symbol(_)),
        };
        let mut arguments = call.left.iter().chain(&call.arguments);
        arguments.all(|&argument| is_base(argument) && store.nodes(argument).all(is_first_order))
    })
}

struct Task<'a> {
    system: &'a System,
    rules: Vec<OpenRule>,
    deadline: Deadline,
}

impl Task<'_> {
    /// Sizes of a sort that no symbol builds would tell nothing.
    fn flat_sorts(&self, symbols: &BTreeSet<SymbolId>) -> Vec<SortId> {
        let output = |&symbol| self.system.store.split_type(self.system.symbol(symbol).ty).1;
        let built: BTreeSet<SortId> = symbols.iter().map(output).collect();
        (0..self.system.sorts.len() as u32).map(SortId).filter(|it| !built.contains(it)).collect()
    }

    fn templates(&self, semiring: &mut Tropical, shape: Shape) -> Meanings<Offset> {
        let symbols = symbols_in_rules(self.system);
        let flat = self.flat_sorts(&symbols);
        let heads = self.rules.iter().filter_map(|rule| self.system.store.symbol_spine(rule.left));
        let mut wanted: BTreeSet<_> = heads.map(|(head, _)| (Aspect::Rank, head)).collect();
        wanted.extend(symbols.into_iter().map(|symbol| (Aspect::Size, symbol)));
        let template =
            |key: (_, _)| (key, Form::unknown(semiring, self.system, key.1, &flat, shape));
        Meanings { forms: wanted.into_iter().map(template).collect(), flat, surcharge: None }
    }

    fn solve(&self, level: &Level) -> Option<(Meanings<Offset>, Model)> {
        let mut semiring = Tropical(Circuit::new(level.ceiling));
        let meanings = self.templates(&mut semiring, level.shape);
        let algebra = Algebra::new(semiring, self.deadline);
        let mut evaluator = Evaluator::new(self.system, &meanings, algebra);
        let (mut required, mut wishes) = (Vec::new(), Vec::new());
        for rule in &self.rules {
            evaluator.limit_unknowns(rule.unknowns);
            let left = evaluator.denote(rule.left, &[], Aspect::Size)?;
            let right = evaluator.denote(rule.right, &[], Aspect::Size)?;
            required.push(evaluator.algebra.at_least(&left, &right)?);
            let rank = evaluator.denote(rule.left, &[], Aspect::Rank)?;
            for &candidate in &rule.candidates {
                let lower = evaluator.denote(candidate, &[], Aspect::Rank)?;
                let [weak, strict] = evaluator.algebra.weak_and_strict(&rank, &lower)?;
                let is_call = self.system.store.symbol_spine(candidate).is_some();
                required.push(if is_call { weak } else { strict });
                wishes.extend(is_call.then_some(strict));
            }
        }
        let mut circuit = evaluator.algebra.semiring.0;
        required.into_iter().for_each(|bit| circuit.require(bit));
        let model = maximise(&mut circuit, &wishes, level.conflicts, self.deadline)?;
        Some((meanings, model))
    }

    fn certify(&self, unknown: &Meanings<Offset>, model: &Model) -> Option<Ranking> {
        let [sizes, ranks] = [Aspect::Size, Aspect::Rank].map(|aspect| {
            let forms = unknown.forms.iter().filter(|(key, _)| key.0 == aspect);
            forms.filter_map(|(key, form)| form.read::<Tropical>(model, key.1)).collect()
        });
        let mut ranking = Ranking { flat: unknown.flat.clone(), sizes, ranks, rules: Vec::new() };
        let meanings = Meanings::of_ranking(&ranking);
        let algebra = Algebra::new(Exact::Tropical, self.deadline);
        let mut evaluator = Evaluator::new(self.system, &meanings, algebra);
        for rule in &self.rules {
            evaluator.limit_unknowns(rule.unknowns);
            let inequality = |(term, aspect)| {
                let left = evaluator.denote(rule.left, &[], aspect)?;
                compare(Exact::Tropical, &left, &evaluator.denote(term, &[], aspect)?)
            };
            ranking.rules.push(rule.compared().map(inequality).collect::<Option<_>>()?);
        }
        Some(ranking)
    }
}
