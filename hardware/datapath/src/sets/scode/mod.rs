//! S-code's assembly text, with the opcode names of a description.
//!
//! ```
//! use nut_datapath::{Description, scode};
//!
//! let names = Description::of(nut_sx::Model::Sx);
//! let object = scode::assemble(".scode\n lit 42\n sys 1\n end", names)?;
//! assert_eq!(object.code, [0, 10783, 292, 23]);
//! assert_eq!(scode::assemble(&scode::write(&object, names), names)?, object);
//! # Ok::<(), nut_vm::LoadError>(())
//! ```

mod read;
mod write;

pub use read::{assemble, is_assembly};
pub use write::write;

/// A label that starts so stays out of the symbol table.
const LOCAL: &str = ".L";
/// The escapes of a string.
const ESCAPES: [(char, u8); 4] = [('n', b'\n'), ('t', b'\t'), ('\\', b'\\'), ('"', b'"')];
