//! The text of a Som source or a grammar. As in Nut, a comment may be in any code page, and a string
//! or a name must be Unicode.

use super::tokens::token_at;
use crate::{Error, File, Language, Result, Source, text};
use nutc::{Diagnostic, Position, Severity};

/// Stands for a byte that is not UTF-8 while its line is scanned: this, plus the byte.
const RAW: u32 = 0x10_FF00;
/// The bytes that mark off the files in what the compiler reads.
const MARKS: [char; 3] = ['\x1c', '\x1d', '\x1e'];

pub(crate) fn source(name: &str, bytes: &[u8]) -> Result<String> {
    let bytes = text::normalise(bytes);
    let (mut clean, mut problem) = (String::with_capacity(bytes.len()), None);
    for (line, bytes) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        if bytes.contains(&0) {
            return Err(Error::Failed(format!("{name} is not text: line {line} has a zero byte")));
        } else if bytes.iter().all(|byte| matches!(byte, b'\t' | b'\n' | b' '..=b'~')) {
            clean += &String::from_utf8_lossy(bytes);
        } else if let Some((column, message)) = clean_line(bytes, &mut clean) {
            let position = Position { line, column };
            problem.get_or_insert(Diagnostic { severity: Severity::Error, position, message });
        }
    }
    let Some(problem) = problem else { return Ok(clean) };
    let source = Source::joined(vec![File::new(name, &clean)], Language::Som);
    Err(Error::Compile(source, vec![problem]))
}

/// Adds the line to `clean`, and gives its first problem with its column.
fn clean_line(bytes: &[u8], clean: &mut String) -> Option<(u32, String)> {
    let chunks = bytes.utf8_chunks();
    let line = String::from_iter(chunks.flat_map(|chunk| {
        let raw = chunk.invalid().iter().filter_map(|&byte| char::from_u32(RAW + u32::from(byte)));
        chunk.valid().chars().chain(raw)
    }));
    let (mut rest, mut column, mut problem) = (&line[..], 0, None);
    while !rest.is_empty() {
        let token = token_at(rest);
        let (is_comment, is_quoted) = (token.starts_with("//"), token.starts_with(['"', '\'']));
        for character in token.chars() {
            let raw = u32::from(character).checked_sub(RAW);
            let tidy = match character {
                // A space would be taken for indentation.
                '\u{200B}' | '\u{FEFF}' if !is_quoted => continue,
                _ if !is_quoted && !character.is_ascii() && character.is_whitespace() => ' ',
                _ if !is_quoted && raw == Some(0xA0) => ' ',
                _ if raw.is_some() || MARKS.contains(&character) => {
                    if !is_comment {
                        problem.get_or_insert_with(|| (column + 1, complaint(raw, is_quoted)));
                    }
                    char::REPLACEMENT_CHARACTER
                }
                _ => character,
            };
            clean.push(tidy);
            column += 1;
        }
        rest = &rest[token.len()..];
    }
    problem
}

fn complaint(raw: Option<u32>, is_quoted: bool) -> String {
    let part = if is_quoted { "string" } else { "name" };
    match raw {
        None => "this control character has no meaning".into(),
        Some(0x91..=0x94) if !is_quoted => "this is a curly quote; use a straight one".into(),
        Some(0x96 | 0x97) if !is_quoted => "this is a dash; type a minus".into(),
        Some(byte) => {
            format!("the byte 0x{byte:X} in this {part} is not UTF-8; save the file as UTF-8")
        }
    }
}
