//! Sx-code: S-code's stack and frames, with operators that take a local or a constant.
//! An instruction is an opcode and a 32-bit argument, and has one address.

mod machine;
mod opcodes;

use crate::pairs::{Format, NEW, Program, check_local, require};
use crate::{Report, Run};
use opcodes::Op::{self, *};
use std::ops::Range;

/// The most locals in a frame: a function's own, and a limit for each that counts a loop.
const MOST_LOCALS: i32 = 2 * nut_vm::limits::FRAME as i32;

#[derive(Debug)]
pub(crate) struct Sxcode;

impl Format for Sxcode {
    const NAME: &str = "sxcode";
    const TITLE: &str = "Sx-code";
    const WIDTH: usize = 1;
    const FOREIGN: &[(&str, &str)] = &[("5678916", "S-code 2.4"), ("5678931", "Sx-code")];
    const FUN: Op = Fun;
    type Op = Op;
    type Operands = i32;

    fn operands(_: Op, pair: [i32; 2]) -> i32 {
        pair[1]
    }

    /// Its `ret` tells, or else its `fun`.
    fn frame(program: &Program<Self>, addresses: Range<usize>) -> i32 {
        let code = addresses.filter_map(|address| program.at(address as i32));
        let find = |wanted| code.clone().find(|&(op, _)| op == wanted);
        find(Ret).or_else(|| find(Fun)).map_or(0, |(_, argument)| argument.saturating_sub(1))
    }

    fn check(program: &Program<Self>, address: usize, frame: i32) -> Result<(), String> {
        let Some((op, argument)) = program.at(address as i32) else { return Ok(()) };
        match op {
            OnLocal(_) | Get | Put | Ldx | Stx | Inc | Dec => check_local(argument, frame),
            Efor => check_local(argument, frame).and_then(|()| check_local(argument - 1, frame)),
            Jmp | Jt | Jf => program.check_jump(argument),
            Call => program.check_call(argument),
            Fun | Ret if !(0..=MOST_LOCALS).contains(&frame) => {
                Err(format!("has a frame of {frame}; from 0 to {MOST_LOCALS} fit"))
            }
            Fun | Ret => {
                let fits = argument == frame + 1 || op == Fun && (1..=frame).contains(&argument);
                require(fits, || format!("has the argument {argument}, in a frame of {frame}"))
            }
            Case => require(has_table(program, address as i32), || {
                "needs `lit low`, `lit high`, a `jmp` for no match and one for each value".into()
            }),
            _ => Ok(()),
        }
    }

    fn show(program: &Program<Self>, address: usize) -> (String, Option<String>) {
        match program.at(address as i32) {
            None | Some((OnStack(_) | Not | Case | End, _)) => (String::new(), None),
            Some((Call, function)) => (function.to_string(), program.function_name(function)),
            Some((Ld | St | Ldy | Sty, global)) => (global.to_string(), program.word_name(global)),
            Some((Sys, NEW)) => (NEW.to_string(), Some("new".into())),
            Some((_, argument)) => (argument.to_string(), None),
        }
    }

    fn run(program: &Program<Self>, run: Run) -> Report {
        crate::kit::run::run(machine::Machine::new(program), program, run)
    }
}

fn has_table(program: &Program<Sxcode>, case: i32) -> bool {
    let (Some((Lit, low)), Some((Lit, high))) = (program.at(case + 1), program.at(case + 2)) else {
        return false;
    };
    let mut jumps = (case + 3..).zip(i64::from(low) - 1..=high.into());
    low <= high && jumps.all(|(address, _)| program.op_at(address) == Some(Jmp))
}
