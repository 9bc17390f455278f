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
    fn emit(&mut self, op: Op, argument: i32) {
        self.code.push(op.with(argument));
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn local(&mut self) -> i32 {
        self.random.i32(1..=self.frame)
    }

    /// Emits one of the instructions whose routine is one of `routines`, with any argument.
    fn any(&mut self, routines: &[&str]) {
        let ops: Vec<_> = Op::all().filter(|op| routines.contains(&op.routine())).collect();
        let (op, number) = (self.pick(&ops), self.pick(&[0, 1, -1, 2, 3, 7, 10, -9, 33, 641]));
        let argument = match op.argument() {
            Argument::Local => self.local(),
            Argument::LocalAndNumber => self.local() | number << 8,
            Argument::TwoLocals => self.local() | self.local() << 8,
            _ => number,
        };
        if matches!(op, Op::Div | Op::Mod) && self.random.u8(..) > 4 {
            self.code.extend([Op::Lit.with(number | 1), Op::Bor.with(0)]);
        }
        self.emit(op, argument);
    }

    fn pointer(&mut self) {
        let pointer = DATA + POINTERS + self.random.i32(0..SCRATCH - POINTERS);
        self.emit(Op::Ld, pointer);
    }

    fn index(&mut self, depth: u32) {
        self.expression(depth);
        self.emit(Op::Bandi, 7);
    }

    fn expression(&mut self, depth: u32) {
        let (inner, local, global) = (depth.saturating_sub(1), self.local(), self.global());
        match self.random.u8(..if depth == 0 { 3 } else { 15 }) {
            0 | 1 => self.any(&["lit", "get"]),
            2 => self.emit(Op::Ld, global),
            3..=5 => (self.expression(inner), self.expression(inner), self.any(&["bop"])).0,
            6 | 7 => (self.expression(inner), self.any(&["uop", "iop", "vop"])).0,
            8 => (self.pointer(), self.index(inner), self.emit(Op::Ldx, 0)).0,
            9 => (self.pointer(), self.emit(Op::Put, local), self.emit(Op::Ldxv, local | 1 << 8)).0,
            10 => (self.index(inner), self.emit(Op::Array, 0)).0,
            11 => {
                let (other, call) = (self.local(), self.pick(&[3, 3, 9, 23]));
                (
                    self.pointer(),
                    self.emit(Op::Put, local),
                    self.pointer(),
                    self.emit(Op::Put, other),
                );
                self.code.extend([
                    Op::Seqi.with(local | other << 8),
                    Op::Sys.with(call),
                    Op::Add.with(0),
                ]);
            }
            _ => self.call(inner),
        }
    }

    fn global(&mut self) -> i32 {
        DATA + self.random.i32(SCRATCH..STACKS[0] + if self.is_supervised { 0 } else { 9 })
    }

    fn call(&mut self, depth: u32) {
        let Some((function, arity)) = self.random.choice(self.functions.clone()) else {
            return self.any(&["lit"]);
        };
        (0..arity).for_each(|_| self.expression(depth));
        self.emit(Op::Call, function);
    }

    /// Emits a jump, which is taken on some condition, over what `body` emits.
    fn jump_over(&mut self, body: impl FnOnce(&mut Self)) {
        let op = self.pick(&[Op::Jt, Op::Jf, Op::Jne, Op::Jmp]);
        match op {
            Op::Jmp => self.any(&["ifi", "ifv"]),
            Op::Jne => (self.expression(1), self.expression(1)).0,
            _ => self.expression(2),
        }
        let jump = self.code.len();
        self.emit(op, 0);
        body(self);
        self.code[jump] = op.with((self.code.len() - jump) as i32);
    }

    fn statements(&mut self, depth: u32) {
        for _ in 0..self.random.u8(1..4) {
            self.statement(depth);
        }
    }

    fn statement(&mut self, depth: u32) {
        let (local, global, top) = (self.local(), self.global(), self.code.len() as i32);
        match self.random.u8(..if depth == 0 { 10 } else { 15 }) {
            0..=2 => (self.expression(2), self.emit(Op::Put, local)).0,
            3 => (self.expression(2), self.emit(Op::St, global)).0,
            4 => (self.pointer(), self.index(1), self.expression(1), self.emit(Op::Stx, 0)).0,
            5 => {
                (
                    self.expression(1),
                    self.pointer(),
                    self.emit(Op::Put, local),
                    self.emit(Op::Stxv, local),
                )
                    .0
            }
            6 => self.any(&["inc", "dec"]),
            7 => {
                let call = self.pick(&[1, 2, 15]);
                (self.expression(1), self.emit(Op::Sys, call));
            }
            8 if self.is_supervised => {
                let call = self.pick(&[20, 20, 21, 22]);
                self.emit(Op::Sys, call);
            }
            8 => self.expression(1),
            9 if self.random.u8(..8) == 0 => {
                self.any(&["ldxi", "ldxl", "ldx", "ret", "put", "jmp", "sys"])
            }
            9 => (self.call(1), self.emit(Op::Jf, 1)).0,
            10..=12 => self.jump_over(|writer| writer.statements(depth - 1)),
            _ => {
                self.statements(depth - 1);
                self.code.extend([Op::Ld.with(global), Op::Addi.with(1), Op::St.with(global)]);
                self.code.extend([Op::Ld.with(global), Op::Bandi.with(3)]);
                self.emit(Op::Jt, top - self.code.len() as i32);
            }
        }
    }

    fn function(&mut self, is_endless: bool) -> i32 {
        self.frame = self.random.i32(1..7);
        let (start, arity) =
            (self.code.len() as i32, if is_endless { 0 } else { self.random.i32(0..=self.frame) });
        self.emit(Op::Fun, self.frame - arity + 1);
        let depth = self.random.u32(..2) + u32::from(is_endless);
        self.statements(depth);
        if is_endless {
            (self.call(1), self.emit(Op::Jf, 1));
            self.emit(Op::Jmp, start + 1 - self.code.len() as i32);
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

/// `microprogram`'s text, with a few signals added to or dropped from words that `object` needs.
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

/// `NUT_JIT_SEEDS=first..end` searches further than a test run has time for.
fn check_seeds(is_damaged: bool) -> Coverage {
    let seeds = std::env::var("NUT_JIT_SEEDS").unwrap_or("0..300".into());
    let (first, end) = seeds.split_once("..").expect("a range of seeds");
    let mut coverage = Coverage::default();
    (first.parse().unwrap()..end.parse().unwrap())
        .for_each(|seed| coverage += check_seed(seed, is_damaged));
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
