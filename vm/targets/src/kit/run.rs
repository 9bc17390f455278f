//! The loop that runs every machine: limits, traces, counts and faults.

use super::bus::Bus;
use super::table::Operation;
use super::{Class, Functions};
use crate::{Code, Count, Interpret, Report, Run, Section, Size};
use nut_vm::memory::STACK_LIMIT;
use nut_vm::{Cause, Console, Outcome, Stats, Stop};

/// An opcode, what it does, and its operands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction<Op, Operands> {
    pub opcode: u8,
    pub op: Op,
    pub operands: Operands,
}

/// The instruction that starts at each address, where one does.
pub(crate) type Text<Op, Operands> = [Option<Instruction<Op, Operands>>];

/// What every machine has, by whatever names.
pub(crate) struct State<'a> {
    pub pc: i32,
    pub sp: i32,
    pub fp: i32,
    pub bus: &'a Bus,
}

/// A machine, in the middle of a run.
pub(crate) trait Processor {
    type Op: Operation;
    type Operands: Copy;

    fn state(&self) -> State<'_>;

    /// Executes the instruction at PC.
    fn execute(
        &mut self,
        op: Self::Op,
        operands: Self::Operands,
        console: &mut dyn Console,
    ) -> Result<(), Stop>;

    /// The address of the call that made the frame at `fp`, and the caller's frame. That frame's
    /// function has reached `address`.
    fn caller(&self, address: u32, fp: i32) -> Option<(u32, i32)>;

    /// The registers, for a trace.
    fn registers(&self) -> String;
}

/// What the loop needs of a program.
pub(crate) trait Listed<Op, Operands> {
    fn text(&self) -> &Text<Op, Operands>;

    fn functions(&self) -> &Functions;

    /// The instruction at `address`, as a listing has it.
    fn show(&self, address: u32) -> String;
}

pub(crate) fn run<P: Processor>(
    mut machine: P,
    program: &impl Listed<P::Op, P::Operands>,
    Run { console, max_steps, mut trace }: Run,
) -> Report {
    let (text, functions) = (program.text(), program.functions());
    let (mut counts, mut steps_left, mut at) = ([0; 256], max_steps, machine.state().pc as u32);
    let stop = loop {
        let State { pc, sp, .. } = machine.state();
        let Some(Some(instruction)) = text.get(pc as usize) else {
            break Cause::OutsideCode(pc).into();
        };
        at = pc as u32;
        if sp > STACK_LIMIT {
            break Cause::StackFull.into();
        } else if steps_left == 0 {
            break Cause::StepLimit.into();
        } else if let Some(trace) = &mut trace {
            trace(&trace_line(functions.name_at(at), at, &program.show(at), &machine.registers()));
        }
        steps_left -= 1;
        counts[usize::from(instruction.opcode)] += 1;
        if let Err(stop) = machine.execute(instruction.op, instruction.operands, console) {
            break stop;
        }
    };
    let State { fp, bus, .. } = machine.state();
    let ending = stop.ending(|cause| {
        // Frames lie ever lower, so a smashed stack cannot send the walk round in a circle.
        let frames = std::iter::successors(Some((at, fp)), |&(at, fp)| {
            machine.caller(at, fp).filter(|&(call, outer)| {
                outer < fp && text.get(call as usize).is_some_and(Option::is_some)
            })
        });
        functions.fault(cause, frames.map(|(address, _)| address))
    });
    let executed = || {
        let rows = P::Op::table().rows();
        rows.map(|(opcode, name, op)| (name, op, counts[usize::from(opcode)]))
            .filter(|&(.., times)| times > 0)
    };
    let opcodes = executed().map(|(name, _, times)| (name.into(), times)).collect();
    let stats = Stats { instructions: max_steps - steps_left, opcodes, ..Stats::default() };
    let mut counts = Class::totals(executed().map(|(_, op, times)| (op.class(), times)));
    counts.extend([(Count::Reads, bus.reads), (Count::Writes, bus.writes)]);
    Report { outcome: Outcome { ending, stats }, counts }
}

#[cold]
fn trace_line(function: &str, address: u32, instruction: &str, registers: &str) -> String {
    format!("{function:<17} {address:>6}  {instruction:<32} {registers}")
}

/// A loaded program of one of this crate's instruction sets.
#[derive(Debug)]
pub struct Interpreted(pub(crate) Box<dyn Interpret>);

impl Code for Interpreted {
    fn sections(&self) -> Vec<Section> {
        self.0.sections()
    }

    fn size(&self) -> Size {
        self.0.size()
    }
}

impl Interpret for Interpreted {
    fn run(&self, run: Run) -> Report {
        self.0.run(run)
    }
}
