//! Dynamic calls, in the notation of `functionals`. Here a sum is a maximum, and a product a sum.

use crate::functionals::{inequality, system};
use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{Family, Scope};

/// A proof that holds if no call remains. A rule's inequalities are separated by `;`.
fn ranked(fixture: &Fixture, sizes: &[&str], ranks: &[&str], rules: &[&str]) -> Dynamic {
    let ranking = Ranking {
        flat: Vec::new(),
        sizes: fixture.functionals(sizes),
        ranks: fixture.functionals(ranks),
        rules: rules.iter().map(|rule| rule.split(';').map(inequality).collect()).collect(),
    };
    Dynamic { transformations: Vec::new(), ranking, chains: vec![ChainStep::Graph(Vec::new())] }
}

fn proof(fixture: &Fixture, sizes: &[&str], ranks: &[&str], rules: &[&str]) -> Proof {
    Proof::Dynamic(ranked(fixture, sizes, ranks, rules))
}

/// `l F` has size max(F(0), F#(0) + 1), and `g` passes on the size of its first argument.
const SIZES: [&str; 2] = ["l = ; 0 x0(0) + 1 #0(0)", "g = 0 x0"];
const RANKS: [&str; 1] = ["g = 0 x0"];
const SHARES: &str = ">= 0:0:0 0:0; > 1:1:0 0:0";

#[test]
fn a_negative_type_is_harmless_if_its_function_gets_only_small_arguments() {
    let fixture = system("rule g (l F) y => F (h y)");
    let honest = proof(&fixture, &SIZES, &RANKS, &[SHARES]);
    let verdict = fixture.accepts(&honest);
    assert!(verdict.terminating && verdict.families.contains(&Family::Dynamic));
    assert_eq!(fixture.verify(&honest, Scope::SchemaOnly).unwrap_err().condition, "schema-only");
    // The untyped lambda calculus.
    system("rule g (l F) y => F y").rejects(&honest, "share-atoms");
}

#[test]
fn each_rule_and_candidate_has_its_inequality() {
    let fixture = system("rule g (l F) y => F (h y)");
    let forged = |rules: &[&str]| proof(&fixture, &SIZES, &RANKS, rules);
    fixture.rejects(&forged(&[]), "dynamic-rules");
    fixture.rejects(&forged(&[">= 0:0:0 0:0"]), "dynamic-candidates");
    fixture.rejects(&forged(&[">= 0:0:0 0:0; >= 1:1:0 0:0"]), "dynamic-strict");
    fixture.rejects(&forged(&[">= 0:0:0 0:0; > 1:0:0 0:0"]), "inequality-strict");
    fixture.rejects(&forged(&[">= 0:0:0 0:0; > 1:2:0 0:0"]), "share-funds");
    fixture.rejects(&forged(&[">= 1:1:0 0:0; > 1:1:0 0:0"]), "share-variable");
}

#[test]
fn sizes_may_not_grow() {
    let fixture = system("rule f (s x) => f (h x)\n rule h x => s x");
    let rules = [">= 0:0; > 0:1; > 0:1", ">= 0:1"];
    fixture.rejects(&proof(&fixture, &["s = 1"], &["f = 0 x0"], &rules), "share-funds");
}

#[test]
fn a_maximum_is_covered_monomial_by_monomial() {
    let fixture = system("rule g x y => p x y");
    let sized = |g, p, shares| proof(&fixture, &[g, p], &[], &[shares]);
    // One monomial may cover several, and may have atoms to spare.
    fixture.accepts(&sized("g = 3 x0 x1", "p = 2 + 2 x0 + 2 x1", "> 0:3 0:3:0 0:3:1"));
    let one_is_level = sized("g = 3 x0 x1", "p = 3 + 2 x0", "> 0:3 0:3:0");
    fixture.rejects(&one_is_level, "inequality-strict");
    fixture.rejects(&sized("g = 1 x0", "p = 2 x0", ">= 0:1:0 0:1:0"), "share-whole");
    fixture.rejects(&sized("g = 0 x0", "p = 0 x0 x0", ">= 0:0:0,0"), "share-atoms");
    // Equal monomials merge to the greater, and coefficients add up.
    fixture.accepts(&sized("g = 2 x0 + 3 x0", "p = 3 x0", ">= 0:3:0"));
    fixture.rejects(&sized("g = 2 x0 + 3 x0", "p = 4 x0", ">= 0:4:0"), "share-funds");
}

#[test]
fn tropical_coefficients_do_not_wrap_around() {
    let doubled = |times| {
        let fixture = system(&format!("rule {}a{} => b", "f (".repeat(times), ")".repeat(times)));
        (proof(&fixture, &["a = 2147483648", "f = 0 x0 x0"], &[], &[">= 0:0"]), fixture)
    };
    let (proof, fixture) = doubled(32);
    fixture.accepts(&proof);
    let (proof, fixture) = doubled(33);
    fixture.rejects(&proof, "functional-overflow");
}

/// The rank of a closed function at 10, where `f x` has rank x + 1 and `g x y` has x + y + 2.
fn rank_at_ten(function: &str) -> u32 {
    let fixture = system(&format!(
        "rule a => k ({function})\n rule k F => b\n rule f x => b\n rule g x y => b"
    ));
    let is_above = |rank: u32| {
        let a = format!("a = {}", rank + 100);
        let ranks = [&a, "k = 10; 100 #0(0)", "f = 1 x0", "g = 2 x0 x1"];
        (1..8).any(|candidates| {
            let first = format!(">= 0:0{}", format!("; > 0:{}", rank + 100).repeat(candidates));
            let rules = [&first, ">= 0:0", ">= 0:0", ">= 0:0"];
            fixture
                .verify(&proof(&fixture, &["s = 1 x0"], &ranks, &rules), Scope::Everything)
                .is_ok()
        })
    };
    Vec::from_iter(0..32).partition_point(|&rank| !is_above(rank)) as u32 - 1
}

#[test]
fn a_function_has_the_rank_of_the_calls_that_depend_on_its_argument() {
    for (function, rank) in [
        ("f", 11),
        ("\\u:o. u", 0),
        ("\\u:o. f b", 0),
        ("\\u:o. p b (f (s u))", 12),
        ("\\u:o. p u (f (s b))", 0),
        ("\\u:o. l (g u)", 12),
        ("\\u:o. l (\\v:o. f u)", 11),
        ("\\u:o. on (\\v:o. f (s (s v))) u", 0),
        ("\\u:o. l (\\v:o. p u (f (s (s v))))", 3),
        ("\\u:o. (\\v:o. f (s v)) u", 12),
        ("\\u:o. (\\v:o. f u) b", 11),
        ("(\\v:o. f) b", 11),
        ("(\\v:o. \\u:o. p u (f b)) b", 0),
        ("(\\v:o. \\u:o. l (\\w:o. p u (f v))) (s b)", 2),
        ("(\\K:o -> o. \\u:o. K u) f", 11),
        ("\\u:o. third (\\K:o -> o. K (s u))", 0),
    ] {
        assert_eq!(rank_at_ten(function), rank, "{function}");
    }
}

#[test]
fn candidates_are_the_terms_that_could_go_on() {
    for (right, count) in [
        ("x", 0),
        ("l F", 0),
        ("F x", 1),
        ("l (at F)", 1),
        ("s (F (at F x))", 2),
        ("l (\\u:o. at F u)", 1),
        ("(\\u:o. F u) x", 2),
        ("third (\\K:o -> o. K x)", 0),
    ] {
        let fixture = system(&format!("rule at F x => {right}"));
        let mut proof = ranked(&fixture, &[], &[], &[&format!(">= 0:0{}", "; >=".repeat(count))]);
        proof.ranking.flat.push(fixture.sort("o"));
        let outcome = fixture.verify(&Proof::Dynamic(proof), Scope::Everything);
        let expected = if count == 0 { Ok(()) } else { Err("share-missing") };
        assert_eq!(outcome.map(drop).map_err(|why| why.condition), expected, "{right}");
    }
}

#[test]
fn new_variables_denote_zero_and_are_distinct() {
    let fixture = system("rule f (s x) => l (\\u:o. f u)");
    fixture.accepts(&proof(&fixture, &["s = 1"], &["f = 0 x0"], &[">= 0:0; > 0:1"]));
    // An argument that the left side lacks is any term, and not 0.
    let fixture = system("rule g (s x) => \\u:o. g u u");
    let forged = proof(&fixture, &["s = 1"], &["g = 0 x0"], &[">= 0:0; > 0:1; > 0:1 0:1"]);
    fixture.rejects(&forged, "share-atoms");

    // Neither an opened binder nor a missing argument is the variable of the left side.
    let fixture = system("rule f x => l (\\u:o. l (g u))\n rule g x y => b");
    let mut forged = ranked(&fixture, &[], &[], &[">= 0:0; >= 0:0", ">= 0:0"]);
    let equal = |position| {
        let positions = vec![(fixture.symbol("f"), vec![0]), (fixture.symbol("g"), vec![position])];
        let comparisons = vec![vec![Cover { by: 0, descent: None }]];
        ChainStep::Projection(Projection { measure: Measure::Height, positions, comparisons })
    };
    for position in [0, 1] {
        forged.chains = vec![equal(position)];
        fixture.rejects(&Proof::Dynamic(forged.clone()), "multiset-equal");
    }
}

#[test]
fn calls_that_keep_the_rank_go_to_the_chain_steps() {
    let fixture = system("rule f (s x) => h (f x)\n rule h x => b");
    let mut proof = ranked(&fixture, &[], &[], &[">= 0:0; >= 0:0; >= 0:0", ">= 0:0"]);
    let graph = |recursive| {
        let groups = [(0, recursive), (1, false)];
        ChainStep::Graph(
            groups.map(|(call, recursive)| Group { calls: vec![call], recursive }).into(),
        )
    };
    let projection = |measure, descent| {
        let comparisons = vec![vec![Cover { by: 0, descent: Some(descent) }]];
        let positions = vec![(fixture.symbol("f"), vec![0])];
        ChainStep::Projection(Projection { measure, positions, comparisons })
    };
    let mut with = |chains| {
        proof.chains = chains;
        Proof::Dynamic(proof.clone())
    };
    let subterm = Descent::Subterm { path: vec![Turn::Argument], binders: Vec::new() };
    fixture.accepts(&with(vec![graph(true), projection(Measure::Height, subterm)]));
    fixture.rejects(&with(vec![graph(true)]), "chain-steps");
    fixture.rejects(&with(vec![graph(false)]), "graph-recursive");
    // Nothing is known to be computable.
    let stage =
        |step| vec![graph(true), projection(Measure::Stage, Descent::Constructor(vec![step]))];
    fixture.rejects(&with(stage(Move::Argument(0))), "constructor-accessible");
    fixture.rejects(&with(stage(Move::Apply(0))), "reference");
}

#[test]
fn a_flat_sort_has_no_size_but_zero() {
    let fixture = Fixture::new(
        "sym get : (key -> o) -> o; put : key -> o -> o
         var x : key; F : key -> o
         rule put x (get F) => F x",
    );
    let mut honest =
        ranked(&fixture, &["get = ; 0 x0(0) + 1 #0(0)", "put = 0 x1"], &["put = 0 x1"], &[SHARES]);
    fixture.rejects(&Proof::Dynamic(honest.clone()), "share-atoms");
    honest.ranking.flat.push(fixture.sort("key"));
    fixture.accepts(&Proof::Dynamic(honest.clone()));

    let mut forged = honest.clone();
    forged.ranking.sizes[0] = fixture.functionals(&["get = 1; 0 x0(0) + 1 #0(0)"]).remove(0);
    fixture.rejects(&Proof::Dynamic(forged), "flat-input");
    honest.ranking.flat.push(SortId(2));
    fixture.rejects(&Proof::Dynamic(honest), "reference");
}

#[test]
fn ranks_belong_to_functions_and_to_symbols_that_head_rules() {
    let fixture = system("rule a => b");
    fixture.accepts(&proof(&fixture, &[], &["a = 1"], &[">= 0:0"]));
    fixture.rejects(&proof(&fixture, &[], &["b = 1"], &[">= 0:0"]), "dynamic-defined");
    fixture.rejects(&proof(&fixture, &["s = 0 #0"], &[], &[">= 0:0"]), "functional-rank");
}

#[test]
fn the_rules_are_plain_and_headed_by_symbols() {
    for (rule, condition) in [
        ("a => b if a = b", "functional-relation"),
        ("k (\\u:o. F[u]) => b", "dynamic-patterns"),
        ("a => s x", "dynamic-variables"),
        ("x => b", "rule-head"),
    ] {
        let fixture = system(&format!("rule {rule}"));
        fixture.rejects(&proof(&fixture, &[], &[], &[">= 0:0"]), condition);
    }
}

#[test]
fn transformations_come_first() {
    let fixture = system("rule \\u:o. F u => F\n rule a => b");
    let mut proof = ranked(&fixture, &[], &[], &[">= 0:0"]);
    proof.transformations.push(Transformation::Eta(0));
    fixture.accepts(&Proof::Dynamic(proof));
}

#[test]
fn a_binder_after_a_candidate_is_none_of_the_rules_variables() {
    let fixture = system("rule g x y => p (f b) (k (\\u:o. f u))\n rule f x => b");
    let rules = [">= 0:0; > 0:5; > 0:5", ">= 0:0"];
    fixture.accepts(&proof(&fixture, &[], &["g = 5", "f = 1 x0"], &rules));
}
