//! Precedences and statuses.

use crate::notation::Fixture;
use idts_kernel::certificate::*;

#[test]
fn ordinal_addition_descends_in_its_second_argument_only() {
    let fixture = Fixture::new(
        "sym lim : (nat -> ord) -> ord; plus : ord -> ord -> ord
         var x : ord; F : nat -> ord
         rule plus x (lim F) => lim (\\n:nat. plus x (F n))",
    );
    let proof = |position| {
        let mut proof = fixture.naive_proof("lim", "nat < ord");
        let descent = Some(Descent::Constructor(vec![Move::Argument(0), Move::Apply(1)]));
        proof.chains.push(ChainStep::Precedence(Precedence {
            ranks: vec![0, 1],
            statuses: vec![
                vec![],
                vec![Slot { measure: Measure::Stage, positions: vec![position] }],
            ],
            comparisons: vec![vec![vec![Cover { by: 0, descent }]]],
        }));
        Proof::Termination(proof)
    };
    assert!(fixture.accepts(&proof(1)).terminating);
    fixture.rejects(&proof(0), "constructor-accessible");
}
