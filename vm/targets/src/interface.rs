//! The small interface behind which every instruction set stands.

use nut_vm::{Console, LoadError, Outcome};
use std::any::Any;
use std::collections::BTreeMap;
use std::fmt::Debug;

/// An instruction set, and the files that hold its programs.
pub trait InstructionSet: Sync {
    /// Its name after `--target`.
    fn name(&self) -> &'static str;

    /// Its name in a sentence.
    fn title(&self) -> &'static str;

    /// The entry of `programs.txt` that translates N-code to it.
    fn back_end(&self) -> Option<String> {
        Some(format!("gen-{}", self.name()))
    }

    /// The usual extension of its files. Nothing goes by it.
    fn extension(&self) -> &'static str {
        self.name()
    }

    /// Whether its files are bytes. Otherwise they come here as clean UTF-8 text.
    fn is_binary(&self) -> bool {
        false
    }

    /// Whether a file that begins with `start` is meant for this set, sound or not.
    fn recognises(&self, start: &[u8]) -> bool;

    /// Reads and checks a file.
    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError>;

    /// The opcodes that its back end can emit, named as in a run's statistics.
    fn emitted_opcodes(&self) -> Vec<String>;
}

/// A loaded program.
pub trait Code: Any + Debug + Send + Sync {
    /// Its listing: a section for each function, and any for its data.
    fn sections(&self) -> Vec<Section>;

    /// How large its code is.
    fn size(&self) -> Size;
}

/// A program whose machine needs nothing but the program.
pub trait Interpret: Code {
    /// Runs it. A fault's frames hold code addresses, as the back end's map counts them.
    fn run(&self, run: Run) -> Report;
}

/// A part of a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    /// The function's name, or a word in parentheses.
    pub name: String,
    /// Its lines.
    pub text: String,
}

/// The size of a program's code, without its data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    /// Its instructions.
    pub instructions: u64,
    /// Their bytes.
    pub bytes: u64,
}

/// What a machine is given for one run.
#[non_exhaustive]
pub struct Run<'a> {
    /// The program's input and output.
    pub console: &'a mut dyn Console,
    /// The most instructions that it may execute.
    pub max_steps: u64,
    /// Hears a line for each instruction, before that is executed.
    pub trace: Option<&'a mut dyn FnMut(&str)>,
}

impl<'a> Run<'a> {
    /// A run with no trace.
    pub fn new(console: &'a mut dyn Console, max_steps: u64) -> Run<'a> {
        Run { console, max_steps, trace: None }
    }
}

/// A cost that only some machines count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Count {
    /// Words of data read from memory.
    Reads,
    /// Words written to memory.
    Writes,
    /// Executed instructions that move data: Flynn's M.
    Moves,
    /// Those that test or branch: Flynn's P.
    Branches,
    /// Those that compute: Flynn's F.
    Computations,
    /// Accesses that the cache answered.
    Hits,
    /// Accesses that it did not.
    Misses,
    /// Cycles spent waiting for memory.
    StallCycles,
}

impl Count {
    /// Its field in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Count::Reads => "reads",
            Count::Writes => "writes",
            Count::Moves => "moves",
            Count::Branches => "branches",
            Count::Computations => "computations",
            Count::Hits => "hits",
            Count::Misses => "misses",
            Count::StallCycles => "stall_cycles",
        }
    }
}

/// The result of a run on any machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// How it ended, and the costs that every machine counts.
    pub outcome: Outcome,
    /// The further costs that this one counts.
    pub counts: BTreeMap<Count, u64>,
}

impl From<Outcome> for Report {
    fn from(outcome: Outcome) -> Report {
        Report { outcome, counts: BTreeMap::new() }
    }
}
