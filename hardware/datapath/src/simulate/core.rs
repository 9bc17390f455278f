//! The state of the processor, and what happens between its instructions.

use super::timing::{Port, Timing};
use crate::design::ops::{SLOTS, Slot};
use crate::design::plan::Plan;
use crate::program::Mark;
use crate::{Design, Family};
use nut_vm::Cause;
use nut_vm::memory::{SIZE, STACK_LIMIT};
use std::sync::Arc;

/// One use of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    /// The address.
    pub address: i32,
    /// The word that was read or written.
    pub value: i32,
    /// Whether it was written.
    pub is_write: bool,
}

/// A run of a program that links without returning stops being followed at this depth.
const MOST_CALLS: usize = 1 << 22;

/// The highest stack pointer that counts as a full stack. S2's `sp` is a register like any other,
/// which a program may use for something else, so there only a value just past the stack counts.
pub(crate) fn stack_ceiling(family: Family) -> i32 {
    if family == Family::S2 { SIZE as i32 + (1 << 16) } else { i32::MAX }
}

#[derive(Clone)]
pub(super) struct Core<'a> {
    pub design: &'a Design,
    pub plan: &'a Plan,
    /// What each word of the program is.
    pub marks: Arc<[Mark]>,
    pub slots: Box<[i32; SLOTS]>,
    pub pc: Slot,
    /// The stack is full if this register is above the limit and no higher than the ceiling.
    pub stack: Slot,
    pub stack_limit: i32,
    pub stack_ceiling: i32,
    pub micro_pc: usize,
    /// The address of the current instruction; between instructions, of the last one.
    pub address: i32,
    /// Microwords executed, which is the cycles without the stalls.
    pub words: u64,
    pub instructions: u64,
    pub opcodes: Vec<u64>,
    /// The instructions started, by their mark.
    pub classes: [u64; Mark::COUNT],
    /// The addresses of the calls that have not returned, where marks tell calls and returns.
    pub calls: Vec<u32>,
    pub port: Port,
    /// In the last single cycle: the use of memory, and each write to a file with its register.
    pub access: Option<Access>,
    pub elements: Vec<Option<usize>>,
    /// The count of `words` when the current instruction started, unless none is under way.
    pub started: Option<u64>,
    /// The opcode that the current instruction, or else the last, decoded.
    pub decoded: Option<usize>,
}

impl<'a> Core<'a> {
    pub fn new(design: &'a Design, marks: Arc<[Mark]>, entry: i32, timing: Timing) -> Self {
        let (plan, description) = (design.plan(), &design.description);
        let mut slots: Box<[i32; SLOTS]> = vec![0; SLOTS].try_into().expect("the length is right");
        plan.constants.iter().for_each(|&(slot, value)| slots[usize::from(slot)] = value);
        let stacks = description.family.stack_registers().iter();
        let stacks = Vec::from_iter(stacks.map(|name| description.required(name)));
        stacks.iter().for_each(|&node| slots[node] = nut_vm::memory::STACK_BASE);
        let pc = description.required("PC");
        slots[pc] = entry;
        Core {
            design,
            plan,
            marks,
            slots,
            pc: pc as Slot,
            stack: stacks.first().map_or(0, |&node| node as Slot),
            stack_limit: if stacks.is_empty() { i32::MAX } else { STACK_LIMIT },
            stack_ceiling: stack_ceiling(description.family),
            micro_pc: 0,
            address: entry,
            words: 0,
            instructions: 0,
            opcodes: vec![0; plan.opcodes.len()],
            classes: [0; Mark::COUNT],
            calls: Vec::new(),
            port: Port::new(timing),
            access: None,
            elements: Vec::new(),
            started: None,
            decoded: None,
        }
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> i32 {
        self.slots[usize::from(slot)]
    }

    #[inline(always)]
    pub fn cycles(&self) -> u64 {
        self.words + self.port.traffic.stall_cycles
    }

    #[inline(always)]
    pub fn mark(&self, address: i32) -> Mark {
        self.marks.get(address as usize).copied().unwrap_or(Mark::Free)
    }

    /// The checks that come between instructions. Gives the mark of the next.
    #[inline(always)]
    pub fn check_start(&mut self) -> Result<Mark, Cause> {
        let (pc, stack) = (self.get(self.pc), self.get(self.stack));
        let mark = self.mark(pc);
        if !mark.can_start() {
            return Err(Cause::OutsideCode(pc));
        }
        self.address = pc;
        let is_full = stack > self.stack_limit && stack <= self.stack_ceiling;
        if is_full { Err(Cause::StackFull) } else { Ok(mark) }
    }

    #[inline(always)]
    pub fn start(&mut self) -> Result<(), Cause> {
        let mark = self.check_start()?;
        self.classes[mark as usize] += 1;
        match mark {
            Mark::Call if self.calls.len() < MOST_CALLS => self.calls.push(self.address as u32),
            Mark::Return => _ = self.calls.pop(),
            _ => {}
        }
        (self.started, self.decoded) = (Some(self.words), None);
        self.instructions += 1;
        Ok(())
    }

    /// Ends the instruction if the microprogram has come back to `fetch`.
    pub fn finish(&mut self) {
        self.started.take_if(|_| self.micro_pc == 0 && self.decoded.is_some());
    }

    #[cold]
    pub fn name(&self, code: i32) -> String {
        self.design.description.opcode_name(code as u32 as usize)
    }
}
