//! T-code: three addresses. Locals, constants and globals all lie in memory, so no operand needs a mode.
//! An instruction is two words, and addresses count words.

mod machine;
mod opcodes;

use crate::pairs::{FIRST_CONSTANT, Format, Program, require};
use crate::{Report, Run};
use nut_vm::system;
use opcodes::Op::{self, *};
use opcodes::{Fields, NEW, RESULT, SMALL_CONSTANTS, WIDE_CALL, ZERO};
use std::ops::Range;

#[derive(Debug)]
pub(crate) struct Tcode;

/// What a field holds.
#[derive(Clone, Copy)]
enum Operand {
    Read(i32),
    Written(i32),
    Number(i32),
    Jump(i32),
    Function(i32),
}

/// The fields that the instruction at `address` uses, as a listing orders them: any destination first.
fn operands(program: &Program<Tcode>, address: usize) -> Vec<Operand> {
    use Operand::{Function, Jump, Number, Read, Written};
    let Some((op, Fields { a, b, c })) = program.at(address as i32) else { return Vec::new() };
    let jump = |offset: i32| Jump((address as i32).saturating_add(offset));
    match op {
        Nop => vec![],
        Binary(_) | Ldx => vec![Written(c), Read(a), Read(b)],
        Not => vec![Written(c), Read(a)],
        Mov => vec![Written(a), Read(b)],
        Stx => vec![Read(a), Read(b), Read(c)],
        Push => vec![Read(a)],
        Call | Callt => {
            let arity = program.at(b).filter(|&(op, _)| op == Fun).map_or(0, |(_, fun)| fun.a);
            [Function(b), Read(a), Read(c)].into_iter().take(1 + arity as usize).collect()
        }
        Fun => vec![Number(a), Number(c)],
        Ret => vec![Read(a), Number(c)],
        Efor => vec![Written(c), Read(b), jump(a)],
        Jmp => vec![jump(a)],
        Jt | Jf => vec![Read(c), jump(a)],
        JumpIf(_) => vec![Read(c), Read(b), jump(a)],
        Case => {
            let values = (i64::from(b) - i64::from(a) + 1).max(0) as usize;
            let table = program.words.iter().skip(address + 3).take(values);
            [Read(c), Number(a), Number(b)].into_iter().chain(table.map(|&to| jump(to))).collect()
        }
        Sys if c == WIDE_CALL => vec![Number(c), Read(b), Read(a)],
        Sys if c == NEW || system::arity(c) == Some(1) => vec![Number(c), Read(b)],
        Sys => vec![Number(c)],
    }
}

fn check_operand(program: &Program<Tcode>, operand: Operand) -> Result<(), String> {
    let (data, end) = (program.data_start(), program.data_start() + program.data.len());
    let is_variable = |at: i32| (1..=RESULT).contains(&at) || (data..end).contains(&(at as usize));
    let is_constant = |at: i32| {
        SMALL_CONSTANTS.contains(&at.wrapping_sub(ZERO))
            || (FIRST_CONSTANT..data).contains(&(at as usize))
    };
    match operand {
        Operand::Read(at) => require(is_variable(at) || is_constant(at), || {
            format!("reads address {at}, which is no local, constant or global")
        }),
        Operand::Written(at) => {
            require(is_variable(at), || format!("writes address {at}, which is no local or global"))
        }
        Operand::Number(_) => Ok(()),
        Operand::Jump(target) => program.check_jump(target),
        Operand::Function(target) => program.check_call(target),
    }
}

fn show_operand(program: &Program<Tcode>, operand: Operand) -> String {
    match operand {
        Operand::Read(at) | Operand::Written(at) => match at {
            RESULT => "result".into(),
            1..RESULT => format!("v{at}"),
            _ if SMALL_CONSTANTS.contains(&(at - ZERO)) => format!("#{}", at - ZERO),
            _ => program.word_name(at).unwrap_or_else(|| format!("[{at}]")),
        },
        Operand::Number(number) | Operand::Jump(number) => number.to_string(),
        Operand::Function(start) => program.functions.name_at(start as u32).into(),
    }
}

impl Format for Tcode {
    const NAME: &str = "tcode";
    const TITLE: &str = "T-code";
    const WIDTH: usize = 2;
    const FOREIGN: &[(&str, &str)] = &[("5678950", "T-code"), ("5678951", "T-code")];
    const FUN: Op = Fun;
    type Op = Op;
    type Operands = Fields;

    fn opcode(pair: [i32; 2]) -> i32 {
        pair[0] & 63
    }

    fn operands(op: Op, pair: [i32; 2]) -> Fields {
        Fields::of(op, pair)
    }

    /// An offset to the table's end and one for each value, padded to an even number.
    fn table_pairs(op: Op, Fields { a: low, b: high, .. }: Fields) -> usize {
        if op == Case { (i64::from(high) - i64::from(low) + 3).max(0) as usize / 2 } else { 0 }
    }

    /// The locals that a call saves. A function may use others, but not across a call.
    fn frame(program: &Program<Self>, addresses: Range<usize>) -> i32 {
        program.header(addresses.start as u32).map_or(-1, |fun| fun.c)
    }

    fn check(program: &Program<Self>, address: usize, frame: i32) -> Result<(), String> {
        let Some((op, fields @ Fields { a, b, c })) = program.at(address as i32) else {
            return Ok(());
        };
        match op {
            Fun if c >= RESULT => Err(format!("has a frame of {c}; at most {} fit", RESULT - 1)),
            Fun if a > c => Err(format!("has {a} formals in a frame of {c}")),
            Ret | Callt if frame < 0 => Err("has no frame to leave".into()),
            Ret if c != frame => Err(format!("restores {c} locals, in a frame of {frame}")),
            Case => {
                let end = 2 + 2 * Self::table_pairs(op, fields);
                let jump = program.text.get(address + end).copied().flatten();
                let is_whole = a <= b && jump.is_some_and(|jump| jump.op == Jmp);
                require(is_whole && program.words[address + 2] as usize == end, || {
                    "needs the offset of its table's end, one for each value, and a `jmp`".into()
                })
            }
            _ => Ok(()),
        }?;
        operands(program, address).into_iter().try_for_each(|each| check_operand(program, each))
    }

    fn show(program: &Program<Self>, address: usize) -> (String, Option<String>) {
        let shown = operands(program, address).into_iter().map(|each| show_operand(program, each));
        let is_new = matches!(program.at(address as i32), Some((Sys, Fields { c: NEW, .. })));
        (Vec::from_iter(shown).join(" "), is_new.then(|| "new".into()))
    }

    fn run(program: &Program<Self>, run: Run) -> Report {
        crate::kit::run::run(machine::Machine::new(program), program, run)
    }
}
