//! The deterministic tree automaton of the ground terms in which no linear pattern matches.
//!
//! A state is a sort with the set of the patterns' proper subterms that its terms match. That set
//! decides which patterns match once a constructor is put on top.

use rustc_hash::FxHashMap;

/// The most work that a construction may take, since there can be exponentially many states.
pub const MAX_STEPS: usize = 1 << 20;

/// Sorts, constructors, patterns and states are all numbers from 0.
pub struct Constructor {
    pub inputs: Vec<usize>,
    pub output: usize,
    pub commutative: bool,
}

/// A constructor with a pattern for each argument, or `None` for a variable.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub constructor: usize,
    pub arguments: Vec<Option<usize>>,
}

/// The constructors, with the patterns that terms are to be told apart by.
pub struct Alphabet {
    pub constructors: Vec<Constructor>,
    inner: Vec<Pattern>,
    numbers: FxHashMap<Pattern, usize>,
    /// For each constructor, the numbers of the inner patterns that it heads, ascending.
    inner_headed: Vec<Vec<usize>>,
    /// For each constructor, the left sides that it heads.
    redexes: Vec<Vec<Pattern>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    pub sort: usize,
    matched: Vec<usize>,
}

pub struct Transition {
    pub constructor: usize,
    pub arguments: Vec<usize>,
    pub target: usize,
}

#[derive(Default)]
pub struct Automaton {
    pub states: Vec<State>,
    pub transitions: Vec<Transition>,
}

impl Alphabet {
    pub fn new(constructors: Vec<Constructor>) -> Alphabet {
        Alphabet {
            inner: Vec::new(),
            numbers: FxHashMap::default(),
            inner_headed: vec![Vec::new(); constructors.len()],
            redexes: vec![Vec::new(); constructors.len()],
            constructors,
        }
    }

    /// The number by which a pattern can be an argument of another.
    pub fn nest(&mut self, pattern: Pattern) -> usize {
        *self.numbers.entry(pattern).or_insert_with_key(|pattern| {
            self.inner_headed[pattern.constructor].push(self.inner.len());
            self.inner.push(pattern.clone());
            self.inner.len() - 1
        })
    }

    pub fn forbid(&mut self, left_side: Pattern) {
        self.redexes[left_side.constructor].push(left_side);
    }

    /// Whether `pattern` matches its own constructor applied to terms of these states.
    pub fn matches(&self, pattern: &Pattern, states: &[State], arguments: &[usize]) -> bool {
        let holds = |(inner, &state): (&Option<usize>, &usize)| {
            inner.is_none_or(|inner| states[state].matched.binary_search(&inner).is_ok())
        };
        pattern.arguments.iter().zip(arguments).all(holds)
            || (self.constructors[pattern.constructor].commutative
                && pattern.arguments.iter().rev().zip(arguments).all(holds))
    }

    /// The automaton, whose states are all inhabited, unless it takes more than [`MAX_STEPS`].
    pub fn automaton(&self, sorts: usize) -> Option<Automaton> {
        let mut builder = Builder {
            alphabet: self,
            automaton: Automaton::default(),
            numbers: FxHashMap::default(),
            steps: 0,
        };
        let mut slots = vec![Vec::new(); sorts];
        for (number, constructor) in self.constructors.iter().enumerate() {
            if constructor.inputs.is_empty() {
                builder.add(number, Vec::new())?;
            }
            for (position, &sort) in constructor.inputs.iter().enumerate() {
                slots[sort].push((number, position));
            }
        }
        let mut visited = vec![Vec::new(); sorts];
        let mut newest = 0;
        while let Some(&State { sort, .. }) = builder.automaton.states.get(newest) {
            visited[sort].push(newest);
            for &(constructor, position) in &slots[sort] {
                builder.add_all(constructor, position, &visited)?;
            }
            newest += 1;
        }
        Some(builder.automaton)
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    automaton: Automaton,
    numbers: FxHashMap<State, usize>,
    steps: usize,
}

impl Builder<'_> {
    /// Tries each tuple of visited states in which the newest first occurs at `position`. Over
    /// the whole construction, that is every tuple once.
    fn add_all(
        &mut self,
        constructor: usize,
        position: usize,
        visited: &[Vec<usize>],
    ) -> Option<()> {
        let inputs = &self.alphabet.constructors[constructor].inputs;
        self.spend(inputs.len())?;
        let (older, newest) =
            visited[inputs[position]].split_at(visited[inputs[position]].len() - 1);
        let choice = |(at, &sort): (usize, &usize)| match at {
            _ if at == position => newest,
            _ if at < position && sort == inputs[position] => older,
            _ => &visited[sort][..],
        };
        let choices: Vec<_> = inputs.iter().enumerate().map(choice).collect();
        let tuples = choices.iter().fold(1, |count, states| states.len().saturating_mul(count));
        for mut code in 0..tuples {
            let pick = |states: &&[usize]| {
                let state = states[code % states.len()];
                code /= states.len();
                state
            };
            self.add(constructor, choices.iter().map(pick).collect())?;
        }
        Some(())
    }

    fn add(&mut self, constructor: usize, arguments: Vec<usize>) -> Option<()> {
        let alphabet = self.alphabet;
        let (redexes, inner) =
            (&alphabet.redexes[constructor], &alphabet.inner_headed[constructor]);
        self.spend((1 + arguments.len()) * (1 + redexes.len() + inner.len()))?;
        let Automaton { states, transitions } = &mut self.automaton;
        let matches = |pattern| alphabet.matches(pattern, states, &arguments);
        if !redexes.iter().any(matches) {
            let matched = inner.iter().copied().filter(|&p| matches(&alphabet.inner[p])).collect();
            let state = State { sort: alphabet.constructors[constructor].output, matched };
            let target = *self.numbers.entry(state).or_insert_with_key(|state| {
                states.push(state.clone());
                states.len() - 1
            });
            transitions.push(Transition { constructor, arguments, target });
        }
        Some(())
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps += steps;
        (self.steps <= MAX_STEPS).then_some(())
    }
}
