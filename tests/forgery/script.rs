//! A statement and its termination proof in one text, so that a forgery is a small edit of an
//! honest certificate. To the lines of [`crate::notation`] it adds:
//!
//! ```text
//! reify nat -> o, o -> o
//! levels nat < tree forest          (sorts that are not named are lowest)
//! constructors s lim
//! basic nat
//! position k 0
//!
//! derive 2                          (rule 2 by hand; the others are derived by `crate::naive`)
//! locals nat, nat -> nat
//! access argument 0, body 0 0, constructor 1 0, function 2, basic 0 argument body
//! closure variable 0, accessible 1, pattern 2 0, apply 1 0, abstract 0 3, call f 0 1
//! closure reduce 3, smaller 0 0, feed 7 2, contracted 7 2
//! goals 5
//!
//! precedence g < f h                (symbols that are not named are lowest)
//! status f height 0 1, stage 2      (for the rank of `f`)
//! call                              (one line for each call: this one compares nothing)
//! call 0 equal, 1 subterm body argument binding 0; 0 moves argument 0 apply 1 instantiate 2
//! projection stage f 0, g 1
//! call 0 smaller 4, 0 application argument
//! graph recursive 0 2, 1
//! ```
//!
//! A step lists its fields in their order. `#7` in place of a name or a type is that index.

use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{Family, Rejection, Scope, Verdict};
use std::collections::BTreeMap;

/// Text to replace, its replacement, and the condition that then fails.
pub type Forgery<'a> = (&'a str, &'a str, &'a str);

/// The script is accepted with these families beyond the schema, and each edit of it is rejected.
#[track_caller]
pub fn check(text: &str, families: &[Family], forgeries: &[Forgery]) {
    Script::new(text).is_accepted(families);
    for &(honest, forged, condition) in forgeries {
        Script::new(&edit(text, honest, forged)).is_rejected(condition);
    }
}

#[track_caller]
pub fn edit(text: &str, old: &str, new: &str) -> String {
    assert_eq!(text.matches(old).count(), 1, "`{old}` must occur once in:\n{text}");
    text.replace(old, new)
}

#[derive(Clone)]
pub struct Script {
    pub fixture: Fixture,
    pub proof: Termination,
    text: String,
}

impl Script {
    pub fn new(text: &str) -> Script {
        let of_statement = ["sym", "var", "eta", "modulo", "commutative", "state", "rule"];
        let (statement, proof): (Vec<_>, Vec<_>) =
            text.lines().partition(|line| of_statement.contains(&first_word(line).0));
        let fixture = Fixture::new(&statement.join("\n"));
        let mut script = Script { fixture, proof: Termination::default(), text: text.into() };
        script.proof.sorts.levels = vec![0; script.fixture.statement.sorts.len()];
        let mut by_hand = Vec::new();
        proof.into_iter().for_each(|line| script.line(line, &mut by_hand));
        let mut derivations = BTreeMap::from_iter(by_hand);
        for index in 0..script.fixture.statement.rules.len() {
            derivations.entry(index).or_insert_with(|| script.naive_derivation(index));
        }
        script.proof.derivations = derivations.into_values().collect();
        script
    }

    /// A copy with a change that the notation cannot express.
    pub fn with(&self, change: impl FnOnce(&mut Statement, &mut Termination)) -> Script {
        let mut changed = self.clone();
        change(&mut changed.fixture.statement, &mut changed.proof);
        changed
    }

    pub fn bytes(&self) -> Vec<u8> {
        let proof = Proof::Termination(self.proof.clone());
        Certificate { statement: self.fixture.statement.clone(), proof }.to_bytes()
    }

    pub fn verify(&self, scope: Scope) -> Result<Verdict, Rejection> {
        self.fixture.verify(&Proof::Termination(self.proof.clone()), scope)
    }

    /// It is accepted with just these families beyond the schema, and without them only if it
    /// needs none.
    #[track_caller]
    pub fn is_accepted(&self, families: &[Family]) {
        let verdict = match self.verify(Scope::Everything) {
            Ok(verdict) => verdict,
            Err(why) => panic!("{why}\n{}", self.text),
        };
        assert!(verdict.terminating);
        assert_eq!(verdict.families, [&[Family::Schema], families].concat(), "{}", self.text);
        match families {
            [] => assert_eq!(self.verify(Scope::SchemaOnly), Ok(verdict)),
            _ => self.is_beyond_the_schema(families),
        }
    }

    /// The schema alone rejects it, for want of one of these families.
    #[track_caller]
    pub fn is_beyond_the_schema(&self, families: &[Family]) {
        let why = self.verify(Scope::SchemaOnly).expect_err(&self.text);
        assert_eq!(why.condition, "schema-only", "{why}");
        assert!(families.iter().any(|family| why.message.ends_with(&format!(" {family:?}"))));
    }

    /// Returns the rejection's message.
    #[track_caller]
    pub fn is_rejected(&self, condition: &str) -> String {
        let Err(why) = self.verify(Scope::Everything) else {
            panic!("accepted, though {condition} should fail:\n{}", self.text);
        };
        assert_eq!(why.condition, condition, "{why}\n{}", self.text);
        why.to_string()
    }

    fn naive_derivation(&self, index: usize) -> Derivation {
        let mut alone = self.fixture.clone();
        alone.statement.rules = vec![alone.statement.rules.remove(index)];
        alone.naive_proof("", "").derivations.remove(0)
    }

    fn line(&mut self, line: &str, by_hand: &mut Vec<(usize, Derivation)>) {
        let (keyword, rest) = first_word(line);
        let names = rest.split_whitespace();
        match keyword {
            "" => {}
            "reify" => {
                let types = items(rest, ',').map(|ty| self.ty(ty)).collect();
                self.proof.transformations.push(Transformation::Reify(types));
            }
            "levels" => {
                for (name, level) in tiers(rest) {
                    self.proof.sorts.levels[self.fixture.sort(name).index()] = level;
                }
            }
            "constructors" => {
                self.proof.sorts.constructors = names.map(|name| self.symbol(name)).collect();
            }
            "basic" => {
                let sort = |name| raw(name).map_or_else(|| self.fixture.sort(name), SortId);
                self.proof.sorts.basic = names.map(sort).collect();
            }
            "position" => {
                let (symbol, positions) = self.symbol_and_numbers(rest);
                self.proof.sorts.positions.push((symbol, positions[0]));
            }
            "derive" => by_hand.push((numbers(rest)[0] as usize - 1, Derivation::default())),
            "locals" | "access" | "closure" | "goals" => {
                self.derivation_line(keyword, rest, &mut by_hand.last_mut().unwrap().1);
            }
            "status" | "call" => self.continue_chain_step(keyword, rest),
            _ => self.proof.chains.push(self.chain_step(keyword, rest)),
        }
    }

    fn derivation_line(&mut self, keyword: &str, rest: &str, derivation: &mut Derivation) {
        let items = items(rest, ',');
        match keyword {
            "locals" => derivation.locals.extend(items.map(|ty| self.ty(ty))),
            "access" => derivation.access.extend(items.map(access)),
            "closure" => derivation.closure.extend(items.map(|step| self.closure(step))),
            _ => derivation.goals = numbers(rest),
        }
    }

    fn closure(&self, text: &str) -> Closure {
        let (kind, rest) = first_word(text);
        if kind == "call" {
            let (symbol, arguments) = self.symbol_and_numbers(rest);
            return Closure::Call { symbol, arguments };
        }
        match (kind, &numbers(rest)[..]) {
            ("variable", &[local]) => Closure::Variable { local },
            ("accessible", &[of]) => Closure::Accessible { of },
            ("pattern", &[of, ref rest @ ..]) => Closure::Pattern { of, arguments: rest.into() },
            ("apply", &[function, argument]) => Closure::Apply { function, argument },
            ("abstract", &[local, body]) => Closure::Abstract { local, body },
            ("reduce", &[redex]) => Closure::Stronger(Stronger::Reduce { redex }),
            ("smaller", &[argument, position]) => {
                Closure::Stronger(Stronger::Smaller { argument, position })
            }
            ("feed" | "contracted", &[variable, body]) => {
                Closure::Stronger(Stronger::Feed { variable, body, contracted: kind != "feed" })
            }
            _ => panic!("`{text}` is no closure step"),
        }
    }

    fn chain_step(&self, keyword: &str, rest: &str) -> ChainStep {
        match keyword {
            "precedence" => {
                let mut ranks = vec![0; self.fixture.statement.symbols.len()];
                tiers(rest).for_each(|(name, rank)| ranks[self.symbol(name).index()] = rank);
                let statuses = vec![Vec::new(); 1 + rest.split('<').count()];
                ChainStep::Precedence(Precedence { ranks, statuses, comparisons: Vec::new() })
            }
            "projection" => {
                let (name, rest) = first_word(rest);
                ChainStep::Projection(Projection {
                    measure: measure(name),
                    positions: items(rest, ',').map(|item| self.symbol_and_numbers(item)).collect(),
                    comparisons: Vec::new(),
                })
            }
            "graph" => ChainStep::Graph(items(rest, ',').map(group).collect()),
            _ => panic!("no line starts with {keyword}"),
        }
    }

    fn continue_chain_step(&mut self, keyword: &str, rest: &str) {
        match (keyword, self.proof.chains.last_mut()) {
            ("status", Some(ChainStep::Precedence(step))) => {
                let (name, slots) = first_word(rest);
                let rank = step.ranks[self.fixture.symbol(name).index()];
                step.statuses[rank as usize] = items(slots, ',').map(slot).collect();
            }
            ("call", Some(ChainStep::Precedence(step))) => {
                step.comparisons.push(items(rest, ';').map(comparison).collect());
            }
            ("call", Some(ChainStep::Projection(step))) => step.comparisons.push(comparison(rest)),
            _ => panic!("the last chain step takes no {keyword}"),
        }
    }

    fn symbol(&self, name: &str) -> SymbolId {
        raw(name).map_or_else(|| self.fixture.symbol(name), SymbolId)
    }

    fn symbol_and_numbers(&self, text: &str) -> (SymbolId, Vec<u32>) {
        let (name, rest) = first_word(text);
        (self.symbol(name), numbers(rest))
    }

    fn ty(&mut self, text: &str) -> TypeId {
        raw(text).map_or_else(|| self.fixture.ty(text), TypeId)
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.trim().split_once(' ').unwrap_or((text.trim(), ""))
}

fn items(text: &str, separator: char) -> impl Iterator<Item = &str> {
    text.split(separator).map(str::trim).filter(|item| !item.is_empty())
}

/// Each name of `a < b c` with its tier, from 1.
fn tiers(text: &str) -> impl Iterator<Item = (&str, u32)> {
    text.split('<').zip(1..).flat_map(|(names, tier)| items(names, ' ').map(move |n| (n, tier)))
}

fn raw(name: &str) -> Option<u32> {
    name.strip_prefix('#').map(|index| numbers(index)[0])
}

fn numbers(text: &str) -> Vec<u32> {
    items(text, ' ').map(|number| number.parse().expect(text)).collect()
}

fn path(text: &str) -> Vec<Turn> {
    let turn = |word| match word {
        "function" => Turn::Function,
        "argument" => Turn::Argument,
        "body" => Turn::Body,
        _ => panic!("`{word}` is no turn"),
    };
    items(text, ' ').map(turn).collect()
}

fn access(text: &str) -> Access {
    let (kind, rest) = first_word(text);
    if kind == "basic" {
        let (of, turns) = first_word(rest);
        return Access::Basic { of: numbers(of)[0], path: path(turns) };
    }
    match (kind, &numbers(rest)[..]) {
        ("argument", &[index]) => Access::Argument(index),
        ("body", &[of, local]) => Access::Body { of, local },
        ("constructor", &[of, position]) => Access::Constructor { of, position },
        ("function", &[of]) => Access::Function { of },
        _ => panic!("`{text}` is no accessibility step"),
    }
}

fn measure(name: &str) -> Measure {
    match name {
        "height" => Measure::Height,
        "stage" => Measure::Stage,
        "application" => Measure::Application,
        _ => panic!("`{name}` is no measure"),
    }
}

fn slot(text: &str) -> Slot {
    let (name, positions) = first_word(text);
    Slot { measure: measure(name), positions: numbers(positions) }
}

fn group(text: &str) -> Group {
    let calls = text.trim_start_matches("recursive");
    Group { calls: numbers(calls), recursive: calls != text }
}

fn comparison(text: &str) -> Comparison {
    let cover = |(by, why)| Cover { by: numbers(by)[0], descent: descent(why) };
    items(text, ',').map(first_word).map(cover).collect()
}

fn descent(text: &str) -> Option<Descent> {
    Some(match first_word(text) {
        ("equal", "") => return None,
        ("subterm", rest) => {
            let (turns, binders) = rest.split_once("binding").unwrap_or((rest, ""));
            Descent::Subterm { path: path(turns), binders: numbers(binders) }
        }
        ("moves", rest) => {
            let words: Vec<&str> = items(rest, ' ').collect();
            Descent::Constructor(words.chunks(2).map(one_move).collect())
        }
        ("smaller", step) => Descent::Smaller(numbers(step)[0]),
        ("application", turns) => Descent::Application(path(turns)),
        _ => panic!("`{text}` is no descent"),
    })
}

fn one_move(words: &[&str]) -> Move {
    match *words {
        ["argument", position] => Move::Argument(numbers(position)[0]),
        ["apply", step] => Move::Apply(numbers(step)[0]),
        ["instantiate", step] => Move::Instantiate(numbers(step)[0]),
        _ => panic!("{words:?} is no move"),
    }
}
