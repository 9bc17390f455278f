//! The way back from a back end's code to N-code.

use nut_vm::SObject;
use std::collections::BTreeMap;

/// What the generator says of the S-code that it made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Map {
    /// For each code address, the N-code cell that the word came from. Inlined code keeps its callee's.
    pub cells: Vec<u32>,
    /// For each function, by its `fun` cell: the S-code local that N-code local 1, 2, ... became, or 0.
    pub slots: BTreeMap<u32, Vec<u32>>,
}

impl Map {
    /// Reads what the generator prints after `object`. What is missing is simply not known.
    pub(crate) fn parse(text: &str, object: &SObject) -> Map {
        let mut map = Map { cells: vec![0], slots: BTreeMap::new() };
        for line in text.lines() {
            let mut numbers = line.split_ascii_whitespace().map(|field| field.parse().unwrap_or(0));
            if map.cells.len() < object.code.len() {
                map.cells.extend(numbers);
            } else if let Some(function) = numbers.next() {
                map.slots.insert(function, numbers.collect());
            }
        }
        map
    }

    /// Reads what the other back ends print: in rising order, pairs of a code address and the cell
    /// that the code from there on came from. The last pair marks the end.
    pub(crate) fn parse_runs(text: &str) -> Map {
        let mut numbers = text.split_ascii_whitespace().map(|field| field.parse().unwrap_or(0));
        let (mut cells, mut cell) = (Vec::new(), 0);
        while let Some((address, next)) = numbers.next().zip(numbers.next()) {
            cells.resize((address as usize).min(nut_vm::memory::SIZE), cell);
            cell = next;
        }
        cells.push(cell);
        Map { cells, slots: BTreeMap::new() }
    }
}
