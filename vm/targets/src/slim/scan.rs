//! Cuts SLIM's assembly text into words, and reads operands and strings.

use super::opcodes::{Base, Operand};
use nut_vm::LoadError;

#[derive(Clone)]
pub(super) struct Words<'a> {
    rest: &'a str,
    /// The line of the last word.
    pub line: usize,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Words { rest: text, line: 1 }
    }

    pub fn error(&self, message: String) -> LoadError {
        LoadError { line: self.line, message }
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let mut rest = self.rest.trim_start_matches(is_blank);
        while rest.starts_with("||") {
            rest = rest.trim_start_matches(|next| next != '\n').trim_start_matches(is_blank);
        }
        let skipped = &self.rest[..self.rest.len() - rest.len()];
        let word;
        (word, self.rest) = rest.split_at(word_length(rest.as_bytes()));
        if word.is_empty() {
            return None;
        }
        self.line += skipped.matches('\n').count();
        Some(word)
    }
}

fn is_blank(character: char) -> bool {
    character <= ' ' || character == '\u{a0}'
}

/// Quotes may hold blanks, and a routine's name anything else. A label's definition ends at its colon.
fn word_length(bytes: &[u8]) -> usize {
    let (is_name, mut quote, mut length) = (bytes.starts_with(b"@"), None, 0);
    while let Some(&byte) = bytes.get(length).filter(|&&byte| byte != b'\n') {
        match (quote, byte) {
            (Some(_), b'*') if matches!(bytes.get(length + 1), Some(b'*' | b'"')) => length += 1,
            (Some(b'\''), b'*') if bytes[length + 1..].starts_with(b"''") => length += 1,
            (Some(open), _) => quote = Some(open).filter(|&open| open != byte),
            (None, ..=b' ') => break,
            _ if is_name => {}
            _ if bytes[length..].starts_with(b"||") => break,
            _ if bytes[length..].starts_with("\u{a0}".as_bytes()) => break,
            (None, b':') => return length + 1,
            (None, b'"' | b'\'') => quote = Some(byte),
            _ => {}
        }
        length += 1;
    }
    length
}

/// The bytes between two `quote`s. As in BCPL, `*` begins an escape.
pub(super) fn quoted(word: &str, quote: char) -> Option<Vec<u8>> {
    let mut bytes = word.strip_prefix(quote)?.strip_suffix(quote)?.bytes();
    let mut text = Vec::new();
    while let Some(byte) = bytes.next() {
        let escaped = if byte == b'*' { bytes.next() } else { None };
        text.push(match escaped.map(|letter| letter.to_ascii_uppercase()) {
            None => byte,
            Some(b'N') => b'\n',
            Some(b'T') => b'\t',
            Some(b'S') => b' ',
            Some(itself @ (b'*' | b'"' | b'\'')) => itself,
            Some(_) => return None,
        });
    }
    Some(text)
}

/// A number, signed or unsigned, or a character.
pub(super) fn number(word: &str) -> Option<i32> {
    match quoted(word, '\'').as_deref() {
        Some(&[byte]) => Some(byte.into()),
        _ => word.parse().or_else(|_| word.parse::<u32>().map(|word| word as i32)).ok(),
    }
}

/// The operand that `word` spells. A label's is still its number.
pub(super) fn operand(word: &str) -> Option<Operand> {
    if word == "*" {
        return Some(Operand { base: Base::Stack, ..Operand::default() });
    }
    let direct = word.strip_prefix(['I', 'i']).unwrap_or(word);
    let (base, digits) = match direct.bytes().next()?.to_ascii_uppercase() {
        b'P' => (Base::P, &direct[1..]),
        b'G' => (Base::G, &direct[1..]),
        b'L' => (Base::Label, &direct[1..]),
        _ => (Base::Nothing, direct),
    };
    Some(Operand { base, is_indirect: direct.len() < word.len(), number: number(digits)? })
}
