//! Each family of orders on its own, with the kernel as the judge of what it finds.

use super::encoder::Budget;
use super::methods::{LEVELS, Method};
use super::problem::Problem;
use crate::search::Deadline;
use crate::search::chains::{Chains, RuleIndex};
use idts_kernel::certificate::{Certificate, Proof};
use idts_kernel::{Family, Scope};

/// Whether the method completes a proof that needs an order. The kernel must accept any proof.
fn proves(method: Method, source: &str) -> bool {
    let system = crate::Problem::parse("test", source.as_bytes()).unwrap().system;
    let (index, deadline) = (RuleIndex::new(&system), Deadline::after(None));
    let mut chains = Chains::new(system.clone(), deadline).ok().unwrap();
    chains.advance(1, deadline, |system, set, _| {
        let budget = Budget { gates: 100_000, conflicts: 300 };
        method.attempt(&Problem::new(system, &index, set), budget, deadline)
    });
    chains.proof().is_some_and(|proof| {
        let statement = system.to_statement();
        let bytes = Certificate { statement, proof: Proof::Termination(proof) }.to_bytes();
        let verdict = idts_kernel::verify(&bytes, Scope::Everything);
        let verdict = verdict.unwrap_or_else(|why| panic!("{method:?}\n{source}\n{why}"));
        verdict.families.iter().any(|it| [Family::Interpretation, Family::PathOrder].contains(it))
    })
}

fn methods() -> impl Iterator<Item = Method> {
    LEVELS.iter().flat_map(|(_, methods)| methods.iter().copied())
}

/// Small systems, the same on every run.
struct Generator(u64);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn term(&mut self, depth: usize, leaves: &[&str]) -> String {
        match self.below(4) {
            choice if choice == 0 || depth == 0 => leaves[self.below(leaves.len())].to_string(),
            _ => self.applied(depth, leaves, &["f", "g", "s", "s", "c"]),
        }
    }

    fn applied(&mut self, depth: usize, leaves: &[&str], heads: &[&str]) -> String {
        let first = self.term(depth - 1, leaves);
        match heads[self.below(heads.len())] {
            head @ ("f" | "s") => format!("{head}({first})"),
            head => format!("{head}({first}, {})", self.term(depth - 1, leaves)),
        }
    }

    fn system(&mut self) -> String {
        let commutative = if self.below(4) == 0 { "commutative" } else { "" };
        let mut source = format!(
            "inductive o = a | s(o) | c(o, o)\nsymbol f : (o) -> o\n\
             symbol g : (o, o) -> o {commutative}\n"
        );
        for _ in 0..2 {
            let left = self.applied(3, &["x", "y", "a"], &["f", "g"]);
            let leaves = ["x", "y"].into_iter().filter(|variable| left.contains(variable));
            let right = self.applied(2, &leaves.chain(["a"]).collect::<Vec<_>>(), &["f", "g", "s"]);
            source += &format!("rule {left} -> {right}\n");
        }
        source
    }
}

#[test]
fn the_kernel_accepts_what_each_method_finds_for_generated_systems() {
    for method in methods() {
        let mut generator = Generator(1);
        let proved = (0..40).filter(|_| proves(method, &generator.system())).count();
        assert!(proved >= 3, "{method:?} proves only {proved}");
    }
}

#[test]
fn no_method_orients_a_loop_through_a_choice() {
    let toyama = "(VAR x y) (RULES f(a, b, x) -> f(x, x, x)  or(x, y) -> x  or(x, y) -> y)";
    assert!(methods().all(|method| !proves(method, toyama)));
}
