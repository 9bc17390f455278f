//! WebAssembly as a target of the Nut system: loads, lists and runs the modules that the back end in
//! `nut-src/gen/wasm/` writes. The engine is wasmi.
//!
//! ```
//! use nut_targets::Run;
//! use nut_vm::{Buffers, Ending};
//!
//! // A command whose `_start` is a loop without end.
//! let file = b"\0asm\x01\0\0\0\x01\x04\x01\x60\0\0\x03\x02\x01\0\x07\x0a\x01\x06_start\0\0\
//!              \x0a\x09\x01\x07\0\x03\x40\x0c\0\x0b\x0b";
//! let outcome = nut_wasm::Module::load(file)?.run(Run::new(&mut Buffers::new(b""), 1000))?;
//! assert!(matches!(outcome.ending, Ending::Fault(_)));
//! # Ok::<(), String>(())
//! ```

mod fault;
mod listing;
mod module;
mod wasi;

pub use fault::read_fault;
pub use module::Module;

use nut_targets::{Code, InstructionSet};
use nut_vm::LoadError;

/// WebAssembly.
pub static WASM: &dyn InstructionSet = &Wasm;

struct Wasm;

impl InstructionSet for Wasm {
    fn name(&self) -> &'static str {
        "wasm"
    }

    fn title(&self) -> &'static str {
        "WebAssembly"
    }

    fn is_binary(&self) -> bool {
        true
    }

    fn recognises(&self, start: &[u8]) -> bool {
        start.starts_with(b"\0asm")
    }

    fn load(&self, file: &[u8]) -> Result<Box<dyn Code>, LoadError> {
        Ok(Box::new(Module::load(file).map_err(|message| LoadError { line: 1, message })?))
    }

    /// None, since the engine does not count by opcode.
    fn emitted_opcodes(&self) -> Vec<String> {
        Vec::new()
    }
}
