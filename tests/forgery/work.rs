//! The budget of work. A certificate that was accepted must stay so, so no step may come to cost
//! more; and a step that came to cost less might let a hostile certificate run on. The cost here
//! was recorded from format 1.

use crate::interpretation::orientation;
use crate::notation::intern;
use crate::script::Script;
use idts_kernel::certificate::*;
use idts_kernel::{Scope, limits};

/// Enough slots, each checked against eight types of 4,095 nodes, to overdraw any budget here.
const HEAVY_SLOTS: usize = 2056;
const HEAVY_SYMBOLS: usize = 8;

/// The script, made to waste all of its budget but `units`. Its last step must be a precedence.
///
/// A slot costs the size of the type of each symbol of its rank. Slots for heavy symbols overdraw
/// the budget. Then each slot for a constant pays back 63 units, and each unused status 32.
fn left_with(mut script: Script, units: usize) -> Script {
    let statement = &mut script.fixture.statement;
    let mut heavy = TypeId(0);
    for _ in 0..11 {
        let arrow = Type::Arrow(heavy, heavy);
        heavy = TypeId(intern(&mut statement.types, arrow));
    }
    let types = [TypeId(0)].into_iter().chain([heavy; HEAVY_SYMBOLS]);
    let symbol = |(n, ty)| Symbol { name: format!("waste{n}"), ty, arity: 0, commutative: false };
    statement.symbols.extend(types.enumerate().map(symbol));

    let slot = Slot { measure: Measure::Height, positions: Vec::new() };
    let step = last_step(&mut script);
    let light_rank = step.statuses.len();
    step.ranks.push(light_rank as u32);
    step.ranks.extend([light_rank as u32 + 1; HEAVY_SYMBOLS]);
    step.statuses.extend([Vec::new(), vec![slot.clone(); HEAVY_SLOTS]]);
    // From here on, the length of this list takes three bytes.
    step.statuses.resize(251, Vec::new());

    let wasted = 1 + (1 + HEAVY_SLOTS) * HEAVY_SYMBOLS * 4095;
    let overdrawn = wasted + units - limits::WORK - 32 * script.bytes().len();
    let light_slots = 32 - overdrawn % 32;
    let step = last_step(&mut script);
    step.statuses[light_rank] = vec![slot; light_slots];
    step.statuses.resize(251 + (overdrawn - 63 * light_slots) / 32, Vec::new());
    script
}

fn last_step(script: &mut Script) -> &mut Precedence {
    match script.proof.chains.last_mut() {
        Some(ChainStep::Precedence(step)) => step,
        _ => panic!("the last step must be a precedence"),
    }
}

#[track_caller]
fn costs(script: Script, units: usize) {
    if let Err(why) = left_with(script.clone(), units).verify(Scope::Everything) {
        panic!("{why}");
    }
    left_with(script, units - 1).is_rejected("limit-work");
}

#[test]
fn the_schema_and_the_families_cost_what_they_did() {
    let script = Script::new(
        r"sym a : o; s, d : o -> o; p : o -> o -> o; k : (o -> o) -> o; f : o -> o -> o -> o
          var x, y : o; F : o -> o
          rule f (s x) y y => f x (p x (k (\z:o. z))) (p a (k (\z:o. z)))
          rule d (k (\z:o. F[z])) => f a a a
          rule d (s x) => d x
          constructors s
          graph recursive 2, 1, recursive 0
          projection stage d 0
          call 0 moves argument 0
          precedence f
          status f height 0
          call 0 subterm argument",
    );
    costs(script, 1382);
}

/// A proof that needs no other step, so that each test can add one that removes nothing.
const COMPLETE: &str = "sym s, f : o -> o; m : (o -> o) -> o -> o
    var x : o; F : o -> o
    rule f (s x) => f x
    rule m F x => F x
    constructors s
    precedence f
    status f height 0
    call 0 subterm argument";

#[test]
fn an_interpretation_costs_what_it_did() {
    let mut script = Script::new(COMPLETE);
    let order = script.fixture.interpretation(3, "s = x0 + 1, x0.1, 0; f# = x0 x0, x0.1, 0");
    script.proof.chains.insert(0, ChainStep::Interpretation(order, orientation(&[], "=")));
    costs(script, 1227);
}

#[test]
fn a_removal_costs_what_it_did() {
    let mut script = Script::new(COMPLETE);
    let inequalities = [">= 0:1:0", ">= 0:1:0 0:1:0 1:1:0"];
    let step = script.fixture.removal(&["m = 1 x1; 1 x0(0)"], 0, &inequalities);
    script.proof.transformations.push(step);
    costs(script, 2477);
}
