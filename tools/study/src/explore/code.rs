//! The source, the N-code and the instructions as rows, each pointing at the row that it came from.

use super::stack::local_name;
use nut_chain::{DebugInfo, Place, Prepared};
use nut_datapath::Simulator;
use nut_observe::Profile;
use nut_vm::{NObject, Symbol, SymbolKind, ncode, scode};
use serde_json::{Value, json};
use std::collections::HashMap;

/// A longer line would only slow the page.
const MOST_COLUMNS: usize = 400;

pub fn clip(line: &str) -> String {
    match line.char_indices().nth(MOST_COLUMNS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.into(),
    }
}

pub fn listings(
    program: &Prepared,
    simulator: &Simulator,
    debug: &DebugInfo,
    profile: &Profile,
) -> Value {
    let source = SourceRows::new(program, profile);
    let mut ncode = NcodeRows { debug, source: &source, rows: Vec::new(), by_cell: HashMap::new() };
    if let Some(nobject) = program.nobject() {
        ncode.add_functions(nobject);
    }
    let (mut header, mut rows) = (0, Vec::new());
    for section in program.image.sections().iter().filter(|section| section.name != "(data)") {
        rows.push(json!([-1, clip(&section.name), "", null, null, 0]));
        for (address, mut note) in section.text.lines().filter_map(address_and_note) {
            let word = simulator.memory().words()[address as usize];
            if let Some(op) = simulator.computer().and_then(|it| it.object.op_at(address as usize))
            {
                header = if op == scode::Op::Fun { address } else { header };
                note = local_names(debug, header, op, word) + &note;
            }
            // The processor's own listing has a user's names for new opcodes.
            let listed = simulator.instruction_at(address);
            let text = listed.split(" ; ").next().unwrap_or_default().trim_end();
            let origin = debug.cell(address).and_then(|cell| ncode.by_cell.get(&cell));
            let routine = simulator.design().routine_of(word);
            let cycles = profile.addresses[address as usize].cycles;
            rows.push(json!([address, text, clip(&note), origin, routine, cycles]));
        }
    }
    json!({"ncode": ncode.rows, "source": source.rows, "scode": rows})
}

/// Those of a line of `nut list`'s listing.
fn address_and_note(line: &str) -> Option<(u32, String)> {
    let (address, rest) = line.trim_start().split_once("  ")?;
    Some((address.parse().ok()?, rest.split_once(" ; ").map_or("", |(_, note)| note).into()))
}

fn local_names(debug: &DebugInfo, header: u32, op: scode::Op, word: i32) -> String {
    let name = |slot| local_name(debug, header, slot);
    match op.argument() {
        scode::Argument::Local | scode::Argument::LocalAndNumber => name(scode::first(word)),
        scode::Argument::TwoLocals => {
            let names = [name(scode::first(word)), name(scode::second(word))];
            if names.iter().any(String::is_empty) { String::new() } else { names.join(", ") }
        }
        _ => String::new(),
    }
}

struct SourceRows<'a> {
    rows: Vec<Value>,
    /// The row of each file's name, which its lines follow.
    headings: HashMap<&'a str, usize>,
}

impl<'a> SourceRows<'a> {
    fn new(program: &'a Prepared, profile: &Profile) -> Self {
        let costs = profile.lines.iter().map(|line| ((&*line.file, line.line), line.cost.cycles));
        let costs: HashMap<_, _> = costs.collect();
        let mut source = SourceRows { rows: Vec::new(), headings: HashMap::new() };
        for file in program.source.iter().flat_map(|source| source.files()) {
            source.headings.insert(&file.name, source.rows.len());
            source.rows.push(json!([0, file.name, 0]));
            for (number, text) in (1..).zip(file.text.lines()) {
                let cycles = costs.get(&(&file.name, number)).unwrap_or(&0);
                source.rows.push(json!([number, clip(text), cycles]));
            }
        }
        source
    }

    fn row(&self, place: Place) -> usize {
        self.headings[&*place.file.name] + place.line as usize
    }
}

/// What the arguments of atoms stand for.
struct Names<'a> {
    functions: HashMap<u32, &'a str>,
    globals: HashMap<u32, &'a str>,
    /// Those of the function at hand, with local 1 last.
    locals: &'a [String],
}

impl Names<'_> {
    fn of(&self, cell: u32, head: i32) -> Option<&str> {
        let (op, argument) = ncode::as_atom(head)?;
        match op.argument() {
            ncode::Argument::Header => self.functions.get(&cell).copied(),
            ncode::Argument::Function => self.functions.get(&argument).copied(),
            ncode::Argument::Data => self.globals.get(&argument).copied(),
            ncode::Argument::Local => {
                self.locals.iter().rev().nth(argument.checked_sub(1)? as usize).map(String::as_str)
            }
            _ => None,
        }
    }
}

/// A row for each atom, in the order of the book's listing.
struct NcodeRows<'a> {
    debug: &'a DebugInfo<'a>,
    source: &'a SourceRows<'a>,
    rows: Vec<Value>,
    by_cell: HashMap<u32, usize>,
}

impl NcodeRows<'_> {
    fn add_functions(&mut self, nobject: &NObject) {
        let named = |kind| {
            let symbols = nobject.symbols.iter().filter(|symbol| symbol.kind == kind);
            symbols.map(|Symbol { value, name, .. }| (*value, name.as_str())).collect()
        };
        let (functions, globals) = (named(SymbolKind::Function), named(SymbolKind::Global));
        let mut names = Names { functions, globals, locals: &[] };
        for function in nobject.functions() {
            names.locals = self.debug.local_names(function);
            self.add_function(&nobject.code, function, &names);
        }
    }

    /// Lists nest thousands deep, so the links of those that are open are kept on the heap.
    fn add_function(&mut self, code: &[i32], function: u32, names: &Names) {
        let (mut cell, mut links, mut opened) = (function, Vec::new(), 1);
        loop {
            let head = code[cell as usize];
            links.push(code[cell as usize + 1] as u32);
            if head >= 0 {
                self.by_cell.insert(cell, self.rows.len());
                (cell, opened) = (head as u32, opened + 1);
                continue;
            }
            let depth = links.len() - opened;
            let mut text =
                "(".repeat(opened) + ncode::listing(&[], head).unwrap_or_default().trim();
            while links.pop_if(|link| *link == 0).is_some() {
                text.push(')');
            }
            self.add_row(cell, depth, &text, names.of(cell, head));
            let Some(next) = links.pop() else { return };
            (cell, opened) = (next, 0);
        }
    }

    fn add_row(&mut self, cell: u32, depth: usize, text: &str, note: Option<&str>) {
        let place = self.debug.place_of_cell(cell);
        let (line, column) = place.map(|place| (self.source.row(place), place.column)).unzip();
        self.by_cell.insert(cell, self.rows.len());
        self.rows.push(json!([cell, depth, clip(text), clip(note.unwrap_or("")), line, column]));
    }
}
