//! Scan: bytes to tokens.

use crate::error::{Position, Result, fail};

pub enum Token<'a> {
    Open,
    Close,
    Number(i32),
    String(Vec<u8>),
    Name(&'a str),
    End,
}

pub struct Scanner<'a> {
    source: &'a str,
    offset: usize,
    position: Position,
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str) -> Self {
        Scanner { source, offset: 0, position: Position { line: 1, column: 1 } }
    }

    fn peek(&self) -> Option<u8> {
        self.source.as_bytes().get(self.offset).copied()
    }

    fn advance(&mut self) -> Option<u8> {
        let byte = self.peek()?;
        self.offset += 1;
        match byte {
            b'\n' => self.position = Position { line: self.position.line + 1, column: 1 },
            // The later bytes of a UTF-8 character take no column.
            0x80..=0xBF => {}
            _ => self.position.column += 1,
        }
        Some(byte)
    }

    fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        while self.peek().is_some_and(&test) {
            self.advance();
        }
    }

    /// token = "(" | ")" | string | character | number | name
    pub fn token(&mut self) -> Result<(Token<'a>, Position)> {
        self.skip_while(|byte| byte <= b' ');
        while self.peek() == Some(b';') {
            self.skip_while(|byte| byte != b'\n');
            self.skip_while(|byte| byte <= b' ');
        }
        let (start, at) = (self.offset, self.position);
        let token = match self.advance() {
            None => Token::End,
            Some(b'(') => Token::Open,
            Some(b')') => Token::Close,
            Some(b'"') => self.string(at)?,
            Some(b'\'') => self.character(at)?,
            Some(_) => {
                self.skip_while(|byte| byte > b' ' && !b"();\"".contains(&byte));
                let word = &self.source[start..self.offset];
                number(word, at)?.map_or(Token::Name(word), Token::Number)
            }
        };
        Ok((token, at))
    }

    /// string = '"' quoted-byte* '"'
    fn string(&mut self, at: Position) -> Result<Token<'a>> {
        let mut bytes = Vec::new();
        while self.peek() != Some(b'"') {
            let Some(byte) = self.quoted_byte()? else { return fail(at, "string is not closed") };
            bytes.push(byte);
        }
        self.advance();
        Ok(Token::String(bytes))
    }

    /// character = "'" quoted-byte "'"
    fn character(&mut self, at: Position) -> Result<Token<'a>> {
        match (self.quoted_byte()?, self.advance()) {
            (Some(byte), Some(b'\'')) => Ok(Token::Number(byte.into())),
            _ => fail(at, "a character is one byte between single quotes"),
        }
    }

    /// quoted-byte = "\" ("n" | "t" | "\" | '"' | "'") | any other byte
    fn quoted_byte(&mut self) -> Result<Option<u8>> {
        let at = self.position;
        match self.advance() {
            Some(b'\\') => match self.advance() {
                Some(b'n') => Ok(Some(b'\n')),
                Some(b't') => Ok(Some(b'\t')),
                byte @ (Some(b'\\' | b'"' | b'\'') | None) => Ok(byte),
                _ => fail(at, "unknown escape"),
            },
            byte => Ok(byte),
        }
    }
}

/// number = "-"? (digit+ | "0x" hex-digit+)
fn number(word: &str, at: Position) -> Result<Option<i32>> {
    let (sign, digits) = word.strip_prefix('-').map_or((1, word), |digits| (-1, digits));
    let (radix, digits) = digits.strip_prefix("0x").map_or((10, digits), |digits| (16, digits));
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Ok(None);
    }
    match i64::from_str_radix(digits, radix).map(|magnitude| sign * magnitude) {
        Ok(value @ -0x8000_0000..=0xFFFF_FFFF) => Ok(Some(value as i32)),
        _ => fail(at, "number does not fit in 32 bits"),
    }
}
