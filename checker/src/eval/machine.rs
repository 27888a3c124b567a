//! Leftmost-innermost normalisation, with the context of the redex on an explicit stack.

use super::matching::Matches;
use super::rewriter::{Rewriter, Stop};
use crate::system::Store;
use idts_kernel::certificate::{Condition, Term, TermId, TypeId};
use std::ops::ControlFlow;

/// Below this many nodes, collecting is not worth its time.
const FIRST_COLLECTION: usize = 1 << 20;

/// What a step did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Rule(usize),
    Beta,
    Eta,
    /// It began to evaluate a join condition of this rule, whose second side is this term.
    Condition(usize, TermId),
}

/// A step, as it is shown to an observer.
pub struct Step {
    pub action: Action,
    /// The whole term after it. Within a condition, the side that is being evaluated.
    pub term: TermId,
    /// The number of conditions that are being evaluated around it.
    pub nesting: usize,
    /// The number of binders around `term`.
    pub binders: u32,
}

pub type Observer<'o> = &'o mut dyn FnMut(&Store, Step) -> ControlFlow<()>;

/// The constructor of a node with two parts.
#[derive(Clone, Copy)]
enum Joint {
    Apply,
    Plug,
}

/// One level of the context around the term in focus.
enum Frame {
    Function(Joint, TermId),
    /// The function is normal by now.
    Argument(Joint, TermId),
    Body(TypeId),
    Condition(Box<Attempt>),
}

/// A match that waits for a join condition. One side is in focus.
struct Attempt {
    matches: Matches,
    condition: usize,
    other_side: TermId,
    is_first_side: bool,
}

/// What to do with the term in focus.
#[derive(Clone, Copy)]
enum Next {
    Descend,
    /// Its parts are normal.
    Contract,
    /// It is normal.
    Ascend,
}

pub struct Machine<'r, 'a, 'o> {
    rewriter: &'r mut Rewriter<'a>,
    observer: Option<Observer<'o>>,
    focus: TermId,
    frames: Vec<Frame>,
    max_steps: u64,
    pub steps: u64,
    /// Whether a condition was taken to fail because its sides' normal forms differ.
    pub refuted_a_condition: bool,
}

impl<'r, 'a, 'o> Machine<'r, 'a, 'o> {
    pub fn new(
        rewriter: &'r mut Rewriter<'a>,
        term: TermId,
        max_steps: u64,
        observer: Option<Observer<'o>>,
    ) -> Self {
        let (frames, refuted_a_condition) = (Vec::new(), false);
        Machine {
            rewriter,
            observer,
            focus: term,
            frames,
            max_steps,
            steps: 0,
            refuted_a_condition,
        }
    }

    /// The normal form. The terms that the store held before keep their indices.
    pub fn run(&mut self) -> Result<TermId, Stop> {
        let fixed = self.rewriter.store.terms().len();
        let mut collect_at = self.next_collection();
        let mut next = Next::Descend;
        loop {
            if self.rewriter.store.terms().len() > collect_at {
                self.collect(fixed)?;
                collect_at = self.next_collection();
            }
            next = match next {
                Next::Descend => self.descend()?,
                Next::Contract => self.contract()?,
                Next::Ascend => match self.frames.pop() {
                    Some(frame) => self.ascend(frame)?,
                    None => return Ok(self.focus),
                },
            };
        }
    }

    /// The term that the evaluation has reached, outside all conditions.
    pub(super) fn reached(&mut self) -> TermId {
        let redex = self.outermost_condition().map(|(level, matches)| (level, matches.term));
        let (level, term) = redex.unwrap_or((self.frames.len(), self.focus));
        fill(&mut self.rewriter.store, &self.frames[..level], term)
    }

    /// The level and the match of the outermost condition that is being evaluated.
    pub(super) fn outermost_condition(&self) -> Option<(usize, &Matches)> {
        self.frames.iter().enumerate().find_map(|(level, frame)| match frame {
            Frame::Condition(attempt) => Some((level, &attempt.matches)),
            _ => None,
        })
    }

    fn descend(&mut self) -> Result<Next, Stop> {
        let known = &self.rewriter.known;
        if known.is_normal(self.focus) {
            return Ok(Next::Ascend);
        }
        let (frame, part) = match self.rewriter.store.term(self.focus) {
            Term::Apply(function, argument) if known.is_normal(function) => {
                if known.is_normal(argument) {
                    return Ok(Next::Contract);
                }
                (Frame::Argument(Joint::Apply, function), argument)
            }
            Term::Apply(function, argument) => (Frame::Function(Joint::Apply, argument), function),
            Term::Plug(function, argument) => (Frame::Function(Joint::Plug, argument), function),
            Term::Lambda(binder, body) => (Frame::Body(binder), body),
            _ => return Ok(Next::Contract),
        };
        self.enter(frame, part)
    }

    fn enter(&mut self, frame: Frame, term: TermId) -> Result<Next, Stop> {
        if self.frames.len() > self.rewriter.max_size {
            return Err(Stop::Size);
        }
        self.frames.push(frame);
        self.focus = term;
        Ok(Next::Descend)
    }

    fn ascend(&mut self, frame: Frame) -> Result<Next, Stop> {
        let node = match frame {
            Frame::Function(joint, argument) => {
                return self.enter(Frame::Argument(joint, self.focus), argument);
            }
            Frame::Argument(joint, function) => joint.node(function, self.focus),
            Frame::Body(binder) => Term::Lambda(binder, self.focus),
            Frame::Condition(attempt) => return self.resume(attempt),
        };
        self.focus = self.rewriter.store.add(node);
        Ok(if self.rewriter.known.is_normal(self.focus) { Next::Ascend } else { Next::Contract })
    }

    fn contract(&mut self) -> Result<Next, Stop> {
        let node = self.rewriter.store.term(self.focus);
        if let Some(contractum) = self.rewriter.beta(node)? {
            return self.step(Action::Beta, contractum);
        }
        if let Some(contractum) = self.rewriter.eta(node)? {
            return self.step(Action::Eta, contractum);
        }
        self.try_rules(Matches::new(self.rewriter, self.focus), None)
    }

    /// Goes on through the matches. `met` counts the conditions of the current one that hold, if
    /// it is still in the running.
    fn try_rules(&mut self, mut matches: Matches, mut met: Option<usize>) -> Result<Next, Stop> {
        self.focus = matches.term;
        while met.is_some() || matches.advance(self.rewriter)? {
            if let Some(variable) = matches.extra_variable() {
                return Err(Stop::ExtraVariable { rule: matches.rule, variable });
            }
            let (rule, condition) = (&self.rewriter.system.rules[matches.rule], met.unwrap_or(0));
            match rule.conditions.get(condition) {
                None => {
                    let contractum = self.rewriter.instantiate(rule.right, &matches.values)?;
                    return self.step(Action::Rule(matches.rule), contractum);
                }
                Some(&Condition::InState(term, state)) => {
                    let term = self.rewriter.instantiate(term, &matches.values)?;
                    met = self.rewriter.states(term)?.contains(&state).then_some(condition + 1);
                }
                Some(&Condition::Join(first, second)) => {
                    return self.begin_join(matches, condition, [first, second]);
                }
            }
        }
        self.rewriter.known.mark_normal(self.focus);
        Ok(Next::Ascend)
    }

    /// This counts as a step, or else conditions that call each other would never meet the limit.
    fn begin_join(
        &mut self,
        matches: Matches,
        condition: usize,
        [first, second]: [TermId; 2],
    ) -> Result<Next, Stop> {
        let first = self.rewriter.instantiate(first, &matches.values)?;
        let other_side = self.rewriter.instantiate(second, &matches.values)?;
        let action = Action::Condition(matches.rule, other_side);
        let attempt = Attempt { matches, condition, other_side, is_first_side: true };
        self.enter(Frame::Condition(Box::new(attempt)), first)?;
        self.step(action, first)
    }

    /// Takes up an attempt again, now that the side in focus is normal.
    fn resume(&mut self, mut attempt: Box<Attempt>) -> Result<Next, Stop> {
        if attempt.is_first_side {
            attempt.is_first_side = false;
            let second = std::mem::replace(&mut attempt.other_side, self.focus);
            return self.enter(Frame::Condition(attempt), second);
        }
        let holds = self.rewriter.equal(attempt.other_side, self.focus)?;
        self.refuted_a_condition |= !holds;
        self.try_rules(attempt.matches, holds.then_some(attempt.condition + 1))
    }

    fn step(&mut self, action: Action, result: TermId) -> Result<Next, Stop> {
        if self.steps == self.max_steps {
            return Err(Stop::Steps);
        }
        self.steps += 1;
        self.focus = result;
        if let Some(observer) = &mut self.observer {
            let store = &mut self.rewriter.store;
            let is_condition = |frame: &Frame| matches!(frame, Frame::Condition(_));
            let start = self.frames.iter().rposition(is_condition).map_or(0, |level| level + 1);
            let (outer, inner) = self.frames.split_at(start);
            let step = Step {
                action,
                term: fill(store, inner, result),
                nesting: outer.iter().filter(|frame| is_condition(frame)).count(),
                binders: outer.iter().filter(|it| matches!(it, Frame::Body(_))).count() as u32,
            };
            if observer(store, step).is_break() {
                return Err(Stop::Interrupted);
            }
        }
        Ok(Next::Descend)
    }

    /// The table may double, but stays clear of the size at which a step would be refused.
    fn next_collection(&self) -> usize {
        let (size, max_size) = (self.rewriter.store.terms().len(), self.rewriter.max_size);
        (2 * size).max(FIRST_COLLECTION).min(max_size + max_size / 2)
    }

    fn collect(&mut self, fixed: usize) -> Result<(), Stop> {
        let mut roots = vec![&mut self.focus];
        for frame in &mut self.frames {
            match frame {
                Frame::Function(_, term) | Frame::Argument(_, term) => roots.push(term),
                Frame::Body(_) => {}
                Frame::Condition(attempt) => {
                    roots.extend([&mut attempt.other_side, &mut attempt.matches.term]);
                    roots.extend(attempt.matches.values.iter_mut().flatten());
                }
            }
        }
        self.rewriter.collect(fixed, roots);
        if self.rewriter.is_full() { Err(Stop::Size) } else { Ok(()) }
    }
}

impl Joint {
    fn node(self, function: TermId, argument: TermId) -> Term {
        match self {
            Joint::Apply => Term::Apply(function, argument),
            Joint::Plug => Term::Plug(function, argument),
        }
    }
}

/// Puts a term into a context that has no condition.
fn fill(store: &mut Store, context: &[Frame], term: TermId) -> TermId {
    context.iter().rev().fold(term, |term, frame| {
        store.add(match *frame {
            Frame::Function(joint, argument) => joint.node(term, argument),
            Frame::Argument(joint, function) => joint.node(function, term),
            Frame::Body(binder) => Term::Lambda(binder, term),
            Frame::Condition(_) => unreachable!("the context ends at a condition"),
        })
    })
}
