//! What every instruction set offers the rest of the system, and the sets that need no hardware:
//! Sx-code, U-code, T-code and SLIM.
//!
//! ```
//! use nut_targets::{Interpret, Interpreted, Run, SLIM};
//! use nut_vm::Buffers;
//! use std::any::Any;
//!
//! let code: Box<dyn Any> = SLIM.load(b"LD 6 MULT 7 SYS 1 FINISH")?;
//! let mut console = Buffers::new(b"");
//! code.downcast_ref::<Interpreted>().unwrap().run(Run::new(&mut console, 100));
//! assert_eq!(console.output, b"42");
//! # Ok::<(), nut_vm::LoadError>(())
//! ```

mod interface;
pub mod kit;
mod pairs;
mod slim;
mod sxcode;
mod tcode;
mod ucode;

pub use interface::{Code, Count, InstructionSet, Interpret, Report, Run, Section, Size};
pub use kit::run::Interpreted;

/// Sx-code: S-code's stack, with operands in the instruction.
pub static SXCODE: &dyn InstructionSet = &pairs::Set(sxcode::Sxcode);
/// U-code: an accumulator.
pub static UCODE: &dyn InstructionSet = &pairs::Set(ucode::Ucode);
/// T-code: three addresses.
pub static TCODE: &dyn InstructionSet = &pairs::Set(tcode::Tcode);
/// SLIM: an accumulator and a stack, as assembly text.
pub static SLIM: &dyn InstructionSet = &slim::Slim;
