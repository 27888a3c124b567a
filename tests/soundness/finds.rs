//! Systems for which the search once wrote a proof that the kernel rejected.

use crate::run::answer;
use idts_search::Options;
use std::time::Duration;

fn assert_not_rejected(text: &str) {
    let mut options = Options::default();
    options.timeout = Some(Duration::from_secs(1));
    answer(text, &options);
}

#[test]
fn removing_the_rules_with_patterns_does_not_allow_dynamic_calls() {
    let text = r"
matching patterns
sort o, n
symbol a : o
symbol c : n
symbol s : (n) -> n
symbol g : n -> o -> o
symbol f : (n -> o, o) -> o
rule f(\x. F x, y) -> y
rule f(\x. a, y) -> f(\x. y, g(s(c), a))";
    assert_not_rejected(text);
}

#[test]
fn a_self_application_gives_each_symbol_its_arguments() {
    let text = r"
sort o
symbol k : ((o -> o) -> o) -> o
symbol g, h : (o, o) -> o
rule {F : (o -> o) -> o, G : ((o -> o) -> o) -> o} g(k(F), G (\u. x))
  -> g((\u : o -> o. x) (\y. G F), (\(u : o -> o -> o). x) (\y z. z))
rule {F : o -> o} h(F x, y) -> g(x, y)";
    assert_not_rejected(text);
}
