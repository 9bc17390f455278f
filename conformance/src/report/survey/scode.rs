//! The measures of S-code that the seed does not keep.

use nut_chain::stats::Counts;
use nut_targets::kit::Class;
use nut_vm::scode::{self, Argument, Op};
use nut_vm::{SObject, Stats};

/// Flynn's three counts. An instruction that only a microprogram knows is taken to compute.
pub(super) fn classes(stats: &Stats) -> Counts {
    let named = |name: &str| Op::all().find(|op| op.name() == name).map_or(Class::Compute, class);
    Class::totals(stats.opcodes.iter().map(|(name, &times)| (named(name), times)))
}

fn class(op: Op) -> Class {
    use Op::*;
    match op.operation() {
        Lit | Get | Put | Ld | St | Ldx | Stx | Ldxv | Stxv | Ldxi | Ldxl => Class::Move,
        Eq | Ne | Lt | Le | Ge | Gt | Not => Class::Branch,
        Jmp | Jt | Jf | Jne | Seqi | Call | Fun | Ret => Class::Branch,
        Sys | Array | End => Class::Host,
        _ => Class::Compute,
    }
}

/// As the thesis measures a pure stack machine: 1 byte for an operator, 2 with an operand that fits a
/// byte, and otherwise 4 or 6. A global goes by its offset, and a call may go by its distance.
pub fn packed_bytes(object: &SObject) -> u64 {
    let bytes = |(address, &word): (i32, &i32)| {
        let (op, argument) = (Op::of(word), scode::argument(word));
        let (signed, unsigned) = match (op, op.map_or(Argument::Number, Op::argument)) {
            (_, Argument::None) => return 1,
            (Some(Op::Ld | Op::St), _) => (argument, argument - object.data_start as i32),
            (_, Argument::Function) => (argument - address, argument),
            (_, Argument::Local) => (argument, argument),
            _ => (argument, -1),
        };
        if i8::try_from(signed).is_ok() || u8::try_from(unsigned).is_ok() {
            2
        } else if i16::try_from(signed).is_ok() || u16::try_from(unsigned).is_ok() {
            4
        } else {
            6
        }
    };
    (0..).zip(&object.code).skip(1).map(bytes).sum()
}
