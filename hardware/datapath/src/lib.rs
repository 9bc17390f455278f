//! Processors from a text file: a description of a data path, a microprogram for it, one simulator
//! for any such design, and the same design as Verilog. S2 and Ecode are built on it.
//!
//! ```
//! use nut_datapath::{Description, Design, Family, Program, Simulator, Timing, derived, scode};
//!
//! // Sx with an instruction that is one more binary operator.
//! let text = derived(Family::Sx).unwrap() + "opcode 70 max at bop does p1 > p2 ? p1 : p2";
//! let design = Design::assemble(Description::parse(&text)?, nut_microcode::SX)?;
//! let object = scode::assemble("lit 42\n lit 7\n max\n sys 1\n end", &design.description)?;
//! let program = Program::Scode(&object);
//! let mut simulator = Simulator::new(&design, program, Default::default(), Timing::default()).unwrap();
//! let mut console = nut_vm::Buffers::default();
//! let cycles = simulator.run(&mut console).outcome.stats.cycles;
//! assert_eq!((&console.output[..], cycles), (&b"42"[..], Some(16)));
//! # Ok::<(), nut_vm::LoadError>(())
//! ```

mod description;
mod design;
mod program;
mod sets;
mod simulate;
mod text;
pub mod verilog;

pub use description::{Description, Family, Kind, Node, Signal};
pub use design::{Design, Word, assemble_for_seed};
pub use program::{Binary, Program};
pub use sets::ecode::{ECODE1, ECODE2};
pub use sets::s2::S2;
pub use sets::scode;
pub use simulate::{Access, Cache, Move, Simulator, Step, Timing, Traffic, WritePolicy};

/// The description of `family`, if that follows from the seed's table and is not a file.
pub fn derived(family: Family) -> Option<String> {
    match family {
        Family::Ecode1 | Family::Ecode2 => Some(sets::ecode::description(family)),
        _ => family.model().map(description::derive::processor),
    }
}
