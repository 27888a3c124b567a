//! Certificates as text, as web pages and as graphs.

use crate::program::{Folder, PLUS};
use idts_kernel::certificate::{Certificate, Closure, Proof};
use idts_search::{Explanation, Options, Outcome, Problem, explain, prove};

fn certificate(source: &str) -> Vec<u8> {
    let problem = Problem::parse("test", source.as_bytes()).unwrap();
    match prove(&problem, &Options::default()) {
        Outcome::Yes(certified) => certified.bytes().to_vec(),
        other => panic!("{other:?}"),
    }
}

fn explanation(source: &str) -> Explanation {
    explain(&certificate(source)).unwrap()
}

#[test]
fn the_command_prints_what_the_library_gives() {
    let folder = Folder::with(&[("plus.idts", PLUS)]);
    folder.expect("plus.idts -o plus.bin", 0);
    let explanation = explanation(PLUS);
    assert_eq!(folder.expect("explain plus.bin", 0), explanation.to_string());
    assert_eq!(folder.expect("explain plus.bin --dot", 0), explanation.dot());
    assert_eq!(folder.expect("explain plus.bin --html -o plus.html", 0), "");
    assert_eq!(folder.read("plus.html"), explanation.html().as_bytes());
    folder.refuses("explain plus.bin --html --dot", "--dot");
    folder.refuses("explain plus.bin -o plus.bin", "overwrite the input");
}

#[test]
fn a_wrong_proof_is_not_explained() {
    let mut forged = Certificate::from_bytes(&certificate(PLUS)).unwrap();
    let Proof::Termination(proof) = &mut forged.proof else { panic!() };
    proof.chains.clear();
    let folder = Folder::with(&[]);
    folder.write("forged.bin", forged.to_bytes());
    let run = folder.run("explain forged.bin --html -o page.html");
    assert!(run.status == 1 && run.stderr.contains("chain-steps"), "{}", run.stderr);
    assert_eq!(folder.files(), ["forged.bin"]);
}

#[test]
fn graphs_and_projections_list_the_calls_that_they_remove() {
    insta::assert_snapshot!(explanation(
        "(VAR x y) (RULES f(s(x), y) -> g(y, x)  g(y, x) -> f(x, y)  h(a) -> h(b)  h(s(x)) -> h(x)
                          k(x) -> f(x, h(x)))"
    ));
}

#[test]
fn a_continuation_is_explained() {
    insta::assert_snapshot!(explanation(
        "sort list
         sort cont
         symbol nil : list
         symbol done : cont
         symbol more : ((cont -> list) -> list) -> cont
         symbol run : (cont) -> list
         rule run(done) -> nil
         rule run(more(F)) -> F (\\k. run(k))"
    ));
}

#[test]
fn a_reification_is_explained() {
    insta::assert_snapshot!(explanation(
        "sort nat
         sort tree
         symbol 0 : nat
         symbol s : (nat) -> nat
         symbol apply : (tree) -> tree
         rule {F : nat -> tree, x : nat} apply(F s(x)) -> apply(F x)"
    ));
}

/// The lines that a diff would show: those outside a longest common subsequence.
fn changed_lines(old: &str, new: &str) -> usize {
    let (old, new): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
    let mut common = vec![0; new.len() + 1];
    for line in &old {
        let above = common.clone();
        for (at, other) in new.iter().enumerate() {
            common[at + 1] =
                if line == other { above[at] + 1 } else { above[at + 1].max(common[at]) };
        }
    }
    old.len() + new.len() - 2 * common[new.len()]
}

#[test]
fn a_change_to_one_rule_changes_a_few_lines() {
    let rule = |n: usize| format!("f{n}(s(x), y) -> f{n}(x, f{}(y, y))", n + 1);
    let chain: Vec<_> = (0..30).map(rule).collect();
    // The second system needs the call graph, so its proof has another shape.
    for extra in ["", "h(a) -> h(b)"] {
        let text = |rules: &[String]| {
            explanation(&format!("(VAR x y) (RULES {} {extra})", rules.join(" "))).to_string()
        };
        let old = text(&chain);
        assert!(old.lines().count() > 300);
        for (place, replaced, new) in [
            (15, 1, "f15(x, s(y)) -> f15(f16(x, x), y)"),
            (0, 0, "first(x) -> f0(x, x)"),
            (30, 0, "f30(x, y) -> x"),
            (0, 1, ""),
            (15, 1, ""),
        ] {
            let mut rules = chain.clone();
            rules.splice(place..place + replaced, [new.to_owned()]);
            let changed = changed_lines(&old, &text(&rules));
            assert!((3..=32).contains(&changed), "{changed} lines for {new:?} with {extra:?}");
        }
    }
}

#[test]
fn a_deep_derivation_is_shown_whole_in_short_lines() {
    let numeral = format!("{}x{}", "s(".repeat(10_000), ")".repeat(10_000));
    let explanation = explanation(&format!("(VAR x) (RULES f(x) -> {numeral})"));
    let text = explanation.to_string();
    assert_eq!(text.matches("[Closure::Call]").count(), 10_000);
    assert_eq!(text.lines().filter(|line| line.len() > 300).count(), 1, "only the rule is long");
    assert!(explanation.html().len() < 2 * text.len());
}

#[test]
fn a_shared_step_is_shown_once() {
    let mut shared =
        Certificate::from_bytes(&certificate("(VAR x) (RULES f(c(x, x)) -> x)")).unwrap();
    let symbol = shared.statement.symbols.iter().position(|symbol| symbol.name == "c").unwrap();
    let symbol = idts_kernel::certificate::SymbolId(symbol as u32);
    let Proof::Termination(proof) = &mut shared.proof else { panic!() };
    let steps = &mut proof.derivations[0].closure;
    // Each step doubles the term, up to the kernel's limit on its size.
    for _ in 0..21 {
        steps.push(Closure::Call { symbol, arguments: vec![steps.len() as u32 - 1; 2] });
    }
    let text = explain(&shared.to_bytes()).unwrap().to_string();
    assert_eq!(text.matches("[Closure::Call]").count(), 21);
    assert!(text.len() < 20_000, "{}", text.len());
}

const HOSTILE: &str = r#"
    sort "<b>"
    symbol "</title><script>alert(1)</script>" : ("<b>") -> "<b>"
    symbol "a\"]; x [\\" : ("<b>") -> "<b>"
    symbol "&lt;\u{1b}\u{a}'" : ("<b>") -> "<b>"
    rule {"<i>" : "<b>"} "</title><script>alert(1)</script>"("<i>") -> "a\"]; x [\\"("<i>")
    rule "a\"]; x [\\"(x) -> "&lt;\u{1b}\u{a}'"(x)
    rule "&lt;\u{1b}\u{a}'"(x) -> x"#;

#[test]
fn names_stay_text_in_the_page() {
    let page = explanation(HOSTILE).html();
    for markup in ["<script", "<b>", "<i>", "\u{1b}", "src=", "href=", "http:", "https:"] {
        assert!(!page.contains(markup), "{markup}");
    }
    for text in ["&lt;script&gt;alert(1)", "&amp;lt;", "<svg", "<details"] {
        assert!(page.contains(text), "{text}");
    }
}

#[test]
fn names_stay_text_in_the_graph() {
    insta::assert_snapshot!(explanation(HOSTILE).dot());
}

#[test]
fn a_large_graph_is_drawn_in_part_and_listed_whole() {
    let rules: String = (0..400).map(|n| format!("f{n}(x) -> f{}(x) ", n + 1)).collect();
    let explanation = explanation(&format!("(VAR x) (RULES {rules})"));
    assert!(explanation.html().contains("only a part"));
    assert_eq!(explanation.dot().matches(" -> ").count(), 399);
}
