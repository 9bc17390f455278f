//! The two instruction sets of the Nut system, their object files, and a virtual machine for each.
//!
//! ```
//! use nut_vm::{Buffers, NObject, nvm};
//!
//! // (def main () () (sys 1 42))
//! let text = "8 8  2 1 16 42 0  4 1 20 1 2  6 0 0 4 0  8 1 19 0 6  0";
//! let mut console = Buffers::new(b"");
//! nvm::run(&NObject::parse(text)?, &mut console, u64::MAX);
//! assert_eq!(console.output, b"42");
//! # Ok::<(), nut_vm::LoadError>(())
//! ```

mod console;
mod fault;
mod fields;
pub mod limits;
pub mod memory;
pub mod ncode;
mod nobject;
pub mod nvm;
mod outcome;
pub mod scode;
mod sobject;
pub mod svm;
mod symbol;
pub mod system;
mod tokens;

pub use console::{Buffers, Console, Stream};
pub use fault::{Cause, Fault, Frame};
pub use fields::LoadError;
pub use nobject::NObject;
pub use outcome::{Ending, Outcome, Stats, Stop};
pub use sobject::SObject;
pub use symbol::{Symbol, SymbolKind};
