//! Debug information: from S-code back to N-code, and from there to the source. The objects hold
//! none of it, so their formats stay the book's.

use crate::{Place, Program, Source};
use nut_vm::{Cause, Fault, NObject, SObject};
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
}

/// Answers questions about a [`Program`], as far as it has the source and the N-code to do so.
pub struct DebugInfo<'a> {
    source: Option<&'a Source>,
    nobject: Option<&'a NObject>,
    map: Option<&'a Map>,
    /// The seed's account of the source, if it arrives at the same N-code.
    compiled: Option<nutc::Compiled>,
}

impl<'a> DebugInfo<'a> {
    /// Gathers what is known of `program`.
    pub fn new(program: &'a Program) -> DebugInfo<'a> {
        let (source, nobject) = (program.source.as_ref(), program.nobject());
        let compiled = source.and_then(|source| nutc::compile(source.text()).ok());
        let compiled = compiled.filter(|compiled| Some(&compiled.object) == nobject);
        DebugInfo { source, nobject, map: program.map.as_ref(), compiled }
    }

    /// The N-code cell that the S-code word at `address` came from.
    pub fn cell(&self, address: u32) -> Option<u32> {
        self.map?.cells.get(address as usize).copied().filter(|&cell| cell != 0)
    }

    /// Where in the source the N-code `cell` came from. Code from a macro lies at its call.
    pub fn place_of_cell(&self, cell: u32) -> Option<Place<'a>> {
        Some(self.source?.place(*self.compiled.as_ref()?.positions.get(cell as usize / 2)?))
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
            Some((self.compiled.as_ref()?.locals.get(&cell)?, self.map?.slots.get(&cell)?))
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
