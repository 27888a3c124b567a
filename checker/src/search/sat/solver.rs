//! From gates to clauses, and from the solver's answer back to values.

use super::Natural;
use super::circuit::{Bit, Circuit, Gate};
use crate::search::Deadline;
use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, lbool};

/// The answer to one call of the solver.
pub enum Outcome {
    Satisfied(Model),
    Impossible,
    /// The budget or the time ran out.
    Unknown,
}

impl Outcome {
    pub fn model(self) -> Option<Model> {
        if let Outcome::Satisfied(model) = self { Some(model) } else { None }
    }
}

/// The value of each gate that the circuit had when it was solved.
pub struct Model(Vec<bool>);

impl Model {
    pub fn holds(&self, bit: Bit) -> bool {
        self.0[bit.gate()] != bit.is_negated()
    }

    pub fn value(&self, number: &Natural) -> u32 {
        self.count(&number.0) as u32
    }

    fn count(&self, bits: &[Bit]) -> usize {
        bits.iter().filter(|&&bit| self.holds(bit)).count()
    }
}

#[derive(Default)]
struct Budget {
    conflicts: u64,
    deadline: Option<Deadline>,
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            let is_late = self.deadline.is_some_and(Deadline::passed);
            self.conflicts = if is_late { 0 } else { self.conflicts.saturating_sub(1) };
        }
    }

    fn stop(&self) -> bool {
        self.conflicts == 0
    }
}

/// The solver, and what it has been told of each gate.
#[derive(Default)]
pub(super) struct Solver {
    inner: batsat::Solver<Budget>,
    literals: Vec<Option<Lit>>,
    /// Whether the gate's output, and its negation, imply what they stand for.
    defined: Vec<[bool; 2]>,
    undefined: Vec<Bit>,
    branches_on_inputs: bool,
    is_input: Vec<bool>,
    clause: Vec<Lit>,
}

impl Circuit {
    /// Lets the solver branch on the unknowns alone. Its proofs get longer, but in a large circuit
    /// each conflict costs much less. Call this before the first [`Circuit::solve`].
    pub fn branch_on_inputs(&mut self) {
        self.solver.branches_on_inputs = true;
    }

    /// Looks for a model of the requirements and the assumptions, within a number of conflicts.
    /// More may be built and required afterwards: the solver keeps what it has learnt.
    pub fn solve(&mut self, assumptions: &[Bit], conflicts: u64, deadline: Deadline) -> Outcome {
        let Circuit { gates, required, solver, .. } = self;
        let new_gates = &gates[solver.is_input.len()..];
        solver.is_input.extend(new_gates.iter().map(|gate| matches!(gate, Gate::Input)));
        solver.literals.resize(gates.len(), None);
        solver.defined.resize(gates.len(), [false; 2]);
        let assumptions: Vec<Lit> = assumptions.iter().map(|&bit| solver.mention(bit)).collect();
        required.drain(..).for_each(|clause| solver.add(None, clause));
        loop {
            if deadline.passed() {
                return Outcome::Unknown;
            }
            if solver.define_some(gates) {
                break;
            }
        }
        *solver.inner.cb_mut() = Budget { conflicts, deadline: Some(deadline) };
        match solver.inner.solve_limited(&assumptions) {
            answer if answer == lbool::TRUE => Outcome::Satisfied(solver.model(gates)),
            answer if answer == lbool::FALSE => Outcome::Impossible,
            _ => Outcome::Unknown,
        }
    }
}

/// How many gates are turned into clauses between two looks at the clock.
const GATES_AT_ONCE: usize = 4096;

impl Solver {
    fn literal(&mut self, bit: Bit) -> Lit {
        let literal = self.literals[bit.gate()].get_or_insert_with(|| {
            let is_decision = !self.branches_on_inputs || self.is_input[bit.gate()];
            Lit::new(self.inner.new_var(lbool::UNDEF, is_decision), true)
        });
        literal.apply_sign(!bit.is_negated())
    }

    /// The literal of a bit that a clause relies on, which must therefore be defined.
    fn mention(&mut self, bit: Bit) -> Lit {
        let defined = &mut self.defined[bit.gate()][usize::from(bit.is_negated())];
        if !std::mem::replace(defined, true) {
            self.undefined.push(bit);
        }
        self.literal(bit)
    }

    /// Adds the clause that the premise implies one of the options.
    fn add(&mut self, premise: Option<Bit>, options: impl IntoIterator<Item = Bit>) {
        let mut clause = std::mem::take(&mut self.clause);
        clause.clear();
        clause.extend(premise.map(|bit| self.literal(!bit)));
        clause.extend(options.into_iter().map(|bit| self.mention(bit)));
        self.inner.add_clause_reuse(&mut clause);
        self.clause = clause;
    }

    /// Returns whether all are defined.
    fn define_some(&mut self, gates: &[Gate]) -> bool {
        for _ in 0..GATES_AT_ONCE {
            let Some(bit) = self.undefined.pop() else { return true };
            match &gates[bit.gate()] {
                Gate::Input => {}
                Gate::All(parts) if bit.is_negated() => {
                    self.add(Some(bit), parts.iter().map(|&part| !part));
                }
                Gate::All(parts) => {
                    parts.iter().for_each(|&part| self.define_part(gates, bit, part));
                }
                Gate::SumReaches(first, second, bound) => {
                    self.define_sum(bit, first, second, *bound);
                }
            }
        }
        false
    }

    /// A short disjunction under a conjunction needs no variable of its own.
    fn define_part(&mut self, gates: &[Gate], whole: Bit, part: Bit) {
        match &gates[part.gate()] {
            Gate::All(options) if part.is_negated() && options.len() <= 3 => {
                self.add(Some(whole), options.iter().map(|&option| !option));
            }
            _ => self.add(Some(whole), [part]),
        }
    }

    fn define_sum(&mut self, bit: Bit, first: &[Bit], second: &[Bit], bound: usize) {
        // A sum reaches the bound if, however one less is shared out, some number exceeds its
        // share; and falls short if, however the bound is shared out, some number misses its share.
        let total = if bit.is_negated() { bound } else { bound - 1 };
        for share in total.saturating_sub(second.len())..=total.min(first.len()) {
            let options = [(first, share), (second, total - share)].map(|(bits, share)| match bit
                .is_negated()
            {
                true => share.checked_sub(1).map(|below| !bits[below]),
                false => bits.get(share).copied(),
            });
            self.add(Some(bit), options.into_iter().flatten());
        }
    }

    /// Only the inputs are read from the solver, which knows the other gates in one direction.
    fn model(&self, gates: &[Gate]) -> Model {
        let mut model = Model(Vec::with_capacity(gates.len()));
        for (gate, literal) in gates.iter().zip(&self.literals) {
            model.0.push(match gate {
                Gate::Input => literal.is_some_and(|it| self.inner.value_lit(it) == lbool::TRUE),
                Gate::All(parts) => parts.iter().all(|&part| model.holds(part)),
                Gate::SumReaches(a, b, bound) => model.count(a) + model.count(b) >= *bound,
            });
        }
        model
    }
}
