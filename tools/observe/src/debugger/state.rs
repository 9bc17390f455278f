//! One moment of a run: the processor, and what the debugger has noted on the way there.

use crate::atlas::{Atlas, Flow};
use crate::subject::running;
use nut_datapath::{Family, Simulator, Step};
use nut_sx::datapath::Node;
use nut_sx::supervisor::Event;
use nut_vm::scode::{self, Op};
use nut_vm::{Console, Stop};
use std::collections::BTreeMap;

/// What a run looks up at every instruction, by address.
pub struct Chart {
    /// A number that tells the line from others, or 0 if stepping passes it by.
    keys: Vec<u32>,
    flows: Vec<Flow>,
}

impl Chart {
    pub fn new(atlas: &Atlas, keys: Vec<u32>) -> Chart {
        Chart { keys, flows: atlas.spots.iter().map(|spot| spot.flow).collect() }
    }
}

/// The registers that describe S-code's frames. Of another processor, only PC is kept.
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
    fn of(simulator: &Simulator) -> Registers {
        use Node::*;
        let Some(processor) = simulator.computer().map(|computer| &computer.processor) else {
            return Registers { pc: simulator.pc(), ..Registers::default() };
        };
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
    pub simulator: Simulator<'a>,
    /// The registers and the cycle count when the last instruction ended. Half-way through `call`,
    /// `fun` or `ret`, only these still describe the frames.
    pub registers: Registers,
    pub boundary: u64,
    pub thread: Thread,
    /// The processes that have run and will run again, by descriptor.
    pub suspended: BTreeMap<i32, Thread>,
    /// The last microword, if it ran by itself and so left its wires to be read; and what it
    /// did, unless it ended the run.
    pub microword: Option<(usize, Option<Step>)>,
    /// Why the run can go no further.
    pub stop: Option<Stop>,
}

impl<'a> State<'a> {
    pub fn new(simulator: Simulator<'a>) -> State<'a> {
        let (boundary, thread, suspended, microword, stop) = Default::default();
        let registers = Registers::of(&simulator);
        State { simulator, registers, boundary, thread, suspended, microword, stop }
    }

    pub fn cycles(&self) -> u64 {
        self.simulator.cycles()
    }

    /// The microwords that have run: the cycles, without those that waited for memory.
    pub fn microwords(&self) -> u64 {
        self.cycles() - self.simulator.traffic().stall_cycles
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
        self.simulator.memory().load(address).unwrap_or(0)
    }

    fn key(&self, chart: &Chart) -> u32 {
        chart.keys.get(self.registers.pc as usize).copied().unwrap_or(0)
    }

    /// Whether the next instruction starts a line.
    pub fn is_at_line(&self, chart: &Chart) -> bool {
        ![0, self.thread.line].contains(&self.key(chart))
    }

    /// Whether it goes on with a line after a call.
    pub fn is_back_in_line(&self, chart: &Chart) -> bool {
        self.thread.has_returned && self.key(chart) != 0
    }

    /// Runs one microword.
    pub fn cycle(&mut self, chart: &Chart, console: &mut dyn Console) {
        let (word, cycles) = (self.simulator.micro_pc(), self.cycles());
        let result = self.simulator.step(console);
        if self.cycles() > cycles {
            self.microword = Some((word, result.as_ref().ok().copied()));
        }
        self.note(chart, result.map(|step| step.event));
    }

    /// Runs to the end of an instruction.
    pub fn instruction(&mut self, chart: &Chart, console: &mut dyn Console) {
        if self.is_between_instructions() {
            let result = self.simulator.advance(console, 0);
            self.microword = None;
            self.note(chart, result);
        }
        while !self.is_between_instructions() && self.stop.is_none() {
            self.cycle(chart, console);
        }
    }

    fn note(&mut self, chart: &Chart, result: Result<Option<Event>, Stop>) {
        match result {
            Err(stop) => self.stop = Some(stop),
            Ok(_) if !self.simulator.is_between_instructions() => {}
            Ok(event) => {
                self.follow(chart);
                event.into_iter().for_each(|event| self.switch(event));
                (self.registers, self.boundary) = (Registers::of(&self.simulator), self.cycles());
            }
        }
    }

    /// Notes the instruction that has just ended. `registers` are still those from before it.
    fn follow(&mut self, Chart { keys, flows }: &Chart) {
        let Registers { pc, fp, sp, ts, .. } = self.registers;
        let (address, born) = (pc as usize, self.cycles());
        let code = self.simulator.computer().map(|computer| &computer.object.code);
        let thread = &mut self.thread;
        if keys[address] != 0 {
            (thread.line, thread.has_returned) = (keys[address], false);
        }
        match flows[address] {
            Flow::Call => {
                let argument = |at: i32| code.map_or(0, |code| scode::argument(code[at as usize]));
                let fp = sp.wrapping_add(1 + argument(argument(pc)));
                thread.calls.push(Call { born, set: 0, site: pc as u32, fp });
                thread.line = 0;
            }
            Flow::Return => {
                let is_sx2 = self.simulator.design().description.family == Family::Sx2;
                let has_value = code.is_some() && sp != fp.wrapping_add(is_sx2.into());
                thread.line = thread.calls.pop().map_or(0, |call| keys[call.site as usize]);
                (thread.has_returned, thread.result) = (true, has_value.then_some(ts));
            }
            _ => {
                if let Some((call, code)) = thread.calls.last_mut().zip(code) {
                    call.set |= locals_set_by(code[address]);
                }
            }
        }
    }

    fn switch(&mut self, event: Event) {
        let left = std::mem::take(&mut self.thread);
        if let Some(descriptor) = left.id.descriptor.filter(|_| event != Event::End) {
            self.suspended.insert(descriptor, Thread { event: Some(event), ..left });
        }
        let id = ThreadId { descriptor: running(&self.simulator), born: self.cycles() };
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
        match (descriptor, self.simulator.computer().and_then(|it| it.supervisor.as_ref())) {
            (Some(saved), Some(supervisor)) if descriptor != self.thread.id.descriptor => {
                let [fp, sp, pc, ts] = [4, 5, 6, 7].map(|at| self.peek(saved.wrapping_add(at)));
                Registers { fp, sp, pc, ts, cache: supervisor.cache(saved) }
            }
            _ => self.registers,
        }
    }
}

fn locals_set_by(word: i32) -> u64 {
    match Op::of(word) {
        Some(Op::Put) => local_bit(scode::argument(word)),
        Some(_) => 0,
        // A user's own instruction may set any of them.
        None => u64::MAX,
    }
}

/// The bit for `local` in [`Call::set`], or 0 if it has none.
pub fn local_bit(local: i32) -> u64 {
    1u64.checked_shl(local.wrapping_sub(1) as u32).unwrap_or(0)
}
