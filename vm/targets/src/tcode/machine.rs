//! The T-code machine. A function's locals are M[1..n], so a call saves those on the stack, followed
//! by the return address and the old FP. FP points at that.

use super::opcodes::{Fields, NEW, Op, RESULT, SMALL_CONSTANTS, WIDE_CALL, ZERO};
use crate::kit::bus::Bus;
use crate::kit::run::{Processor, State};
use crate::pairs::{Format, Program};
use nut_vm::memory::STACK_BASE;
use nut_vm::system;
use nut_vm::{Cause, Console, Stop};

pub(super) struct Machine<'a, F: Format> {
    program: &'a Program<F>,
    bus: Bus,
    pc: i32,
    fp: i32,
    sp: i32,
    /// Those of the call that is being made.
    arguments: Vec<i32>,
}

impl<'a, F: Format<Op = Op, Operands = Fields>> Machine<'a, F> {
    pub fn new(program: &'a Program<F>) -> Self {
        let mut memory = program.memory();
        for constant in SMALL_CONSTANTS {
            memory.words_mut()[(ZERO + constant) as usize] = constant;
        }
        let (bus, arguments) = (Bus::new(memory), Vec::new());
        Machine { program, bus, pc: 2, fp: STACK_BASE, sp: STACK_BASE, arguments }
    }

    #[inline(always)]
    fn push(&mut self, value: i32) -> Result<(), Cause> {
        self.sp += 1;
        self.bus.store(self.sp, value)
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<i32, Cause> {
        let value = self.bus.load(self.sp)?;
        self.sp -= 1;
        Ok(value)
    }

    /// Takes the arguments of a call, and gives the callee's n.
    #[inline(always)]
    fn take_arguments(&mut self, Fields { a, b, c }: Fields) -> Result<i32, Cause> {
        let header = Fields::of(Op::Fun, [self.program.words[b as usize], 0]);
        self.arguments.clear();
        for address in [a, c].into_iter().take(header.a as usize) {
            self.arguments.push(self.bus.read(address));
        }
        let pushed = (header.a - 2).max(0);
        self.sp -= pushed;
        for offset in 1..=pushed {
            self.arguments.push(self.bus.load(self.sp + offset)?);
        }
        Ok(header.c)
    }

    #[inline(always)]
    fn save(&mut self, n: i32) -> Result<(), Cause> {
        for local in 1..=n {
            let value = self.bus.read(local);
            self.push(value)?;
        }
        self.push(self.pc)?;
        self.push(self.fp)?;
        self.fp = self.sp;
        Ok(())
    }

    #[inline(always)]
    fn restore(&mut self, n: i32) -> Result<(), Cause> {
        self.sp = self.fp;
        (self.fp, self.pc) = (self.pop()?, self.pop()?);
        for local in (1..=n).rev() {
            let value = self.pop()?;
            self.bus.write(local, value);
        }
        Ok(())
    }

    #[inline(always)]
    fn enter(&mut self, function: i32) {
        for (local, &argument) in (1..).zip(&self.arguments) {
            self.bus.write(local, argument);
        }
        self.pc = function + 2;
    }

    /// A callee with another n needs other locals saved.
    #[inline(always)]
    fn call_in_place(&mut self, fields: Fields) -> Result<(), Cause> {
        let own = self.program.header(self.pc as u32 - 2).map_or(0, |fun| fun.c);
        let n = self.take_arguments(fields)?;
        if n != own {
            self.restore(own)?;
            self.save(n)?;
        }
        self.bus.memory.load(self.fp)?;
        self.sp = self.fp;
        self.enter(fields.b);
        Ok(())
    }

    #[inline(always)]
    fn system_call(&mut self, fields: Fields, console: &mut dyn Console) -> Result<i32, Stop> {
        let number = if fields.c == WIDE_CALL { self.bus.read(fields.a) } else { fields.c };
        let has_argument = fields.c == NEW || system::arity(number) == Some(1);
        let argument = if has_argument { self.bus.read(fields.b) } else { 0 };
        match fields.c {
            NEW => Ok(self.bus.memory.allocate(argument)?),
            _ => self.bus.call(number, argument, console),
        }
    }
}

impl<F: Format<Op = Op, Operands = Fields>> Processor for Machine<'_, F> {
    type Op = Op;
    type Operands = Fields;

    #[inline(always)]
    fn execute(&mut self, op: Op, fields: Fields, console: &mut dyn Console) -> Result<(), Stop> {
        let (Fields { a, b, c }, here, bus) = (fields, self.pc, &mut self.bus);
        let jump_if = |is_taken: bool| here + if is_taken { a } else { 2 };
        self.pc += 2;
        match op {
            Op::Nop => {}
            Op::Binary(operator) => {
                let value = operator.apply(bus.read(a), bus.read(b))?;
                bus.write(c, value);
            }
            Op::Not => {
                let value = bus.read(a) == 0;
                bus.write(c, value.into());
            }
            Op::Mov => {
                let value = bus.read(b);
                bus.write(a, value);
            }
            Op::Ldx => {
                let address = bus.read(a).wrapping_add(bus.read(b));
                let value = bus.load(address)?;
                bus.write(c, value);
            }
            Op::Stx => {
                let (address, value) = (bus.read(a).wrapping_add(bus.read(b)), bus.read(c));
                bus.store(address, value)?;
            }
            Op::Push => {
                let value = bus.read(a);
                self.push(value)?;
            }
            Op::Jmp => self.pc = here + a,
            Op::Jt => self.pc = jump_if(bus.read(c) != 0),
            Op::Jf => self.pc = jump_if(bus.read(c) == 0),
            Op::JumpIf(test) => self.pc = jump_if(test.apply(bus.read(c), bus.read(b))? != 0),
            Op::Efor => {
                let index = bus.read(c).wrapping_add(1);
                bus.write(c, index);
                self.pc = jump_if(index <= bus.read(b));
            }
            Op::Case => {
                let key = bus.read(c);
                let entry = if (a..=b).contains(&key) { key - a + 1 } else { 0 };
                self.pc = here + self.program.words[(self.pc + entry) as usize];
            }
            Op::Call => {
                let n = self.take_arguments(fields)?;
                self.save(n)?;
                self.enter(b);
            }
            Op::Callt => self.call_in_place(fields)?,
            Op::Ret => {
                let value = bus.read(a);
                bus.write(RESULT, value);
                self.restore(c)?;
            }
            Op::Sys => {
                let value = self.system_call(fields, console)?;
                self.bus.write(RESULT, value);
            }
            Op::Fun => return Err(Cause::NoRoutine("fun".into()).into()),
        }
        Ok(())
    }

    fn state(&self) -> State<'_> {
        State { pc: self.pc, sp: self.sp, fp: self.fp, bus: &self.bus }
    }

    fn caller(&self, _: u32, fp: i32) -> Option<(u32, i32)> {
        let call = self.bus.peek(fp.wrapping_sub(1)).wrapping_sub(2) as u32;
        self.program.header(call).map(|_| (call, self.bus.peek(fp)))
    }

    fn registers(&self) -> String {
        let n = self.program.header(self.pc as u32).map_or(0, |fun| fun.c);
        let locals = (1..=n.min(8)).map(|local| format!(" v{local}={}", self.bus.peek(local)));
        format!("result={}{}", self.bus.peek(RESULT), String::from_iter(locals))
    }
}
