//! Finding every way in which a rule matches the top of a term.

use super::rewriter::{Rewriter, Stop};
use idts_kernel::certificate::{SymbolId, Term, TermId};

/// Backtracking by replay: each attempt asks, at each commutative symbol, whether to swap.
#[derive(Default)]
pub struct Swaps {
    choices: Vec<bool>,
    asked: usize,
}

impl Swaps {
    /// The two arguments in the order that this attempt takes.
    pub fn order(&mut self, [first, second]: [TermId; 2]) -> [TermId; 2] {
        if first == second {
            return [first, second];
        }
        if self.asked == self.choices.len() {
            self.choices.push(false);
        }
        self.asked += 1;
        if self.choices[self.asked - 1] { [second, first] } else { [first, second] }
    }

    /// Prepares the next attempt, unless all have been made.
    pub fn advance(&mut self) -> bool {
        self.asked = 0;
        while let Some(swapped) = self.choices.pop() {
            if !swapped {
                self.choices.push(true);
                return true;
            }
        }
        false
    }
}

/// The matches of a term: by the rules of its head in their order, then by the headless rules.
pub struct Matches {
    pub term: TermId,
    /// The rule of the latest match.
    pub rule: usize,
    /// The values that it gave to the rule's variables.
    pub values: Vec<Option<TermId>>,
    head: Option<SymbolId>,
    rules_tried: usize,
    swaps: Swaps,
}

impl Matches {
    pub fn new(rewriter: &Rewriter, term: TermId) -> Matches {
        let head = rewriter.head(term).map(|(head, _)| head);
        Matches { term, rule: 0, values: Vec::new(), head, rules_tried: 0, swaps: Swaps::default() }
    }

    /// Moves to the next match, if there is one. Conditions are left to the caller.
    pub fn advance(&mut self, rewriter: &mut Rewriter) -> Result<bool, Stop> {
        while self.swaps.advance() || self.next_rule(rewriter) {
            rewriter.spend(1)?;
            let rule = &rewriter.system.rules[self.rule];
            if rewriter.store.type_of(rule.left) != rewriter.store.type_of(self.term) {
                continue;
            }
            self.values.clear();
            self.values.resize(rule.variables.len(), None);
            if self.fits(rewriter, rule.left, self.term, 0)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The first variable of the matched rule that its left side lacks.
    pub fn extra_variable(&self) -> Option<usize> {
        self.values.iter().position(Option::is_none)
    }

    fn next_rule(&mut self, rewriter: &Rewriter) -> bool {
        let own = self.head.map_or(&[][..], |head| rewriter.rules_of(head));
        let headless = || rewriter.headless_rules().get(self.rules_tried - own.len());
        let Some(&rule) = own.get(self.rules_tried).or_else(headless) else { return false };
        self.rule = rule;
        self.rules_tried += 1;
        true
    }

    /// Matches a part of the left side that stands under `depth` of its binders.
    fn fits(
        &mut self,
        rewriter: &mut Rewriter,
        pattern: TermId,
        term: TermId,
        depth: u32,
    ) -> Result<bool, Stop> {
        if rewriter.has_commutativity
            && let Some((symbol, patterns)) = rewriter.commuting(pattern)
        {
            let same_symbol = rewriter.commuting(term).filter(|&(other, _)| other == symbol);
            let Some((_, arguments)) = same_symbol else { return Ok(false) };
            let arguments = self.swaps.order(arguments);
            return Ok(self.fits(rewriter, patterns[0], arguments[0], depth)?
                && self.fits(rewriter, patterns[1], arguments[1], depth)?);
        }
        match (rewriter.store.term(pattern), rewriter.store.term(term)) {
            (Term::Variable(..) | Term::Plug(..), _) => self.bind(rewriter, pattern, term, depth),
            (Term::Apply(head, part), Term::Apply(function, argument)) => {
                let heads_fit = match rewriter.store.term(head) {
                    Term::Symbol(_) => head == function,
                    _ => self.fits(rewriter, head, function, depth)?,
                };
                Ok(heads_fit && self.fits(rewriter, part, argument, depth)?)
            }
            (Term::Lambda(expected, part), Term::Lambda(binder, body)) => {
                Ok(expected == binder && self.fits(rewriter, part, body, depth + 1)?)
            }
            _ => Ok(pattern == term),
        }
    }

    fn bind(
        &mut self,
        rewriter: &mut Rewriter,
        pattern: TermId,
        term: TermId,
        depth: u32,
    ) -> Result<bool, Stop> {
        let store = &rewriter.store;
        if store.type_of(pattern) != store.type_of(term) || rewriter.is_partial(term) {
            return Ok(false);
        }
        let (number, value) = match store.term(pattern) {
            // This is by far the commonest case.
            Term::Variable(number, _) if depth == 0 => (number, Some(term)),
            _ => {
                let (number, parameters) = store.plugged(pattern).expect("it has a variable");
                (number, rewriter.abstract_over(term, depth, &parameters)?)
            }
        };
        let Some(value) = value else { return Ok(false) };
        let earlier = *self.values[number as usize].get_or_insert(value);
        rewriter.equal(earlier, value)
    }
}
