//! The seed compiler. It has the same phases, under the same names, as the compiler written in Nut:
//! scan, read, declare, translate and emit.
//!
//! ```
//! let compiled = nutc::compile("(def main () () (sys 1 42))").unwrap();
//! assert!(compiled.object.to_string().starts_with("8 8\n2 1 16 42 0\n"));
//! ```

mod declare;
mod emit;
mod error;
mod read;
mod scan;
mod symbols;
mod translate;

pub use error::{Diagnostic, Position, Severity};
use nut_vm::{NObject, limits};
use std::collections::BTreeMap;

/// An object, and what the compiler knows that the object cannot hold.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The program.
    pub object: NObject,
    /// The warnings, in source order.
    pub warnings: Vec<Diagnostic>,
    /// Where each cell came from, indexed by half its address. Code from a macro lies at the call.
    pub positions: Vec<Position>,
    /// The names of each function's formals and locals, by the address of its `fun` cell.
    pub locals: BTreeMap<u32, Vec<String>>,
}

/// Compiles `source`. On failure, gives the warnings so far and then the first error.
pub fn compile(source: &str) -> Result<Compiled, Vec<Diagnostic>> {
    limits::with_deep_stack(|| {
        let mut symbols = symbols::Symbols::new();
        let (forms, end) = read::program(source, &mut symbols).map_err(|error| vec![error])?;
        let mut compiler = Compiler::new(symbols);
        match compiler.program(&forms, end) {
            Ok(main) => Ok(compiler.finish(main)),
            Err(error) => Err(compiler.warnings.into_iter().chain([error]).collect()),
        }
    })
}

/// What the phases after reading share. `'a` is the life of the source and its tree.
struct Compiler<'a> {
    symbols: symbols::Symbols<'a>,
    macros: Vec<declare::Macro<'a>>,
    output: emit::Output,
    warnings: Vec<Diagnostic>,
    /// The top-level form being compiled: its number from 1, and its place.
    form: (usize, Position),
    depth: usize,
    expansion_steps: usize,
}

impl<'a> Compiler<'a> {
    fn new(symbols: symbols::Symbols<'a>) -> Self {
        let (macros, output, warnings, form) = Default::default();
        Compiler { symbols, macros, output, warnings, form, depth: 0, expansion_steps: 0 }
    }
}
