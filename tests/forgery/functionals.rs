//! Polynomial functionals: a notation for them, and the conditions that both their families share.
//!
//! A functional reads `f = ROW; ROW`. A row is summands joined by `+`, and a summand is a
//! coefficient followed by factors: `x1` is an argument, `x0(1)` applies one to a row, and `#0(1)`
//! is the rank of that. An inequality is `>` or `>=`, then shares `BY:AMOUNT:ATOM,ATOM`.

use crate::notation::Fixture;
use idts_kernel::certificate::*;

fn numbers(text: &str) -> Vec<u32> {
    text.split([',', '(', ')']).filter(|it| !it.is_empty()).map(|it| it.parse().unwrap()).collect()
}

fn summand(text: &str) -> Summand {
    let mut words = text.split_whitespace();
    let coefficient = words.next().unwrap().parse().unwrap();
    let factors = words.map(|word| {
        let aspect = if word.starts_with('#') { Aspect::Rank } else { Aspect::Size };
        let numbers = numbers(&word[1..]);
        Factor { argument: numbers[0], aspect, inputs: numbers[1..].to_vec() }
    });
    Summand { coefficient, factors: factors.collect() }
}

pub fn inequality(text: &str) -> Inequality {
    let mut words = text.split_whitespace();
    let strict = words.next() == Some(">");
    let shares = words.map(|word| {
        let parts: Vec<_> = word.split(':').chain([""]).collect();
        let (by, amount) = (parts[0].parse().unwrap(), parts[1].parse().unwrap());
        Share { by, amount, atoms: numbers(parts[2]) }
    });
    Inequality { strict, shares: shares.collect() }
}

impl Fixture {
    pub fn functionals(&self, texts: &[&str]) -> Vec<Functional> {
        let row =
            |row: &str| row.split('+').filter(|it| !it.trim().is_empty()).map(summand).collect();
        let functional = |text: &&str| {
            let (name, rows) = text.split_once('=').unwrap();
            Functional {
                symbol: self.symbol(name.trim()),
                rows: rows.split(';').map(row).collect(),
            }
        };
        texts.iter().map(functional).collect()
    }

    /// A proof that holds if these steps remove every rule.
    pub fn removing_all(&self, transformations: Vec<Transformation>) -> Proof {
        let levels = vec![0; self.statement.sorts.len()];
        Proof::Termination(Termination {
            transformations,
            sorts: SortOrder { levels, ..SortOrder::default() },
            derivations: Vec::new(),
            chains: vec![ChainStep::Graph(Vec::new())],
        })
    }

    pub fn removal(&self, functionals: &[&str], surcharge: u32, rules: &[&str]) -> Transformation {
        let rules = rules.iter().map(|text| inequality(text)).collect();
        Transformation::Remove(Removal {
            functionals: self.functionals(functionals),
            surcharge,
            rules,
        })
    }

    pub fn by_removal(&self, functionals: &[&str], rules: &[&str]) -> Proof {
        self.removing_all(vec![self.removal(functionals, 0, rules)])
    }
}

pub fn system(rules: &str) -> Fixture {
    Fixture::new(&format!(
        "sym a, b : o; f, h, s : o -> o; g, p : o -> o -> o; k, l : (o -> o) -> o
         sym at, on : (o -> o) -> o -> o
         sym third : ((o -> o) -> o) -> o
         var x, y : o; F, G : o -> o; H : (o -> o) -> o
         {rules}"
    ))
}

#[test]
fn a_functional_fits_the_type_of_its_symbol() {
    let fixture = system("rule a => b");
    let proof = |functional| fixture.by_removal(&["a = 1", functional], &[">"]);
    fixture.accepts(&proof("k = 2; 1 x0(0)"));
    fixture.rejects(&proof("a = 1"), "functional-once");
    fixture.rejects(&proof("f = 1 x1"), "reference");
    fixture.rejects(&proof("k = 1 x0(0)"), "reference");
    fixture.rejects(&proof("k = 1 x0"), "functional-inputs");
    fixture.rejects(&proof("f = ; 1 x0(0)"), "functional-inputs");
    fixture.rejects(&proof("third = ; 1 x0(0)"), "functional-order");
    fixture.rejects(&proof("k = ; 1 #0(0)"), "functional-rank");
}

#[test]
fn a_variable_is_applied_to_numbers_only() {
    let fixture = system("rule f (H s) => a");
    fixture.rejects(&fixture.by_removal(&["f = 1"], &[">"]), "functional-order");
}

#[test]
fn a_monomial_pays_no_more_than_it_has() {
    let fixture = system("rule f x => g x x");
    fixture.accepts(&fixture.by_removal(&["f = 1 + 1 x0"], &["> 1:2:0"]));
    fixture.accepts(&fixture.by_removal(&["f = 1 + 1 x0"], &["> 1:1:0 1:0:0 1:1:0"]));
    fixture.rejects(&fixture.by_removal(&["f = 1"], &["> 1:2:0"]), "share-funds");
    fixture.rejects(&fixture.by_removal(&["f = 1"], &["> 1:1:0 1:1:0"]), "share-funds");
    fixture.rejects(&fixture.by_removal(&["f = 1"], &["> 1:1:0"]), "share-missing");
    fixture.rejects(&fixture.by_removal(&["f = 1"], &["> 2:2:0"]), "reference");
    fixture.rejects(&fixture.by_removal(&["f = 1 + 1 x0"], &["> 1:2:1"]), "reference");

    let fixture = system("rule f x => s x");
    let functionals = ["f = 1 + 4 x0", "s = 4 x0"];
    fixture.accepts(&fixture.by_removal(&functionals, &["> 1:2:0 1:3:0"]));
    fixture.rejects(&fixture.by_removal(&functionals, &["> 1:2:0 1:2:0"]), "share-missing");
}

#[test]
fn a_strict_inequality_has_some_constant_left() {
    let fixture = system("rule f x => f x");
    fixture.rejects(&fixture.by_removal(&["f = 2"], &["> 0:2 1:1:0"]), "inequality-strict");
    fixture.rejects(&fixture.by_removal(&[], &["> 0:1:0"]), "inequality-strict");
    let fixture = system("rule a => a");
    fixture.rejects(&fixture.by_removal(&["a = 0"], &[">"]), "inequality-strict");
    // Twice a number need not exceed it.
    let fixture = system("rule f x => x");
    fixture.rejects(&fixture.by_removal(&["f = 1 x0"], &["> 0:1:0"]), "inequality-strict");
}

#[test]
fn atoms_are_paired_one_to_one_with_their_like() {
    // 1 + x + x*y + y against x + x*y + y, or x + x*x + y.
    let fixture = system("rule g x y => p x y");
    let proof = |p, share: &str| {
        fixture.by_removal(&["g = 1 + 1 x1 x0", p], &[&format!("> 1:1:0 {share} 3:1:0")])
    };
    fixture.accepts(&proof("p = 1 x0 x1", "2:1:0,1"));
    fixture.rejects(&proof("p = 1 x0 x1", "2:1:1,0"), "share-variable");
    fixture.rejects(&proof("p = 1 x0 x1", "2:1:0"), "share-atoms");
    fixture.rejects(&proof("p = 1 x0 x0", "2:1:0,0"), "share-atoms");
    // x*y is below x where y is 0.
    fixture.rejects(&proof("p = 1 x0", "2:1:0"), "share-atoms");
}

#[test]
fn paired_atoms_have_their_arguments_compared() {
    // 1 + F(x + 3) + x against F(x + n) + x.
    let fixture = system("rule at F x => on F x");
    let proof = |on, amount: u32| {
        let shares = format!("> 1:1:0 0:{amount} 1:1:0 2:1:0");
        fixture.by_removal(&["at = 3 + 1 x1; 1 + 1 x0(0)", on], &[&shares])
    };
    fixture.accepts(&proof("on = 3 + 1 x1; 1 x0(0)", 3));
    fixture.rejects(&proof("on = 4 + 1 x1; 1 x0(0)", 4), "share-funds");
}

#[test]
fn products_are_multiplied_out() {
    // 3 * (x + 2) * (x + 2) + (x + 2) is 14 + 13*x + 3*x*x.
    let fixture = system("rule f (s x) => h x");
    let proof = |[constant, linear, square]: [u32; 3]| {
        let h = format!("h = {constant} + {} x0 + {square} x0 x0", linear - 1);
        let shares = format!("> 0:{constant} 1:{linear}:0 2:{square}:0,1");
        fixture.by_removal(&["f = 3 x0 x0", "s = 2", &h], &[&shares])
    };
    fixture.accepts(&proof([13, 13, 3]));
    fixture.rejects(&proof([14, 13, 3]), "inequality-strict");
    fixture.rejects(&proof([13, 14, 3]), "share-funds");
    fixture.rejects(&proof([13, 13, 4]), "share-funds");
}

#[test]
fn coefficients_do_not_wrap_around() {
    let fixture = system("rule f a => b");
    let proof = |f| fixture.by_removal(&["a = 2147483648", f], &[">"]);
    fixture.accepts(&proof("f = 3 x0 x0"));
    fixture.rejects(&proof("f = 4 x0 x0"), "functional-overflow");
    fixture.rejects(&proof("f = 2 x0 x0 + 2 x0 x0"), "functional-overflow");
}

#[test]
fn evaluation_is_bounded_in_depth() {
    let of_depth = |depth| {
        let mut fixture = system("rule a => b");
        let s = fixture.term("s");
        let Statement { terms, rules, .. } = &mut fixture.statement;
        for _ in 0..depth {
            terms.push(Term::Apply(s, rules[0].right));
            rules[0].right = TermId(terms.len() as u32 - 1);
        }
        (fixture.by_removal(&["a = 1"], &[">"]), fixture)
    };
    let (proof, fixture) = of_depth(16_383);
    fixture.accepts(&proof);
    let (proof, fixture) = of_depth(16_384);
    fixture.rejects(&proof, "limit-evaluation");
}

#[test]
fn evaluation_is_bounded_in_work() {
    // Each level doubles the polynomial.
    let fixture = system(&format!("rule k F => {}a{}", "at F (".repeat(40), ")".repeat(40)));
    fixture.rejects(
        &fixture.by_removal(&["k = ; 1 x0(0)", "at = 1 x1; 1 x0(0)"], &[">"]),
        "limit-work",
    );
}
