//! Weighted path orders, and the steps of their comparisons.

use crate::interpretation::{orientation, outcome, system};
use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{Family, Scope};

/// An order in a terse notation.
#[derive(Clone, Copy)]
struct Order<'a> {
    weights: &'a str,
    /// `f# 2 : 1 0` has rank 2 and compares positions 1 and 0; `p > 0` collapses to position 0.
    roles: &'a str,
    /// `same`, `weight`, `argument INDEX PREMISE` or `heads ABOVE.. / IN_TURN..`.
    steps: &'a str,
    goals: &'a [u32],
    usable: &'a [u32],
    claims: &'a str,
}

fn numbers(text: &str) -> Vec<u32> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn path_step(text: &str) -> PathStep {
    match text.trim().split_once(' ').unwrap_or((text.trim(), "")) {
        ("same", _) => PathStep::Same,
        ("weight", _) => PathStep::Weight,
        ("argument", rest) => {
            PathStep::Argument { index: numbers(rest)[0], premise: numbers(rest)[1] }
        }
        (_, rest) => {
            let (above, in_turn) = rest.split_once('/').unwrap_or((rest, ""));
            PathStep::Heads { above: numbers(above), in_turn: numbers(in_turn) }
        }
    }
}

impl Order<'_> {
    fn build(self, fixture: &Fixture) -> PathOrder {
        let role = |text: &str| {
            let (name, rest) = text.trim().split_once(' ').unwrap();
            let role = match rest.split_once(':') {
                Some((rank, kept)) => {
                    Role::Keep { rank: numbers(rank)[0], positions: numbers(kept) }
                }
                None => Role::Collapse(numbers(&rest[1..])[0]),
            };
            (fixture.head(name), role)
        };
        PathOrder {
            weights: fixture.interpretation(1, self.weights),
            roles: self.roles.split_terminator(';').map(role).collect(),
            steps: self.steps.split(';').map(path_step).collect(),
            goals: self.goals.into(),
        }
    }

    fn chains(self, fixture: &Fixture) -> Vec<ChainStep> {
        vec![ChainStep::PathOrder(self.build(fixture), orientation(self.usable, self.claims))]
    }

    fn on(self, rules: &str) -> &'static str {
        let fixture = system(rules);
        outcome(&fixture, self.chains(&fixture))
    }
}

const ACKERMANN: &str = "g (s x) (s y) => g x (g (s x) y)";
/// The goals are the inner call, the outer call, and the rule.
const LEXICOGRAPHIC: Order = Order {
    weights: "g# = x0 | x1; g = x0 | x1; s = x0",
    roles: "g# 1 : 0 1; g 1 : 0 1; s 0 : 0",
    steps: "same; argument 0 0; argument 0 1; argument 1 1; heads 1 3 / 0 1; heads 2 4 / 1",
    goals: &[4, 5, 5],
    usable: &[0],
    claims: ">>",
};

/// One strict call, with `f#` and `s` above their arguments.
const PLAIN: Order = Order {
    weights: "f# = x0; s = x0; p = x0",
    roles: "f# > 0; s 1 : 0; p 0 : 0",
    steps: "same; argument 0 0; heads 1",
    goals: &[2],
    usable: &[],
    claims: ">",
};

#[test]
fn the_ackermann_function_descends_lexicographically() {
    let fixture = system(ACKERMANN);
    let proof = fixture.ordered(LEXICOGRAPHIC.chains(&fixture));
    assert_eq!(fixture.accepts(&proof).families, [Family::Schema, Family::PathOrder]);
    assert_eq!(fixture.verify(&proof, Scope::SchemaOnly).unwrap_err().condition, "schema-only");
    assert_eq!(
        Order { goals: &[4, 5], usable: &[], ..LEXICOGRAPHIC }.on(ACKERMANN),
        "order-usable"
    );
}

#[test]
fn a_step_is_well_formed() {
    let rule = "f (s x) => f (p x)";
    assert_eq!(PLAIN.on(rule), "ok");
    assert_eq!(Order { goals: &[], ..PLAIN }.on(rule), "path-goals");
    assert_eq!(Order { goals: &[2, 2], ..PLAIN }.on(rule), "path-goals");
    assert_eq!(Order { goals: &[3], ..PLAIN }.on(rule), "reference");
    assert_eq!(Order { steps: "same; argument 1 0; heads 1", ..PLAIN }.on(rule), "reference");
    assert_eq!(Order { steps: "same; argument 0 1; heads 1", ..PLAIN }.on(rule), "reference");
    assert_eq!(
        Order { steps: "same; heads 2; argument 0 0", goals: &[1], ..PLAIN }.on(rule),
        "reference"
    );
    assert_eq!(Order { roles: "f# > 0; s 1 : 0; s 1 : 0", ..PLAIN }.on(rule), "order-once");
    assert_eq!(Order { roles: "f# > 1", ..PLAIN }.on(rule), "order-position");
    assert_eq!(Order { roles: "s 1 : 0 1", ..PLAIN }.on(rule), "order-position");
    let fixture = system(rule);
    let weights = fixture.interpretation(2, "f# = x0, 0; s = x0, x0.1; p = x0, x0.1");
    let step =
        ChainStep::PathOrder(PathOrder { weights, ..PLAIN.build(&fixture) }, orientation(&[], ">"));
    assert_eq!(outcome(&fixture, vec![step]), "path-dimension");
}

#[test]
fn a_head_weighs_at_least_the_arguments_that_it_compares() {
    // `a` outweighs `s a`, which would be greater than its argument.
    let order = Order {
        weights: "f# = x0; a = 1",
        roles: "f# > 0; s 0 : 0",
        steps: "weight",
        goals: &[0],
        ..PLAIN
    };
    assert_eq!(order.on("f a => f (s a)"), "path-simple");
    assert_eq!(Order { roles: "f# > 0; s > 0", ..order }.on("f a => f (s a)"), "path-simple");
    assert_eq!(Order { roles: "f# > 0", ..order }.on("f a => f (s a)"), "ok");
    let heavier = Order { weights: "f# = x0; s = x0 + 1", roles: "f# > 0; s > 0", ..order };
    assert_eq!(heavier.on("f (s x) => f x"), "path-collapse");
    assert_eq!(Order { roles: "f# > 0; s 0 : 0", ..heavier }.on("f (s x) => f x"), "ok");
}

#[test]
fn every_step_needs_the_weight() {
    assert_eq!(Order { steps: "weight", goals: &[0], ..PLAIN }.on("f x => f x"), "path-weight");
    let heavy = Order { weights: "f# = x0; s = x0; p = x0 + 1", ..PLAIN };
    assert_eq!(heavy.on("f (s x) => f (p x)"), "path-weight");
    let light = Order { weights: "f# = x0; s = x0 + 1; p = x0", ..PLAIN };
    assert_eq!(light.on("f (s x) => f (p x)"), "ok");
}

#[test]
fn only_a_term_itself_is_the_same() {
    let order = Order { steps: "same; argument 0 0", goals: &[1], ..PLAIN };
    assert_eq!(order.on("f (s x) => f x"), "ok");
    assert_eq!(order.on("f (s x) => f (s x)"), "path-same");
    assert_eq!(Order { goals: &[0], ..order }.on("f x => f x"), "order-strict");
    let collapsed = Order { roles: "f# > 0; s 0 : 0; p > 0", ..order };
    assert_eq!(collapsed.on("f (p (s (p x))) => f (p x)"), "ok");
    assert_eq!(Order { goals: &[0], ..collapsed }.on("f (p x) => f x"), "order-strict");
}

#[test]
fn a_greater_head_must_still_exceed_each_argument() {
    let rule = "f (s x) => f (p (s x)); p x => x";
    let order = Order { goals: &[3, 2, 1], usable: &[1], claims: ">>", ..PLAIN };
    let with = |steps| Order { steps, ..order }.on(rule);
    assert_eq!(with("same; argument 0 0; heads 0; heads"), "path-above");
    assert_eq!(with("same; argument 0 0; heads; heads"), "path-above");
    let surplus = Order { steps: "same; argument 0 0; heads 1 1", ..PLAIN };
    assert_eq!(surplus.on("f (s x) => f (p x)"), "path-above");
    assert_eq!(PLAIN.on("f (p x) => f (s x)"), "path-rank");
}

#[test]
fn an_unknown_is_below_no_head_and_above_only_the_least_term() {
    let order = Order {
        weights: "g# = x0; a = 0",
        roles: "g# > 0; a 1 :",
        steps: "heads",
        goals: &[0],
        ..PLAIN
    };
    let weighed = Order { weights: "g# = x0; s = x0", roles: "g# > 0; s 1 :", ..order };
    assert_eq!(weighed.on("g (s x) y => g x y"), "path-unknown");
    assert_eq!(order.on("g a y => g b y"), "ok");
    assert_eq!(order.on("g x y => g a y"), "path-rank");
    assert_eq!(order.on("g x y => g b y"), "order-strict");
    let function = Order { weights: "m# = x0", roles: "m# 0 : 0", ..order };
    let steps = "heads; argument 0 0; heads 1 / 0";
    assert_eq!(Order { steps, goals: &[2], ..function }.on("m F x => m s x"), "order-strict");
}

#[test]
fn equal_ranks_compare_their_arguments_in_turn() {
    let order = Order {
        weights: "f# = x0; s = x0; c = x0 | x1",
        roles: "f# > 0; s 0 : 0; c 0 : 0 1",
        steps: "same; argument 0 0; heads 1 / 0; heads 1 1 / 0 0; heads 1",
        ..PLAIN
    };
    assert_eq!(order.on("f (c x x) => f (s x)"), "ok");
    assert_eq!(order.on("f (s x) => f (s x)"), "order-strict");
    assert_eq!(Order { goals: &[3], ..order }.on("f (s x) => f (c x x)"), "path-in-turn");
    assert_eq!(Order { goals: &[4], ..order }.on("f (c x x) => f (s x)"), "path-in-turn");
    let second_first = Order { roles: "g# 1 : 1 0; g 1 : 0 1; s 0 : 0", ..LEXICOGRAPHIC };
    assert_eq!(second_first.on(ACKERMANN), "path-same");
}

#[test]
fn a_commutative_symbol_compares_neither_of_its_first_arguments() {
    let commuting = |rules, name, order: Order| {
        let mut fixture = system(rules);
        let symbol = fixture.symbol(name).index();
        let symbol = &mut fixture.statement.symbols[symbol];
        (symbol.commutative, symbol.arity) = (true, 2);
        outcome(&fixture, order.chains(&fixture))
    };
    let steps = "same; argument 0 0; argument 0 1; heads 2 / 1";
    let order = Order { weights: "g# = x0 + x1; s = x0", steps, goals: &[3], ..PLAIN };
    let first = Order { roles: "g# 0 : 0; s 0 : 0", ..order };
    assert_eq!(commuting("g (s x) y => g x (s y)", "g", first), "order-commutative");
    let second = Order { roles: "g# 0 : 1; s 0 : 0", ..order };
    assert_eq!(commuting("g y (s x) => g (s y) x", "g", second), "order-commutative");
    let third = Order { weights: "k# = x2; s = x0", roles: "k# 0 : 2; s 0 : 0", ..order };
    assert_eq!(commuting("k y z (s x) => k z y x", "k", third), "ok");
}
