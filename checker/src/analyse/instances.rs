//! Turning the terms of a critical pair, which hold patterns, into terms of the relation.

use super::conditions::base_variables;
use super::overlaps::CriticalPair;
use super::samples::{Samples, Values, assign, tuples};
use super::unify::parameters;
use crate::eval::{Rewriter, Stop};
use crate::system::Store;
use idts_kernel::certificate::{Term, TermId, Type};

/// The most variants of each kind.
const VARIANTS: usize = 128;

/// The values that take each `F[x, y]` of the pair to `F x y`, with `F` a free variable.
pub fn generic_values(rewriter: &mut Rewriter, pair: &CriticalPair) -> Result<Values, Stop> {
    let mut values = vec![None; pair.variables.len()];
    for (number, variable) in pair.variables.iter().enumerate() {
        let Some(variable) = variable else { continue };
        let mut value = rewriter.add(Term::Variable(number as u32, variable.ty))?;
        for mut parameter in parameters(&mut rewriter.store, variable).0 {
            if rewriter.is_modulo() {
                parameter = eta_long(rewriter, parameter)?;
            }
            value = rewriter.add(Term::Apply(value, parameter))?;
        }
        values[number] = Some(value);
    }
    Ok(values)
}

/// Variants of the `generic` values in which the variables of the conditions are ground.
pub fn ground_variants(
    store: &mut Store,
    samples: &Samples,
    pair: &CriticalPair,
    generic: &Values,
) -> Vec<Values> {
    let mut variables = base_variables(store, &pair.conditions);
    variables.retain(|&it| !samples.all(store, store.type_of(it)).is_empty());
    let choices = variables.iter().map(|&it| samples.all(store, store.type_of(it))).collect();
    let ground = tuples(choices).take(if variables.is_empty() { 0 } else { VARIANTS });
    ground.map(|tuple| assign(store, generic.clone(), &variables, tuple)).collect()
}

/// Variants of the `generic` values in which one pattern returns one of its arguments. They matter
/// where a rule matches a literal application, since `F x` is one and `x` is not.
pub fn projecting_variants(
    store: &mut Store,
    pair: &CriticalPair,
    generic: &Values,
) -> Vec<Values> {
    let mut variants = Vec::new();
    for (number, variable) in pair.variables.iter().enumerate() {
        let Some(variable) = variable else { continue };
        let (parameters, ty) = parameters(store, variable);
        for parameter in parameters.into_iter().filter(|&it| store.type_of(it) == ty) {
            if variants.len() < VARIANTS {
                let mut values = generic.clone();
                values[number] = Some(parameter);
                variants.push(values);
            }
        }
    }
    variants
}

/// The long form of a variable with long arguments.
fn eta_long(rewriter: &mut Rewriter, term: TermId) -> Result<TermId, Stop> {
    let Type::Arrow(input, _) = rewriter.store.ty(rewriter.store.type_of(term)) else {
        return Ok(term);
    };
    let function = rewriter.substitute(term, &[], 1)?;
    let bound = rewriter.add(Term::Bound(0, input))?;
    let argument = eta_long(rewriter, bound)?;
    let applied = rewriter.add(Term::Apply(function, argument))?;
    let body = eta_long(rewriter, applied)?;
    rewriter.add(Term::Lambda(input, body))
}
