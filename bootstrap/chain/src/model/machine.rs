//! The first five machines, and the limits of a run on any.

use nut_sx::{Model, Settings};
use std::fmt;

/// Something that runs objects. It prints as its name on the command line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum)]
pub enum Machine {
    /// The N-code virtual machine
    #[default]
    Nvm,
    /// The N-code evaluator written in Nut, on nvm
    Eval,
    /// The S-code virtual machine
    Svm,
    /// The microcoded processor
    Sx,
    /// The microcoded processor with cached locals
    Sx2,
}

impl Machine {
    /// Whether it runs S-code rather than N-code.
    pub fn runs_scode(self) -> bool {
        matches!(self, Machine::Svm | Machine::Sx | Machine::Sx2)
    }

    /// The processor, if it is one.
    pub fn model(self) -> Option<Model> {
        match self {
            Machine::Sx => Some(Model::Sx),
            Machine::Sx2 => Some(Model::Sx2),
            _ => None,
        }
    }
}

impl From<Model> for Machine {
    fn from(model: Model) -> Machine {
        if model == Model::Sx { Machine::Sx } else { Machine::Sx2 }
    }
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["nvm", "eval", "svm", "sx", "sx2"][*self as usize])
    }
}

/// The limits of a run, and what it counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// The step limit and the quantum. Under the evaluator, the steps are its own.
    pub settings: Settings,
    /// Whether nvm counts by opcode, which slows it. The other machines always do.
    pub count_opcodes: bool,
}

impl Limits {
    /// At most `max_steps` instructions.
    pub fn steps(max_steps: u64) -> Limits {
        Limits { settings: Settings { max_steps, ..Settings::default() }, count_opcodes: false }
    }
}
