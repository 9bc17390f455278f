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

pub mod book;
pub mod bootstrap;
mod debug;
mod draw;
mod error;
pub mod files;
mod hints;
mod input;
pub mod listing;
mod machine;
mod mode;
mod program;
pub mod rom;
mod sidecar;
mod source;
mod sources;
pub mod stats;
pub mod text;
mod toolchain;

pub use debug::{DebugInfo, Map};
pub use draw::draw_diagnostics;
pub use error::{Error, Result};
pub use input::{Input, Object};
pub use machine::{Limits, Machine};
pub use mode::{Level, Mode, PASSES};
pub use nutc::Diagnostic;
pub use program::{BuildOptions, Prelude, Program};
pub use sidecar::Sidecar;
pub use source::{File, Place, Source};
pub use sources::Sources;
pub use toolchain::{Compiled, Generated, Host, Toolchain};
