//! The profiler, traces, waveforms and the debugger, on real runs.

mod debugger;
mod described;
mod profile;
mod reverse;
mod som;
mod stops;
mod trace;

use nut_chain::{
    BuildOptions, Given, Input, Level, Limits, Machine, Prelude, Prepared, Program, Source,
    Sources, Target, Toolchain,
};
use nut_sx::{Settings, Stepping};
use nut_vm::{Buffers, Outcome};
use std::sync::LazyLock;

static TOOLCHAIN: LazyLock<Toolchain> =
    LazyLock::new(|| Toolchain::new(Sources::checkout("../..".as_ref()).unwrap()));

const PROCESSORS: [Machine; 2] = [Machine::Sx, Machine::Sx2];

/// The book's example: 10 instructions and 51 cycles on Sx, 12 and 47 on Sx2.
const ADD1: &str = "(def add1 x () (+ x 1))\n(def main () () (sys 1 (add1 22)))";

const FIB: &str = "\
(def fib (n) ()
  (if (< n 3)
    1
    (+ (fib (- n 1)) (fib (- n 2)))))

(def main () ()
  (sys 1 (fib 10)))";

const FAULTY: &str = "\
(def share (a b) ()
  (/ a b))

(def main () (k)
  (set k (- (sys 3) 'a'))
  (sys 1 k)
  (sys 1 (share 10 k)))";

const MESSAGES: &str = "\
(let partner)

(def producer (last) (i)
  (while (< i last)
    (send partner (set i (+ i 1)))))

(def consumer (count) (sum)
  (while count
    (do (set sum (+ sum (receive-any)))
        (set count (- count 1))))
  (sys 1 sum))

(def main () ()
  (run (producer 4))
  (set partner (run (consumer 4)))
  (bootnos))";

/// Builds `source`, with Nos if it asks for that.
fn build(source: &str, machine: Machine, level: Level) -> Program {
    let prelude = if source.contains("(bootnos)") { Prelude::Nos } else { Prelude::None };
    let (machine, level) = (Some(machine), Some(level));
    let options = BuildOptions { machine, level, prelude, seed: true, ..BuildOptions::default() };
    TOOLCHAIN.build(Input::Source(Source::new("test.nut", source)), &options).unwrap()
}

/// Builds `source` at -O0, for the target `on`.
fn prepare(source: &str, on: &str) -> Prepared {
    let options = BuildOptions { seed: true, ..BuildOptions::default() };
    let given = Given::Source(Source::new("test.nut", source));
    TOOLCHAIN.prepare(given, Target::named(on), &options).unwrap()
}

/// `program` as an object alone would give it.
fn stripped(program: Program) -> Program {
    Program { source: None, ncode: None, map: None, ..program }
}

/// A run that nothing watches, with `a` as its input.
fn plain_run(program: &Program, settings: Settings) -> Outcome {
    let limits = Limits { settings, ..Limits::default() };
    TOOLCHAIN.run(program, limits, &mut Stepping, &mut Buffers::new(b"a")).unwrap()
}

fn quantum(quantum: u64) -> Settings {
    Settings { quantum, ..Settings::default() }
}
