//! Rule removal: where no step increases a number, the rules that decrease it apply finitely often.

use super::evaluation::{self, Interpretation, Table};
use super::polynomial::{Algebra, Semiring};
use crate::prelude::*;
use crate::schema::calls::missing_arguments;

pub fn transform(context: &mut Context, step: &Removal) -> Checked {
    ensure!(
        is_plain(&context.statement),
        "removal-relation",
        "there are conditions or commutative symbols"
    );
    context.store.spend(context.statement.symbols.len())?;
    let sizes = evaluation::table(context, &step.functionals, Semiring::Ordinary, &HashSet::new())?;
    let rules = std::mem::take(&mut context.statement.rules);
    let complete = step.shares.len() == rules.len();
    ensure!(complete, "removal-rules", "there is not one list of shares for each rule");
    for (number, (rule, shares)) in (1..).zip(rules.into_iter().zip(&step.shares)) {
        let decreases = decreases(context, &rule, (&sizes, step.surcharge), shares);
        if !decreases.at(|| format!("removal, rule {number}"))? {
            context.statement.rules.push(rule);
        }
    }
    Ok(())
}

/// Deletes the rule `\x. F x -> F` in favour of eta itself.
pub fn absorb_eta(context: &mut Context, index: u32) -> Checked {
    let Context { statement, store, .. } = context;
    ensure!(is_plain(statement), "removal-relation", "there are conditions or commutative symbols");
    store.spend(statement.rules.len() + statement.symbols.len())?;
    let Rule { left, right, .. } = *entry(&statement.rules, index, "rule")?;
    let is_eta = matches!(store.term(left), Term::Lambda(_, body)
        if matches!(store.term(body), Term::Apply(function, argument)
            if function == right && matches!(store.term(argument), Term::Bound(..))));
    ensure!(is_eta, "eta-instance", "rule {} is not an instance of eta", index + 1);
    statement.rules.remove(index as usize);
    statement.reduction = Reduction::BetaEta;
    Ok(())
}

/// Whether the statement has neither conditions nor commutative symbols.
pub fn is_plain(statement: &Statement) -> bool {
    statement.rules.iter().all(|rule| rule.conditions.is_empty())
        && statement.symbols.iter().all(|symbol| !symbol.commutative)
}

fn decreases(
    context: &mut Context,
    rule: &Rule,
    (sizes, surcharge): (&Table, u32),
    shares: &[Share],
) -> Checked<bool> {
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
    algebra.exceeds(&size(rule.left)?, &size(rule.right)?, &mut shares.iter())
}
