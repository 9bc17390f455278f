//! The input is four bytes of choices, then S-code as little-endian words.
#![no_main]

#[path = "../../../../hardware/jit/tests/equivalence/compare.rs"]
#[allow(dead_code, reason = "the JIT's own tests use the rest")]
mod compare;

use nut_robustness::TOOLCHAIN;
use nut_sx::Model;
use nut_vm::SObject;

fn check(bytes: &[u8]) {
    let Some(([model, threshold, steps, output], words)) = bytes.split_first_chunk() else {
        return;
    };
    let words = words.as_chunks().0.iter().take(999).copied().map(i32::from_le_bytes);
    let code = [0].into_iter().chain(words).collect();
    let object = SObject { code, data_start: 1000, data: (0..64).collect(), symbols: Vec::new() };
    let Ok(object) = SObject::parse(&object.to_string(), &|_| false) else { return };
    let microprogram =
        TOOLCHAIN.microprogram([Model::Sx, Model::Sx2][usize::from(model % 2)]).unwrap();
    let mut case = compare::Case::new("the input", &object, microprogram, u64::from(*steps) * 17);
    (case.input, case.most_output) = (b"some input", usize::from(*output) * 4);
    case.check(&[u32::from(threshold % 4)]);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check(bytes));
