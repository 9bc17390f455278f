//! The places where translated code must stop, or must not assume too much.

use crate::TOOLCHAIN;
use crate::compare::Case;
use crate::corpus::build;
use nut_chain::{Level, Prelude, Source};
use nut_jit::Jit;
use nut_sx::datapath::Node;
use nut_sx::{Computer, Engine, Microprogram, Model, Settings, Stepping};
use nut_vm::memory::{STACK_BASE, STACK_LIMIT};
use nut_vm::scode::Op;
use nut_vm::{Buffers, Cause, Ending, Outcome, SObject};

const FIB: &str = "(def fib (n) () (if (< n 3) 1 (+ (fib (- n 1)) (fib (- n 2)))))
                   (def main () () (sys 1 (fib 12)))";

fn object(text: &str, level: Level) -> SObject {
    build(Source::new("test.nut", text), level, Prelude::None).unwrap()
}

fn microprograms() -> [&'static Microprogram; 2] {
    [Model::Sx, Model::Sx2].map(|model| TOOLCHAIN.microprogram(model).unwrap())
}

/// `model`'s microprogram, with one edit.
fn edited(model: Model, from: &str, to: &str) -> Microprogram {
    let text = &TOOLCHAIN.sources().microprogram(model).text;
    assert!(text.contains(from), "the microprogram no longer has `{from}`");
    Microprogram::assemble(&text.replacen(from, to, 1), model).unwrap()
}

/// The outcome of a run that is mostly translated.
fn outcome(object: &SObject, microprogram: &Microprogram) -> Outcome {
    let (outcome, coverage) = Case::new("test", object, microprogram, 20_000_000).check(&[0, 4]);
    coverage.assert_at_least(60);
    outcome
}

fn cause(outcome: Outcome) -> Option<Cause> {
    if let Ending::Fault(fault) = outcome.ending { Some(fault.cause) } else { None }
}

#[test]
fn every_step_limit_stops_at_its_instruction() {
    let object = object(FIB, Level::O0);
    for (microprogram, first) in microprograms().into_iter().zip([1, 2]) {
        for limit in (first..40).chain(1500..1560).step_by(2) {
            let (outcome, _) = Case::new("fib", &object, microprogram, limit).check(&[1]);
            assert_eq!(
                (outcome.stats.instructions, cause(outcome)),
                (limit, Some(Cause::StepLimit))
            );
        }
    }
}

#[test]
fn faults_in_hot_code() {
    let looping = |body| {
        format!("(def f (n) () {body}) (def main () (n) (set n 500) (while 1 (f (set n (- n 1)))))")
    };
    for (text, expected) in [
        (looping("(/ 7 n)"), Cause::DivisionByZero),
        (looping("(vec n 0)"), Cause::OutsideMemory(-1)),
        (looping("(vec n (- 16777216 (* 2 n)))"), Cause::OutsideMemory(1 << 24)),
        (looping("(setv n 999 1)"), Cause::StoreBelowData(999)),
        (looping("(new n)"), Cause::NegativeNew(-1)),
        (looping("(+ (f n) 1)"), Cause::StackFull),
    ] {
        for microprogram in microprograms() {
            assert_eq!(
                cause(outcome(&object(&text, Level::O0), microprogram)),
                Some(expected.clone())
            );
        }
    }
}

#[test]
fn division_by_constants_of_every_size() {
    let divisors = [1, 2, 3, 7, 10, 641, 65536, 1000003, (1 << 30) + 1, i32::MAX, -1, -3, i32::MIN];
    let prints = divisors.map(|divisor| format!("(sys 1 (/ n {divisor})) (sys 1 (% n {divisor}))"));
    let text = format!(
        "(def show (n) () {})
         (def main () (i) (while (< i 32) (do (show (<< 1 i)) (show (- (<< 1 i) 1)) (show (<< -3 i))
                                              (show (* i 2146435069)) (set i (+ i 1)))))",
        prints.concat()
    );
    assert_eq!(cause(outcome(&object(&text, Level::O1), microprograms()[0])), None);
}

#[test]
fn a_loop_that_leaks_stack_is_still_translated() {
    let text = "(def one () () 1) (def main () (i) (set i 0) (while (< i 5000) (do (one) (set i (+ i 1)))))";
    for microprogram in microprograms() {
        assert_eq!(cause(outcome(&object(text, Level::Literal), microprogram)), None);
    }
}

#[test]
fn a_microprogram_may_carry_a_value_between_instructions() {
    // Here each `lit` adds its argument to NX, and pushes that.
    let carrying =
        edited(Model::Sx, "y.arg alu.p2 b.tbus lts", "x.nx y.arg alu.add b.tbus lts lnx");
    let text = "(def main () (i) (while 1 (sys 2 (+ 1 2))))";
    let object = object(text, Level::O0);
    Case::new("test", &object, &carrying, 3000).check(&[0, 4]).1.assert_at_least(90);
}

fn assembled(code: &[(Op, i32)], data: &[i32]) -> SObject {
    let code =
        [0].into_iter().chain(code.iter().map(|&(op, argument)| op.with(argument))).collect();
    SObject { code, data_start: 1000, data: data.into(), symbols: Vec::new() }
}

#[test]
fn an_instruction_that_has_changed_a_word_is_not_started_again() {
    // Here `inc` ends by reading M[TS], and translated code does not expect TS to point at the stack.
    let reading = edited(Model::Sx, "x.nx alu.p1 b.tbus lts", "x.nx alu.p1 a.tbus mR b.tbus lts");
    let code = [(Op::Ld, 1000), (Op::Inc, -9), (Op::Jf, 1), (Op::Jmp, -3)];
    let object = assembled(&code, &[STACK_BASE]);
    Case::new("test", &object, &reading, 1000).check(&[0]).1.assert_at_least(50);
}

#[test]
fn the_stack_fills_even_if_nothing_is_stored_in_it() {
    let rising = edited(Model::Sx, ":jmp    j.pcarg", ":jmp x.sp y.arg alu.add b.tbus lsp j.pcarg");
    let object = assembled(&[(Op::Jmp, 3), (Op::End, 0), (Op::Jmp, -2), (Op::Jmp, -1)], &[]);
    // Each round raises SP by 3 and lowers it again, from a start that is nearly at the limit.
    let mut engines: [Box<dyn Engine>; 2] = [Box::new(Stepping), Box::new(Jit::with_threshold(0))];
    for engine in &mut engines {
        let mut computer =
            Computer::new(&object, &rising, Settings { max_steps: 1000, ..Settings::default() });
        (computer.processor[Node::Fp], computer.processor[Node::Sp]) =
            (STACK_LIMIT - 2, STACK_LIMIT - 2);
        let outcome = computer.run(&mut **engine, &mut Buffers::new(b""));
        assert_eq!((outcome.stats.instructions, cause(outcome)), (1, Some(Cause::StackFull)));
    }
}

#[test]
fn a_process_fills_its_own_stack() {
    let text = "(def f () () (+ (f) 1)) (def main () () (run (f)) (bootnos))";
    let object = build(Source::new("test.nut", text), Level::O0, Prelude::Nos).unwrap();
    for microprogram in microprograms() {
        let mut case = Case::new("test", &object, microprogram, u64::MAX);
        case.settings.quantum = 1 << 30;
        assert_eq!(cause(case.check(&[0, 2]).0), Some(Cause::StackFull));
    }
}

#[test]
fn skipu_faults_when_a_smashed_stack_gives_it_a_wild_count() {
    // A call pushes the caller's U just above its frame, and `f`'s is the second on the stack.
    let text = "(def f (p n) () (if (= n 300) (setv p 0 9)))
                (def main () (n) (while 1 (f (+ 12582912 9) (set n (+ n 1)))))";
    let expected = Cause::Microprogram("uses `skipu` with U = 9".into());
    assert_eq!(cause(outcome(&object(text, Level::O0), microprograms()[1])), Some(expected));
}

#[test]
fn one_engine_runs_many_programs() {
    let mut jit = Jit::with_threshold(0);
    let objects = [FIB, &FIB.replace('+', "*")].map(|text| object(text, Level::O0));
    for (object, expected) in objects.iter().zip(["144", "1"]) {
        for microprogram in microprograms() {
            let mut console = Buffers::new(b"");
            Computer::new(object, microprogram, Settings::default()).run(&mut jit, &mut console);
            assert_eq!(console.output, expected.as_bytes());
        }
    }
}

#[test]
fn counts_are_up_to_date_after_every_advance() {
    let (object, mut jit) = (object(FIB, Level::O0), Jit::with_threshold(0));
    let mut stepped = Computer::new(&object, microprograms()[1], Settings::default());
    let mut translated = Computer::new(&object, microprograms()[1], Settings::default());
    for instructions in [700, 1900, 1901, 3000] {
        stepped.advance(&mut Stepping, &mut Buffers::new(b""), instructions).unwrap();
        translated.advance(&mut jit, &mut Buffers::new(b""), instructions).unwrap();
        let [stepped, translated] = [&stepped.processor, &translated.processor]
            .map(|processor| (processor.cycles, processor.instruction_address, processor.opcodes));
        assert_eq!(translated, stepped);
    }
}
