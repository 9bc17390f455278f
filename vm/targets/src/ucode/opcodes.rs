//! U-code's opcodes.

use crate::kit::Class;
use crate::kit::operator::Operator::{self, *};
use crate::kit::table::{Operation, Table};
use Op::*;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    OnLocal(Operator),
    OnConstant(Operator),
    Inc,
    Dec,
    Lit,
    Sys,
    Not,
    Push,
    Get,
    Put,
    Ld,
    St,
    Ldxa,
    Ldya,
    Call,
    Ret,
    Callt,
    Jmp,
    Jt,
    Jf,
    Case,
    Ldx,
    Stx,
    Ldy,
    Sty,
    Jle,
    Fun,
}

static TABLE: LazyLock<Table<Op>> = LazyLock::new(|| {
    let local = [Add, Sub, Mul, Div, And, Or, Xor, Mod, Eq, Ne, Lt, Le, Gt, Ge, Shl, Shr];
    let constant = [Add, Sub, And, Or, Eq, Lt, Le, Shl, Shr];
    Table::new()
        .with(1, "add sub mul div band bor bxor mod eq ne lt le gt ge shl shr", local.map(OnLocal))
        .with(17, "addi subi bandi bori eqi lti lei shli shri", constant.map(OnConstant))
        .with(26, "inc dec lit sys not push", [Inc, Dec, Lit, Sys, Not, Push])
        .with(32, "get put ld st ldxa ldya", [Get, Put, Ld, St, Ldxa, Ldya])
        .with(38, "call ret callt jmp jt jf case", [Call, Ret, Callt, Jmp, Jt, Jf, Case])
        .with(45, "ldx stx ldy sty jle fun", [Ldx, Stx, Ldy, Sty, Jle, Fun])
});

impl Op {
    /// Whether its argument is a pair, x × 256 + y.
    pub fn takes_pair(self) -> bool {
        matches!(self, Ldx | Stx | Ldy | Sty | Jle | Fun)
    }
}

impl Operation for Op {
    fn table() -> &'static Table<Op> {
        &TABLE
    }

    fn class(self) -> Class {
        match self {
            OnLocal(operator) | OnConstant(operator) => operator.class(),
            Inc | Dec => Class::Compute,
            Lit | Push | Get | Put | Ld | St | Ldxa | Ldya | Ldx | Stx | Ldy | Sty => Class::Move,
            Not | Call | Ret | Callt | Jmp | Jt | Jf | Case | Jle | Fun => Class::Branch,
            Sys => Class::Host,
        }
    }

    fn is_emitted(self) -> bool {
        self != Fun
    }
}
