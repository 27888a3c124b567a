//! The dangerous features that a system has, to show which of them a run has tried.

use crate::naive::{Head, Reduction, Rule, System, Term, Type};

pub fn features(system: &System) -> impl Iterator<Item = &'static str> {
    let some_rule = |test: &dyn Fn(&Rule) -> bool| system.rules.iter().any(test);
    let on_left = |test: &dyn Fn(&Rule, &Term) -> bool| {
        some_rule(&|rule| rule.left.subterms().iter().any(|part| test(rule, part)))
    };
    let applies_variable = |rule: &Rule, part: &Term| match &part.head {
        Head::Variable(head) => part.arguments.len() > head.arity && rule.left.mentions(head),
        _ => false,
    };
    let is_negative = |ty: &Type| {
        let mut negative = ty.inputs().flat_map(Type::inputs);
        negative.any(|input| input.results().last() == ty.results().last())
    };
    let matches_negative = |rule: &Rule| {
        let mut parts = rule.left.subterms().into_iter().skip(1);
        parts.any(
            |it| matches!(it.head, Head::Symbol(head) if is_negative(&system.symbols[head].ty)),
        )
    };
    let has_function_type = |rule: &Rule| matches!(system.type_of(&rule.left), Type::Arrow(..));
    let all = [
        ("eta", system.reduction == Reduction::BetaEta),
        ("terms modulo beta and eta", system.reduction == Reduction::Modulo),
        ("patterns", system.has_patterns()),
        ("commutativity", system.symbols.iter().any(|symbol| symbol.commutative)),
        ("conditions", some_rule(&|rule| !rule.conditions.is_empty())),
        ("a rule at a function type", some_rule(&has_function_type)),
        ("a binder on the left", on_left(&|_, part| matches!(part.head, Head::Lambda(..)))),
        ("an applied variable on the left", on_left(&applies_variable)),
        ("a negative constructor on the left", some_rule(&matches_negative)),
    ];
    all.into_iter().filter_map(|(feature, holds)| holds.then_some(feature))
}
