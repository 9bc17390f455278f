#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for set in nut_robustness::interpreted_sets() {
        nut_robustness::image(set, bytes);
    }
});
