//! Taking one rule, or one lone term, through inference, normalisation and building.

use super::beta::Normaliser;
use super::build::{Builder, Fault, Output, Side};
use super::infer::{Inference, Inferred, Occurrence, Place};
use super::names::Namer;
use super::scope::Scope;
use super::{LoneTerm, patterns};
use crate::diagnostic::Diagnostic;
use crate::problem::{Mention, Origin, Span};
use crate::read::surface::{self, Dialect};
use idts_kernel::certificate::{Condition, Reduction, Rule, StateId, Term, TermId, Type, Variable};

pub struct Elaborator {
    pub scope: Scope,
    pub output: Output,
    dialect: Dialect,
    normaliser: Normaliser,
    namer: Namer,
}

/// A typed rule, or lone term, in the rough store.
struct Draft<'a> {
    inferred: Inferred<'a>,
    /// Its terms in order: left side, right side, conditions.
    terms: Vec<(TermId, &'a Span)>,
    /// How many occurrences the left side has.
    on_left: usize,
}

/// A draft's terms in the final store.
struct Built {
    terms: Vec<TermId>,
    variables: Vec<Variable>,
    mentions: Vec<(Mention, Span)>,
}

impl Elaborator {
    pub fn new(scope: Scope, output: Output, dialect: Dialect) -> Elaborator {
        let (normaliser, namer) = (Normaliser::default(), Namer::default());
        Elaborator { scope, output, dialect, normaliser, namer }
    }

    pub fn rule(&mut self, rule: &surface::Rule) -> Option<(Rule, Origin)> {
        self.scope.system.store.forget_terms();
        let (mut draft, states, in_sides) = self.infer_rule(rule)?;
        let arities = self.arities(&draft);
        let mut arities = self.reported(arities)?;
        self.saturate(&mut draft, &mut arities, in_sides);
        let built = self.build(draft, &arities, Side::Left);
        let Built { terms, variables, mentions } = self.reported(built)?;
        let mut terms = terms.into_iter();
        let (left, right) = (terms.next()?, terms.next()?);
        let conditions = states.into_iter().map(|state| match state {
            Some(state) => Some(Condition::InState(terms.next()?, state)),
            None => Some(Condition::Join(terms.next()?, terms.next()?)),
        });
        let conditions = conditions.collect::<Option<_>>()?;
        let origin = Origin { span: rule.span.clone(), mentions };
        Some((Rule { variables, left, right, conditions }, origin))
    }

    pub fn lone_term(&mut self, term: &surface::Term) -> Option<LoneTerm> {
        let mut inference = Inference::new(&mut self.scope, self.dialect, &[]);
        let ty = inference.guess(None);
        let root = inference.check(term, ty);
        let inferred = inference.finish()?;
        let draft = Draft { terms: vec![(inferred.terms[root], &term.span)], inferred, on_left: 0 };
        let arities = vec![0; draft.inferred.variables.len()];
        let built = self.build(draft, &arities, Side::Other);
        let Built { terms, variables, .. } = self.reported(built)?;
        Some(LoneTerm { term: terms[0], variables })
    }

    fn reported<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.scope.report(error)).ok()
    }

    /// The draft, the state of each condition that has one, and the occurrences in both sides.
    fn infer_rule<'a>(
        &mut self,
        rule: &'a surface::Rule,
    ) -> Option<(Draft<'a>, Vec<Option<StateId>>, usize)> {
        let mut inference = Inference::new(&mut self.scope, self.dialect, &rule.variables);
        let ty = inference.guess(None);
        inference.place = Place::HeadOfLeftSide;
        let mut roots = vec![(inference.check(&rule.left, ty), &rule.left.span)];
        let on_left = inference.occurrences.len();
        inference.place = Place::Elsewhere;
        roots.push((inference.check(&rule.right, ty), &rule.right.span));
        let in_sides = inference.occurrences.len();
        let mut states = Vec::new();
        for condition in &rule.conditions {
            let (terms, state) = match condition {
                surface::Condition::Join(left, right) => (vec![left, right], None),
                surface::Condition::InState(term, name) => (vec![term], Some(name)),
            };
            let resolved = state.map(|name| inference.scope.state(name));
            let system = &mut inference.scope.system;
            let sort = resolved.flatten().map(|state| system.states[state.index()].sort);
            let ty = sort.map(|sort| system.store.add_type(Type::Sort(sort)));
            let ty = inference.guess(ty);
            roots.extend(terms.into_iter().map(|term| (inference.check(term, ty), &term.span)));
            states.push(resolved);
        }
        let inferred = inference.finish()?;
        let terms = roots.into_iter().map(|(root, span)| (inferred.terms[root], span)).collect();
        let is_sound = !states.contains(&Some(None));
        let states = states.into_iter().map(Option::flatten).collect();
        is_sound.then_some((Draft { inferred, terms, on_left }, states, in_sides))
    }

    fn is_modulo(&self) -> bool {
        self.dialect.reduction == Reduction::ModuloBetaEta
    }

    fn arities(&self, draft: &Draft<'_>) -> Result<Vec<usize>, Diagnostic> {
        let Inferred { variables, occurrences, .. } = &draft.inferred;
        if self.is_modulo() {
            let store = &self.scope.system.store;
            return Ok(variables.iter().map(|&(_, ty)| store.split_type(ty).0.len()).collect());
        }
        patterns::arities(self.dialect, variables, occurrences, draft.on_left)
    }

    /// Applies both sides to fresh variables, until the left has all the arguments that it needs.
    fn saturate(&mut self, draft: &mut Draft<'_>, arities: &mut Vec<usize>, in_sides: usize) {
        let is_modulo = self.is_modulo();
        let system = &mut self.scope.system;
        let (left, _) = draft.terms[0];
        let (mut inputs, _) = system.store.split_type(system.store.type_of(left));
        if !is_modulo && !inputs.is_empty() {
            inputs.truncate(system.store.symbol_spine(left).map_or(0, |(head, given)| {
                (system.symbol(head).arity as usize).saturating_sub(given.len())
            }));
        }
        for (position, ty) in (in_sides..).zip(inputs) {
            let number = arities.len() as u32;
            let variable = system.store.add(Term::Variable(number, ty));
            for (side, _) in &mut draft.terms[..2] {
                *side = system.store.add(Term::Apply(*side, variable));
            }
            arities.push(if is_modulo { system.store.split_type(ty).0.len() } else { 0 });
            draft.inferred.variables.push(("", ty));
            let (mention, span) = (Mention::Variable(number), draft.terms[1].1.clone());
            let occurrence = Occurrence { mention, span, arguments: 0 };
            draft.inferred.occurrences.insert(position, occurrence);
        }
    }

    fn build(
        &mut self,
        mut draft: Draft<'_>,
        arities: &[usize],
        first: Side,
    ) -> Result<Built, Diagnostic> {
        if self.is_modulo() {
            for (term, span) in &mut draft.terms {
                let normal = self.normaliser.normalise(&mut self.scope.system.store, *term);
                *term = normal.map_err(|limit| limit.at(span.clone()))?;
            }
        }
        let mut builder = Builder::new(&self.scope.system, &mut self.output, arities);
        let sides = std::iter::once(first).chain(std::iter::repeat(Side::Other));
        let terms = draft.terms.iter().zip(sides).map(|(&(term, span), side)| {
            builder.build(term, side).map_err(|fault| draft.locate(fault, span))
        });
        let terms = terms.collect::<Result<_, _>>()?;
        let Builder { arities, numbers, order, .. } = builder;
        let Inferred { variables, occurrences, .. } = draft.inferred;
        let wanted: Vec<_> = order.iter().map(|&rough| variables[rough].0).collect();
        let names = self.namer.choose(&self.scope, &wanted);
        let variables = order.iter().zip(names).map(|(&rough, name)| {
            let ty = self.output.import_type(&self.scope.system.store, variables[rough].1);
            Variable { name, ty, arity: arities[rough] as u32 }
        });
        let mentions = occurrences.into_iter().skip(draft.on_left).filter_map(|occurrence| {
            let mention = match occurrence.mention {
                Mention::Variable(rough) => Mention::Variable(numbers[rough as usize]?),
                symbol => symbol,
            };
            Some((mention, occurrence.span))
        });
        Ok(Built { terms, variables: variables.collect(), mentions: mentions.collect() })
    }
}

impl Draft<'_> {
    fn locate(&self, fault: Fault, term: &Span) -> Diagnostic {
        match fault {
            Fault::Limit(limit) => limit.at(term.clone()),
            Fault::NotAPattern { variable, earlier } => {
                let on_left = self.inferred.occurrences[..self.on_left].iter();
                let mut own = on_left.filter(|it| it.mention == Mention::Variable(variable));
                let span = own.nth(earlier).map_or(term, |occurrence| &occurrence.span);
                patterns::not_a_pattern(self.inferred.variables[variable as usize].0, span.clone())
            }
        }
    }
}
