//! What every instruction set offers the rest of the system, and the sets that need no hardware.

mod interface;

pub use interface::{Code, Count, InstructionSet, Interpret, Report, Run, Section, Size};
