//! The search finds a schema proof exactly when there is one.

mod brute_force;
mod systems;

use idts_kernel::certificate::{Certificate, ChainStep, Proof};
use idts_search::{Options, Outcome, Problem, prove};
use systems::Generator;

fn search(text: &str) -> Outcome {
    let mut options = Options::default();
    options.schema_only = true;
    prove(&Problem::parse("generated.idts", text.as_bytes()).unwrap(), &options)
}

/// The kernel lets a position stand in two slots, which the paper and the brute force do not.
fn repeats_a_position(certificate: &[u8]) -> bool {
    let Proof::Termination(proof) = Certificate::from_bytes(certificate).unwrap().proof else {
        return false;
    };
    let [ChainStep::Precedence(precedence)] = &proof.chains[..] else { return false };
    precedence.statuses.iter().any(|status| {
        let mut seen = std::collections::BTreeSet::new();
        !status.iter().flat_map(|slot| &slot.positions).all(|position| seen.insert(position))
    })
}

#[test]
fn the_search_agrees_with_brute_force() {
    let count = std::env::var("IDTS_SYSTEMS").map_or(300, |count| count.parse().unwrap());
    let mut proved = 0;
    for seed in 0..count {
        let rules = Generator::system(seed);
        let text = systems::text(&rules);
        let follows = brute_force::follows_the_schema(&rules);
        match search(&text) {
            Outcome::Yes(found) => assert!(follows || repeats_a_position(found.bytes()), "{text}"),
            Outcome::Maybe(why) => {
                assert!(!follows && !why.reason().contains("kernel"), "{text}{why}")
            }
            other => panic!("{text}{other:?}"),
        }
        proved += u64::from(follows);
    }
    println!("{proved} of {count} systems follow the schema");
    assert!(proved > count / 10 && proved < count * 9 / 10, "{proved} of {count}");
}

#[test]
fn a_multiset_of_many_arguments_is_found() {
    let names: Vec<String> = (0..24).map(|number| format!("x{number}")).collect();
    let text = format!(
        "inductive n = z | s(n)\nsymbol f : ({}) -> n\nrule f(y, s({}) -> f(s(y), {}, x0)",
        ["n"; 25].join(", "),
        names.join(", ").replacen(',', "),", 1),
        names[1..].join(", "),
    );
    assert!(matches!(search(&text), Outcome::Yes(_)), "{text}");
}

#[test]
fn an_accessible_application_is_taken_apart_only_where_a_descent_needs_it() {
    // `low` cannot be a constructor, and `t` cannot be basic since `open` needs `box` to be one.
    // So `low(x, G)` is not accessible, though `F low(x, G)` is.
    let descends = "sort n, o, t
symbol lim : (t -> o) -> o
symbol box : (n -> t) -> t
symbol open : (t, n) -> t
symbol low : (t, t -> t) -> t
symbol f : (o, o, t, t -> t) -> o
rule open(box(H), y) -> H y
rule f(lim(F), F low(x, G), x, G) -> f(F low(x, G), lim(\\y. lim(F)), x, G)
";
    assert!(matches!(search(descends), Outcome::Yes(_)));
    let low_calls_f = "symbol a : o\nsymbol up : (o) -> t\nrule low(x, G) -> up(f(a, a, x, G))";
    assert!(matches!(search(&format!("{descends}{low_calls_f}")), Outcome::Maybe(_)));
}
