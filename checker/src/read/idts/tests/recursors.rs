use super::{describe, manual_examples, problem, rules};

#[test]
fn the_recursor_of_the_ordinals_is_the_one_in_the_manual() {
    let examples = manual_examples();
    let at = examples.iter().position(|text| text.contains("recursor ordrec")).unwrap();
    assert_eq!(describe(&problem(&examples[at])), describe(&problem(&examples[at + 1])));
}

#[test]
fn mutual_types_share_their_methods() {
    let text = "sort t\nrecursor treerec : tree -> t\n\
                inductive list = nil | cons(tree, list)\ninductive tree = node(list)";
    let expected = [
        "treerec(X, Y, Z, node(x)) -> X(x, listrec(X, Y, Z, x))",
        "listrec(X, Y, Z, nil) -> Y",
        "listrec(X, Y, Z, cons(x, y)) -> Z(x, y, treerec(X, Y, Z, x), listrec(X, Y, Z, y))",
    ];
    assert_eq!(rules(text), expected);
}

#[test]
fn generated_variables_avoid_the_symbols() {
    let text = "inductive a = X | x(a)\nrecursor Y : a -> a -> a";
    assert_eq!(rules(text), ["Y(X', Y', X) -> X'", "Y(X', Y', x(x')) -> Y'(x', Y(X', Y', x'))"]);
}

#[test]
fn generated_rules_stand_at_their_declaration() {
    let text = "inductive a = c\nsymbol d, e : a\nrule d -> c\nrecursor r : a -> a\nrule e -> c";
    let origins = problem(text).origins;
    let sources: Vec<_> = origins.iter().map(|origin| &text[origin.span.clone()]).collect();
    assert_eq!(sources, ["rule d -> c", "recursor r : a -> a", "rule e -> c"]);
}
