//! One moment of a run: the computer, and what the debugger has noted on the way there.

use crate::computer::running;
use nut_sx::datapath::Node;
use nut_sx::supervisor::Event;
use nut_sx::{Computer, Model, Processor, Stepping};
use nut_vm::scode::{self, Op};
use nut_vm::{Console, Stop};
use std::collections::BTreeMap;

/// The registers that last from one instruction to the next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Registers {
    pub fp: i32,
    pub sp: i32,
    pub pc: i32,
    pub ts: i32,
    /// U and v1 to v4.
    pub cache: [i32; 5],
}

impl Registers {
    fn of(processor: &Processor) -> Registers {
        use Node::*;
        let [fp, sp, pc, ts] = [Fp, Sp, Pc, Ts].map(|node| processor[node]);
        Registers { fp, sp, pc, ts, cache: [U, V1, V2, V3, V4].map(|node| processor[node]) }
    }
}

/// Names a thread: `main`, one turn of the task switcher, or a process.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ThreadId {
    pub descriptor: Option<i32>,
    /// The cycle at which it first ran. Descriptors are used again, so they are not enough.
    pub born: u64,
}

/// A call that is under way.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// The cycle at which it was made, which tells it from every other.
    pub born: u64,
    /// A bit for each of its first 64 locals that it has set.
    pub set: u64,
    /// The address of the instruction that made it.
    pub site: u32,
    pub fp: i32,
}

/// Where a thread has been.
#[derive(Clone, Debug, Default)]
pub struct Thread {
    pub id: ThreadId,
    /// Outermost first.
    pub calls: Vec<Call>,
    /// The key of the line that the innermost call last ran.
    line: u32,
    /// Whether it has run no line since a `ret`.
    has_returned: bool,
    /// What the last `ret` gave.
    pub result: Option<i32>,
    /// What last took the processor from it.
    pub event: Option<Event>,
}

#[derive(Clone)]
pub struct State<'a> {
    pub computer: Computer<'a>,
    /// The registers and the cycle count when the last instruction ended. Half-way through `call`,
    /// `fun` or `ret`, only these still describe the frames.
    pub registers: Registers,
    pub boundary: u64,
    pub thread: Thread,
    /// The processes that have run and will run again, by descriptor.
    pub suspended: BTreeMap<i32, Thread>,
    /// The last microword, if it ran by itself and so left its wires to be read.
    pub microword: Option<usize>,
    /// Why the run can go no further.
    pub stop: Option<Stop>,
}

impl<'a> State<'a> {
    pub fn new(computer: Computer<'a>) -> State<'a> {
        let (boundary, thread, suspended, microword, stop) = Default::default();
        let registers = Registers::of(&computer.processor);
        State { computer, registers, boundary, thread, suspended, microword, stop }
    }

    pub fn cycles(&self) -> u64 {
        self.computer.processor.cycles
    }

    pub fn is_between_instructions(&self) -> bool {
        self.cycles() == self.boundary
    }

    /// How many calls the running thread has under way.
    pub fn depth(&self) -> usize {
        self.thread.calls.len()
    }

    /// The word at `address`, or 0 outside memory.
    pub fn peek(&self, address: i32) -> i32 {
        self.computer.processor.memory.load(address).unwrap_or(0)
    }

    /// Whether the next instruction starts a line. `keys` tells the lines apart.
    pub fn is_at_line(&self, keys: &[u32]) -> bool {
        keys.get(self.registers.pc as usize).is_some_and(|&key| key != 0 && key != self.thread.line)
    }

    /// Whether it goes on with a line after a call.
    pub fn is_back_in_line(&self, keys: &[u32]) -> bool {
        self.thread.has_returned
            && keys.get(self.registers.pc as usize).is_some_and(|&key| key != 0)
    }

    /// Runs one cycle.
    pub fn cycle(&mut self, keys: &[u32], console: &mut dyn Console) {
        let (word, cycles) = (self.computer.processor.micro_pc, self.cycles());
        let result = self.computer.step(console);
        if self.cycles() > cycles {
            self.microword = Some(word);
        }
        self.note(keys, result.map(|step| step.event));
    }

    /// Runs to the end of an instruction.
    pub fn instruction(&mut self, keys: &[u32], console: &mut dyn Console) {
        if self.is_between_instructions() {
            let next = self.computer.processor.instructions + 1;
            let result = self.computer.advance(&mut Stepping, console, next);
            self.microword = None;
            self.note(keys, result);
        }
        while !self.is_between_instructions() && self.stop.is_none() {
            self.cycle(keys, console);
        }
    }

    fn note(&mut self, keys: &[u32], result: Result<Option<Event>, Stop>) {
        match result {
            Err(stop) => self.stop = Some(stop),
            Ok(_) if !self.computer.processor.is_between_instructions() => {}
            Ok(event) => {
                self.follow(keys);
                event.into_iter().for_each(|event| self.switch(event));
                (self.registers, self.boundary) =
                    (Registers::of(&self.computer.processor), self.cycles());
            }
        }
    }

    /// Notes the instruction that has just ended. `registers` are still those from before it.
    fn follow(&mut self, keys: &[u32]) {
        let address = self.registers.pc as usize;
        let word = self.computer.object.code[address];
        if keys[address] != 0 {
            (self.thread.line, self.thread.has_returned) = (keys[address], false);
        }
        let mut set = |locals| self.thread.calls.last_mut().map(|call| call.set |= locals);
        match Op::of(word) {
            Some(Op::Put) => _ = set(local_bit(scode::argument(word))),
            // A microprogram's own instruction may set any of them.
            None => _ = set(u64::MAX),
            Some(Op::Call) => {
                let size =
                    scode::argument(self.computer.object.code[scode::argument(word) as usize]);
                let (born, fp) = (self.cycles(), self.registers.sp.wrapping_add(1 + size));
                self.thread.calls.push(Call { born, set: 0, site: address as u32, fp });
                self.thread.line = 0;
            }
            Some(Op::Ret) => {
                let Registers { fp, sp, .. } = self.registers;
                let is_sx2 = self.computer.processor.microprogram.model == Model::Sx2;
                let has_value = sp != fp.wrapping_add(is_sx2.into());
                self.thread.line =
                    self.thread.calls.pop().map_or(0, |call| keys[call.site as usize]);
                self.thread.has_returned = true;
                self.thread.result = has_value.then_some(self.registers.ts);
            }
            Some(_) => {}
        }
    }

    fn switch(&mut self, event: Event) {
        let left = std::mem::take(&mut self.thread);
        if let Some(descriptor) = left.id.descriptor.filter(|_| event != Event::End) {
            self.suspended.insert(descriptor, Thread { event: Some(event), ..left });
        }
        let id = ThreadId { descriptor: running(&self.computer), born: self.cycles() };
        let resumed = id.descriptor.and_then(|descriptor| self.suspended.remove(&descriptor));
        self.thread = resumed.unwrap_or(Thread { id, ..Thread::default() });
    }

    /// The thread `id`, if it has started and has not ended.
    pub fn find(&self, id: ThreadId) -> Option<&Thread> {
        let suspended = || self.suspended.get(&id.descriptor?).filter(|thread| thread.id == id);
        if self.thread.id == id { Some(&self.thread) } else { suspended() }
    }

    /// The registers of the running thread, or else those that were saved in `descriptor`.
    pub fn registers_of(&self, descriptor: Option<i32>) -> Registers {
        match (descriptor, &self.computer.supervisor) {
            (Some(saved), Some(supervisor)) if descriptor != self.thread.id.descriptor => {
                let [fp, sp, pc, ts] = [4, 5, 6, 7].map(|at| self.peek(saved.wrapping_add(at)));
                Registers { fp, sp, pc, ts, cache: supervisor.cache(saved) }
            }
            _ => self.registers,
        }
    }
}

/// The bit for `local` in [`Call::set`], or 0 if it has none.
pub fn local_bit(local: i32) -> u64 {
    1u64.checked_shl(local.wrapping_sub(1) as u32).unwrap_or(0)
}
