//! The sweep finds races that the usual quantum hides.

use crate::{TOOLCHAIN, edited, first_five, folder};
use nut_chain::{Level, Machine, Toolchain};
use nut_conformance::{Case, Failure, Stage};

fn check(toolchain: &Toolchain, case: &Case, sweeps_all: bool) -> Result<(), Failure> {
    let mut harness = first_five(toolchain);
    harness.keep_to(&[Machine::Sx.into()]).unwrap();
    harness.stages.retain(|stage| stage.level().is_none_or(|level| level == Level::O3));
    harness.sweeps_all = sweeps_all;
    harness.check(case).map(drop)
}

fn sweep(source: &str, output: &str, sweeps_all: bool) -> Result<(), Failure> {
    let source = format!("; flags: --nos\n{source}");
    let folder = folder(&[("a.nut", source.as_bytes()), ("a.out", output.as_bytes())]);
    check(&TOOLCHAIN, &Case::read(&folder.path().join("a.nut"), "a").unwrap(), sweeps_all)
}

#[test]
fn a_lost_update_is_found_on_request_with_its_quantum() {
    let race = "(let count) (def add () () (set count (+ count 1)))
        (def show () () (join 1) (join 2) (print-number count))
        (def main () () (run (add)) (run (add)) (run (show)) (bootnos))";
    sweep(race, "2", false).unwrap();
    sweep(&format!("; skip: sweep\n{race}"), "2", true).unwrap();
    let failure = sweep(race, "2", true).unwrap_err();
    assert_eq!(failure.stage, Some(Stage::Sweep(Level::O3, Machine::Sx)));
    assert!(failure.command.unwrap().contains("--nos --quantum "));
    sweep(&race.replace("(set count (+", "(di) (set count (+"), "2", true).unwrap();
}

/// Only a pre-emption inside `writer`, and then one inside `reader`, lets the reader see 1 and then 2.
/// Each comes too late in its turn for any small quantum, and too soon for a large one to fall twice.
const TWO_PLACES: &str = "(let x)
(def spin (n) () (while n (decrement n)))
(def writer () () (di) (spin 600) (ei) (set x 1)
  (set x 2))
(def reader () (a) (set a x)
  (print-number (and (= a 1) (= x 2))))
(def main () () (run (writer)) (run (reader)) (bootnos))";

#[test]
fn a_race_that_needs_two_pre_emptions_is_found_only_by_placing_two() {
    let source = |most| format!("; flags: --quantum 100000\n; sweep: {most}\n{TWO_PLACES}");
    sweep(&source(1), "0", false).unwrap();
    let message = sweep(&source(2), "0", false).unwrap_err().message;
    let line = message.lines().next().unwrap();
    assert!(
        line.starts_with("when pre-empted at ")
            && line.contains("a.nut:7:")
            && line.contains("a.nut:9:"),
        "{message}"
    );
}

#[test]
fn a_sweep_that_is_asked_for_and_cannot_be_done_fails() {
    let long = "; sweep: 2\n(let x) (def count () () (while (< x 300) (increment x)))
        (def main () () (run (count)) (bootnos))";
    assert!(sweep(long, "", false).unwrap_err().message.contains("write `sweep: 1`"));
}

#[test]
fn a_kernel_that_does_not_lock_or_unlock_fails_a_case() {
    let faults = [
        (
            "nos/semaphore.nut",
            "(def signal (semaphore) ()\n  (nos:enter)",
            "(def signal (semaphore) ()",
            "races/two-signals",
        ),
        (
            "nos/kernel.nut",
            "(sys 22) (nos:enter)",
            "(sys 22)",
            "interrupts/every-call-leaves-them-as-they-were",
        ),
    ];
    for (path, sound, unsound, name) in faults {
        let case = Case::read(format!("corpus/nos/{name}.nut").as_ref(), name).unwrap();
        assert!(check(&edited(path, sound, unsound), &case, false).is_err(), "{name}");
    }
}
