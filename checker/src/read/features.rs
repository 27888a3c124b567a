//! What the field's formats have in common, and what each of their features means for an answer.
//!
//! Termination carries over to a smaller relation, and non-termination to a larger one.

use super::elaborate::limits::{Limit, MAX_STATEMENT_NODES, MAX_TYPE_NODES};
use super::surface::{self, Condition, Dialect, File, Matching, Name, Partial, Rule, Shape, Term};
use super::surface::{Type, Undeclared};
use crate::diagnostic::{Diagnostic, is_hidden, quoted};
use crate::problem::{Caveat, Span};
use idts_kernel::certificate::Reduction;

/// The one sort of a system that has none.
pub const ONLY_SORT: &str = "o";

/// Beta is a step, and symbols have all their arguments.
pub fn dialect(matching: Matching, undeclared: Undeclared) -> Dialect {
    Dialect { reduction: Reduction::Beta, matching, partial: Partial::Refused, undeclared }
}

/// Counts the names and the types that a reader builds, so that it can stop before memory does.
#[derive(Default)]
pub struct Budget {
    nodes: usize,
}

impl Budget {
    /// Nearly every name comes with an application or an arrow.
    pub fn spend(&mut self, names: usize, span: &Span) -> Result<(), Diagnostic> {
        self.nodes += 2 * names;
        if self.is_spent() { Err(Limit::Statement.at(span.clone())) } else { Ok(()) }
    }

    pub fn is_spent(&self) -> bool {
        self.nodes > MAX_STATEMENT_NODES
    }

    pub fn unsorted_symbol(
        &mut self,
        name: Name,
        arity: u32,
    ) -> Result<surface::Symbol, Diagnostic> {
        if 2 * u64::from(arity) >= MAX_TYPE_NODES as u64 {
            return Err(Limit::Type.at(name.span));
        }
        self.spend(arity as usize, &name.span)?;
        let sort = only_sort(&name.span);
        let ty = Type::arrows(vec![sort.clone(); arity as usize], sort);
        Ok(surface::Symbol { name, ty, arity, commutative: false })
    }
}

pub fn number(text: &Name) -> Result<u32, Diagnostic> {
    text.text.parse().map_err(|_| {
        let message = format!("expected a natural number, found {}", quoted(&text.text));
        Diagnostic::error(message, text.span.clone())
    })
}

fn only_sort(span: &Span) -> Type {
    Type::Sort(Name::new(ONLY_SORT, span.clone()))
}

impl File {
    /// Declares the one sort, and gives it to the variables that no symbol stands above.
    pub fn make_unsorted(&mut self) {
        self.sorts.push(Name::new(ONLY_SORT, 0..0));
        for Rule { left, conditions, .. } in &mut self.rules {
            let firsts = conditions.iter_mut().map(|condition| match condition {
                Condition::Join(first, _) | Condition::InState(first, _) => first,
            });
            for term in firsts.chain([left]).filter(|term| !matches!(term.shape, Shape::Apply(..)))
            {
                let ty = only_sort(&term.span);
                term.shape = Shape::Typed(Box::new(term.clone()), Box::new(ty));
            }
        }
    }

    /// Adds a caveat, unless its feature has one.
    pub fn add_caveat(&mut self, caveat: Caveat) {
        /// One caveat is enough to withhold an answer, but each kind has to be kept.
        const ENOUGH: usize = 16;
        let carries = |it: &Caveat| (it.yes_carries_over, it.no_carries_over);
        let is_same = |it: &Caveat| it.feature == caveat.feature || self.caveats.len() >= ENOUGH;
        if !self.caveats.iter().any(|it| carries(it) == carries(&caveat) && is_same(it)) {
            self.caveats.push(caveat);
        }
    }

    /// Records the theory of a symbol, and returns whether it is commutative.
    pub fn add_theory(&mut self, theory: &Name) -> Result<bool, Diagnostic> {
        let (feature, commutative) = match theory.text.as_str() {
            "C" => return Ok(true),
            "A" => ("the theory A (associativity)", false),
            "AC" => ("the theory AC (associativity and commutativity)", true),
            _ => return Err(not_one_of("theory", theory, "A, C or AC")),
        };
        self.add_caveat(Caveat::widening(feature, theory.span.clone()));
        Ok(commutative)
    }

    pub fn add_strategy(&mut self, strategy: &Name) -> Result<(), Diagnostic> {
        let feature = match strategy.text.to_ascii_lowercase().as_str() {
            "full" => return Ok(()),
            "innermost" => "the innermost strategy",
            "outermost" => "the outermost strategy",
            "contextsensitive" => CONTEXT_SENSITIVE,
            _ => return Err(not_one_of("strategy", strategy, "FULL, INNERMOST or OUTERMOST")),
        };
        self.add_caveat(Caveat::narrowing(feature, strategy.span.clone()));
        Ok(())
    }

    /// It is read as a strict one: if all rules together terminate, the strict ones do relative to
    /// the others.
    pub fn add_relative_rule(&mut self, rule: Rule) {
        self.add_caveat(Caveat::narrowing("relative rules", rule.span.clone()));
        self.rules.push(rule);
    }

    /// Records what the conditions mean, once all rules are there. All are read as joins.
    pub fn add_condition_kind(&mut self, kind: ConditionKind) {
        let Some(rule) = self.rules.iter().find(|rule| !rule.conditions.is_empty()) else { return };
        let span = rule.span.clone();
        self.add_caveat(match kind {
            ConditionKind::Join => return,
            ConditionKind::Oriented => Caveat::narrowing("oriented conditions", span),
            ConditionKind::SemiEquational => Caveat::widening("semi-equational conditions", span),
            ConditionKind::Unknown => Caveat::unrelated("conditions of no stated kind", span),
        });
    }
}

pub const CONTEXT_SENSITIVE: &str = "context-sensitive rewriting";
pub const START_TERMS: &str = "a restriction on start terms";
pub const COMPLEXITY: &str = "a question about complexity";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConditionKind {
    Join,
    Oriented,
    SemiEquational,
    Unknown,
}

impl ConditionKind {
    pub fn named(name: &Name) -> Result<ConditionKind, Diagnostic> {
        match name.text.to_ascii_lowercase().as_str() {
            "join" => Ok(ConditionKind::Join),
            "oriented" => Ok(ConditionKind::Oriented),
            "semi-equational" => Ok(ConditionKind::SemiEquational),
            "other" => Ok(ConditionKind::Unknown),
            _ => Err(not_one_of("kind of condition", name, "join, oriented or semi-equational")),
        }
    }
}

pub fn not_one_of(kind: &str, found: &Name, choices: &str) -> Diagnostic {
    let message = format!("unknown {kind} {}", quoted(&found.text));
    Diagnostic::error(message, found.span.clone()).label(format!("expected {choices}"))
}

/// An unconditional rule.
pub fn rule(left: Term, right: Term, span: Span) -> Rule {
    Rule { span, variables: Vec::new(), left, right, conditions: Vec::new() }
}

pub fn symbol_term(name: Name) -> Term {
    Term { shape: Shape::Symbol(name.text), span: name.span }
}

/// Declares each sort that a type in the file names, for the formats that declare none.
pub fn declare_sorts(file: &mut File, mentioned: Vec<Name>) {
    let mut seen = rustc_hash::FxHashSet::default();
    let is_first: Vec<_> = mentioned.iter().map(|name| seen.insert(name.text.as_str())).collect();
    let firsts = mentioned.into_iter().zip(is_first).filter(|&(_, is_first)| is_first);
    file.sorts.extend(firsts.map(|(name, _)| name));
}

/// Refuses a bare name with a character that cannot be seen, which would silently make a variable
/// of what looks like a symbol.
pub fn check_visible(text: &str, start: usize) -> Result<(), Diagnostic> {
    let Some((offset, hidden)) = text.char_indices().find(|&(_, c)| is_hidden(c)) else {
        return Ok(());
    };
    let span = start + offset..start + offset + hidden.len_utf8();
    Err(Diagnostic::error(format!("invisible character U+{:04X}", u32::from(hidden)), span))
}
