//! Following every step from a term, and knowing whether that was all of them.

use crate::eval::{Machine, Matches, Rewriter, Stop};
use idts_kernel::certificate::{Condition, Term, TermId};
use rustc_hash::FxHashSet;

/// The deepest term that the analysis walks by recursion.
pub const MAX_DEPTH: u32 = 1 << 17;
/// The limits of one normalisation.
const NORMALISING_STEPS: u64 = 20_000;
const NORMALISING_WORK: u64 = 100_000;
/// The limits of one search through all reducts.
const EXPLORED_TERMS: usize = 500;
const EXPLORING_WORK: u64 = 100_000;
/// How deep conditions may call for other conditions.
const MAX_NESTING: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    Yes,
    No,
    Unknown,
}

/// Terms that are certainly reducts, and whether there are certainly no others.
struct Reducts {
    terms: Vec<TermId>,
    is_all: bool,
}

/// What a search found among the reducts of a term in any number of steps.
#[derive(Default)]
struct Reach {
    /// In canonical form.
    terms: FxHashSet<TermId>,
    normal_forms: Vec<TermId>,
    is_all: bool,
}

/// A `No` is about a term as it stands. A step, and so a common reduct, is there in each instance.
pub struct Explorer<'a> {
    pub rewriter: Rewriter<'a>,
    nesting: u32,
}

impl<'a> Explorer<'a> {
    pub fn new(rewriter: Rewriter<'a>) -> Explorer<'a> {
        Explorer { rewriter, nesting: 0 }
    }

    /// Runs a task on at most this much of the budget.
    pub fn within<T>(
        &mut self,
        work: u64,
        task: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Option<T> {
        if self.rewriter.is_full() {
            return None;
        }
        let reserved = self.rewriter.work.saturating_sub(work);
        self.rewriter.work -= reserved;
        let result = task(self);
        self.rewriter.work += reserved;
        result.ok()
    }

    /// The reduct at which `eval` ends, if it does so soon.
    pub fn normalise(&mut self, term: TermId) -> Option<TermId> {
        self.within(NORMALISING_WORK, |explorer| {
            Machine::new(&mut explorer.rewriter, term, NORMALISING_STEPS, None).run()
        })
    }

    pub fn is_normal(&mut self, term: TermId) -> Result<Truth, Stop> {
        let reducts = self.reducts(term)?;
        Ok(match (reducts.terms.is_empty(), reducts.is_all) {
            (false, _) => Truth::No,
            (true, true) => Truth::Yes,
            (true, false) => Truth::Unknown,
        })
    }

    /// Whether the two terms have a common reduct.
    pub fn joins(&mut self, first: TermId, second: TermId) -> Result<Truth, Stop> {
        if self.rewriter.equal(first, second)? {
            return Ok(Truth::Yes);
        }
        if let Some(first) = self.normalise(first)
            && let Some(second) = self.normalise(second)
            && self.rewriter.equal(first, second)?
        {
            return Ok(Truth::Yes);
        }
        let (first, second) = (self.reach(first), self.reach(second));
        Ok(match (first.terms.is_disjoint(&second.terms), first.is_all && second.is_all) {
            (false, _) => Truth::Yes,
            (true, true) => Truth::No,
            (true, false) => Truth::Unknown,
        })
    }

    /// Two distinct normal forms of the term, if they can be found.
    pub fn two_normal_forms(&mut self, term: TermId) -> Result<Option<[TermId; 2]>, Stop> {
        let mut found = Vec::new();
        for reduct in self.reducts(term)?.terms {
            if let Some(end) = self.normalise(reduct)
                && self.is_normal(end)? == Truth::Yes
            {
                found.push(end);
            }
        }
        if let Some(distinct) = self.two_distinct(&found)? {
            return Ok(Some(distinct));
        }
        found.extend(self.reach(term).normal_forms);
        self.two_distinct(&found)
    }

    fn two_distinct(&mut self, terms: &[TermId]) -> Result<Option<[TermId; 2]>, Stop> {
        for &other in terms {
            if !self.rewriter.equal(terms[0], other)? {
                return Ok(Some([terms[0], other]));
            }
        }
        Ok(None)
    }

    fn reach(&mut self, term: TermId) -> Reach {
        let mut reach = Reach::default();
        let search = |explorer: &mut Self| explorer.breadth_first(term, &mut reach);
        reach.is_all = self.within(EXPLORING_WORK, search) == Some(true);
        reach
    }

    /// Says whether it met all reducts.
    fn breadth_first(&mut self, term: TermId, reach: &mut Reach) -> Result<bool, Stop> {
        reach.terms.insert(self.rewriter.canonical(term)?);
        let (mut queue, mut is_all) = (vec![term], true);
        for position in 0..EXPLORED_TERMS {
            let Some(&next) = queue.get(position) else { return Ok(is_all) };
            let reducts = self.reducts(next)?;
            is_all &= reducts.is_all;
            if reducts.is_all && reducts.terms.is_empty() {
                reach.normal_forms.push(next);
            }
            for reduct in reducts.terms {
                if reach.terms.insert(self.rewriter.canonical(reduct)?) {
                    queue.push(reduct);
                }
            }
        }
        Ok(false)
    }

    /// The results of one step anywhere in the term.
    fn reducts(&mut self, term: TermId) -> Result<Reducts, Stop> {
        if self.rewriter.store.depth(term) > MAX_DEPTH {
            return Err(Stop::Size);
        }
        self.rewriter.spend(1)?;
        let node = self.rewriter.store.term(term);
        let mut reducts = self.contractions(term)?;
        let mut inside = |part, around: &dyn Fn(TermId) -> Term| {
            let inner = self.reducts(part)?;
            reducts.is_all &= inner.is_all;
            inner.terms.into_iter().try_for_each(|reduct| {
                self.rewriter.add(around(reduct)).map(|whole| reducts.terms.push(whole))
            })
        };
        match node {
            Term::Apply(function, argument) => {
                inside(function, &|reduct| Term::Apply(reduct, argument))?;
                inside(argument, &|reduct| Term::Apply(function, reduct))?;
            }
            Term::Plug(function, argument) => {
                inside(function, &|reduct| Term::Plug(reduct, argument))?;
                inside(argument, &|reduct| Term::Plug(function, reduct))?;
            }
            Term::Lambda(binder, body) => inside(body, &|reduct| Term::Lambda(binder, reduct))?,
            _ => {}
        }
        Ok(reducts)
    }

    /// The results of one step at the top.
    fn contractions(&mut self, term: TermId) -> Result<Reducts, Stop> {
        let node = self.rewriter.store.term(term);
        let mut terms = Vec::from_iter(self.rewriter.beta(node)?.or(self.rewriter.eta(node)?));
        let (mut matches, mut is_all) = (Matches::new(&self.rewriter, term), true);
        while matches.advance(&mut self.rewriter)? {
            match self.applies(&matches)? {
                Truth::Yes => {
                    let right = self.rewriter.system.rules[matches.rule].right;
                    terms.push(self.rewriter.instantiate(right, &matches.values)?);
                }
                Truth::No => {}
                Truth::Unknown => is_all = false,
            }
        }
        Ok(Reducts { terms, is_all })
    }

    fn applies(&mut self, matches: &Matches) -> Result<Truth, Stop> {
        if matches.extra_variable().is_some() {
            return Ok(Truth::Unknown);
        }
        let mut all = Truth::Yes;
        for &condition in &self.rewriter.system.rules[matches.rule].conditions {
            match self.holds(condition, &matches.values)? {
                Truth::Yes => {}
                Truth::No => return Ok(Truth::No),
                Truth::Unknown => all = Truth::Unknown,
            }
        }
        Ok(all)
    }

    pub fn holds(
        &mut self,
        condition: Condition,
        values: &[Option<TermId>],
    ) -> Result<Truth, Stop> {
        match map_sides(condition, |side| self.rewriter.instantiate(side, values))? {
            Condition::InState(term, state) => {
                let is_held = self.rewriter.states(term)?.contains(&state);
                Ok(if is_held { Truth::Yes } else { Truth::No })
            }
            Condition::Join(..) if self.nesting == MAX_NESTING => Ok(Truth::Unknown),
            Condition::Join(first, second) => {
                self.nesting += 1;
                let truth = self.joins(first, second);
                self.nesting -= 1;
                truth
            }
        }
    }
}

/// The condition with `change` applied to each of its terms.
pub fn map_sides(
    condition: Condition,
    mut change: impl FnMut(TermId) -> Result<TermId, Stop>,
) -> Result<Condition, Stop> {
    Ok(match condition {
        Condition::Join(first, second) => Condition::Join(change(first)?, change(second)?),
        Condition::InState(term, state) => Condition::InState(change(term)?, state),
    })
}
