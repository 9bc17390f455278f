//! The source, the N-code and the S-code as rows, each pointing at the row that it came from.

use super::stack::local_name;
use nut_chain::{DebugInfo, Place, Program, listing};
use nut_observe::Profile;
use nut_sx::Microprogram;
use nut_vm::{NObject, SObject, Symbol, SymbolKind, ncode, scode};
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
    program: &Program,
    object: &SObject,
    microprogram: &Microprogram,
    debug: &DebugInfo,
    profile: &Profile,
) -> Value {
    let source = SourceRows::new(program, profile);
    let mut ncode = NcodeRows { debug, source: &source, rows: Vec::new(), by_cell: HashMap::new() };
    if let Some(nobject) = program.nobject() {
        ncode.add_functions(nobject, object);
    }
    let (mut header, mut scode) = (0, Vec::new());
    for (address, text, note) in listed(program) {
        let Some(&word) = object.code.get(address) else { break };
        if address == 0 {
            scode.push(json!([0, text, "", null, null, 0]));
            continue;
        }
        let op = scode::Op::of(word);
        header = if op == Some(scode::Op::Fun) { address as u32 } else { header };
        let note = op.map(|op| local_names(debug, header, op, word)).unwrap_or_default() + &note;
        let origin = debug.cell(address as u32).and_then(|cell| ncode.by_cell.get(&cell));
        let cycles = profile.addresses[address].cycles;
        scode.push(json!([address, text, note, origin, microprogram.routine(word), cycles]));
    }
    json!({"ncode": ncode.rows, "source": source.rows, "scode": scode})
}

/// The code in `nut list`'s listing: an address, its instruction and a note. A function's name has 0.
fn listed(program: &Program) -> Vec<(usize, String, String)> {
    let row = |line: &str| {
        let (address, rest) = line.trim_start().split_once("  ").unwrap_or(("0", line));
        let (text, note) = rest.split_once(" ; ").unwrap_or((rest, ""));
        (address.parse().unwrap_or(0), clip(text.trim_end()), clip(note))
    };
    let text = listing::list(&program.object);
    let code = text.lines().take_while(|&line| line != "(data)");
    code.filter(|line| !line.is_empty()).map(row).collect()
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
    fn new(program: &'a Program, profile: &Profile) -> Self {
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
    locals: Vec<&'a str>,
}

impl Names<'_> {
    fn of(&self, cell: u32, head: i32) -> Option<&str> {
        let (op, argument) = ncode::as_atom(head)?;
        match op.argument() {
            ncode::Argument::Header => self.functions.get(&cell),
            ncode::Argument::Function => self.functions.get(&argument),
            ncode::Argument::Data => self.globals.get(&argument),
            ncode::Argument::Local => {
                self.locals.iter().rev().nth(argument.checked_sub(1)? as usize)
            }
            _ => None,
        }
        .copied()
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
    fn add_functions(&mut self, nobject: &NObject, object: &SObject) {
        let named = |kind| {
            let symbols = nobject.symbols.iter().filter(|symbol| symbol.kind == kind);
            symbols.map(|Symbol { value, name, .. }| (*value, name.as_str())).collect()
        };
        let (functions, globals) = (named(SymbolKind::Function), named(SymbolKind::Global));
        let mut names = Names { functions, globals, locals: Vec::new() };
        let headers = object.functions().map(|words| words.start as u32);
        let headers: HashMap<_, _> = headers.map(|at| (self.debug.cell(at), at)).collect();
        for function in nobject.functions() {
            let locals = headers.get(&Some(function)).map(|&header| self.debug.locals(header));
            names.locals = locals.into_iter().flatten().map(|(name, _)| name).collect();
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
