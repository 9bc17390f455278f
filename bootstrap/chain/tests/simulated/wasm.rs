//! What the corpus cannot say of modules: their limits, their files, and damaged ones.

use crate::{TOOLCHAIN, prepare, run, target};
use nut_chain::{Image, Launch, Level, Limits, Site};
use nut_sx::Stepping;
use nut_vm::{Buffers, Cause, Console, Ending, Stream};

fn module(text: &str) -> Image {
    prepare(text, "wasm", Level::O0).image
}

#[test]
fn a_step_limit_loses_no_output_and_repeats_none() {
    let image = module("(def main () (n) (while 1 (do (sys 1 (set n (+ n 1))) (sys 2 '\\n'))))");
    let (all, mut longest) = (String::from_iter((1..99).map(|n| format!("{n}\n"))), 0);
    for steps in (1..1500).step_by(5) {
        let seen = run(&TOOLCHAIN, &image, "wasm", steps).unwrap();
        let Ending::Fault(fault) = &seen.outcome.ending else { panic!("{seen:?}") };
        assert_eq!(fault.headline(), "fault: step limit reached in main");
        assert!(all.as_bytes().starts_with(&seen.output) && seen.error.is_empty(), "{seen:?}");
        longest = longest.max(seen.output.len());
    }
    assert!(longest > 6);
}

#[test]
fn a_fault_has_its_place_in_the_source() {
    let text = "(def inner (p) ()\n  (vec p 1))\n(def main () () (sys 1 7) (inner -5))";
    for level in Level::EXACT {
        let (mut engine, mut console) = (Stepping, Buffers::new(b""));
        let launch = Launch::new(Limits::default(), &mut engine, &mut console);
        let report = TOOLCHAIN.run_prepared(&prepare(text, "wasm", level), launch).unwrap();
        let Ending::Fault(fault) = report.outcome.ending else { panic!("no fault at {level}") };
        let expected = "fault: address outside memory in inner\n  the address is -4\n  in inner at test.nut:2:3";
        assert_eq!((fault.to_string(), &console.output[..]), (expected.into(), &b"7"[..]));
    }
}

#[test]
fn a_program_may_print_what_looks_like_a_fault() {
    let image = module(
        "(def main () (s) (set s \"fault: stack is full in main\\n\")
           (while (vec s 0) (do (sys 15 (vec s 0)) (set s (+ s 1)))) (sys 14 3))",
    );
    let seen = run(&TOOLCHAIN, &image, "wasm", u64::MAX).unwrap();
    assert_eq!((seen.outcome.ending, seen.error.len()), (Ending::Exit(3), 29));
}

#[test]
fn a_full_stack_names_the_function_and_keeps_the_output() {
    let image = module("(def down (n) () (+ 1 (down n))) (def main () () (sys 1 5) (down 0))");
    let seen = run(&TOOLCHAIN, &image, "wasm", u64::MAX).unwrap();
    let Ending::Fault(fault) = seen.outcome.ending else { panic!("no fault") };
    assert_eq!((fault.cause, &*fault.frames[0].function), (Cause::StackFull, "down"));
    assert_eq!(seen.output, b"5");
}

#[test]
fn it_reads_no_further_than_the_line_and_ends_when_nobody_listens() {
    /// Has one line typed, and listens once.
    struct Terminal(&'static [u8], Vec<u8>);
    impl Console for Terminal {
        fn read(&mut self) -> Option<u8> {
            Some(*self.0.split_off_first().expect("the next line is not typed yet"))
        }
        fn write(&mut self, _: Stream, bytes: &[u8]) -> bool {
            self.1.extend(bytes);
            self.1.len() < 2
        }
    }
    let image = module("(def main () () (sys 2 '?') (sys 2 (sys 3)) (while 1 (sys 2 '\\n')))");
    let (mut engine, mut console) = (Stepping, Terminal(b"y\n", Vec::new()));
    let launch = Launch::new(Limits::default(), &mut engine, &mut console);
    let report = TOOLCHAIN.launch(&image, target("wasm"), launch).unwrap();
    assert_eq!((report.outcome.ending, &console.1[..]), (Ending::Closed, &b"?y\n"[..]));
}

#[test]
fn functions_keep_their_names() {
    let image = module("(def ก? (n) () (< n 2)) (def main () () (sys 1 (ก? 1)))");
    let sections = image.sections();
    assert_eq!([&sections[0].name, &sections[1].name], ["ก?", "main"]);
    assert_eq!(sections[0].text, "  local.get 0\n  i32.const 2\n  i32.lt_s\n");
    assert!(sections[1].text.contains("  call $ก?\n"));
}

#[test]
fn a_function_without_a_symbol_is_named_by_its_cell() {
    let text = "(def main () () (/ 1 0))";
    let mut object = nutc::compile(text).unwrap().object;
    object.symbols.clear();
    let made = TOOLCHAIN.translate(&object, target("wasm").set, &Level::O0.into(), Site::default());
    let seen = run(&TOOLCHAIN, &made.unwrap().image, "wasm", u64::MAX).unwrap();
    let Ending::Fault(fault) = seen.outcome.ending else { panic!("no fault") };
    assert_eq!(fault.headline(), "fault: division by zero in fun@10");
}

#[test]
fn a_damaged_module_is_refused_or_runs_to_an_end() {
    let sound = module("(def main () () (sys 1 (sys 3)))");
    let (bytes, mut refused) = (sound.bytes(), 0);
    for at in (0..bytes.len()).step_by(23) {
        let mut changed = bytes.to_vec();
        changed[at] ^= 1 << (at % 8);
        for damaged in [&bytes[..at], &changed] {
            match Image::load(sound.set(), "damaged.wasm", damaged) {
                Ok(image) => drop((image.listing(), run(&TOOLCHAIN, &image, "wasm", 10_000))),
                Err(error) => refused += usize::from(error.to_string().contains("damaged.wasm")),
            }
        }
    }
    assert!(refused > bytes.len() / 23);
}
