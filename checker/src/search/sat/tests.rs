use super::solver::Outcome;
use super::*;
use crate::search::Deadline;

fn solve(circuit: &mut Circuit, assumptions: &[Bit]) -> Outcome {
    circuit.solve(assumptions, 10_000, Deadline::after(None))
}

fn equals(number: &Natural, value: usize) -> [Bit; 2] {
    [number.reaches(value), !number.reaches(value + 1)]
}

#[test]
fn arithmetic_is_exact_below_the_ceiling_and_compares_nothing_above() {
    check_arithmetic(Circuit::new(CEILING as u32));
    let mut circuit = Circuit::new(CEILING as u32);
    circuit.branch_on_inputs();
    check_arithmetic(circuit);
}

const CEILING: usize = 7;

fn check_arithmetic(mut circuit: Circuit) {
    let (x, y, z) = (circuit.natural(4), circuit.natural(3), circuit.natural(7));
    let shifted = circuit.add(&x, &Natural::constant(1));
    let results = [circuit.add(&shifted, &y), circuit.multiply(&x, &y), circuit.max(&x, &y)];
    for (a, b, c) in (0..5).flat_map(|a| (0..4).flat_map(move |b| (0..7).map(move |c| (a, b, c)))) {
        let inputs = [equals(&x, a), equals(&y, b), equals(&z, c)].concat();
        for (result, exact) in results.iter().zip([a + 1 + b, a * b, a.max(b)]) {
            let claims = [
                (circuit.at_least(result, &z), exact >= c),
                (circuit.greater(result, &z), exact > c),
                (circuit.at_least(&z, result), c >= exact),
                (circuit.greater(&z, result), c > exact),
                (circuit.at_least(result, result), exact < CEILING),
            ];
            for (claim, expected) in claims {
                let model = solve(&mut circuit, &[&inputs[..], &[claim]].concat()).model();
                assert_eq!(model.is_some(), expected, "{a} {b} {c}");
                assert!(model.is_none_or(|it| it.value(result) as usize == exact.min(CEILING)));
            }
        }
    }
}

#[test]
fn constants_fold_and_equal_gates_are_shared() {
    let mut circuit = Circuit::new(2);
    let (a, b) = (circuit.bit(), circuit.bit());
    assert_eq!(circuit.and(a, b), circuit.all([b, Bit::TRUE, a, b]));
    assert_eq!(circuit.any([a, b, !a]), Bit::TRUE);
    assert!(matches!(solve(&mut circuit, &[Bit::FALSE]), Outcome::Impossible));
    assert!(matches!(solve(&mut circuit, &[Bit::TRUE]), Outcome::Satisfied(_)));
}

#[test]
fn a_budget_cuts_the_search_off_and_a_larger_one_ends_it() {
    let mut circuit = Circuit::new(2);
    let pigeons: Vec<Vec<Bit>> = (0..6).map(|_| (0..5).map(|_| circuit.bit()).collect()).collect();
    pigeons.iter().for_each(|holes| circuit.require_any(holes.iter().copied()));
    for hole in 0..5 {
        let alone = circuit.at_most_one(&pigeons.iter().map(|it| it[hole]).collect::<Vec<_>>());
        circuit.require(alone);
    }
    assert!(matches!(circuit.solve(&[], 3, Deadline::after(None)), Outcome::Unknown));
    assert!(matches!(solve(&mut circuit, &[]), Outcome::Impossible));
}
