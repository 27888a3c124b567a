//! Rule removal, in the notation of `functionals`.

use crate::functionals::system;
use crate::notation::Fixture;
use idts_kernel::certificate::*;
use idts_kernel::{Family, Scope};

#[test]
fn an_inaccessible_variable_is_no_obstacle() {
    // 1 + F(x) + x against F(0) + x.
    let fixture = system("rule f (F x) => at F x");
    let proof = fixture.by_removal(&["f = 1", "at = ; 1 x0(0)"], &["> 1:1:0 2:1:0"]);
    assert!(fixture.accepts(&proof).families.contains(&Family::Removal));
    assert_eq!(fixture.verify(&proof, Scope::SchemaOnly).unwrap_err().condition, "schema-only");
}

#[test]
fn only_the_rules_that_decrease_are_removed() {
    let fixture = system("rule a => b\n rule f x => x");
    let first = fixture.removal(&["a = 1"], 0, &[">", ">= 0:1:0"]);
    let second = fixture.removal(&["f = 1"], 0, &["> 1:1:0"]);
    fixture.accepts(&fixture.removing_all(vec![first.clone(), second]));
    fixture.rejects(&fixture.removing_all(vec![first]), "rule-covered");
}

#[test]
fn no_rule_may_increase() {
    let fixture = system("rule a => b\n rule b => a");
    fixture.rejects(&fixture.by_removal(&["a = 1"], &[">"]), "removal-rules");
    fixture.rejects(&fixture.by_removal(&["a = 1"], &[">", ">="]), "share-missing");
}

#[test]
fn no_symbol_may_ignore_an_argument() {
    let fixture = system("rule a => f a");
    fixture.rejects(&fixture.by_removal(&["a = 1"], &[">"]), "share-missing");

    let fixture = system("rule a => on (\\z:o. a) b");
    for on in ["on =", "on = ; 0 x0(0)", "on = ; 1 x0(0) x1", "on = ; 1 x0(0); 1 x1"] {
        fixture.rejects(&fixture.by_removal(&["a = 1", on], &[">"]), "removal-strict");
    }
    fixture.rejects(&fixture.by_removal(&["a = 1"], &[">"]), "removal-strict");
    let proof = fixture.by_removal(&["a = 1", "on = ; 1 x0(0)"], &["> 0:1"]);
    fixture.rejects(&proof, "inequality-strict");
}

#[test]
fn an_argument_that_beta_would_erase_still_counts() {
    let fixture = system("rule a => (\\z:o. b) a");
    fixture.rejects(&fixture.by_removal(&["a = 1"], &["> 0:1"]), "inequality-strict");
    let fixture = system("rule a => (\\K:o -> o. b) (\\z:o. a)");
    fixture.rejects(&fixture.by_removal(&["a = 1"], &[">"]), "removal-binder");
}

#[test]
fn each_bound_variable_has_its_own_value() {
    // The right side is 10 + 1 for the applications, and the variable that it returns.
    let proof = |fixture: &Fixture, most: u32| {
        let left = format!("k = ; {} + 1 x0(0)", most + 1);
        fixture.by_removal(&[&left, "a = 10", "b = 1"], &[&format!("> 0:{most}")])
    };
    for (returned, value) in [("u", 21), ("v", 12)] {
        let fixture = system(&format!("rule k F => (\\u:o. \\v:o. {returned}) a b"));
        fixture.accepts(&proof(&fixture, value));
        fixture.rejects(&proof(&fixture, value - 1), "share-missing");
    }
}

#[test]
fn a_pattern_adds_nothing_for_its_arguments() {
    // 1 + F(x) + x against F(x) + x, or twice x if F is applied.
    let functionals = ["at = 1 x1; 1 + 1 x0(0)"];
    let shares = ["> 1:1:0 0:1:0 2:1:0"];
    let fixture = system("rule at (\\z:o. F[z]) x => g F[x] x");
    fixture.accepts(&fixture.by_removal(&functionals, &shares));
    let fixture = system("rule at F x => g (F x) x");
    fixture.rejects(&fixture.by_removal(&functionals, &shares), "share-missing");
}

#[test]
fn a_rule_at_a_function_type_is_compared_at_all_arguments() {
    let fixture = system("rule f => h");
    fixture.accepts(&fixture.by_removal(&["f = 1 + 1 x0", "h = 1 x0"], &["> 1:1:0"]));
    fixture.rejects(&fixture.by_removal(&["f = 1", "h = 1 x0"], &[">"]), "share-missing");
    // The new variable is not one of the rule's.
    let fixture = system("rule g x => p x");
    let proof = fixture.by_removal(&["g = 1 + 1 x0", "p = 1 x1"], &["> 1:1:0 1:1:0"]);
    fixture.rejects(&proof, "share-variable");
}

#[test]
fn the_surcharge_spares_only_the_arguments_within_an_arity() {
    let proof = |arity, shares| {
        let fixture = Fixture::new(&format!(
            "sym a : o; f/{arity} : o -> o\n var F : o -> o\n rule F a => f a"
        ));
        (fixture.removing_all(vec![fixture.removal(&[], 1, &[shares])]), fixture)
    };
    let (honest, fixture) = proof(1, ">");
    fixture.accepts(&honest);
    // Here `F` can be `f`.
    let (forged, fixture) = proof(0, "> 0:1");
    fixture.rejects(&forged, "inequality-strict");
}

#[test]
fn conditions_and_commutativity_are_refused() {
    let fixture = system("rule a => b if a = b");
    fixture.rejects(&fixture.by_removal(&["a = 1"], &[">"]), "functional-relation");

    let text = "sym s : o -> o; p/2 : o -> o -> o\n var x, y : o\n rule p (s x) y => p x (s y)";
    let fixture = Fixture::new(text);
    let proof = fixture.by_removal(&["p = 1 x0", "s = 1"], &["> 0:1 1:2:0 2:1:0"]);
    fixture.accepts(&proof);
    Fixture::new(&format!("{text}\n commutative p")).rejects(&proof, "functional-relation");
}

#[test]
fn only_an_instance_of_eta_is_absorbed() {
    let absorbs = |rule: &str, index| {
        let fixture = system(&format!("rule {rule}"));
        let proof = fixture.removing_all(vec![Transformation::Eta(index)]);
        fixture.verify(&proof, Scope::Everything).map(drop).map_err(|why| why.condition)
    };
    assert_eq!(absorbs("\\z:o. F z => F", 0), Ok(()));
    assert_eq!(absorbs("\\z:o. F z => F", 1), Err("reference"));
    assert_eq!(absorbs("\\z:o. F z => F if a = a", 0), Err("functional-relation"));
    for rule in ["\\z:o. F z => \\z:o. F z", "\\z:o. F a => F", "\\z:o. z => f", "f => f"] {
        assert_eq!(absorbs(rule, 0), Err("eta-instance"), "{rule}");
    }
}

#[test]
fn what_follows_an_absorbed_rule_reckons_with_eta() {
    // The call can follow itself only once its argument has been contracted.
    let rest = system("rule k s => k (\\z:o. s z)");
    let mut proof = rest.naive_proof("", "");
    proof.chains.push(ChainStep::Graph(vec![Group { calls: vec![0], recursive: false }]));
    rest.accepts(&Proof::Termination(proof.clone()));
    proof.transformations.push(Transformation::Eta(1));
    let fixture = system("rule k s => k (\\z:o. s z)\n rule \\z:o. F z => F");
    fixture.rejects(&Proof::Termination(proof), "graph-recursive");
}
