//! The simulator must give all that the seed gives. These runs are too long for `check`, which has
//! the changed microprograms and the hand-made objects.

use crate::{Seen, TOOLCHAIN, prepare, run};
use nut_chain::{File, Image, Level, NCODE, Toolchain};
use nut_sx::Model;
use nut_vm::{Cause, Ending};

const BUSY: &str = "
(let table)
(def fill (n) () (while (> n 0) (do (setv table n (* n n)) (set n (- n 1)))))
(def same (p q) () (while (if (if (= (vec p 0) (vec q 0)) (vec p 0) 0) (do (set p (+ p 1)) (set q (+ q 1)) 1) 0) 0) p)
(def fib (n) () (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2)))))
(def main () () (set table (new 4)) (fill 3) (sys 1 (fib (vec table 2))) (same \"ab\" \"ab\")
  (sys 15 0) (sys 15 '\\n') (sys 15 256) (sys 2 (sys 3)) (sys 1 (sys 23)) (sys 14 (/ -7 2)))";

fn with_microprogram(text: &str) -> Toolchain {
    let mut sources = TOOLCHAIN.sources().clone();
    sources.set_microprogram(Model::Sx, File::new("changed.txt", text));
    Toolchain::new(sources).with_tool("nutsx", simulator())
}

fn simulator() -> Image {
    TOOLCHAIN.tool_image("nutsx", NCODE, Level::O0).unwrap()
}

/// What both simulators make of `image`, which must be the same.
fn agreed(toolchain: &Toolchain, image: &Image, steps: u64, about: &str) -> Seen {
    let expected = run(toolchain, image, "sx", steps).unwrap();
    assert_eq!(run(toolchain, image, "nutsx", steps).unwrap(), expected, "{about}");
    expected
}

fn cause(seen: Seen) -> Cause {
    let Ending::Fault(fault) = seen.outcome.ending else { panic!("no fault in {seen:?}") };
    fault.cause
}

#[test]
fn every_level_and_every_step_limit_gives_the_same() {
    for level in Level::EXACT {
        let image = prepare(BUSY, "sx", level).image;
        let whole = agreed(&TOOLCHAIN, &image, u64::MAX, "no limit");
        assert_eq!((whole.outcome.ending, &whole.error[..]), (Ending::Exit(-3), &b"\0\n\0"[..]));
        for steps in (0..=whole.outcome.stats.instructions).step_by(17) {
            agreed(&TOOLCHAIN, &image, steps, &format!("{steps} steps at {level}"));
        }
    }
}

#[test]
fn counts_carry_past_a_million() {
    let image = prepare("(def main () () (while 1 0))", "sx", Level::O0).image;
    let seen = agreed(&TOOLCHAIN, &image, 1_000_003, "a long loop");
    assert_eq!(seen.outcome.stats.instructions, 1_000_003);
}

#[test]
fn an_instruction_that_never_ends_is_stopped_alike() {
    let image = prepare("(def main () () 0)", "sx", Level::O0).image;
    let text = ".m\n:fetch a.pc mR lir decode;\n:call /call;";
    let seen = agreed(&with_microprogram(text), &image, 9, text);
    assert!(cause(seen).to_string().contains("never returns"));
}
