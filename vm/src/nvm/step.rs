//! The flat form that nvm executes.

use crate::ncode::Op;

/// What a step does. A kind that ends in `K` takes the constant `k` in place of register `c`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
}
