//! Everything that is accessible in a left side.

use super::Variables;
use crate::search::grants::{Grant, Grants, Strength, Used};
use crate::system::Store;
use idts_kernel::certificate::{Access, Term, TermId, Turn};
use rustc_hash::FxHashMap;

/// The accessible terms. Only those that a derivation asks for become steps.
#[derive(Default)]
pub struct Accessible {
    entries: Vec<Entry>,
    by_term: FxHashMap<TermId, usize>,
    /// The entry `F` or `F[z, ...]` of each variable.
    by_variable: FxHashMap<u32, usize>,
    /// Paths as a tree: each turn with the one before it.
    turns: Vec<(Option<usize>, Turn)>,
    pub steps: Vec<Access>,
}

struct Entry {
    term: TermId,
    reason: Reason,
    /// The entry that it follows from.
    premise: Option<usize>,
    grant: Option<Grant>,
    step: Option<u32>,
}

#[derive(Clone, Copy)]
enum Reason {
    Argument(u32),
    Body { local: u32 },
    Constructor { position: u32 },
    Function,
    Basic { last_turn: usize },
}

impl Accessible {
    pub fn new(
        store: &mut Store,
        grants: &Grants,
        variables: &mut Variables,
        left: &[TermId],
    ) -> Self {
        let mut all = Accessible::default();
        for (index, &argument) in (0..).zip(left) {
            all.add(store, argument, Reason::Argument(index), None, None);
        }
        // Constructors go first, since they seldom conflict with anything.
        let (mut opened, mut searched) = (0, 0);
        while searched < all.entries.len() {
            if opened < all.entries.len() {
                all.open(store, grants, variables, opened);
                opened += 1;
            } else {
                all.search_basic(store, grants, variables, searched);
                searched += 1;
            }
        }
        all
    }

    fn add(
        &mut self,
        store: &Store,
        term: TermId,
        reason: Reason,
        premise: Option<usize>,
        grant: Option<Grant>,
    ) {
        if self.by_term.contains_key(&term) {
            return;
        }
        self.by_term.insert(term, self.entries.len());
        if let Some((number, _)) = store.plugged(term) {
            self.by_variable.entry(number).or_insert(self.entries.len());
        }
        self.entries.push(Entry { term, reason, premise, grant, step: None });
    }

    fn open(
        &mut self,
        store: &mut Store,
        grants: &Grants,
        variables: &mut Variables,
        entry: usize,
    ) {
        let term = self.entries[entry].term;
        match store.term(term) {
            Term::Lambda(ty, body) => {
                let (local, variable) = variables.new_local(store, ty);
                let body = store.instantiate(body, variable);
                self.add(store, body, Reason::Body { local }, Some(entry), None);
            }
            Term::Apply(function, argument)
                if variables.local(store, argument).is_some()
                    && store.nodes(function).all(|node| node != argument) =>
            {
                self.add(store, function, Reason::Function, Some(entry), None);
            }
            _ => {}
        }
        if let Some((symbol, arguments)) =
            store.sort_of(term).and_then(|_| store.symbol_spine(term))
        {
            for (position, argument) in (0..).zip(arguments) {
                if let grant @ Some(_) = grants.argument(symbol, position) {
                    self.add(store, argument, Reason::Constructor { position }, Some(entry), grant);
                }
            }
        }
    }

    /// Adds the outermost subterms of basic sorts that are not accessible yet.
    fn search_basic(
        &mut self,
        store: &Store,
        grants: &Grants,
        variables: &Variables,
        entry: usize,
    ) {
        let mut pending = vec![(self.entries[entry].term, None)];
        while let Some((parent, way)) = pending.pop() {
            for (turn, term) in store.children(parent) {
                if self.by_term.contains_key(&term)
                    || matches!(store.term(term), Term::Symbol(_)) && store.sort_of(term).is_none()
                {
                    continue;
                }
                let last_turn = self.turns.len();
                self.turns.push((way, turn));
                let grant = store.sort_of(term).and_then(|sort| grants.basic(sort));
                let is_allowed =
                    || grants.strength == Strength::Stronger || !variables.has_local(store, term);
                if grant.is_some() && store.loose(term) == 0 && is_allowed() {
                    self.add(store, term, Reason::Basic { last_turn }, Some(entry), grant);
                } else {
                    pending.push((term, Some(last_turn)));
                }
            }
        }
    }

    pub fn find(&self, term: TermId) -> Option<usize> {
        self.by_term.get(&term).copied()
    }

    pub fn find_variable(&self, number: u32) -> Option<usize> {
        self.by_variable.get(&number).copied()
    }

    pub fn terms(&self) -> impl Iterator<Item = TermId> {
        self.entries.iter().map(|entry| entry.term)
    }

    /// The step that concludes an entry.
    pub fn step(&mut self, entry: usize, used: &mut Used) -> u32 {
        let Entry { reason, premise, grant, step, .. } = self.entries[entry];
        if let Some(step) = step {
            return step;
        }
        let of = premise.map_or(0, |premise| self.step(premise, used));
        used.extend(grant);
        self.steps.push(match reason {
            Reason::Argument(index) => Access::Argument(index),
            Reason::Body { local } => Access::Body { of, local },
            Reason::Constructor { position } => Access::Constructor { of, position },
            Reason::Function => Access::Function { of },
            Reason::Basic { last_turn } => {
                let way = std::iter::successors(Some(last_turn), |&turn| self.turns[turn].0);
                let mut path: Vec<Turn> = way.map(|turn| self.turns[turn].1).collect();
                path.reverse();
                Access::Basic { of, path }
            }
        });
        *self.entries[entry].step.insert(self.steps.len() as u32 - 1)
    }
}
