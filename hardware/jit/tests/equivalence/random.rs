//! Random S-code that no compiler would write, on our microprograms and on damaged ones. It leaks
//! stack, reads and writes its own frames through pointers, and keeps stacks among its globals.

use crate::compare::{Case, Coverage};
use fastrand::Rng;
use nut_sx::supervisor::Supervisor;
use nut_sx::{Microprogram, Model};
use nut_vm::memory::STACK_BASE;
use nut_vm::scode::{Argument, Op};
use nut_vm::{SObject, Symbol, SymbolKind};

const DATA: i32 = 1000;
/// Offsets in the data: the supervisor's three globals, two descriptors, words that hold
/// addresses, words to play with, and the two stacks.
const DESCRIPTORS: [i32; 2] = [4, 12];
const POINTERS: i32 = 20;
const SCRATCH: i32 = 28;
const STACKS: [i32; 2] = [60, 600];

struct Writer<'a> {
    random: &'a mut Rng,
    code: Vec<i32>,
    /// The address and arity of each finished function.
    functions: Vec<(i32, i32)>,
    frame: i32,
    is_supervised: bool,
}

impl Writer<'_> {
    fn emit(&mut self, op: Op, argument: i32) -> &mut Self {
        self.code.push(op.with(argument));
        self
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn local(&mut self) -> i32 {
        self.random.i32(1..=self.frame)
    }

    /// Some lie in the process's stack.
    fn global(&mut self) -> i32 {
        DATA + self.random.i32(SCRATCH..STACKS[0] + 6)
    }

    /// One of the instructions whose routine is one of `routines`, with any argument.
    fn any(&mut self, routines: &[&str]) -> &mut Self {
        let ops: Vec<_> = Op::all().filter(|op| routines.contains(&op.routine())).collect();
        let (op, number) = (self.pick(&ops), self.pick(&[0, 1, -1, 2, 3, 7, 10, -9, 33, 641]));
        let argument = match op.argument() {
            Argument::Local => self.local(),
            Argument::LocalAndNumber => self.local() | number << 8,
            Argument::TwoLocals => self.local() | self.local() << 8,
            _ => number,
        };
        if matches!(op, Op::Div | Op::Mod) && self.random.u8(..) > 4 {
            self.emit(Op::Lit, number | 1).emit(Op::Bor, 0);
        }
        self.emit(op, argument)
    }

    fn system_call(&mut self, calls: &[i32]) -> &mut Self {
        let call = self.pick(calls);
        self.emit(Op::Sys, call)
    }

    fn pointer(&mut self) -> &mut Self {
        let pointer = DATA + self.random.i32(POINTERS..SCRATCH);
        self.emit(Op::Ld, pointer)
    }

    fn index(&mut self, depth: u32) -> &mut Self {
        self.expression(depth).emit(Op::Bandi, 7)
    }

    fn expression(&mut self, depth: u32) -> &mut Self {
        let (inner, v, w, global) =
            (depth.saturating_sub(1), self.local(), self.local(), self.global());
        match self.random.u8(..if depth == 0 { 3 } else { 16 }) {
            0 | 1 => self.any(&["lit", "get"]),
            2 => self.emit(Op::Ld, global),
            3..=5 => self.expression(inner).expression(inner).any(&["bop"]),
            6 | 7 => self.expression(inner).any(&["uop", "iop", "vop"]),
            8 => self.pointer().index(inner).emit(Op::Ldx, 0),
            9 => self.pointer().emit(Op::Put, v).emit(Op::Ldxv, v | 1 << 8),
            10 => self.index(inner).emit(Op::Array, 0),
            11 => self
                .pointer()
                .emit(Op::Put, v)
                .pointer()
                .emit(Op::Put, w)
                .emit(Op::Seqi, v | w << 8),
            12 => self.system_call(&[3, 3, 9, 23]),
            _ => self.call(inner),
        }
    }

    fn call(&mut self, depth: u32) -> &mut Self {
        let Some(&(function, arity)) = self.random.choice(&self.functions) else {
            return self.any(&["lit"]);
        };
        (0..arity).fold(self, |writer, _| writer.expression(depth)).emit(Op::Call, function)
    }

    /// Statements that some condition skips.
    fn choice(&mut self, depth: u32) -> &mut Self {
        let op = self.pick(&[Op::Jt, Op::Jf, Op::Jne, Op::Jmp]);
        match op {
            Op::Jmp => self.any(&["ifi", "ifv"]),
            Op::Jne => self.expression(1).expression(1),
            _ => self.expression(2),
        };
        let jump = self.code.len();
        self.emit(op, 0).statements(depth);
        self.code[jump] = op.with((self.code.len() - jump) as i32);
        self
    }

    fn jump_back(&mut self, op: Op, target: i32) -> &mut Self {
        self.emit(op, target - self.code.len() as i32)
    }

    fn statements(&mut self, depth: u32) -> &mut Self {
        (0..self.random.u8(1..4)).fold(self, |writer, _| writer.statement(depth))
    }

    fn statement(&mut self, depth: u32) -> &mut Self {
        let (v, global, top) = (self.local(), self.global(), self.code.len() as i32);
        match self.random.u8(..if depth == 0 { 10 } else { 15 }) {
            0..=2 => self.expression(2).emit(Op::Put, v),
            3 => self.expression(2).emit(Op::St, global),
            4 => self.pointer().index(1).expression(1).emit(Op::Stx, 0),
            5 => self.expression(1).pointer().emit(Op::Put, v).emit(Op::Stxv, v),
            6 => self.any(&["inc", "dec"]),
            7 => self.expression(1).system_call(&[1, 2, 15]),
            8 if self.is_supervised => self.system_call(&[20, 20, 21, 22]),
            8 => self.expression(1),
            9 if self.random.u8(..8) == 0 => {
                self.any(&["ldxi", "ldxl", "ldx", "ret", "put", "jmp", "sys"])
            }
            9 => self.call(1).emit(Op::Jf, 1),
            10..=12 => self.choice(depth - 1),
            _ => {
                self.statements(depth - 1)
                    .emit(Op::Ld, global)
                    .emit(Op::Addi, 1)
                    .emit(Op::St, global);
                self.emit(Op::Ld, global).emit(Op::Bandi, 3).jump_back(Op::Jt, top)
            }
        }
    }

    fn function(&mut self, is_endless: bool) -> i32 {
        self.frame = self.random.i32(1..7);
        let (start, depth) = (self.code.len() as i32, self.random.u32(..2) + u32::from(is_endless));
        let arity = if is_endless { 0 } else { self.random.i32(0..=self.frame) };
        self.emit(Op::Fun, self.frame - arity + 1).statements(depth);
        if is_endless {
            self.call(1).emit(Op::Jf, 1).jump_back(Op::Jmp, start + 1);
        } else if self.random.u8(..16) > 0 {
            self.expression(2);
        }
        self.emit(Op::Ret, self.frame + 1);
        self.functions.push((start, arity));
        start
    }
}

/// A program that runs until it faults or reaches a step limit.
pub fn program(random: &mut Rng) -> SObject {
    let is_supervised = random.u8(..3) == 0;
    let mut writer =
        Writer { random, code: vec![0; 6], functions: Vec::new(), frame: 0, is_supervised };
    (0..3).for_each(|_| _ = writer.function(false));
    let main = writer.function(true);
    // Words 3 and 5 start the process and the task switcher. Under the supervisor `main` just ends.
    let (call, end) = (Op::Call.with(main), Op::End.with(0));
    writer.code[1..6].copy_from_slice(&[
        if is_supervised { end } else { call },
        end,
        call,
        end,
        end,
    ]);

    let mut data: Vec<_> =
        (0..STACKS[1]).map(|_| writer.pick(&[0, 1, -1, 5, i32::MIN, i32::MAX, 77777])).collect();
    let stack = if is_supervised { DATA + STACKS[0] } else { STACK_BASE };
    for pointer in POINTERS..SCRATCH {
        let is_wild = writer.random.u8(..6) == 0;
        data[pointer as usize] =
            if is_wild { stack } else { DATA + SCRATCH } + writer.random.i32(0..20);
    }
    (data[0], data[2]) = (DATA + DESCRIPTORS[0], DATA + DESCRIPTORS[1]);
    for ((descriptor, stack), pc) in DESCRIPTORS.into_iter().zip(STACKS).zip([3, 5]) {
        data[descriptor as usize + 4..][..4].copy_from_slice(&[DATA + stack, DATA + stack, pc, 0]);
    }
    let global = |(value, name): (u32, &str)| Symbol {
        name: name.into(),
        kind: SymbolKind::Global,
        value,
        arity: 0,
        frame: 0,
    };
    let symbols =
        (DATA as u32..).zip(Supervisor::GLOBALS).map(global).filter(|_| is_supervised).collect();
    match writer.code.len() < DATA as usize {
        true => SObject { code: writer.code, data_start: DATA as u32, data, symbols },
        false => program(random),
    }
}

/// `model`'s microprogram, with a few signals added to or dropped from words that `object` needs.
fn damage(random: &mut Rng, model: Model, object: &SObject) -> Option<Microprogram> {
    let original = crate::TOOLCHAIN.microprogram(model).unwrap();
    let text = &crate::TOOLCHAIN.sources().microprogram(model).text;
    let mut lines: Vec<_> = text.lines().map(String::from).collect();
    for _ in 0..random.u8(1..4) {
        let routine = original.routine(*random.choice(&object.code)?)?;
        let word = original.words.get(routine + random.usize(..3))?;
        let (line, signal) = (&mut lines[word.line - 1], random.choice(&word.signals)?.name);
        let replacement = match random.u8(..3) {
            0 => format!(" {signal} {} ", random.choice(&original.signals)?.name),
            1 => format!(" {} ", random.choice(&original.signals)?.name),
            _ => " ".into(),
        };
        *line = line.replacen(&format!(" {signal} "), &replacement, 1);
    }
    Microprogram::assemble(&lines.join("\n"), model).ok()
}

/// Compares the engines on the program of `seed`.
fn check_seed(seed: u64, is_damaged: bool) -> Coverage {
    let (mut random, name) = (Rng::with_seed(seed), format!("the program of seed {seed}"));
    let (object, model) = (program(&mut random), [Model::Sx, Model::Sx2][random.usize(..2)]);
    let microprogram = match is_damaged {
        true => {
            std::iter::repeat_with(|| damage(&mut random, model, &object)).flatten().next().unwrap()
        }
        false => crate::TOOLCHAIN.microprogram(model).unwrap().clone(),
    };
    let mut case = Case::new(&name, &object, &microprogram, random.u64(1..20_000));
    case.settings.quantum = 1 << random.u32(..14) | random.u64(..64);
    (case.input, case.most_output) = (b"some input", 1 << random.u32(4..24));
    case.check(&[[0, 1, 3][random.usize(..3)]]).1
}

fn check_seeds(is_damaged: bool) -> Coverage {
    let mut coverage = Coverage::default();
    crate::seeds(0..200).for_each(|seed| coverage += check_seed(seed, is_damaged));
    coverage
}

#[test]
fn random_programs() {
    check_seeds(false).assert_at_least(50);
}

#[test]
fn random_programs_on_damaged_microprograms() {
    check_seeds(true).assert_at_least(40);
}
