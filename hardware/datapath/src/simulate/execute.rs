//! The processor at work: it executes a design's plan, and stops at each trap for its host.

use super::core::{Access, Core};
use crate::design::ops::{Action, Block, Exit, LONGEST_BLOCK, Op, Slot};
use nut_sx::{Budget, RUNAWAY_CYCLES};
use nut_vm::Cause;
use nut_vm::memory::Memory;

impl Core<'_> {
    /// Runs one cycle, driving every wire. Says whether it trapped. [`Core::finish`] must follow.
    pub fn cycle(&mut self, memory: &mut Memory) -> Result<bool, Cause> {
        if self.started.is_none() {
            self.start()?;
        }
        self.access = None;
        self.elements.clear();
        let (plan, age) = (self.plan, self.words - self.started.unwrap_or_default());
        let block = plan.alone.get(self.micro_pc).filter(|_| age < RUNAWAY_CYCLES);
        let block = block.ok_or_else(|| self.lost())?;
        self.micro_pc = self.execute::<true>(block, memory)?;
        Ok(block.traps)
    }

    /// Runs until a trap, or between instructions until the budget is spent. Says if it trapped.
    pub fn run(&mut self, memory: &mut Memory, budget: Budget) -> Result<bool, Cause> {
        let (blocks, mut here) = (&self.plan.blocks[..], self.micro_pc);
        loop {
            if self.started.is_none() {
                if self.instructions >= budget.instructions || self.cycles() >= budget.cycles {
                    self.micro_pc = here;
                    return Ok(false);
                }
                self.start()?;
            }
            let deadline = self.started.unwrap_or_default() + RUNAWAY_CYCLES - LONGEST_BLOCK;
            while here != 0 || self.decoded.is_none() {
                let traps = match blocks.get(here).filter(|_| self.words < deadline) {
                    Some(block) => {
                        here = self.execute::<false>(block, memory)?;
                        block.traps
                    }
                    // A cycle at a time, to find the very word that loses its way.
                    None => {
                        self.micro_pc = here;
                        let traps = self.cycle(memory)?;
                        here = self.micro_pc;
                        traps
                    }
                };
                if traps {
                    self.micro_pc = here;
                    return Ok(true);
                }
            }
            self.started = None;
        }
    }

    /// Executes the words of `block`, and gives the word that comes next.
    #[inline(always)]
    fn execute<const DETAILED: bool>(
        &mut self,
        block: &Block,
        memory: &mut Memory,
    ) -> Result<usize, Cause> {
        self.words += block.cycles;
        if let Err((cause, later)) = self.perform::<DETAILED>(&block.ops, memory) {
            self.words -= u64::from(later);
            return Err(*cause);
        }
        match block.exit {
            Exit::Decode(opcode, split) => self.decode(self.get(opcode), self.get(split)),
            Exit::Branch(test) if self.get(test) == 0 => Ok(block.last + 1),
            Exit::Go | Exit::Branch(_) => Ok(block.next),
            Exit::Skip(count, most) => match self.get(count) {
                count if (0..=most).contains(&count) => Ok(block.last + 1 + count as usize),
                count => Err(self.bad_skip(block.last, count)),
            },
        }
    }

    /// A fault comes with the number of later words that it cancels.
    #[inline(always)]
    fn perform<const DETAILED: bool>(
        &mut self,
        ops: &[Op],
        memory: &mut Memory,
    ) -> Result<(), (Box<Cause>, u16)> {
        let mut ops = ops.iter();
        while let Some(op) = ops.next() {
            let (a, fault) = (self.get(op.a), |cause| (Box::new(cause), op.later));
            self.slots[usize::from(op.to)] = match op.action {
                Action::Move => a,
                Action::Add => a.wrapping_add(self.get(op.b)),
                Action::Subtract => a.wrapping_sub(self.get(op.b)),
                Action::Binary(operator) => {
                    operator.apply(a, self.get(op.b)).ok_or_else(|| fault(Cause::DivisionByZero))?
                }
                Action::Unsigned(left, right) => ((a as u32) << left >> right) as i32,
                Action::Signed(left, right) => a << left >> right,
                Action::Read => {
                    let value = memory.load(a).map_err(fault)?;
                    self.port.traffic.reads += u64::from(!self.mark(a).is_code());
                    self.accessed::<DETAILED>(Access { address: a, value, is_write: false });
                    value
                }
                Action::Write => {
                    let value = self.get(op.b);
                    if !self.mark(a).is_writable() {
                        return Err(fault(Cause::StoreBelowData(a)));
                    }
                    memory.store(a, value).map_err(fault)?;
                    self.port.traffic.writes += 1;
                    self.accessed::<DETAILED>(Access { address: a, value, is_write: true });
                    continue;
                }
                Action::ReadFile(file) => self.element(file, a).map_or(0, |it| self.get(it)),
                Action::WriteFile(file) => {
                    let element = self.element(file, a).map(usize::from);
                    element.into_iter().for_each(|it| self.slots[it] = self.get(op.b));
                    self.elements.extend(DETAILED.then_some(element));
                    continue;
                }
                Action::Operate => match self.plan.operators.get(a as usize) {
                    Some(&Some((operator, a, b))) => operator
                        .apply(self.get(a), self.get(b))
                        .ok_or_else(|| fault(Cause::DivisionByZero))?,
                    _ => self.operate(a, memory).map_err(|cause| (cause, op.later))?,
                },
                Action::SkipUnless(count) => {
                    if a == 0 {
                        ops.nth(usize::from(count) - 1);
                    }
                    continue;
                }
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn accessed<const DETAILED: bool>(&mut self, access: Access) {
        if !self.port.is_instant {
            self.port.wait(access.address as u32, access.is_write);
        }
        if DETAILED {
            self.access = Some(access);
        }
    }

    #[inline(always)]
    fn element(&self, file: u16, number: i32) -> Option<Slot> {
        let (first, start, size) = self.plan.files[usize::from(file)];
        let index = number.wrapping_sub(first) as usize;
        (index < size).then(|| (start + index) as Slot)
    }

    #[inline(never)]
    fn operate(&mut self, code: i32, memory: &mut Memory) -> Result<i32, Box<Cause>> {
        let opcode = self.plan.opcodes.get(code as usize);
        let Some(formula) = opcode.and_then(|opcode| opcode.operation.as_ref()) else {
            let name = self.name(code);
            return Err(
                Cause::Microprogram(format!("uses an operation that `{name}` lacks")).into()
            );
        };
        self.perform::<false>(&formula.ops, memory).map_err(|(cause, _)| cause)?;
        Ok(self.get(formula.result))
    }

    #[inline(always)]
    fn decode(&mut self, code: i32, split: i32) -> Result<usize, Cause> {
        let routine = self.plan.opcodes.get(code as usize).and_then(|opcode| {
            self.opcodes[code as usize] += 1;
            self.decoded = Some(code as usize);
            let special = opcode.split.get(split.wrapping_sub(self.plan.first_split) as usize);
            *special.unwrap_or(&opcode.routine)
        });
        routine.ok_or_else(|| Cause::NoRoutine(self.name(code)))
    }

    #[cold]
    fn lost(&self) -> Cause {
        let name = self.decoded.map_or("fetch".into(), |code| self.name(code as i32));
        Cause::Microprogram(match self.design.words.get(self.micro_pc) {
            Some(word) => format!("never returns to `fetch` from `{name}` (line {})", word.line),
            None => format!("runs past its last word in the routine for `{name}`"),
        })
    }

    #[cold]
    fn bad_skip(&self, word: usize, count: i32) -> Cause {
        let line = self.design.words[word].line;
        Cause::Microprogram(format!("would skip {count} words (line {line})"))
    }
}
