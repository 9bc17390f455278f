//! What stands beside the processor: its memory, the server of its traps, and for S-code the
//! supervisor.

use super::core::Core;
use crate::description::derive;
use crate::program::Request;
use crate::sets::{ecode, s2};
use crate::{Binary, Description, Family};
use nut_sx::datapath::Node;
use nut_sx::supervisor::Event;
use nut_sx::{Budget, Computer, Engine, Microprogram, Model, Processor, Settings};
use nut_vm::memory::Memory;
use nut_vm::scode::Op;
use nut_vm::system::{self, Effect, System};
use nut_vm::{Cause, Console, SObject, Stop};
use std::sync::OnceLock;

/// The host of S-code is the seed's own computer, so its loader, traps, supervisor and backtraces
/// serve any data path. It is shown the registers, and asked to do nothing but traps and events.
#[derive(Clone)]
pub(super) struct SeedHost<'a> {
    pub computer: Computer<'a>,
    /// Each register that the seed knows too, with its index in the description.
    shared: Vec<(Node, usize)>,
    ir: usize,
    /// The cycle count at which the supervisor interrupts.
    pub deadline: u64,
}

/// A microprogram in which a trap is the whole instruction.
fn trapping(model: Model) -> &'static Microprogram {
    static BOTH: [OnceLock<Microprogram>; 2] = [const { OnceLock::new() }; 2];
    let text = ".m :fetch :sys :array :end decode trap /fetch ; .e";
    BOTH[model as usize].get_or_init(|| Microprogram::assemble(text, model).expect("it is sound"))
}

/// An engine that runs nothing, and notes how long it might have run.
struct Idle<'a>(&'a mut u64);

impl Engine for Idle<'_> {
    fn run(&mut self, _: &mut Processor, _: &mut dyn Console, budget: Budget) -> Result<(), Stop> {
        *self.0 = budget.cycles;
        Ok(())
    }
}

impl<'a> SeedHost<'a> {
    pub fn new(object: &'a SObject, description: &Description, model: Model, quantum: u64) -> Self {
        let known = [Node::Ts, Node::Fp, Node::Sp, Node::Nx, Node::Ff, Node::Pc];
        let cached = Node::CACHE.into_iter().chain([Node::U]).filter(|_| model == Model::Sx2);
        let index = |node| Some((node, description.exact_node(&derive::name(node))?));
        let settings = Settings { quantum, ..Settings::default() };
        SeedHost {
            computer: Computer::new(object, trapping(model), settings),
            shared: known.into_iter().chain(cached).filter_map(index).collect(),
            ir: description.required("IR"),
            deadline: u64::MAX,
        }
    }

    /// Shows the seed the state of `core`.
    pub fn publish(&mut self, core: &Core) {
        let processor = &mut self.computer.processor;
        self.shared.iter().for_each(|&(node, index)| processor[node] = core.slots[index]);
        processor.load_ir(core.slots[self.ir]);
        (processor.cycles, processor.instructions) = (core.cycles(), core.instructions);
        processor.instruction_address = core.address;
    }

    fn collect(&self, core: &mut Core) {
        let processor = &self.computer.processor;
        self.shared.iter().for_each(|&(node, index)| core.slots[index] = processor[node]);
        core.stack_limit = processor.stack_limit;
    }

    pub fn trap(&mut self, core: &mut Core, console: &mut dyn Console) -> Result<(), Stop> {
        let word = core.slots[self.ir];
        if !matches!(Op::of(word), Some(Op::Sys | Op::Array | Op::End)) {
            return Err(misplaced_trap(core, i32::from(word as u8)));
        }
        self.publish(core);
        // The seed starts the trap as an instruction of one cycle, and must find nothing amiss.
        let processor = &mut self.computer.processor;
        (processor[Node::Pc], processor.stack_limit) = (core.address, i32::MAX);
        processor.cycles -= 1;
        let result = processor.instruction(console);
        (processor[Node::Pc], processor.stack_limit) = (core.get(core.pc), core.stack_limit);
        self.collect(core);
        if result.is_ok() && Op::of(word) == Some(Op::End) {
            core.micro_pc = 0;
        }
        result
    }

    /// Whether a trap has left the supervisor something to do.
    pub fn has_request(&self) -> bool {
        self.computer.processor.must_pause(Budget { instructions: u64::MAX, cycles: u64::MAX })
    }

    /// Lets the supervisor act on the instruction that has just ended.
    pub fn attend(
        &mut self,
        core: &mut Core,
        console: &mut dyn Console,
    ) -> Result<Option<Event>, Stop> {
        self.publish(core);
        if !self.has_request() && core.cycles() < self.deadline {
            return Ok(None);
        }
        let idle = &mut Idle(&mut self.deadline);
        let event = self.computer.advance(idle, console, 0);
        // It has nothing more to do, so a second call only tells the new deadline.
        let event = event.and_then(|event| self.computer.advance(idle, console, 0).and(Ok(event)));
        self.collect(core);
        event
    }
}

fn misplaced_trap(core: &Core, code: i32) -> Stop {
    Cause::Microprogram(format!("uses `trap` for `{}`", core.name(code))).into()
}

/// The host of the other instruction sets.
#[derive(Clone)]
pub(super) struct PlainHost<'a> {
    pub binary: &'a Binary,
    pub memory: Memory,
    system: System,
    /// IR, and then the family's [`Family::host_registers`].
    registers: Vec<usize>,
}

impl<'a> PlainHost<'a> {
    pub fn new(binary: &'a Binary, description: &Description) -> Self {
        let names = ["IR".into()].into_iter().chain(description.family.host_registers());
        let registers = names.map(|name| description.required(&name)).collect();
        PlainHost { binary, memory: binary.memory(), system: System::default(), registers }
    }

    pub fn trap(&mut self, core: &mut Core, console: &mut dyn Console) -> Result<(), Stop> {
        let word = core.slots[self.registers[0]];
        let (request, register) = match self.binary.family {
            Family::S2 => {
                let register = Some(s2::field(word, 2)).filter(|&number| number != 0);
                let register = register.map(|number| self.registers[number as usize]);
                (s2::request(word, register.map_or(0, |it| core.slots[it])), register)
            }
            Family::Words => (Some(Request::Stop), None),
            _ => {
                let [ts, ff] = [1, 3].map(|index| self.registers[index]);
                (ecode::request(word, core.slots[ff]), Some(ts))
            }
        };
        let argument = register.map_or(0, |it| core.slots[it]);
        let result = match request {
            None => return Err(misplaced_trap(core, core.decoded.unwrap_or(0) as i32)),
            Some(Request::Stop) => return Err(Stop::Exit(0)),
            Some(Request::Unknown(number)) => return Err(Cause::UnknownCall(number).into()),
            Some(Request::New) => self.memory.allocate(argument)?,
            Some(Request::Call(system::CLOCK)) => core.cycles() as i32,
            Some(Request::Call(number)) => {
                let value = self.system.call(number, argument, &mut self.memory, console)?;
                let keeps = self.binary.family == Family::S2
                    && system::effect(number) != Some(Effect::Pushes);
                if keeps { argument } else { value }
            }
        };
        register.into_iter().for_each(|it| core.slots[it] = result);
        Ok(())
    }
}
