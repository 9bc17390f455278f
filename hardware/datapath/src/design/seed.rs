//! Between the seed's microprograms and designs.

use super::{Design, Word};
use crate::Description;
use crate::description::derive;
use nut_sx::{Microprogram, Model};
use nut_vm::LoadError;
use std::sync::OnceLock;

impl Description {
    /// The data path of the seed's `model`.
    pub fn of(model: Model) -> &'static Description {
        static BOTH: [OnceLock<Description>; 2] = [const { OnceLock::new() }; 2];
        let parse = || Description::parse(&derive::processor(model)).expect("the table is sound");
        BOTH[model as usize].get_or_init(parse)
    }
}

impl From<&Microprogram> for Design {
    fn from(program: &Microprogram) -> Design {
        let description = Description::of(program.model);
        let indexes = |signals: &[&nut_sx::datapath::Signal]| {
            signals.iter().filter_map(|signal| description.signal(signal.name)).collect()
        };
        let words = program.words.iter();
        Design {
            signals: indexes(&program.signals),
            words: words
                .map(|word| Word {
                    line: word.line,
                    signals: indexes(&word.signals),
                    next: word.next,
                })
                .collect(),
            labels: program.labels.clone(),
            ..Design::empty(description.clone())
        }
    }
}

/// Assembles `text` with the seed, but with this crate's checks and its better errors.
pub fn assemble_for_seed(text: &str, model: Model) -> Result<Microprogram, LoadError> {
    Design::assemble(Description::of(model).clone(), text)?;
    Microprogram::assemble(text, model)
}
