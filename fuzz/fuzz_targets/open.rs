//! Any bytes as a file. Its kind is told from its content, so the seeds decide which reader is
//! fuzzed.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    trackside::exercise(bytes);
});
