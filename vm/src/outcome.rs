//! How a run ended, and what it cost.

use crate::{Cause, Fault};
use std::collections::BTreeMap;

/// Why a machine stopped. The machine adds the place, which makes it an [`Ending`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The program ended with this status.
    Exit(i32),
    /// The console stopped listening.
    Closed,
    /// The program did something wrong.
    Fault(Cause),
}

impl From<Cause> for Stop {
    fn from(cause: Cause) -> Self {
        Stop::Fault(cause)
    }
}

impl Stop {
    /// The ending, with `locate` supplying the place of a fault.
    pub fn ending(self, locate: impl FnOnce(Cause) -> Fault) -> Ending {
        match self {
            Stop::Exit(status) => Ending::Exit(status),
            Stop::Closed => Ending::Closed,
            Stop::Fault(cause) => Ending::Fault(locate(cause)),
        }
    }
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The program ended with this status.
    Exit(i32),
    /// The console stopped listening.
    Closed,
    /// The program did something wrong.
    Fault(Fault),
}

impl Ending {
    /// The exit status that a shell should see.
    pub fn status(&self) -> i32 {
        match self {
            Ending::Exit(status) => *status,
            Ending::Closed => 0,
            Ending::Fault(_) => 3,
        }
    }
}

/// What a run cost. A figure is `None` on a machine that has no such thing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    /// S-code instructions executed, or N-code operators and atoms evaluated.
    pub instructions: u64,
    /// Microwords executed.
    pub cycles: Option<u64>,
    /// The instructions, by opcode name.
    pub opcodes: BTreeMap<String, u64>,
    /// The cycles spent in `main` and the task switcher.
    pub system_cycles: Option<u64>,
    /// How often the supervisor resumed a process.
    pub switches: Option<u64>,
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// What it cost.
    pub stats: Stats,
}
