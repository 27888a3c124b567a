//! What the kernel shows and what the writer writes both read back to the same statement.

use super::{describe, manual_examples, problem};
use crate::print::write_problem;
use crate::problem::Problem;
use proptest::prelude::*;

fn assert_reads_back(original: &Problem) {
    let description = describe(original);
    assert_eq!(describe(&problem(&description.text)), description);
    let written = write_problem(original);
    let again = problem(&written);
    assert_eq!(describe(&again), description, "{written}");
    assert_eq!(write_problem(&again), written);
    assert!(!written.chars().any(|c| c.is_control() && c != '\n'), "{written:?}");
}

#[test]
fn the_archive_and_the_manual_read_back() {
    let mut texts = manual_examples();
    let in_the_manual = texts.len();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../certs")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "idts") {
            texts.push(std::fs::read_to_string(path).unwrap());
        }
    }
    assert!(in_the_manual > 0 && texts.len() > in_the_manual);
    texts.iter().for_each(|text| assert_reads_back(&problem(text)));
}

/// Between them, these use every construct that a statement can have.
const TEMPLATES: [&str; 3] = [
    r"reduction beta
      sort a, b
      symbol c : a
      symbol f : (a, a) -> a commutative
      symbol g : a -> a
      symbol h : () -> (a -> a) -> b
      symbol k : (a -> a) -> a -> a
      symbol u : (a) -> a
      state Empty : b
      state Some : a = c | f(Some, Some) | u(Some)
      rule k(F) -> \x. f(F x, g x) if F = (\x. u(x)), F c in Some
      rule c -> (\F. F c)(g)
      rule {F : a -> a} (\x. F x) -> F
      rule {y, z : a} h(\x. u(F z)) -> y if k(F)(z) = z",
    r"matching patterns
      sort a
      symbol f : (a -> a -> a) -> a -> a -> a
      rule {z} f(\x y. F y x) -> F if F(z, z) = z, f(\x y. F x y) = (\x y. x)
      rule f(\x y. G x) z -> \y. G (G y)",
    r"reduction modulo beta eta
      sort a
      symbol f : ((a -> a) -> a, a) -> a
      symbol g : (a) -> a
      rule f(\F. G F, x) -> G g",
];

fn hostile_name() -> impl Strategy<Value = String> {
    let tricky = "if in _ rule sort symbol state lex commutative infixl lambda matching x y x1 v1 v0 \
                  v_1 _1 0 7 ' a' -> → = : | . , ( ) { } \\ λ λx \" \\u{41} # + > ¬ ∈ zero Zero zeor";
    let tricky: Vec<_> = tricky.split(' ').map(str::to_owned).collect();
    let any_text = prop::collection::vec(any::<char>(), 1..4).prop_map(String::from_iter);
    prop_oneof![4 => prop::sample::select(tricky), 1 => any_text]
}

/// Gives each of `targets` the next name that is not yet taken.
fn rename<'a>(
    targets: impl Iterator<Item = &'a mut String>,
    pool: &[String],
    taken: &mut Vec<String>,
) {
    for target in targets {
        let unused = pool.iter().find(|name| !taken.contains(name)).cloned();
        *target = unused.unwrap_or_else(|| format!("spare{}", taken.len()));
        taken.push(target.clone());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_names_make_a_statement_read_as_another(
        template in 0..TEMPLATES.len(),
        pool in prop::collection::vec(hostile_name(), 14),
    ) {
        let mut problem = problem(TEMPLATES[template]);
        let system = &mut problem.system;
        let mut symbols = Vec::new();
        rename(system.sorts.iter_mut(), &pool, &mut Vec::new());
        rename(system.states.iter_mut().map(|state| &mut state.name), &pool, &mut Vec::new());
        rename(system.symbols.iter_mut().map(|symbol| &mut symbol.name), &pool, &mut symbols);
        for rule in &mut system.rules {
            rename(rule.variables.iter_mut().map(|v| &mut v.name), &pool, &mut symbols.clone());
        }
        assert_reads_back(&problem);
    }
}
