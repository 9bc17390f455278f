//! What each instruction is and where it came from, looked up once so that a run can ask at every
//! one. This is where instruction sets differ; the tools see only spots.

use nut_chain::{DebugInfo, File, Language, Report, Source};
use nut_datapath::{Description, Program, Simulator};
use nut_vm::scode::Op;
use nut_vm::{Ending, NObject, SObject, Symbol, SymbolKind};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

/// A line of source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    /// An index into [`Atlas::files`].
    pub file: usize,
    /// From 1.
    pub number: u32,
}

/// What an instruction does to the course of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flow {
    #[default]
    Other,
    /// It only joins other code together: a jump that is always taken, or a drop.
    Glue,
    Call,
    Return,
}

/// What is known of one word. Functions are indices into [`Atlas::names`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Spot {
    /// The address at which its function starts, if it is in one.
    pub header: Option<u32>,
    /// The function that holds it.
    pub function: u32,
    /// The function in whose source it was written: another one, if it was inlined.
    pub written_in: u32,
    pub line: Option<Line>,
    /// An index into [`Atlas::opcodes`].
    pub opcode: u16,
    pub flow: Flow,
}

/// A function that has code of its own.
pub struct Function {
    pub words: Range<usize>,
    /// Its `fun` cell in the N-code.
    pub cell: Option<u32>,
}

pub struct Atlas<'a> {
    pub description: &'a Description,
    /// The program, if it is S-code.
    pub scode: Option<&'a SObject>,
    pub ncode: Option<&'a NObject>,
    pub language: Language,
    pub debug: DebugInfo<'a>,
    /// The functions, after the four names that stand for code outside any function.
    pub names: Vec<String>,
    pub functions: Vec<Function>,
    /// The names of the program's opcodes, in order of number.
    pub opcodes: Vec<String>,
    /// Each source file with its lines.
    pub files: Vec<(&'a File, Vec<&'a str>)>,
    /// The address of each instruction, in order.
    pub starts: Vec<usize>,
    /// By address.
    pub spots: Vec<Spot>,
    symbols: &'a [Symbol],
}

impl<'a> Atlas<'a> {
    pub const START: u32 = 0;
    pub const PROCESS: u32 = 1;
    pub const SWITCHER: u32 = 2;
    pub const DEEPER: u32 = 3;

    pub fn new(
        simulator: &Simulator<'a>,
        source: Option<&'a Source>,
        ncode: Option<&'a NObject>,
        debug: DebugInfo<'a>,
    ) -> Atlas<'a> {
        let size = match simulator.program() {
            Program::Binary(binary) => binary.words().len(),
            _ => simulator.instruction_addresses().last().map_or(0, |last| last as usize + 1),
        };
        let files = source.iter().flat_map(|source| source.files());
        let mut atlas = Atlas {
            description: &simulator.design().description,
            scode: simulator.computer().map(|computer| computer.object),
            ncode,
            language: source.map(Source::language).unwrap_or_default(),
            debug,
            names: ["(start)", "(process)", "(switcher)", "(deeper)"].map(String::from).into(),
            functions: Vec::new(),
            opcodes: Vec::new(),
            files: files.map(|file| (file, file.text.lines().collect())).collect(),
            starts: simulator.instruction_addresses().map(|address| address as usize).collect(),
            spots: vec![Spot::default(); size],
            symbols: simulator.symbols(),
        };
        atlas.find_functions();
        atlas.mark_process_starts();
        atlas.find_origins();
        atlas.classify(simulator);
        atlas
    }

    fn find_functions(&mut self) {
        let names = function_names(self.symbols);
        let mut headers = match self.scode {
            Some(object) => Vec::from_iter(object.functions().map(|words| words.start)),
            None => names.keys().map(|&header| header as usize).collect(),
        };
        let end = self.starts.last().map_or(0, |last| last + 1);
        headers.retain(|&header| header < end);
        let symbols = self.ncode.iter().flat_map(|ncode| &ncode.symbols);
        let cells: HashMap<_, _> = symbols.map(|symbol| (&*symbol.name, symbol.value)).collect();
        for (index, &start) in headers.iter().enumerate() {
            let (words, header) = (start..*headers.get(index + 1).unwrap_or(&end), start as u32);
            let function = self.add_name(&names, header);
            let spot = Spot { function, written_in: function, ..Spot::default() };
            self.spots[words.clone()].fill(Spot { header: Some(header), ..spot });
            // Only S-code has a word that stands for the function itself.
            let cell = match self.scode {
                Some(_) => self.debug.cell(header),
                None => cells.get(self.name(function)).copied(),
            };
            self.functions.push(Function { words, cell });
        }
    }

    /// `run` leaves the code that starts a process in its caller, after a jump and up to an `end`.
    fn mark_process_starts(&mut self) {
        let mut is_start = false;
        for address in (0..self.spots.len()).rev() {
            match self.op_at(address) {
                Some(Op::End) => is_start = true,
                Some(Op::Jmp | Op::Ret | Op::Fun) => is_start = false,
                _ => {}
            }
            if is_start && self.spots[address].header.is_some() {
                let function = Atlas::PROCESS;
                self.spots[address] = Spot { function, written_in: function, ..Spot::default() };
            }
        }
    }

    fn find_origins(&mut self) {
        let Some(ncode) = self.ncode else { return };
        let (names, cells) = (function_names(&ncode.symbols), Vec::from_iter(ncode.functions()));
        let own = |it: &Function| Some((it.cell?, self.spots[it.words.start].function));
        let mut by_cell: HashMap<_, _> = self.functions.iter().filter_map(own).collect();
        for address in self.starts.clone() {
            let Some(cell) = self.debug.cell(address as u32) else { continue };
            self.spots[address].line = self.line_of_cell(cell);
            let owner = cells.get(cells.partition_point(|&function| function < cell));
            if let Some(&owner) = owner.filter(|_| self.spots[address].header.is_some()) {
                self.spots[address].written_in =
                    *by_cell.entry(owner).or_insert_with(|| self.add_name(&names, owner));
            }
        }
    }

    /// Every word gets an opcode, since S2 can be made to run its data.
    fn classify(&mut self, simulator: &Simulator) {
        let codes = (0..self.spots.len() as u32).map(|address| simulator.opcode_at(address));
        let mut indices = HashMap::new();
        for code in BTreeSet::from_iter(codes.clone()) {
            let name = self.description.opcode_name(code);
            let known = self.opcodes.iter().position(|known| *known == name);
            indices.insert(code, known.unwrap_or(self.opcodes.len()) as u16);
            self.opcodes.extend(known.is_none().then_some(name));
        }
        self.spots.iter_mut().zip(codes).for_each(|(spot, code)| spot.opcode = indices[&code]);
        for &address in &self.starts {
            self.spots[address].flow = match self.scode {
                Some(object) => flow_of_scode(object.code[address]),
                None => flow_of_text(&simulator.instruction_at(address as u32)),
            };
        }
    }

    fn add_name(&mut self, names: &BTreeMap<u32, &str>, address: u32) -> u32 {
        let name = names.get(&address);
        self.names.push(name.map_or_else(|| format!("fun@{address}"), |&name| name.into()));
        self.names.len() as u32 - 1
    }

    /// The S-code instruction at `address`, if there is one.
    pub fn op_at(&self, address: usize) -> Option<Op> {
        self.scode?.op_at(address)
    }

    /// The addresses of the instructions that start among `words`.
    pub fn starts_in(&self, words: Range<usize>) -> &[usize] {
        let index = |address| self.starts.partition_point(|&start| start < address);
        &self.starts[index(words.start)..index(words.end.max(words.start))]
    }

    pub fn is_start(&self, address: usize) -> bool {
        self.starts.binary_search(&address).is_ok()
    }

    pub fn line_of_cell(&self, cell: u32) -> Option<Line> {
        let place = self.debug.place_of_cell(cell)?;
        let file = self.files.iter().position(|(file, _)| std::ptr::eq(*file, place.file))?;
        Some(Line { file, number: place.line })
    }

    pub fn name(&self, function: u32) -> &str {
        &self.names[function as usize]
    }

    pub fn globals(&self) -> impl Iterator<Item = &'a Symbol> {
        self.symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Global)
    }

    /// The address of the global `name`.
    pub fn global(&self, name: &str) -> Option<i32> {
        self.globals().find(|global| global.name == name).map(|global| global.value as i32)
    }

    /// The names that mean the same in every function: the globals and the constants.
    pub fn global_names(&self) -> impl Iterator<Item = &str> {
        let globals = self.globals().map(|global| global.name.as_str());
        globals.chain(self.debug.constants().map(|(name, _)| name))
    }

    pub fn file_name(&self, line: Line) -> &'a str {
        &self.files[line.file].0.name
    }

    pub fn text(&self, line: Line) -> &'a str {
        self.files[line.file].1.get(line.number as usize - 1).copied().unwrap_or_default()
    }

    /// `file:line`
    pub fn place(&self, line: Line) -> String {
        format!("{}:{}", self.file_name(line), line.number)
    }

    /// `report`, with any fault placed in the source.
    pub fn located(&self, mut report: Report) -> Report {
        if let Ending::Fault(fault) = &mut report.outcome.ending {
            self.debug.locate(fault, true);
        }
        report
    }
}

fn function_names(symbols: &[Symbol]) -> BTreeMap<u32, &str> {
    let functions = symbols.iter().rev().filter(|symbol| symbol.kind == SymbolKind::Function);
    functions.map(|symbol| (symbol.value, symbol.name.as_str())).collect()
}

fn flow_of_scode(word: i32) -> Flow {
    match Op::of(word) {
        Some(Op::Call) => Flow::Call,
        Some(Op::Ret) => Flow::Return,
        Some(Op::Jmp) => Flow::Glue,
        _ if word == Op::Jf.with(1) => Flow::Glue,
        _ => Flow::Other,
    }
}

/// For S2 and Ecode, as a listing has them.
fn flow_of_text(instruction: &str) -> Flow {
    match Vec::from_iter(instruction.split_whitespace())[..] {
        ["jal" | "call", ..] => Flow::Call,
        ["jr" | "return", ..] => Flow::Return,
        ["jmp", "always", ..] | ["branch", ..] => Flow::Glue,
        _ => Flow::Other,
    }
}
