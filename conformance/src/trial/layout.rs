//! What the format promises of an object, beyond what a loader needs. No run shows a breach, but
//! the book's tools and the debugger rely on it.

use nut_chain::listing;
use nut_vm::scode::{self, Argument, Op};
use nut_vm::{NObject, SObject, Symbol, SymbolKind, ncode};

const LOWEST_DATA_ADDRESS: usize = 1000;

/// What is wrong with the cells or the symbol table of `object`, if anything.
pub fn complaint_about_ncode(object: &NObject) -> Option<String> {
    let mut atoms = object.code.iter().step_by(2).filter_map(|&head| ncode::as_atom(head));
    if let Some((op, _)) =
        atoms.find(|atom| atom.0.argument() == ncode::Argument::None && atom.1 != 0)
    {
        return Some(format!("`{}` takes no argument, but has one", op.name()));
    }
    object.symbols.iter().find_map(|row| {
        let (arity, frame) = match row.kind {
            SymbolKind::Global => (0, 0),
            _ => object.header(row.value),
        };
        ((row.arity, row.frame) != (arity, frame))
            .then(|| format!("the row of `{}` should end in `{arity} {frame}`", row.name))
    })
}

/// What is wrong with the layout of `object`, if anything.
pub fn complaint(object: &SObject) -> Option<String> {
    let (start, expected) = (object.data_start, object.code.len().max(LOWEST_DATA_ADDRESS));
    if start as usize != expected {
        return Some(format!("its data starts at {start}, not {expected}"));
    }
    let has_stray_argument = |&word: &i32| {
        Op::of(word).is_some_and(|op| op.argument() == Argument::None) && scode::argument(word) != 0
    };
    if let Some(address) = object.code.iter().position(has_stray_argument) {
        let name = listing::instruction(object.code[address]);
        return Some(format!("the `{name}` at {address} takes no argument, but has one"));
    }
    let wrong = object.symbols.iter().find(|row| (row.arity, row.frame) != sizes(object, row))?;
    let (arity, frame) = sizes(object, wrong);
    Some(format!("the row of `{}` should end in `{arity} {frame}`", wrong.name))
}

/// The arity and frame that go with the `fun` and the `ret` of the function in `row`.
fn sizes(object: &SObject, row: &Symbol) -> (u32, u32) {
    if row.kind == SymbolKind::Global {
        return (0, 0);
    }
    let start = row.value as usize;
    let frame = object.frame(start..object.code.len());
    ((frame + 1 - scode::argument(object.code[start])) as u32, frame as u32)
}
