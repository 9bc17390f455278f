//! Ecode, the memory-to-memory code of Kuarlall Lall's thesis, in its two versions.

mod object;
mod table;

pub(crate) use object::show;
pub(crate) use table::{description, forms, request};

use crate::Family;
use nut_targets::{Code, InstructionSet};
use nut_vm::LoadError;
use std::collections::BTreeSet;

/// Ecode I, whose microprogram finds out where each operand is.
pub static ECODE1: &dyn InstructionSet = &Set(Family::Ecode1, "Ecode I");
/// Ecode II, whose commonest opcodes say where two operands are.
pub static ECODE2: &dyn InstructionSet = &Set(Family::Ecode2, "Ecode II");

struct Set(Family, &'static str);

impl InstructionSet for Set {
    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn title(&self) -> &'static str {
        self.1
    }

    fn recognises(&self, start: &[u8]) -> bool {
        start.trim_ascii_start().split(u8::is_ascii_whitespace).next()
            == Some(self.name().as_bytes())
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        Ok(Box::new(object::parse(self.0, &String::from_utf8_lossy(file))?))
    }

    fn emitted_opcodes(&self) -> Vec<String> {
        let names = BTreeSet::from_iter(table::instructions(self.0).iter().map(|one| one.name));
        names.into_iter().map(Into::into).collect()
    }
}
