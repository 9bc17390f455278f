//! What svm makes of a state. It shows nothing but its output, so a small object puts it in the state,
//! executes the instruction, and prints the state that follows.

use super::state::{CALLEE, DATA_START, HERE, REACH, Registers, State};
use nut_vm::scode::Op;
use nut_vm::{Console, Ending, SObject, Stop, Stream, svm, system};

/// The address of the function that prints the state. Wherever the instruction leads, it is called.
const PRINT: i32 = CALLEE + 3;
/// The numbers that it prints before the words of memory.
const HEAD: usize = 5;

/// A console that keeps each write apart, and whose input never ends.
#[derive(Default)]
pub struct Writes {
    pub bytes: Vec<u8>,
    pub ends: Vec<(Stream, usize)>,
    pub reads: u8,
}

impl Console for Writes {
    fn read(&mut self) -> Option<u8> {
        self.reads += 1;
        Some(200 + self.reads % 50)
    }

    fn write(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        self.bytes.extend_from_slice(bytes);
        self.ends.push((stream, self.bytes.len()));
        true
    }
}

impl Writes {
    /// Each write, if it is a number.
    pub fn numbers(&self) -> impl Iterator<Item = Option<i32>> {
        let mut start = 0;
        self.ends.iter().map(move |&(_, end)| {
            str::from_utf8(&self.bytes[std::mem::replace(&mut start, end)..end]).ok()?.parse().ok()
        })
    }

    /// Takes off the last write, which is a number.
    fn pop(&mut self) -> i32 {
        self.ends.pop();
        let start = self.ends.last().map_or(0, |end| end.1);
        let number = str::from_utf8(&self.bytes[start..]).ok().and_then(|text| text.parse().ok());
        self.bytes.truncate(start);
        number.expect("the object prints numbers")
    }
}

/// The state after the instruction.
pub struct After {
    pub registers: Registers,
    pub heap: i32,
    /// The word at each of the addresses that were asked for.
    pub words: Vec<i32>,
}

/// An object that brings svm to `state`. Its first three globals serve that end.
pub fn object(state: &State) -> SObject {
    let Registers { pc, ts, fp, sp } = state.registers;
    let mut data = state.memory.clone();
    data[..3].copy_from_slice(&[fp, pc, ts]);
    // One `ret` makes those globals a frame, and a second returns from it.
    let mut code = vec![0, Op::Lit.with(DATA_START), Op::Put.with(0), Op::Lit.with(7)];
    code.extend([Op::Put.with(-1), Op::Ld.with(DATA_START + 2), Op::Ret.with(1)]);
    code.push(Op::Ret.with(DATA_START - sp));
    code.resize((HERE - REACH) as usize, Op::End.with(0));
    code.resize(CALLEE as usize, Op::Call.with(PRINT));
    code[HERE as usize] = state.word;
    let (enter, leave) = (Op::Fun.with(state.callee_gap()), Op::Ret.with(state.callee_frame + 1));
    code.extend([enter, Op::Call.with(PRINT), leave]);
    SObject { code, data_start: DATA_START as u32, data, symbols: Vec::new() }
}

/// Runs `object` on svm, and asks for the words at `addresses`.
pub fn run(mut object: SObject, addresses: &[i32]) -> (Result<After, Stop>, Writes) {
    let (print, code) = (Op::Sys.with(system::PRINT_NUMBER), &mut object.code);
    // A call leaves TS and FP in its frame and PC in TS, and its own FP tells SP.
    code.extend([Op::Fun.with(1), Op::Get.with(1), print, Op::Get.with(0), print, print]);
    code.extend([Op::Call.with(code.len() as i32 + 1), Op::Fun.with(1), Op::Get.with(0), print]);
    code.extend([Op::Sys.with(system::HEAP), print]);
    for &address in addresses {
        if address < 1 << 23 {
            code.push(Op::Ld.with(address));
        } else {
            let half = address / 2;
            code.extend([Op::Lit.with(half), Op::Lit.with(address - half - 1), Op::Add.with(0)]);
            code.extend([Op::Lit.with(1), Op::Ldx.with(0)]);
        }
        code.push(print);
    }
    code.push(Op::End.with(0));

    let mut writes = Writes::default();
    let after = match svm::run(&object, &mut writes, 10_000).ending {
        Ending::Fault(fault) => Err(Stop::Fault(fault.cause)),
        ending if writes.ends.len() < HEAD => Err(Stop::Exit(ending.status())),
        _ => {
            let mut words = Vec::from_iter(addresses.iter().map(|_| writes.pop()));
            words.reverse();
            let [heap, frame, back, fp, ts] = [(); HEAD].map(|()| writes.pop());
            Ok(After { registers: Registers { pc: back - 1, ts, fp, sp: frame - 2 }, heap, words })
        }
    };
    (after, writes)
}
