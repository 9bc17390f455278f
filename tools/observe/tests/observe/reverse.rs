//! Going back shows exactly what going forward showed.

use super::debugger::{SQUARES, answers};
use super::*;
use nut_observe::Debugger;
use nut_vm::{Cause, Console, Stream, system};
use std::sync::atomic::{AtomicBool, Ordering};

const LOOK: &str =
    "info registers; info signals; info stats; backtrace; info locals; x/8 (- $sp 7)";

/// Takes `count` steps after `start`, and then as many back.
fn assert_retraces(program: &Program, settings: Settings, start: &str, step: &str, count: usize) {
    let forward = format!("{start}; {LOOK};") + &format!("{step}; {LOOK};").repeat(count);
    let script = forward + &format!("reverse-{step}; {LOOK};").repeat(count);
    let answers = answers(program, settings, &script);
    let mut views = Vec::from_iter(answers.chunks_exact(7).map(|answers| answers[1..].concat()));
    assert!(views.iter().eq(views.iter().rev()), "{step}");
    views.dedup();
    assert_eq!(views.len(), 2 * count + 1, "{step} stood still");
}

#[test]
fn each_kind_of_step_is_undone_exactly() {
    for machine in PROCESSORS {
        let (squares, messages) =
            (build(SQUARES, machine, Level::O0), build(MESSAGES, machine, Level::O3));
        for (step, count) in
            [("step", 20), ("next", 12), ("stepi", 40), ("nexti", 30), ("microstep", 100)]
        {
            assert_retraces(&squares, quantum(1), "step 2", step, count);
        }
        let end = plain_run(&messages, quantum(5)).stats.cycles.unwrap();
        assert_retraces(&messages, quantum(5), &format!("goto {}", end / 2), "microstep", 100);
    }
}

/// It runs for 14 million cycles on Sx, past three checkpoints, and reads and prints on the way.
const LONG: &str = "\
(let mark)
(def spin () (i)
  (while (< i 110000) (set i (+ i 1))))
(def main () (byte)
  (while (> (set byte (sys 3)) 0)
    (do (set mark byte) (sys 2 byte) (spin)))
  (spin))";

#[test]
fn a_long_run_is_replayed_with_its_input_and_without_its_output() {
    let program = build(LONG, Machine::Sx, Level::O0);
    let script = "c; watch mark; rc; rc; rc; p byte; delete; c; run";
    let all = answers(&program, quantum(1), script);
    let olds = all[2..5].iter().map(|answer| answer.lines().nth(1).unwrap());
    assert_eq!(Vec::from_iter(olds), ["Old value = 99", "Old value = 98", "Old value = 97"]);
    assert_eq!(all[5], "byte = 97\n");
    assert_eq!([&all[0], &all[8]], [&format!("abc\n{}", all[7]); 2]);
}

#[test]
fn steps_back_cross_checkpoints() {
    let program = build(LONG, Machine::Sx, Level::O0);
    assert_retraces(&program, quantum(1), "stepi 999995", "stepi", 6);
    let script = format!("stepi 1000; {LOOK}; stepi 2500000; reverse-stepi 2500000; {LOOK}");
    let all = answers(&program, quantum(1), &script);
    assert_eq!(all[1..7], all[9..]);
}

/// Counts the requests that are carried out, and answers each with that count.
struct Files<'a>(&'a mut i32, Buffers<'a>);

impl Console for Files<'_> {
    fn read(&mut self) -> Option<u8> {
        None
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.1.write(stream, bytes)
    }

    fn file_call(&mut self, number: i32, argument: i32) -> Result<i32, Cause> {
        *self.0 += i32::from(number == system::FILE_ANSWER);
        Ok(if number == system::FILE_ANSWER { *self.0 } else { argument })
    }
}

#[test]
fn no_file_call_is_made_twice() {
    let source = "(def ask () () (sys 25 4) (sys 1 (sys 26)))\n(def main () () (ask) (ask) (ask))";
    let (program, interrupt) = (build(source, Machine::Sx, Level::O0), AtomicBool::new(false));
    let mut calls = 0;
    let mut files = Files(&mut calls, Buffers::default());
    let mut debugger =
        Debugger::new(&TOOLCHAIN, &program, quantum(1), b"", &mut files, &interrupt).unwrap();
    for line in ["break ask", "c", "c", "rc", "info signals", "delete", "c", "rc", "c", "run"] {
        debugger.execute(line).unwrap();
    }
    drop(debugger);
    assert!(String::from_utf8(files.1.output).unwrap().contains("123\nThe program exited"));
    assert_eq!(calls, 3);
}

/// Stands for a user who presses Ctrl-C on seeing a `!`.
struct Impatient<'a>(&'a AtomicBool, Vec<u8>);

impl Console for Impatient<'_> {
    fn read(&mut self) -> Option<u8> {
        None
    }

    fn write(&mut self, _: Stream, bytes: &[u8]) -> bool {
        self.0.fetch_or(bytes == b"!", Ordering::Relaxed);
        self.1.extend(bytes);
        true
    }
}

#[test]
fn an_interrupt_stops_an_endless_run_and_the_session_goes_on() {
    let program = build("(def main () () (sys 2 '!') (while 1 0))", Machine::Sx, Level::O0);
    let interrupt = AtomicBool::new(false);
    let mut user = Impatient(&interrupt, Vec::new());
    let mut debugger =
        Debugger::new(&TOOLCHAIN, &program, quantum(1), b"", &mut user, &interrupt).unwrap();
    ["continue", "goto 100", "info stats"].iter().for_each(|line| debugger.execute(line).unwrap());
    let text = String::from_utf8(user.1).unwrap();
    // call lit sys
    assert!(
        text.contains("Interrupted at cycle 14.") && text.contains("cycles         100"),
        "{text}"
    );
}
