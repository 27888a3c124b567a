//! Finitely many ground terms that stand for all of them.
//!
//! Two terms are in one class if the same states hold them and the same given patterns match them.
//! The class of `c(t1, ..., tn)` depends only on those of its arguments, so applying the symbols to
//! one member of each class, until no class is new, finds them all.

use super::constructors::{Constructors, Fit};
use super::reducts::{Explorer, Truth};
use crate::eval::Stop;
use crate::system::Store;
use idts_kernel::certificate::{SortId, StateId, SymbolId, Term, TermId, Type, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Further members tell apart what classes do not, such as the two sides of `eq(x, x)`.
const MEMBERS: usize = 3;
/// The argument lists tried for each symbol in a round, beyond those that find the classes.
const FURTHER_TUPLES: usize = 16;
const WORK: u64 = 2_000_000;

/// Which terms are sampled.
pub enum Universe<'u> {
    /// The ground terms over these symbols.
    Ground(&'u [SymbolId]),
    /// The normal constructor terms, told apart by these patterns too.
    Values(&'u Constructors, &'u [TermId]),
}

pub struct Samples {
    /// For each sort, the members of each class.
    classes: Vec<Vec<Vec<TermId>>>,
    positions: FxHashMap<(SortId, Vec<StateId>, Vec<bool>), usize>,
    /// For each sort, one term with each symbol at its head.
    by_head: Vec<BTreeMap<SymbolId, TermId>>,
    seen: FxHashSet<TermId>,
    /// Whether every class has been found.
    pub is_exhaustive: bool,
}

impl Samples {
    pub fn new(explorer: &mut Explorer, universe: &Universe) -> Samples {
        let mut samples = Samples {
            classes: vec![Vec::new(); explorer.rewriter.system.sorts.len()],
            positions: FxHashMap::default(),
            by_head: vec![BTreeMap::new(); explorer.rewriter.system.sorts.len()],
            seen: FxHashSet::default(),
            is_exhaustive: true,
        };
        let saturated = explorer.within(WORK, |explorer| samples.saturate(explorer, universe));
        samples.is_exhaustive &= saturated.is_some();
        samples
    }

    /// One term of each class. The functions of a type make up one class.
    pub fn representatives(&self, store: &mut Store, ty: TypeId) -> Vec<TermId> {
        let (inputs, sort) = store.split_type(ty);
        if inputs.is_empty() {
            return self.classes[sort.index()].iter().map(|members| members[0]).collect();
        }
        self.all(store, ty).into_iter().take(1).collect()
    }

    /// All the samples of a type. Those of a function type are constants, then projections, then
    /// symbols applied to a parameter.
    pub fn all(&self, store: &mut Store, ty: TypeId) -> Vec<TermId> {
        let (inputs, sort) = store.split_type(ty);
        let mut bodies = self.classes[sort.index()].concat();
        let bound = |(&input, index)| store.add(Term::Bound(index, input));
        let parameters: Vec<_> = inputs.iter().rev().zip(0..).map(bound).collect();
        bodies.extend(parameters.iter().filter(|&&it| store.sort_of(it) == Some(sort)));
        for &parameter in &parameters {
            let heads = self.by_head[sort.index()].values().take(FURTHER_TUPLES);
            bodies.extend(heads.filter_map(|&term| with_argument(store, term, parameter)));
        }
        let close = |body| inputs.iter().rfold(body, |body, &ty| store.add(Term::Lambda(ty, body)));
        bodies.into_iter().map(close).collect()
    }

    /// Whether this is a function type with no sample: it may have terms all the same.
    pub fn is_in_doubt(&self, store: &mut Store, ty: TypeId) -> bool {
        !store.split_type(ty).0.is_empty() && self.all(store, ty).is_empty()
    }

    fn saturate(&mut self, explorer: &mut Explorer, universe: &Universe) -> Result<(), Stop> {
        let symbols = match *universe {
            Universe::Ground(symbols) => symbols.to_vec(),
            Universe::Values(constructors, _) => {
                self.add_unknown_values(&mut explorer.rewriter.store, &constructors.abstract_sorts);
                constructors.all().collect()
            }
        };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &symbol in &symbols {
                has_grown |= self.apply(explorer, universe, symbol)?;
            }
        }
        let (system, store) = (explorer.rewriter.system, &mut explorer.rewriter.store);
        for symbol in symbols {
            let (inputs, _) = store.split_type(system.symbol(symbol).ty);
            self.is_exhaustive &= !inputs.into_iter().any(|ty| self.is_in_doubt(store, ty));
        }
        Ok(())
    }

    /// Two free variables stand for the values of each of these sorts.
    fn add_unknown_values(&mut self, store: &mut Store, sorts: &[SortId]) {
        for (&sort, first) in sorts.iter().zip((0..).step_by(2)) {
            let ty = store.add_type(Type::Sort(sort));
            let members = [first, first + 1].map(|number| store.add(Term::Variable(number, ty)));
            self.classes[sort.index()].push(members.to_vec());
        }
    }

    /// Applies a symbol to the samples so far, and says whether that gave a new one.
    fn apply(
        &mut self,
        explorer: &mut Explorer,
        universe: &Universe,
        symbol: SymbolId,
    ) -> Result<bool, Stop> {
        let (ty, store) =
            (explorer.rewriter.system.symbol(symbol).ty, &mut explorer.rewriter.store);
        let (head, (inputs, sort)) = (store.symbol(symbol, ty), store.split_type(ty));
        let classes = inputs.iter().map(|&input| self.representatives(store, input)).collect();
        let members = inputs.iter().map(|&input| self.all(store, input)).collect();
        let mut has_grown = false;
        for arguments in tuples(classes).chain(tuples(members).take(FURTHER_TUPLES)) {
            explorer.rewriter.spend(1 + arguments.len())?;
            let term = explorer.rewriter.store.apply(head, &arguments);
            has_grown |= self.seen.insert(term) && self.add(explorer, universe, sort, term)?;
        }
        Ok(has_grown)
    }

    fn add(
        &mut self,
        explorer: &mut Explorer,
        universe: &Universe,
        sort: SortId,
        term: TermId,
    ) -> Result<bool, Stop> {
        let mut matched = Vec::new();
        if let Universe::Values(constructors, patterns) = *universe {
            let is_normal = explorer.is_normal(term)?;
            self.is_exhaustive &= is_normal != Truth::Unknown;
            if is_normal != Truth::Yes {
                return Ok(false);
            }
            for &pattern in patterns {
                matched
                    .push(constructors.fit(&mut explorer.rewriter, pattern, term)? == Fit::Always);
            }
        }
        if let Some((head, _)) = explorer.rewriter.head(term) {
            self.by_head[sort.index()].entry(head).or_insert(term);
        }
        let classes = &mut self.classes[sort.index()];
        let traits = (sort, explorer.rewriter.states(term)?.to_vec(), matched);
        let position = *self.positions.entry(traits).or_insert_with(|| {
            classes.push(Vec::new());
            classes.len() - 1
        });
        let has_room = classes[position].len() < MEMBERS;
        classes[position].extend(has_room.then_some(term));
        Ok(has_room)
    }
}

/// The term with `parameter` for its first argument of that sort, if it has one.
fn with_argument(store: &mut Store, term: TermId, parameter: TermId) -> Option<TermId> {
    let (head, mut arguments) = store.spine(term);
    let sort = store.sort_of(parameter)?;
    *arguments.iter_mut().find(|it| store.sort_of(**it) == Some(sort))? = parameter;
    Some(store.apply(head, &arguments))
}

/// Every way to take one term from each list.
pub fn tuples(choices: Vec<Vec<TermId>>) -> impl Iterator<Item = Vec<TermId>> {
    (0_usize..).map_while(move |mut number| {
        let mut tuple = Vec::new();
        for choice in &choices {
            tuple.push(choice[number.checked_rem(choice.len())?]);
            number /= choice.len();
        }
        (number == 0).then_some(tuple)
    })
}

/// The values of variables, by number.
pub type Values = Vec<Option<TermId>>;

/// Gives each of the variables its term of the tuple.
pub fn assign(
    store: &Store,
    mut values: Values,
    variables: &[TermId],
    tuple: Vec<TermId>,
) -> Values {
    for (&variable, value) in variables.iter().zip(tuple) {
        let Term::Variable(number, _) = store.term(variable) else { unreachable!("a variable") };
        values[number as usize] = Some(value);
    }
    values
}
