//! The chain from source to a run: reads files, drives the Nut-written tools on any machine, and
//! proves their fixpoint.
//!
//! ```
//! use nut_chain::{BuildOptions, Input, Limits, Machine, Source, Sources, Toolchain};
//! use nut_sx::Stepping;
//! use nut_vm::Buffers;
//!
//! let toolchain = Toolchain::new(Sources::checkout("../..".as_ref())?);
//! let source = Source::new("answer.nut", "(def main () () (sys 1 (* 6 7)))");
//! let options = BuildOptions { machine: Some(Machine::Sx), ..BuildOptions::default() };
//! let program = toolchain.build(Input::Source(source), &options)?;
//! let mut console = Buffers::new(b"");
//! let outcome = toolchain.run(&program, Limits::default(), &mut Stepping, &mut console)?;
//! assert_eq!((&console.output[..], outcome.stats.cycles), (&b"42"[..], Some(32)));
//! # Ok::<(), nut_chain::Error>(())
//! ```

pub mod bootstrap;
mod build;
mod debug;
mod io;
mod model;
mod report;
pub mod som;
pub mod store;
mod target;

pub use build::*;
pub use debug::*;
pub use io::*;
pub use model::*;
pub use nutc::Diagnostic;
pub use report::*;
pub use target::*;
