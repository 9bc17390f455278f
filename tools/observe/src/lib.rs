//! Watches a microcoded processor run: Sx, Sx2, or any that a text file describes. Nothing here
//! changes what a program does or what it costs.
//!
//! ```
//! use nut_chain::{BuildOptions, Input, Machine, Source, Sources, Toolchain};
//! use nut_observe::Profile;
//! use nut_sx::Settings;
//! use nut_vm::Buffers;
//!
//! let toolchain = Toolchain::new(Sources::checkout("../..".as_ref())?);
//! let source = Source::new("add1.nut", "(def add1 x () (+ x 1))\n(def main () () (sys 1 (add1 22)))");
//! let options = BuildOptions { machine: Some(Machine::Sx), ..BuildOptions::default() };
//! let program = toolchain.build(Input::Source(source), &options)?;
//! let profile = Profile::run(&toolchain, &program, Settings::default(), &mut Buffers::new(b""))?;
//! let add1 = profile.functions.iter().find(|function| function.name == "add1").unwrap();
//! assert_eq!((add1.calls, add1.self_cycles, profile.cycles()), (1, 19, 51));
//! # Ok::<(), nut_chain::Error>(())
//! ```

mod atlas;
mod columns;
mod debugger;
mod describe;
pub mod profile;
mod screen;
mod subject;
mod tape;
mod trace;
mod waveform;

pub use debugger::Debugger;
pub use describe::instruction_in_ir;
pub use profile::Profile;
pub use screen::Screen;
pub use tape::{Head, Tape};
pub use trace::{Detail, Records, Tracer};
