#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nut_robustness::sobject(bytes));
