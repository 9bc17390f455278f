//! SLIM, Mark Fox's machine for BCPL: an accumulator, a stack, and one operand in each instruction.
//! Its programs are assembly text.

mod assemble;
mod library;
mod machine;
mod opcodes;
mod program;
mod scan;

use crate::kit::table::Operation;
use crate::{Code, InstructionSet, Interpret, Interpreted, Report, Run};
use nut_vm::LoadError;
use opcodes::Op;

pub(crate) struct Slim;

impl InstructionSet for Slim {
    fn name(&self) -> &'static str {
        "slim"
    }

    fn title(&self) -> &'static str {
        "SLIM"
    }

    /// By a comment, a routine's heading or a word of its own in capitals, after any labels.
    /// A Som source may begin by assigning to such a word, and S2's `LD` goes on with a register.
    fn recognises(&self, start: &[u8]) -> bool {
        let start = String::from_utf8_lossy(start);
        let is_label = |word: &&str| word.strip_suffix(':').and_then(scan::number).is_some();
        let mut words = scan::Words::new(&start).skip_while(is_label);
        let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        let is_instruction = Op::table().rows().any(|(_, name, op)| {
            name == first && (!op.takes_operand() || !second.starts_with(['r', 'R']))
        });
        let is_own = is_instruction || assemble::DIRECTIVES.contains(&first);
        start.trim_start().starts_with("||")
            || first.starts_with('@')
            || is_own && !second.starts_with(['=', '['])
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        Ok(Box::new(Interpreted(Box::new(assemble::assemble(&String::from_utf8_lossy(file))?))))
    }

    fn emitted_opcodes(&self) -> Vec<String> {
        Op::table().emitted()
    }
}

impl Interpret for program::Program {
    fn run(&self, run: Run) -> Report {
        crate::kit::run::run(machine::Machine::new(self), self, run)
    }
}
