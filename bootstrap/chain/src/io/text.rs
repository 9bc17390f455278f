//! Turns files, as editors and shells really save them, into clean text. Nothing else decodes.

use crate::{Error, Result, Source};
use nutc::{Diagnostic, Position, Severity};

/// Stands for bytes that are not text in any encoding that the file declares.
const UNDECODABLE: u8 = 0xFF;
const DOS_END_OF_FILE: u8 = 0x1A;

/// `bytes` with UTF-16 or UTF-32 turned to UTF-8, no byte-order mark, `\n` for every line end, and
/// no DOS end-of-file byte. Bytes of a legacy code page stay as they are.
pub fn normalise(bytes: &[u8]) -> Vec<u8> {
    let decoded = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => rest.to_vec(),
        [0xFF, 0xFE, 0, 0, rest @ ..] => from_utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => from_utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        // With no mark, the zero bytes of ASCII characters give UTF-16 away.
        [1..=127, 0, 1..=255, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0, 1..=127, _, 1..=255, ..] => from_utf16(bytes, u16::from_be_bytes),
        _ => bytes.to_vec(),
    };
    let mut text = Vec::with_capacity(decoded.len());
    for (index, &byte) in decoded.iter().enumerate() {
        match (byte, &decoded[index + 1..]) {
            (b'\r', [b'\n', ..] | [b'\r', b'\n', ..]) => {}
            (b'\r', _) => text.push(b'\n'),
            _ => text.push(byte),
        }
    }
    while text.pop_if(|last| *last == DOS_END_OF_FILE).is_some() {}
    text
}

fn encode(characters: impl Iterator<Item = Option<char>>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for character in characters {
        match character {
            Some(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => bytes.push(UNDECODABLE),
        }
    }
    bytes
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    encode(char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).map(|unit| unit.ok()))
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Vec<u8> {
    encode(bytes.as_chunks().0.iter().copied().map(unit).map(char::from_u32))
}

/// The characters of `bytes`, and as an error each byte that is not UTF-8.
fn characters(bytes: &[u8]) -> impl Iterator<Item = std::result::Result<char, u8>> {
    let chunks = bytes.utf8_chunks();
    chunks.flat_map(|chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().copied().map(Err))
    })
}

/// Whether it looks like a blank but is not ASCII. The lone byte is a legacy no-break space.
fn is_odd_blank(character: std::result::Result<char, u8>) -> bool {
    match character {
        Ok(c) => !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')),
        Err(byte) => byte == 0xA0,
    }
}

/// The text of an object, a microprogram or a list of names. None has strings, so nothing in it
/// depends on a code page.
pub fn plain(bytes: &[u8]) -> String {
    let tidy = |c| match c {
        _ if is_odd_blank(c) => ' ',
        Ok(c) if c.is_ascii_control() && !matches!(c, '\n' | '\t') => ' ',
        _ => c.unwrap_or(char::REPLACEMENT_CHARACTER),
    };
    match String::from_utf8(normalise(bytes)) {
        Ok(text) if text.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')) => text,
        Ok(text) => text.chars().map(Ok).map(tidy).collect(),
        Err(error) => characters(error.as_bytes()).map(tidy).collect(),
    }
}

/// The part of a source that a character lies in.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Blank,
    Word,
    Comment,
    Quoted(char),
    Escaped(char),
}

impl Context {
    fn after(self, character: char) -> Context {
        match (self, character) {
            (Context::Comment, '\n') => Context::Blank,
            (Context::Comment, _) => self,
            (Context::Escaped(quote), _) => Context::Quoted(quote),
            (Context::Quoted(quote), '\\') => Context::Escaped(quote),
            (Context::Quoted(quote), _) if character == quote => Context::Blank,
            (Context::Quoted('\''), '\n') => Context::Blank,
            (Context::Quoted(_), _) => self,
            (_, ';') => Context::Comment,
            (_, '"') | (Context::Blank, '\'') => Context::Quoted(character),
            (_, ..=' ' | '(' | ')') => Context::Blank,
            _ => Context::Word,
        }
    }
}

/// The text of a Nut source. A comment may be in any code page; a string or a name must be Unicode,
/// since its meaning would otherwise be a guess.
pub fn source(name: &str, bytes: &[u8]) -> Result<String> {
    let bytes = normalise(bytes);
    let (mut text, mut context, mut problem) =
        (String::with_capacity(bytes.len()), Context::Blank, None);
    let mut position = Position { line: 1, column: 1 };
    for character in characters(&bytes) {
        let is_quoted = matches!(context, Context::Quoted(_) | Context::Escaped(_));
        let tidy = match character {
            Ok('\0') => {
                return Err(Error::Failed(format!(
                    "{name} is not text: line {} has a zero byte",
                    position.line
                )));
            }
            _ if is_odd_blank(character) && !is_quoted => ' ',
            Ok(character) => character,
            Err(byte) => {
                if context != Context::Comment {
                    problem.get_or_insert((position, byte, is_quoted));
                }
                char::REPLACEMENT_CHARACTER
            }
        };
        text.push(tidy);
        context = context.after(tidy);
        position = match tidy {
            '\n' => Position { line: position.line + 1, column: 1 },
            _ => Position { column: position.column + 1, ..position },
        };
    }
    let Some((position, byte, is_quoted)) = problem else { return Ok(text) };
    let message = match (byte, is_quoted) {
        (0x91..=0x94, false) => "this is a curly quote; use a straight one".into(),
        (0x96 | 0x97, false) => "this is a dash; type a minus".into(),
        (_, true) => {
            format!("the byte 0x{byte:X} in this string is not UTF-8; save the file as UTF-8")
        }
        (_, false) => {
            format!("the byte 0x{byte:X} in this name is not UTF-8; save the file as UTF-8")
        }
    };
    let error = Diagnostic { severity: Severity::Error, position, message };
    Err(Error::Compile(Source::new(name, &text), vec![error]))
}
