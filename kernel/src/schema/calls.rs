//! Checks that every rule has a derivation, and collects the calls that the derivations assume.

use crate::prelude::*;

/// A symbol that heads a rule, in the closure of some left side.
pub struct Call<'a> {
    pub rule: &'a Derived,
    /// Its closure step. The conclusions of earlier steps may be taken to be computable.
    pub step: usize,
    pub callee: SymbolId,
    /// Its arguments, then new variables until it has a base type.
    pub arguments: Vec<TermId>,
}

impl Call<'_> {
    pub fn place(&self) -> String {
        format!("rule {}: the call at closure step {}", self.rule.index + 1, self.step)
    }
}

pub fn derive(context: &mut Context, derivations: &[Derivation]) -> Checked<Vec<Derived>> {
    let complete = derivations.len() == context.statement.rules.len();
    ensure!(complete, "rule-covered", "there is not one derivation for each rule");
    let one = |(i, steps)| derive_rule(context, i, steps).at(|| format!("rule {}", i + 1));
    derivations.iter().enumerate().map(one).collect()
}

fn derive_rule(context: &mut Context, index: usize, derivation: &Derivation) -> Checked<Derived> {
    let Context { statement, store, .. } = context;
    let source = &statement.rules[index];
    let Some((head, mut arguments)) = store.symbol_spine(source.left)? else {
        reject!("rule-head", "the left side is not headed by a symbol");
    };
    let extra = missing_arguments(store, source.left, source.variables.len() as u32)?;
    arguments.extend(&extra);
    let first_local = (source.variables.len() + extra.len()) as u32;
    let local = |(number, &ty)| store.add(Term::Variable(number, statement.named_type(ty)?));
    let locals = (first_local..).zip(&derivation.locals).map(local).collect::<Checked<Vec<_>>>()?;
    let unused = first_local + locals.len() as u32;
    let evaluated = source.evaluated();
    let mut goals = evaluated.clone();
    goals[0] = store.apply(source.right, &extra)?;

    let (accessible, closure, continuations) = Default::default();
    let mut rule =
        Derived { index, head, arguments, locals, unused, accessible, closure, continuations };
    for (number, step) in derivation.access.iter().enumerate() {
        let conclusion = rule.access(context, step);
        rule.accessible.push(conclusion.at(|| format!("step {number}, Access::{step:?}"))?);
    }
    for (number, step) in derivation.closure.iter().enumerate() {
        let conclusion = rule.conclude(context, step);
        rule.closure.push(conclusion.at(|| format!("step {number}, Closure::{step:?}"))?);
    }
    let concluded: Checked<Vec<_>> = derivation.goals.iter().map(|&s| rule.premise(s)).collect();
    ensure!(concluded? == goals, "closure-goal", "the right side or a condition is not derived");

    // The paper wants every variable accessible, though the closure is sound without that.
    let heads = rule.accessible.iter().map(|&term| Ok(context.store.unplug(term)?.0));
    let heads = heads.collect::<Checked<HashSet<_>>>()?;
    for term in evaluated {
        if !context.store.variables(term)?.iter().all(|variable| heads.contains(variable)) {
            context.enter(Family::Closure).at(|| "a variable is not accessible".into())?;
        }
    }
    Ok(rule)
}

/// The calls, in the order of the rules and then of the closure steps.
pub fn collect<'a>(
    store: &mut Store,
    rules: &'a [Derived],
    all: &[Derivation],
) -> Checked<Vec<Call<'a>>> {
    let defined: HashSet<SymbolId> = rules.iter().map(|rule| rule.head).collect();
    let mut calls = Vec::new();
    for (rule, derivation) in rules.iter().zip(all) {
        for (step, &term) in rule.closure.iter().enumerate() {
            if let Closure::Call { symbol: callee, .. } = derivation.closure[step]
                && defined.contains(&callee)
            {
                let (_, mut arguments) = store.spine(term)?;
                arguments.extend(missing_arguments(store, term, rule.unused)?);
                calls.push(Call { rule, step, callee, arguments });
            }
        }
    }
    Ok(calls)
}

/// Variables, numbered from `first`, that bring the term to a base type.
pub fn missing_arguments(store: &mut Store, term: TermId, first: u32) -> Checked<Vec<TermId>> {
    let (types, _) = store.split_type(store.facts(term).ty)?;
    (first..).zip(types).map(|(number, ty)| store.add(Term::Variable(number, ty))).collect()
}
