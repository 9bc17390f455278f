//! The symbol table that ends both kinds of object.

use crate::LoadError;
use crate::fields::Fields;
use std::fmt;

/// What a symbol names. The value is its type in an object file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    /// A function.
    Function = 3,
    /// A global.
    Global = 8,
}

/// One row of a symbol table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name in the source.
    pub name: String,
    /// What it names.
    pub kind: SymbolKind,
    /// The address of a function's `fun`. For a global: its data offset in N-code, its address in S-code.
    pub value: u32,
    /// A function's formals.
    pub arity: u32,
    /// A function's formals and locals.
    pub frame: u32,
}

/// Reads a table that is counted, or missing, or has an index before each row and no count.
pub(crate) fn read_table(fields: &mut Fields) -> Result<Vec<Symbol>, LoadError> {
    let mut ahead = fields.clone();
    let first_line = ahead.next().map(|_| ahead.line);
    let count_stands_alone = ahead.next().is_none() || first_line != Some(ahead.line);
    match read_rows(&mut fields.clone(), true) {
        _ if first_line.is_none() => Ok(Vec::new()),
        Err(_) if !count_stands_alone => read_rows(fields, false),
        counted => counted,
    }
}

fn read_rows(fields: &mut Fields, counted: bool) -> Result<Vec<Symbol>, LoadError> {
    let count = if counted { fields.size("the symbol count", 1 << 24)? } else { usize::MAX };
    let mut symbols = Vec::new();
    for _ in 0..count {
        match counted {
            false if fields.at_end() => break,
            false => _ = fields.word("a symbol's index")?,
            true => {}
        }
        let name = fields.text("a symbol's name")?.to_owned();
        let mut field = |what| fields.word(what).map(|word| word as u32);
        let (kind, value) = (field("a symbol's type")?, field("a symbol's value")?);
        let (arity, frame) = (field("a symbol's arity")?, field("a symbol's frame size")?);
        let kinds = [SymbolKind::Function, SymbolKind::Global];
        if let Some(kind) = kinds.into_iter().find(|&known| known as u32 == kind) {
            symbols.push(Symbol { name, kind, value, arity, frame });
        }
    }
    match fields.next() {
        Some(field) => Err(fields.error(format!("`{field:.40}` follows the end of the object"))),
        None => Ok(symbols),
    }
}

pub(crate) fn write_table(f: &mut fmt::Formatter, symbols: &[Symbol]) -> fmt::Result {
    writeln!(f, "{}", symbols.len())?;
    symbols.iter().try_for_each(|Symbol { name, kind, value, arity, frame }| {
        writeln!(f, "{name} {} {value} {arity} {frame}", *kind as u8)
    })
}

/// The name of the function at `address`, or one made of the address if it has no symbol.
pub(crate) fn function_name(symbols: &[Symbol], address: u32) -> String {
    let named = |symbol: &&Symbol| symbol.kind == SymbolKind::Function && symbol.value == address;
    symbols
        .iter()
        .find(named)
        .map_or_else(|| format!("fun@{address}"), |symbol| symbol.name.clone())
}
