//! U-code: an accumulator, and one operand in each instruction.
//! An instruction is an opcode and an argument, and addresses count words.

mod machine;
mod opcodes;

use crate::pairs::{Format, NEW, Program, check_local, require};
use crate::{Report, Run};
use opcodes::Op::{self, *};
use std::ops::Range;

#[derive(Debug)]
pub(crate) struct Ucode;

impl Format for Ucode {
    const NAME: &str = "ucode";
    const TITLE: &str = "U-code";
    const WIDTH: usize = 2;
    const FOREIGN: &[(&str, &str)] = &[("5678940", "U-code"), ("5678941", "U-code")];
    const FUN: Op = Fun;
    type Op = Op;
    /// The halves of a pair, or else the argument and 0.
    type Operands = (i32, i32);

    fn operands(op: Op, [_, argument]: [i32; 2]) -> (i32, i32) {
        if op.takes_pair() { (argument >> 8, argument & 255) } else { (argument, 0) }
    }

    /// A function that needs more than `fun` can say begins by pushing them, above its two links.
    fn frame(program: &Program<Self>, addresses: Range<usize>) -> i32 {
        let Some((Fun, (_, n))) = program.at(addresses.start as i32) else { return 0 };
        let body = addresses.step_by(2).skip(1);
        match body.take_while(|&address| program.op_at(address as i32) == Some(Push)).count() {
            pushes @ 1.. if n == 255 => n + 2 + pushes as i32,
            _ => n,
        }
    }

    fn check(program: &Program<Self>, address: usize, frame: i32) -> Result<(), String> {
        let Some((op, (x, y))) = program.at(address as i32) else { return Ok(()) };
        let local = |local| check_local(local, frame);
        let n = program.header(address as u32).map(|(_, n)| n);
        match op {
            Push if x == 0 => Ok(()),
            OnLocal(_) | Inc | Dec | Push | Get | Put | Ldxa => local(x),
            Ldx | Stx => local(x).and(local(y)),
            Ldy | Sty => local(y),
            Jle => program.check_jump(x).and(local(y)),
            Jmp | Jt | Jf => program.check_jump(x),
            Ret | Callt if n.is_none() => Err("has no frame to leave".into()),
            Call | Callt => program.check_call(x),
            Ret => require(Some(x) == n, || format!("has the argument {x}, in a frame of {frame}")),
            Fun => require((0..=y).contains(&x), || format!("has {x} formals in a frame of {y}")),
            Case => require(has_table(program, address as i32, x), || {
                "needs `lit high`, a `jmp` for no match and one for each value".into()
            }),
            _ => Ok(()),
        }
    }

    fn show(program: &Program<Self>, address: usize) -> (String, Option<String>) {
        let Some((op, (x, y))) = program.at(address as i32) else { return Default::default() };
        let note = match op {
            Not => return Default::default(),
            Call | Callt => program.function_name(x),
            Ld | St | Ldya | Ldy | Sty => program.word_name(x),
            Sys if x == NEW => Some("new".into()),
            _ => None,
        };
        (if op.takes_pair() { format!("{x},{y}") } else { x.to_string() }, note)
    }

    fn run(program: &Program<Self>, run: Run) -> Report {
        crate::kit::run::run(machine::Machine::new(program), program, run)
    }
}

fn has_table(program: &Program<Ucode>, case: i32, low: i32) -> bool {
    let Some((Lit, (high, _))) = program.at(case + 2) else { return false };
    let mut jumps = (case + 4..).step_by(2).zip(i64::from(low) - 1..=high.into());
    low <= high && jumps.all(|(address, _)| program.op_at(address) == Some(Jmp))
}
