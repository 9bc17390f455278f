//! The ALU's operations, as the host's.

use super::host::{RAX, RCX, RDX, Register, x64};
use super::values::Writer;
use crate::plan::Value;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi};
use nut_vm::scode::Op;

impl Writer<'_> {
    /// Computes `left op right`, if it can in `best`, and says where. A divisor is neither 0 nor -1.
    pub fn compute(&mut self, best: Register, op: Op, left: Value, right: Value) -> Register {
        match (op, right.constant()) {
            (Op::Div | Op::Mod, Some(divisor @ 1..)) => self.divide_by_constant(op, left, divisor),
            (Op::Div | Op::Mod, _) => {
                self.load(RAX, left);
                let divisor = self.register(right, RCX);
                x64!(self.code; cdq; idiv Rd(divisor));
                if op == Op::Div { RAX } else { RDX }
            }
            (Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Ge | Op::Gt, _) => {
                self.truth(best, op, left, right)
            }
            (_, Some(number)) => self.with_number(best, op, left, number),
            _ => self.with_register(best, op, left, right),
        }
    }

    fn with_number(&mut self, to: Register, op: Op, left: Value, number: i32) -> Register {
        self.load(to, left);
        match op {
            Op::Mul => x64!(self.code; imul Rd(to), Rd(to), number),
            Op::Band => x64!(self.code; and Rd(to), number),
            Op::Bor => x64!(self.code; or Rd(to), number),
            Op::Bxor => x64!(self.code; xor Rd(to), number),
            Op::Shl => x64!(self.code; shl Rd(to), (number & 31) as i8),
            Op::Shr => x64!(self.code; sar Rd(to), (number & 31) as i8),
            _ => unreachable!("`{}` of a constant is folded, or not the ALU's", op.name()),
        }
        to
    }

    fn with_register(&mut self, best: Register, op: Op, left: Value, right: Value) -> Register {
        let right = self.register(right, RCX);
        let to = if right == best { RAX } else { best };
        self.load(to, left);
        match op {
            Op::Add => x64!(self.code; add Rd(to), Rd(right)),
            Op::Sub => x64!(self.code; sub Rd(to), Rd(right)),
            Op::Mul => x64!(self.code; imul Rd(to), Rd(right)),
            Op::Band => x64!(self.code; and Rd(to), Rd(right)),
            Op::Bor => x64!(self.code; or Rd(to), Rd(right)),
            Op::Bxor => x64!(self.code; xor Rd(to), Rd(right)),
            Op::Shl => x64!(self.code; mov ecx, Rd(right); shl Rd(to), cl),
            Op::Shr => x64!(self.code; mov ecx, Rd(right); sar Rd(to), cl),
            _ => unreachable!("the ALU has no `{}`", op.name()),
        }
        to
    }

    /// Multiplies with the reciprocal, rounded up. That gives the floor, or for a negative dividend
    /// one less than the ceiling.
    fn divide_by_constant(&mut self, op: Op, dividend: Value, divisor: i32) -> Register {
        let shift = 31 + (divisor as u32).next_power_of_two().ilog2();
        self.load(RDX, dividend);
        x64!(self.code
            ; movsxd rcx, edx
            ; mov rax, QWORD (1 << shift) / i64::from(divisor) + 1
            ; imul rax, rcx
            ; sar rax, shift as i8
            ; sar ecx, 31
            ; sub eax, ecx
        );
        if op == Op::Div {
            return RAX;
        }
        x64!(self.code; imul eax, eax, divisor; sub edx, eax);
        RDX
    }

    fn compare(&mut self, left: Value, right: Value) {
        let left = self.register(left, RAX);
        match right.constant() {
            Some(0) => x64!(self.code; test Rd(left), Rd(left)),
            Some(number) => x64!(self.code; cmp Rd(left), number),
            None => {
                let right = self.register(right, RCX);
                x64!(self.code; cmp Rd(left), Rd(right));
            }
        }
    }

    fn truth(&mut self, to: Register, op: Op, left: Value, right: Value) -> Register {
        self.compare(left, right);
        match op {
            Op::Eq => x64!(self.code; sete al),
            Op::Ne => x64!(self.code; setne al),
            Op::Lt => x64!(self.code; setl al),
            Op::Le => x64!(self.code; setle al),
            Op::Ge => x64!(self.code; setge al),
            _ => x64!(self.code; setg al),
        }
        x64!(self.code; movzx Rd(to), al);
        to
    }

    /// Jumps to `target` if `left op right`, which is a comparison.
    pub fn jump_if(&mut self, (op, left, right): (Op, Value, Value), target: DynamicLabel) {
        self.compare(left, right);
        match op {
            Op::Eq => x64!(self.code; je =>target),
            Op::Ne => x64!(self.code; jne =>target),
            Op::Lt => x64!(self.code; jl =>target),
            Op::Le => x64!(self.code; jle =>target),
            Op::Ge => x64!(self.code; jge =>target),
            _ => x64!(self.code; jg =>target),
        }
    }
}
