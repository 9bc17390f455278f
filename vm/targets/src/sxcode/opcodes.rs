//! Sx-code's opcodes.

use crate::kit::Class;
use crate::kit::operator::Operator::{self, *};
use crate::kit::table::{Operation, Table};
use Op::*;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    OnStack(Operator),
    OnLocal(Operator),
    OnConstant(Operator),
    Get,
    Put,
    Ld,
    St,
    Ldx,
    Stx,
    Ldy,
    Sty,
    Jmp,
    Jt,
    Jf,
    Call,
    Ret,
    Efor,
    Inc,
    Dec,
    Lit,
    Ads,
    Sys,
    Fun,
    Calli,
    Not,
    Case,
    End,
}

static TABLE: LazyLock<Table<Op>> = LazyLock::new(|| {
    let all = [Add, Sub, Mul, Div, And, Or, Xor, Mod, Eq, Ne, Lt, Le, Ge, Gt, Shl, Shr];
    let plain = "add sub mul div band bor bxor mod eq ne lt le ge gt shl shr";
    let local = "addv subv mulv divv bandv borv bxorv modv eqv nev ltv lev gev gtv shlv shrv";
    let constant = "addi subi muli divi bandi bori bxori modi eqi nei lti lei gei gti shli shri";
    Table::new()
        .with(1, plain, all.map(OnStack))
        .with(21, local, all.map(OnLocal))
        .with(41, constant, all.map(OnConstant))
        .with(61, "get put ld st ldx stx ldy sty", [Get, Put, Ld, St, Ldx, Stx, Ldy, Sty])
        .with(69, "jmp jt jf call ret", [Jmp, Jt, Jf, Call, Ret])
        .with(75, "efor inc dec lit ads sys", [Efor, Inc, Dec, Lit, Ads, Sys])
        .with(81, "fun calli not case end", [Fun, Calli, Not, Case, End])
});

impl Operation for Op {
    fn table() -> &'static Table<Op> {
        &TABLE
    }

    fn class(self) -> Class {
        match self {
            OnStack(operator) | OnLocal(operator) | OnConstant(operator) => operator.class(),
            Inc | Dec => Class::Compute,
            Get | Put | Ld | St | Ldx | Stx | Ldy | Sty | Lit | Ads => Class::Move,
            Jmp | Jt | Jf | Call | Ret | Efor | Fun | Calli | Not | Case => Class::Branch,
            Sys | End => Class::Host,
        }
    }

    fn is_emitted(self) -> bool {
        !matches!(self, Fun | Calli)
    }
}
