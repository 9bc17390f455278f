//! Runs a program an instruction at a time, and keeps a call stack for each of its processes.

use super::costs::{Cost, FunctionCost};
use super::tree::Tree;
use crate::atlas::Atlas;
use crate::computer::running;
use nut_sx::supervisor::Event;
use nut_sx::{Budget, Computer, Engine, Processor};
use nut_vm::scode::{self, Op};
use nut_vm::{Console, Stop};
use std::collections::HashMap;

/// A function that is under way.
#[derive(Clone, Copy)]
struct Frame {
    function: u32,
    /// The stack that ends with this frame.
    stack: u32,
    is_inlined: bool,
    /// Only the outermost frame of a recursive function adds to its total.
    is_outermost: bool,
}

/// `main`, the task switcher or a process.
#[derive(Default)]
struct Thread {
    frames: Vec<Frame>,
    /// For each function, whether it has a frame.
    is_active: Vec<bool>,
    /// The cycles that this thread has run.
    clock: u64,
    /// The address of its last instruction.
    last: Option<usize>,
}

pub struct Counter<'a> {
    atlas: &'a Atlas<'a>,
    code: &'a [i32],
    thread: Thread,
    pub addresses: Vec<Cost>,
    /// In the order of [`Atlas::names`], and as yet without those names.
    pub functions: Vec<FunctionCost>,
    /// By first opcode × 256 + second: how often with a jump between them, and how often without.
    pub pairs: Vec<[u64; 2]>,
    pub tree: Tree,
}

impl<'a> Counter<'a> {
    pub fn new(atlas: &'a Atlas, code: &'a [i32]) -> Counter<'a> {
        Counter {
            atlas,
            code,
            thread: Thread::default(),
            addresses: vec![Cost::default(); code.len()],
            functions: vec![FunctionCost::default(); atlas.names.len()],
            pairs: vec![[0; 2]; 1 << 16],
            tree: Tree::new(),
        }
    }

    pub fn run_to_end(&mut self, computer: &mut Computer, console: &mut dyn Console) -> Stop {
        let mut suspended = HashMap::new();
        self.enter(Atlas::START, false);
        let stop = loop {
            let before = running(computer);
            let event = match computer.advance(self, console, u64::MAX) {
                Ok(Some(event)) => event,
                Ok(None) => continue,
                Err(stop) => break stop,
            };
            match before.filter(|_| event != Event::End) {
                Some(process) => _ = suspended.insert(process, std::mem::take(&mut self.thread)),
                None => self.unwind(),
            }
            match running(computer).map(|process| suspended.remove(&process)) {
                Some(Some(thread)) => self.thread = thread,
                Some(None) => self.enter(Atlas::PROCESS, false),
                None => self.enter(Atlas::SWITCHER, false),
            }
        };
        self.unwind();
        for thread in suspended.into_values() {
            self.thread = thread;
            self.unwind();
        }
        stop
    }

    /// A total is the clock on leaving less the clock on entering, so it wraps in between.
    fn enter(&mut self, function: u32, is_inlined: bool) {
        let Thread { frames, is_active, clock, .. } = &mut self.thread;
        is_active.resize(self.functions.len(), false);
        let is_outermost = !std::mem::replace(&mut is_active[function as usize], true);
        if is_outermost {
            let total = &mut self.functions[function as usize].total_cycles;
            *total = total.wrapping_sub(*clock);
        }
        let stack = self.tree.child(frames.last().map_or(Tree::EMPTY, |top| top.stack), function);
        frames.push(Frame { function, stack, is_inlined, is_outermost });
    }

    fn leave(&mut self) {
        let Thread { frames, is_active, clock, .. } = &mut self.thread;
        if let Some(frame) = frames.pop().filter(|frame| frame.is_outermost) {
            is_active[frame.function as usize] = false;
            let total = &mut self.functions[frame.function as usize].total_cycles;
            *total = total.wrapping_add(*clock);
        }
    }

    fn unwind(&mut self) {
        while !self.thread.frames.is_empty() {
            self.leave();
        }
        self.thread.last = None;
    }

    fn top(&self) -> Frame {
        self.thread.frames[self.thread.frames.len() - 1]
    }

    /// Gives inlined code a frame of its own for as long as it runs.
    fn follow_inlining(&mut self, address: usize) {
        let spot = &self.atlas.spots[address];
        if self.top().function == spot.written_in || self.thread.frames.len() == 1 {
            return;
        }
        if self.top().is_inlined {
            self.leave();
        }
        if self.top().function != spot.written_in {
            self.enter(spot.written_in, true);
        }
    }

    /// Charges the instruction at `address` with `cycles`.
    fn charge(&mut self, address: usize, cycles: u64) {
        self.follow_inlining(address);
        let frame = self.top();
        let function = &mut self.functions[frame.function as usize];
        function.self_cycles += cycles;
        function.inlined_cycles += if frame.is_inlined { cycles } else { 0 };
        self.tree.stacks[frame.stack as usize].cycles += cycles;
        self.thread.clock += cycles;
        self.addresses[address].instructions += 1;
        self.addresses[address].cycles += cycles;
        if let Some(last) = self.thread.last.replace(address) {
            let pair = u16::from_be_bytes([self.code[last] as u8, self.code[address] as u8]);
            self.pairs[usize::from(pair)][usize::from(address == last + 1)] += 1;
        }
    }

    /// Follows the instruction `word`, which has ended, into a function or out of one.
    fn follow(&mut self, word: i32) {
        if word as u8 == Op::Call as u8 {
            let callee = self.atlas.spots[scode::argument(word) as usize].function;
            self.functions[callee as usize].calls += 1;
            self.enter(callee, false);
        } else if word as u8 == Op::Ret as u8 && self.thread.frames.len() > 1 {
            if self.top().is_inlined {
                self.leave();
            }
            self.leave();
        }
    }
}

impl Engine for Counter<'_> {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop> {
        while !processor.must_pause(budget) {
            let (instructions, cycles) = (processor.instructions, processor.cycles);
            let result = processor.instruction(console);
            let address = processor.instruction_address as usize;
            // A fault may come before the instruction starts, or part of the way through it.
            if processor.instructions > instructions {
                self.charge(address, processor.cycles - cycles);
            }
            result?;
            self.follow(self.code[address]);
        }
        Ok(())
    }
}
