//! Every kernel accepts the certificates in tests/format-1. They are never regenerated or edited:
//! if one of these tests fails, the kernel has broken what users have archived.

use idts_kernel::certificate::Certificate;
use idts_kernel::{Scope, verify};
use sha2::{Digest, Sha256};
use std::fs;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/format-1");

/// How each step, and each feature of a statement, shows in a certificate's `Debug` text.
const FEATURES: &str = "\
    reduction: Beta, | reduction: BetaEta | ModuloBetaEta | commutative: true | Plug( | Join( | InState( | \
    basic: [S | constructors: [S | positions: [(SymbolId | \
    access: [Argument( | Body { | Constructor { | Function { | Basic { | \
    Variable { local | Accessible { | Pattern { | Apply { | Abstract { | Call { | \
    Reduce { | Smaller { | contracted: true | contracted: false | \
    Precedence( | binders: [] | binders: [0 | Constructor([Argument( | Argument(0), Apply( | Instantiate( | \
    Smaller( | Application([ | Graph( | Projection( | Interpretation( | dimension: 2 | minus: 1 | \
    PathOrder( | Collapse( | Keep { | Same | Weight | Argument { index | Heads { | \
    Reify( | Remove( | Eta( | Dynamic( | aspect: Rank | \
    rewrite: Rule | rewrite: Beta | rewrite: Eta | rewrite: Exchange";

/// The columns of each line of the list, with the bytes of the file that it names.
fn fixtures() -> Vec<([String; 4], Vec<u8>)> {
    let list = fs::read_to_string(format!("{FOLDER}/expected.tsv")).unwrap();
    let fixture = |line: &str| {
        let columns: Vec<String> = line.split('\t').map(String::from).collect();
        let bytes = fs::read(format!("{FOLDER}/{}", columns[0])).unwrap();
        (columns.try_into().unwrap(), bytes)
    };
    list.lines().skip(1).map(fixture).collect()
}

#[test]
fn each_fixture_is_accepted_with_its_claim_and_its_digest() {
    let fixtures = fixtures();
    assert_eq!(fixtures.len() + 1, fs::read_dir(FOLDER).unwrap().count(), "a file is not listed");
    for ([name, claim, digest, hash], bytes) in fixtures {
        assert_eq!(format!("{:x}", Sha256::digest(&bytes)), hash, "{name} has been changed");
        let verdict =
            verify(&bytes, Scope::Everything).unwrap_or_else(|why| panic!("{name}: {why}"));
        assert_eq!(
            (verdict.terminating, verdict.digest),
            (claim == "terminating", digest),
            "{name}"
        );
    }
}

#[test]
fn the_fixtures_cover_every_step() {
    let decode =
        |(_, bytes): (_, Vec<u8>)| format!("{:?}", Certificate::from_bytes(&bytes).unwrap());
    let all: String = fixtures().into_iter().map(decode).collect();
    let missing: Vec<_> = FEATURES.split(" | ").filter(|feature| !all.contains(feature)).collect();
    assert!(missing.is_empty(), "no fixture has {missing:?}");
}
