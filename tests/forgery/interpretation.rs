//! Interpretations of calls, and the rules that they make usable.

use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{Family, Scope};

impl Fixture {
    /// `f#` is the marked `f`.
    pub fn head(&self, name: &str) -> Head {
        let name = name.trim();
        Head { symbol: self.symbol(name.trim_end_matches('#')), marked: name.ends_with('#') }
    }

    /// `f# = 2 x0 x1 + 3 - 1 | x0.1, 0; s = ...`: commas part the components, bars part the
    /// polynomials of a maximum, and `x0.1` is component 1 of argument 0.
    pub fn interpretation(&self, dimension: u32, text: &str) -> Interpretation {
        let function = |text: &str| {
            let (name, components) = text.split_once('=').unwrap();
            let components =
                components.split(',').map(|it| it.split('|').map(polynomial).collect());
            (self.head(name), components.collect())
        };
        Interpretation { dimension, functions: text.split_terminator(';').map(function).collect() }
    }

    /// A proof with these chain steps, in which the symbols that hold only terms are constructors.
    pub fn ordered(&self, chains: Vec<ChainStep>) -> Proof {
        let Statement { symbols, types, .. } = &self.statement;
        let is_first_order = |symbol: &&Symbol| {
            let mut ty = symbol.ty;
            while let Type::Arrow(input, output) = types[ty.index()] {
                if matches!(types[input.index()], Type::Arrow(..)) {
                    return false;
                }
                ty = output;
            }
            true
        };
        let names: Vec<&str> = symbols.iter().filter(is_first_order).map(|it| &*it.name).collect();
        Proof::Termination(Termination { chains, ..self.naive_proof(&names.join(" "), "") })
    }
}

fn polynomial(text: &str) -> Polynomial {
    let (added, minus) = text.split_once('-').unwrap_or((text, "0"));
    let monomial = |text: &str| {
        let mut monomial = Monomial { coefficient: 1, factors: Vec::new() };
        for word in text.split_whitespace() {
            match word.strip_prefix('x').map(|it| it.split_once('.').unwrap_or((it, "0"))) {
                Some((i, k)) => monomial.factors.push((i.parse().unwrap(), k.parse().unwrap())),
                None => monomial.coefficient = word.parse().unwrap(),
            }
        }
        monomial
    };
    Polynomial {
        monomials: added.split('+').map(monomial).collect(),
        minus: minus.trim().parse().unwrap(),
    }
}

/// `claims` has `>` for each strict call and `=` for each other.
pub fn orientation(usable: &[u32], claims: &str) -> Orientation {
    Orientation { usable: usable.into(), strict: claims.chars().map(|it| it == '>').collect() }
}

const SIGNATURE: &str = "
    sym 0, a, b : o; s, p, f, h : o -> o; c, g, minus, or : o -> o -> o; k : o -> o -> o -> o
    sym m : (o -> o) -> o -> o
    var x, y, z : o; F : o -> o\n";

/// A system over one signature for all tests. Its rules are parted by semicolons.
pub fn system(rules: &str) -> Fixture {
    let rules = rules.split(';').map(|rule| format!("rule {rule}\n"));
    Fixture::new(&(SIGNATURE.to_string() + &rules.collect::<String>()))
}

/// The condition that fails, or `ok`.
pub fn outcome(fixture: &Fixture, chains: Vec<ChainStep>) -> &'static str {
    let verdict = fixture.verify(&fixture.ordered(chains), Scope::Everything);
    verdict.map_or_else(|rejection| rejection.condition, |_| "ok")
}

fn step(fixture: &Fixture, functions: &str, usable: &[u32], claims: &str) -> ChainStep {
    let dimension = functions.split(';').next().unwrap().split(',').count() as u32;
    let order = fixture.interpretation(dimension, functions);
    ChainStep::Interpretation(order, orientation(usable, claims))
}

/// Each case is some functions, the usable rules, the claims and the outcome.
#[track_caller]
fn check(fixture: &Fixture, cases: &[(&str, &[u32], &str, &str)]) {
    for &(functions, usable, claims, expected) in cases {
        let found = outcome(fixture, vec![step(fixture, functions, usable, claims)]);
        assert_eq!(found, expected, "{functions} with {usable:?} and {claims}");
    }
}

/// The calls are `minus` to `minus`, `g` to `minus` and `g` to `g`.
const DIVISION: &str =
    "minus x 0 => x; minus (s x) (s y) => minus x y; g (s x) (s y) => s (g (minus x y) (s y))";
const SIZES: &str = "s = x0 + 1; minus = x0; minus# = x0; g# = x0";

#[test]
fn division_descends_through_subtraction() {
    let fixture = system(DIVISION);
    let proof = fixture.ordered(vec![step(&fixture, SIZES, &[0, 1], ">>>")]);
    assert_eq!(fixture.accepts(&proof).families, [Family::Schema, Family::Interpretation]);
    assert_eq!(fixture.verify(&proof, Scope::SchemaOnly).unwrap_err().condition, "schema-only");
}

#[test]
fn a_step_is_well_formed() {
    let fixture = system(DIVISION);
    let with = |more: &str| format!("{SIZES}; {more}");
    check(
        &fixture,
        &[
            (SIZES, &[0, 1], ">>", "order-calls"),
            (SIZES, &[0, 1], ">>>>", "order-calls"),
            (SIZES, &[0, 1, 3], ">>>", "reference"),
            (&with("s = x0 + 1"), &[0, 1], ">>>", "order-once"),
            (&with("c = x1"), &[0, 1], ">>>", "ok"),
            (&with("c = x2"), &[0, 1], ">>>", "order-position"),
            (&with("c = x0.1"), &[0, 1], ">>>", "interpretation-dimension"),
            (&with("c = x0, x0"), &[0, 1], ">>>", "interpretation-dimension"),
            ("s = 1, 1; c = 1", &[], ">>>", "interpretation-dimension"),
        ],
    );
    let empty = ChainStep::Interpretation(fixture.interpretation(0, ""), orientation(&[], ">>>"));
    assert_eq!(outcome(&fixture, vec![empty]), "interpretation-dimension");
}

#[test]
fn the_calls_that_are_not_claimed_strict_remain_in_order() {
    let fixture = system("f (s x) => f x; g x (s y) => g x y; h (s x) => h x");
    let steps = [("f# = x0", ">=="), ("g# = x1", ">="), ("h# = x0", ">")];
    let steps = steps.map(|(it, claims)| step(&fixture, &format!("s = x0 + 1; {it}"), &[], claims));
    assert_eq!(outcome(&fixture, steps.to_vec()), "ok");
    assert_eq!(outcome(&fixture, steps[..2].to_vec()), "chain-steps");
}

#[test]
fn no_call_ascends_and_the_strict_ones_descend() {
    check(&system("f x => f x"), &[("f# = x0 + 1", &[], ">", "order-strict")]);
    let fixture = system("f (s x) => h x; h x => f (s x)");
    let first = step(&fixture, "s = x0 + 1; f# = x0; h# = x0", &[], ">=");
    assert_eq!(outcome(&fixture, vec![first, step(&fixture, "h# = 1", &[], ">")]), "order-weak");
    // A greater constant does not make up for a smaller coefficient, or for a missing unknown.
    let doubling = system("f (s x) => f (c x x)");
    check(
        &doubling,
        &[
            ("f# = x0; s = x0 + 9; c = x0 + x1", &[], ">", "order-weak"),
            ("f# = x0; s = 9; c = x0", &[], ">", "order-weak"),
            ("f# = x0; s = 2 x0 + 1; c = x0 + x1", &[], ">", "ok"),
            ("f# = x0; s = 2 x0 + 1; c = 3 x0", &[], ">", "order-weak"),
            ("f# = x0; s = 1; c = 0 x0", &[], ">", "ok"),
        ],
    );
}

#[test]
fn a_rule_that_may_rewrite_a_regarded_argument_is_usable() {
    let looping = system("f (s x) => f (c (p x) 0); p x => h x; h x => s (s x); c x y => x");
    let functions = "s = x0 + 1; c = x0; p = x0; h = x0; f# = x0 + 2; p# = 1";
    check(
        &looping,
        &[
            (functions, &[], ">>>>", "order-usable"),
            (functions, &[3], ">>>>", "order-usable"),
            (functions, &[1, 3], ">>>>", "order-usable"),
            (functions, &[1, 2, 3], ">>>>", "order-weak"),
        ],
    );
}

#[test]
fn a_rule_is_not_usable_below_an_ignored_position_or_where_it_cannot_match() {
    let ignored = system("f (s x) => f (c x (p x)); p x => s (s x)");
    let functions = |c| format!("s = x0 + 1; f# = x0; c = {c}");
    let (left, right) = (functions("x0"), functions("x1"));
    check(&ignored, &[(&left, &[], ">>", "ok"), (&right, &[], ">>", "order-usable")]);
    let unmatched = system("f (s x) => f (p a); p a => a; p b => s b");
    let functions = "s = 1; f# = x0";
    check(&unmatched, &[(functions, &[1], ">>", "ok"), (functions, &[2], ">>", "order-usable")]);
}

#[test]
fn a_rule_at_function_type_is_compared_at_a_base_type() {
    let functions = "s = x0 + 1; p = x0; h = x0; f# = x0";
    check(&system("f (s x) => f (p x); p => h"), &[(functions, &[1], ">>", "ok")]);
    check(&system("f (s x) => f (p x); p => s"), &[(functions, &[1], ">>", "order-weak")]);
    let abstraction = system("f (s x) => f (p x); p => \\n:o. s n");
    check(&abstraction, &[(functions, &[1], ">>", "order-weak")]);
}

#[test]
fn an_applied_variable_or_a_redex_may_have_any_value() {
    let functions = "s = x0 + 1; m# = x1";
    check(&system("m F (s x) => m F (F x)"), &[(functions, &[], ">", "order-weak")]);
    check(&system("m F (s x) => m F ((\\n:o. s n) x)"), &[(functions, &[], ">", "order-weak")]);
    let mapping = system("m F (c x y) => c (F x) (m F y); f (c x y) => f (m s y)");
    let length = "c = x1 + 1; m = x0 + x1; m# = x1; f# = x0";
    let size = "c = x0 + x1 + 1; m = x1; m# = x1; f# = x0";
    check(&mapping, &[(length, &[0], ">>>", "ok"), (size, &[0], ">>>", "order-weak")]);
}

#[test]
fn a_choice_between_arguments_is_worth_the_greater() {
    let choice = "or x y => x; or x y => y; ";
    let shrinking = system(&format!("{choice} f (s x) => f (or x x)"));
    let functions = |or| format!("s = x0 + 1; f# = x0; or = {or}");
    check(
        &shrinking,
        &[
            (&functions("x0 | x1"), &[0, 1], ">>", "ok"),
            (&functions("x0 | x1 | x0 - 1 | x1"), &[0, 1], ">>", "ok"),
            (&functions("x0 - 1 | x0 | x1"), &[0, 1], ">>", "ok"),
            (&functions("x0"), &[0, 1], ">>", "order-weak"),
            (&functions("x0 + x1"), &[0, 1], ">>", "order-weak"),
            (&functions("x0 | x1 + 1"), &[0, 1], ">>", "order-strict"),
            (&functions("x0 | x1 | 2"), &[0, 1], ">>", "order-weak"),
        ],
    );
    let toyama = system(&format!("{choice} k a b x => k x x x"));
    check(&toyama, &[("a = 1; b = 1; k# = x0 + x1", &[], ">", "order-weak")]);
}

#[test]
fn subtraction_stops_at_zero() {
    let fixture = system("f (s x) => f (p (s x)); p (s x) => x");
    check(
        &fixture,
        &[
            ("s = x0 + 1; p = x0 - 1; f# = x0", &[1], ">>", "ok"),
            ("s = x0 + 1; p = x0 - 2; f# = x0", &[1], ">>", "order-weak"),
            ("s = x0 + 1; p = x0; f# = x0", &[1], ">>", "order-strict"),
        ],
    );
    check(&system("f x => f (p x)"), &[("p = x0 - 1; f# = x0", &[], ">", "order-strict")]);
}

#[test]
fn products_are_multiplied_out() {
    // (x + 2)(y + 3) is xy + 3x + 2y + 6.
    let fixture = system("g (s x) (p y) => g (c y x) a");
    let functions = |c| format!("s = x0 + 2; p = x0 + 3; a = 1; g# = x0 x1; c = {c}");
    check(
        &fixture,
        &[
            (&functions("x0 x1 + 3 x1 + 2 x0 + 5"), &[], ">", "ok"),
            (&functions("x0 x1 + 3 x1 + 2 x0 + 6"), &[], ">", "order-strict"),
            (&functions("x0 x1 + 4 x1"), &[], ">", "order-weak"),
            (&functions("2 x0 x1"), &[], ">", "order-weak"),
            (&functions("x0 x0"), &[], ">", "order-weak"),
        ],
    );
    // At 0, the product of x - 1 with itself is 1, though both factors are cut off at 0.
    let looping = system("f (p x) => f (p 0)");
    check(&looping, &[("p = x0 - 1; f# = x0 x0", &[], ">", "interpretation-product")]);
}

#[test]
fn a_vector_descends_in_its_first_component_and_ascends_in_none() {
    let fixture = system("f (s (s x)) => f (s (p (s x)))");
    let counts_pairs = "f# = x0, 0; s = x0 + x0.1, 1; p = x0, 0";
    check(
        &fixture,
        &[
            (counts_pairs, &[], ">", "ok"),
            ("f# = 0, x0; s = x0 + x0.1, 1; p = x0, 0", &[], ">", "order-strict"),
        ],
    );
    let looping = system("f a => f (p b); p b => a");
    check(&looping, &[("f# = x0.1, 0; a = 0, 1; p = 1, 0", &[1], ">>", "order-weak")]);
}

#[test]
fn a_commutative_symbol_treats_its_arguments_alike() {
    let commuting = |rules| {
        let mut fixture = system(rules);
        for name in ["g", "c"] {
            let symbol = fixture.symbol(name).index();
            let symbol = &mut fixture.statement.symbols[symbol];
            (symbol.commutative, symbol.arity) = (true, 2);
        }
        fixture
    };
    let lopsided = "order-commutative";
    check(&commuting("g (s x) y => g x (s y)"), &[("s = x0 + 1; g# = x0", &[], ">", lopsided)]);
    let inner = commuting("f (c (s x) y) => f (c x (s y))");
    check(&inner, &[("s = x0 + 1; f# = x0; c = 2 x0 + x1", &[], ">", lopsided)]);
    check(&commuting("g (s x) y => g x y"), &[("s = x0 + 1; g# = x1 + x0", &[], ">", "ok")]);
}

#[test]
fn numbers_do_not_wrap() {
    let fixture = system("f (s (s x)) => f x");
    check(
        &fixture,
        &[
            ("f# = x0; s = 2147483648 x0 + 1", &[], ">", "ok"),
            ("f# = 2 x0; s = 2147483648 x0 + 1", &[], ">", "order-overflow"),
            ("f# = x0 + x0; s = 2147483648 x0 + 1", &[], ">", "order-overflow"),
        ],
    );
}

#[test]
fn a_huge_dimension_is_refused_and_a_huge_degree_runs_out_of_work() {
    let fixture = system("f (s x) => f x");
    let wide = |dimension| {
        let order = fixture.interpretation(dimension, "");
        outcome(&fixture, vec![ChainStep::Interpretation(order, orientation(&[], ">"))])
    };
    assert_eq!([64, 65].map(wide), ["order-strict", "interpretation-dimension"]);
    let tower = system(&format!("f ({}x{}) => f x", "s (".repeat(40), ")".repeat(40)));
    check(&tower, &[("f# = x0; s = x0 x0", &[], ">", "limit-work")]);
}

#[test]
fn a_rejection_names_the_rule() {
    let fixture = system("p x => s x; f (s x) => f (p x)");
    let message = |usable| {
        let proof = fixture.ordered(vec![step(&fixture, "s = x0 + 1; f# = x0", usable, ">>")]);
        fixture.verify(&proof, Scope::Everything).unwrap_err().message
    };
    assert!(message(&[]).contains("a call of rule 2: condition order-usable fails: rule 1 may"));
    assert!(message(&[0]).contains("step 0: rule 1: condition order-weak"));
}
