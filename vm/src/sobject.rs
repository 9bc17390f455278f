//! The S-object: its text form, the checks made on loading, and the walk up its call stack.

use crate::fields::{Fields, write_words};
use crate::memory::{Memory, STACK_BASE};
use crate::scode::{self, Argument, Op};
use crate::symbol::{self, Symbol, SymbolKind};
use crate::{LoadError, limits};
use std::fmt;
use std::ops::Range;

/// A program for svm, Sx and Sx2. It prints as the text of an object file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SObject {
    /// The code as it lies in memory: a zero word, then the instructions.
    pub code: Vec<i32>,
    /// The address of the data segment.
    pub data_start: u32,
    /// The data segment.
    pub data: Vec<i32>,
    /// The functions and globals, with absolute addresses.
    pub symbols: Vec<Symbol>,
}

impl SObject {
    /// The number that every S-object starts with.
    pub const MAGIC: i64 = 5678920;

    /// Reads and checks an object. `is_custom` admits the opcodes that a microprogram adds.
    pub fn parse(text: &str, is_custom: &dyn Fn(u8) -> bool) -> Result<SObject, LoadError> {
        let (fields, top) = (&mut Fields::new(text), i64::from(STACK_BASE));
        fields.number("the magic number", Self::MAGIC..=Self::MAGIC)?;
        fields.number("the first code address", 1..=1)?;
        let last = fields.number("the last code address", 1..=(1 << 23) - 1)?;
        let (mut code, mut lines) = (vec![0], vec![0]);
        for _ in 0..last {
            code.push(fields.word("a code word")?);
            lines.push(fields.line);
        }
        let first = fields.number("the first data address", 1..=top)?;
        let end = fields.number("the last data address", first - 1..=top - 1)? + 1;
        if first <= last && end > first {
            return Err(fields.error(format!("the data at {first} overlaps the code")));
        }
        let data = (first..end).map(|_| fields.word("a data word")).collect::<Result<_, _>>()?;
        let data_start = first.max(last + 1) as u32;
        let mut object = SObject { code, data_start, data, symbols: Vec::new() };
        for mut symbol in symbol::read_table(fields)? {
            let at = symbol.value as usize;
            match symbol.kind {
                SymbolKind::Function if object.op_at(at) != Some(Op::Fun) => continue,
                SymbolKind::Global if symbol.value < data_start => symbol.value += data_start,
                _ => {}
            }
            object.symbols.push(symbol);
        }
        let start_up = 1..object.functions().next().map_or(object.code.len(), |first| first.start);
        for function in [start_up].into_iter().chain(object.functions()) {
            let frame = object.frame(function.clone());
            for at in function {
                object.check(at, frame, is_custom).map_err(|what| LoadError {
                    line: lines[at],
                    message: format!("word {at} in {} {what}", object.function_at(at as u32)),
                })?;
            }
        }
        Ok(object)
    }

    fn check(&self, at: usize, frame: i32, is_custom: &dyn Fn(u8) -> bool) -> Result<(), String> {
        let (word, argument) = (self.code[at], scode::argument(self.code[at]));
        let local = |local: i32| match (1..=frame).contains(&local) {
            true => Ok(()),
            false => Err(format!("uses local {local}, outside its frame of {frame}")),
        };
        let op = match Op::of(word) {
            Some(op) => op,
            None if is_custom(word as u8) => return Ok(()),
            None => return Err(format!("has the unknown opcode {}", word as u8)),
        };
        let target = at as i32 + argument;
        match (op, op.argument()) {
            (Op::Fun | Op::Ret, _) if !(0..=limits::FRAME as i32).contains(&frame) => {
                Err(format!("has a frame of {frame}; at most {} fit", limits::FRAME))
            }
            (Op::Fun | Op::Ret, _) if !(1..=frame + 1).contains(&argument) => {
                Err(format!("is `{} {argument}`, in a frame of {frame}", op.name()))
            }
            (_, Argument::Local) => local(argument),
            (_, Argument::LocalAndNumber) => local(scode::first(word)),
            (_, Argument::TwoLocals) => local(scode::first(word)).and(local(scode::second(word))),
            (_, Argument::Offset) if !(1..self.code.len() as i32).contains(&target) => {
                Err(format!("jumps to {target}, outside the code"))
            }
            (_, Argument::Function) if self.op_at(argument as usize) != Some(Op::Fun) => {
                Err(format!("calls {argument}, which is not a function"))
            }
            _ => Ok(()),
        }
    }

    /// The instruction at `address`, if that is in the code and a known one.
    pub fn op_at(&self, address: usize) -> Option<Op> {
        Op::of(*self.code.get(address)?)
    }

    /// The addresses of each function, starting with its `fun` word.
    pub fn functions(&self) -> impl Iterator<Item = Range<usize>> {
        let next = |from| (from..self.code.len()).find(|&at| self.op_at(at) == Some(Op::Fun));
        std::iter::successors(next(1), move |&start| next(start + 1))
            .map(move |start| start..next(start + 1).unwrap_or(self.code.len()))
    }

    /// The number of formals and locals in `function`, which its `ret` tells, or else its `fun`.
    pub fn frame(&self, function: Range<usize>) -> i32 {
        let find = |op| function.clone().find(|&at| self.op_at(at) == Some(op));
        find(Op::Ret).or_else(|| find(Op::Fun)).map_or(0, |at| scode::argument(self.code[at]) - 1)
    }

    /// The name of the function that `address` lies in.
    pub fn function_at(&self, address: u32) -> String {
        let before = &self.code[..self.code.len().min(address as usize + 1)];
        match before.iter().rposition(|&word| Op::of(word) == Some(Op::Fun)) {
            Some(function) => symbol::function_name(&self.symbols, function as u32),
            None => "the start-up code".into(),
        }
    }

    /// The address of the global called `name`.
    pub fn global(&self, name: &str) -> Option<i32> {
        let named = |symbol: &&Symbol| symbol.kind == SymbolKind::Global && symbol.name == name;
        self.symbols.iter().find(named).map(|symbol| symbol.value as i32)
    }

    /// The calls that led to the frame at `fp`, innermost first: each as the address of its `call`
    /// and the caller's FP. `back` is where that frame returns to. An outer frame keeps its return
    /// address `link` words above its FP.
    pub fn callers<'a>(
        &'a self,
        memory: &'a Memory,
        (mut back, mut fp): (i32, i32),
        link: i32,
    ) -> impl Iterator<Item = (u32, i32)> + 'a {
        std::iter::from_fn(move || {
            // A call just before `end` starts the program or a process, and has no caller.
            let call = back.checked_sub(1)? as usize;
            (self.op_at(call)? == Op::Call && self.op_at(call + 1) != Some(Op::End))
                .then_some(())?;
            // Frames lie ever lower, so a smashed stack cannot send the walk round in a circle.
            fp = memory.load(fp).ok().filter(|&outer| outer < fp)?;
            back = memory.load(fp + link).unwrap_or(0);
            Some((call as u32, fp))
        })
    }
}

impl fmt::Display for SObject {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}\n1 {}", Self::MAGIC, self.code.len() - 1)?;
        write_words(f, &self.code[1..])?;
        writeln!(f, "{} {}", self.data_start, self.data_start as usize + self.data.len() - 1)?;
        write_words(f, &self.data)?;
        symbol::write_table(f, &self.symbols)
    }
}
