//! The supervisor, the book's Noss: host code that swaps processes in and out between
//! instructions. Which process runs next is the kernel's choice, never its own.

use crate::datapath::Node;
use crate::processor::{Pause, Processor};
use nut_vm::memory::STACK_LIMIT;
use nut_vm::{Cause, SObject, Stop, system};
use std::collections::HashMap;

/// The time slice, in cycles, unless one is chosen.
pub const DEFAULT_QUANTUM: u64 = 1000;

/// Why the supervisor acts. The value is what it stores in `status`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The quantum has passed.
    Timeout = 10,
    /// `end`
    End = 11,
    /// `(sys 22)`
    Block = 12,
}

/// The registers that a descriptor holds, from offset 4.
const SAVED: [Node; 4] = [Node::Fp, Node::Sp, Node::Pc, Node::Ts];
/// Those of Sx2 that the supervisor keeps for each descriptor.
const CACHED: [Node; 5] = [Node::U, Node::V1, Node::V2, Node::V3, Node::V4];

/// The supervisor's state.
#[derive(Clone, Debug, Default)]
pub struct Supervisor {
    /// The descriptor of the user process that is running; `None` in `main` and the task switcher.
    pub running: Option<i32>,
    /// Whether interrupts are enabled.
    pub is_enabled: bool,
    /// How often a process has been resumed.
    pub switches: u64,
    /// The cycles of `main` and the task switcher, up to the last switch.
    pub system_cycles: u64,
    /// The addresses of the globals `activep`, `status` and `psw`.
    globals: [i32; 3],
    quantum: u64,
    last_event: u64,
    stack_guard: Option<i32>,
    caches: HashMap<i32, [i32; 5]>,
}

impl Supervisor {
    /// The globals that make a program a Nos program.
    pub const GLOBALS: [&str; 3] = ["activep", "status", "psw"];

    /// A supervisor for `object`, if that is a Nos program.
    pub fn new(object: &SObject, quantum: u64) -> Option<Supervisor> {
        let [active, status, switcher] = Self::GLOBALS.map(|name| object.global(name));
        Some(Supervisor {
            globals: [active?, status?, switcher?],
            quantum,
            ..Supervisor::default()
        })
    }

    /// The cycle count at which the running code is interrupted.
    pub(crate) fn deadline(&self) -> u64 {
        let deadline = self.last_event.saturating_add(self.quantum).saturating_add(1);
        if self.is_enabled { deadline } else { u64::MAX }
    }

    /// Acts on the instruction that has just ended, and gives the event, if it caused one.
    pub(crate) fn attend(&mut self, processor: &mut Processor) -> Result<Option<Event>, Stop> {
        let pause = processor.pause.take();
        match pause {
            Some(Pause::Call(system::ENABLE, _)) => self.is_enabled = true,
            Some(Pause::Call(system::DISABLE, _)) => self.is_enabled = false,
            Some(Pause::Call(system::GUARD_STACKS, offset)) => self.stack_guard = Some(offset),
            _ => {}
        }
        let event = match pause {
            Some(Pause::End) => Event::End,
            Some(Pause::Call(system::BLOCK, _)) => Event::Block,
            _ if processor.cycles >= self.deadline() => Event::Timeout,
            _ => return Ok(None),
        };
        let [active, status, switcher] = self.globals;
        let active = processor.memory.load(active)?;
        if active == 0 {
            return Err(Stop::Exit(0));
        }
        processor.memory.store(status, event as i32)?;
        if let Some(descriptor) = self.running.take() {
            self.save(processor, descriptor, event)?;
            self.restore(processor, processor.memory.load(switcher)?)?;
        } else {
            self.running = Some(active);
            self.restore(processor, active)?;
            self.switches += 1;
            self.system_cycles += processor.cycles - self.last_event;
        }
        (self.is_enabled, self.last_event) = (self.running.is_some(), processor.cycles);
        Ok(Some(event))
    }

    fn save(
        &mut self,
        processor: &mut Processor,
        descriptor: i32,
        event: Event,
    ) -> Result<(), Cause> {
        for (offset, register) in (4..).zip(SAVED) {
            processor
                .memory
                .store(descriptor.wrapping_add(offset), processor.nodes[register as usize])?;
        }
        // An ended process's descriptor may be used again, and must then start with U = 0.
        match processor[Node::U] == 0 || event == Event::End {
            true => self.caches.remove(&descriptor),
            false => self.caches.insert(descriptor, CACHED.map(|register| processor[register])),
        };
        Ok(())
    }

    fn restore(&self, processor: &mut Processor, descriptor: i32) -> Result<(), Cause> {
        for (offset, register) in (4..).zip(SAVED) {
            processor[register] = processor.memory.load(descriptor.wrapping_add(offset))?;
        }
        for (register, value) in CACHED.into_iter().zip(self.cache(descriptor)) {
            processor[register] = value;
        }
        processor.stack_limit = match self.running.and(self.stack_guard) {
            Some(offset) => {
                processor.memory.load(descriptor.wrapping_add(offset))?.min(STACK_LIMIT)
            }
            None => STACK_LIMIT,
        };
        Ok(())
    }

    /// The number of the running process, which a kernel that guards stacks keeps after the limit.
    pub fn process(&self, processor: &Processor) -> Option<i32> {
        let limit = self.running?.wrapping_add(self.stack_guard?);
        processor.memory.load(limit.wrapping_add(1)).ok()
    }

    /// U and v1 to v4, as they were when the process of `descriptor` was last saved.
    pub fn cache(&self, descriptor: i32) -> [i32; 5] {
        self.caches.get(&descriptor).copied().unwrap_or_default()
    }
}
