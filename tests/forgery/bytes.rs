//! The bytes of a certificate, written out from SPEC.md.

use crate::script::Script;
use idts_kernel::certificate::*;
use idts_kernel::{Scope, verify};
use sha2::{Digest, Sha256};

const SMALL: &str = "
    sym s/1, f/1 : o -> o
    var x : o
    rule f (s x) => f x
    constructors s
    precedence f
    status f height 0
    call 0 subterm argument";

#[rustfmt::skip]
const SMALL_BODY: &[u8] = &[
    0,                                      // Beta
    1, 1, b'o',                             // sorts
    2, 0, 0, 1, 0, 0,                       // types: o, o -> o
    2, 1, b's', 1, 1, 0, 1, b'f', 1, 1, 0,  // symbols
    0,                                      // states
    6, 0, 1, 0, 0, 1, 0, 0,                 // terms: f, s, x,
    3, 1, 2, 3, 0, 3, 3, 0, 2,              //   s x, f (s x), f x
    1, 1, 1, b'x', 0, 0, 4, 5, 0,           // rules: one variable, the sides, no conditions
    0, 0,                                   // Termination, no transformations
    1, 0, 0, 1, 0, 0,                       // levels, basic sorts, constructors, positions
    1, 0,                                   // one derivation, no locals
    2, 0, 0, 2, 0, 0,                       //   Argument(0), Constructor(0, 0)
    2, 1, 1, 5, 1, 1, 0,                    //   Accessible(1), Call(f, [0])
    1, 1,                                   //   goals
    1, 0, 2, 0, 1,                          // one chain step: Precedence, its ranks
    2, 0, 1, 0, 1, 0,                       //   statuses: none, and Height of [0]
    1, 1, 1, 0, 1, 0, 1, 1, 0,              //   one cover: by 0, Subterm([Argument], [])
];

fn sealed(version: u32, body: &[u8]) -> Vec<u8> {
    let bytes = [b"IDTSCERT", &version.to_le_bytes()[..], body].concat();
    [&bytes[..], &Sha256::digest(&bytes)].concat()
}

#[track_caller]
fn is_refused(bytes: &[u8], condition: &str) {
    assert_eq!(Certificate::from_bytes(bytes).unwrap_err().condition, condition);
    assert_eq!(verify(bytes, Scope::Everything).unwrap_err().condition, condition);
}

/// The small certificate, with one byte of its body replaced.
fn with_byte(place: usize, bytes: &[u8]) -> Vec<u8> {
    sealed(1, &[&SMALL_BODY[..place], bytes, &SMALL_BODY[place + 1..]].concat())
}

#[test]
fn a_small_certificate_has_these_bytes() {
    let bytes = sealed(1, SMALL_BODY);
    assert_eq!(Script::new(SMALL).bytes(), bytes);
    assert_eq!(Certificate::from_bytes(&bytes).unwrap().to_bytes(), bytes);
    assert!(verify(&bytes, Scope::SchemaOnly).unwrap().terminating);
}

#[test]
fn every_variant_has_its_number() {
    let script = Script::new(
        r"sym k : (o -> o) -> o; p/2 : o -> o -> o
          var F : o -> o
          commutative p
          modulo
          state q : o = p q q
          rule \x:o. F[x] => k if k = k, k in q
          reify o -> o
          basic o
          position k 0
          derive 1
          locals o
          access body 1 2, function 3, basic 4 function argument body
          closure variable 1, pattern 2 3, apply 4 5, abstract 6 7
          closure reduce 1, smaller 2 3, feed 4 5, contracted 6 7
          graph recursive 1, 2
          projection stage p 3
          call 1 equal, 2 moves argument 3 apply 4 instantiate 5, 6 smaller 7, 8 application body
          projection application",
    );
    #[rustfmt::skip]
    let body = [
        2, 1, 1, b'o',                                // ModuloBetaEta, sorts
        4, 0, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1,           // types
        2, 1, b'k', 2, 0, 0, 1, b'p', 3, 2, 1,        // symbols
        1, 1, b'q', 0, 1, 1, 2, 0, 0,                 // states
        5, 1, 0, 1, 2, 0, 0, 5, 0, 1, 4, 0, 2, 0, 0,  // Variable, Bound, Plug, Lambda, Symbol
        1, 1, 1, b'F', 1, 1, 3, 4,                    // the rule
        2, 0, 4, 4, 1, 4, 0,                          //   Join, InState
        0, 1, 0, 1, 1,                                // Termination, Reify
        1, 0, 1, 0, 0, 1, 0, 0,                       // the order on sorts
        1, 1, 0,                                      // one derivation, its locals
        3, 1, 1, 2, 3, 3, 4, 4, 3, 0, 1, 2,           //   Body, Function, Basic
        8, 0, 1, 2, 2, 1, 3, 3, 4, 5, 4, 6, 7,        //   Variable, Pattern, Apply, Abstract,
        6, 0, 1, 6, 1, 2, 3,                          //   Reduce, Smaller,
        6, 2, 4, 5, 0, 6, 2, 6, 7, 1, 0,              //   Feed twice; no goals
        3, 1, 2, 1, 1, 1, 1, 2, 0,                    // three chain steps: Graph,
        2, 1, 1, 1, 1, 3, 1, 4, 1, 0,                 //   Projection by Stage: an equal cover,
        2, 1, 1, 3, 0, 3, 1, 4, 2, 5,                 //     Constructor with each move,
        6, 1, 2, 7, 8, 1, 3, 1, 2,                    //     Smaller, Application;
        2, 2, 0, 0,                                   //   Projection by Application
    ];
    assert_eq!(script.bytes(), sealed(1, &body));
}

/// Where the small body has the level of its sort, which may be any number.
const LEVEL: usize = 51;

#[test]
fn an_integer_has_its_shortest_form_only() {
    for (level, bytes) in [
        (250, &[250][..]),
        (251, &[251, 251, 0]),
        (65_535, &[251, 255, 255]),
        (65_536, &[252, 0, 0, 1, 0]),
        (u32::MAX, &[252, 255, 255, 255, 255]),
    ] {
        let script = Script::new(SMALL).with(|_, proof| proof.sorts.levels[0] = level);
        assert_eq!(script.bytes(), with_byte(LEVEL, bytes));
        script.is_accepted(&[]);
    }
    for overlong in [&[251, 250, 0][..], &[252, 255, 255, 0, 0], &[253, 0, 0, 1, 0, 0, 0, 0, 0]] {
        is_refused(&with_byte(LEVEL, overlong), "bytes-canonical");
    }
    is_refused(&with_byte(LEVEL, &[253, 0, 0, 0, 0, 1, 0, 0, 0]), "bytes-body");
}

#[test]
fn the_body_decodes_with_nothing_left_over() {
    is_refused(&sealed(1, &[SMALL_BODY, &[0]].concat()), "bytes-body");
    for length in 0..SMALL_BODY.len() {
        is_refused(&sealed(1, &SMALL_BODY[..length]), "bytes-body");
    }
    let endless = [253, 255, 255, 255, 255, 255, 255, 255, 127];
    let (reduction, sorts, name_length, name, commutative) = (0, 1, 2, 3, 15);
    is_refused(&with_byte(reduction, &[3]), "bytes-body");
    is_refused(&with_byte(sorts, &endless), "bytes-body");
    is_refused(&with_byte(name_length, &endless), "bytes-body");
    is_refused(&with_byte(name, &[0xff]), "bytes-body");
    is_refused(&with_byte(commutative, &[2]), "bytes-body");
}

#[test]
fn any_damage_is_noticed() {
    let bytes = sealed(1, SMALL_BODY);
    for place in 0..bytes.len() {
        let condition = if place < 8 { "bytes-magic" } else { "bytes-hash" };
        let mut damaged = bytes.clone();
        damaged[place] ^= 2;
        is_refused(&damaged, condition);
        is_refused(&bytes[..place], condition);
    }
    is_refused(&[&bytes[..], &[0]].concat(), "bytes-hash");
}

#[test]
fn only_version_1_is_read() {
    is_refused(&sealed(0, SMALL_BODY), "bytes-version");
    is_refused(&sealed(2, SMALL_BODY), "unsupported");
    is_refused(&sealed(1 << 24, b"whatever a later format holds"), "unsupported");
}
