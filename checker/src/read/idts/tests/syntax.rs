use super::{describe, problem, rules};
use crate::print::Notation;
use crate::problem::{Pin, Problem};
use crate::read::idts::read_term;
use crate::read::surface::MAX_DEPTH;
use idts_kernel::certificate::SymbolId;

const SIGNATURE: &str = "
inductive nat = 0 | s(nat)
inductive list = nil | ::(nat, list) infixr 5
symbol +, - : (nat, nat) -> nat infixl 6
symbol * : (nat, nat) -> nat infixl 7
symbol max : (nat, nat) -> nat infix 4
symbol ~ : (nat) -> nat
symbol fold : (nat -> nat -> nat, nat, list) -> nat
symbol twice : (nat -> nat) -> nat -> nat
";

/// A lone term as it is printed without operators and with them.
fn printed(text: &str) -> [String; 2] {
    let mut problem = problem(SIGNATURE);
    let lone = read_term(&mut problem, text).unwrap();
    [Notation::new(&problem.system), Notation::of(&problem)].map(|notation| {
        notation.printer(&problem.system.store).variables(&lone.variables).term(lone.term)
    })
}

#[test]
fn terms_group_as_the_manual_says_and_print_with_few_parentheses() {
    for (text, prefix, infix) in [
        ("a - b + c", "+(-(a, b), c)", "a - b + c"),
        ("a - (b + c)", "-(a, +(b, c))", "a - (b + c)"),
        ("(a * b) + (c * d)", "+(*(a, b), *(c, d))", "a * b + c * d"),
        ("(a + b) * c", "*(+(a, b), c)", "(a + b) * c"),
        ("a :: b + c :: nil", "::(a, ::(+(b, c), nil))", "a :: b + c :: nil"),
        ("(a max b) max c", "max(max(a, b), c)", "(a max b) max c"),
        ("~ ~s a * b", "*(~(~(s(a))), b)", "~(~(s(a))) * b"),
        ("\"+\" a s(b)", "+(a, s(b))", "a + s(b)"),
        ("(+) a (s b)", "+(a, s(b))", "a + s(b)"),
        ("max (a, b)", "max(a, b)", "a max b"),
        ("fold(+, 2, l)", r"fold(\x y. +(x, y), s(s(0)), l)", r"fold(\x y. x + y, s(s(0)), l)"),
        ("twice s x", r"twice(\y. s(y))(x)", r"twice(\y. s(y))(x)"),
        ("twice λs. s", r"twice(\x. x)", r"twice(\x. x)"),
        (r"(\(a : nat) _. a)(0, nil)", r"(\x y. x)(0, nil)", r"(\x y. x)(0, nil)"),
    ] {
        assert_eq!(printed(text), [prefix, infix], "{text}");
    }
}

#[test]
fn a_lone_term_obeys_the_spelling_rule() {
    for (text, message) in [
        ("fold(+, 0, nill)", "`nill` is not declared"),
        ("0 :: 1", "`1` is not declared"),
        ("s(0))", "expected the end of the term, found `)`"),
        ("s(70000)", "this is nested deeper than the limit of 65536 levels"),
    ] {
        assert_eq!(read_term(&mut problem(SIGNATURE), text).unwrap_err().message(), message);
    }
}

#[test]
fn numerals_need_no_inductive_declaration() {
    let mut problem = problem("sort N\nsymbol z : N\nsymbol next, f : (N) -> N\nrule f(1) -> z");
    let term = read_term(&mut problem, "f(2)").unwrap().term;
    assert_eq!(
        Notation::of(&problem).printer(&problem.system.store).term(term),
        "f(next(next(z)))"
    );
}

#[test]
fn a_term_too_deep_to_recurse_on_is_printed_whole_or_cut_short() {
    let mut problem = problem(SIGNATURE);
    let mut term = read_term(&mut problem, "(x : nat)").unwrap().term;
    let successor = problem.system.symbol_term(SymbolId(1));
    for _ in 0..100_000 {
        term = problem.system.store.apply(successor, &[term]);
    }
    let notation = Notation::of(&problem);
    let printer = || notation.printer(&problem.system.store);
    assert_eq!(printer().term(term), "s(".repeat(100_000) + "v0" + &")".repeat(100_000));
    assert_eq!(printer().limit(5).term(term), "s(s(s...");
}

#[test]
fn layout_and_the_order_of_declarations_do_not_matter() {
    let tidy = "inductive nat = 0 | s(nat)\nsymbol + : (nat, nat) -> nat infixl 6\n\
                rule x + s(y) -> s(x + y) if x = 0, y = 0";
    let loose = "    rule x +\n    s(y)\n      → s(x # why\n    + y)\n    if x = 0,\n    y = 0\r\n\
                 \tsymbol + : (nat, nat) → nat\n\t\tinfixl 6\ninductive nat =\n| 0\n| s : nat -> nat";
    assert_eq!(describe(&problem(tidy)), describe(&problem(loose)));
}

#[test]
fn keywords_are_names_inside_a_declaration() {
    let text = "sort sort\nsymbol rule : (sort) -> sort\nrule rule(state) ->\n  state";
    assert_eq!(rules(text), ["rule(state) -> state"]);
}

#[test]
fn names_that_are_no_slips_are_variables() {
    let text = "
        inductive nat = z | s(nat)
        inductive list = nil | cons(nat, list)
        symbol ack, f : (nat, list) -> nat
        symbol rec : (nat -> nat, nat -> nat, nat) -> nat
        variable zed
        rule f(acc, cons(hd, xs)) -> acc
        rule rec(Z, S, F) -> Z (S F)
        rule {nill} f(zed, nill) -> z
        rule f(_, cons(_1, cons(_, _rest))) -> _1";
    assert_eq!(rules(text)[3], "f(_2, cons(_1, cons(_3, _rest))) -> _1");
}

#[test]
fn pins_name_symbols_and_count_positions_from_zero() {
    let text = "sort a\nsymbol f, g, > : (a, a, a) -> a\n\
                status f = lex(x3, mul(x1, x2))\nstatus g = x2\nprecedence f > g = > < f";
    let pins: Vec<_> = problem(text).pins.into_iter().map(|(pin, _)| pin).collect();
    let [f, g, h] = [0, 1, 2].map(SymbolId);
    let statuses = [Pin::Status(f, vec![vec![2], vec![0, 1]]), Pin::Status(g, vec![vec![1]])];
    assert_eq!(pins[..2], statuses);
    assert_eq!(pins[2..], [Pin::Above(f, g), Pin::Equivalent(g, h), Pin::Above(f, h)]);
}

#[test]
fn a_theory_other_than_commutativity_is_a_caveat() {
    let read = |theory| problem(&format!("sort a\nsymbol + : (a, a) -> a {theory}"));
    assert!(read("commutative").caveats.is_empty());
    for (theory, name) in [
        ("AC", "associativity and commutativity (AC)"),
        ("commutative associative", "associativity and commutativity (AC)"),
        ("associative", "associativity"),
    ] {
        let caveat = read(theory).caveats.remove(0);
        assert_eq!(caveat.feature, format!("rewriting modulo the {name} of `+`"));
        assert!(!caveat.yes_carries_over);
    }
}

#[test]
fn nesting_is_read_up_to_the_limit_and_refused_beyond() {
    let read = |right: String| {
        let text = format!("{SIGNATURE}rule ~x -> {right}");
        Problem::parse("deep.idts", text.as_bytes()).map_err(|error| error.message())
    };
    assert!(read("s(".repeat(MAX_DEPTH - 1) + "x" + &")".repeat(MAX_DEPTH - 1)).is_ok());
    for unit in ["(", "x + ", "~ ", r"\x. "] {
        let message = read(unit.repeat(MAX_DEPTH + 1) + "x").unwrap_err();
        assert_eq!(message, "this is nested deeper than the limit of 65536 levels", "{unit}");
    }
    let message = read(format!("(x : {})", "(".repeat(MAX_DEPTH))).unwrap_err();
    assert_eq!(message, "a type here is larger than the limit of 4096 nodes");
}
