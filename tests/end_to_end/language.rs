//! The messages for mistakes in the project's language.

use idts_search::Problem;

const PRELUDE: &str = "\
inductive bool = true | false
inductive nat = zero | succ(nat)
symbol + : (nat, nat) -> nat infixl 6
symbol == : (nat, nat) -> bool infix 4
symbol f : (nat) -> nat
symbol not : (bool) -> bool
";

fn errors(text: &str) -> String {
    Problem::parse("mistakes.idts", text.as_bytes()).unwrap_err().to_string()
}

/// The errors of each text, when it is read by itself.
fn errors_of_each(texts: &[&str]) -> String {
    texts.iter().map(|text| errors(text)).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn misspellings() {
    let rules = "\
rule x + zeor -> x
rule f(suc(x)) -> x
rule not(True) -> false
rule f(Succ(x)) -> Succ(f(x))
rule not(flase) -> flase
rule f(next(x)) -> next(x)
rule f(nothing) -> zero
rule f(x) -> zeero
rule f(x) -> y
rule nott(true) -> false
rule not(1) -> true
inductive peano = 0 | s(peano)
symbol pred : (peano) -> peano
rule pred(S(x)) -> S(x)
rule pred(O) -> O
";
    let messages = errors(&format!("{PRELUDE}{rules}"));
    insta::assert_snapshot!(messages);
}

#[test]
fn several_faulty_rules_in_one_run() {
    let rules = r#"rule f(succ(x) -> x
rule f(x) = x
rule f(x) ->
rule f(x) -> x * x
rule f(x) -> x + + x
rule not(x == y == z) -> true
rule f(_) -> _
rule f(x) -> x if x == x
rule f(x) -> (\y succ(y)) x
rule f("x) -> x
rule f([x]) -> x
rul f(zero) -> zero
rule f(x) -> true
status f = lex(1)
precedence f > g
"#;
    let messages = errors(&format!("{PRELUDE}{rules}"));
    insta::assert_snapshot!(messages);
}

#[test]
fn faulty_declarations() {
    let messages = errors(
        r#"inductive nat = 0 | s nat
inductive list = nil : nat
symbol +: (nat, nat) -> nat
symbol g : (nat) -> nat infixl 6
symbol h : (nat, nat) -> nat infixl
symbol k : nat -> (nat, nat) -> nat
symbol if : nat
sort "a\n"
matching plain
matching patterns
reduction eta
g(0) -> 0
rule g(x) + 0 -> h(x, x)
"#,
    );
    insta::assert_snapshot!(messages);
}

#[test]
fn types_that_are_not_strictly_positive() {
    let messages = errors(
        "inductive term = app(term, term) | lam(term -> term)
inductive cont = done | step((cont -> term) -> term)
inductive a = c(b -> a)
inductive b = d(a)
inductive fine = limit(a -> fine)
",
    );
    insta::assert_snapshot!(messages);
}

#[test]
fn faulty_recursors() {
    let wide = (0..1500).map(|number| format!("\n  | c{number}(wide)")).collect::<String>();
    let messages = errors_of_each(&[
        "inductive nat = 0\nrecursor r : nta -> nat",
        "inductive nat = 0\nrecursor r : nat -> t",
        "inductive nat = 0\ninductive unit = u\nrecursor r : nat -> nat, q : unit -> nat",
        "inductive nat = 0\nrecursor 0 : nat -> nat",
        &format!("recursor r : wide -> wide\ninductive wide = c{wide}"),
        &format!("recursor r : long -> long\ninductive long = c{}", wide.replace("(wide)", "")),
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn faulty_congruent_types() {
    let messages = errors_of_each(&[
        "inductive set = e | u(set, set)\nrule u(x, x) -> x\ncongruent set",
        "inductive a = c | f(a)\nrule f(x) -> x if x = c\ncongruent a",
        "inductive nat = 0\ninductive ord = lim(nat -> ord)\ncongruent ord",
        "sort item\ninductive box = b(item)\ncongruent box",
        "inductive a = c | f(a)\nrule f(f(x)) -> x\ncongruent a with Two = f(f(_))",
        "inductive a = c | f(a)\ncongruent a with Some = f",
        "inductive a = c | f(a)\ncongruent a with Some = f(_)\nsymbol g : (a) -> a\nrule g(x) -> x if x in Sone",
    ]);
    insta::assert_snapshot!(messages);
}
