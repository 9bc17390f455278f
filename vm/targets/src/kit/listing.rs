//! A data segment, made readable.

use crate::Section;
use nut_vm::{Symbol, SymbolKind};
use std::collections::HashMap;
use std::fmt::Write;

/// The section for the data `words`, which lie from `start`, unless there are none.
pub fn data_section(words: &[i32], start: u32, symbols: &[Symbol]) -> Option<Section> {
    let text = data_lines(words, start, symbols);
    (!text.is_empty()).then(|| Section { name: "(data)".into(), text })
}

/// A line for each global among `words`, and for each string between them.
pub fn data_lines(words: &[i32], start: u32, symbols: &[Symbol]) -> String {
    let rows = symbols.iter().filter(|symbol| symbol.kind == SymbolKind::Global);
    let globals: HashMap<_, _> = rows.map(|symbol| (symbol.value, &symbol.name)).collect();
    let (mut text, mut offset) = (String::new(), 0);
    while offset < words.len() {
        let address = start + offset as u32;
        let (shown, length) = match globals.get(&address) {
            Some(name) => (format!("{name} = {}", words[offset]), 1),
            None => string_at(&words[offset..]),
        };
        _ = writeln!(text, "{address:>6}  {shown}");
        offset += length;
    }
    text
}

/// The words up to a 0, as a string if they are one, and how many they are with the 0.
fn string_at(words: &[i32]) -> (String, usize) {
    let string = words.split(|&word| word == 0).next().unwrap_or_default();
    let bytes: Option<Vec<u8>> = string.iter().map(|&word| word.try_into().ok()).collect();
    let shown = bytes.map_or_else(
        || format!("{string:?}"),
        |bytes| format!("{:?}", String::from_utf8_lossy(&bytes)),
    );
    (shown, string.len() + 1)
}
