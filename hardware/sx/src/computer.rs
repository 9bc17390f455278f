//! A processor with its program and, for a Nos program, its supervisor.

use crate::datapath::{Model, Node};
use crate::supervisor::{DEFAULT_QUANTUM, Event, Supervisor};
use crate::{Budget, Microprogram, Processor};
use nut_vm::scode::{self, Op};
use nut_vm::{Cause, Console, Fault, Outcome, SObject, Stats, Stop};

/// A way to simulate the processor. Every engine must leave the same state as [`Stepping`], apart
/// from the wires and registers that every instruction loads before it reads them.
pub trait Engine {
    /// Runs whole instructions until [`Processor::must_pause`] says to return.
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop>;

    /// Brings [`Processor::opcodes`] up to date, which `run` may put off.
    fn settle(&mut self, _processor: &mut Processor) {}
}

/// The engine that executes every microword.
#[derive(Clone, Copy, Debug)]
pub struct Stepping;

impl Engine for Stepping {
    fn run(
        &mut self,
        processor: &mut Processor,
        console: &mut dyn Console,
        budget: Budget,
    ) -> Result<(), Stop> {
        while !processor.must_pause(budget) {
            processor.instruction(console)?;
        }
        Ok(())
    }
}

/// The limits of a run.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The run faults rather than start more instructions than this.
    pub max_steps: u64,
    /// The time slice of a Nos program, in cycles.
    pub quantum: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Settings { max_steps: u64::MAX, quantum: DEFAULT_QUANTUM }
    }
}

/// What happened in one cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The address of the microword that ran.
    pub microword: usize,
    /// The event that the supervisor acted on afterwards.
    pub event: Option<Event>,
}

/// A run of one program. A clone is a checkpoint.
#[derive(Clone)]
pub struct Computer<'a> {
    /// The program.
    pub object: &'a SObject,
    /// The registers, memory and counts.
    pub processor: Processor<'a>,
    /// The supervisor, which a Nos program always has and no other does.
    pub supervisor: Option<Supervisor>,
    max_steps: u64,
}

impl<'a> Computer<'a> {
    /// A computer that is about to start `object`.
    pub fn new(object: &'a SObject, microprogram: &'a Microprogram, settings: Settings) -> Self {
        let supervisor = Supervisor::new(object, settings.quantum);
        let mut processor = Processor::new(object, microprogram);
        processor.is_supervised = supervisor.is_some();
        Computer { object, processor, supervisor, max_steps: settings.max_steps }
    }

    /// Runs to the end.
    pub fn run(&mut self, engine: &mut dyn Engine, console: &mut dyn Console) -> Outcome {
        loop {
            if let Err(stop) = self.run_slice(engine, console, u64::MAX) {
                engine.settle(&mut self.processor);
                return self.outcome(stop);
            }
        }
    }

    /// Runs at least one instruction, and returns at the next event or once the total has reached
    /// `instructions`, if not sooner. An instruction that is under way must be stepped to its end first.
    pub fn advance(
        &mut self,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
        instructions: u64,
    ) -> Result<Option<Event>, Stop> {
        let result = self.run_slice(engine, console, instructions);
        engine.settle(&mut self.processor);
        result
    }

    fn run_slice(
        &mut self,
        engine: &mut dyn Engine,
        console: &mut dyn Console,
        instructions: u64,
    ) -> Result<Option<Event>, Stop> {
        self.check_steps()?;
        let instructions = instructions.clamp(self.processor.instructions + 1, self.max_steps);
        let cycles = self.supervisor.as_ref().map_or(u64::MAX, Supervisor::deadline);
        engine.run(&mut self.processor, console, Budget { instructions, cycles })?;
        self.attend()
    }

    /// Runs one cycle. Afterwards every wire that the microword drove can be read.
    pub fn step(&mut self, console: &mut dyn Console) -> Result<Step, Stop> {
        if self.processor.is_between_instructions() {
            self.check_steps()?;
        }
        let microword = self.processor.micro_pc;
        self.processor.cycle(console)?;
        let event = if self.processor.is_between_instructions() { self.attend()? } else { None };
        Ok(Step { microword, event })
    }

    fn check_steps(&mut self) -> Result<(), Cause> {
        match self.processor.instructions < self.max_steps {
            true => Ok(()),
            false => self.processor.check_start().and(Err(Cause::StepLimit)),
        }
    }

    fn attend(&mut self) -> Result<Option<Event>, Stop> {
        self.supervisor
            .as_mut()
            .map_or(Ok(None), |supervisor| supervisor.attend(&mut self.processor))
    }

    /// The calls that led to the instruction at `address`, given the registers as they stand: each
    /// as the address of its `call` and the caller's FP.
    pub fn callers(&self, address: i32) -> impl Iterator<Item = (u32, i32)> {
        let processor = &self.processor;
        let (fp, ts) = (processor[Node::Fp], processor[Node::Ts]);
        let link = if processor.microprogram.model == Model::Sx2 { 2 } else { 1 };
        let pushed = processor.memory.load(fp.wrapping_add(link)).unwrap_or(0);
        // At `fun`, Sx2 has left the caller but is still in the caller's frame.
        let op = self.object.op_at(address as usize);
        let is_entering = op == Some(Op::Fun) && ts > 2;
        // An instruction that pops may have moved SP before TS.
        let pops = |op: Op| op.effect().starts_with('(') && !op.effect().starts_with("(--");
        let is_popping =
            !processor.is_between_instructions() && op.is_some_and(|op| op != Op::Call && pops(op));
        let is_empty =
            !is_entering && !is_popping && processor[Node::Sp] == fp.wrapping_add(link - 1);
        let outer =
            self.object.callers(&processor.memory, (if is_empty { ts } else { pushed }, fp), link);
        is_entering.then(|| (ts as u32 - 1, fp)).into_iter().chain(outer)
    }

    /// The result of a run that has come to `stop`.
    pub fn outcome(&self, stop: Stop) -> Outcome {
        let Processor { instruction_address: at, instructions, cycles, opcodes, .. } =
            self.processor;
        let ending = stop.ending(|cause| {
            let addresses = [at as u32].into_iter().chain(self.callers(at).map(|(call, _)| call));
            let supervisor = self.supervisor.as_ref();
            Fault {
                process: supervisor.and_then(|supervisor| supervisor.process(&self.processor)),
                ..Fault::new(cause, addresses, |address| self.object.function_at(address))
            }
        });
        let executed = (0..=u8::MAX).zip(opcodes).filter(|&(_, count)| count > 0);
        let stats = Stats {
            instructions,
            cycles: Some(cycles),
            opcodes: executed.map(|(code, count)| (scode::name(code), count)).collect(),
            system_cycles: self.supervisor.as_ref().map(|supervisor| supervisor.system_cycles),
            switches: self.supervisor.as_ref().map(|supervisor| supervisor.switches),
        };
        Outcome { ending, stats }
    }
}
