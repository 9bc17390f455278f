//! N-code: a tree of two-word cells, a head and a link. A head is an atom or points to a list.

use crate::limits;
use std::fmt::Write;

/// What an atom's argument means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// It has none.
    None,
    /// A local's number.
    Local,
    /// An offset in the data segment.
    Data,
    /// A constant, or a system call's number.
    Number,
    /// The address of a `fun` cell.
    Function,
    /// Arity × 256 + frame size.
    Header,
}

macro_rules! operators {
    ($($op:ident = $code:literal, $name:literal, $argument:ident, $operands:expr;)*) => {
        /// An N-code operator.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op {
            $(#[doc = concat!("`", $name, "`")] $op = $code,)*
        }

        impl Op {
            /// The operator with this opcode.
            pub fn from_code(code: u8) -> Option<Op> {
                match code {
                    $($code => Some(Op::$op),)*
                    _ => None,
                }
            }

            /// Its name in listings.
            pub fn name(self) -> &'static str {
                match self { $(Op::$op => $name,)* }
            }

            /// What its argument means.
            pub fn argument(self) -> Argument {
                match self { $(Op::$op => Argument::$argument,)* }
            }

            /// How many operands it may have.
            pub fn operands(self) -> std::ops::RangeInclusive<usize> {
                match self { $(Op::$op => $operands,)* }
            }
        }
    };
}

operators! {
    If = 1, "if", None, 2..=3;
    While = 2, "while", None, 2..=2;
    Do = 3, "do", None, 0..=limits::CELLS;
    New = 5, "new", None, 1..=1;
    Add = 6, "add", None, 2..=2;
    Sub = 7, "sub", None, 2..=2;
    Mul = 8, "mul", None, 2..=2;
    Div = 9, "div", None, 2..=2;
    Eq = 10, "eq", None, 2..=2;
    Lt = 11, "lt", None, 2..=2;
    Gt = 12, "gt", None, 2..=2;
    Call = 13, "call", Function, 0..=limits::FRAME;
    Get = 14, "get", Local, 0..=0;
    Put = 15, "put", Local, 1..=1;
    Lit = 16, "lit", Number, 0..=0;
    Ldx = 17, "ldx", Local, 1..=1;
    Stx = 18, "stx", Local, 2..=2;
    Fun = 19, "fun", Header, 1..=1;
    Sys = 20, "sys", Number, 0..=limits::CELLS;
    Ld = 25, "ld", Data, 0..=0;
    St = 26, "st", Data, 1..=1;
    Ldy = 27, "ldy", Data, 1..=1;
    Sty = 28, "sty", Data, 2..=2;
    Str = 32, "str", Data, 0..=0;
    Band = 33, "band", None, 2..=2;
    Shr = 34, "shr", None, 2..=2;
    Shl = 35, "shl", None, 2..=2;
    Bor = 36, "bor", None, 2..=2;
    Bxor = 37, "bxor", None, 2..=2;
    Mod = 38, "mod", None, 2..=2;
}

/// The largest argument of an atom.
pub const MAX_ARGUMENT: u32 = (1 << 24) - 1;

/// The head for an atom: bit 31, a 7-bit opcode and a 24-bit argument.
pub fn atom(op: Op, argument: u32) -> i32 {
    i32::MIN | (op as i32) << 24 | argument as i32
}

/// The operator and argument in `head`, unless it is a pointer or has an unknown opcode.
pub fn as_atom(head: i32) -> Option<(Op, u32)> {
    let op = Op::from_code((head >> 24) as u8 & 127).filter(|_| head < 0)?;
    Some((op, head as u32 & MAX_ARGUMENT))
}

/// The listing of the expression `head`, such as `(add get.1 lit.1 )`, with its cells in `words`.
/// A program can pass anything, so a stray pointer or a cycle gives `None`.
pub fn listing(words: &[i32], head: i32) -> Option<String> {
    let (mut text, mut head, mut links) = (String::new(), head, Vec::new());
    for _ in 0..=2 * limits::CELLS {
        if head >= 0 {
            text.push('(');
            links.push(head);
        } else {
            let (op, argument) = as_atom(head)?;
            let name = op.name();
            let _ = match op.argument() {
                Argument::None => write!(text, "{name} "),
                Argument::Header => write!(text, "{name}.{}.{} ", argument >> 8, argument & 255),
                _ => write!(text, "{name}.{argument} "),
            };
        }
        while links.pop_if(|link| *link == 0).is_some() {
            text.push(')');
        }
        let Some(link) = links.last_mut() else { return Some(text) };
        [head, *link] = *words.get(*link as usize..)?.first_chunk()?;
    }
    None
}
