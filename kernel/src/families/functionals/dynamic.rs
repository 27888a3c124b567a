//! Dynamic calls: a second way from rules to calls, which asks for no computability. A right side
//! may apply any variable, so long as the calls that this can lead to have a lower rank.

use super::evaluation::{self, Interpretation, Table};
use super::polynomial::{Algebra, Semiring};
use super::removal::check_relation;
use crate::prelude::*;
use crate::schema::calls::missing_arguments;
use crate::termination;

/// An interpretation that has been checked, and the symbols that head rules.
struct Tables<'a> {
    sizes: Table<'a>,
    ranks: Table<'a>,
    flat: HashSet<SortId>,
    defined: HashSet<SymbolId>,
}

pub fn check(context: &mut Context, proof: &Dynamic) -> Checked {
    for step in &proof.transformations {
        termination::transform(context, step)?;
    }
    check_relation(context)?;
    ensure!(!context.has_patterns, "dynamic-patterns", "the statement has patterns");
    let rules = (0..context.statement.rules.len()).map(|index| left_side(context, index));
    let rules = rules.collect::<Checked<Vec<_>>>()?;
    let tables = tables(context, &proof.ranking, &rules)?;
    let complete = proof.ranking.rules.len() == rules.len();
    ensure!(complete, "dynamic-rules", "there is not one list of inequalities for each rule");
    let mut calls = Vec::new();
    for (rule, claims) in rules.iter().zip(&proof.ranking.rules) {
        let remaining = level_calls(context, &tables, rule, claims);
        calls.extend(remaining.at(|| format!("rule {}", rule.index + 1))?);
    }
    termination::check_chains(context, families::Shared::new(&rules, &calls), &proof.chains)
}

/// The rule, with nothing derived: a descent can then assume nothing to be computable.
fn left_side(context: &mut Context, index: usize) -> Checked<Derived> {
    let Context { statement, store, .. } = context;
    let rule = &statement.rules[index];
    let Some((head, mut arguments)) = store.symbol_spine(rule.left)? else {
        reject!("rule-head", "the left side of rule {} is not headed by a symbol", index + 1);
    };
    let count = store.facts(rule.left).variables;
    let is_closed = count as usize == rule.variables.len();
    ensure!(is_closed, "dynamic-variables", "the left side of rule {} lacks a variable", index + 1);
    let extra = missing_arguments(store, rule.left, count)?;
    let unused = count + extra.len() as u32;
    arguments.extend(extra);
    let (locals, accessible, closure, continuations) = Default::default();
    Ok(Derived { index, head, arguments, locals, unused, accessible, closure, continuations })
}

fn tables<'a>(context: &Context, ranking: &'a Ranking, rules: &[Derived]) -> Checked<Tables<'a>> {
    for sort in &ranking.flat {
        entry(&context.statement.sorts, sort.0, "sort")?;
    }
    let flat = ranking.flat.iter().copied().collect();
    let defined: HashSet<SymbolId> = rules.iter().map(|rule| rule.head).collect();
    let are_defined = ranking.ranks.iter().all(|rank| defined.contains(&rank.symbol));
    ensure!(are_defined, "dynamic-defined", "a symbol that heads no rule has a rank");
    let sizes = evaluation::table(context, &ranking.sizes, Semiring::Tropical, &flat)?;
    let ranks = evaluation::table(context, &ranking.ranks, Semiring::Tropical, &flat)?;
    Ok(Tables { sizes, ranks, flat, defined })
}

/// Checks that the rule raises neither size nor rank, and leaves the calls that may keep the rank.
fn level_calls<'a>(
    context: &mut Context,
    tables: &Tables,
    rule: &'a Derived,
    claims: &[Inequality],
) -> Checked<Vec<Call<'a>>> {
    let Context { statement, store, .. } = context;
    let Rule { left, right, .. } = statement.rules[rule.index];
    let extra = &rule.arguments[store.spine(left)?.1.len()..];
    let (left, right) = (store.apply(left, extra)?, store.apply(right, extra)?);
    let mut walk = Candidates { store, tables, rule, unused: rule.unused, found: Vec::new() };
    walk.visit(right)?;
    let candidates = walk.found;
    let complete = claims.len() == 1 + candidates.len();
    ensure!(complete, "dynamic-candidates", "there is not one inequality for each candidate");

    let algebra = Algebra { semiring: Semiring::Tropical, store };
    let interpretation = Interpretation {
        algebra,
        symbols: &statement.symbols,
        sizes: &tables.sizes,
        ranks: &tables.ranks,
        flat: &tables.flat,
        surcharge: None,
        unknowns: rule.unused,
        depth: 0.into(),
    };
    let denote = |term, aspect| interpretation.denote(term, &[], aspect);
    algebra.check(&denote(left, Aspect::Size)?, &denote(right, Aspect::Size)?, &claims[0])?;
    let (rank, mut calls) = (denote(left, Aspect::Rank)?, Vec::new());
    for (step, (candidate, claim)) in candidates.into_iter().zip(&claims[1..]).enumerate() {
        let compared = algebra.check(&rank, &denote(candidate, Aspect::Rank)?, claim);
        compared.at(|| format!("candidate {step}"))?;
        if !claim.strict {
            let Some((callee, arguments)) = store.symbol_spine(candidate)? else {
                reject!("dynamic-strict", "candidate {step} applies a function at the same rank");
            };
            calls.push(Call { rule, step, callee, arguments });
        }
    }
    Ok(calls)
}

/// Collects the subterms of a right side at which an infinite reduction could go on.
struct Candidates<'a> {
    store: &'a mut Store,
    tables: &'a Tables<'a>,
    rule: &'a Derived,
    /// The first number that no variable has.
    unused: u32,
    found: Vec<TermId>,
}

impl Candidates<'_> {
    fn visit(&mut self, term: TermId) -> Checked {
        if let Term::Lambda(ty, _) = self.store.term(term) {
            let local = self.store.add(Term::Variable(self.unused, ty))?;
            self.unused += 1;
            let body = self.store.contract(term, local)?;
            return self.visit(body);
        }
        let (head, arguments) = self.store.spine(term)?;
        let is_candidate = match self.store.term(head) {
            Term::Symbol(symbol) => self.tables.defined.contains(&symbol),
            Term::Variable(number, _) => number < self.rule.unused && !arguments.is_empty(),
            _ => self.visit(head).map(|()| true)?,
        };
        arguments.into_iter().try_for_each(|argument| self.visit(argument))?;
        if is_candidate {
            let extra = missing_arguments(self.store, term, self.unused)?;
            self.unused += extra.len() as u32;
            self.found.push(self.store.apply(term, &extra)?);
        }
        Ok(())
    }
}
