//! Sx and Sx2: a microprogram assembler, one data path for both, and the supervisor.
//!
//! ```
//! use nut_sx::{Computer, Microprogram, Model, Settings, Stepping};
//! use nut_vm::{Buffers, SObject};
//!
//! let microprogram = Microprogram::assemble(nut_microcode::SX, Model::Sx)?;
//! let object = SObject::parse("5678920  1 3  10783 292 23  1000 999", &|_| false)?; // lit 42, sys 1, end
//! let mut console = Buffers::new(b"");
//! let outcome = Computer::new(&object, &microprogram, Settings::default()).run(&mut Stepping, &mut console);
//! assert_eq!((&console.output[..], outcome.stats.cycles), (&b"42"[..], Some(8)));
//! # Ok::<(), nut_vm::LoadError>(())
//! ```
//!
//! Tools observe a run by calling [`Computer::step`] and reading [`Computer::processor`]. A faster
//! simulator is an [`Engine`].

mod assemble;
mod computer;
pub mod datapath;
mod processor;
mod shorten;
pub mod supervisor;

pub use assemble::{Microprogram, Microword};
pub use computer::{Computer, Engine, Settings, Step, Stepping};
pub use datapath::Model;
pub use processor::{Budget, Pause, Processor, RUNAWAY_CYCLES, ir_fields, operate};
