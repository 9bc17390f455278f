//! The line that a trace has for an instruction.

use crate::atlas::Atlas;
use crate::describe;
use nut_datapath::{Family, Simulator};
use std::collections::HashMap;
use std::fmt::Write;

pub struct Columns<'a> {
    atlas: &'a Atlas<'a>,
    /// The registers that have a column, each with its width.
    registers: Vec<(usize, usize)>,
    /// For each address that has run: the part of its line that never changes, and the registers
    /// that it names.
    known: HashMap<usize, (String, Vec<usize>)>,
}

impl<'a> Columns<'a> {
    /// Every register has a column, but for the scratch registers and the built-in register files.
    pub fn new(atlas: &'a Atlas<'a>) -> Columns<'a> {
        let description = atlas.description;
        let column = |node: usize| {
            let (name, bits) =
                (description.nodes[node].name.as_str(), description.nodes[node].bits);
            let width = match (name, description.family) {
                ("PC", _) | ("U", Family::Sx2) | ("TS" | "SP", Family::Ecode1 | Family::Ecode2) => {
                    0
                }
                _ if describe::SCRATCH.contains(&name) || is_operand(atlas, node) => 0,
                _ if describe::is_cached_local(description, node) => 0,
                ("SP" | "FP", _) => 8,
                _ if bits == 32 => 11.max(name.len()),
                _ => (1u64 << bits).to_string().len().max(name.len()),
            };
            (width > 0).then_some((node, width))
        };
        let registers = describe::registers(description).into_iter().filter_map(column).collect();
        Columns { atlas, registers, known: HashMap::new() }
    }

    pub fn heading(&self) -> String {
        let name = |&(node, width): &(usize, usize)| {
            format!(" {:>width$}", self.atlas.description.nodes[node].name)
        };
        let names = String::from_iter(self.registers.iter().map(name));
        format!("{:>8} {:>5}{names}  instruction", "cycle", "PC")
    }

    /// The line for the instruction that `simulator` started at `cycle`, with these registers.
    pub fn row(&mut self, simulator: &Simulator, cycle: u64, values: &[i32]) -> String {
        let (atlas, address) = (self.atlas, simulator.instruction_address() as usize);
        let (text, operands) = self.known.entry(address).or_insert_with(|| {
            let (instruction, spot) = (atlas.instruction(simulator, address), atlas.spots[address]);
            let place = spot.line.map(|line| atlas.place(line)).unwrap_or_default();
            let width = if atlas.scode.is_some() { 18 } else { 28 };
            let text = format!("{instruction:<width$} {} {place}", atlas.name(spot.written_in));
            (text, operands(atlas, &simulator.instruction_at(address as u32)))
        });
        let mut line = format!("{cycle:>8} {address:>5}");
        for &(node, width) in &self.registers {
            _ = write!(line, " {:>width$}", values[node]);
        }
        _ = write!(line, "  {}", text.trim_end());
        for &node in &*operands {
            _ = write!(line, "  {}={}", atlas.description.nodes[node].name, values[node]);
        }
        line
    }
}

/// Whether `node` is one of the registers that S2's instructions name.
fn is_operand(atlas: &Atlas, node: usize) -> bool {
    let number = atlas.description.nodes[node].name.strip_prefix('r').map(str::parse::<u32>);
    atlas.description.family == Family::S2 && matches!(number, Some(Ok(1..32)))
}

/// Those that the instruction `listed` names, each once.
fn operands(atlas: &Atlas, listed: &str) -> Vec<usize> {
    let words = listed.split([' ', '(', ')', '+']).take_while(|&word| word != ";");
    let mut nodes = Vec::new();
    for node in words.filter_map(|word| describe::find_node(atlas.description, word)) {
        nodes.extend((is_operand(atlas, node) && !nodes.contains(&node)).then_some(node));
    }
    nodes
}
