//! The simulator must give all that the seed gives: output, counts, faults and their backtraces.

use crate::{Seen, TOOLCHAIN, prepare, run};
use nut_chain::{Error, File, Image, Level, NCODE, Object, Toolchain};
use nut_sx::{Microprogram, Model};
use nut_vm::scode::Op;
use nut_vm::{Buffers, Cause, Ending, SObject, nvm};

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

fn sx_text() -> &'static str {
    &TOOLCHAIN.sources().microprogram(Model::Sx).text
}

/// What both simulators make of `image`, which must be the same.
fn agreed(toolchain: &Toolchain, image: &Image, steps: u64, about: &str) -> Seen {
    let expected = run(toolchain, image, "sx", steps).unwrap();
    assert_eq!(run(toolchain, image, "nutsx", steps).unwrap(), expected, "{about}");
    expected
}

/// Whether the seed's assembler refuses `text`. If so, the one in Nut must, in the same words.
fn is_refused_alike(text: &str, image: &Image) -> bool {
    let Err(expected) = Microprogram::assemble(text, Model::Sx) else { return false };
    match run(&with_microprogram(text), image, "nutsx", 9) {
        Err(Error::Load(_, actual)) => assert_eq!(actual, expected, "for\n{text}"),
        other => panic!("{other:?} is not {expected:?}, for\n{text}"),
    }
    true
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

/// Holds `sx/opcodes.nut`, and the opcodes that pop in `sx/fault.nut`, to the seed's table.
#[test]
fn every_opcode_has_the_seeds_name_routine_and_operation() {
    let last = Op::all().last().unwrap() as i32;
    let broken = with_microprogram(&sx_text().replace("j.pc1 lpc", "j.pc1 lpc trap"));
    for code in (0..=last + 1).chain([100, 255]) {
        for (left, right) in [(-29, 3), (2, 2), (1, 0), (0, 1)] {
            let (lit, print, end) = (|value| Op::Lit.with(value), Op::Sys.with(1), Op::End.with(0));
            let start = [0, lit(right), lit(left), Op::Call.with(6), print, end, Op::Fun.with(1)];
            let body = [lit(left), lit(right), (right << 8 | 2) << 8 | code, print, print, end];
            let code = [&start[..], &body].concat();
            let object = SObject { code, data_start: 100, data: vec![5], symbols: Vec::new() };
            let about = format!("sx/opcodes.nut differs from scode.rs for {object}");
            agreed(&TOOLCHAIN, &Object::S(object).into(), 50, &about);
        }
        // The instruction faults on an empty stack, where the return address may be in TS.
        let code = vec![0, Op::Call.with(4), Op::Jmp.with(0), 0, Op::Fun.with(1), 2 << 8 | code];
        let object = SObject { code, data_start: 100, data: Vec::new(), symbols: Vec::new() };
        for toolchain in [&*TOOLCHAIN, &broken] {
            agreed(toolchain, &Object::S(object.clone()).into(), 50, &object.to_string());
        }
    }
}

/// Seeded damage, a token at a time. Both must refuse it in the same words, or run it alike.
#[test]
fn a_changed_microprogram_gives_the_same() {
    let image = prepare(BUSY, "sx", Level::O3).image;
    let others = [";", ":new", ":pop", "/pop", "/nowhere", "junk", ".e", ".m", "..", "\n", ""];
    let signals = Vec::from_iter(Model::Sx.signals().map(|signal| signal.name).chain(others));
    let lines = sx_text().lines().map(|line| line.split("..").next().unwrap());
    let tokens = Vec::from_iter(lines.flat_map(|line| line.split_whitespace().chain(["\n"])));
    let (mut state, mut refused, mut changed) = (1_u64, 0, 0);
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    let sound = agreed(&TOOLCHAIN, &image, 300, "unchanged");
    for _ in 0..250 {
        let (mut tokens, at) = (tokens.clone(), below(tokens.len()));
        tokens.splice(at..at + below(2), (below(4) > 0).then(|| signals[below(signals.len())]));
        let text = tokens.join(" ");
        let toolchain = with_microprogram(&text);
        if is_refused_alike(&text, &image) {
            refused += 1;
            continue;
        }
        // `nut` has further checks. An instruction that never ends takes long, and has its own test.
        let seen = run(&toolchain, &image, "sx", 300);
        if seen.is_ok_and(|seen| seen.outcome.stats.cycles < Some(100_000)) {
            changed += usize::from(agreed(&toolchain, &image, 300, &text) != sound);
        }
    }
    assert!(refused > 40 && changed > 20, "{refused} refused, {changed} changed");
}

#[test]
fn a_microprogram_that_loses_its_way_is_stopped_alike() {
    let image = prepare("(def main () () 0)", "sx", Level::O0).image;
    let fetch = ".m\n:fetch a.pc mR lir decode;\n";
    for (routine, words) in [(":call /call;", "never returns"), (":call alu.z;", "runs past")] {
        let seen = agreed(&with_microprogram(&format!("{fetch}{routine}")), &image, 9, routine);
        assert!(cause(seen).to_string().contains(words));
    }
    for text in [&format!("{fetch}{}", ";\n".repeat(4096)), "", ".m ; .e"] {
        assert!(is_refused_alike(text, &image));
    }
}

#[test]
fn on_its_own_it_prints_a_fault_and_refuses_a_damaged_object() {
    let on_nvm = |input: &str| {
        let (simulator, mut console) = (simulator(), Buffers::new(input.as_bytes()));
        let Some(Object::N(ncode)) = simulator.object() else { unreachable!() };
        let status = nvm::run(ncode, &mut console, u64::MAX).ending.status();
        (status, String::from_utf8(console.error).unwrap())
    };
    let source = "(def half (n) () (/ 1 n)) (def main () () (sys 15 0) (half 0))";
    let object = prepare(source, "sx", Level::O0).image.object().unwrap().to_string();
    let fault = "\0fault: division by zero in half\n  in half\n  called from main\n";
    assert_eq!(on_nvm(&format!("{}{object}", sx_text())), (3, fault.into()));
    for damaged in ["", &object[..20], "5678920\n1 99999999\n", "5678920\n-1 2\n", "5678920\n1 x"] {
        let (status, error) = on_nvm(&format!("{}{damaged}", sx_text()));
        assert!(status == 1 && error.contains("then an S-object"), "{damaged}: {error}");
    }
}
