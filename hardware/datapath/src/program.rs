//! What a described processor runs.

use crate::Family;
use crate::sets::{ecode, s2};
use nut_targets::kit::data_lines;
use nut_targets::{Code, Section, Size};
use nut_vm::memory::Memory;
use nut_vm::{SObject, Symbol, SymbolKind};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::Arc;

/// A loaded program.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Program<'a> {
    /// S-code.
    Scode(&'a SObject),
    /// Any other.
    Binary(&'a Binary),
}

/// What a word of a program is. Instructions are marked by Flynn's classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    /// No part of the program.
    Free,
    /// Address 0, with no instruction there.
    Null,
    /// Data that may also be executed.
    Data,
    /// A later word of an instruction.
    Operand,
    Move,
    Compute,
    Branch,
    Call,
    Return,
    /// An instruction in no class.
    Other,
}

impl Mark {
    pub const COUNT: usize = Mark::Other as usize + 1;

    #[inline]
    pub fn can_start(self) -> bool {
        !matches!(self, Mark::Free | Mark::Null | Mark::Operand)
    }

    #[inline]
    pub fn is_code(self) -> bool {
        !matches!(self, Mark::Free | Mark::Null | Mark::Data)
    }

    pub fn is_instruction(self) -> bool {
        self.is_code() && self.can_start()
    }

    #[inline]
    pub fn is_writable(self) -> bool {
        matches!(self, Mark::Free | Mark::Data)
    }
}

/// What a trap asks of the host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Stop,
    New,
    Call(i32),
    /// The fault of a system call that does not exist.
    Unknown(i32),
}

/// A program for S2, Ecode or a machine of bare words, as it lies in memory.
#[derive(Clone, Debug)]
pub struct Binary {
    pub(crate) family: Family,
    /// Memory from address 0. The heap follows.
    pub(crate) words: Vec<i32>,
    pub(crate) marks: Arc<[Mark]>,
    pub(crate) entry: i32,
    pub(crate) symbols: Vec<Symbol>,
    /// For each kind of symbol, its index by address.
    functions: BTreeMap<u32, usize>,
    globals: BTreeMap<u32, usize>,
}

impl Binary {
    pub(crate) fn new(
        family: Family,
        (words, marks): (Vec<i32>, Vec<Mark>),
        entry: i32,
        symbols: Vec<Symbol>,
    ) -> Binary {
        let index = |kind| {
            let of_kind = symbols.iter().enumerate().filter(|(_, symbol)| symbol.kind == kind);
            of_kind.map(|(index, symbol)| (symbol.value, index)).collect()
        };
        let (functions, globals) = (index(SymbolKind::Function), index(SymbolKind::Global));
        Binary { family, words, marks: marks.into(), entry, symbols, functions, globals }
    }

    /// Memory from address 0, as far as the program fills it.
    pub fn words(&self) -> &[i32] {
        &self.words
    }

    /// The marks, and not the data segment's start, say where this program may store.
    pub(crate) fn memory(&self) -> Memory {
        Memory::new(&[], 0, &self.words)
    }

    pub(crate) fn function_symbol(&self, address: u32) -> Option<&Symbol> {
        Some(&self.symbols[*self.functions.range(..=address).next_back()?.1])
    }

    pub(crate) fn function_at(&self, address: u32) -> String {
        self.function_symbol(address).map_or("the start-up code", |symbol| &symbol.name).into()
    }

    /// The function or global that starts at `address`.
    fn name_at(&self, address: u32) -> Option<&str> {
        let index = self.functions.get(&address).or(self.globals.get(&address))?;
        Some(&self.symbols[*index].name)
    }

    /// The instruction at `address`, with the names of the addresses in it.
    pub(crate) fn instruction_at(&self, address: u32) -> String {
        let words = self.words.get(address as usize..).unwrap_or_default();
        let (text, addresses) = match (self.family, words.first()) {
            (_, None) => return String::new(),
            (Family::S2, Some(&word)) => s2::show(word),
            (Family::Words, Some(&word)) => (format!("{word:b}"), Vec::new()),
            _ => ecode::show(self.family, words),
        };
        let names = Vec::from_iter(addresses.into_iter().filter_map(|it| self.name_at(it)));
        if names.is_empty() { text } else { format!("{text:<24} ; {}", names.join(" ")) }
    }
}

impl Code for Binary {
    fn sections(&self) -> Vec<Section> {
        let mut sections = Vec::<Section>::new();
        for (address, _) in (0..).zip(self.marks.iter()).filter(|(_, mark)| mark.is_instruction()) {
            if sections.is_empty() || self.functions.contains_key(&address) {
                let name = self.name_at(address).unwrap_or("(start)").into();
                sections.push(Section { name, text: String::new() });
            }
            let text = &mut sections.last_mut().expect("one was added").text;
            let _ = writeln!(text, "{address:>6}  {}", self.instruction_at(address));
        }
        // Assembly text may put data anywhere. An object has it after the last mark.
        let (mut data, mut start) = (String::new(), 0);
        for run in self.marks.chunk_by(|a, b| a == b) {
            if run[0] == Mark::Data {
                data += &data_lines(&self.words[start..][..run.len()], start as u32, &self.symbols);
            }
            start += run.len();
        }
        data += &data_lines(&self.words[start..], start as u32, &self.symbols);
        sections.extend((!data.is_empty()).then(|| Section { name: "(data)".into(), text: data }));
        sections
    }

    fn size(&self) -> Size {
        let code = || self.marks.iter().filter(|mark| mark.is_code());
        let instructions = code().filter(|mark| mark.can_start()).count() as u64;
        Size { instructions, bytes: 4 * code().count() as u64 }
    }
}

/// A symbol that says nothing of a frame.
pub(crate) fn symbol(name: &str, kind: SymbolKind, value: u32) -> Symbol {
    Symbol { name: name.into(), kind, value, arity: 0, frame: 0 }
}
