//! svm: S-code, an instruction at a time. It shares no execution logic with Sx, so where the two
//! agree, the microcode is right.

use crate::memory::{Memory, STACK_BASE, STACK_LIMIT};
use crate::scode::{self, Op};
use crate::system::{self, Effect, System};
use crate::{Cause, Console, Fault, Outcome, SObject, Stats, Stop};

struct Machine {
    memory: Memory,
    system: System,
    pc: i32,
    ts: i32,
    fp: i32,
    sp: i32,
}

/// Runs `object` for at most `max_steps` instructions.
pub fn run(object: &SObject, console: &mut dyn Console, max_steps: u64) -> Outcome {
    let memory = Memory::new(&object.code, object.data_start as usize, &object.data);
    let system = System::default();
    let mut machine = Machine { memory, system, pc: 1, ts: 0, fp: STACK_BASE, sp: STACK_BASE };
    let (mut counts, mut instructions, mut at) = ([0; 256], 0, 1);
    let stop = loop {
        let Some(&word) = object.code.get(machine.pc as usize).filter(|_| machine.pc > 0) else {
            break Cause::OutsideCode(machine.pc).into();
        };
        at = machine.pc as u32;
        if machine.sp > STACK_LIMIT {
            break Cause::StackFull.into();
        } else if instructions == max_steps {
            break Cause::StepLimit.into();
        }
        instructions += 1;
        counts[word as u8 as usize] += 1;
        if let Err(stop) = machine.execute(word, console) {
            break stop;
        }
    };
    let ending = stop.ending(|cause| {
        let Machine { memory, ts, fp, sp, .. } = machine;
        let back = if sp == fp { ts } else { memory.load(fp.wrapping_add(1)).unwrap_or(0) };
        let calls = object.callers(&memory, (back, fp), 1).map(|(call, _)| call);
        Fault::new(cause, [at].into_iter().chain(calls), |address| object.function_at(address))
    });
    let executed = (0..=u8::MAX).zip(counts).filter(|&(_, count)| count > 0);
    let opcodes = executed.map(|(code, count)| (scode::name(code), count)).collect();
    Outcome { ending, stats: Stats { instructions, opcodes, ..Stats::default() } }
}

impl Machine {
    #[inline(always)]
    fn execute(&mut self, word: i32, console: &mut dyn Console) -> Result<(), Stop> {
        let (argument, v, c) = (scode::argument(word), scode::first(word), scode::second(word));
        let target = self.pc + argument;
        self.pc += 1;
        let no_routine = || Cause::NoRoutine(scode::name(word as u8));
        match Op::of(word).ok_or_else(no_routine)? {
            Op::Add => self.binary(i32::wrapping_add)?,
            Op::Sub => self.binary(i32::wrapping_sub)?,
            Op::Mul => self.binary(i32::wrapping_mul)?,
            Op::Div | Op::Mod if self.ts == 0 => return Err(Cause::DivisionByZero.into()),
            Op::Div => self.binary(i32::wrapping_div)?,
            Op::Mod => self.binary(i32::wrapping_rem)?,
            Op::Band => self.binary(|a, b| a & b)?,
            Op::Bor => self.binary(|a, b| a | b)?,
            Op::Bxor => self.binary(|a, b| a ^ b)?,
            Op::Shl => self.binary(|a, b| a << (b & 31))?,
            Op::Shr => self.binary(|a, b| a >> (b & 31))?,
            Op::Eq => self.binary(|a, b| (a == b).into())?,
            Op::Ne => self.binary(|a, b| (a != b).into())?,
            Op::Lt => self.binary(|a, b| (a < b).into())?,
            Op::Le => self.binary(|a, b| (a <= b).into())?,
            Op::Ge => self.binary(|a, b| (a >= b).into())?,
            Op::Gt => self.binary(|a, b| (a > b).into())?,
            Op::Not => self.ts = (self.ts == 0).into(),
            Op::Lit => self.push(argument)?,
            Op::Get => self.push_from(self.fp.wrapping_sub(argument))?,
            Op::Ld => self.push_from(argument)?,
            Op::Put => self.pop_into(self.fp.wrapping_sub(argument))?,
            Op::St => self.pop_into(argument)?,
            Op::Inc => self.step_local(argument, 1)?,
            Op::Dec => self.step_local(argument, -1)?,
            Op::Ldx => {
                self.binary(i32::wrapping_add)?;
                self.ts = self.memory.load(self.ts)?;
            }
            Op::Stx => {
                let value = self.pop()?;
                let address = self.pop()?.wrapping_add(self.ts);
                self.memory.store(address, value)?;
                self.pop()?;
            }
            Op::Array => self.ts = self.memory.allocate(self.ts)?,
            Op::Jmp => self.pc = target,
            Op::Jt => self.pc = if self.pop()? != 0 { target } else { self.pc },
            Op::Jf => self.pc = if self.pop()? == 0 { target } else { self.pc },
            Op::Jne => self.pc = if self.pop()? != self.pop()? { target } else { self.pc },
            Op::Call => self.call(argument)?,
            Op::Ret => self.leave(argument)?,
            Op::Sys => self.system_call(argument, console)?,
            Op::End => return Err(Stop::Exit(0)),
            Op::Fun => return Err(no_routine().into()),
            Op::Ldxv => {
                self.push_from(self.fp.wrapping_sub(v))?;
                self.ts = self.memory.load(self.ts.wrapping_add(c))?;
            }
            Op::Stxv => self.pop_into(self.local(v)?.wrapping_add(c))?,
            Op::Seqi => self.step_if_same(v, c)?,
            Op::Addi => self.ts = self.ts.wrapping_add(argument),
            Op::Muli => self.ts = self.ts.wrapping_mul(argument),
            Op::Bandi => self.ts &= argument,
            Op::Eqi => self.ts = (self.ts == argument).into(),
            Op::Lti => self.ts = (self.ts < argument).into(),
            Op::Gti => self.ts = (self.ts > argument).into(),
            Op::Addv => self.ts = self.ts.wrapping_add(self.local(argument)?),
            Op::Eqv => self.ts = (self.ts == self.local(argument)?).into(),
            Op::Ltv => self.ts = (self.ts < self.local(argument)?).into(),
            Op::Gtv => self.ts = (self.ts > self.local(argument)?).into(),
            Op::Ldxi => self.ts = self.memory.load(self.ts.wrapping_add(argument))?,
            Op::Ldxl => self.ts = self.memory.load(self.ts.wrapping_add(self.local(argument)?))?,
            Op::Ifeqi => self.skip_unless(self.local(v)? == c),
            Op::Ifnei => self.skip_unless(self.local(v)? != c),
            Op::Iflti => self.skip_unless(self.local(v)? < c),
            Op::Ifgti => self.skip_unless(self.local(v)? > c),
            Op::Ifeq => self.skip_unless(self.local(v)? == self.local(c)?),
            Op::Ifne => self.skip_unless(self.local(v)? != self.local(c)?),
            Op::Iflt => self.skip_unless(self.local(v)? < self.local(c)?),
            Op::Ifge => self.skip_unless(self.local(v)? >= self.local(c)?),
        }
        Ok(())
    }

    fn push(&mut self, value: i32) -> Result<(), Cause> {
        self.sp += 1;
        self.memory.store(self.sp, std::mem::replace(&mut self.ts, value))
    }

    /// The push comes first. That shows when the literal scheme has popped its way into the frame.
    fn push_from(&mut self, address: i32) -> Result<(), Cause> {
        self.push(0)?;
        self.ts = self.memory.load(address)?;
        Ok(())
    }

    fn pop(&mut self) -> Result<i32, Cause> {
        let below = self.memory.load(self.sp)?;
        self.sp -= 1;
        Ok(std::mem::replace(&mut self.ts, below))
    }

    fn pop_into(&mut self, address: i32) -> Result<(), Cause> {
        self.memory.store(address, self.ts)?;
        self.pop().map(drop)
    }

    fn binary(&mut self, operation: impl Fn(i32, i32) -> i32) -> Result<(), Cause> {
        let right = self.pop()?;
        self.ts = operation(self.ts, right);
        Ok(())
    }

    fn skip_unless(&mut self, holds: bool) {
        self.pc += i32::from(!holds);
    }

    fn local(&self, local: i32) -> Result<i32, Cause> {
        self.memory.load(self.fp.wrapping_sub(local))
    }

    fn step_local(&mut self, local: i32, step: i32) -> Result<(), Cause> {
        self.memory.store(self.fp.wrapping_sub(local), self.local(local)?.wrapping_add(step))
    }

    fn step_if_same(&mut self, p: i32, q: i32) -> Result<(), Cause> {
        self.push(0)?;
        let word = self.memory.load(self.local(p)?)?;
        if word == self.memory.load(self.local(q)?)? && word != 0 {
            self.step_local(p, 1)?;
            self.step_local(q, 1)?;
            self.ts = 1;
        }
        Ok(())
    }

    fn call(&mut self, function: i32) -> Result<(), Cause> {
        self.push(self.pc)?;
        self.sp += scode::argument(self.memory.load(function)?);
        self.memory.store(self.sp, self.fp)?;
        (self.fp, self.pc) = (self.sp, function + 1);
        Ok(())
    }

    fn leave(&mut self, frame: i32) -> Result<(), Cause> {
        let has_value = self.sp != self.fp;
        self.sp = self.fp.wrapping_sub(frame);
        self.pc = if has_value { self.local(-1)? } else { self.pop()? };
        self.fp = self.local(0)?;
        Ok(())
    }

    fn system_call(&mut self, number: i32, console: &mut dyn Console) -> Result<(), Stop> {
        let value = self.system.call(number, self.ts, &mut self.memory, console)?;
        match system::effect(number) {
            Some(Effect::Pops) => _ = self.pop()?,
            Some(Effect::Pushes) => self.push(value)?,
            _ => {}
        }
        Ok(())
    }
}
