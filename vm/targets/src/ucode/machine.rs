//! The U-code machine. Local v is at FP + v, and after the n locals come the old FP and the return
//! address. SP points at the top word.

use super::opcodes::Op;
use crate::kit::bus::Bus;
use crate::kit::run::{Processor, State};
use crate::pairs::{Format, NEW, Program};
use nut_vm::memory::STACK_BASE;
use nut_vm::{Cause, Console, Stop};

pub(super) struct Machine<'a, F: Format> {
    program: &'a Program<F>,
    bus: Bus,
    pc: i32,
    ac: i32,
    fp: i32,
    sp: i32,
}

impl<'a, F: Format<Op = Op, Operands = (i32, i32)>> Machine<'a, F> {
    pub fn new(program: &'a Program<F>) -> Self {
        let bus = Bus::new(program.memory());
        Machine { program, bus, pc: 2, ac: 0, fp: STACK_BASE, sp: STACK_BASE + 1 }
    }

    #[inline(always)]
    fn local(&mut self, local: i32) -> Result<i32, Cause> {
        self.bus.load(self.fp.wrapping_add(local))
    }

    /// The word at `base`, plus local `index`.
    #[inline(always)]
    fn element(&mut self, base: i32, index: i32) -> Result<i32, Cause> {
        Ok(self.bus.load(base)?.wrapping_add(self.local(index)?))
    }

    #[inline(always)]
    fn push(&mut self, value: i32) -> Result<(), Cause> {
        self.sp += 1;
        self.bus.store(self.sp, value)
    }

    /// Pushes the last argument, if `function` has any. Gives its arity and n.
    #[inline(always)]
    fn finish_arguments(&mut self, function: i32) -> Result<(i32, i32), Cause> {
        let header = self.program.words[function as usize + 1];
        if header >> 8 > 0 {
            self.push(self.ac)?;
        }
        Ok((header >> 8, header & 255))
    }

    #[inline(always)]
    fn enter(&mut self, function: i32, n: i32, (fp, back): (i32, i32)) -> Result<(), Cause> {
        (self.sp, self.pc) = (self.fp + n, function + 2);
        self.push(fp)?;
        self.push(back)
    }

    /// The old FP and the return address, in a frame of `n`.
    #[inline(always)]
    fn links(&mut self, n: i32) -> Result<(i32, i32), Cause> {
        Ok((self.local(n + 1)?, self.local(n + 2)?))
    }

    #[inline(always)]
    fn call_in_place(&mut self, function: i32) -> Result<(), Cause> {
        let links = self.links(self.program.header(self.pc as u32 - 2).map_or(0, |(_, n)| n))?;
        let (arity, n) = self.finish_arguments(function)?;
        for formal in 1..=arity {
            let argument = self.bus.load(self.sp - arity + formal)?;
            self.bus.store(self.fp + formal, argument)?;
        }
        self.enter(function, n, links)
    }
}

impl<F: Format<Op = Op, Operands = (i32, i32)>> Processor for Machine<'_, F> {
    type Op = Op;
    type Operands = (i32, i32);

    #[inline(always)]
    fn execute(
        &mut self,
        op: Op,
        (x, y): (i32, i32),
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        let local = self.fp.wrapping_add(x);
        self.pc += 2;
        match op {
            Op::OnLocal(operator) => self.ac = operator.apply(self.ac, self.bus.load(local)?)?,
            Op::OnConstant(operator) => self.ac = operator.apply(self.ac, x)?,
            Op::Not => self.ac = (self.ac == 0).into(),
            Op::Inc => self.ac = self.bus.step(local, 1)?,
            Op::Dec => self.ac = self.bus.step(local, -1)?,
            Op::Lit => self.ac = x,
            Op::Get => self.ac = self.bus.load(local)?,
            Op::Ld => self.ac = self.bus.load(x)?,
            Op::Put => self.bus.store(local, self.ac)?,
            Op::St => self.bus.store(x, self.ac)?,
            Op::Push => {
                let value = if x == 0 { self.ac } else { self.bus.load(local)? };
                self.push(value)?;
            }
            Op::Ldxa | Op::Ldya => {
                let base = self.bus.load(if op == Op::Ldxa { local } else { x })?;
                self.ac = self.bus.load(base.wrapping_add(self.ac))?;
            }
            Op::Ldx | Op::Ldy => {
                let address = self.element(if op == Op::Ldx { local } else { x }, y)?;
                self.ac = self.bus.load(address)?;
            }
            Op::Stx | Op::Sty => {
                let address = self.element(if op == Op::Stx { local } else { x }, y)?;
                self.bus.store(address, self.ac)?;
            }
            Op::Jmp => self.pc = x,
            Op::Jt => self.pc = if self.ac != 0 { x } else { self.pc },
            Op::Jf => self.pc = if self.ac == 0 { x } else { self.pc },
            Op::Jle => self.pc = if self.ac <= self.local(y)? { x } else { self.pc },
            Op::Case if (x..=self.program.words[self.pc as usize + 1]).contains(&self.ac) => {
                self.pc += 4 + 2 * (self.ac - x);
            }
            Op::Case => {}
            Op::Call => {
                let (arity, n) = self.finish_arguments(x)?;
                let fp = std::mem::replace(&mut self.fp, self.sp - arity);
                self.enter(x, n, (fp, self.pc))?;
            }
            Op::Callt => self.call_in_place(x)?,
            Op::Ret => (self.sp, (self.fp, self.pc)) = (self.fp, self.links(x)?),
            Op::Sys if x == NEW => self.ac = self.bus.memory.allocate(self.ac)?,
            Op::Sys => self.ac = self.bus.call(x, self.ac, console)?,
            Op::Fun => return Err(Cause::NoRoutine("fun".into()).into()),
        }
        Ok(())
    }

    fn state(&self) -> State<'_> {
        State { pc: self.pc, sp: self.sp, fp: self.fp, bus: &self.bus }
    }

    fn caller(&self, address: u32, fp: i32) -> Option<(u32, i32)> {
        let (_, n) = self.program.header(address)?;
        let call = self.bus.peek(fp.wrapping_add(n + 2)).wrapping_sub(2) as u32;
        self.program.header(call).map(|_| (call, self.bus.peek(fp.wrapping_add(n + 1))))
    }

    fn registers(&self) -> String {
        format!("AC={} FP={} SP={}", self.ac, self.fp, self.sp)
    }
}
