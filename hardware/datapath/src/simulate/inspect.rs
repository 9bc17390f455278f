//! What can be asked of a run: its state, its program, and in the end its report.

use super::simulator::{Host, Move, Simulator};
use super::timing::{Timing, Traffic};
use crate::program::Mark;
use crate::{Design, Kind, Program};
use nut_sx::Computer;
use nut_targets::{Count, Report};
use nut_vm::memory::Memory;
use nut_vm::{Cause, Fault, Outcome, Stats, Stop, Symbol};
use std::collections::BTreeMap;

impl<'a> Simulator<'a> {
    /// The data path and the microprogram.
    pub fn design(&self) -> &'a Design {
        self.core.design
    }

    /// The program.
    pub fn program(&self) -> Program<'a> {
        match &self.host {
            Host::Seed(host) => Program::Scode(host.computer.object),
            Host::Plain(host) => Program::Binary(host.binary),
        }
    }

    /// For S-code, the seed's computer that is the host. Its memory, supervisor, registers and
    /// totals are those of this run, but not its microprogram, wires or counts of opcodes.
    pub fn computer(&self) -> Option<&Computer<'a>> {
        if let Host::Seed(host) = &self.host { Some(&host.computer) } else { None }
    }

    /// Whether the next cycle starts an instruction.
    pub fn is_between_instructions(&self) -> bool {
        self.core.started.is_none()
    }

    /// The microword that runs next.
    pub fn micro_pc(&self) -> usize {
        self.core.micro_pc
    }

    /// The address of the current instruction; between instructions, of the last one.
    pub fn instruction_address(&self) -> i32 {
        self.core.address
    }

    /// The register PC.
    pub fn pc(&self) -> i32 {
        self.core.get(self.core.pc)
    }

    /// Instructions started so far.
    pub fn instructions(&self) -> u64 {
        self.core.instructions
    }

    /// Cycles so far, stalls included.
    pub fn cycles(&self) -> u64 {
        self.core.cycles()
    }

    /// How long memory takes.
    pub fn timing(&self) -> Timing {
        self.core.port.timing
    }

    /// What has been asked of memory so far.
    pub fn traffic(&self) -> Traffic {
        self.core.port.traffic
    }

    /// What the last [`Simulator::step`] drove and loaded, in order, before any trap or event.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The value of the register, wire or field with this index in the description.
    pub fn value(&self, node: usize) -> i32 {
        self.core.design.description.value(node, &self.core.slots[..])
    }

    /// The value of the one called `name`.
    pub fn get(&self, name: &str) -> Option<i32> {
        Some(self.value(self.core.design.description.node(name)?))
    }

    /// Changes a register or a wire. A field follows the registers, and cannot be changed.
    pub fn set(&mut self, node: usize, value: i32) {
        let declared = &self.core.design.description.nodes[node];
        if declared.kind != Kind::Field {
            self.core.slots[node] = value & (u32::MAX >> (32 - declared.bits)) as i32;
        }
        if let Host::Seed(host) = &mut self.host {
            host.publish(&self.core);
        }
    }

    /// The opcode in IR.
    pub fn opcode(&self) -> usize {
        self.value(self.core.design.description.required("opcode")) as u32 as usize
    }

    /// The memory.
    pub fn memory(&self) -> &Memory {
        match &self.host {
            Host::Seed(host) => &host.computer.processor.memory,
            Host::Plain(host) => &host.memory,
        }
    }

    /// The same, to change.
    pub fn memory_mut(&mut self) -> &mut Memory {
        self.host.memory()
    }

    pub(crate) fn mark(&self, address: i32) -> Mark {
        self.core.mark(address)
    }

    /// The address of each instruction of the program, in rising order.
    pub fn instruction_addresses(&self) -> impl Iterator<Item = u32> {
        let starts = |(_, mark): &(u32, &Mark)| mark.is_instruction();
        (0..).zip(self.core.marks.iter()).filter(starts).map(|(address, _)| address)
    }

    /// The opcode of the instruction at `address`.
    pub fn opcode_at(&self, address: u32) -> usize {
        self.core.design.description.opcode_of(self.memory().load(address as i32).unwrap_or(0))
    }

    /// The instruction at `address`, as a listing has it.
    pub fn instruction_at(&self, address: u32) -> String {
        match self.program() {
            Program::Scode(object) => {
                let word = object.code.get(address as usize).copied().unwrap_or(0);
                self.core.design.description.instruction(word)
            }
            Program::Binary(binary) => binary.instruction_at(address),
        }
    }

    /// The name of the function that `address` lies in.
    pub fn function_at(&self, address: u32) -> String {
        match self.program() {
            Program::Scode(object) => object.function_at(address),
            Program::Binary(binary) => binary.function_at(address),
        }
    }

    /// The program's functions and globals, with absolute addresses.
    pub fn symbols(&self) -> &'a [Symbol] {
        match self.program() {
            Program::Scode(object) => &object.symbols,
            Program::Binary(binary) => &binary.symbols,
        }
    }

    /// The addresses of the calls that are under way, innermost first, but for the start-up code's.
    pub fn callers(&self) -> Vec<u32> {
        match &self.host {
            Host::Seed(host) => {
                let at = if self.is_between_instructions() { self.pc() } else { self.core.address };
                host.computer.callers(at).map(|(call, _)| call).collect()
            }
            Host::Plain(host) => {
                let mut calls = &self.core.calls[..];
                // A call or a return has its effect on the list as it starts.
                if self.core.started.is_some() && self.core.mark(self.core.address) == Mark::Call {
                    calls.split_off_last();
                }
                let is_start_up = |call: &u32| host.binary.function_symbol(*call).is_none();
                let outermost = usize::from(calls.first().is_some_and(is_start_up));
                calls[outermost..].iter().rev().copied().collect()
            }
        }
    }

    /// The result of a run that has come to `stop`.
    pub fn report(&self, stop: Stop) -> Report {
        let mut outcome = match &self.host {
            Host::Seed(host) => host.computer.outcome(stop),
            Host::Plain(host) => {
                let ending = stop.ending(|cause| {
                    let addresses = [self.address_of(&cause)].into_iter().chain(self.callers());
                    Fault::new(cause, addresses, |address| host.binary.function_at(address))
                });
                let (instructions, cycles) = (self.instructions(), Some(self.cycles()));
                Outcome { ending, stats: Stats { instructions, cycles, ..Stats::default() } }
            }
        };
        outcome.stats.opcodes.clear();
        for (code, &count) in self.core.opcodes.iter().enumerate().filter(|(_, count)| **count > 0)
        {
            *outcome.stats.opcodes.entry(self.core.name(code as i32)).or_default() += count;
        }
        let mut report = Report::from(outcome);
        report.counts = self.counts();
        report
    }

    /// Where an instruction has a word for each operand, a bad address lies in the last one fetched.
    fn address_of(&self, cause: &Cause) -> u32 {
        let (first, fetched) = (self.core.address, self.pc().wrapping_sub(1));
        let is_within = || (first + 1..=fetched).all(|word| self.core.mark(word) == Mark::Operand);
        let is_address = matches!(cause, Cause::OutsideMemory(_) | Cause::StoreBelowData(_));
        (if is_address && is_within() { fetched.max(first) } else { first }) as u32
    }

    fn counts(&self) -> BTreeMap<Count, u64> {
        let (traffic, timing) = (self.traffic(), self.timing());
        let class = |mark: Mark| self.core.classes[mark as usize];
        let mut counts = BTreeMap::new();
        if self.computer().is_none() || timing != Timing::default() {
            counts.extend([(Count::Reads, traffic.reads), (Count::Writes, traffic.writes)]);
        }
        if self.computer().is_none() {
            let branches = class(Mark::Branch) + class(Mark::Call) + class(Mark::Return);
            counts.extend([(Count::Moves, class(Mark::Move)), (Count::Branches, branches)]);
            counts.insert(Count::Computations, class(Mark::Compute));
        }
        if timing.cache.is_some() {
            counts.extend([(Count::Hits, traffic.hits), (Count::Misses, traffic.misses)]);
        }
        if timing != Timing::default() {
            counts.insert(Count::StallCycles, traffic.stall_cycles);
        }
        counts
    }
}
