//! S2, the register machine of the book's section 4.4: one table of its instructions.

mod assemble;
mod lines;
mod table;

pub(crate) use table::{encode, field, request, show};

use nut_targets::{Code, InstructionSet};
use nut_vm::LoadError;

/// S2's instruction set. Its programs are assembly text.
pub static S2: &dyn InstructionSet = &Set;

struct Set;

impl InstructionSet for Set {
    fn name(&self) -> &'static str {
        "s2"
    }

    fn title(&self) -> &'static str {
        "S2's assembly text"
    }

    fn recognises(&self, start: &[u8]) -> bool {
        lines::is_assembly(&String::from_utf8_lossy(start))
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        Ok(Box::new(assemble::assemble(&String::from_utf8_lossy(file))?))
    }

    fn emitted_opcodes(&self) -> Vec<String> {
        let names = std::collections::BTreeSet::from_iter(table::TABLE.iter().map(|row| row.1));
        // Nut's shifts take a count, which `sll` and `sra` do.
        names.into_iter().filter(|name| !["shl", "shr"].contains(name)).map(Into::into).collect()
    }
}
