use super::{describe, problem, rules};
use idts_kernel::certificate::{State, StateId};
use proptest::prelude::*;

const INTEGERS: &str =
    "inductive int = 0 | s(int) | p(int)\nrule s(p(x)) -> x\nrule p(s(x)) -> x\n";

fn states(text: &str) -> Vec<String> {
    let text = describe(&problem(text)).text;
    text.lines().filter_map(|line| line.strip_prefix("state ")).map(str::to_owned).collect()
}

#[test]
fn the_integers_get_the_automaton_and_the_recursor_of_the_paper() {
    let text =
        format!("{INTEGERS}congruent int with Pos = s(_), Neg = p(_)\nrecursor rec : int -> int");
    let automaton =
        ["Neg : int = p(int_0) | p(Neg)", "Pos : int = s(int_0) | s(Pos)", "int_0 : int = 0"];
    assert_eq!(states(&text), automaton);
    let recursor = [
        "rec(X, Y, Z, 0) -> X",
        "rec(X, Y, Z, s(x)) -> Y(x, rec(X, Y, Z, x)) if s(x) in Pos",
        "rec(X, Y, Z, p(x)) -> Z(x, rec(X, Y, Z, x)) if p(x) in Neg",
    ];
    assert_eq!(rules(&text)[2..], recursor);
}

#[test]
fn a_shape_that_covers_several_states_gets_all_their_transitions() {
    let states = states(&format!("{INTEGERS}congruent int with Any = _"));
    assert_eq!(states[0], "Any : int = 0 | s(int_0) | p(int_0) | s(int_s) | p(int_p)");
}

#[test]
fn a_constructor_that_heads_no_normal_form_gets_no_rule() {
    let text =
        "inductive a = c | d | f(a)\nrule d -> c\nrule f(x) -> x\ncongruent a\nrecursor r : a -> a";
    assert_eq!(rules(text)[2..], ["r(X, Y, Z, c) -> X"]);
}

/// A term over `c`, `d`, `f(_)` and the commutative `g(_, _)` or the plain `h(_, _)`, or a hole.
#[derive(Clone, Debug)]
struct Tree(&'static str, Vec<Tree>);

impl Tree {
    fn text(&self) -> String {
        let arguments: Vec<_> = self.1.iter().map(Tree::text).collect();
        if self.1.is_empty() {
            self.0.into()
        } else {
            format!("{}({})", self.0, arguments.join(", "))
        }
    }

    fn matches(&self, term: &Tree) -> bool {
        let all = |arguments: Vec<&Tree>| self.1.iter().zip(arguments).all(|(p, t)| p.matches(t));
        let arguments_match = || {
            all(term.1.iter().collect()) || (self.0 == "g" && all(term.1.iter().rev().collect()))
        };
        self.0 == "_" || (self.0 == term.0 && arguments_match())
    }

    fn is_normal(&self, left_sides: &[Tree]) -> bool {
        !left_sides.iter().any(|left| left.matches(self))
            && self.1.iter().all(|argument| argument.is_normal(left_sides))
    }

    fn is_in(&self, state: &State, states: &[State]) -> bool {
        state.transitions.iter().any(|(symbol, sources)| {
            let is_in = |(tree, at): (&Tree, &StateId)| tree.is_in(&states[at.index()], states);
            ["c", "d", "f", "g", "h"][symbol.index()] == self.0
                && self.1.iter().zip(sources).all(is_in)
        })
    }
}

fn tree(leaves: &'static [&'static str], depth: u32) -> impl Strategy<Value = Tree> {
    let leaf = prop::sample::select(leaves).prop_map(|name| Tree(name, Vec::new()));
    leaf.prop_recursive(depth, 8, 2, compound)
}

fn compound(inner: impl Strategy<Value = Tree>) -> impl Strategy<Value = Tree> {
    let head = prop::sample::select(&[("f", 1), ("g", 2), ("h", 2)][..]);
    (head, prop::collection::vec(inner, 2))
        .prop_map(|((name, arity), two)| Tree(name, two[..arity].to_vec()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_automaton_accepts_exactly_the_normal_forms(
        left_sides in prop::collection::vec(compound(tree(&["_", "c", "d"], 1)), 1..4),
        terms in prop::collection::vec(tree(&["c", "d"], 3), 40),
    ) {
        let mut text = "inductive a = c | d | f(a) | g(a, a) commutative | h(a, a)\n".to_owned();
        text.extend(left_sides.iter().map(|left| format!("rule {} -> c\n", left.text())));
        let states = problem(&(text + "congruent a with Normal = _")).system.states;
        let normal = states.iter().find(|state| state.name == "Normal").unwrap();
        for term in terms {
            prop_assert_eq!(term.is_in(normal, &states), term.is_normal(&left_sides), "{}", term.text());
        }
    }
}
