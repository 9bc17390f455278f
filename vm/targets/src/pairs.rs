//! The object of Sx-code, U-code and T-code, whose instructions are all pairs of words:
//!
//! ```text
//! the set's name
//! first last word...     the code, which has a memory of its own
//! 1000 last word...      constants, which a program cannot change
//! first last word...     the data, straight after them
//! count row...           the symbols, as in an S-object
//! ```

use crate::kit::run::{Instruction, Listed, Text};
use crate::kit::table::Operation;
use crate::kit::{Fields, Functions, data_section};
use crate::{Code, InstructionSet, Interpret, Interpreted, Report, Run, Section, Size};
use nut_vm::memory::{Memory, STACK_BASE};
use nut_vm::{LoadError, Symbol, SymbolKind};
use std::collections::HashMap;
use std::fmt::Debug;
use std::ops::Range;

pub(crate) const FIRST_CONSTANT: usize = 1000;
/// The number that Sx-code and U-code give to `sys` for `new`.
pub(crate) const NEW: i32 = -1;

/// What sets one of the three apart.
pub(crate) trait Format: Debug + Sized + Send + Sync + 'static {
    const NAME: &str;
    const TITLE: &str;
    /// The addresses that an instruction takes. The code starts at this address too.
    const WIDTH: usize;
    /// The numbers that begin the objects of Som's author, each with the name of their code.
    const FOREIGN: &[(&str, &str)];
    /// The operation that heads a function.
    const FUN: Self::Op;
    type Op: Operation;
    type Operands: Copy + Debug + Send + Sync;

    fn opcode(pair: [i32; 2]) -> i32 {
        pair[0]
    }

    fn operands(op: Self::Op, pair: [i32; 2]) -> Self::Operands;

    /// The pairs after this instruction that are a table and no instructions.
    fn table_pairs(_: Self::Op, _: Self::Operands) -> usize {
        0
    }

    /// The locals that the function at `addresses` may use.
    fn frame(program: &Program<Self>, addresses: Range<usize>) -> i32;

    /// Says what is wrong with the instruction at `address`, to follow its name in a sentence.
    fn check(program: &Program<Self>, address: usize, frame: i32) -> Result<(), String>;

    /// The operands of the instruction at `address`, and a note on them.
    fn show(program: &Program<Self>, address: usize) -> (String, Option<String>);

    fn run(program: &Program<Self>, run: Run) -> Report;
}

#[derive(Debug)]
pub(crate) struct Program<F: Format> {
    pub text: Vec<Option<Instruction<F::Op, F::Operands>>>,
    /// The code as it was written, with a pair of zeros before it.
    pub words: Vec<i32>,
    pub constants: Vec<i32>,
    pub data: Vec<i32>,
    pub functions: Functions,
    symbols: Vec<Symbol>,
    globals: HashMap<u32, String>,
}

impl<F: Format> Program<F> {
    fn parse(text: &str) -> Result<Self, LoadError> {
        let fields = &mut Fields::new(text);
        let name = fields.text("the first line")?;
        if let Some((_, code)) = F::FOREIGN.iter().find(|&&(number, _)| number == name) {
            return Err(fields.error(format!(
                "this is {code} from the Som of Prabhas Chongstitvatana, whose objects hold \
                 that system's memory and cannot be loaded; give the Som source instead"
            )));
        } else if name != F::NAME {
            return Err(fields.error(format!("{} begins with the word `{}`", F::TITLE, F::NAME)));
        }
        let first = F::WIDTH as i64;
        fields.number("the first address of the code", first..=first)?;
        let end = fields.number("the last address of the code", first..=(1 << 23) - 1)? + 1;
        if end % first != 0 {
            return Err(fields.error("the code ends in the middle of an instruction".into()));
        }
        let (mut words, mut lines) = (vec![0; 2], vec![1]);
        for _ in 1..end / first {
            words.push(fields.word("a word of the code")?);
            lines.push(fields.line());
            words.push(fields.word("a word of the code")?);
        }
        let constants = fields.segment("constants", FIRST_CONSTANT, STACK_BASE as usize)?;
        let data = fields.segment("data", FIRST_CONSTANT + constants.len(), STACK_BASE as usize)?;
        let symbols = fields.symbols()?;
        let globals = symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Global);
        let globals = globals.map(|symbol| (symbol.value, symbol.name.clone())).collect();
        let (text, functions) = Default::default();
        let mut program = Program { text, words, constants, data, functions, symbols, globals };
        let fail = |(address, message): (usize, String)| LoadError {
            line: lines[address / F::WIDTH],
            message,
        };
        program.decode().and_then(|()| program.check()).map_err(fail)?;
        Ok(program)
    }

    fn decode(&mut self) -> Result<(), (usize, String)> {
        let pairs = self.words.as_chunks::<2>().0;
        self.text = vec![None; pairs.len() * F::WIDTH];
        let mut index = 1;
        while let Some(&pair) = pairs.get(index) {
            let (address, opcode) = (index * F::WIDTH, F::opcode(pair));
            let unknown = || (address, format!("{} has no opcode {opcode}", F::TITLE));
            let op = F::Op::table().op(opcode).ok_or_else(unknown)?;
            let operands = F::operands(op, pair);
            self.text[address] = Some(Instruction { opcode: opcode as u8, op, operands });
            index += 1 + F::table_pairs(op, operands);
        }
        self.functions = Functions::new(self.starts().map(|start| start as u32), &self.symbols);
        Ok(())
    }

    fn starts(&self) -> impl Iterator<Item = usize> {
        (0..self.text.len()).filter(|&address| self.op_at(address as i32) == Some(F::FUN))
    }

    fn check(&self) -> Result<(), (usize, String)> {
        let bounds = [0].into_iter().chain(self.starts()).chain([self.text.len()]);
        for bounds in Vec::from_iter(bounds).windows(2) {
            let frame = F::frame(self, bounds[0]..bounds[1]);
            for address in bounds[0]..bounds[1] {
                let Some(instruction) = self.text[address] else { continue };
                F::check(self, address, frame).map_err(|what| {
                    let name = F::Op::table().name(instruction.opcode);
                    let function = self.functions.name_at(address as u32);
                    (address, format!("the `{name}` at {address} in {function} {what}"))
                })?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn at(&self, address: i32) -> Option<(F::Op, F::Operands)> {
        self.text.get(address as usize)?.map(|instruction| (instruction.op, instruction.operands))
    }

    pub fn op_at(&self, address: i32) -> Option<F::Op> {
        self.at(address).map(|(op, _)| op)
    }

    /// The operands of the `fun` that heads the function in which `address` lies.
    pub fn header(&self, address: u32) -> Option<F::Operands> {
        self.at(self.functions.start_of(address)? as i32).map(|(_, operands)| operands)
    }

    pub fn check_jump(&self, target: i32) -> Result<(), String> {
        let is_code = self.op_at(target).is_some_and(|op| op != F::FUN);
        require(is_code, || format!("jumps to {target}, where no instruction can run"))
    }

    pub fn check_call(&self, target: i32) -> Result<(), String> {
        let is_function = self.op_at(target) == Some(F::FUN);
        require(is_function, || format!("calls {target}, which is not a function"))
    }

    pub fn data_start(&self) -> usize {
        FIRST_CONSTANT + self.constants.len()
    }

    /// The name of the global at `address`, or the value of the constant there.
    pub fn word_name(&self, address: i32) -> Option<String> {
        let constant = self.constants.get((address as usize).wrapping_sub(FIRST_CONSTANT));
        let global = || self.globals.get(&(address as u32)).cloned();
        constant.map(|value| format!("#{value}")).or_else(global)
    }

    pub fn function_name(&self, address: i32) -> Option<String> {
        Some(self.functions.name_at(address as u32).into())
    }

    /// Memory as a run finds it.
    pub fn memory(&self) -> Memory {
        let low = [&[0; FIRST_CONSTANT], &self.constants[..]].concat();
        Memory::new(&low, low.len(), &self.data)
    }
}

pub(crate) fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint()) }
}

pub(crate) fn check_local(local: i32, frame: i32) -> Result<(), String> {
    require((1..=frame).contains(&local), || {
        format!("uses local {local}, outside its frame of {frame}")
    })
}

impl<F: Format> Listed<F::Op, F::Operands> for Program<F> {
    fn text(&self) -> &Text<F::Op, F::Operands> {
        &self.text
    }

    fn functions(&self) -> &Functions {
        &self.functions
    }

    fn show(&self, address: u32) -> String {
        let Some(instruction) = self.text[address as usize] else { return String::new() };
        let (operands, note) = F::show(self, address as usize);
        let shown = format!("{} {operands}", F::Op::table().name(instruction.opcode));
        note.map_or_else(|| shown.trim_end().into(), |note| format!("{shown:<14} ; {note}"))
    }
}

impl<F: Format> Code for Program<F> {
    fn sections(&self) -> Vec<Section> {
        let addresses = (0..self.text.len() as u32).filter(|&at| self.text[at as usize].is_some());
        let mut sections = self.functions.sections(addresses.map(|at| (at, self.show(at))));
        let constants = (FIRST_CONSTANT..).zip(&self.constants);
        let text: String = constants.map(|(at, value)| format!("{at:>6}  {value}\n")).collect();
        sections.extend((!text.is_empty()).then(|| Section { name: "(constants)".into(), text }));
        sections.extend(data_section(&self.data, self.data_start() as u32, &self.symbols));
        sections
    }

    /// Constants count among the bytes, since other sets have them in the instruction.
    fn size(&self) -> Size {
        let words = self.words.len() - 2 + self.constants.len();
        Size { instructions: self.text.iter().flatten().count() as u64, bytes: 4 * words as u64 }
    }
}

impl<F: Format> Interpret for Program<F> {
    fn run(&self, run: Run) -> Report {
        F::run(self, run)
    }
}

/// The instruction set of a format.
pub(crate) struct Set<F>(pub F);

impl<F: Format> InstructionSet for Set<F> {
    fn name(&self) -> &'static str {
        F::NAME
    }

    fn title(&self) -> &'static str {
        F::TITLE
    }

    /// A Som source may begin with the set's name too, but not with a number after it.
    fn recognises(&self, start: &[u8]) -> bool {
        let start = String::from_utf8_lossy(start);
        let mut fields = Fields::new(&start);
        match fields.next() {
            Some(name) if name == F::NAME => {
                fields.next().is_none_or(|field| field.parse::<i64>().is_ok())
            }
            first => F::FOREIGN.iter().any(|&(number, _)| Some(number) == first),
        }
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        let program = Program::<F>::parse(&String::from_utf8_lossy(file))?;
        Ok(Box::new(Interpreted(Box::new(program))))
    }

    fn emitted_opcodes(&self) -> Vec<String> {
        F::Op::table().emitted()
    }
}
