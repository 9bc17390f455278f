//! The supervisor's rules, to the cycle, on S-code assembled by hand. `jmp`, `sys` and `end` take
//! two cycles on both processors, so the times below can be counted on one's fingers.

use nut_sx::datapath::Node;
use nut_sx::supervisor::Event::{self, Block, End, Timeout};
use nut_sx::{Computer, Microprogram, Model, Settings, Stepping};
use nut_vm::scode::Op;
use nut_vm::{Buffers, Cause, Ending, Outcome, SObject};

type Code<'a> = &'a [(Op, i32)];

const ACTIVEP: i32 = 1000;
const STATUS: i32 = 1001;
/// The descriptors.
const SWITCHER: i32 = 1010;
const FIRST: i32 = 1020;
const SECOND: i32 = 1030;

const NOTHING: (Op, i32) = (Op::Jmp, 1);
const SPIN: (Op, i32) = (Op::Jmp, 0);
const END: (Op, i32) = (Op::End, 0);
const ENABLE: (Op, i32) = (Op::Sys, 20);
const DISABLE: (Op, i32) = (Op::Sys, 21);
const BLOCK: (Op, i32) = (Op::Sys, 22);
const PRINT: (Op, i32) = (Op::Sys, 1);

/// A Nos program that starts in `main`, with `activep` at the first process. Each descriptor has a
/// stack at ten times its address, room for three words, and its address as its number.
fn program(main: Code, switcher: Code, first: Code, second: Code) -> SObject {
    let (mut code, mut data) = (main.to_vec(), vec![FIRST, 0, SWITCHER, 0, 0, 0, 0, 0, 0, 0]);
    for (descriptor, part) in [(SWITCHER, switcher), (FIRST, first), (SECOND, second)] {
        let (stack, entry) = (descriptor * 10, code.len() as i32 + 1);
        data.extend([0, 0, 0, 0, stack, stack, entry, 0, stack + 3, descriptor]);
        code.extend(part);
    }
    let words: String = code.iter().map(|(op, value)| format!("{} ", op.with(*value))).collect();
    let data: String = data.iter().map(|word| format!("{word} ")).collect();
    let symbols = "3 activep 8 1000 0 0 status 8 1001 0 0 psw 8 1002 0 0";
    let text = format!("5678920 1 {} {words} 1000 1039 {data} {symbols}", code.len());
    SObject::parse(&text, &|_| false).unwrap()
}

struct Run {
    /// Each event, with the cycle count at which it came.
    events: Vec<(Event, u64)>,
    output: String,
    outcome: Outcome,
    /// The words from `activep` on.
    data: Vec<i32>,
    sp: i32,
}

impl Run {
    /// FP, SP, PC and TS.
    fn saved(&self, descriptor: i32) -> &[i32] {
        &self.data[(descriptor - ACTIVEP) as usize..][4..8]
    }
}

/// Runs a cycle at a time for at most `max_steps`, and checks that running at full speed agrees.
fn run_on(model: Model, object: &SObject, quantum: u64, max_steps: u64) -> Run {
    let text = if model == Model::Sx { nut_microcode::SX } else { nut_microcode::SX2 };
    let microprogram = Microprogram::assemble(text, model).unwrap();
    let mut computer = Computer::new(object, &microprogram, Settings { max_steps, quantum });
    let whole = computer.clone().run(&mut Stepping, &mut Buffers::default());
    let (mut console, mut events) = (Buffers::default(), Vec::new());
    let outcome = loop {
        match computer.step(&mut console) {
            Ok(step) => events.extend(step.event.map(|event| (event, computer.processor.cycles))),
            Err(stop) => break computer.outcome(stop),
        }
    };
    assert_eq!(outcome, whole);
    let data = computer.processor.memory.words()[ACTIVEP as usize..][..40].to_vec();
    let output = String::from_utf8(console.output).unwrap();
    Run { events, output, outcome, data, sp: computer.processor[Node::Sp] }
}

fn run(object: &SObject, quantum: u64, max_steps: u64) -> Run {
    run_on(Model::Sx, object, quantum, max_steps)
}

#[test]
fn a_time_out_needs_more_than_a_quantum_since_the_last_event() {
    let object = program(&[END], &[END], &[SPIN], &[]);
    for model in [Model::Sx, Model::Sx2] {
        let events = |quantum, steps| run_on(model, &object, quantum, steps).events;
        assert_eq!(events(10, 14), [(End, 2), (Timeout, 14), (End, 16), (Timeout, 28)]);
        assert_eq!(events(9, 12), [(End, 2), (Timeout, 12), (End, 14), (Timeout, 24)]);
        assert_eq!(events(1, 4), [(End, 2), (Timeout, 4), (End, 6), (Timeout, 8)]);
    }
}

#[test]
fn main_and_the_switcher_run_with_interrupts_disabled() {
    let long = [NOTHING, NOTHING, NOTHING, END];
    let run = run(&program(&long, &long, &[SPIN], &[]), 1, 10);
    assert_eq!(run.events, [(End, 8), (Timeout, 10), (End, 18), (Timeout, 20)]);
    assert_eq!((run.outcome.stats.system_cycles, run.outcome.stats.switches), (Some(16), Some(2)));
}

#[test]
fn a_time_out_waits_for_interrupts_to_be_enabled() {
    let process = [DISABLE, NOTHING, NOTHING, NOTHING, ENABLE, SPIN];
    assert_eq!(
        run(&program(&[END], &[END], &process, &[]), 1, 6).events,
        [(End, 2), (Timeout, 12)]
    );
}

#[test]
fn a_process_is_resumed_with_interrupts_enabled() {
    let run = run(&program(&[END], &[END], &[DISABLE, BLOCK, SPIN], &[]), 3, 6);
    assert_eq!(run.events, [(End, 2), (Block, 6), (End, 8), (Timeout, 12)]);
}

#[test]
fn a_time_out_in_main_starts_the_active_process() {
    let run = run(&program(&[ENABLE, SPIN], &[END], &[BLOCK], &[]), 5, 4);
    assert_eq!(run.events, [(Timeout, 6), (Block, 8)]);
    assert_eq!((run.outcome.stats.system_cycles, run.outcome.stats.switches), (Some(6), Some(1)));
}

#[test]
fn the_switcher_starts_afresh_and_finds_the_event_in_status() {
    let switcher = [(Op::Ld, STATUS), PRINT, (Op::Lit, 7), END];
    let run = run(&program(&[END], &switcher, &[BLOCK, NOTHING, NOTHING, END], &[]), 3, 17);
    assert_eq!(run.output, "121011");
    assert_eq!(run.saved(SWITCHER), [10100, 10100, 2, 0]);
}

#[test]
fn a_process_is_saved_where_it_was_resumed_from() {
    let first = [(Op::Lit, 42), (Op::Lit, SECOND), (Op::St, ACTIVEP), BLOCK];
    let run = run(&program(&[END], &[END], &first, &[(Op::Lit, 2), PRINT]), 100, 8);
    assert_eq!(run.saved(FIRST), [10200, 10201, 7, 42]);
    assert_eq!(run.saved(SECOND), [10300, 10300, 7, 0]);
    assert_eq!((&run.output[..], run.sp), ("2", 10300));
}

#[test]
fn any_event_stops_the_run_once_activep_is_0() {
    for last in [END, BLOCK, SPIN] {
        let process = [(Op::Lit, 0), (Op::St, ACTIVEP), last];
        let run = run(&program(&[END], &[PRINT], &process, &[]), 9, 100);
        assert_eq!((run.outcome.ending, run.outcome.stats.cycles), (Ending::Exit(0), Some(12)));
        assert_eq!((run.data[1], &run.output[..]), (End as i32, ""));
    }
}

#[test]
fn each_process_on_sx2_keeps_its_own_cached_locals() {
    // Each calls a function of one formal, which blocks and then prints it. The switcher swaps them.
    let function = [(Op::Fun, 1), BLOCK, (Op::Get, 1), PRINT, BLOCK, (Op::Ret, 2)];
    let switcher =
        [(Op::Lit, FIRST + SECOND), (Op::Ld, ACTIVEP), (Op::Sub, 0), (Op::St, ACTIVEP), END];
    let main = [&[END][..], &function].concat();
    let object =
        program(&main, &switcher, &[(Op::Lit, 5), (Op::Call, 2)], &[(Op::Lit, 6), (Op::Call, 2)]);
    assert_eq!(run_on(Model::Sx2, &object, 100, 30).output, "56");
}

#[test]
fn stacks_are_guarded_only_on_request() {
    let process = [(Op::Lit, 1), (Op::Lit, 1), (Op::Lit, 1), (Op::Lit, 1), (Op::Sys, 13)];
    assert_eq!(
        run(&program(&[END], &[END], &process, &[]), 100, 9).outcome.ending,
        Ending::Exit(0)
    );

    let run = run(&program(&[(Op::Lit, 8), (Op::Sys, 24), END], &[END], &process, &[]), 100, 9);
    let Ending::Fault(fault) = run.outcome.ending else { panic!("the overrun went unseen") };
    assert_eq!((fault.cause, fault.process, run.sp), (Cause::StackFull, Some(FIRST), 10204));
}
