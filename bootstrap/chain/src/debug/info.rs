//! Debug information: from S-code back to N-code, and from there to the source. The objects hold
//! none of it, so their formats stay the book's.

use crate::model::origins::Origins;
use crate::{Map, Place, Source};
use nut_vm::{Cause, Fault, NObject};
use std::sync::Arc;

/// Answers questions about a program, as far as it has the source and the N-code to do so.
pub struct DebugInfo<'a> {
    source: Option<&'a Source>,
    nobject: Option<&'a NObject>,
    map: Option<&'a Map>,
    origins: Option<Arc<Origins>>,
}

impl<'a> DebugInfo<'a> {
    /// Gathers what is known from the parts. `source` must be the very one that was compiled to `nobject`, or a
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
