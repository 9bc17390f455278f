//! An S-object as assembly text.

use super::{ESCAPES, LOCAL};
use crate::Description;
use crate::text::number;
use nut_vm::scode::{self, Argument, Op};
use nut_vm::{SObject, SymbolKind};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

/// The text from which [`assemble`](super::assemble) makes the code and data of `object` again.
pub fn write(object: &SObject, names: &Description) -> String {
    let labels = labels(object, names);
    let mut text = String::from(".scode\n");
    let put = |text: &mut String, address: usize, shown: &str| {
        let mut label = labels.get(&address).map_or(String::new(), |label| format!("{label}:"));
        if label.chars().count() > 7 {
            let _ = writeln!(text, "{}", std::mem::take(&mut label));
        }
        let _ = writeln!(text, "{label:<8}{shown}");
    };
    for (address, &word) in object.code.iter().enumerate().skip(1) {
        let is_global = |_: &usize| matches!(Op::of(word), Some(Op::Ld | Op::St));
        let global = Some(scode::argument(word) as usize).filter(is_global);
        let global = global.filter(|&global| global >= object.code.len());
        let named = target(names, address, word).or(global).and_then(|it| labels.get(&it));
        text.extend((Op::of(word) == Some(Op::Fun)).then_some('\n'));
        match named {
            Some(label) => put(
                &mut text,
                address,
                &format!("{} {label}", names.opcode_name(word as u8 as usize)),
            ),
            None if word == Op::Jf.with(1) => put(&mut text, address, "jf 1            ; drop"),
            None => put(&mut text, address, &names.instruction(word)),
        }
    }
    let (start, mut offset) = (object.data_start as usize, 0);
    let _ = writeln!(text, "\n.data {start}");
    while offset < object.data.len() {
        let address = start + offset;
        let end = labels.range(address + 1..).next().map_or(usize::MAX, |it| it.0 - start);
        let (shown, length) = datum(&object.data[offset..end.min(object.data.len())]);
        put(&mut text, address, &shown);
        offset += length;
    }
    text
}

/// The instruction that `word`, at `address`, jumps to or calls. `jf 1` only drops a word.
fn target(names: &Description, address: usize, word: i32) -> Option<usize> {
    let argument = scode::argument(word) as isize;
    match names.opcodes.get(&usize::from(word as u8))?.argument {
        Argument::Offset if word != Op::Jf.with(1) => address.checked_add_signed(argument),
        Argument::Function => Some(argument as usize),
        _ => None,
    }
}

fn labels(object: &SObject, names: &Description) -> BTreeMap<usize, String> {
    let targets = object.code.iter().enumerate().filter_map(|(at, &word)| target(names, at, word));
    let targets = targets.filter(|target| (1..object.code.len()).contains(target));
    let mut labels =
        BTreeMap::from_iter(targets.map(|target| (target, format!("{LOCAL}{target}"))));
    let (mut taken, start) = (BTreeSet::new(), object.data_start as usize);
    for symbol in &object.symbols {
        let (name, address) = (&symbol.name, symbol.value as usize);
        let is_writable =
            number(name).is_none() && !name.starts_with(LOCAL) && !name.contains([';', '"']);
        let is_placed = symbol.kind == SymbolKind::Function
            || (start..start + object.data.len()).contains(&address);
        if is_writable && is_placed && taken.insert(name) {
            labels.insert(address, name.clone());
        }
    }
    labels
}

/// The string at the start of `words`, or else some numbers; and how many words that is.
fn datum(words: &[i32]) -> (String, usize) {
    let length = words.iter().position(|word| !(1..256).contains(word)).unwrap_or(words.len());
    let bytes = Vec::from_iter(words[..length].iter().map(|&word| word as u8));
    let escaped = |character: char| match ESCAPES.iter().find(|it| char::from(it.1) == character) {
        Some((letter, _)) => Some(format!("\\{letter}")),
        // A file is tidied as it is read, so only what is plainly a letter is safe in one.
        None if character == ' ' || character.is_ascii_graphic() || character.is_alphabetic() => {
            Some(character.into())
        }
        None => None,
    };
    let is_string = length > 0 && words.get(length) == Some(&0);
    let text = String::from_utf8(bytes).ok().filter(|_| is_string);
    match text.and_then(|text| text.chars().map(escaped).collect::<Option<String>>()) {
        Some(text) => (format!("\"{text}\""), length + 1),
        None => {
            let words = &words[..words.len().min(length + 1)];
            let row = |row: &[i32]| Vec::from_iter(row.iter().map(i32::to_string)).join(" ");
            (Vec::from_iter(words.chunks(16).map(row)).join("\n        "), words.len())
        }
    }
}
