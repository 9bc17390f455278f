//! The processor: executes one microword a cycle.

use crate::Microprogram;
use crate::datapath::{Action, Model, Node, Transfer};
use crate::shorten::Run;
use nut_vm::memory::{Memory, STACK_BASE, STACK_LIMIT};
use nut_vm::scode::{self, Op};
use nut_vm::system::{self, Effect, System};
use nut_vm::{Cause, Console, SObject, Stop};
use std::ops::{Index, IndexMut};
use std::sync::atomic::{AtomicU64, Ordering};

/// An instruction that takes more cycles than this is taken never to end.
pub const RUNAWAY_CYCLES: u64 = 1 << 24;

static PROCESSORS_MADE: AtomicU64 = AtomicU64::new(0);

/// How far a run may go. No instruction starts once either count has been reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// A total of instructions.
    pub instructions: u64,
    /// A total of cycles.
    pub cycles: u64,
}

/// What an instruction leaves for the supervisor to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// It was `end`.
    End,
    /// It was this system call, with this argument.
    Call(i32, i32),
}

/// The state of Sx or Sx2. Index it by [`Node`] for a register or a wire.
#[derive(Clone)]
pub struct Processor<'a> {
    /// The control store.
    pub microprogram: &'a Microprogram,
    /// The value of each node, by its number.
    pub nodes: [i32; Node::COUNT],
    /// The memory, with the program in it.
    pub memory: Memory,
    /// One past the last instruction.
    pub code_end: i32,
    /// The highest SP at which an instruction may start.
    pub stack_limit: i32,
    /// The microword that runs next.
    pub micro_pc: usize,
    /// The address of the current instruction; between instructions, of the last one.
    pub instruction_address: i32,
    /// Cycles so far.
    pub cycles: u64,
    /// Instructions started so far.
    pub instructions: u64,
    /// How often each opcode was decoded.
    pub opcodes: [u64; 256],
    /// The cycle at which the current instruction started, unless none is under way.
    started: Option<u64>,
    is_decoded: bool,
    identity: u64,
    pub(crate) is_supervised: bool,
    pub(crate) pause: Option<Pause>,
    system: System,
    /// What went wrong in [`Processor::serve`], for the next `trap` to report.
    failure: Option<Stop>,
}

impl Index<Node> for Processor<'_> {
    type Output = i32;

    fn index(&self, node: Node) -> &i32 {
        &self.nodes[node as usize]
    }
}

impl IndexMut<Node> for Processor<'_> {
    fn index_mut(&mut self, node: Node) -> &mut i32 {
        &mut self.nodes[node as usize]
    }
}

impl<'a> Processor<'a> {
    /// A processor that is about to start `object`.
    pub fn new(object: &SObject, microprogram: &'a Microprogram) -> Self {
        let mut code = object.code.clone();
        // Sx2 wants each function's arity and its number of cached locals in the `fun` word.
        for function in object.functions().filter(|_| microprogram.model == Model::Sx2) {
            let (header, frame) = (&mut code[function.start], object.frame(function));
            *header |= (frame + 1 - scode::argument(*header)) << 24 | frame.min(4) << 16;
        }
        let mut processor = Processor {
            microprogram,
            nodes: [0; Node::COUNT],
            memory: Memory::new(&code, object.data_start as usize, &object.data),
            code_end: code.len() as i32,
            stack_limit: STACK_LIMIT,
            micro_pc: 0,
            instruction_address: 1,
            cycles: 0,
            instructions: 0,
            opcodes: [0; 256],
            started: None,
            is_decoded: false,
            identity: PROCESSORS_MADE.fetch_add(1, Ordering::Relaxed),
            is_supervised: false,
            pause: None,
            system: System::default(),
            failure: None,
        };
        (processor[Node::One], processor[Node::Two], processor[Node::Pc]) = (1, 2, 1);
        (processor[Node::Fp], processor[Node::Sp]) = (STACK_BASE, STACK_BASE);
        processor
    }

    /// A number that only this processor and its clones have. It tells an engine whether what it
    /// has learnt of the program and the microprogram still holds.
    pub fn identity(&self) -> u64 {
        self.identity
    }

    /// Whether a supervisor may move the stack and its limit.
    pub fn is_supervised(&self) -> bool {
        self.is_supervised
    }

    /// Whether the next cycle starts an instruction.
    pub fn is_between_instructions(&self) -> bool {
        self.started.is_none()
    }

    /// Whether a run must return: the budget is spent, or the supervisor has work.
    #[inline]
    pub fn must_pause(&self, budget: Budget) -> bool {
        self.pause.is_some()
            || self.instructions >= budget.instructions
            || self.cycles >= budget.cycles
    }

    /// The checks that come between instructions.
    #[inline]
    pub(crate) fn check_start(&mut self) -> Result<(), Cause> {
        let pc = self[Node::Pc];
        if !(1..self.code_end).contains(&pc) {
            return Err(Cause::OutsideCode(pc));
        }
        self.instruction_address = pc;
        if self[Node::Sp] > self.stack_limit { Err(Cause::StackFull) } else { Ok(()) }
    }

    #[inline]
    fn start(&mut self) -> Result<(), Cause> {
        self.check_start()?;
        (self.started, self.is_decoded) = (Some(self.cycles), false);
        self.instructions += 1;
        Ok(())
    }

    /// Runs one cycle, driving every wire as the microword says.
    pub(crate) fn cycle(&mut self, console: &mut dyn Console) -> Result<(), Stop> {
        if self.is_between_instructions() {
            self.start()?;
        }
        let here = self.micro_pc;
        let word = self.microprogram.words.get(here).filter(|_| self.age() < RUNAWAY_CYCLES);
        self.micro_pc = self.execute(&word.ok_or_else(|| self.lost(here))?.alone, console)?;
        self.started.take_if(|_| self.micro_pc == 0 && self.is_decoded);
        Ok(())
    }

    /// Runs one whole instruction, or the rest of one. Wires that do not matter stay as they were.
    #[inline(always)]
    pub fn instruction(&mut self, console: &mut dyn Console) -> Result<(), Stop> {
        let (words, mut here) = (&self.microprogram.words[..], self.micro_pc);
        if self.is_between_instructions() {
            self.start()?;
            // A quarter of all cycles are this one word.
            if let Some(bus) = words.first().and_then(|word| word.run.fetches_through) {
                let word = self.memory.load(self[Node::Pc])?;
                (self[bus], self.cycles) = (word, self.cycles + 1);
                self.load_ir(word);
                here = self.decode(word)?;
            }
        }
        while here != 0 || !self.is_decoded {
            match words.get(here).filter(|_| self.age() < RUNAWAY_CYCLES - Run::LONGEST) {
                Some(word) => here = self.execute(&word.run, console)?,
                None => return self.finish_slowly(here, console),
            }
        }
        (self.micro_pc, self.started) = (0, None);
        Ok(())
    }

    /// Goes on from word `here` a cycle at a time, to find the very word that loses its way.
    #[cold]
    fn finish_slowly(&mut self, here: usize, console: &mut dyn Console) -> Result<(), Stop> {
        self.micro_pc = here;
        while !self.is_between_instructions() {
            self.cycle(console)?;
        }
        Ok(())
    }

    /// The cycles that the current instruction has taken.
    #[inline]
    fn age(&self) -> u64 {
        self.cycles - self.started.unwrap_or_default()
    }

    /// Executes the words of `run`, and gives the word that comes next.
    #[inline(always)]
    fn execute(&mut self, run: &Run, console: &mut dyn Console) -> Result<usize, Stop> {
        let mut next = run.next;
        self.cycles += run.cycles;
        for (transfer, later_cycles) in &run.transfers {
            if let Err(stop) = self.transfer(transfer, run, &mut next, console) {
                self.cycles -= u64::from(*later_cycles);
                return Err(stop);
            }
        }
        Ok(next)
    }

    #[inline(always)]
    fn transfer(
        &mut self,
        transfer: &Transfer,
        run: &Run,
        next: &mut usize,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        let &Transfer { to, action, a, b } = transfer;
        match action {
            Action::Add => self[to] = self[a].wrapping_add(self[b]),
            Action::Subtract => self[to] = self[a].wrapping_sub(self[b]),
            Action::Equal => self[to] = (self[a] == self[b]).into(),
            Action::Unequal => self[to] = (self[a] != self[b]).into(),
            Action::Operate => self[to] = operate(self[Node::Ir], self[b], self[a])?,
            Action::Read => self[to] = self.memory.load(self[a])?,
            Action::Write => self.memory.store(self[a], self[b])?,
            Action::ReadCache => self[to] = cached(self[a]).map_or(0, |local| self[local]),
            Action::WriteCache => {
                cached(self[a]).into_iter().for_each(|local| self[local] = self[b])
            }
            Action::LoadIr => self.load_ir(self[a]),
            Action::IfNonzero if self[a] != 0 => {}
            Action::IfZero if self[a] == 0 => {}
            Action::IfUncached if self[a] > 4 => {}
            Action::IfNonzero | Action::IfZero | Action::IfUncached => *next = run.last + 1,
            Action::Skip if (0..=4).contains(&self[a]) => *next = run.last + 5 - self[a] as usize,
            Action::Skip => Err(Cause::Microprogram(format!("uses `skipu` with U = {}", self[a])))?,
            Action::Decode => *next = self.decode(self[Node::Ir])?,
            Action::Trap => *next = if self.trap(console)? { *next } else { 0 },
        }
        Ok(())
    }

    #[cold]
    fn lost(&self, here: usize) -> Cause {
        let name = scode::name(self.memory.words()[self.instruction_address as usize] as u8);
        Cause::Microprogram(match self.microprogram.words.get(here) {
            Some(word) => format!("never returns to `fetch` from `{name}` (line {})", word.line),
            None => format!("runs past its last word in the routine for `{name}`"),
        })
    }

    /// Loads IR, and with it the nodes that are its fields.
    #[inline]
    pub fn load_ir(&mut self, word: i32) {
        for (node, value) in ir_fields(word) {
            self[node] = value;
        }
    }

    #[inline]
    fn decode(&mut self, word: i32) -> Result<usize, Cause> {
        self.opcodes[word as u8 as usize] += 1;
        self.is_decoded = true;
        self.microprogram.routine(word).ok_or_else(|| Cause::NoRoutine(scode::name(word as u8)))
    }

    /// Does the host's part of `sys`, `array` or `end`. Says whether the routine goes on.
    #[inline(never)]
    fn trap(&mut self, console: &mut dyn Console) -> Result<bool, Stop> {
        self.failure.take().map_or(Ok(()), Err)?;
        match Op::of(self[Node::Ir]) {
            Some(Op::Sys) => self.system_call(self[Node::Arg], console)?,
            Some(Op::Array) => {
                self[Node::Ts] = self.memory.allocate(self.nodes[Node::Ts as usize])?
            }
            Some(Op::End) if self.is_supervised => self.pause = Some(Pause::End),
            Some(Op::End) => return Err(Stop::Exit(0)),
            _ => {
                let name = scode::name(self[Node::Ir] as u8);
                return Err(Cause::Microprogram(format!("uses `trap` for `{name}`")).into());
            }
        }
        Ok(self.pause != Some(Pause::End))
    }

    /// The result of `word`, an `array` or a `sys` that every machine has, for an engine that keeps
    /// the stack itself. After `None` it must step the instruction, which then fails as this did.
    #[inline]
    pub fn serve(&mut self, word: i32, ts: i32, console: &mut dyn Console) -> Option<i32> {
        let result = match Op::of(word) {
            Some(Op::Array) => self.memory.allocate(ts).map_err(Stop::from),
            _ => self.system.call(scode::argument(word), ts, &mut self.memory, console),
        };
        result.map_err(|stop| self.failure = Some(stop)).ok()
    }

    fn system_call(&mut self, number: i32, console: &mut dyn Console) -> Result<(), Stop> {
        let (ts, sp) = (self[Node::Ts], self[Node::Sp]);
        let value = match number {
            system::CLOCK => self.cycles as i32,
            system::ENABLE | system::DISABLE | system::BLOCK | system::GUARD_STACKS
                if self.is_supervised =>
            {
                self.pause = Some(Pause::Call(number, ts));
                0
            }
            _ => self.system.call(number, ts, &mut self.memory, console)?,
        };
        match system::effect(number) {
            Some(Effect::Pops) => {
                (self[Node::Ts], self[Node::Sp]) = (self.memory.load(sp)?, sp - 1)
            }
            Some(Effect::Pushes) => {
                self.memory.store(sp.wrapping_add(1), ts)?;
                (self[Node::Ts], self[Node::Sp]) = (value, sp + 1);
            }
            _ => {}
        }
        Ok(())
    }
}

/// IR and the nodes that change with it, each with its value when IR holds `word`.
#[inline]
pub fn ir_fields(word: i32) -> [(Node, i32); 6] {
    [
        (Node::Ir, word),
        (Node::Arg, scode::argument(word)),
        (Node::A1, scode::first(word)),
        (Node::A2, scode::second(word)),
        (Node::IrU, word >> 16 & 255),
        (Node::IrP, word >> 24 & 255),
    ]
}

fn cached(local: i32) -> Option<Node> {
    Node::CACHE.get(local.wrapping_sub(1) as usize).copied()
}

/// What `alu.op` gives for the instruction `word`: `p2 op p1`, or 0 if it has no operation.
#[inline]
pub fn operate(word: i32, p2: i32, p1: i32) -> Result<i32, Cause> {
    Ok(match Op::of(word).map(Op::operation) {
        Some(Op::Add) => p2.wrapping_add(p1),
        Some(Op::Sub) => p2.wrapping_sub(p1),
        Some(Op::Mul) => p2.wrapping_mul(p1),
        Some(Op::Div | Op::Mod) if p1 == 0 => return Err(Cause::DivisionByZero),
        Some(Op::Div) => p2.wrapping_div(p1),
        Some(Op::Mod) => p2.wrapping_rem(p1),
        Some(Op::Band) => p2 & p1,
        Some(Op::Bor) => p2 | p1,
        Some(Op::Bxor) => p2 ^ p1,
        Some(Op::Shl) => p2.wrapping_shl(p1 as u32),
        Some(Op::Shr) => p2.wrapping_shr(p1 as u32),
        Some(Op::Not) => (p1 == 0).into(),
        Some(Op::Eq) => (p2 == p1).into(),
        Some(Op::Ne) => (p2 != p1).into(),
        Some(Op::Lt) => (p2 < p1).into(),
        Some(Op::Le) => (p2 <= p1).into(),
        Some(Op::Ge) => (p2 >= p1).into(),
        Some(Op::Gt) => (p2 > p1).into(),
        _ => 0,
    })
}
