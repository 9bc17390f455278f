//! Emit: lays out cells and data, and makes the object.

use crate::error::{Position, Result, check_limit};
use crate::symbols::{Meaning, Name};
use crate::{Compiled, Compiler};
use nut_vm::ncode::{self, Op};
use nut_vm::{NObject, Symbol, SymbolKind, limits};
use std::collections::BTreeMap;

/// A translated expression: an atom, or the address of a list.
#[derive(Clone, Copy)]
pub struct Head {
    pub word: i32,
    at: Position,
}

impl Head {
    pub fn atom(op: Op, argument: u32, at: Position) -> Head {
        Head { word: ncode::atom(op, argument), at }
    }

    pub fn is_atom(self) -> bool {
        self.word < 0
    }
}

#[derive(Default)]
pub struct Output {
    /// Each cell's head and link. The first has the address 2.
    cells: Vec<(Head, i32)>,
    data: Vec<i32>,
    /// Functions and globals, in order of first definition.
    pub exported: Vec<Name>,
    pub locals: BTreeMap<u32, Vec<String>>,
}

impl Compiler<'_> {
    /// Makes the cells of a list, last to first, so that every link points back.
    pub(crate) fn list(&mut self, heads: &[Head]) -> Result<Head> {
        let (cells, mut link) = (&mut self.output.cells, 0);
        for &head in heads.iter().rev() {
            cells.push((head, link));
            link = 2 * cells.len() as i32;
        }
        check_limit(self.form.1, cells.len(), limits::CELLS, "cells of N-code")?;
        Ok(Head { word: link, at: heads[0].at })
    }

    /// Adds `bytes` and a 0 to the data segment, and gives their offset. A global is just the 0.
    pub(crate) fn add_data(&mut self, bytes: &[u8]) -> Result<u32> {
        let data = &mut self.output.data;
        let offset = data.len() as u32;
        data.extend(bytes.iter().map(|&byte| i32::from(byte)).chain([0]));
        check_limit(self.form.1, data.len(), limits::DATA, "words of globals and strings")?;
        Ok(offset)
    }

    pub(crate) fn finish(self, main: Name) -> Compiled {
        let (Output { cells, data, exported, locals }, table) = (self.output, self.symbols.table);
        let link_call = |word| match ncode::as_atom(word) {
            Some((Op::Call, name)) => ncode::atom(Op::Call, table[name as usize].address),
            _ => word,
        };
        let words = cells.iter().flat_map(|&(head, link)| [link_call(head.word), link]);
        let code = [0, 0].into_iter().chain(words).collect();
        let mut object = NObject { main: table[main].address, code, data, symbols: Vec::new() };
        for symbol in exported.into_iter().map(|name| &table[name]) {
            let (kind, value, (arity, frame)) = match symbol.meaning {
                Meaning::Global(offset) => (SymbolKind::Global, offset, (0, 0)),
                _ => (SymbolKind::Function, symbol.address, object.header(symbol.address)),
            };
            object.symbols.push(Symbol { name: symbol.text.into(), kind, value, arity, frame });
        }
        let positions = [Position::default()].into_iter().chain(cells.iter().map(|cell| cell.0.at));
        Compiled { object, warnings: self.warnings, positions: positions.collect(), locals }
    }
}
