//! A run of one program on one design.

use super::core::{Access, Core};
use super::host::{PlainHost, SeedHost};
use super::timing::Timing;
use crate::description::expression::Transfer;
use crate::program::Mark;
use crate::{Design, Family, Program};
use nut_sx::supervisor::Event;
use nut_sx::{Budget, Settings};
use nut_targets::Report;
use nut_vm::memory::Memory;
use nut_vm::{Cause, Console, Stop};

/// What happened in one cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The address of the microword that ran.
    pub microword: usize,
    /// The event that the supervisor acted on afterwards.
    pub event: Option<Event>,
    /// The further cycles for which it waited on memory.
    pub stalls: u64,
    /// Its use of memory.
    pub access: Option<Access>,
}

/// A wire that a signal drove, or a register that it loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// The signal's index in the description.
    pub signal: usize,
    /// The node's.
    pub node: usize,
    /// The value.
    pub value: i32,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there is one for each run")]
pub(super) enum Host<'a> {
    Seed(SeedHost<'a>),
    Plain(PlainHost<'a>),
}

impl Host<'_> {
    pub fn memory(&mut self) -> &mut Memory {
        match self {
            Host::Seed(host) => &mut host.computer.processor.memory,
            Host::Plain(host) => &mut host.memory,
        }
    }
}

/// A run of one program on one design. A clone is a checkpoint.
#[derive(Clone)]
pub struct Simulator<'a> {
    pub(super) core: Core<'a>,
    pub(super) host: Host<'a>,
    pub(super) moves: Vec<Move>,
    max_steps: u64,
}

impl<'a> Simulator<'a> {
    /// A processor that is about to start `program`, unless that is for another family.
    pub fn new(
        design: &'a Design,
        program: Program<'a>,
        settings: Settings,
        timing: Timing,
    ) -> Option<Self> {
        let description = &design.description;
        let (core, host) = match program {
            Program::Scode(object) => {
                let model = description.family.model()?;
                let mark = |address| if address == 0 { Mark::Null } else { Mark::Other };
                let core = Core::new(design, (0..object.code.len()).map(mark).collect(), 1, timing);
                (core, Host::Seed(SeedHost::new(object, description, model, settings.quantum)))
            }
            Program::Binary(binary) if binary.family == description.family => {
                let core = Core::new(design, binary.marks.clone(), binary.entry, timing);
                (core, Host::Plain(PlainHost::new(binary, description)))
            }
            Program::Binary(_) => return None,
        };
        Some(Simulator { core, host, moves: Vec::new(), max_steps: settings.max_steps })
    }

    /// Runs to the end.
    pub fn run(&mut self, console: &mut dyn Console) -> Report {
        loop {
            if let Err(stop) = self.advance(console, u64::MAX) {
                return self.report(stop);
            }
        }
    }

    /// The same, telling `trace` of each instruction before it is executed.
    pub fn run_traced(&mut self, console: &mut dyn Console, trace: &mut dyn FnMut(&str)) -> Report {
        loop {
            let pc = self.pc() as u32;
            if self.core.instructions < self.max_steps && self.core.mark(pc as i32).can_start() {
                let (function, instruction) = (self.function_at(pc), self.instruction_at(pc));
                trace(&format!(
                    "{function:<17} {pc:>6}  {instruction:<32} cycle={}",
                    self.cycles()
                ));
            }
            if let Err(stop) = self.advance(console, 0) {
                return self.report(stop);
            }
        }
    }

    /// Runs at least one instruction, or the rest of one, and returns at the next event or once the
    /// total has reached `instructions`, if not sooner. Wires that do not matter stay as they were.
    pub fn advance(
        &mut self,
        console: &mut dyn Console,
        instructions: u64,
    ) -> Result<Option<Event>, Stop> {
        let result = self.run_slice(console, instructions);
        self.conclude(result, console)
    }

    fn run_slice(&mut self, console: &mut dyn Console, instructions: u64) -> Result<(), Stop> {
        let least = self.core.instructions + u64::from(self.check_between()?);
        // Bare words end by a test that only `check_between` makes.
        let is_watched = self.core.design.description.family == Family::Words;
        let instructions =
            if is_watched { least } else { instructions.clamp(least, self.max_steps) };
        let cycles = if let Host::Seed(host) = &self.host { host.deadline } else { u64::MAX };
        let mut budget = Budget { instructions, cycles };
        while self.core.run(self.host.memory(), budget)? {
            self.trap(console)?;
            if matches!(&self.host, Host::Seed(host) if host.has_request()) {
                budget.instructions = 0;
            }
        }
        Ok(())
    }

    /// Runs one microword. Afterwards every wire that it drove can be read.
    pub fn step(&mut self, console: &mut dyn Console) -> Result<Step, Stop> {
        let (microword, stalled) = (self.core.micro_pc, self.core.port.traffic.stall_cycles);
        let result = self.run_cycle(console);
        let event = self.conclude(result, console)?;
        let stalls = self.core.port.traffic.stall_cycles - stalled;
        Ok(Step { microword, event, stalls, access: self.core.access })
    }

    fn run_cycle(&mut self, console: &mut dyn Console) -> Result<(), Stop> {
        self.moves.clear();
        self.check_between()?;
        let microword = self.core.micro_pc;
        let traps = self.core.cycle(self.host.memory())?;
        self.note_moves(microword);
        if traps {
            self.trap(console)?;
        }
        self.core.finish();
        Ok(())
    }

    fn note_moves(&mut self, microword: usize) {
        let (design, mut elements) = (self.core.design, self.core.elements.iter());
        for &signal in &design.words[microword].signals {
            for transfer in &design.description.signals[signal].transfers {
                let node = match transfer {
                    Transfer::SetElement(..) => elements.next().copied().flatten(),
                    _ => transfer.destination(),
                };
                self.moves.extend(node.map(|node| Move {
                    signal,
                    node,
                    value: self.core.slots[node],
                }));
            }
        }
        let order = &design.description.order;
        let rank = |node| order.iter().position(|&wire| wire == node).unwrap_or(order.len());
        self.moves.sort_by_key(|it| rank(it.node));
    }

    /// Says whether an instruction is about to start, unless the run must stop instead.
    fn check_between(&mut self) -> Result<bool, Stop> {
        if !self.is_between_instructions() {
            return Ok(false);
        }
        let description = &self.core.design.description;
        if description.family == Family::Words {
            let has_halted = description.halt.is_some_and(|field| self.value(field) != 0);
            if has_halted || !self.core.mark(self.pc()).can_start() {
                return Err(Stop::Exit(0));
            }
        }
        match self.core.instructions < self.max_steps {
            true => Ok(true),
            false => Err(self.core.check_start().err().unwrap_or(Cause::StepLimit).into()),
        }
    }

    fn trap(&mut self, console: &mut dyn Console) -> Result<(), Stop> {
        match &mut self.host {
            Host::Seed(host) => host.trap(&mut self.core, console),
            Host::Plain(host) => host.trap(&mut self.core, console),
        }
    }

    /// Brings the seed up to date, and between instructions gives its supervisor a turn.
    fn conclude(
        &mut self,
        result: Result<(), Stop>,
        console: &mut dyn Console,
    ) -> Result<Option<Event>, Stop> {
        match &mut self.host {
            Host::Seed(host) if result.is_ok() && self.core.started.is_none() => {
                return host.attend(&mut self.core, console);
            }
            Host::Seed(host) => host.publish(&self.core),
            Host::Plain(_) => {}
        }
        result.and(Ok(None))
    }
}
