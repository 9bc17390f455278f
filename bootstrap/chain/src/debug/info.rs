//! Debug information: from S-code back to N-code, and from there to the source. The objects hold
//! none of it, so their formats stay the book's.

use super::origins::Origins;
use crate::{Place, Prepared, Program, Source};
use nut_vm::{Cause, Fault, NObject, SObject};
use std::collections::BTreeMap;
use std::sync::Arc;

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

/// Answers questions about a [`Program`], as far as it has the source and the N-code to do so.
pub struct DebugInfo<'a> {
    source: Option<&'a Source>,
    nobject: Option<&'a NObject>,
    map: Option<&'a Map>,
    origins: Option<Arc<Origins>>,
}

impl<'a> DebugInfo<'a> {
    /// Gathers what is known of `program`.
    pub fn new(program: &'a Program) -> DebugInfo<'a> {
        DebugInfo::gather(program.source.as_ref(), program.nobject(), program.map.as_ref())
    }

    /// The same, for a program on any target.
    pub fn of(program: &'a Prepared) -> DebugInfo<'a> {
        DebugInfo::gather(program.source.as_ref(), program.nobject(), program.map.as_ref())
    }

    /// The same, from the parts. `source` must be the very one that was compiled to `nobject`, or a
    /// copy made since, as it remembers its compiler.
    pub fn gather(
        source: Option<&'a Source>,
        nobject: Option<&'a NObject>,
        map: Option<&'a Map>,
    ) -> Self {
        let origins = source.zip(nobject).and_then(|(source, nobject)| source.origins(nobject));
        DebugInfo { source, nobject, map, origins }
    }

    /// The program's `enum` constants, in order of name.
    pub fn constants(&self) -> impl Iterator<Item = (&str, i32)> {
        let constants = self.origins.iter().flat_map(|origins| &origins.constants);
        constants.map(|(name, &value)| (name.as_str(), value))
    }

    /// The names of the formals and locals of the function whose `fun` cell is `cell`.
    pub fn local_names(&self, cell: u32) -> &[String] {
        self.origins
            .as_ref()
            .and_then(|origins| origins.locals.get(&cell))
            .map_or(&[], Vec::as_slice)
    }

    /// The N-code cell that the S-code word at `address` came from.
    pub fn cell(&self, address: u32) -> Option<u32> {
        self.map?.cells.get(address as usize).copied().filter(|&cell| cell != 0)
    }

    /// Where in the source the N-code `cell` came from. Code from a macro lies at its call.
    pub fn place_of_cell(&self, cell: u32) -> Option<Place<'a>> {
        Some(self.source?.place(*self.origins.as_ref()?.positions.get(cell as usize / 2)?))
    }

    /// Where in the source the S-code word at `address` came from.
    pub fn place(&self, address: u32) -> Option<Place<'a>> {
        self.place_of_cell(self.cell(address)?)
    }

    /// The formals and locals of the S-code function whose `fun` word is at `address`, in source
    /// order. Each has its number in the frame, unless the optimiser did away with it.
    pub fn locals(&self, address: u32) -> Vec<(&str, Option<u32>)> {
        let known = || {
            let cell = self.cell(address)?;
            Some((self.origins.as_ref()?.locals.get(&cell)?, self.map?.slots.get(&cell)?))
        };
        let Some((names, slots)) = known() else { return Vec::new() };
        let slots = slots.iter().rev().map(|&slot| Some(slot).filter(|&slot| slot != 0));
        names.iter().map(String::as_str).zip(slots).collect()
    }

    /// Gives each frame of `fault` its place, and the innermost the function in whose source it lies.
    pub fn locate(&self, fault: &mut Fault, is_scode: bool) {
        for (depth, frame) in fault.frames.iter_mut().enumerate() {
            let Some(cell) =
                (if is_scode { self.cell(frame.address) } else { Some(frame.address) })
            else {
                continue;
            };
            frame.place = self.place_of_cell(cell).map(|place| place.to_string());
            // It is the frame that fills the stack, not the code inlined into it.
            if let Some(nobject) =
                self.nobject.filter(|_| depth > 0 || fault.cause != Cause::StackFull)
            {
                frame.function = nobject.function_at(cell);
            }
        }
    }
}
