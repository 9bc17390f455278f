//! A random state of the S-code machine, about to execute one instruction.
//!
//! The stack lies in the data segment, so that one object holds the whole state:
//!
//! ```text
//! globals | caller's locals, FP, stack | this frame's locals, FP, stack | room to grow
//! ```

use crate::random::Random;
use nut_vm::scode::{Argument, Op};
use nut_vm::{limits, system};

/// The address of the instruction. It may jump, or return, up to `REACH` words either way.
pub const HERE: i32 = 120;
pub const REACH: i32 = 12;
/// The address of the function that it may call.
pub const CALLEE: i32 = 140;
pub const DATA_START: i32 = 2000;
/// A pointer plus a small number stays among these, clear of the locals that Sx2 caches.
const GLOBALS: i32 = 64;

const CALLS: [i32; 8] = [
    system::PRINT_NUMBER,
    system::PRINT_BYTE,
    system::READ,
    system::HEAP,
    system::PRINT_LINE,
    system::HALT,
    system::EXIT,
    system::ERROR_BYTE,
];
const EDGES: [i32; 10] =
    [i32::MIN, i32::MAX, -1, 31, 32, 33, 1 << 15, -(1 << 15), 1 << 23, 1 << 24];

/// The registers that every machine has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Registers {
    pub pc: i32,
    pub ts: i32,
    pub fp: i32,
    pub sp: i32,
}

/// The state as svm has it.
pub struct State {
    pub op: Op,
    pub word: i32,
    pub registers: Registers,
    /// The words from [`DATA_START`] on.
    pub memory: Vec<i32>,
    /// The formals and locals of the caller, of the running function, and of the one it may call.
    pub caller_frame: i32,
    pub frame: i32,
    pub callee_frame: i32,
    pub callee_arity: i32,
}

fn between(random: &mut Random, low: i32, high: i32) -> i32 {
    low + random.below((high - low + 1) as usize) as i32
}

/// A pointer to a global, a small number, one at which something overflows, or any.
fn value(random: &mut Random) -> i32 {
    match random.below(10) {
        0..4 => DATA_START + between(random, 8, 23),
        4 => 0,
        5..8 => between(random, -4, 7),
        8 => random.pick(&EDGES),
        _ => random.next() as i32,
    }
}

impl State {
    pub fn random(op: Op, random: &mut Random) -> State {
        // With few values to draw on, equal ones meet and pointers lead to pointers.
        let few = Vec::from_iter((0..random.pick(&[0, 0, 1, 2, 3])).map(|_| value(random)));
        let draw = |random: &mut Random| match few.is_empty() {
            true => value(random),
            false => random.pick(&few),
        };
        let kind = op.argument();
        let named = match kind {
            Argument::Local | Argument::LocalAndNumber => 1,
            Argument::TwoLocals => 2,
            _ => 0,
        };
        let mut frames =
            [0, named, 0].map(|least| if random.one_in(2) { 8 } else { between(random, least, 5) });
        if random.one_in(16) {
            frames[random.below(3)] = between(random, 120, limits::FRAME as i32);
        }
        let [caller_frame, frame, callee_frame] = frames;
        let callee_arity =
            if random.one_in(4) { 0 } else { between(random, 0, callee_frame.min(6)) };

        let caller_fp = DATA_START + GLOBALS + caller_frame;
        let fp = caller_fp + between(random, 2, 4) + frame;
        let depth =
            if op == Op::Ret { random.pick(&[0, 0, 1, 2, 5]) } else { between(random, 8, 9) };
        let top = fp + depth + 4 + if op == Op::Call { callee_frame } else { 0 };
        let mut memory = Vec::from_iter((DATA_START..top).map(|_| draw(random)));
        let mut registers = Registers { pc: HERE, ts: draw(random), fp, sp: fp + depth };
        let back = HERE + random.pick(&[-REACH, -3, 2, REACH]);
        memory[(fp - DATA_START) as usize] = caller_fp;
        match depth {
            0 => registers.ts = back,
            _ => memory[(fp + 1 - DATA_START) as usize] = back,
        }
        // Clearing a large block would only take time.
        if op == Op::Array && (4096..1 << 24).contains(&registers.ts) {
            registers.ts &= 7;
        }

        let local = |random: &mut Random| between(random, 1, frame);
        let argument = match (op, kind) {
            (Op::Ret, _) => frame + 1,
            (Op::Sys, _) => random.pick(&CALLS),
            // Its two locals must differ: Sx2 would step one that is named twice only once.
            (Op::Seqi, _) => {
                let first = local(random);
                ((first + between(random, 0, frame - 2)) % frame + 1) << 8 | first
            }
            (_, Argument::None) => 0,
            (_, Argument::Number) => draw(random),
            (_, Argument::Local) => local(random),
            (_, Argument::Offset) => random.pick(&[-REACH, -2, -1, 1, 2, 3, REACH]),
            (_, Argument::Function) => CALLEE,
            (_, Argument::LocalAndNumber) => draw(random) << 8 | local(random),
            (_, Argument::TwoLocals) => local(random) << 8 | local(random),
        };
        let word = op.with(argument);
        State { op, word, registers, memory, caller_frame, frame, callee_frame, callee_arity }
    }

    /// The address after the last word of its memory.
    pub fn end(&self) -> i32 {
        DATA_START + self.memory.len() as i32
    }

    /// The argument of the callee's `fun`.
    pub fn callee_gap(&self) -> i32 {
        self.callee_frame - self.callee_arity + 1
    }
}
