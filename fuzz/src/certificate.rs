//! The decoder and the checks of the kernel, and the explanation.

use crate::assert_printable;
use crate::naive::check_claim;
use crate::source::digest_of;
use fastrand::Rng;
use idts_kernel::certificate::Certificate;
use idts_kernel::{Family, Scope, describe, verify};
use sha2::{Digest, Sha256};

const HASH_BYTES: usize = 32;
/// How long the naive rewriter hunts for a loop in what the kernel says terminates.
const VISITS: usize = 30;

/// The hash is made right first, since no fuzzer would get past it.
pub fn check_certificate(bytes: &[u8]) {
    let sealed = &bytes[..bytes.len().saturating_sub(HASH_BYTES)];
    let bytes = [sealed, &Sha256::digest(sealed)].concat();
    let Ok(certificate) = Certificate::from_bytes(&bytes) else { return };
    assert_eq!(certificate.to_bytes(), bytes, "a certificate has two encodings");
    let description = describe(&certificate.statement);
    if let Ok(description) = &description {
        assert_printable(&description.text);
    }
    match verify(&bytes, Scope::Everything) {
        Ok(verdict) => {
            let description = description.expect("an accepted statement is well formed");
            assert_eq!(verdict.digest, description.digest);
            assert_eq!(verdict.digest, digest_of(&description.text), "{}", description.text);
            let is_schema = verdict.families.iter().all(|&family| family == Family::Schema);
            assert_eq!(verify(&bytes, Scope::SchemaOnly).is_ok(), is_schema);
            check_claim(&certificate, &mut Rng::with_seed(0), VISITS);
            check_explanation(&bytes);
        }
        Err(why) => assert_printable(&why.message),
    }
}

fn check_explanation(bytes: &[u8]) {
    let explanation = idts_search::explain(bytes).expect("the kernel has accepted it");
    for text in [explanation.to_string(), explanation.html(), explanation.dot()] {
        assert_printable(&text);
    }
}
