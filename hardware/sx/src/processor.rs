//! The processor: executes one microword a cycle.

use crate::datapath::{Action, Model, Node, Transfer};
use crate::{Microprogram, Microword};
use nut_vm::memory::{Memory, STACK_BASE, STACK_LIMIT};
use nut_vm::scode::{self, Op};
use nut_vm::system::{self, Effect, System};
use nut_vm::{Cause, Console, SObject, Stop};
use std::ops::{Index, IndexMut};

/// An instruction that takes more cycles than this is taken never to end.
pub const RUNAWAY_CYCLES: u64 = 1 << 24;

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
    pub(crate) is_supervised: bool,
    pub(crate) pause: Option<Pause>,
    system: System,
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
            is_supervised: false,
            pause: None,
            system: System::default(),
        };
        (processor[Node::One], processor[Node::Two], processor[Node::Pc]) = (1, 2, 1);
        (processor[Node::Fp], processor[Node::Sp]) = (STACK_BASE, STACK_BASE);
        processor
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
        self.execute(|word| &word.transfers, true, console)
    }

    /// Runs one whole instruction, or the rest of one. Wires that do not matter stay as they were.
    #[inline]
    pub fn instruction(&mut self, console: &mut dyn Console) -> Result<(), Stop> {
        if self.is_between_instructions() {
            self.start()?;
        }
        self.execute(|word| &word.shortened, false, console)
    }

    #[inline(always)]
    fn execute(
        &mut self,
        transfers: impl Fn(&Microword) -> &[Transfer],
        is_one_cycle: bool,
        console: &mut dyn Console,
    ) -> Result<(), Stop> {
        let (words, mut here) = (&self.microprogram.words[..], self.micro_pc);
        let deadline = self.started.unwrap_or_default() + RUNAWAY_CYCLES;
        loop {
            let Some(word) = words.get(here).filter(|_| self.cycles < deadline) else {
                return Err(self.lost(here).into());
            };
            self.cycles += 1;
            let mut next = word.next;
            for &Transfer { to, action, a, b } in transfers(word) {
                let (a, b) = (self[a], self[b]);
                match action {
                    Action::Add => self[to] = a.wrapping_add(b),
                    Action::Subtract => self[to] = a.wrapping_sub(b),
                    Action::Equal => self[to] = (a == b).into(),
                    Action::Unequal => self[to] = (a != b).into(),
                    Action::Operate => self[to] = operate(self[Node::Ir], b, a)?,
                    Action::Read => self[to] = self.memory.load(a)?,
                    Action::Write => self.memory.store(a, b)?,
                    Action::ReadCache => self[to] = cached(a).map_or(0, |local| self[local]),
                    Action::WriteCache => cached(a).into_iter().for_each(|local| self[local] = b),
                    Action::LoadIr => self.load_ir(a),
                    Action::IfNonzero => next = if a != 0 { next } else { here + 1 },
                    Action::IfZero => next = if a == 0 { next } else { here + 1 },
                    Action::IfUncached => next = if a > 4 { next } else { here + 1 },
                    Action::Skip => next = (here + 5).wrapping_sub(a as usize),
                    Action::Decode => next = self.decode()?,
                    Action::Trap => next = if self.trap(console)? { next } else { 0 },
                }
            }
            here = next;
            let is_over = here == 0 && self.is_decoded;
            if is_over || is_one_cycle {
                (self.micro_pc, self.started) = (here, self.started.filter(|_| !is_over));
                return Ok(());
            }
        }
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
        (self[Node::Ir], self[Node::Arg]) = (word, scode::argument(word));
        (self[Node::A1], self[Node::A2]) = (scode::first(word), scode::second(word));
        (self[Node::IrU], self[Node::IrP]) = (word >> 16 & 255, word >> 24 & 255);
    }

    #[inline]
    fn decode(&mut self) -> Result<usize, Cause> {
        let word = self[Node::Ir];
        self.opcodes[word as u8 as usize] += 1;
        self.is_decoded = true;
        self.microprogram.routine(word).ok_or_else(|| Cause::NoRoutine(scode::name(word as u8)))
    }

    /// Does the host's part of `sys`, `array` or `end`. Says whether the routine goes on.
    #[inline(never)]
    fn trap(&mut self, console: &mut dyn Console) -> Result<bool, Stop> {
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
