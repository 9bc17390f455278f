//! Token mode: the scanner that the book's compiler and generator expect of the host.

use crate::memory::{Memory, SIZE, TOKEN_BUFFER};
use crate::{Cause, Console};

const END_OF_INPUT: u8 = 127;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tokens {
    /// The byte that ended the last token.
    ahead: Option<u8>,
    newlines: i32,
    pub token_line: i32,
}

impl Tokens {
    /// Reads a token into the buffer, and gives the buffer's address. A byte-order mark is a blank.
    pub fn next(&mut self, memory: &mut Memory, console: &mut dyn Console) -> Result<i32, Cause> {
        let mut token = self.start(console);
        while let Some(byte) = self.continuation(&token, console) {
            token.push(byte);
            if token == "\u{feff}".as_bytes() {
                token = self.start(console);
            } else if token.len() >= SIZE - TOKEN_BUFFER as usize {
                return Err(Cause::LongToken);
            }
        }
        for (address, byte) in (TOKEN_BUFFER..).zip(token.into_iter().chain([0])) {
            memory.store(address, byte.into())?;
        }
        Ok(TOKEN_BUFFER)
    }

    fn start(&mut self, console: &mut dyn Console) -> Vec<u8> {
        let first = self.skip_blanks(console);
        self.token_line = self.newlines.wrapping_add(1);
        vec![first.unwrap_or(END_OF_INPUT)]
    }

    fn read(&mut self, console: &mut dyn Console) -> Option<u8> {
        let byte = self.ahead.take().or_else(|| console.read())?;
        self.newlines = self.newlines.wrapping_add((byte == b'\n').into());
        Some(byte)
    }

    fn peek(&mut self, console: &mut dyn Console) -> Option<u8> {
        self.ahead = self.ahead.or_else(|| console.read());
        self.ahead
    }

    fn skip_blanks(&mut self, console: &mut dyn Console) -> Option<u8> {
        loop {
            match self.read(console)? {
                b';' => while self.read(console)? != b'\n' {},
                0..=b' ' => {}
                byte => return Some(byte),
            }
        }
    }

    /// The next byte of `token`, if it goes on.
    fn continuation(&mut self, token: &[u8], console: &mut dyn Console) -> Option<u8> {
        match token {
            [b'(' | b')'] => None,
            [b'"', ..] => match self.read(console)? {
                b'"' => None,
                b'\\' => match self.peek(console) {
                    Some(b'n') => self.read(console).and(Some(b'\n')),
                    Some(b't') => self.read(console).and(Some(b'\t')),
                    Some(b'\\' | b'"' | b'\'') => self.read(console),
                    _ => Some(b'\\'),
                },
                byte => Some(byte),
            },
            // A character may be a parenthesis, a blank or a semicolon.
            [b'\''] | [b'\'', b'\\'] => self.read(console),
            _ => match self.peek(console)? {
                0..=b' ' | b'(' | b')' | b';' | b'"' => None,
                _ => self.read(console),
            },
        }
    }
}
