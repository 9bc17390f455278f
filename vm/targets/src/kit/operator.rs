//! The operators on two words, which mean the same on every machine.

use super::Class;
use nut_vm::Cause;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    And,
    Or,
    Xor,
    /// `Xor`, inverted.
    Eqv,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Ge,
    Gt,
}

impl Operator {
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Result<i32, Cause> {
        Ok(match self {
            Operator::Add => a.wrapping_add(b),
            Operator::Sub => a.wrapping_sub(b),
            Operator::Mul => a.wrapping_mul(b),
            Operator::Div | Operator::Mod if b == 0 => return Err(Cause::DivisionByZero),
            Operator::Div => a.wrapping_div(b),
            Operator::Mod => a.wrapping_rem(b),
            Operator::And => a & b,
            Operator::Or => a | b,
            Operator::Xor => a ^ b,
            Operator::Eqv => !(a ^ b),
            Operator::Shl => a << (b & 31),
            Operator::Shr => a >> (b & 31),
            Operator::Eq => (a == b).into(),
            Operator::Ne => (a != b).into(),
            Operator::Lt => (a < b).into(),
            Operator::Le => (a <= b).into(),
            Operator::Ge => (a >= b).into(),
            Operator::Gt => (a > b).into(),
        })
    }

    pub fn class(self) -> Class {
        use Operator::{Eq, Ge, Gt, Le, Lt, Ne};
        if matches!(self, Eq | Ne | Lt | Le | Ge | Gt) { Class::Branch } else { Class::Compute }
    }
}
