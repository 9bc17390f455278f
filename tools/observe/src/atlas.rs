//! Where each word of S-code came from, looked up once so that a run can ask at every instruction.

use nut_chain::{DebugInfo, File, Language, Program, Source};
use nut_sx::Computer;
use nut_vm::scode::Op;
use nut_vm::{Ending, NObject, Outcome, SObject, Stop, Symbol, SymbolKind};
use std::collections::HashMap;

/// A line of source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    /// An index into [`Atlas::files`].
    pub file: usize,
    /// From 1.
    pub number: u32,
}

/// What is known of one word. Functions are indices into [`Atlas::names`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Spot {
    /// The address of its function's `fun` word, or 0 in the start-up code.
    pub header: u32,
    /// The function that holds it.
    pub function: u32,
    /// The function in whose source it was written: another one, if it was inlined.
    pub written_in: u32,
    pub line: Option<Line>,
}

pub struct Atlas<'a> {
    pub object: &'a SObject,
    pub ncode: Option<&'a NObject>,
    pub language: Language,
    pub debug: DebugInfo<'a>,
    /// The functions, after the four names that stand for code outside any function.
    pub names: Vec<String>,
    /// Each source file with its lines.
    pub files: Vec<(&'a File, Vec<&'a str>)>,
    /// By address.
    pub spots: Vec<Spot>,
}

impl<'a> Atlas<'a> {
    pub const START: u32 = 0;
    pub const PROCESS: u32 = 1;
    pub const SWITCHER: u32 = 2;
    pub const DEEPER: u32 = 3;

    pub fn new(program: &'a Program, object: &'a SObject) -> Atlas<'a> {
        let files = program.source.iter().flat_map(|source| source.files());
        let mut atlas = Atlas {
            object,
            ncode: program.nobject(),
            language: program.source.as_ref().map(Source::language).unwrap_or_default(),
            debug: DebugInfo::new(program),
            names: ["(start)", "(process)", "(switcher)", "(deeper)"].map(String::from).into(),
            files: files.map(|file| (file, file.text.lines().collect())).collect(),
            spots: vec![Spot::default(); object.code.len()],
        };
        let (names, mut by_cell) = (function_names(&object.symbols), HashMap::new());
        for words in object.functions() {
            let header = words.start as u32;
            let function = atlas.add_function(&names, header);
            atlas.spots[words].fill(Spot { header, function, written_in: function, line: None });
            by_cell.extend(atlas.debug.cell(header).map(|cell| (cell, function)));
        }
        atlas.mark_process_starts();
        let Some(ncode) = program.nobject() else { return atlas };
        let (names, cells) = (function_names(&ncode.symbols), Vec::from_iter(ncode.functions()));
        for address in 1..object.code.len() {
            let Some(cell) = atlas.debug.cell(address as u32) else { continue };
            atlas.spots[address].line = atlas.line_of_cell(cell);
            let owner = cells.get(cells.partition_point(|&function| function < cell));
            if let Some(&owner) = owner.filter(|_| atlas.spots[address].header != 0) {
                atlas.spots[address].written_in =
                    *by_cell.entry(owner).or_insert_with(|| atlas.add_function(&names, owner));
            }
        }
        atlas
    }

    /// `run` leaves the code that starts a process in its caller, after a jump and up to an `end`.
    fn mark_process_starts(&mut self) {
        let mut is_start = false;
        for (address, spot) in self.spots.iter_mut().enumerate().rev() {
            match self.object.op_at(address) {
                Some(Op::End) => is_start = true,
                Some(Op::Jmp | Op::Ret | Op::Fun) => is_start = false,
                _ => {}
            }
            if is_start && spot.header != 0 {
                *spot = Spot {
                    function: Atlas::PROCESS,
                    written_in: Atlas::PROCESS,
                    ..Spot::default()
                };
            }
        }
    }

    fn add_function(&mut self, names: &HashMap<u32, &str>, address: u32) -> u32 {
        let name = names.get(&address);
        self.names.push(name.map_or_else(|| format!("fun@{address}"), |&name| name.into()));
        self.names.len() as u32 - 1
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
        self.object.symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Global)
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

    /// The result of a run that has come to `stop`, with a fault placed in the source.
    pub fn outcome(&self, computer: &Computer, stop: Stop) -> Outcome {
        let mut outcome = computer.outcome(stop);
        if let Ending::Fault(fault) = &mut outcome.ending {
            self.debug.locate(fault, true);
        }
        outcome
    }
}

fn function_names(symbols: &[Symbol]) -> HashMap<u32, &str> {
    let functions = symbols.iter().rev().filter(|symbol| symbol.kind == SymbolKind::Function);
    functions.map(|symbol| (symbol.value, symbol.name.as_str())).collect()
}
