//! Puts a processor in a state, runs one instruction, and compares what is left with svm's.

use super::reference::{self, After, Writes};
use super::state::{DATA_START, Registers, State};
use crate::random::Random;
use nut_sx::datapath::{Action, Node};
use nut_sx::{Computer, Microprogram, Model, Settings};
use nut_vm::scode::Op;
use nut_vm::{Cause, SObject, Stop};

const MOST_CYCLES: usize = 1000;
/// The locals that Sx2 caches.
const CACHED: i32 = Node::CACHE.len() as i32;

/// A processor under test.
struct Bench<'a> {
    computer: Computer<'a>,
    state: &'a State,
    is_sx2: bool,
    console: Writes,
    /// The words that have run.
    path: Vec<usize>,
    /// The addresses beyond the state's memory that they have written.
    strays: Vec<i32>,
}

/// The words that ran, and how their result differs from svm's, if it does.
pub fn try_state(
    microprogram: &Microprogram,
    state: &State,
    random: &mut Random,
) -> (Vec<usize>, Result<(), String>) {
    let object = reference::object(state);
    let mut bench = Bench::new(&object, microprogram, state, random);
    let ended = bench.run();
    let addresses = Vec::from_iter((DATA_START..state.end()).chain(bench.strays.iter().copied()));
    let (expected, writes) = reference::run(object.clone(), &addresses);
    let verdict = match (ended, expected) {
        (Ok(()), Ok(after)) => bench.compare(&after, &addresses),
        (Err(stop), Err(expected)) if stop == expected => Ok(()),
        (ended, expected) => {
            Err(format!("it {}, where svm {}", telling(ended.err()), telling(expected.err())))
        }
    };
    let seen = |console: &Writes| (console.reads, console.ends.clone(), console.bytes.clone());
    let is_same = seen(&bench.console) == seen(&writes);
    let verdict = verdict.and(is_same.then_some(()).ok_or("its input or output differs".into()));
    (bench.path, verdict)
}

fn telling(stop: Option<Stop>) -> String {
    match stop {
        None => "goes on".into(),
        Some(Stop::Fault(cause)) => format!("faults ({cause})"),
        Some(Stop::Exit(status)) => format!("exits with status {status}"),
        Some(Stop::Closed) => "stops".into(),
    }
}

impl<'a> Bench<'a> {
    fn new(
        object: &'a SObject,
        microprogram: &'a Microprogram,
        state: &'a State,
        random: &mut Random,
    ) -> Bench<'a> {
        let mut computer = Computer::new(object, microprogram, Settings::default());
        let (processor, is_sx2) = (&mut computer.processor, microprogram.model == Model::Sx2);
        // No routine may count on what the one before it left in a wire or a spare register.
        let constants = Node::Zero as usize..=Node::Two as usize;
        for node in (0..Node::COUNT).filter(|node| !constants.contains(node)) {
            processor.nodes[node] = random.next() as i32;
        }
        let Registers { pc, ts, fp, sp } = state.registers;
        for (node, value) in [(Node::Pc, pc), (Node::Ts, ts), (Node::Fp, fp), (Node::Sp, sp)] {
            processor[node] = value;
        }
        let fp = fp as usize;
        if is_sx2 {
            processor[Node::U] = state.frame.min(CACHED);
            for (local, node) in (1..=state.frame as usize).zip(Node::CACHE) {
                let home = &mut processor.memory.words_mut()[fp - local];
                processor[node] = std::mem::replace(home, random.next() as i32);
            }
        }
        // Sx2 keeps the caller's U just above FP, where only `ret` looks.
        if is_sx2 && state.op == Op::Ret {
            let words = processor.memory.words_mut();
            words.copy_within(fp + 1..=sp as usize, fp + 2);
            words[fp + 1] = state.caller_frame.min(CACHED);
            processor[Node::Sp] += 1;
        }
        let (console, path, strays) = Default::default();
        Bench { computer, state, is_sx2, console, path, strays }
    }

    /// Runs the instruction, and on Sx2 the `fun` that finishes a `call`.
    fn run(&mut self) -> Result<(), Stop> {
        let mut left = 1 + usize::from(self.is_sx2 && self.state.op == Op::Call);
        while left > 0 {
            if self.path.len() == MOST_CYCLES {
                let complaint = format!("is not back at `fetch` after {MOST_CYCLES} cycles");
                return Err(Cause::Microprogram(complaint).into());
            }
            self.path.push(self.computer.processor.micro_pc);
            let word = self.computer.step(&mut self.console)?.microword;
            let processor = &self.computer.processor;
            let transfers = &processor.microprogram.words[word].transfers;
            let address = processor[Node::Abus];
            if address >= self.state.end()
                && transfers.iter().any(|transfer| transfer.action == Action::Write)
                && !self.strays.contains(&address)
            {
                self.strays.push(address);
            }
            left -= usize::from(processor.is_between_instructions());
        }
        Ok(())
    }

    fn compare(&self, after: &After, addresses: &[i32]) -> Result<(), String> {
        let (processor, state) = (&self.computer.processor, self.state);
        let same = |what: &dyn Fn() -> String, actual: i32, expected: i32| match actual == expected
        {
            true => Ok(()),
            false => Err(format!("it leaves {actual} in {}, where svm has {expected}", what())),
        };
        let Registers { pc, ts, fp, sp } = after.registers;
        let has_saved_u = self.is_sx2 && state.op == Op::Call;
        same(&|| "PC".into(), processor[Node::Pc], pc)?;
        same(&|| "TS".into(), processor[Node::Ts], ts)?;
        same(&|| "FP".into(), processor[Node::Fp], fp)?;
        same(&|| "SP".into(), processor[Node::Sp], sp + i32::from(has_saved_u))?;
        same(&|| "the heap's pointer".into(), processor.memory.heap(), after.heap)?;

        let frame = match state.op {
            Op::Call => state.callee_frame,
            Op::Ret => state.caller_frame,
            _ => state.frame,
        };
        let cached = if self.is_sx2 { frame.min(CACHED) } else { 0 };
        let words = processor.memory.words();
        if self.is_sx2 {
            same(&|| "U".into(), processor[Node::U], cached)?;
        }
        if has_saved_u {
            same(&|| "the saved U".into(), words[fp as usize + 1], state.frame.min(CACHED))?;
        }
        // A new frame's locals start as junk, and what lies just above the stack is free to use.
        let junk = 1..if state.op == Op::Call { state.callee_gap() } else { 1 };
        for (&address, &expected) in addresses.iter().zip(&after.words) {
            let local = fp - address;
            if junk.contains(&local) || address > sp && address < state.end() {
                continue;
            }
            let actual = match local >= 1 && local <= cached {
                true => processor[Node::CACHE[local as usize - 1]],
                false => words[address as usize],
            };
            let what = || match local {
                _ if (1..=frame).contains(&local) => format!("local {local}"),
                _ if address > fp && address <= sp => format!("M[SP-{}]", sp - address),
                _ => format!("M[{address}]"),
            };
            same(&what, actual, expected)?;
        }
        Ok(())
    }
}
