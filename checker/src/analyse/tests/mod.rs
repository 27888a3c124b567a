//! Evaluation and analysis against brute force, on small generated systems.

mod generate;
mod naive;

use super::completeness::{Gap, completeness};
use super::confluence::{Verdict, confluence};
use super::constructors::Constructors;
use super::reducts::Explorer;
use crate::eval::{Limits, Outcome, Rewriter, evaluate};
use crate::problem::Problem;
use crate::read::idts::read_term;
use generate::{Generator, choices};
use idts_kernel::certificate::{Reduction, SymbolId};
use naive::{Naive, Tree, parts};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::Cell;

/// How deep brute force follows conditions.
const FUEL: u32 = 2;

/// Runs a seeded check, which says whether its case put anything to the test. Most cases must.
/// `PROPTEST_CASES` asks for more of them.
fn check(cases: u32, property: impl Fn(&mut Generator) -> bool) {
    let cases =
        if std::env::var_os("PROPTEST_CASES").is_some() { Config::default().cases } else { cases };
    let config =
        Config { cases, failure_persistence: None, max_shrink_iters: 0, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let tested = Cell::new(0);
    let run = |choices| {
        tested.set(tested.get() + u32::from(property(&mut Generator::new(choices))));
        Ok(())
    };
    runner.run(&choices(), run).unwrap();
    assert!(tested.get() > cases / 2, "only {} of {cases} cases were tested", tested.get());
}

fn explorer(problem: &Problem) -> (Explorer<'_>, Constructors) {
    let explorer = Explorer::new(Rewriter::new(&problem.system, 0, 100_000));
    let constructors = Constructors::of(problem, &explorer.rewriter);
    (explorer, constructors)
}

fn symbol(naive: &Naive, name: &str, arguments: Vec<Tree>) -> Tree {
    let position = naive.0.symbols.iter().position(|symbol| symbol.name == name).unwrap();
    naive.symbol(SymbolId(position as u32), arguments)
}

/// All terms of type `o` with this many nodes, under this many binders.
fn terms(naive: &Naive, size: usize, binders: u32) -> Vec<Tree> {
    let mut found = Vec::new();
    if size == 1 {
        found.extend(["a", "b"].map(|name| symbol(naive, name, Vec::new())));
        found.extend((0..binders).map(Tree::Bound));
        return found;
    }
    for argument in terms(naive, size - 1, binders) {
        found.extend(["s", "g"].map(|name| symbol(naive, name, vec![argument.clone()])));
        found.push(Tree::Apply(symbol(naive, "k", Vec::new()).into(), argument.into()));
    }
    found.extend(
        terms(naive, size - 1, binders + 1)
            .into_iter()
            .map(|body| symbol(naive, "h", vec![Tree::Lambda(body.into())])),
    );
    for left_size in 1..size - 1 {
        for right in terms(naive, size - 1 - left_size, binders) {
            for left in terms(naive, left_size, binders) {
                found.push(symbol(naive, "f", vec![left, right.clone()]));
            }
            if naive.0.reduction != Reduction::ModuloBetaEta {
                let apply = |body: Tree| {
                    Tree::Apply(Tree::Lambda(body.into()).into(), right.clone().into())
                };
                found.extend(terms(naive, left_size, binders + 1).into_iter().map(apply));
            }
        }
    }
    found
}

/// Two reducts of the term that certainly have no common reduct.
fn divergence(naive: &Naive, term: &Tree) -> Option<[Tree; 2]> {
    let steps = naive.steps(term, FUEL).filter(|steps| steps.len() > 1)?;
    let closures: Vec<_> =
        steps.iter().filter_map(|it| Some((it, naive.closure(it, FUEL)?))).collect();
    closures.iter().find_map(|(first, reducts)| {
        let (second, _) = closures.iter().find(|(_, others)| reducts.is_disjoint(others))?;
        Some([(*first).clone(), (*second).clone()])
    })
}

#[test]
fn evaluation_ends_at_a_normal_form_of_the_term() {
    check(300, |generator| {
        let (text, start) = (generator.system(), generator.closed_term());
        let Ok(mut problem) = Problem::parse("generated", text.as_bytes()) else { return false };
        let term = read_term(&mut problem, &start).unwrap().term;
        let naive = Naive(&problem.system);
        let Some(reducts) = naive.closure(&naive.tree(&naive.0.store, term), FUEL) else {
            return false;
        };
        let evaluation = evaluate(naive.0, term, Limits { steps: 200, size: 10_000 }, None);
        let Outcome::Normal(end) = evaluation.outcome else { return false };
        let end = naive.tree(&evaluation.store, end);
        assert!(reducts.contains(&end), "{start} does not reduce to {end:?} in\n{text}");
        let is_normal = naive.steps(&end, FUEL) == Some(Vec::new());
        assert!(is_normal || evaluation.refuted_a_condition, "{end:?} is not normal in\n{text}");
        true
    });
}

#[test]
fn brute_force_agrees_on_confluence() {
    check(60, |generator| {
        let text = generator.system();
        let Ok(problem) = Problem::parse("generated", text.as_bytes()) else { return false };
        let (mut explorer, constructors) = explorer(&problem);
        let naive = Naive(&problem.system);
        let options = crate::Options { schema_only: true, ..Default::default() };
        let terminates = || matches!(crate::prove(&problem, &options), crate::Outcome::Yes(_));
        match confluence(&mut explorer, &constructors, terminates).verdict {
            Verdict::Unknown(_) => return false,
            Verdict::NotConfluent(found) => {
                let closure =
                    |term| naive.closure(&naive.tree(&explorer.rewriter.store, term), FUEL);
                let [Some(first), Some(second)] = found.ends.map(closure) else { return false };
                assert!(first.is_disjoint(&second), "the ends join in\n{text}");
                assert!(
                    !found.are_normal || first.len() + second.len() == 2,
                    "an end reduces in\n{text}"
                );
                let Some(reducts) = closure(found.peak) else { return false };
                assert!(
                    first.union(&second).all(|it| reducts.contains(it)),
                    "an end is out of reach in\n{text}"
                );
            }
            _ => {
                for term in (1..=4).flat_map(|size| terms(&naive, size, 0)) {
                    assert_eq!(divergence(&naive, &term), None, "from {term:?} in\n{text}");
                }
            }
        }
        true
    });
}

/// Whether a value is an instance of a case, in some order of commutative arguments.
fn is_instance(naive: &Naive, case: &Tree, term: &Tree) -> bool {
    let (Tree::Symbol(head, cases), Tree::Symbol(other, _)) = (case, term) else { return true };
    let fits = |terms: &[&Tree]| {
        cases.iter().zip(terms).all(|(case, term)| is_instance(naive, case, term))
    };
    let swapped: Vec<_> = parts(term).into_iter().rev().collect();
    head == other && (fits(&parts(term)) || naive.0.symbol(*head).commutative && fits(&swapped))
}

#[test]
fn brute_force_agrees_on_completeness() {
    check(60, |generator| {
        let text = generator.definition();
        let problem = Problem::parse("generated", text.as_bytes()).unwrap();
        let (mut explorer, constructors) = explorer(&problem);
        let naive = Naive(&problem.system);
        let mut definitions = completeness(&mut explorer, &constructors, || false).into_iter();
        let definition = definitions.find(|it| naive.0.symbol(it.symbol).name == "f").unwrap();
        let tree = |term| naive.tree(&explorer.rewriter.store, term);
        let is_normal = |term: &Tree| naive.steps(term, FUEL).map(|steps| steps.is_empty());
        let numerals = |zero| {
            let next = |term: &Tree| Some(symbol(&naive, "s", vec![term.clone()]));
            std::iter::successors(Some(symbol(&naive, zero, Vec::new())), next).take(5)
        };
        let values: Vec<_> =
            numerals("a").chain(numerals("b")).filter(|it| is_normal(it) == Some(true)).collect();
        for (first, second) in
            values.iter().flat_map(|it| values.iter().map(move |other| (it, other)))
        {
            let term = symbol(&naive, "f", vec![first.clone(), second.clone()]);
            let Some(is_stuck) = is_normal(&term) else { return false };
            let mut is_listed = false;
            for gap in &definition.gaps {
                let (Gap::Missing(case)
                | Gap::Guarded(case)
                | Gap::Partly { case, .. }
                | Gap::Undecided { case, .. }) = *gap;
                let is_within = is_instance(&naive, &tree(case), &term);
                is_listed |= is_within;
                assert!(
                    is_stuck || !is_within || !matches!(gap, Gap::Missing(_)),
                    "{term:?} is covered in\n{text}"
                );
            }
            assert!(is_listed || !is_stuck, "{term:?} is stuck in\n{text}");
        }
        for gap in &definition.gaps {
            if let Gap::Partly { stuck, .. } = *gap {
                assert_ne!(
                    is_normal(&tree(stuck)),
                    Some(false),
                    "{:?} reduces in\n{text}",
                    tree(stuck)
                );
            }
        }
        true
    });
}
