//! The SLIM machine. A frame starts at P with the return address and the old P, and S is the first
//! free cell above it.

use super::library::Library;
use super::opcodes::{Base, Op, Operand};
use super::program::{Program, Switch};
use crate::kit::bus::Bus;
use crate::kit::run::{Processor, State};
use nut_vm::memory::{Memory, STACK_BASE};
use nut_vm::{Cause, Console, Stop};

pub(super) struct Machine<'a> {
    program: &'a Program,
    bus: Bus,
    acc: i32,
    c: i32,
    p: i32,
    s: i32,
}

impl<'a> Machine<'a> {
    /// As if the entry had just been called with no arguments.
    pub fn new(program: &'a Program) -> Self {
        let bus = Bus::new(Memory::new(&[], 1, &program.cells[1..]));
        Machine { program, bus, acc: 0, c: program.entry, p: STACK_BASE, s: STACK_BASE + 2 }
    }

    #[inline(always)]
    fn value(&mut self, Operand { base, is_indirect, number }: Operand) -> Result<i32, Cause> {
        let value = match base {
            Base::Nothing | Base::Label => number,
            Base::P => self.p.wrapping_add(number),
            Base::G => self.program.globals.wrapping_add(number),
            Base::Stack => return self.pop(),
        };
        if is_indirect { self.bus.load(value) } else { Ok(value) }
    }

    /// Data may lie among the instructions, so the check goes cell by cell.
    #[inline(always)]
    fn store(&mut self, address: i32, value: i32) -> Result<(), Cause> {
        match self.program.text.get(address as usize) {
            Some(Some(_)) => Err(Cause::StoreBelowData(address)),
            _ => self.bus.store(address, value),
        }
    }

    #[inline(always)]
    fn push(&mut self) -> Result<(), Cause> {
        self.store(self.s, self.acc)?;
        self.s += 1;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<i32, Cause> {
        self.s = self.s.wrapping_sub(1);
        self.bus.load(self.s)
    }

    #[inline(always)]
    fn call(&mut self, arguments: i32, console: &mut dyn Console) -> Result<(), Stop> {
        let base = self.s.wrapping_sub(arguments).wrapping_sub(2);
        self.store(base, self.c)?;
        self.store(base + 1, self.p)?;
        if let Some(name) = self.program.externals.get(!self.acc as usize) {
            self.acc = Library { bus: &mut self.bus, console, arguments: base + 2 }.call(name)?;
            self.s = base;
        } else {
            (self.p, self.c) = (base, self.acc);
        }
        Ok(())
    }

    fn op_at(&self, address: i32) -> Option<Op> {
        self.program.text.get(address as usize)?.map(|instruction| instruction.op)
    }
}

impl Switch {
    fn target(&self, key: i32) -> i32 {
        let case = self.cases.get(self.cases.partition_point(|&(value, _)| value < key));
        case.filter(|&&(value, _)| value == key).map_or(self.default, |&(_, target)| target)
    }
}

impl Processor for Machine<'_> {
    type Op = Op;
    type Operands = Operand;

    #[inline(always)]
    fn execute(&mut self, op: Op, operand: Operand, console: &mut dyn Console) -> Result<(), Stop> {
        self.c += 1;
        if op == Op::Stkld {
            self.push()?;
        }
        let x = self.value(operand)?;
        match op {
            Op::Ld | Op::Stkld => self.acc = x,
            Op::Store => self.store(x, self.acc)?,
            Op::Binary(operator) => self.acc = operator.apply(self.acc, x)?,
            Op::Neg => self.acc = self.acc.wrapping_neg(),
            Op::Not => self.acc = (self.acc == 0).into(),
            Op::Deref => self.acc = self.bus.load(self.acc)?,
            Op::True => self.acc = 1,
            Op::False => self.acc = 0,
            Op::Push => self.push()?,
            Op::Pop => self.acc = self.pop()?,
            Op::Sget => self.acc = self.s,
            Op::Sset => self.s = self.acc,
            Op::Srel => self.s = self.s.wrapping_add(self.acc),
            Op::Sseti => self.s = x,
            Op::Sreli => self.s = self.s.wrapping_add(x),
            Op::Jump => self.c = x,
            Op::Jt => self.c = if self.acc != 0 { x } else { self.c },
            Op::Jf => self.c = if self.acc == 0 { x } else { self.c },
            Op::Goto => self.c = self.acc,
            Op::Switchon => self.c = self.program.switches[x as usize].target(self.acc),
            Op::Call => self.call(x, console)?,
            Op::Rtrn if self.p == STACK_BASE => return Err(Stop::Exit(0)),
            Op::Rtrn => {
                (self.c, self.s) = (self.bus.load(self.p)?, self.p);
                self.p = self.bus.load(self.p + 1)?;
            }
            Op::Finish => return Err(Stop::Exit(0)),
            Op::Sys => self.acc = self.bus.call(x, self.acc, console)?,
            Op::New => self.acc = self.bus.memory.allocate(self.acc)?,
        }
        Ok(())
    }

    fn state(&self) -> State<'_> {
        State { pc: self.c, sp: self.s, fp: self.p, bus: &self.bus }
    }

    /// An entry that ends with its call is only start-up code, and is left out.
    fn caller(&self, _: u32, p: i32) -> Option<(u32, i32)> {
        let (back, outer) = (self.bus.peek(p), self.bus.peek(p.wrapping_add(1)));
        let is_start_up = outer == STACK_BASE && self.op_at(back) == Some(Op::Finish);
        (!is_start_up).then_some((back.wrapping_sub(1) as u32, outer))
    }

    fn registers(&self) -> String {
        format!("ACC={} P={} S={}", self.acc, self.p, self.s)
    }
}
