//! SLIM's assembler. A label belongs to its section; `ENTRY` and `EXTERNAL` join sections by name.

use super::opcodes::{Base, Op, Operand};
use super::program::{Program, Switch};
use super::scan::{self, Words};
use crate::kit::run::Instruction;
use crate::kit::table::Operation;
use nut_vm::LoadError;
use nut_vm::memory::STACK_BASE;
use std::collections::HashMap;

/// The zero cells that G points at, in a program without `GLOBALS`.
const USUAL_GLOBALS: usize = 256;
pub(super) const DIRECTIVES: [&str; 6] = ["SECTION", "END", "DATA", "GLOBALS", "EXTERNAL", "ENTRY"];

/// A use of a label.
#[derive(Clone, Copy)]
struct Mention {
    section: usize,
    label: i32,
    line: usize,
}

/// Where a label's address goes.
enum Hole {
    Operand(usize),
    Cell(usize),
    /// In a `SWITCHON`: its default, or a case.
    Switch(usize, Option<usize>),
}

struct Assembler<'a> {
    words: Words<'a>,
    opcodes: HashMap<&'static str, (u8, Op)>,
    program: Program,
    section: usize,
    is_in_data: bool,
    labels: HashMap<(usize, i32), i32>,
    holes: Vec<(Hole, Mention)>,
    routines: Vec<(u32, String)>,
    externals: Vec<(String, usize)>,
    entries: Vec<(String, Mention)>,
}

pub(super) fn assemble(text: &str) -> Result<Program, LoadError> {
    let mut assembler = Assembler {
        words: Words::new(text),
        opcodes: Op::table().rows().map(|(opcode, name, op)| (name, (opcode, op))).collect(),
        program: Program { cells: vec![0], ..Program::default() },
        section: 0,
        is_in_data: false,
        labels: HashMap::new(),
        holes: Vec::new(),
        routines: Vec::new(),
        externals: Vec::new(),
        entries: Vec::new(),
    };
    while let Some(word) = assembler.words.next() {
        assembler.statement(word)?;
    }
    assembler.link()
}

impl<'a> Assembler<'a> {
    fn here(&self) -> usize {
        self.program.cells.len()
    }

    /// The next word, as `read` understands it. It follows `owner`, and should be `what`.
    fn expect<T>(
        &mut self,
        (owner, what): (&str, &str),
        read: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<T, LoadError> {
        let word = self.words.next();
        word.and_then(read).ok_or_else(|| {
            let found = word.map_or("the end of the text".into(), |word| format!("`{word:.40}`"));
            self.words.error(format!("{owner} needs {what}, not {found}"))
        })
    }

    fn mention(&self, label: i32) -> Mention {
        Mention { section: self.section, label, line: self.words.line }
    }

    fn expect_label(&mut self, owner: &str) -> Result<Mention, LoadError> {
        self.expect((owner, "a label such as L7"), label).map(|label| self.mention(label))
    }

    fn expect_name(&mut self, owner: &str) -> Result<String, LoadError> {
        let name = self.expect((owner, "a name in quotes"), |word| scan::quoted(word, '"'))?;
        Ok(String::from_utf8_lossy(&name).to_ascii_uppercase())
    }

    fn define(&mut self, label: i32) -> Result<(), LoadError> {
        match self.labels.insert((self.section, label), self.here() as i32) {
            Some(_) => Err(self.words.error(format!("label {label} is defined twice"))),
            None => Ok(()),
        }
    }

    fn statement(&mut self, word: &str) -> Result<(), LoadError> {
        if let Some(label) = word.strip_suffix(':').and_then(|digits| digits.parse().ok()) {
            return self.define(label);
        } else if self.is_in_data && self.datum(word) {
            return Ok(());
        }
        let name = word.to_ascii_uppercase();
        self.is_in_data = name == "DATA";
        match name.as_str() {
            "DATA" => {}
            "END" => self.section += 1,
            "SECTION" => {
                self.expect((&name, "a name"), Some)?;
                self.section += 1;
            }
            "GLOBALS" if self.program.globals == 0 => self.program.globals = self.here() as i32,
            "GLOBALS" => return Err(self.words.error("there is a GLOBALS already".into())),
            "EXTERNAL" => {
                let (cell, routine) = (self.expect_label(&name)?, self.expect_name(&name)?);
                self.define(cell.label)?;
                self.externals.push((routine, self.here()));
                self.program.cells.push(0);
            }
            "ENTRY" => {
                let (cell, routine) = (self.expect_label(&name)?, self.expect_name(&name)?);
                self.entries.push((routine, cell));
            }
            _ if word.len() > 1 && word.starts_with('@') => {
                self.routines.push((self.here() as u32, word[1..].into()));
            }
            _ => match self.opcodes.get(name.as_str()) {
                Some(&(opcode, op)) => self.instruction(&name, opcode, op)?,
                None => return Err(self.words.error(complaint(word))),
            },
        }
        Ok(())
    }

    /// Lays down `word` if it is a number, a character, a label or a string.
    fn datum(&mut self, word: &str) -> bool {
        if let Some(number) = scan::number(word) {
            self.program.cells.push(number);
        } else if let Some(label) = label(word) {
            self.holes.push((Hole::Cell(self.here()), self.mention(label)));
            self.program.cells.push(0);
        } else if let Some(bytes) = scan::quoted(word, '"') {
            self.program.cells.extend(bytes.into_iter().map(i32::from).chain([0]));
        } else {
            return false;
        }
        true
    }

    fn instruction(&mut self, name: &str, opcode: u8, op: Op) -> Result<(), LoadError> {
        let mut operands = Operand::default();
        if op == Op::Switchon {
            operands.number = self.switch(name)? as i32;
        } else if op.takes_operand() {
            let what = "an operand such as 5, 'c', IP2, G1, L7 or *";
            operands = self.expect((name, what), scan::operand)?;
        }
        if operands.base == Base::Label {
            self.holes.push((Hole::Operand(self.here()), self.mention(operands.number)));
        }
        self.program.text.resize(self.here(), None);
        self.program.text.push(Some(Instruction { opcode, op, operands }));
        self.program.cells.push(opcode.into());
        Ok(())
    }

    /// k Ld c1 L1 ... ck Lk
    fn switch(&mut self, name: &str) -> Result<usize, LoadError> {
        let count = self.expect((name, "the number of its cases"), |word| word.parse().ok())?;
        let (switch, default) = (self.program.switches.len(), self.expect_label(name)?);
        self.holes.push((Hole::Switch(switch, None), default));
        let mut cases = Vec::new();
        for case in 0..count {
            cases.push((self.expect((name, "the value of a case"), scan::number)?, 0));
            let label = self.expect_label(name)?;
            self.holes.push((Hole::Switch(switch, Some(case)), label));
        }
        self.program.switches.push(Switch { default: 0, cases });
        Ok(switch)
    }

    fn address(&self, Mention { section, label, line }: Mention) -> Result<i32, LoadError> {
        let missing = || LoadError { line, message: format!("label {label} is not defined") };
        self.labels.get(&(section, label)).copied().ok_or_else(missing)
    }

    fn fill_holes(&mut self) -> Result<(), LoadError> {
        for (hole, mention) in std::mem::take(&mut self.holes) {
            let (address, program) = (self.address(mention)?, &mut self.program);
            match hole {
                Hole::Cell(at) => program.cells[at] = address,
                Hole::Operand(at) => {
                    program.text[at].iter_mut().for_each(|each| each.operands.number = address);
                }
                Hole::Switch(switch, None) => program.switches[switch].default = address,
                Hole::Switch(switch, Some(at)) => program.switches[switch].cases[at].1 = address,
            }
        }
        self.program.switches.iter_mut().for_each(|switch| switch.cases.sort_by_key(|case| case.0));
        Ok(())
    }

    /// The routine that each `ENTRY` names.
    fn exports(&self) -> Result<HashMap<String, i32>, LoadError> {
        let is_code = |at: i32| self.program.text.get(at as usize).is_some_and(Option::is_some);
        let export = |(name, mention): &(String, Mention)| {
            let cell = self.address(*mention)?;
            let routine = self.program.cells.get(cell as usize).copied();
            let routine = routine.filter(|&routine| !is_code(cell) && is_code(routine));
            routine.map(|routine| (name.clone(), routine)).ok_or_else(|| LoadError {
                line: mention.line,
                message: format!("cell L{} must be DATA with a routine's label", mention.label),
            })
        };
        self.entries.iter().map(export).collect()
    }

    fn link(mut self) -> Result<Program, LoadError> {
        self.fill_holes()?;
        let (exports, mut program) = (self.exports()?, self.program);
        for (name, cell) in self.externals {
            program.cells[cell] = exports.get(&name).copied().unwrap_or_else(|| {
                program.externals.push(name);
                -(program.externals.len() as i32)
            });
        }
        if program.globals == 0 {
            program.globals = program.cells.len() as i32;
            program.cells.extend([0; USUAL_GLOBALS]);
        }
        if program.cells.len() > STACK_BASE as usize {
            return Err(self.words.error("the program does not fit below the stack".into()));
        }
        let start = self.routines.iter().find(|(_, name)| name.eq_ignore_ascii_case("start"));
        let first = program.text.iter().position(Option::is_some);
        let first = first.ok_or_else(|| self.words.error("there is no instruction".into()))?;
        let usual = start.map_or(first as i32, |&(address, _)| address as i32);
        program.entry = exports.get("START").copied().unwrap_or(usual);
        program.functions = self.routines.into_iter().collect();
        Ok(program)
    }
}

fn label(word: &str) -> Option<i32> {
    let is_label = |operand: &Operand| operand.base == Base::Label && !operand.is_indirect;
    scan::operand(word).filter(is_label).map(|operand| operand.number)
}

fn complaint(word: &str) -> String {
    if ["SLCTAP", "SLCTST"].iter().any(|name| word.eq_ignore_ascii_case(name)) {
        format!("{word} is reserved: the thesis never defines its selectors")
    } else if scan::operand(word).is_some() || scan::quoted(word, '"').is_some() {
        format!("`{word:.40}` is an operand, but follows no instruction that takes one, nor DATA")
    } else if word.starts_with(['"', '\'']) {
        format!("{word:.40} is not closed, or has an escape other than *N *T *S ** *\" *'")
    } else {
        format!("SLIM has no instruction `{word:.40}`")
    }
}
