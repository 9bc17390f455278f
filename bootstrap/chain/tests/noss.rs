//! A small kernel in the book's manner, on the supervisor alone: the literal scheme, and stacks in
//! unallocated memory. Its counts are worked out here from the source and the book's cycle tables.

use nut_chain::{BuildOptions, Input, Limits, Machine, Source, Sources, Toolchain};
use nut_sx::{Settings, Stepping};
use nut_vm::{Buffers, Ending, Stats};

const KERNEL: &str = "
(let activep status psw stack)

(def run (entry) (process)
  (do (set process (new 8))
      (set stack (+ stack 1000))
      (setv process 4 stack)
      (setv process 5 stack)
      (setv process 6 entry)
      process))

; Word 0 of a descriptor is the next in a ring of two.
(def switch () (other)
  (do (set other (vec activep 0))
      (if (= status 11)
        (if (= other activep) (set other 0) (setv other 0 other)))
      (set activep other)))

(def talk (letter) (turns)
  (do (set turns 2)
      (while turns (do (sys 2 letter) (sys 22) (set turns (- turns 1))))))

(def main () (a b)
  (do (set stack 100000)
      (set psw (run (switch)))
      (set a (run (talk 'a')))
      (set b (run (talk 'b')))
      (setv a 0 b)
      (setv b 0 a)
      (set activep a)))";

/// What runs, and how often. `call.U` and `ret.U` give the caller's cached locals, `retv` has a
/// value, and `fun.u` has formals and caches u.
type Trace<'a> = &'a [(u64, &'a str)];

const MAIN: Trace = &[
    (1, "call.0 fun lit st"),
    (3, "lit call.2 fun.2 lit array put  ld lit add st"),
    (3, "get lit ld stx  get lit ld stx  get lit get stx  get retv.2 jmp"),
    (1, "st put put  get lit get stx  get lit get stx  get st ret.0 end"),
];
const EVERY_SWITCHER: &str = "call.0 fun ld lit ldx put  ld lit eq jf  get st ret.0 end";
/// After four blocks, and after the first process has ended.
const SWITCHES: Trace = &[(5, EVERY_SWITCHER), (1, "get ld eq jf  get lit get stx")];
/// It leaves `activep` at 0, so it is no switch and its cycles are not system cycles.
const LAST_SWITCHER: Trace = &[(1, EVERY_SWITCHER), (1, "get ld eq jf  lit put jmp")];
const PROCESSES: Trace = &[
    (2, "lit call.0 fun.2 lit put jmp  ret.0 end"),
    (6, "get jt"),
    (4, "get sys sys get lit sub put"),
];

/// The cycles of one instruction on Sx and on Sx2. Sx never executes `fun`.
fn cycles(instruction: &str) -> [u64; 2] {
    match instruction {
        "jmp" | "sys" | "array" | "end" => [2, 2],
        "lit" | "get" | "put" => [4, 2],
        "add" | "sub" | "eq" | "ld" | "st" | "ldx" | "jt" | "jf" => [4, 3],
        "stx" => [8, 5],
        "call.0" => [8, 3],
        "call.2" => [8, 4 + 2],
        "fun" => [0, 5],
        "fun.2" => [0, 6 + 2],
        "ret.0" => [8, 8],
        "retv.2" => [7, 9 + 2],
        _ => panic!("{instruction} is not in the table"),
    }
}

fn total(traces: &[Trace], cost: impl Fn(&str) -> u64) -> u64 {
    let rows = traces.concat().into_iter();
    rows.map(|(times, code)| times * code.split_whitespace().map(&cost).sum::<u64>()).sum()
}

fn run(toolchain: &Toolchain, machine: Machine, quantum: u64) -> (String, Stats) {
    let options = BuildOptions { machine: Some(machine), supervised: true, ..Default::default() };
    let program = toolchain.build(Input::Source(Source::new("kernel.nut", KERNEL)), &options);
    let limits = Limits { settings: Settings { quantum, max_steps: 10_000 }, ..Limits::default() };
    let mut console = Buffers::default();
    let outcome = toolchain.run(&program.unwrap(), limits, &mut Stepping, &mut console).unwrap();
    assert_eq!(outcome.ending, Ending::Exit(0));
    (String::from_utf8(console.output).unwrap(), outcome.stats)
}

#[test]
fn a_kernel_in_the_books_manner_takes_the_cycles_counted_by_hand() {
    let toolchain = Toolchain::new(Sources::checkout("../..".as_ref()).unwrap());
    for (column, machine) in [Machine::Sx, Machine::Sx2].into_iter().enumerate() {
        let cost = |instruction: &str| cycles(instruction)[column];
        let count = |instruction: &str| u64::from(cost(instruction) > 0);
        let all = [MAIN, SWITCHES, LAST_SWITCHER, PROCESSES];

        let (output, stats) = run(&toolchain, machine, 1000);
        assert_eq!(output, "abab");
        assert_eq!(stats.instructions, total(&all, count), "{machine}");
        assert_eq!(stats.cycles, Some(total(&all, cost)), "{machine}");
        assert_eq!(stats.system_cycles, Some(total(&[MAIN, SWITCHES], cost)), "{machine}");
        assert_eq!(stats.switches, Some(6));

        // Every instruction of a process now ends its turn, the two in step.
        let (output, stats) = run(&toolchain, machine, 1);
        assert_eq!(output, "abab");
        assert_eq!(stats.switches, Some(total(&[PROCESSES], count)), "{machine}");
    }
}
