//! N-code and S-code, which the seed defines, as instruction sets like any other.

use crate::{Object, listing};
use nut_targets::{Code, InstructionSet, Section, Size};
use nut_vm::{LoadError, NObject, SObject, ncode, scode};

/// N-code, which every compiler writes.
pub static NCODE: &dyn InstructionSet = &Ncode;
/// S-code.
pub static SCODE: &dyn InstructionSet = &Scode;

struct Ncode;
struct Scode;

fn first_number(start: &[u8]) -> Option<i64> {
    String::from_utf8_lossy(&start[..start.len().min(4096)]).split_whitespace().next()?.parse().ok()
}

impl InstructionSet for Ncode {
    fn name(&self) -> &'static str {
        "ncode"
    }

    fn title(&self) -> &'static str {
        "N-code"
    }

    fn back_end(&self) -> Option<String> {
        None
    }

    fn extension(&self) -> &'static str {
        "nobj"
    }

    fn recognises(&self, start: &[u8]) -> bool {
        first_number(start).is_some() && !Scode.recognises(start)
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        Ok(Box::new(Object::N(NObject::parse(&String::from_utf8_lossy(file))?)))
    }

    fn emitted_opcodes(&self) -> Vec<String> {
        let executed = (0..128).filter_map(ncode::Op::from_code).filter(|&op| op != ncode::Op::Fun);
        executed.map(|op| op.name().into()).collect()
    }
}

impl InstructionSet for Scode {
    fn name(&self) -> &'static str {
        "scode"
    }

    fn title(&self) -> &'static str {
        "S-code"
    }

    fn back_end(&self) -> Option<String> {
        Some("gen".into())
    }

    fn extension(&self) -> &'static str {
        "sobj"
    }

    fn recognises(&self, start: &[u8]) -> bool {
        first_number(start) == Some(SObject::MAGIC)
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        Ok(Box::new(Object::S(SObject::parse(&String::from_utf8_lossy(file), &|_| false)?)))
    }

    fn emitted_opcodes(&self) -> Vec<String> {
        let executed = scode::Op::all().filter(|&op| op != scode::Op::Fun);
        executed.map(|op| op.name().into()).collect()
    }
}

impl Code for Object {
    fn sections(&self) -> Vec<Section> {
        listing::sections_of(self)
    }

    fn size(&self) -> Size {
        let (instructions, words) = match self {
            Object::N(object) => {
                let atoms = object.code.iter().step_by(2).filter(|&&head| head < 0).count();
                (atoms, object.code.len().saturating_sub(2))
            }
            Object::S(object) => (object.code.len() - 1, object.code.len() - 1),
        };
        Size { instructions: instructions as u64, bytes: 4 * words as u64 }
    }
}
