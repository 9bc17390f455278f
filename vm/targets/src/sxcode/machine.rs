//! The Sx-code machine. As in S-code, the top of the stack is in TS, and local v at FP - v.

use super::opcodes::Op;
use crate::kit::bus::Bus;
use crate::kit::run::{Processor, State};
use crate::pairs::{Format, NEW, Program};
use nut_vm::memory::STACK_BASE;
use nut_vm::system::{self, Effect};
use nut_vm::{Cause, Console, Stop};

pub(super) struct Machine<'a, F: Format> {
    program: &'a Program<F>,
    bus: Bus,
    pc: i32,
    ts: i32,
    fp: i32,
    sp: i32,
}

impl<'a, F: Format<Op = Op, Operands = i32>> Machine<'a, F> {
    pub fn new(program: &'a Program<F>) -> Self {
        let bus = Bus::new(program.memory());
        Machine { program, bus, pc: 1, ts: 0, fp: STACK_BASE, sp: STACK_BASE }
    }

    #[inline(always)]
    fn push(&mut self, value: i32) -> Result<(), Cause> {
        self.sp += 1;
        self.bus.store(self.sp, std::mem::replace(&mut self.ts, value))
    }

    #[inline(always)]
    fn push_from(&mut self, address: i32) -> Result<(), Cause> {
        let value = self.bus.load(address)?;
        self.push(value)
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<i32, Cause> {
        let below = self.bus.load(self.sp)?;
        self.sp -= 1;
        Ok(std::mem::replace(&mut self.ts, below))
    }

    #[inline(always)]
    fn pop_into(&mut self, address: i32) -> Result<(), Cause> {
        self.bus.store(address, self.ts)?;
        self.pop().map(drop)
    }

    /// (index -- word), with the base at `address`.
    #[inline(always)]
    fn load_element(&mut self, address: i32) -> Result<(), Cause> {
        let base = self.bus.load(address)?;
        self.ts = self.bus.load(base.wrapping_add(self.ts))?;
        Ok(())
    }

    /// (index word --), with the base at `address`.
    #[inline(always)]
    fn store_element(&mut self, address: i32) -> Result<(), Cause> {
        let (word, index) = (self.pop()?, self.pop()?);
        let base = self.bus.load(address)?;
        self.bus.store(base.wrapping_add(index), word)
    }

    /// The argument of an instruction that the loader has seen to be there.
    #[inline(always)]
    fn argument_at(&self, address: i32) -> i32 {
        self.program.words[2 * address as usize + 1]
    }

    #[inline(always)]
    fn call(&mut self, function: i32) -> Result<(), Cause> {
        self.push(self.pc)?;
        self.sp += self.argument_at(function);
        self.bus.store(self.sp, self.fp)?;
        (self.fp, self.pc) = (self.sp, function + 1);
        Ok(())
    }

    #[inline(always)]
    fn leave(&mut self, frame: i32) -> Result<(), Cause> {
        let has_value = self.sp != self.fp;
        self.sp = self.fp.wrapping_sub(frame);
        self.pc = if has_value { self.bus.load(self.fp.wrapping_add(1))? } else { self.pop()? };
        self.fp = self.bus.load(self.fp)?;
        Ok(())
    }

    #[inline(always)]
    fn system_call(&mut self, number: i32, console: &mut dyn Console) -> Result<(), Stop> {
        let value = self.bus.call(number, self.ts, console)?;
        match system::effect(number) {
            Some(Effect::Pops) => _ = self.pop()?,
            Some(Effect::Pushes) => self.push(value)?,
            _ => {}
        }
        Ok(())
    }
}

impl<F: Format<Op = Op, Operands = i32>> Processor for Machine<'_, F> {
    type Op = Op;
    type Operands = i32;

    #[inline(always)]
    fn execute(&mut self, op: Op, argument: i32, console: &mut dyn Console) -> Result<(), Stop> {
        let local = self.fp.wrapping_sub(argument);
        self.pc += 1;
        match op {
            Op::OnStack(operator) => {
                let right = self.pop()?;
                self.ts = operator.apply(self.ts, right)?;
            }
            Op::OnLocal(operator) => self.ts = operator.apply(self.ts, self.bus.load(local)?)?,
            Op::OnConstant(operator) => self.ts = operator.apply(self.ts, argument)?,
            Op::Not => self.ts = (self.ts == 0).into(),
            Op::Lit | Op::Ads => self.push(argument)?,
            Op::Get => self.push_from(local)?,
            Op::Ld => self.push_from(argument)?,
            Op::Put => self.pop_into(local)?,
            Op::St => self.pop_into(argument)?,
            Op::Ldx => self.load_element(local)?,
            Op::Ldy => self.load_element(argument)?,
            Op::Stx => self.store_element(local)?,
            Op::Sty => self.store_element(argument)?,
            Op::Inc => _ = self.bus.step(local, 1)?,
            Op::Dec => _ = self.bus.step(local, -1)?,
            Op::Efor => {
                let goes_on = self.bus.step(local, 1)? <= self.bus.load(local + 1)?;
                self.push(goes_on.into())?;
            }
            Op::Jmp => self.pc = argument,
            Op::Jt => self.pc = if self.pop()? != 0 { argument } else { self.pc },
            Op::Jf => self.pc = if self.pop()? == 0 { argument } else { self.pc },
            Op::Case => {
                let (low, high) = (self.argument_at(self.pc), self.argument_at(self.pc + 1));
                let key = self.pop()?;
                self.pc += if (low..=high).contains(&key) { 3 + (key - low) } else { 2 };
            }
            Op::Call => self.call(argument)?,
            Op::Ret => self.leave(argument)?,
            Op::Sys if argument == NEW => self.ts = self.bus.memory.allocate(self.ts)?,
            Op::Sys => self.system_call(argument, console)?,
            Op::End => return Err(Stop::Exit(0)),
            Op::Fun => return Err(Cause::NoRoutine("fun".into()).into()),
            Op::Calli => return Err(Cause::NoRoutine("calli".into()).into()),
        }
        Ok(())
    }

    fn state(&self) -> State<'_> {
        State { pc: self.pc, sp: self.sp, fp: self.fp, bus: &self.bus }
    }

    /// The return address stays in TS until the function pushes something.
    fn caller(&self, _: u32, fp: i32) -> Option<(u32, i32)> {
        let back = if fp == self.sp { self.ts } else { self.bus.peek(fp.wrapping_add(1)) };
        let call = back.wrapping_sub(1);
        self.program.header(call as u32).map(|_| (call as u32, self.bus.peek(fp)))
    }

    fn registers(&self) -> String {
        format!("TS={} FP={} SP={}", self.ts, self.fp, self.sp)
    }
}
