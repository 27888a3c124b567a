//! Rule removal: where no step increases a number, the rules that decrease it apply finitely often.

use super::evaluation::{self, Interpretation, Table};
use super::polynomial::{Algebra, Semiring};
use crate::prelude::*;
use crate::schema::calls::missing_arguments;

pub fn apply(context: &mut Context, step: &Removal) -> Checked {
    check_relation(context)?;
    let sizes = evaluation::table(context, &step.functionals, Semiring::Ordinary, &HashSet::new())?;
    let rules = std::mem::take(&mut context.statement.rules);
    let complete = step.rules.len() == rules.len();
    ensure!(complete, "removal-rules", "there is not one inequality for each rule");
    for (number, (rule, claim)) in (1..).zip(rules.into_iter().zip(&step.rules)) {
        let oriented = orient(context, &rule, (&sizes, step.surcharge), claim);
        oriented.at(|| format!("removal, remaining rule {number}"))?;
        context.statement.rules.extend((!claim.strict).then_some(rule));
    }
    Ok(())
}

/// Deletes the rule `\x. F x -> F` in favour of eta itself.
pub fn absorb_eta(context: &mut Context, index: u32) -> Checked {
    check_relation(context)?;
    let Context { statement, store, .. } = context;
    let Rule { left, right, .. } = *entry(&statement.rules, index, "rule")?;
    let is_eta = matches!(store.term(left), Term::Lambda(_, body)
        if matches!(store.term(body), Term::Apply(function, argument)
            if function == right && matches!(store.term(argument), Term::Bound(..))));
    ensure!(is_eta, "eta-instance", "rule {} is not an instance of eta", index + 1);
    statement.rules.remove(index as usize);
    statement.reduction = Reduction::BetaEta;
    Ok(())
}

/// No step of this module is argued for conditions or commutative symbols.
pub fn check_relation(context: &Context) -> Checked {
    let Statement { rules, symbols, .. } = &context.statement;
    context.store.spend(rules.len() + symbols.len())?;
    let is_argued = rules.iter().all(|rule| rule.conditions.is_empty())
        && symbols.iter().all(|symbol| !symbol.commutative);
    ensure!(is_argued, "functional-relation", "there are conditions or commutative symbols");
    Ok(())
}

fn orient(
    context: &mut Context,
    rule: &Rule,
    (sizes, surcharge): (&Table, u32),
    claim: &Inequality,
) -> Checked {
    let extra = missing_arguments(&mut context.store, rule.left, rule.variables.len() as u32)?;
    let algebra = Algebra { semiring: Semiring::Ordinary, store: &context.store };
    let interpretation = Interpretation {
        algebra,
        symbols: &context.statement.symbols,
        sizes,
        ranks: &Table::new(),
        flat: &HashSet::new(),
        surcharge: Some(surcharge),
        unknowns: u32::MAX,
        depth: 0.into(),
    };
    let size = |side| interpretation.denote(side, &extra, Aspect::Size);
    algebra.check(&size(rule.left)?, &size(rule.right)?, claim)
}
