//! T-code's opcodes and fields, and the addresses that have a meaning.

use crate::kit::Class;
use crate::kit::operator::Operator::{self, *};
use crate::kit::table::{Operation, Table};
use Op::*;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

/// Where a result is left. The locals lie below it.
pub(super) const RESULT: i32 = 256;
/// Each of the small constants lies so far above its value.
pub(super) const ZERO: i32 = 400;
pub(super) const SMALL_CONSTANTS: RangeInclusive<i32> = -10..=300;
/// The number that `sys` takes for `new`.
pub(super) const NEW: i32 = 1023;
/// The number that it takes for a call too large for its field, whose number is then at a.
pub(super) const WIDE_CALL: i32 = 1022;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Nop,
    Binary(Operator),
    Not,
    Mov,
    Ldx,
    Stx,
    Push,
    Call,
    Callt,
    Fun,
    Ret,
    Efor,
    Case,
    Jmp,
    Jt,
    Jf,
    JumpIf(Operator),
    Sys,
}

/// An instruction's fields. For `mov`, a is d.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fields {
    pub a: i32,
    pub b: i32,
    pub c: i32,
}

impl Fields {
    pub(super) fn of(op: Op, [word, b]: [i32; 2]) -> Fields {
        let a = match op {
            Mov => (word as u32 >> 6) as i32,
            Efor | Case | Jmp | Jt | Jf | JumpIf(_) => word >> 16,
            _ => word >> 16 & 0xFFFF,
        };
        Fields { a, b, c: word >> 6 & 1023 }
    }
}

static TABLE: LazyLock<Table<Op>> = LazyLock::new(|| {
    let all = [Add, Sub, Mul, Div, Mod, And, Or, Xor, Eq, Ne, Lt, Le, Gt, Ge, Shl, Shr];
    Table::new()
        .with(0, "nop", [Nop])
        .with(1, "add sub mul div mod and or xor eq ne lt le gt ge shl shr", all.map(Binary))
        .with(17, "not mov ldx stx", [Not, Mov, Ldx, Stx])
        .with(22, "push call callt fun ret", [Push, Call, Callt, Fun, Ret])
        .with(27, "efor case jmp jt jf", [Efor, Case, Jmp, Jt, Jf])
        .with(32, "jeq jne jlt jle jgt jge", [Eq, Ne, Lt, Le, Gt, Ge].map(JumpIf))
        .with(38, "sys", [Sys])
});

impl Operation for Op {
    fn table() -> &'static Table<Op> {
        &TABLE
    }

    fn class(self) -> Class {
        match self {
            Binary(operator) => operator.class(),
            Nop => Class::Compute,
            Mov | Ldx | Stx | Push => Class::Move,
            Not | Call | Callt | Fun | Ret | Efor | Case | Jmp | Jt | Jf | JumpIf(_) => {
                Class::Branch
            }
            Sys => Class::Host,
        }
    }

    fn is_emitted(self) -> bool {
        !matches!(self, Nop | Fun)
    }
}
