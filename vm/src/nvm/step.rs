//! The flat form that nvm executes.

#![allow(missing_docs)]

use crate::memory::Memory;
use crate::ncode::Op;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// What a step does. A kind that ends in `K` takes the constant `k` in place of register `c`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[rustfmt::skip]
pub enum Kind {
    #[default] Nothing,
    Constant, Move, Clear,
    Add, AddK, Sub, Mul, MulK, Div, Mod, And, AndK, Or, Xor, Shl, Shr, ShrK, Equal, Less,
    Global, SetGlobal, Load, LoadK, Store, StoreK, New,
    Jump, IfEqual, IfUnequal, IfLess, IfNotLess, IfEqualK, IfUnequalK, IfLessK, IfNotLessK,
    Call, Return, System, Overflow, End,
}

/// Mostly `a ← b kind c`. A call's `b` is the register at which the new frame starts.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Step {
    pub kind: Kind,
    /// How many N-code instructions the step stands for.
    pub weight: u8,
    pub a: u16,
    pub b: u16,
    pub c: u16,
    pub k: i32,
    pub target: u32,
}

/// A program as steps.
#[derive(Default)]
pub struct Program {
    pub(super) steps: Vec<Step>,
    /// The cell that each step came from.
    pub(super) cells: Vec<u32>,
    /// The instructions that the steps stand for, in order: `weight` of them a step.
    pub(super) ops: Vec<Op>,
    pub(super) shortcut: Option<Box<dyn Shortcut>>,
}

/// Where a run is: its next step, its frame's place in the stack, and its count so far.
#[derive(Default)]
#[non_exhaustive]
pub struct Position {
    pub next: usize,
    pub base: usize,
    pub instructions: u64,
}

/// A quicker way through a program's steps, from outside the seed.
pub trait Shortcut: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Takes any number of steps as nvm would, but none that could end the run or pass `limit`.
    fn take(&self, at: &mut Position, stack: &mut [i32], memory: &mut Memory, limit: u64);
}

impl Program {
    /// The same, with the shortcut that `make` gives for its steps.
    pub fn with_shortcut(self, make: impl FnOnce(&[Step]) -> Option<Box<dyn Shortcut>>) -> Program {
        Program { shortcut: make(&self.steps), ..self }
    }
}
