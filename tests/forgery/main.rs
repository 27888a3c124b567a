//! Certificates built by hand: honest ones are accepted, forged ones are rejected by name.

mod budget;
mod bytes;
mod closure;
mod command_line;
mod conditions;
mod descent;
mod dynamic;
mod format_1;
mod functionals;
mod graph;
mod interpretation;
mod limits;
mod loops;
mod naive;
mod notation;
mod paper;
mod path_order;
mod precedence;
mod projection;
mod reification;
mod removal;
mod script;
mod sizes;
mod sorts;
mod statement;
mod stronger;
mod text;
mod work;

use idts_kernel::certificate::{Certificate, Proof};
use idts_kernel::{Rejection, Scope, Verdict};
use notation::Fixture;

impl Fixture {
    fn verify(&self, proof: &Proof, scope: Scope) -> Result<Verdict, Rejection> {
        let certificate = Certificate { statement: self.statement.clone(), proof: proof.clone() };
        idts_kernel::verify(&certificate.to_bytes(), scope)
    }

    #[track_caller]
    fn accepts(&self, proof: &Proof) -> Verdict {
        self.verify(proof, Scope::Everything).unwrap_or_else(|why| panic!("{why}"))
    }

    #[track_caller]
    fn rejects(&self, proof: &Proof, condition: &str) {
        let rejection = self.verify(proof, Scope::Everything).expect_err("a forgery was accepted");
        assert_eq!(rejection.condition, condition, "{rejection}");
    }
}
