#![no_main]

use idts_fuzz::{Reader, check_source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> libfuzzer_sys::Corpus {
    check_source(Reader::Classic, bytes)
});
