//! The ALU's operations, as the host's.

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use nut_vm::scode::Op;

/// `a op b`. `known` is `b`, if that is a constant. A divisor is neither 0 nor -1.
pub fn compute(
    cursor: &mut FuncCursor,
    op: Op,
    [a, b]: [ir::Value; 2],
    known: Option<i32>,
) -> ir::Value {
    let comparison = match (op, known) {
        (Op::Div, Some(divisor @ 1..)) => return quotient(cursor, a, divisor),
        (Op::Mod, Some(divisor @ 1..)) => {
            let quotient = quotient(cursor, a, divisor);
            let multiple = cursor.ins().imul(quotient, b);
            return cursor.ins().isub(a, multiple);
        }
        (Op::Add, _) => return cursor.ins().iadd(a, b),
        (Op::Sub, _) => return cursor.ins().isub(a, b),
        (Op::Mul, _) => return cursor.ins().imul(a, b),
        (Op::Div, _) => return cursor.ins().sdiv(a, b),
        (Op::Mod, _) => return cursor.ins().srem(a, b),
        (Op::Band, _) => return cursor.ins().band(a, b),
        (Op::Bor, _) => return cursor.ins().bor(a, b),
        (Op::Bxor, _) => return cursor.ins().bxor(a, b),
        (Op::Shl, _) => return cursor.ins().ishl(a, b),
        (Op::Shr, _) => return cursor.ins().sshr(a, b),
        (Op::Eq, _) => IntCC::Equal,
        (Op::Ne, _) => IntCC::NotEqual,
        (Op::Lt, _) => IntCC::SignedLessThan,
        (Op::Le, _) => IntCC::SignedLessThanOrEqual,
        (Op::Ge, _) => IntCC::SignedGreaterThanOrEqual,
        (Op::Gt, _) => IntCC::SignedGreaterThan,
        _ => unreachable!("the ALU has no `{}`", op.name()),
    };
    let holds = cursor.ins().icmp(comparison, a, b);
    cursor.ins().uextend(I32, holds)
}

/// Divides by multiplying with the reciprocal, rounded up. That gives the floor, or for a
/// negative dividend one less than the ceiling.
fn quotient(cursor: &mut FuncCursor, dividend: ir::Value, divisor: i32) -> ir::Value {
    let shift = 31 + (divisor as u32).next_power_of_two().ilog2();
    let wide = cursor.ins().sextend(I64, dividend);
    let product = cursor.ins().imul_imm_s(wide, (1 << shift) / i64::from(divisor) + 1);
    let rounded = cursor.ins().sshr_imm_u(product, i64::from(shift));
    let rounded = cursor.ins().ireduce(I32, rounded);
    let sign = cursor.ins().sshr_imm_u(dividend, 31);
    cursor.ins().isub(rounded, sign)
}
