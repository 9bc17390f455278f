//! Nos under pre-emption at every instruction, and with many processes.

use nut_chain::{
    BuildOptions, Input, Level, Limits, Machine, Prelude, Program, Source, Sources, Toolchain,
};
use nut_sx::{Settings, Stepping};
use nut_vm::{Buffers, Ending, Outcome};
use std::sync::LazyLock;

static TOOLCHAIN: LazyLock<Toolchain> = LazyLock::new(|| Toolchain::new(sources()));

/// Between them, the two processors and the two ends of the optimiser.
const TARGETS: [(Machine, Level); 2] = [(Machine::Sx, Level::O0), (Machine::Sx2, Level::O3)];

/// The corpus cases that must give their expected output at every quantum.
const SWEPT: [&str; 11] = [
    "messages",
    "monitor",
    "bounded-buffer",
    "philosophers",
    "philosophers-deadlock",
    "sieve",
    "periodic",
    "server",
    "process-tree",
    "critical-section",
    "timer-zero",
];

fn sources() -> Sources {
    Sources::checkout("../..".as_ref()).unwrap()
}

fn build(toolchain: &Toolchain, text: &str, (machine, level): (Machine, Level)) -> Program {
    let (machine, level, prelude) = (Some(machine), Some(level), Prelude::Nos);
    let options = BuildOptions { machine, level, prelude, ..BuildOptions::default() };
    toolchain.build(Input::Source(Source::new("test.nut", text)), &options).unwrap()
}

/// The outcome, standard output and standard error.
fn run(program: &Program, quantum: u64, max_steps: u64) -> (Outcome, String, String) {
    let limits = Limits { settings: Settings { quantum, max_steps }, ..Limits::default() };
    let mut console = Buffers::default();
    let outcome = TOOLCHAIN.run(program, limits, &mut Stepping, &mut console).unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into();
    (outcome, text(&console.output), text(&console.error))
}

/// Runs `text` on Sx at -O3, where it must succeed, and gives the numbers that it prints.
fn numbers(text: &str, quantum: u64) -> Vec<i64> {
    let program = build(&TOOLCHAIN, text, (Machine::Sx, Level::O3));
    let (outcome, output, error) = run(&program, quantum, 100_000_000);
    assert_eq!((outcome.ending, &error[..]), (Ending::Exit(0), ""));
    output.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

fn case_file(case: &str, extension: &str) -> Option<String> {
    std::fs::read_to_string(format!("../../conformance/corpus/nos/{case}.{extension}")).ok()
}

/// Describes the first quantum at which `case` goes wrong.
fn sweep(toolchain: &Toolchain, case: &str, target: (Machine, Level)) -> Result<(), String> {
    let program = build(toolchain, &case_file(case, "nut").unwrap(), target);
    let file = |extension| case_file(case, extension).unwrap_or_default();
    let status = case_file(case, "status").map_or(0, |text| text.trim().parse().unwrap());
    let expected = (status, file("out"), file("err"));
    (1..=300).chain([401, 500, 777, 1000, 5000, u64::MAX]).try_for_each(|quantum| {
        let (outcome, output, error) = run(&program, quantum, 5_000_000);
        let is_fault = matches!(outcome.ending, Ending::Fault(_));
        match (outcome.ending.status(), output, error) {
            found if found == expected && !is_fault => Ok(()),
            found => Err(format!("{case}, {target:?}, quantum {quantum}: {found:?} {outcome:?}")),
        }
    })
}

#[test]
fn the_cases_hold_at_every_quantum_on_sx() {
    SWEPT.into_iter().try_for_each(|case| sweep(&TOOLCHAIN, case, TARGETS[0])).unwrap();
}

#[test]
fn the_cases_hold_at_every_quantum_on_sx2() {
    SWEPT.into_iter().try_for_each(|case| sweep(&TOOLCHAIN, case, TARGETS[1])).unwrap();
}

#[test]
fn the_sweep_fails_when_the_kernel_leaves_interrupts_enabled() {
    let mutants = [
        ("nos/kernel.nut", "(defm nos:enter () () (sys 21))", "(defm nos:enter () () 0)", "sieve"),
        ("nos/kernel.nut", "(nos:enter)\n  (set self", "(set self", "server"),
        ("nos/kernel.nut", "(sys 22) (nos:enter)", "(sys 22)", "critical-section"),
        ("nos/semaphore.nut", "(nos:enter)", "", "bounded-buffer"),
        ("nos/process.nut", "(nos:enter)", "", "process-tree"),
    ];
    for (path, sound, unsound, case) in mutants {
        let mut sources = sources();
        sources.set_file(path, &sources.files()[path].text.replace(sound, unsound));
        let result = sweep(&Toolchain::new(sources), case, TARGETS[0]);
        assert!(result.is_err(), "{case} passes with {sound:?} changed in {path}");
    }
}

#[test]
fn the_message_benchmark_takes_at_most_80_000_cycles() {
    let program =
        build(&TOOLCHAIN, &case_file("messages", "nut").unwrap(), (Machine::Sx, Level::O3));
    for quantum in [500, 1000] {
        let cycles = run(&program, quantum, u64::MAX).0.stats.cycles.unwrap();
        assert!(cycles <= 80_000, "{cycles} cycles at quantum {quantum}");
    }
}

#[test]
fn two_thousand_processes_live_at_once() {
    let text = "
      (def link (left parent) ()
        (send parent (if left (+ (receive (run (link (- left 1) (this-process)))) 1) 1)))
      (def root () () (print-number (receive (run (link 1999 (this-process))))))
      (def main () () (run (root)) (bootnos))";
    assert_eq!(numbers(text, 1000), [2000]);
}

#[test]
fn short_processes_run_in_constant_memory() {
    // The first process outlives three laps of the table of handles, and must still be reachable.
    let text = "
      (let count)
      (def brief () () (increment count))
      (def patient () () (print-number (receive-any)))
      (def parent (other) (heap)
        (join (run (brief)))
        (set heap (new 0))
        (while (< count 100000) (join (run (brief))))
        (print-number (- (new 0) heap))
        (print-space)
        (send other count))
      (def main () () (run (parent (run (patient)))) (bootnos))";
    assert_eq!(numbers(text, 1000), [0, 100_000]);
}

#[test]
fn a_switch_costs_the_same_however_many_processes_there_are() {
    // As many processes yield, wait and sleep. The cost is that of a whole round, for each yielder.
    let cost = |count: i64| {
        let text = format!(
            "(let gate)
             (def yielder () () (while 1 (yield)))
             (def waiter () () (wait gate))
             (def sleeper () () (timer 100000000))
             (def timekeeper () (start)
               (yield)
               (set start (gettime))
               (yield)
               (print-number (- (gettime) start))
               (exit-with 0))
             (def main () (made)
               (set gate (initsem 0))
               (set-stack-size 100)
               (while (<= (increment made) {count}) (do (run (yielder)) (run (waiter)) (run (sleeper))))
               (run (timekeeper))
               (bootnos))"
        );
        numbers(&text, 1000)[0]
    };
    let (one, two) = (cost(1), cost(2));
    assert!(two > one);
    assert_eq!(cost(1001), one + 1000 * (two - one));
}

#[test]
fn making_a_process_costs_the_same_however_many_are_alive() {
    // The handles go once round their table, past the slots of all that wait.
    let worst = |alive: i64| {
        let text = format!(
            "(let gate)
             (def waiter () () (wait gate))
             (def brief () () 0)
             (def boss () (count start took worst process)
               (while (<= (increment count) {alive}) (run (waiter)))
               (yield)
               (join (run (brief)))
               (while (< (increment count) 33500)
                 (do (set start (gettime))
                     (set process (run (brief)))
                     (if (> (set took (- (gettime) start)) worst) (set worst took))
                     (join process)))
               (print-number worst)
               (exit-with 0))
             (def main () () (set gate (initsem 0)) (set-stack-size 50) (run (boss)) (bootnos))"
        );
        numbers(&text, 100_000_000)[0]
    };
    assert_eq!(worst(10), worst(10_000));
}

#[test]
fn a_sleeper_wakes_at_once_however_long_it_is_overdue() {
    // The hog moves the clock as if it had run that long with interrupts disabled.
    for held in [2_000_u32, (1 << 31) + 2_000, u32::MAX - 100_000] {
        let text = format!(
            "(let woke)
             (def sleeper () () (timer 1000) (set woke 1))
             (def hog () (naps)
               (set nos:skipped (+ nos:skipped {held}))
               (while (not woke) (do (increment naps) (timer 1000000)))
               (print-number naps))
             (def main () () (run (sleeper)) (run (hog)) (bootnos))"
        );
        assert_eq!(numbers(&text, 100_000_000), [1], "{held}");
    }
}

#[test]
fn a_backtrace_ends_where_its_process_began() {
    // For some value, the dividend left in TS looks like a return address.
    let text = "
      (def inner () (a) (set a (read-byte)) (/ a 0))
      (def worker () () (inner) 0)
      (def main () () (run (worker)) (bootnos))";
    for machine in [Machine::Sx, Machine::Sx2] {
        let program = build(&TOOLCHAIN, text, (machine, Level::O0));
        for byte in 0..=u8::MAX {
            let (limits, input) = (Limits::steps(100_000), [byte]);
            let console = &mut Buffers::new(&input);
            let ending =
                TOOLCHAIN.execute(&program.object, machine, limits, &mut Stepping, console);
            let Ending::Fault(fault) = ending.unwrap().ending else { panic!("no fault") };
            let names = Vec::from_iter(fault.frames.iter().map(|frame| &frame.function));
            assert_eq!(names, ["inner", "worker"], "{machine}, {byte}");
        }
    }
}

#[test]
fn round_robin_is_fair_among_busy_and_blocking_processes() {
    let text = "
      (let counts)
      (def busy (index) () (while 1 (setv counts index (+ (vec counts index) 1))))
      (def pong () () (while 1 (receive-any)))
      (def ping (other) () (while 1 (send other 0)))
      (def judge () (index)
        (timer 2000000)
        (di)
        (while (< index 3) (do (print-number (vec counts index)) (print-space) (increment index)))
        (exit-with 0))
      (def main () ()
        (set counts (new 3))
        (run (judge)) (run (busy 0)) (run (ping (run (pong)))) (run (busy 1)) (run (busy 2))
        (bootnos))";
    for quantum in [1, 37, 1000] {
        let counts = numbers(text, quantum);
        let (least, most) = (*counts.iter().min().unwrap(), *counts.iter().max().unwrap());
        // They differ by at most one turn, and a step of the loop takes more than ten cycles.
        assert!(least > 100 && most - least <= 1 + quantum as i64 / 10, "{counts:?} at {quantum}");
    }
}

#[test]
fn an_overrun_is_stopped_before_it_leaves_its_block() {
    // The widest frames, from every alignment, with the next block of the heap watched.
    let locals: String = (0..238).map(|index| format!(" l{index}")).collect();
    let text = format!(
        "(let neighbour)
         (def descend () ({locals}) (+ (descend) 1))
         (def main () ()
           (set-stack-size (+ 300 (read-byte)))
           (run (descend))
           (set neighbour (new 300))
           (bootnos))"
    );
    for machine in [Machine::Sx, Machine::Sx2] {
        let program = build(&TOOLCHAIN, &text, (machine, Level::O0));
        let object = program.sobject().unwrap();
        let microprogram = TOOLCHAIN.microprogram(machine.model().unwrap()).unwrap();
        for extra in 0..=u8::MAX {
            let mut computer = nut_sx::Computer::new(object, microprogram, Settings::default());
            let outcome = computer.run(&mut Stepping, &mut Buffers::new(&[extra]));
            let Ending::Fault(fault) = outcome.ending else { panic!("the overrun went unseen") };
            let report = "fault: stack is full in descend\n  process 1 has overrun its stack";
            assert!(fault.to_string().starts_with(report), "{fault}");
            let words = computer.processor.memory.words();
            let neighbour = words[object.global("neighbour").unwrap() as usize] as usize;
            assert_eq!(words[neighbour..][..300], [0; 300], "{machine}, {extra}");
        }
    }
}

#[test]
fn only_the_documented_names_are_public() {
    let sources = sources();
    let kernel = sources.files().iter().filter(|(path, _)| path.starts_with("nos/"));
    let kernel = kernel.filter(|(path, _)| !path.contains("pipeline") && !path.contains("idle"));
    let mut public: Vec<_> = kernel.flat_map(|(_, file)| defined_names(&file.text)).collect();
    public.retain(|name| !name.to_lowercase().starts_with("nos:"));
    public.sort();
    let expected = "activep bootnos di ei gettime initsem join last-sender psw receive receive-any \
                    run send set-stack-size signal status this-process timer wait yield";
    assert_eq!(public.join(" "), expected);
}

/// The names that the top-level forms of `text` define.
fn defined_names(text: &str) -> Vec<String> {
    let code: String =
        text.lines().flat_map(|line| [line.split(';').next().unwrap(), "\n"]).collect();
    let names = |form: &str| -> Vec<String> {
        let mut words = form.split(')').next().unwrap().split_whitespace().map(String::from);
        match words.next().as_deref() {
            Some("def" | "defm") => words.take(1).collect(),
            Some("enum") => words.skip(1).collect(),
            _ => words.collect(),
        }
    };
    code.split("\n(").flat_map(names).collect()
}

#[test]
fn the_kernel_calls_no_function_of_the_library() {
    let mut sources = sources();
    let macros_only =
        sources.files()["programs.txt"].text.replace("\n  lib nos/", "\n  lib/logic.nut nos/");
    sources.set_file("programs.txt", &macros_only);
    let kernel = sources.program("kernel").unwrap();
    assert!(!kernel.text().contains("(def print-number"));
    TOOLCHAIN.compile(&kernel, None).unwrap();
}

#[test]
fn no_name_in_the_pipeline_is_defined_twice() {
    let compiled = TOOLCHAIN
        .compile(&sources().program("pipeline").unwrap(), Some(Default::default()))
        .unwrap();
    assert!(compiled.warnings.is_empty(), "{:?}", compiled.warnings);
}
