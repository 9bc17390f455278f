//! SLIM's instructions and operands, and the bytes that the thesis budgets for them.

use crate::kit::Class;
use crate::kit::operator::Operator::{self, *};
use crate::kit::table::{Operation, Table};
use Op::*;
use std::fmt;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Op {
    Ld,
    Stkld,
    Store,
    Binary(Operator),
    Neg,
    Not,
    Deref,
    True,
    False,
    Push,
    Pop,
    Sget,
    Sset,
    Srel,
    Sseti,
    Sreli,
    Jump,
    Jt,
    Jf,
    Goto,
    Finish,
    Switchon,
    Call,
    Rtrn,
    Sys,
    New,
}

/// The thesis gives no numbers. These are what a program finds in an instruction's cell.
static TABLE: LazyLock<Table<Op>> = LazyLock::new(|| {
    let arithmetic = [Add, Sub, Mul, Div, Mod, Shl, Shr, And, Or, Xor, Eqv].map(Binary);
    Table::new()
        .with(1, "LD STKLD STORE", [Ld, Stkld, Store])
        .with(4, "PLUS MINUS MULT DIV REM LSHIFT RSHIFT LOGAND LOGOR EXOR EQV", arithmetic)
        .with(15, "EQ NE LS GR LE GE", [Eq, Ne, Lt, Gt, Le, Ge].map(Binary))
        .with(21, "NEG NOT DEREF TRUE FALSE PUSH POP", [Neg, Not, Deref, True, False, Push, Pop])
        .with(28, "SGET SSET SREL SSETI SRELI", [Sget, Sset, Srel, Sseti, Sreli])
        .with(33, "JUMP JT JF GOTO FINISH SWITCHON", [Jump, Jt, Jf, Goto, Finish, Switchon])
        .with(39, "CALL RTRN SYS NEW", [Call, Rtrn, Sys, New])
});

impl Op {
    pub fn takes_operand(self) -> bool {
        matches!(self, Ld | Stkld | Store | Binary(_) | Sseti | Sreli | Jump | Jt | Jf | Call | Sys)
    }
}

impl Operation for Op {
    fn table() -> &'static Table<Op> {
        &TABLE
    }

    fn class(self) -> Class {
        match self {
            Binary(operator) => operator.class(),
            Neg => Class::Compute,
            Ld | Stkld | Store | Deref | True | False | Push | Pop => Class::Move,
            Sget | Sset | Srel | Sseti | Sreli => Class::Move,
            Not | Jump | Jt | Jf | Goto | Switchon | Call | Rtrn => Class::Branch,
            Finish | Sys | New => Class::Host,
        }
    }

    fn is_emitted(self) -> bool {
        !matches!(self, Binary(Eqv) | Sget | Sset | Srel | Goto)
    }
}

/// What an operand's number is added to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Base {
    #[default]
    Nothing,
    P,
    G,
    /// Nothing, but the number is a label's address.
    Label,
    /// There is no number: the operand is popped.
    Stack,
}

/// For `SWITCHON`, the number says which of the program's tables is its own.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Operand {
    pub base: Base,
    pub is_indirect: bool,
    pub number: i32,
}

impl Operand {
    /// The bytes of `op` with this operand, at `address`.
    pub fn bytes(self, op: Op, address: i32) -> u64 {
        let Operand { base, is_indirect, number } = self;
        let has_own_opcode = match (op, base, is_indirect) {
            (Ld | Stkld, Base::P, true) | (Store, Base::P, false) => (1..=10).contains(&number),
            (Call, Base::Nothing, false) => (0..=5).contains(&number),
            _ => base == Base::Stack || !op.takes_operand(),
        };
        let is_offset = base != Base::Nothing;
        let is_near = base == Base::Label && i8::try_from(number - address).is_ok();
        if has_own_opcode {
            1
        } else if i8::try_from(number).is_ok() || is_offset && (0..256).contains(&number) || is_near
        {
            2
        } else if i16::try_from(number).is_ok() || is_offset && (0..65536).contains(&number) {
            4
        } else {
            6
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let base = match self.base {
            Base::Stack => return write!(f, "*"),
            Base::Nothing => "",
            Base::P => "P",
            Base::G => "G",
            Base::Label => "L",
        };
        write!(f, "{}{base}{}", if self.is_indirect { "I" } else { "" }, self.number)
    }
}
