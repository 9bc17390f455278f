//! Runs a program an instruction at a time, and keeps a call stack for each of its processes.

use super::costs::{Cost, FunctionCost, MemoryCost};
use super::tree::Tree;
use crate::atlas::{Atlas, Flow};
use crate::subject::running;
use nut_datapath::{Simulator, Traffic};
use nut_sx::supervisor::Event;
use nut_vm::{Console, Stop, scode};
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
    /// For each address, that of the next instruction in the code.
    successors: Vec<usize>,
    thread: Thread,
    pub addresses: Vec<(Cost, MemoryCost)>,
    /// In the order of [`Atlas::names`], and as yet without those names.
    pub functions: Vec<FunctionCost>,
    /// By first and second opcode: how often with a jump between them, and how often without.
    pub pairs: Vec<Vec<[u64; 2]>>,
    pub tree: Tree,
}

impl<'a> Counter<'a> {
    pub fn new(atlas: &'a Atlas) -> Counter<'a> {
        let mut successors = vec![usize::MAX; atlas.spots.len()];
        atlas.starts.windows(2).for_each(|pair| successors[pair[0]] = pair[1]);
        Counter {
            atlas,
            successors,
            thread: Thread::default(),
            addresses: vec![Default::default(); atlas.spots.len()],
            functions: vec![FunctionCost::default(); atlas.names.len()],
            pairs: vec![vec![[0; 2]; atlas.opcodes.len()]; atlas.opcodes.len()],
            tree: Tree::new(),
        }
    }

    pub fn run_to_end(&mut self, simulator: &mut Simulator, console: &mut dyn Console) -> Stop {
        let mut suspended = HashMap::new();
        self.enter(Atlas::START, false);
        let stop = loop {
            let before = running(simulator);
            let event = match self.run_to_event(simulator, console) {
                Ok(event) => event,
                Err(stop) => break stop,
            };
            match before.filter(|_| event != Event::End) {
                Some(process) => _ = suspended.insert(process, std::mem::take(&mut self.thread)),
                None => self.unwind(),
            }
            match running(simulator).map(|process| suspended.remove(&process)) {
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
    fn charge(&mut self, address: usize, cycles: u64, memory: MemoryCost) {
        self.follow_inlining(address);
        let frame = self.top();
        let function = &mut self.functions[frame.function as usize];
        function.self_cycles += cycles;
        function.memory += memory;
        function.inlined_cycles += if frame.is_inlined { cycles } else { 0 };
        self.tree.stacks[frame.stack as usize].cycles += cycles;
        self.thread.clock += cycles;
        let (cost, memory_cost) = &mut self.addresses[address];
        cost.instructions += 1;
        cost.cycles += cycles;
        *memory_cost += memory;
        if let Some(last) = self.thread.last.replace(address) {
            let [first, second] =
                [last, address].map(|at| usize::from(self.atlas.spots[at].opcode));
            self.pairs[first][second][usize::from(address == self.successors[last])] += 1;
        }
    }

    /// Follows the instruction at `address`, which has ended, into a function or out of one.
    fn follow(&mut self, address: usize, simulator: &Simulator) {
        match self.atlas.spots[address].flow {
            Flow::Call => {
                // Under a supervisor, PC may already be another process's.
                let named = self.atlas.scode.map(|object| scode::argument(object.code[address]));
                let callee = self.atlas.spots.get(named.unwrap_or_else(|| simulator.pc()) as usize);
                let Some(callee) = callee.map(|spot| spot.function) else { return };
                self.functions[callee as usize].calls += 1;
                self.enter(callee, false);
            }
            Flow::Return if self.thread.frames.len() > 1 => {
                if self.top().is_inlined {
                    self.leave();
                }
                self.leave();
            }
            _ => {}
        }
    }

    fn run_to_event(
        &mut self,
        simulator: &mut Simulator,
        console: &mut dyn Console,
    ) -> Result<Event, Stop> {
        loop {
            let (instructions, cycles) = (simulator.instructions(), simulator.cycles());
            let (traffic, result) = (simulator.traffic(), simulator.advance(console, 0));
            let address = simulator.instruction_address() as usize;
            // A fault may come before the instruction starts, or part of the way through it.
            if simulator.instructions() > instructions {
                let memory = difference(simulator.traffic(), traffic);
                self.charge(address, simulator.cycles() - cycles, memory);
            }
            let event = result?;
            self.follow(address, simulator);
            if let Some(event) = event {
                return Ok(event);
            }
        }
    }
}

fn difference(after: Traffic, before: Traffic) -> MemoryCost {
    MemoryCost {
        hits: after.hits - before.hits,
        misses: after.misses - before.misses,
        stall_cycles: after.stall_cycles - before.stall_cycles,
    }
}
